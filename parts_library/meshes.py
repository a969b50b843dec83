"""Closed triangle meshes of parts, straight from their descriptions."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from manifold3d import CrossSection, Manifold, OpType
from numpy.typing import NDArray

from parts_library.geometry import Body, Extrusion, Frame
from parts_library.geometry.outline import segment_count
from parts_library.parts import Part

WELD = 1e-4  # extrusions grow by this much, so that bodies which only abut do fuse


@dataclass(frozen=True, eq=False)
class Mesh:
    vertices: NDArray[np.float64]
    triangles: NDArray[np.int64]

    def placed(self, where: Frame) -> NDArray[np.float64]:
        """The vertices in the frame's parent."""
        matrix = np.array(where.rows())
        return np.asarray(self.vertices @ matrix[:, :3].T + matrix[:, 3])


def body_manifold(body: Body, grow: float = 0.0) -> Manifold:
    if isinstance(body, Extrusion):
        contours = [outline.points for outline in (body.outline, *body.voids)]
        region = CrossSection.even_odd(contours)
        solid = region.extrude(body.height + 2 * grow).translate((0, 0, -grow))
    else:
        segments = segment_count(body.outline.bounds[2])
        solid = CrossSection([body.outline.points]).revolve(segments)
    return solid.transform(body.frame.rows())


@lru_cache(maxsize=2048)
def manifold(part: Part) -> Manifold:
    """The part as a solid for fast booleans. Curved faces are within `outline.SAG` of true."""
    bodies = part.bodies()
    grow = WELD if len(bodies) > 1 else 0.0
    solid = Manifold.batch_boolean([body_manifold(body, grow) for body in bodies], OpType.Add)
    tools = [body_manifold(body, 2 * WELD) for body in part.removals()]
    return Manifold.batch_boolean([solid, *tools], OpType.Subtract)


@lru_cache(maxsize=2048)
def mesh(part: Part) -> Mesh:
    raw = manifold(part).simplify(10 * WELD).to_mesh64()
    vertices = np.array(raw.vert_properties, dtype=np.float64)[:, :3]
    return Mesh(vertices, np.array(raw.tri_verts, dtype=np.int64))
