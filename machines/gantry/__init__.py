"""A gantry that is driven at both ends, with a carriage that carries a Z-column."""

from machines.gantry.design import SLOTS, Gantry, select_beam, size_guides
from machines.gantry.layout import gantry

__all__ = ["SLOTS", "Gantry", "gantry", "select_beam", "size_guides"]
