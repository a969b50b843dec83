"""Proving that the declared connections touch, and lead from each part to the floor."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from machgen.verify.scene import Arrangement, Scene, arrangement, solids, spoken
from parts_library.assembly import Bolted, Connection, Contact

TOUCH = 0.15  # mm; the widest gap that counts as contact, such as a running clearance


class _Contacts:
    def __init__(self) -> None:
        self._known: dict[Arrangement, bool] = {}

    def touch(self, scene: Scene, one: int, other: int) -> bool:
        pair = [one, other]
        if np.max(scene.low[pair].max(axis=0) - scene.high[pair].min(axis=0)) > TOUCH:
            return False
        a, b = scene.items[one], scene.items[other]
        key = arrangement(a, b)
        if key not in self._known:
            first, second = solids(a, b)
            self._known[key] = first.min_gap(second, 2 * TOUCH) <= TOUCH
        return self._known[key]


def _is_guided(connection: Connection) -> bool:
    return isinstance(connection, Contact) and connection.how == "guided"


def support_faults(rest: Scene, samples: Sequence[Scene]) -> Iterator[str]:
    contacts = _Contacts()
    links: dict[int, set[int]] = defaultdict(set)
    for connection, parts in rest.connections:
        for place, (one, other) in enumerate(pairwise(parts)):
            split_clamp = place > 0 and isinstance(connection, Bolted)
            if other in links[one] or contacts.touch(rest, one, other):
                links[one].add(other)
                links[other].add(one)
            elif not split_clamp and not _is_guided(connection):
                a, b = rest.items[one], rest.items[other]
                yield f"{a.label} near {a.box.centre} does not touch {b.label}, which it is to join"
    yield from _off_their_guides(rest, samples, contacts)

    held = {index for index, low in enumerate(rest.low) if low[2] <= TOUCH}
    front = list(held)
    while front:
        fresh = links[front.pop()] - held
        held |= fresh
        front += fresh
    for index, item in enumerate(rest.items):
        if index not in held:
            yield f"{item.label} near {item.box.centre} is held by nothing"
        elif rest.low[index, 2] < -TOUCH:
            yield f"{item.label} near {item.box.centre} reaches below the floor"


def _off_their_guides(rest: Scene, samples: Sequence[Scene], contacts: _Contacts) -> Iterator[str]:
    """A guided part touches one of its guides in each pose: a rail may be butted from pieces."""
    guides: dict[int, list[int]] = defaultdict(list)
    for connection, parts in rest.connections:
        if _is_guided(connection):
            guides[parts[0]].append(parts[1])
    for runner, tracks in guides.items():
        for scene in (rest, *samples):
            if not any(contacts.touch(scene, runner, track) for track in tracks):
                a, b = rest.items[runner], rest.items[tracks[0]]
                yield f"{a.label} is off its guide {b.label} {spoken(scene.pose)}"
                break
