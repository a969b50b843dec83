"""Sheets for assemblies and weldments: three views, pictures, sections and close-ups."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import cached_property, partial

from exporters.drawings import (
    balloons,
    closeups,
    dimensions,
    layout,
    lists,
    mounting,
    placing,
    scenes,
    symbols,
    views,
    welds,
)
from exporters.drawings.board import Board, Target
from exporters.drawings.breaks import Ruler, broken
from exporters.drawings.closeups import Closeup
from exporters.drawings.completeness import Needs
from exporters.drawings.dimensions import EAST, NORTH, Span
from exporters.drawings.ink import Arc, Figure, Link
from exporters.drawings.layout import Attempt, Content
from exporters.drawings.lettering import letter, ratio
from exporters.drawings.scenes import Scene
from exporters.drawings.symbols import Spots
from exporters.drawings.views import ABOVE, AXES, BELOW, MAIN, RIGHT, Cell, View, axis_of
from parts_library.assembly import Bolted, Component, Instance, Seat
from parts_library.geometry import ORIGIN, Frame, Vec, X, Y, Z, frame

SLENDER = 9.0  # an assembly this many times longer than wide is broken
BROKEN_LENGTH = 300.0  # on paper
SMALLEST_ITEM = 3.0  # on paper; a smaller one gets a close-up
LEAST_EXPOSURE = 1.2  # see `Scene.exposure`; less is a glimpse through a gap
MOST_CLOSEUPS = 14
_NAMES = {MAIN: "main view", ABOVE: "top view", BELOW: "top view", RIGHT: "side view"}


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
    for number, (weld, *_) in enumerate(welds.kinds(scene), start=1):
        found.size(f"weld {number}", weld.size, *weld.stitch or ())
    for place in placing.placing(scene).places:
        found.places.append((place.axis, place.value, f"item {scene.item_of((place.child,))}"))
    if assembly is scene.model.root:
        for freedom in scene.model.joints:
            found.size(f"travel {freedom.name}", abs(freedom.min), abs(freedom.max))
    return found


def attempts(scene: Scene, third_angle: bool) -> list[Attempt]:
    """At each scale, first with pictures as large as the views, then with smaller ones."""
    sheet = _Sheet(scene, third_angle)
    _, girth, length = sorted(scene.box.size)
    size = scene.box.placed(sheet.eye.inverse).size
    bare = complex(0 if sheet.is_slender else size.x + size.z, size.y + size.z)
    busy = min(
        1, (len(scene.assembly.children) if scene.assembly.welded else len(scene.items)) / 18
    )
    if sheet.is_slender:
        least, most = (20 + 25 * busy) / girth, 100 / girth
    else:
        least, most = (55 + 160 * busy) / length, 480 / length
    found = []
    for way in layout.attempts(sheet.compose, bare, least, min(most, 2)):
        smaller = partial(sheet.compose, way.scale, layout.scale_below(way.scale * 0.9))
        found += [way, Attempt(way.scale, way.size, way.reads_well, smaller)]
    return found


class _Sheet:
    def __init__(self, scene: Scene, third_angle: bool) -> None:
        self.scene, self.third_angle, size = scene, third_angle, scene.box.size
        self.eye = frame(z=-Y, x=X) if size.x >= size.y else frame(z=-X, x=-Y)
        plane = scene.assembly.section
        if plane and abs(plane.z.z) < 1e-6 and axis_of(plane.z):
            self.eye = frame(z=plane.z, x=Z.cross(plane.z))
        self.is_slender = abs(size.dot(self.eye.x)) > SLENDER * sorted(size)[1]
        centres = [scene.boxes[scene.shown[own[0]].path].centre for own in scene.owners.values()]
        made = [
            c
            for c, i in zip(centres, scene.items, strict=True)
            if not isinstance(i, Component) or i.part.is_made
        ]
        lean = sum((centre - scene.box.centre).dot(self.eye.z) for centre in made)
        if self.is_slender and not plane and lean < 0:  # show the side that carries the parts
            self.eye = self.eye.turned(180, Y)
        self.is_main_cut = plane is not None and plane.z.dot(self.eye.z) > 0.999
        self.placing = placing.placing(scene)
        self.mounts = {} if scene.assembly.welded else mounting.mounts(scene)
        self.leaders = balloons.leaders(scene)
        self._closeups: dict[Instance, Closeup] = {}

    @cached_property
    def views(self) -> dict[Cell, View]:
        found = {}
        for cell in (MAIN, ABOVE if self.third_angle else BELOW, RIGHT):
            eye = views.eye_at(cell, self.eye, self.third_angle)
            plane = self.scene.assembly.section if cell == MAIN and self.is_main_cut else None
            found[cell] = self._section(plane) if plane else self.scene.view(eye)
        return found

    def _section(self, plane: Frame) -> View:
        eye = self.eye if self.is_main_cut else replace(plane, origin=ORIGIN)
        return self.scene.section(eye, plane.origin.dot(eye.z))

    def _is_seen(self, own: Sequence[int], among: Iterable[View]) -> bool:
        return any(self.scene.exposure(view, own) >= LEAST_EXPOSURE for view in among)

    def _unseen(self, among: Sequence[View]) -> list[list[int]]:
        """The solids of the large items that none of these views shows."""
        large = [
            o for o in self.scene.owners.values() if not closeups.suits(self.scene.shown[o[0]])
        ]
        return [own for own in large if not self._is_seen(own, among)]

    @cached_property
    def front(self) -> View:
        return self._picture(Vec(-1, 1, 1))

    @cached_property
    def plane(self) -> Frame | None:
        """The assembly's own cutting plane, or one just in front of what its housing hides."""
        scene = self.scene
        unseen = [] if scene.assembly.section else self._unseen([*self.views.values(), self.front])
        if len(unseen) < 3:
            return scene.assembly.section
        box = scenes.box_of([scene.shown[index] for own in unseen for index in own])
        axis = min(AXES.values(), key=box.size.dot)
        toward = axis if (scene.box.centre - box.centre).dot(axis) >= 0 else -axis
        eye = views.isometric(toward) if axis != Z else frame(z=toward, x=self.eye.x)
        return replace(eye, origin=box.centre + toward * (box.size.dot(axis) / 2 + 1))

    @cached_property
    def sections(self) -> list[View]:
        """The section that is not the main view, if there is one."""
        return [self._section(self.plane)] if self.plane and not self.is_main_cut else []

    @cached_property
    def pictures(self) -> dict[str, View]:
        """Isometric views. A second one, if large items show in no other view."""
        if self.scene.assembly.welded:
            return self._weldment_pictures()
        found = {"ISOMETRIC": self.front}
        if unseen := self._unseen([*self.views.values(), self.front, *self.sections]):
            rear = self._picture(Vec(1, -1, -1))
            if any(self._is_seen(own, [rear]) for own in unseen):
                found["FROM BEHIND AND BELOW"] = rear
        return found

    def _weldment_pictures(self) -> dict[str, View]:
        """From the side that shows the seams."""
        rear = self._picture(Vec(1, 1, -1))
        is_rear = welds.seam_length(self.scene, rear) > 2 * welds.seam_length(
            self.scene, self.front
        )
        return {"FROM BEHIND": rear} if is_rear else {"ISOMETRIC": self.front}

    def _picture(self, toward: Vec) -> View:
        """Of a slender assembly, only the left end."""
        eye, box = views.isometric(self.eye.direction(toward)), self.scene.box
        if not self.is_slender:
            return self.scene.view(eye)
        radius = 1.05 * sorted(box.size)[1]
        centre = box.centre - self.eye.x * (abs(box.size.dot(self.eye.x)) / 2 - 0.6 * radius)
        view = self.scene.view(eye)
        return view.within(view.at(centre), radius)

    def _details(self, scale: float) -> dict[Closeup, list[tuple[int, ...]]]:
        """Close-ups with their leaders: for items too small or hidden, and for fits not cut."""
        scene, plane = self.scene, self.plane
        seated = {c.parts[0] for c in scene.assembly.connections if isinstance(c, Seat)}
        found: dict[Closeup, list[tuple[int, ...]]] = {}
        ordered = sorted(
            self.leaders.items(), key=lambda pair: (-len(pair[0]), -pair[1][0].part.box.size.z)
        )
        for items, instances in ordered:
            subject = min(instances, key=lambda i: round(i.frame.origin.dot(self.eye.x), 3))
            if len(subject.path) > 1 or not closeups.suits(subject):
                continue
            every = (*self.views.values(), *self.pictures.values(), *self.sections)
            is_seen = subject in scene.legible and self._is_seen(scene.owners[items[0]], every)
            is_cut = plane and any(abs(plane.local(i.frame.origin).z) < 0.1 for i in instances)
            is_large = sorted(subject.part.box.size)[1] * scale >= SMALLEST_ITEM * (
                1.5 if scene.assembly.welded else 1
            )
            if is_seen and is_large and (is_cut or subject.path not in seated):
                continue
            showing = [c for c in found if len(items) == 1 and c.owners(instances)]
            if not showing and len(found) < MOST_CLOSEUPS:
                if subject not in self._closeups:
                    self._closeups[subject] = closeups.closeup(scene, subject)
                showing = [c for c in [self._closeups[subject]] if c.owners(instances)]
            if showing:
                found.setdefault(showing[0], []).append(items)
        return found

    def _ruler(self, scale: float, details: Sequence[Closeup]) -> Ruler:
        if not self.is_slender:
            return Ruler(scale)
        scene, along = self.scene, self.eye.x
        needed = [detail.centre.dot(along) for detail in details]
        for own in scene.owners.values():
            boxes = [scene.boxes[scene.shown[index].path] for index in own]
            needed.append(min(end.dot(along) for box in boxes for end in (box.low, box.high)))
        for sites in self.mounts.values():
            needed += [pick(site.at.dot(along) for site in sites) for pick in (min, max)]
        spans = [(x, x) for x in needed]
        for place in self.placing.places:
            if place.axis == axis_of(along):
                low, high = sorted(end.dot(along) for end in (place.box.low, place.box.high))
                x = place.value * along.dot(AXES[place.axis])
                spans.append((low, high) if (high - low) * scale < 30 else (x, x))
        rect = self.views[MAIN].rect
        return broken(scale, (rect.low.real, rect.high.real), spans, BROKEN_LENGTH)

    def compose(self, scale: float, picture_scale: float = 0.0) -> Content:
        scene, details = self.scene, self._details(scale)
        ruler = self._ruler(scale, list(details))
        boards = {
            cell: Board(_NAMES[cell], view, Ruler(scale) if cell[0] else ruler)
            for cell, view in self.views.items()
        }
        square = list(boards.values())
        loose = {
            Board(f"picture {words.lower()}", view, Ruler(picture_scale or scale)): "LEFT END, "
            * self.is_slender
            + words
            for words, view in self.pictures.items()
        }
        loose = {Board("section", view, Ruler(scale)): "A-A" for view in self.sections} | loose
        names = self._cutting_plane(square)
        close, given = {}, dict[tuple[int, ...], Board]()
        for index, (detail, leaders) in enumerate(details.items(), start=len(names)):
            board = Board(f"close-up {letter(index)}", detail.view, Ruler(detail.scale(scale)))
            close[board] = (detail, f"{letter(index)}, IN SECTION")
            given |= dict.fromkeys(leaders, board)
            names.append(self._ring(detail, square, letter(index)))

        placing.dimension(scene, self.placing, square)
        mounting.dimension(self.mounts, square)
        self._overall(boards)
        for board, targets, name in names:
            symbols.name_plane(board, targets, name)
        mounting.call_out(self.mounts, square)
        if scene.assembly.welded:
            welds.mark_faces(scene, square)
            welds.mark_hidden_holes(scene, square, list(self.pictures.values()))
        welds.mark_welds(scene, [*square, *loose])
        first = square[: self.is_main_cut]
        ranked = [*first, *loose, *square[len(first) :]]
        balloons.place(scene, ranked, {b: detail for b, (detail, _) in close.items()}, given)

        used = {
            c: b for c, b in boards.items() if len(b.marks) > b.drawn or not scene.assembly.welded
        }
        content = Content({cell: b.figure("A-A" * (b in first)) for cell, b in used.items()})
        for board, words in (loose | {b: words for b, (_, words) in close.items()}).items():
            own_scale = f" ({ratio(board.scale)})" * (board.scale != scale)
            (content.details if board in close else content.loose).append(
                board.figure(words + own_scale)
            )
        content.tables = self.tables
        return content

    @cached_property
    def tables(self) -> list[Figure]:
        scene = self.scene
        found = lists.parts(scene) + lists.torques(scene) + lists.fits(scene)
        return found + (lists.machine(scene.model) if scene.assembly is scene.model.root else [])

    def _ring(
        self, detail: Closeup, boards: Sequence[Board], name: str
    ) -> tuple[Board, Spots, str]:
        """Mark the close-up's place in the view that has it in front, and little else there."""
        box = self.scene.box

        def cost(board: Board) -> float:
            toward, at = board.view.eye.z, board.at(detail.centre)
            depth = abs(box.size.dot(toward))
            behind = (box.centre - detail.centre).dot(toward) / depth + 0.5
            rings = [m for m in board.marks[board.drawn :] if isinstance(m, Arc)]
            crowd = sum(abs(ring.centre - at) < 2 * ring.radius + 3 for ring in rings)
            return round(
                bool(board.view.hatches) + behind + 0.6 * crowd + depth / max(box.size) / 2, 6
            )

        board = min(boards, key=cost)
        at, radius = board.at(detail.centre), max(2.5, min(8, detail.radius * board.scale))
        board.add(Arc(at, radius, "THIN"))
        return board, [[Target(at, radius)]], name

    def _cutting_plane(self, boards: Sequence[Board]) -> list[tuple[Board, Spots, str]]:
        plane = self.plane
        edge_on = [b for b in boards if plane and abs(b.view.eye.z.dot(plane.z)) < 1e-6]
        if not plane or not edge_on:
            return []
        board = edge_on[0]
        sight, at = -board.view.at(plane.z), board.at(plane.origin)
        ways = (sight * 1j, sight * -1j)
        path = [at + way * (board.body.reach(way) - (at / way).real + 5) for way in ways]
        return [(board, symbols.cutting_plane(board, path, sight), "A")]

    def _overall(self, boards: dict[Cell, Board]) -> None:
        box = self.scene.box
        for board, side in ((boards[MAIN], NORTH), (boards[RIGHT], EAST), (boards[RIGHT], NORTH)):
            axis = axis_of(board.view.eye.x if side == NORTH else board.view.eye.y)
            low, high = (end.dot(AXES[axis]) for end in (box.low, box.high))
            start, end = (board.foot(board.at(corner), side) for corner in (box.low, box.high))
            link = (
                Link(axis, low, high)
                if placing.is_overall(self.scene, self.placing, axis)
                else None
            )
            span = Span(
                start, end, high - low, "<>" if link else "(<>)", (f"overall {axis}",), link
            )
            dimensions.in_rows(board, side, [span])
