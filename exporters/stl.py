"""Binary STL files, in millimetres."""

from collections.abc import Iterable
from pathlib import Path

import numpy as np

from parts_library.geometry import Frame
from parts_library.meshes import mesh
from parts_library.parts import Part

_FACET = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("attributes", "<u2")])


def write_stl(title: str, placed: Iterable[tuple[Part, Frame]], path: Path) -> None:
    """Each part becomes one closed shell."""
    count = 0
    with path.open("wb") as file:
        file.write(f"machgen {title}, mm".encode("ascii", "replace")[:80].ljust(84))
        for part, where in placed:
            shape = mesh(part)
            corners = shape.placed(where)[shape.triangles]
            normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
            facets = np.zeros(len(corners), _FACET)
            facets["corners"] = corners
            facets["normal"] = normals / np.linalg.norm(normals, axis=1, keepdims=True).clip(1e-30)
            file.write(facets.tobytes())
            count += len(facets)
        file.seek(80)
        file.write(count.to_bytes(4, "little"))
