"""One view while it is annotated. The board knows what is taken, and finds room for more."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from typing import TypeAlias

import numpy as np
import shapely

from exporters.drawings import ink, lettering
from exporters.drawings.breaks import Ruler
from exporters.drawings.ink import Dimension, Figure, Line, Mark, Rect, Shapes, Stroke, Text, pairs
from exporters.drawings.linework import Segments
from exporters.drawings.sight import Floats, Indices
from exporters.drawings.views import View
from parts_library.geometry import Vec

Label: TypeAlias = Callable[[int], Sequence[Stroke]]  # to the right (1) or left (-1) of its origin

CLEARANCE = 0.25  # around text
TAG_ANGLES = (45, 135, -45, -135, 20, 160, 70, 110, -20, -160, -70, -110, 0, 180, 90, -90)
LEADER_ANGLES = np.radians([a + 90 * q for q in range(4) for a in (45, 60, 30, 75, 15)])
LEADER_LENGTHS = np.array([7, 10, 14, 18, 23, 29, 36, 44, 54, 66, 80, 100, 125, 160, 210, 280])
# What a leader's faults cost, in millimetres of its length.
COST_CROSSING, COST_LEADER, COST_EDGE, COST_INSIDE, COST_GROWTH = 5.0, 60.0, 2.0, 45.0, 0.6


@dataclass(frozen=True)
class Target:
    """Where a leader may end: on a point, or on a circle about it."""

    at: complex
    radius: float = 0.0
    cost: float = 0.0
    outward: complex = 0  # the side from which the leader must come, if any


def _texts_and_lines(strokes: Sequence[Stroke]) -> tuple[Shapes, Shapes]:
    shapes = ink.shapes(strokes, CLEARANCE)
    is_text = np.array([isinstance(stroke, Text) for stroke in strokes], dtype=bool)
    return shapes[is_text], shapes[~is_text]


class _Taken:
    """Shapes on the board, with their bounds, so that a test looks only at those nearby."""

    def __init__(self) -> None:
        self._shapes, self._bounds = np.empty(0, dtype=object), np.empty((0, 4))

    def add(self, shapes: Shapes) -> None:
        self._shapes = np.concatenate([self._shapes, shapes])
        self._bounds = np.concatenate([self._bounds, shapely.bounds(shapes)])

    def near(self, shapes: Shapes) -> Shapes:
        bounds = shapely.bounds(shapes)
        low, high = (
            bounds[:, :2].min(axis=0, initial=np.inf),
            bounds[:, 2:].max(axis=0, initial=-np.inf),
        )
        is_near = ((self._bounds[:, :2] <= high) & (self._bounds[:, 2:] >= low)).all(axis=1)
        return self._shapes.compress(is_near)

    def meetings(self, shapes: Shapes) -> Indices:
        """How many of them each shape meets."""
        met = shapely.STRtree(self.near(shapes)).query(shapes, "intersects")[0]
        return np.bincount(met, minlength=len(shapes))


class Board:
    def __init__(self, name: str, view: View, ruler: Ruler) -> None:
        self.name, self.view, self.ruler, self.scale = name, view, ruler, ruler.scale
        drawn = ruler.strokes(view)
        self.marks: list[Mark] = list(drawn)
        self.drawn = len(drawn)  # the marks from here on are annotations
        self.body = Rect(ruler.at(view.rect.low), ruler.at(view.rect.high))
        self.rect = ink.extent(drawn)
        self.rows: list[tuple[complex, float, float, float]] = []  # side, level, from, to
        self._view_ink = shapely.STRtree(ink.shapes(drawn))
        self._lines, self._texts, self._leaders = _Taken(), _Taken(), _Taken()
        self._bands = _Taken()  # along dimension lines, where a label would read as a figure

    def at(self, point: Vec) -> complex:
        return self.ruler.at(self.view.at(point))

    def foot(self, point: complex, side: complex) -> complex:
        """Of the outline's points in line with `point`, the one farthest to `side`."""
        local = self.view.points
        if self.ruler.kept:
            local = np.array([self.ruler.at(p) for p in local if self.ruler.shows(p.real)])
        else:
            local = local * self.scale
        local = (local - point) / side
        reach = local.real[np.abs(local.imag) < 0.01 * self.scale]
        return point + side * float(reach.max()) if len(reach) else point

    def add(self, *marks: Mark) -> None:
        self.marks += marks
        strokes = list(ink.strokes(marks))
        texts, lines = _texts_and_lines(strokes)
        self._texts.add(texts)
        self._lines.add(lines)
        for mark in marks:
            if isinstance(mark, Dimension):
                along = ink.heading(mark.angle)
                ends = [
                    mark.through + along * ink.dot(p - mark.through, along)
                    for p in (mark.start, mark.end)
                ]
                band = [
                    ends[0] - 5j * along,
                    ends[1] - 5j * along,
                    ends[1] + 7j * along,
                    ends[0] + 7j * along,
                ]
                self._bands.add(np.asarray(shapely.polygons([pairs(band)])))
        points = (point for stroke in strokes for point in stroke.points)
        self.rect = Rect.around([self.rect.low, self.rect.high, *points])

    def is_clear(self, marks: Sequence[Mark], reserved: Sequence[Stroke] = ()) -> bool:
        """Whether the marks' text meets no ink, and their lines no text."""
        texts, lines = _texts_and_lines(list(ink.strokes(marks)))
        return not (
            self._view_ink.query(texts, "intersects").size
            or self._lines.meetings(texts).any()
            or self._texts.meetings(np.concatenate([texts, lines])).any()
            or shapely.intersects(
                texts[:, None], np.concatenate([ink.shapes(reserved), lines])
            ).any()
        )

    def around_text(self, marks: Sequence[Stroke]) -> tuple[Stroke, ...]:
        """The marks, with their lines interrupted where they would cross text."""
        found: list[Stroke] = []
        shapes = ink.shapes(marks)
        texts = self._texts.near(shapes)
        for mark, shape in zip(marks, shapes, strict=True):
            crossed = [text for text in texts if shapely.intersects(text, shape)]
            if not crossed or not isinstance(mark, Line):
                found.append(mark)
                continue
            for piece in shapely.get_parts(shape - shapely.union_all(crossed)):
                points = tuple(complex(*point) for point in piece.coords)
                found += [Line(points, mark.layer)] * bool(points)
        return tuple(found)

    def add_first(self, choices: Sequence[Sequence[Mark]]) -> bool:
        """Add the first choice that is clear, if one is."""
        for marks in choices:
            if self.is_clear(marks):
                self.add(*marks)
                return True
        return False

    def tag(self, targets: Sequence[Target], text: Text) -> None:
        """Write a short text beside one of the targets, or else at the end of a leader."""
        choices = []
        for target, angle in product(targets, TAG_ANGLES):
            way = ink.heading(angle)
            half = complex(
                np.sign(way.real) * text.width / 2, np.sign(way.imag) * 0.65 * text.height
            )
            if abs(way.real * way.imag) < 1e-6:
                half = way * (text.width / 2 + 1.2 if abs(way.real) > 0.5 else text.height)
            choices.append([ink.moved(text, target.at + way * (target.radius + 0.8) + half)])
        if not self.add_first(choices):
            self.lead(targets, lambda side: [ink.moved(text, side * (text.width / 2 + 0.8))], True)

    def lead(self, targets: Sequence[Target], label: Label, inside: bool = False) -> None:
        """Put the label where it is clear and cheapest, with a leader to one of the targets.

        Unless `inside`, it keeps off the subject itself if there is room nearby.
        """
        labels = {side: label(side) for side in (1, -1)}
        right, left = (ink.extent(labels[side]).grown(1.3) for side in (1, -1))
        grid = np.meshgrid(np.arange(len(targets)), LEADER_ANGLES, LEADER_LENGTHS, indexing="ij")
        which, angles, lengths = (array.ravel() for array in grid)
        ways = np.exp(1j * angles)
        tips = np.array([t.at for t in targets])[which]
        tips = tips + ways * np.array([t.radius for t in targets])[which]
        knees = tips + ways * lengths
        lows = knees + np.where(ways.real > 0, right.low, left.low)
        highs = knees + np.where(ways.real > 0, right.high, left.high)
        growth = np.maximum(pairs(self.rect.low - lows), 0)
        growth += np.maximum(pairs(highs - self.rect.high), 0)
        costs = lengths + COST_GROWTH * growth.sum(axis=1) + 3 * np.abs(np.cos(2 * angles))
        costs += np.array([t.cost for t in targets])[which]
        outward = np.array([t.outward for t in targets], dtype=complex)[which]
        costs += 500 * ((outward != 0) & ((ways * outward.conj()).real < 0.4))

        best, order = (np.inf, 0), np.argsort(costs.round(4), kind="stable")
        for first in range(0, len(order), 160):
            batch = order[first : first + 160]
            if costs[batch[0]] >= best[0]:
                break
            low, high = lows[batch], highs[batch]
            boxes = np.asarray(shapely.box(low.real, low.imag, high.real, high.imag))
            taken = self._lines.meetings(boxes) + self._texts.meetings(boxes) > 0
            taken[self._view_ink.query(boxes, "intersects")[0]] = True
            batch, boxes = batch[~taken], boxes[~taken]
            if len(batch):
                starts = tips[batch] + 0.3 * ways[batch]
                total = costs[batch] + self._leader_costs(np.column_stack([starts, knees[batch]]))
                total += COST_INSIDE * (self._bands.meetings(boxes) > 0)
                if not inside:
                    total += COST_INSIDE * shapely.intersects(boxes, self._silhouette)
                cheapest = int(total.round(4).argmin())
                best = min(best, (float(total[cheapest]), int(batch[cheapest])))
        tip, knee, way = (complex(array[best[1]]) for array in (tips, knees, ways))
        placed = [ink.moved(mark, knee) for mark in labels[1 if way.real > 0 else -1]]
        self.add(
            *self.around_text([Line((tip, knee), "NOTE")]), ink.arrow(tip, -way, "NOTE"), *placed
        )
        self._leaders.add(ink.shapes([Line((tip, knee), "NOTE")]))
        self._texts.add(np.asarray(shapely.polygons([pairs(ink.extent(placed).corners)])))

    def _leader_costs(self, ends: Segments) -> Floats:
        leaders = np.asarray(shapely.linestrings(pairs(ends)))
        edges = np.bincount(self._view_ink.query(leaders, "intersects")[0], minlength=len(leaders))
        return np.asarray(
            1e4 * self._texts.meetings(leaders)
            + COST_CROSSING * self._lines.meetings(leaders)
            + COST_LEADER * self._leaders.meetings(leaders)
            + COST_EDGE * np.minimum(edges, 15)
        )

    @cached_property
    def _silhouette(self) -> shapely.Geometry:
        ends = self.body.corners if self.ruler.kept else self.view.points * self.scale
        hull = shapely.buffer(shapely.convex_hull(shapely.LineString(pairs(ends))), 2)
        shapely.prepare(hull)
        return hull

    def figure(self, caption: str = "") -> Figure:
        marks = list(self.marks)
        if caption:
            at = complex(self.body.centre.real, self.rect.high.imag + 4.5)
            marks.append(Text(caption, at, lettering.LARGE))
        return Figure(self.name, tuple(marks))
