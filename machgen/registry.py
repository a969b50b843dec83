"""The machines that machgen can build."""

from typing import Any

from machines.machine import Machine
from machines.mill import MILL
from machines.plasma import PLASMA
from machines.router import ROUTER

MACHINES: dict[str, Machine[Any]] = {machine.name: machine for machine in (PLASMA, MILL, ROUTER)}
