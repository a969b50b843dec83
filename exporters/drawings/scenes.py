"""An assembly's parts as solids to look at, and where each of them can be seen."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from exporters.drawings import linework, prismatic, views
from exporters.drawings.board import Board, Target
from exporters.drawings.ink import Line
from exporters.drawings.sight import Floats
from exporters.drawings.views import View
from parts_library.assembly import Assembly, Component, Instance, Model, Path, Pose
from parts_library.geometry import Box, Frame
from parts_library.parts import Member, Part, Turned

FINEST = (
    1 / 350
)  # of the assembly's length; smaller holes, and screws of subassemblies, are left out


def path_of(model: Model, assembly: Assembly) -> Path:
    return next(path for path, item in model.root.walk() if item is assembly)


class Scene:
    def __init__(self, model: Model, assembly: Assembly, finest: float = FINEST) -> None:
        self.model, self.assembly, self.path = model, assembly, path_of(model, assembly)
        pose: Pose = model.rest
        for step in model.root.lineage(self.path):
            pose = step.inner_pose(pose)
        self.everything = list(assembly.instances(pose))
        self.by_path = {instance.path: instance for instance in self.everything}
        self.items: list[Assembly | Component] = sorted(
            dict.fromkeys(child.item for child in assembly.children),
            key=lambda item: (_rank(item), item.number),
        )
        self.box = box_of(self.everything)
        smallest = finest * max(self.box.size)
        self.shown = [
            instance
            for instance in self.everything
            if len(instance.path) == 1 or sorted(instance.part.box.size)[1] > 1.5 * smallest
            or max(instance.part.box.size) > 8 * smallest
        ]  # fmt: skip
        plain = {id(i.part): i.part for i in self.shown}
        plain = {key: _plain(part, smallest) for key, part in plain.items()}
        self.solids = [(plain[id(instance.part)], instance.frame) for instance in self.shown]

    def item_of(self, path: Path) -> int:
        """The number in the parts list of the item that holds the part."""
        return self.items.index(self.assembly.children[path[0]].item) + 1

    @cached_property
    def owners(self) -> dict[int, list[int]]:
        """For each item, its solids."""
        found: dict[int, list[int]] = {}
        for index, instance in enumerate(self.shown):
            found.setdefault(self.item_of(instance.path), []).append(index)
        return found

    def view(self, eye: Frame) -> View:
        return views.project(self.solids, eye)

    def section(self, eye: Frame, level: float) -> View:
        uncut = [
            index
            for index, (part, _) in enumerate(self.solids)
            if part.kind == "fastener" or _is_solid_shaft(part)
        ]
        return views.section(self.solids, eye, level, uncut)


def _rank(item: Assembly | Component) -> int:
    """Subassemblies, then made parts, then bought ones, then fasteners."""
    if isinstance(item, Assembly):
        return 0
    return 1 if item.part.is_made else 3 if item.part.kind == "fastener" else 2


def _is_solid_shaft(part: Part) -> bool:
    return isinstance(part, Turned) and not part.holes


def _plain(part: Part, smallest: float) -> Part:
    part = prismatic.with_teeth(part) if isinstance(part, Member) else part
    holes = tuple(h for h in part.holes if max(h.diameter, h.counterbore_diameter) >= smallest)
    return part if holes == part.holes else replace(part, holes=holes)


def box_of(instances: Sequence[Instance]) -> Box:
    boxes = [instance.box for instance in instances]
    return Box.around(corner for box in boxes for corner in (box.low, box.high))


def shown_length(board: Board, ends: Floats) -> float:
    """How much of these edges the board shows, on paper."""
    return float(np.abs(np.diff(_kept(board, ends), axis=1)).sum()) * board.scale


def _kept(board: Board, ends: Floats) -> linework.Segments:
    segments = linework.flattened(ends)
    if not board.ruler.kept:
        return segments
    return np.concatenate([linework.clipped(segments, *span) for span in board.ruler.kept])


def targets_on(board: Board, ends: Floats, others: Floats | None = None) -> list[Target]:
    """Points on these edges for a leader, spread out. Those near `others` cost more."""
    segments = _kept(board, ends)
    lengths = np.abs(segments[:, 1] - segments[:, 0])
    reached = np.cumsum(lengths)
    along = (np.arange(14) + 0.5) / 14 * reached[-1]
    index = np.searchsorted(reached, along)
    share = np.clip((reached[index] - along) / np.maximum(lengths[index], 1e-9), 0.15, 0.85)
    points = segments[index, 1] + (segments[index, 0] - segments[index, 1]) * share
    costs = np.zeros(len(points))
    if others is not None and len(others):
        starts, stops = linework.flattened(others).T
        local = (points[:, None] - starts) / (stops - starts)
        gaps = np.abs(local - local.real.clip(0, 1)) * np.abs(stops - starts)
        costs = 25 * np.maximum(0, 1 - gaps.min(axis=1) * board.scale / 1.2)
    return [
        Target(board.ruler.at(complex(p)), cost=float(c))
        for p, c in zip(points, costs, strict=True)
    ]


def dashed(board: Board, ends: Floats) -> list[Line]:
    """Hidden edges as lines on the board."""
    segments = _kept(board, ends)
    segments = linework.joined(segments, np.ones(len(segments), dtype=bool))["VISIBLE"]
    placed = np.array([[board.ruler.at(complex(end)) for end in pair] for pair in segments])
    return linework.chained(placed, "HIDDEN", 0.1)
