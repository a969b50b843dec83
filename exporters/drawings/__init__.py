"""Workshop drawings, as DXF and PDF, from the descriptions of a model's parts."""

from exporters.drawings.page import Options
from exporters.drawings.sheets import Drawn, bind, draw, numbers

__all__ = ["Drawn", "Options", "bind", "draw", "numbers"]
