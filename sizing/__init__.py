"""Formulas, checks and selection, a module a machine element. No CAD."""
