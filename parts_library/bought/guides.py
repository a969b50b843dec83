"""Linear guides and rolling bearings."""

import math

from parts_library.bought.shapes import corners, stepped, tapped_holes
from parts_library.catalogue.rows import Bearing, Bushing, Guide
from parts_library.geometry import (
    Body,
    Extrusion,
    Frame,
    Outline,
    Point,
    Revolution,
    Vec,
    X,
    Y,
    Z,
    cylinder,
    frame,
    polygon,
    prism,
)
from parts_library.materials import GREEN, STEEL
from parts_library.parts import Bought, Hole

ALONG_X = frame(z=X, x=Y)  # an outline of (y, z), extruded along x


def _mirrored(half: list[Point]) -> Outline:
    return polygon(half + [(-y, z) for y, z in reversed(half)])


def rail(guide: Guide, length: float) -> Bought:
    """From x = 0 to `length`, standing on z = 0. Its holes are centred on the length."""
    w, h = guide.width / 2, guide.height
    waist = w - 0.12 * guide.width
    outline = _mirrored(
        [(w, 0), (w, 0.3 * h), (waist, 0.42 * h), (waist, 0.58 * h), (w, 0.7 * h), (w, h)]
    )
    spaces = math.floor((length - 1.5 * guide.counterbore_diameter) / guide.pitch)
    first = (length - spaces * guide.pitch) / 2
    holes = tuple(
        Hole(Vec(first + index * guide.pitch, 0, h), -Z, guide.hole, h, pattern="fixing",
             counterbore_diameter=guide.counterbore_diameter,
             counterbore_depth=guide.counterbore_depth)
        for index in range(spaces + 1)
    )  # fmt: skip
    return Bought(
        name=f"rail {guide.designation}", material=STEEL,
        designation=f"{guide.designation} rail, {length:g} long, first hole at {first:g}",
        shape=(prism(outline, 0, length, ALONG_X),), holes=holes,
        listed_mass=guide.mass * length / 1000, source=guide.source, assumed=guide.assumed,
    )  # fmt: skip


def block(guide: Guide) -> Bought:
    """Origin at the rail's foot under its middle; X along the rail, the nipple on +X.

    The mount `top` is the face that carries the load.
    """

    def saddle(inset: float, length: float) -> Extrusion:
        outer, top, inner = guide.block_width / 2 - inset, guide.block_top - inset, guide.width / 2
        half = [(inner, guide.height), (inner, guide.block_gap), (outer, guide.block_gap)]
        return prism(_mirrored([*half, (outer, top)]), -length / 2, length / 2, ALONG_X)

    shape: list[Body] = [saddle(0, guide.body_length), saddle(0.6, guide.block_length)]
    if guide.nipple:
        end, level = guide.block_length / 2, (guide.height + guide.block_top) / 2
        shape.append(cylinder(5, end - 1, end + guide.nipple, frame(Vec(0, 0, level), z=X)))
    pattern = corners(guide.holes_along, guide.holes_across)
    return Bought(
        name=f"guide block {guide.block}", designation=guide.block, material=STEEL, colour=GREEN,
        shape=tuple(shape), mounts=(("top", Frame(Vec(0, 0, guide.block_top))),),
        holes=tapped_holes(pattern, guide.block_top, -Z, guide.block_screw, guide.thread_depth),
        listed_mass=guide.block_mass, source=guide.source, assumed=guide.assumed,
    )  # fmt: skip


def bearing(row: Bearing) -> Bought:
    """From z = 0 to its width, with the seals sunk between the rings."""
    inner, outer, width = row.bore / 2, row.outside / 2, row.width
    a, b = inner + 0.28 * (outer - inner), outer - 0.22 * (outer - inner)
    face = [(inner, 0.0), (a, 0.0), (a, 0.5), (b, 0.5), (b, 0.0), (outer, 0.0)]
    return Bought(
        name=f"bearing {row.designation}", number=f"BEARING-{row.designation}", material=STEEL,
        designation=f"{row.form} ball bearing {row.designation}, sealed, "
        f"{row.bore:g}x{row.outside:g}x{width:g}",
        shape=(Revolution((*face, *((r, width - z) for r, z in reversed(face)))),),
        listed_mass=row.mass, source=row.source, assumed=row.assumed,
    )  # fmt: skip


def bushing(row: Bushing) -> Bought:
    """From z = 0 to its length."""
    land, groove = (row.outside, 0.12 * row.length), (row.outside - 1, 0.04 * row.length)
    return Bought(
        name=f"ball bushing {row.designation}", designation=row.designation, material=STEEL,
        shape=(stepped(row.bore, 0, land, groove, (row.outside, 0.68 * row.length), groove, land),),
        listed_mass=row.mass, source=row.source, assumed=row.assumed,
    )  # fmt: skip


def guide_rod(diameter: float, length: float) -> Bought:
    """From z = 0 to `length`."""
    return Bought(
        name="guide rod", material=STEEL, shape=(cylinder(diameter, 0, length),), source="generic",
        designation=f"hardened and ground shaft Ø{diameter:g} h6, {length:g} long",
    )  # fmt: skip
