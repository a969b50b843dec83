"""Sheets for assemblies and weldments: three views, a picture, a section, and balloons."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property, partial

import numpy as np

from exporters.drawings import dimensions, layout, lists, mounting, scenes, symbols, views, welds
from exporters.drawings.board import Board, Target
from exporters.drawings.breaks import Ruler, broken
from exporters.drawings.completeness import Needs
from exporters.drawings.dimensions import EAST, NORTH, Span
from exporters.drawings.ink import Figure, Link, Rect
from exporters.drawings.layout import Attempt, Content
from exporters.drawings.lettering import figure, ratio
from exporters.drawings.scenes import Scene
from exporters.drawings.views import ABOVE, AXES, BELOW, MAIN, RIGHT, Cell, View, axis_of
from parts_library.assembly import Bolted, Seat
from parts_library.geometry import Frame, Vec, X, Y, Z, frame

SLENDER = 9.0  # an assembly this many times longer than wide is broken
BROKEN_LENGTH = 260.0  # on paper
WELL_SEEN = 12.0  # of an item's edges on paper; more makes no view a better place for its balloon


def needs(scene: Scene) -> Needs:
    found, assembly = Needs(), scene.assembly
    for axis, way in AXES.items():
        found.size(f"overall {axis}", scene.box.size.dot(way))
    for number, item in enumerate(scene.items, start=1):
        count = sum(child.item is item for child in assembly.children)
        found.size(f"item {number}", item.number, count)
        found.size(f"balloon {number}", number)
    for joint in assembly.connections:
        if isinstance(joint, Bolted):
            found.size(lists.torque_name(scene, joint), lists.newton_metres(joint.torque))
        elif isinstance(joint, Seat):
            found.size(lists.fit_name(scene, joint), joint.diameter, joint.fit)
    for number, (_, _, form) in enumerate(welds.kinds(scene), start=1):
        found.size(f"weld {number}", form.size, *form.stitch or ())
    if assembly.welded:
        for axis, value, piece in welds.places(scene):
            found.places.append((axis, value, f"item {scene.item_of(piece[0].path)}"))
    if assembly is scene.model.root:
        for freedom in scene.model.joints:
            found.size(f"travel {freedom.name}", figure(freedom.min), figure(freedom.max))
    return found


def attempts(scene: Scene, third_angle: bool) -> list[Attempt]:
    sheet = _Sheet(scene, third_angle)
    _, girth, length = sorted(scene.box.size)
    size = scene.box.placed(sheet.eye.inverse).size
    bare = complex(0 if sheet.is_slender else size.x + size.z, size.y + size.z)
    busy = min(len(scene.items), 20) / 20
    if sheet.is_slender:
        least, most = (14 + 14 * busy) / girth, 90 / girth
    else:
        least, most = (70 + 120 * busy) / length, 460 / length
    found = []
    for way in layout.attempts(sheet.compose, bare, least, min(most, 2)):
        found += [
            way,
            Attempt(way.scale, way.size, way.reads_well, partial(sheet.compose, way.scale, True)),
        ]
    return found


class _Sheet:
    def __init__(self, scene: Scene, third_angle: bool) -> None:
        self.scene, self.third_angle, size = scene, third_angle, scene.box.size
        self.eye = frame(z=-Y, x=X) if size.x >= size.y else frame(z=-X, x=-Y)
        plane = scene.assembly.section
        if plane and abs(plane.z.z) < 1e-6 and axis_of(plane.z):
            self.eye = frame(z=plane.z, x=Z.cross(plane.z))
        length = abs(size.dot(self.eye.x))
        self.is_slender = length > SLENDER * sorted(size)[1]
        self.top: Cell = ABOVE if third_angle else BELOW
        self.is_main_cut = plane is not None and plane.z.dot(self.eye.z) > 0.999

    @cached_property
    def views(self) -> dict[Cell, View]:
        found = {}
        for cell in (MAIN, self.top, RIGHT):
            eye = views.eye_at(cell, self.eye, self.third_angle)
            found[cell] = (
                self.section if cell == MAIN and self.is_main_cut else self.scene.view(eye)
            )
        return found

    @cached_property
    def section(self) -> View:
        plane = self.scene.assembly.section
        assert plane
        eye = self.eye if self.is_main_cut else Frame(Vec(), plane.x, plane.y, plane.z)
        return self.scene.section(eye, plane.origin.dot(eye.z))

    @cached_property
    def picture(self) -> View:
        return self.scene.view(views.isometric(self.eye.direction(Vec(-1, 1, 1))))

    @cached_property
    def rear(self) -> View | None:
        """A second picture, from behind and below, if it shows items that no other view does."""
        seen = {
            o
            for view in (*self.views.values(), self.picture)
            for o in view.edges[0].owners.tolist()
        }
        unseen = [own for own in self.scene.owners.values() if not seen.intersection(own)]
        if not unseen or self.is_slender:
            return None
        view = self.scene.view(views.isometric(self.eye.direction(Vec(1, -1, -1))))
        return view if any(len(view.edges[0].of(own)) for own in unseen) else None

    def _ruler(self, scale: float) -> Ruler:
        if not self.is_slender:
            return Ruler(scale)
        scene, along, needed = self.scene, self.eye.x, []
        for own in scene.owners.values():
            boxes = [scene.shown[index].box for index in own]
            needed.append(min(min(box.low.dot(along), box.high.dot(along)) for box in boxes))
        if scene.assembly.welded:
            axis = axis_of(along)
            sign = along.dot(AXES[axis])
            needed += [value * sign for name, value, _ in welds.places(scene) if name == axis]
        needed += [site.at.dot(along) for sites in self.mounts.values() for site in sites]
        rect = self.views[MAIN].rect
        return broken(
            scale, (rect.low.real, rect.high.real), [(x, x) for x in needed], BROKEN_LENGTH
        )

    @cached_property
    def mounts(self) -> mounting.Mounts:
        return {} if self.scene.assembly.welded else mounting.mounts(self.scene)

    def compose(self, scale: float, small_pictures: bool = False) -> Content:
        scene, ruler = self.scene, self._ruler(scale)
        boards = {
            cell: Board(_NAMES[cell], view, Ruler(scale) if cell[0] else ruler)
            for cell, view in self.views.items()
        }
        square = list(boards.values())
        small = layout.scale_below(300 / max(scene.box.size)) if self.is_slender else scale
        small = layout.scale_below(small * 0.9) if small_pictures else small
        loose = {Board("picture", self.picture, Ruler(small)): "FROM ABOVE"}
        if self.rear:
            loose[Board("second picture", self.rear, Ruler(small))] = "FROM BEHIND AND BELOW"
        if scene.assembly.section and not self.is_main_cut:
            loose[Board("section", self.section, Ruler(scale))] = "A-A"
        plane = self._cutting_plane(square)
        if scene.assembly.welded:
            welds.place_pieces(scene, square)
        mounting.dimension(self.mounts, square)
        self._overall(boards)
        if plane:
            symbols.name_plane(*plane, "A")
        mounting.call_out(self.mounts, square)
        if scene.assembly.welded:
            welds.mark_faces(scene, square)
        welds.mark_welds(scene, [*square, next(iter(loose))])
        self._balloons(
            [*loose, *square] if not self.is_main_cut else [square[0], *loose, *square[1:]]
        )

        content = Content(
            {
                cell: board.figure("A-A" * (cell == MAIN and self.is_main_cut))
                for cell, board in boards.items()
            }
        )
        for board, words in loose.items():
            content.loose.append(
                board.figure(words + f" ({ratio(board.scale)})" * (board.scale != scale))
            )
        content.tables = self.tables
        return content

    @cached_property
    def tables(self) -> list[Figure]:
        scene = self.scene
        found = lists.parts(scene) + lists.torques(scene) + lists.fits(scene)
        return found + (lists.machine(scene.model) if scene.assembly is scene.model.root else [])

    def _cutting_plane(self, boards: Sequence[Board]) -> tuple[Board, list[Target]] | None:
        plane = self.scene.assembly.section
        edge_on = [b for b in boards if plane and abs(b.view.eye.z.dot(plane.z)) < 1e-6]
        if not plane or not edge_on:
            return None
        board = edge_on[0]
        sight, at = -board.view.at(plane.z), board.at(plane.origin)
        ways = (sight * 1j, sight * -1j)
        path = [at + way * (board.body.reach(way) - (at / way).real + 5) for way in ways]
        return board, symbols.cutting_plane(board, path, sight)

    def _overall(self, boards: dict[Cell, Board]) -> None:
        box = self.scene.box
        for board, side in ((boards[MAIN], NORTH), (boards[RIGHT], EAST), (boards[RIGHT], NORTH)):
            axis = axis_of(board.view.eye.x if side == NORTH else board.view.eye.y)
            low, high = (end.dot(AXES[axis]) for end in (box.low, box.high))
            start, end = (board.foot(board.at(corner), side) for corner in (box.low, box.high))
            is_working = self.scene.assembly.welded and welds.is_overall(self.scene, axis)
            link = Link(axis, low, high) if is_working else None
            span = Span(
                start, end, high - low, "<>" if link else "(<>)", (f"overall {axis}",), link
            )
            dimensions.in_rows(board, side, [span])

    @cached_property
    def leaders(self) -> list[list[int]]:
        """The items of each leader. A washer or nut joins the first screw that it serves."""
        scene = self.scene
        groups, served = {item: [item] for item in scene.owners}, set()
        for joint in scene.assembly.connections:
            if isinstance(joint, Bolted) and len(joint.parts[0]) == 1:
                screw = scene.item_of(joint.parts[0])
                served.add(screw)
                for item in (
                    scene.item_of(p) for p in joint.parts[1:] if lists.is_hardware(scene, p)
                ):
                    if screw in groups and item in groups and item not in served:
                        groups[screw] += groups.pop(item)
        return list(groups.values())

    def _balloons(self, boards: Sequence[Board]) -> None:
        jobs, load = [], dict.fromkeys(boards, 0)
        for items in self.leaders:
            own = self._solids(items)
            seen = {
                b: scenes.shown_length(b, b.view.edges[0].of(own)) / len(own) ** 0.5 for b in boards
            }
            board = max(
                boards, key=lambda b: round(min(seen[b], WELL_SEEN) / (1 + load[b] // 14), 3)
            )
            if seen[board] > 0:
                edges = board.view.edges[0]
                targets = scenes.targets_on(
                    board, edges.of(own), edges.ends[~np.isin(edges.owners, own)]
                )
            else:
                board = next(
                    b
                    for b in boards
                    if b.view.edges[1].of(own[:1]).size
                    and axis_of(b.view.eye.z)
                    and not b.view.hatches
                )
                hidden = board.view.edges[1].of(own[:1])
                board.add(*scenes.dashed(board, hidden))
                targets = scenes.targets_on(board, hidden)
            load[board] += 1
            spread = Rect.around(target.at for target in targets).size
            jobs.append((round(abs(spread), 3), items, board, targets))
        for _, items, board, targets in sorted(jobs, key=lambda job: job[:2]):
            board.lead(targets, symbols.balloons(items))

    def _solids(self, items: Sequence[int]) -> list[int]:
        """Of the first item, those solids that go with all the others."""
        scene, own = self.scene, self.scene.owners[items[0]]
        screws = {
            joint.parts[0]
            for joint in scene.assembly.connections
            if isinstance(joint, Bolted) and set(items) <= set(map(scene.item_of, joint.parts))
        }
        return [index for index in own if scene.shown[index].path in screws] or own


_NAMES = {MAIN: "main view", ABOVE: "top view", BELOW: "top view", RIGHT: "side view"}
