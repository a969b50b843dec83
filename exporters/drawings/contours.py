"""What defines a contour: the coordinates of its corners, and its radii and chamfers."""

import math
from dataclasses import dataclass, field

from exporters.drawings.lettering import figure
from parts_library.geometry import Outline
from parts_library.geometry.outline import Edge

LARGEST_CHAMFER = 20.0


@dataclass(frozen=True)
class Corner:
    """A radius, chamfer or circle. `at` lies on it, and `normal` points away from its centre."""

    words: str
    size: float
    at: complex
    normal: complex


@dataclass
class Contour:
    xs: list[complex] = field(default_factory=list)  # points whose x must be given
    ys: list[complex] = field(default_factory=list)
    centres: list[complex] = field(default_factory=list)
    corners: list[Corner] = field(default_factory=list)
    sharp: list[tuple[complex, complex, complex]] = field(default_factory=list)  # cut-off corners


def _way(edge: Edge, end: int) -> complex:
    """The direction at the edge's start (0) or end (1)."""
    chord = complex(*edge.end) - complex(*edge.start)
    turn = math.radians(edge.sweep) * (end - 0.5)
    return chord / abs(chord) * complex(math.cos(turn), math.sin(turn))


def _is_square(way: complex) -> bool:
    return abs(way.real * way.imag) < 1e-6


def _eased(before: Edge, edge: Edge, after: Edge) -> Corner | None:
    """The fillet or chamfer that `edge` is between its neighbours, if it is one."""
    if before.bulge or after.bulge:
        return None
    into, out, middle = _way(before, 1), _way(after, 0), complex(*edge.point(0.5))
    if edge.bulge:
        tangent = abs(_way(edge, 0) - into) + abs(_way(edge, 1) - out) < 1e-4
        if not tangent or abs(edge.sweep) > 150:
            return None
        normal = (middle - complex(*edge.centre)) / edge.radius
        return Corner(f"R{figure(edge.radius)}", edge.radius, middle, normal)
    size = math.dist(edge.start, edge.end) / math.sqrt(2)
    square = _is_square(into) and abs((out / into).real) < 1e-6
    if (
        square
        and abs(_way(edge, 0) - (into + out) / math.sqrt(2)) < 1e-6
        and size <= LARGEST_CHAMFER
    ):
        return Corner(f"{figure(size)} × 45°", size, middle, (into - out) / math.sqrt(2))
    return None


def contour(outline: Outline) -> Contour:
    found, edges = Contour(), outline.edges
    if outline.is_circle:
        centre, radius = complex(*edges[0].centre), edges[0].radius
        normal = (1 + 1j) / math.sqrt(2)
        size = Corner(f"Ø{figure(2 * radius)}", 2 * radius, centre + radius * normal, normal)
        return Contour([centre], [centre], [centre], [size])
    after = edges[1:] + edges[:1]
    eased = [_eased(edges[i - 1], edge, after[i]) for i, edge in enumerate(edges)]
    for index, edge in enumerate(edges):
        start, end, before = complex(*edge.start), complex(*edge.end), edges[index - 1]
        points: list[complex] = []
        if corner := eased[index]:
            into, out = _way(before, 1), _way(after[index], 0)
            points = [start + into * ((end - start) / out).imag / (into / out).imag]
            found.corners.append(corner)
            if not (_is_square(into) and _is_square(out)):
                found.sharp.append((start, points[0], end))
        elif edge.bulge:
            points, middle = [complex(*edge.centre)], complex(*edge.point(0.5))
            found.centres += points
            normal = (middle - points[0]) / edge.radius
            found.corners.append(Corner(f"R{figure(edge.radius)}", edge.radius, middle, normal))
        if not corner and not eased[index - 1]:
            straight = [_way(e, 0) for e in (before, edge) if not e.bulge]
            if len(straight) == 1 and _is_square(straight[0]):  # the arc fixes the other coordinate
                (found.ys if abs(straight[0].real) > 0.5 else found.xs).append(start)
            else:
                points.append(start)
        found.xs += points
        found.ys += points
    return found
