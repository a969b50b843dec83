"""Proving that the exact solids are the parts that were verified as meshes."""

from collections.abc import Iterator

from parts_library.assembly import Component, Model
from parts_library.meshes import manifold
from parts_library.solids import solid

TOLERANCE = 0.02  # facets take up to 1.2 % from a small cylinder


def solid_faults(model: Model) -> Iterator[str]:
    """A made part's volume is held against its description too, as its mass comes from that."""
    for item in model.root.quantities():
        if not isinstance(item, Component):
            continue
        shape, label = solid(item.part), f"{item.number} {item.name}"
        if not shape.isValid():
            yield f"{label} is not a valid solid"
        volumes = {"mesh": manifold(item.part).volume()}
        if item.part.is_made:
            volumes["description"] = item.part.volume
        exact = shape.Volume()
        for name, volume in volumes.items():
            if abs(volume - exact) > TOLERANCE * exact:
                yield f"{label} holds {exact:.0f} mm³ as a solid, and {volume:.0f} by its {name}"
