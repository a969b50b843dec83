"""What a weldment's views add: where each piece goes, and the symbol of each weld."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import product

import numpy as np

from exporters.drawings import dimensions, prismatic, scenes, symbols
from exporters.drawings.board import Board, Target
from exporters.drawings.dimensions import SOUTH, WEST, Span
from exporters.drawings.ink import Link, dot
from exporters.drawings.lettering import times
from exporters.drawings.positions import SAME
from exporters.drawings.scenes import Scene
from exporters.drawings.sight import Floats
from exporters.drawings.views import AXES, axis_of
from parts_library.assembly import Instance, Weld
from parts_library.geometry import Box, Vec
from parts_library.parts import Bought, Turned


def pieces(scene: Scene) -> list[list[Instance]]:
    """The parts of each child of the weldment."""
    found: dict[int, list[Instance]] = {}
    for instance in scene.everything:
        found.setdefault(instance.path[0], []).append(instance)
    return list(found.values())


def datums(scene: Scene) -> dict[str, float]:
    """The lower faces of the heaviest piece, which a welder lays down first; and the underside."""
    heaviest = max(pieces(scene), key=lambda piece: round(sum(i.part.mass for i in piece), 6))
    low = scenes.box_of(heaviest).low
    return {"x": low.x, "y": low.y, "z": scene.box.low.z}


def coordinates(piece: Sequence[Instance], axis: str) -> list[float]:
    """Those by which the piece may be placed: a round one's axis, or else either outer face."""
    box, way, first = scenes.box_of(piece), AXES[axis], piece[0]
    size = first.part.box.size
    is_round = isinstance(first.part, Turned) or (
        isinstance(first.part, Bought) and size.x == size.y
    )
    if is_round and len(piece) == 1 and abs(first.frame.z.dot(way)) < 1e-6:
        return [box.centre.dot(way)]
    return [box.low.dot(way), box.high.dot(way)]


def places(scene: Scene) -> Iterator[tuple[str, float, list[Instance]]]:
    """One coordinate of each piece on each axis; one that is in use already, if it has such."""
    for axis, datum in datums(scene).items():
        ends = [end.dot(AXES[axis]) for end in (scene.box.low, scene.box.high)]
        used = [datum]
        for piece in pieces(scene):
            own = coordinates(piece, axis)
            known = [v for v in own if any(abs(v - other) < SAME for other in used)]
            outer = [v for v in own if any(abs(v - end) < SAME for end in ends)]
            used.append((known or outer or own)[0])
            yield axis, used[-1], piece


def is_overall(scene: Scene, axis: str) -> bool:
    """Whether the overall size starts at the datum, and so is a working dimension."""
    return abs(datums(scene)[axis] - scene.box.low.dot(AXES[axis])) < SAME


def _owners(scene: Scene, piece: Sequence[Instance]) -> list[int]:
    return [index for index, shown in enumerate(scene.shown) if shown.path[0] == piece[0].path[0]]


def place_pieces(scene: Scene, boards: Sequence[Board]) -> None:
    """Dimension each coordinate once, in the view that shows most of the edges that have it."""
    wanted: dict[tuple[str, float], list[list[Instance]]] = {}
    for axis, value, piece in places(scene):
        key = next((k for k in wanted if k[0] == axis and abs(k[1] - value) < SAME), (axis, value))
        wanted.setdefault(key, []).append(piece)
    zero, rows = datums(scene), dict[tuple[int, complex], list[Span]]()
    for (axis, value), group in wanted.items():
        is_far_end = abs(value - scene.box.high.dot(AXES[axis])) < SAME
        if abs(value - zero[axis]) < SAME or (is_far_end and is_overall(scene, axis)):
            continue
        choices = []
        for index, board in enumerate(boards):
            if axis_of(board.view.eye.z) != axis:
                side = SOUTH if axis_of(board.view.eye.x) == axis else WEST
                seen, end = _edge(scene, board, group, axis, value, side)
                choices.append((seen, (index, side) in rows, -index, side, end))
        *_, index, side, end = max(choices, key=lambda choice: choice[:3])
        board = boards[-index]
        start = board.foot(
            board.at(scene.box.low + AXES[axis] * (zero[axis] - scene.box.low.dot(AXES[axis]))),
            side,
        )
        link = Link(axis, zero[axis], value)
        rows.setdefault((-index, side), []).append(
            Span(start, end, abs(value - zero[axis]), link=link)
        )
    for (index, side), spans in rows.items():
        both_ways = len({span.link.end > span.link.start for span in spans if span.link}) > 1
        place = dimensions.running if both_ways and len(spans) > 2 else dimensions.from_datum
        place(boards[index], side, spans)


def _edge(
    scene: Scene, board: Board, group: Sequence[Sequence[Instance]], axis: str, value: float,
    side: complex,
) -> tuple[int, complex]:  # fmt: skip
    """How many of the pieces show an edge at the coordinate, and where its extension line starts."""
    across = board.view.at(AXES[axis])
    seen, points = 0, []
    for piece in group:
        ends = board.view.edges[0].of(_owners(scene, piece))
        flat = ends[:, :, 0] + 1j * ends[:, :, 1]
        own = coordinates(piece, axis)
        centre = scenes.box_of(piece).centre
        point = board.at(centre + AXES[axis] * (value - centre.dot(AXES[axis])))
        on = flat[(np.abs((flat / across).real - value) < SAME).all(axis=1)].ravel()
        if len(own) == 1:
            seen += 2 * bool(len(flat)) + (abs(piece[0].frame.z.dot(board.view.eye.z)) > 0.9)
        elif len(on):
            seen += 2
            shown = [board.ruler.at(complex(p)) for p in on if board.ruler.shows(p.real)] or [point]
            point = max(shown, key=lambda p: dot(p, side))
        points.append(point)
    return seen, max(points, key=lambda point: dot(point, side))


def kinds(scene: Scene) -> dict[tuple[int, int, Weld], list[Weld]]:
    """Welds of one form between the same two items."""
    found: dict[tuple[int, int, Weld], list[Weld]] = {}
    for joint in scene.assembly.connections:
        if isinstance(joint, Weld):
            first, second = map(scene.item_of, joint.parts)
            found.setdefault((first, second, replace(joint, parts=((), ()))), []).append(joint)
    return found


def _seam(scene: Scene, board: Board, joint: Weld) -> Floats:
    """The visible edges that lie where the two parts meet."""
    boxes = [scene.by_path[path].box for path in joint.parts]
    low = np.max([list(box.low) for box in boxes], axis=0)
    high = np.min([list(box.high) for box in boxes], axis=0)
    corners = (Vec(*corner) for corner in product(*zip(low, high, strict=True)))
    contact = Box.around(corners)
    owners = [index for index, shown in enumerate(scene.shown) if shown.path in joint.parts]
    ends = board.view.edges[0].of(owners)
    world = ends @ np.array(board.view.eye.rows())[:, :3].T
    along = world[:, 1] - world[:, 0]
    along = np.where(np.abs(along) < 1e-9, 1e-9, along)
    bounds = np.array([list(contact.low), list(contact.high)]) + np.array([[-0.3], [0.3]])
    shares = (bounds[:, None] - world[:, 0]) / along
    start, stop = (
        shares.min(axis=0).max(axis=1).clip(0, 1),
        shares.max(axis=0).min(axis=1).clip(0, 1),
    )
    shares = np.column_stack([start, stop])[stop > start, :, None]
    ends = ends[stop > start]
    return np.asarray(ends[:, :1] + (ends[:, 1:] - ends[:, :1]) * shares)


def mark_welds(scene: Scene, boards: Sequence[Board]) -> None:
    """One symbol for each kind, in a view that shows its seam; the last board is the last resort."""
    load = dict.fromkeys(boards, 0)
    for number, ((first, second, form), joints) in enumerate(kinds(scene).items(), start=1):
        seams = {
            b: np.concatenate([_seam(scene, b, joint) for joint in joints[:8]]) for b in boards
        }
        lengths = {board: scenes.shown_length(board, seam) for board, seam in seams.items()}
        board = max(
            boards,
            key=lambda b: (
                min(lengths[b], 2.5),
                b is not boards[-1],
                round(lengths[b] ** 0.3 / (1 + load[b]), 6),
            ),
        )
        load[board] += 1
        if lengths[board] > 0:
            targets = scenes.targets_on(board, seams[board])
        else:
            targets = [Target(board.at(scene.by_path[joints[0].parts[0]].box.centre))]
        tail = f"{times(len(joints))}ITEM {first} TO {second}" + ", CORNER" * (
            form.form == "corner"
        )
        board.lead(targets, symbols.weld(form, tail, f"weld {number}"))


def mark_faces(scene: Scene, boards: Sequence[Board]) -> None:
    """The functional faces of the pieces, which hold after welding."""
    for number, item in enumerate(scene.items, start=1):
        own = [i for i in scene.everything if i.component is item]
        for face in own[0].part.faces if own else ():
            after = replace(face, purpose=f"{face.purpose}, after welding")
            prismatic.mark_face(
                boards, own[0].part, own[0].frame, after, f"item {number}", len(own)
            )
