"""The one unit registry. Specs and sizing carry units; geometry is in plain millimetres."""

from functools import cache
from typing import Any, TypeAlias

import pint

Quantity: TypeAlias = pint.Quantity[Any]

registry: pint.UnitRegistry[Any] = pint.UnitRegistry()


@cache
def _unit(name: str) -> pint.Unit:
    return registry.Unit(name)


def Q(value: float, unit: str = "") -> Quantity:
    """A quantity, such as `Q(10, "mm")`."""
    quantity: Quantity = registry.Quantity(value, _unit(unit))
    return quantity


def magnitude(quantity: Quantity | float, unit: str = "") -> float:
    """The plain number of `quantity` in `unit`."""
    if isinstance(quantity, int | float):
        quantity = Q(quantity)
    return float(quantity.m_as(_unit(unit)))


def mm(length: Quantity) -> float:
    """A length for geometry, with the noise of unit conversion rounded off."""
    return round(magnitude(length, "mm"), 6)


GRAVITY = Q(9.81, "m/s^2")
