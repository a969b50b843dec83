"""Proving that the declared connections touch, and lead from each part to the floor."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise

from machgen.verify.scene import Arrangement, Scene, arrangement, solids
from parts_library.assembly import Bolted

TOUCH = 0.15  # mm; the widest gap that counts as contact, such as a running clearance


def support_faults(scene: Scene) -> Iterator[str]:
    known: dict[Arrangement, bool] = {}

    def touches(one: int, other: int) -> bool:
        a, b = scene.items[one], scene.items[other]
        key = arrangement(a, b)
        if key not in known:
            first, second = solids(a, b)
            known[key] = first.min_gap(second, 2 * TOUCH) <= TOUCH
        return known[key]

    links: dict[int, set[int]] = defaultdict(set)
    for connection, parts in scene.connections:
        for place, (one, other) in enumerate(pairwise(parts)):
            if other in links[one] or touches(one, other):
                links[one].add(other)
                links[other].add(one)
            elif place == 0 or not isinstance(connection, Bolted):  # a split clamp has a gap
                a, b = scene.items[one], scene.items[other]
                yield f"{a.label} near {a.box.centre} does not touch {b.label}, which it is to join"

    held = {index for index, low in enumerate(scene.low) if low[2] <= TOUCH}
    front = list(held)
    while front:
        fresh = links[front.pop()] - held
        held |= fresh
        front += fresh
    for index, item in enumerate(scene.items):
        if index not in held:
            yield f"{item.label} near {item.box.centre} is held by nothing"
        elif scene.low[index, 2] < -TOUCH:
            yield f"{item.label} near {item.box.centre} reaches below the floor"
