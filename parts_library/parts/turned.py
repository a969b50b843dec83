"""Turned parts: shafts, pins, spacers and bushes."""

import math
from dataclasses import dataclass
from itertools import accumulate

from parts_library.geometry import (
    Body,
    Point,
    Revolution,
    Vec,
    X,
    Z,
    brick,
    frame,
    prism,
    slot,
)
from parts_library.parts.base import Kind, Part


@dataclass(frozen=True)
class Step:
    """One diameter of a turned part. A threaded step is modelled at its major diameter."""

    diameter: float
    length: float
    fit: str = ""
    thread: str = ""
    roughness: float = 0.0  # Ra in µm


@dataclass(frozen=True)
class Groove:
    """From `z` to `z + width`, turned down to `diameter`."""

    z: float
    width: float
    diameter: float


@dataclass(frozen=True)
class Flat:
    """Milled `depth` into the +X side, from `z` to `z + length`, within one step."""

    z: float
    length: float
    depth: float


@dataclass(frozen=True)
class Keyway:
    """Round-ended, in the +X side, from `z` to `z + length`, within one step."""

    z: float
    length: float
    width: float
    depth: float


@dataclass(frozen=True, kw_only=True)
class Turned(Part):
    """`steps` along +Z from z = 0. Bores are holes on the axis; `chamfer` is 45°, at both ends."""

    steps: tuple[Step, ...]
    chamfer: float = 0.0
    grooves: tuple[Groove, ...] = ()
    flats: tuple[Flat, ...] = ()
    keyways: tuple[Keyway, ...] = ()
    blank: str = ""  # the bought item that it is turned from, if not plain bar

    @property
    def kind(self) -> Kind:
        return "turned"

    @property
    def length(self) -> float:
        return self.shoulders[-1]

    @property
    def shoulders(self) -> list[float]:
        """The z of each step's start, and of the last one's end."""
        return list(accumulate((step.length for step in self.steps), initial=0.0))

    @property
    def stock(self) -> str:
        diameter = max(step.diameter for step in self.steps)
        return f"{self.blank or 'round bar'} Ø{diameter:g} × {round(self.length, 2):g}"

    def diameter_at(self, z: float) -> float:
        ends = zip(self.steps, self.shoulders[1:], strict=True)
        return next((step for step, end in ends if z < end), self.steps[-1]).diameter

    def profile(self) -> list[Point]:
        """The outer contour as (radius, z), from the first face to the last."""
        points: list[Point] = []
        for step, start in zip(self.steps, self.shoulders, strict=False):
            radius = step.diameter / 2
            points.append((radius, start))
            for groove in sorted(self.grooves, key=lambda groove: groove.z):
                if start <= groove.z < start + step.length:
                    root, end = groove.diameter / 2, groove.z + groove.width
                    points += [(radius, groove.z), (root, groove.z), (root, end), (radius, end)]
            points.append((radius, start + step.length))
        if size := self.chamfer:
            first, last = points[0][0], points[-1][0]
            points[:1] = [(first - size, 0.0), (first, size)]
            points[-1:] = [(last, self.length - size), (last - size, self.length)]
        return points

    def bodies(self) -> list[Body]:
        return [Revolution(((0.0, 0.0), *self.profile(), (0.0, self.length)))]

    def cuts(self) -> list[Body]:
        found: list[Body] = []
        for flat in self.flats:
            radius = self.diameter_at(flat.z + flat.length / 2) / 2
            reach = (radius - flat.depth, radius + 1)
            found.append(brick(reach, 2 * radius + 2, (flat.z, flat.z + flat.length)))
        for key in self.keyways:
            middle = key.z + key.length / 2
            radius = self.diameter_at(middle) / 2
            where = frame(Vec(0, 0, middle), z=X, x=Z)
            outline = slot(key.width, key.length - key.width)
            found.append(prism(outline, radius - key.depth, radius + 1, where))
        return found

    def cut_volume(self) -> float:
        volume = 0.0
        for flat in self.flats:
            radius = self.diameter_at(flat.z + flat.length / 2) / 2
            angle = 2 * math.acos(1 - flat.depth / radius)
            volume += flat.length * radius**2 * (angle - math.sin(angle)) / 2
        for key in self.keyways:
            mean_sag = key.width**2 / (12 * self.diameter_at(key.z + key.length / 2))
            volume += slot(key.width, key.length - key.width).area * (key.depth - mean_sag)
        return volume
