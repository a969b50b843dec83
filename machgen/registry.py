"""The machines that machgen can build."""

from typing import Any

from machines.machine import Machine
from machines.plasma import PLASMA

MACHINES: dict[str, Machine[Any]] = {machine.name: machine for machine in (PLASMA,)}
