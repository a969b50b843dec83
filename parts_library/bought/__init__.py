"""Bought items, a module a family. Each function gives the axes of the part that it returns."""
