"""The one unit registry. Specs and sizing carry units; geometry is in plain millimetres."""

from typing import Any, TypeAlias

import pint

Quantity: TypeAlias = pint.Quantity[Any]

registry: pint.UnitRegistry[Any] = pint.UnitRegistry()


def Q(value: float, unit: str = "") -> Quantity:
    """A quantity, such as `Q(10, "mm")`."""
    quantity: Quantity = registry.Quantity(value, unit)
    return quantity


def magnitude(quantity: Quantity | float, unit: str = "") -> float:
    """The plain number of `quantity` in `unit`."""
    if isinstance(quantity, int | float):
        quantity = Q(quantity)
    return float(quantity.m_as(unit))


def mm(length: Quantity) -> float:
    """A length for geometry, with the noise of unit conversion rounded off."""
    return round(magnitude(length, "mm"), 6)


GRAVITY = Q(9.81, "m/s^2")
