"""From a machine's requirements to its model, drawings and bill of materials.

The names below are the public API; docs/python.md describes them.
"""

from machgen.design import Design, DesignError, size
from machgen.pipeline import Build, build
from parts_library.errors import InputError, MachgenError

__all__ = ["Build", "Design", "DesignError", "InputError", "MachgenError", "build", "size"]
