"""Exact solids of parts. Importing this module loads the CAD kernel."""

from functools import lru_cache

from parts_library.errors import LayoutError, MachgenError
from parts_library.geometry import Body, Extrusion, Frame, Outline
from parts_library.parts import Part

try:
    import cadquery as cq
    from OCP.BRepBuilderAPI import BRepBuilderAPI_Transform
except ImportError as error:
    if "libGL" not in str(error) and "libX" not in str(error):
        raise
    raise MachgenError(
        f"the CAD kernel cannot load ({error}); on Debian or Ubuntu, run "
        "'apt-get install libgl1 libxrender1'"
    ) from error


def location(where: Frame) -> cq.Location:
    origin, x, z = (cq.Vector(*vector) for vector in (where.origin, where.x, where.z))
    return cq.Location(cq.Plane(origin, x, z))


def _wire(outline: Outline) -> cq.Wire:
    if outline.is_circle:
        edge = outline.edges[0]
        return cq.Wire.makeCircle(edge.radius, cq.Vector(*edge.centre), cq.Vector(0, 0, 1))
    return cq.Wire.assembleEdges(
        cq.Edge.makeThreePointArc(*(cq.Vector(*p) for p in (e.start, e.point(0.5), e.end)))
        if e.bulge
        else cq.Edge.makeLine(cq.Vector(*e.start), cq.Vector(*e.end))
        for e in outline.edges
    )


def _body(body: Body) -> cq.Shape:
    if isinstance(body, Extrusion):
        voids = [_wire(void) for void in body.voids]
        shape = cq.Solid.extrudeLinear(_wire(body.outline), voids, cq.Vector(0, 0, body.height))
    else:
        corners = [cq.Vector(r, 0, z) for r, z, _ in body.outline.vertices]
        wire = cq.Wire.makePolygon(corners, close=True)
        shape = cq.Solid.revolve(wire, [], 360, cq.Vector(), cq.Vector(0, 0, 1))
    # The transform goes into the geometry: a located shape would be an assembly in STEP.
    move = location(body.frame).wrapped.Transformation()
    return cq.Shape.cast(BRepBuilderAPI_Transform(shape.wrapped, move, True).Shape())


@lru_cache(maxsize=2048)
def solid(part: Part) -> cq.Shape:
    """The part in its own axes, as one solid."""
    first, *others = map(_body, part.bodies())
    shape = first.fuse(*others).clean() if others else first
    if tools := [_body(body) for body in part.removals()]:
        shape = shape.cut(*tools)
    pieces = shape.Solids()
    if len(pieces) != 1:
        raise LayoutError(f"{part.name} falls into {len(pieces)} pieces")
    return pieces[0]
