"""The tools that machines carry."""

from parts_library.geometry import Revolution
from parts_library.materials import MIXED, Colour
from parts_library.parts import Bought

TORCH_DIAMETER = 35.0
COPPER: Colour = (0.72, 0.42, 0.27)


def plasma_torch() -> Bought:
    """The tip is at the origin and the barrel runs up +Z."""
    r = TORCH_DIAMETER / 2
    nose = ((0, 0), (5, 0), (7, 8), (11, 14), (14, 32), (14, 62), (r, 66))
    return Bought(
        name="plasma torch", material=MIXED, colour=COPPER, listed_mass=1.0,
        designation="Hypertherm Duramax 180° full-length machine torch, barrel Ø35",
        shape=(Revolution((*nose, (r, 370), (11, 378), (11, 390), (0, 390))),),
        source="reference design (Topić 2020)", assumed="length; nose; mass",
    )  # fmt: skip
