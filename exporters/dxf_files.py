"""Making DXF files in millimetres, whose bytes depend on their content alone."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from ezdxf import units
from ezdxf._options import options
from ezdxf.document import Drawing
from ezdxf.filemanagement import new


@contextmanager
def dxf_file(path: Path) -> Iterator[Drawing]:
    """An empty R2010 document, which is saved on leaving: without the clock or random ids."""
    before = options.write_fixed_meta_data_for_testing
    options.write_fixed_meta_data_for_testing = True
    try:
        document = new("R2010", units=units.MM)
        yield document
        for name in sorted(document.entitydb.dxf_types_in_use()):  # else ezdxf adds them unsorted
            document.classes.add_class(name)
        document.saveas(path)
    finally:
        options.write_fixed_meta_data_for_testing = before
