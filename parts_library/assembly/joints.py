"""Joints, and how parts follow them. A layout is drawn with every joint at zero."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal, TypeAlias

from parts_library.geometry import Frame, Site, Vec

Pose: TypeAlias = Mapping[str, float]  # joint name to millimetres or degrees
JointKind: TypeAlias = Literal["prismatic", "revolute"]


@dataclass(frozen=True)
class Joint:
    """One freedom of a machine. `overtravel` is the room below `min` and above `max`."""

    name: str
    kind: JointKind
    min: float
    max: float
    rest: float
    overtravel: tuple[float, float] = (0.0, 0.0)

    @property
    def unit(self) -> str:
        return "mm" if self.kind == "prismatic" else "deg"

    @property
    def limits(self) -> tuple[float, float]:
        """The positions at the hard stops."""
        return self.min - self.overtravel[0], self.max + self.overtravel[1]

    @property
    def extremes(self) -> tuple[float, ...]:
        """Its limits, or just one if both are the same place, as after a full turn."""
        low, high = self.limits
        same = high - low == (360 if self.kind == "revolute" else 0)
        return (low,) if same else (low, high)


@dataclass(frozen=True)
class Motion:
    """A slide along `axis`, or a turn about it, by `ratio` times the joint's value."""

    joint: str
    kind: JointKind
    axis: Site  # in the assembly that holds the moving part
    ratio: float = 1.0

    def displacement(self, pose: Pose) -> Frame:
        amount = self.ratio * pose.get(self.joint, 0.0)
        if self.kind == "prismatic":
            return Frame(self.axis.axis * amount)
        return Frame(self.axis.at).turned(amount, self.axis.axis).moved(*(Vec() - self.axis.at))


@dataclass(frozen=True)
class Drive:
    """Couples a subassembly's own joint `inner` to `ratio` times the joint `outer`."""

    inner: str
    outer: str
    ratio: float
