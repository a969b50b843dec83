"""Sizing the control: step pulses, motor supplies and the mains."""

from collections.abc import Callable

from machines.gantry.portal_design import PortalDrives
from machines.router.design import Electrics
from machines.router.spec import BREAKERS, DRIVERS, SUPPLIES
from machines.spec import Spec
from parts_library.catalogue.axis_rows import ClosedLoopStepper, Electric, Spindle
from parts_library.units import Q, Quantity, magnitude
from sizing import feed_drives, lead_screws, mains, steppers
from sizing.calculation import Calculation

EFFICIENCY = 0.85  # assumed, for supplies and inverter


def size_electrics(
    calc: Calculation, spec: Spec, drives: PortalDrives, spindle: Spindle, feed: Quantity
) -> Electrics:
    motors = [
        d.motor for d in (drives.x, drives.y, drives.z) if isinstance(d.motor, ClosedLoopStepper)
    ]
    _report_pulses(calc, spec, Q(drives.y.screw.lead, "mm"), motors[1].pulses, feed)
    current = Q(max(motor.current for motor in motors), "A")

    def carrying(
        id: str, needed: Quantity, cure: str
    ) -> Callable[[Calculation, Electric], Electric]:
        def with_row(calc: Calculation, row: Electric) -> Electric:
            calc.check(id, needed, Q(row.current, "A"), "A", "rated current", cure)
            return row

        return with_row

    smaller = "pin smaller motors"
    driver = calc.select(
        "electrical.driver", DRIVERS, carrying("electrical.driver", current, smaller)
    )
    supply = calc.select(
        "electrical.motor_supply", SUPPLIES, carrying("electrical.motor_supply", current, smaller)
    )
    slots, voltage = (
        round(magnitude(spec["electrical.drive_slots"])),
        spec["electrical.mains_voltage"],
    )
    each = calc.derive("electrical.motor_power", "W", mains.power, Q(supply.voltage, "V"), current)
    total = calc.derive(
        "electrical.total_power", "W", mains.total_power, slots, each, Q(spindle.power, "kW"),
        spec["electrical.aux_power"],
    )  # fmt: skip
    calc.derive("electrical.mains_current", "A", mains.current, total, voltage, 1)
    drawn = calc.derive("electrical.drawn_current", "A", mains.current, total, voltage, EFFICIENCY)
    fewer = "lower electrical.drive_slots"
    breaker = calc.select(
        "electrical.breaker", BREAKERS, carrying("electrical.breaker", drawn, fewer)
    )
    return Electrics(driver, supply, breaker, slots)


def _report_pulses(
    calc: Calculation, spec: Spec, lead: Quantity, pulses: int, feed: Quantity
) -> None:
    """For the y axis; each axis has its own check of the pulse rate."""
    rapid = spec["rapid_rate"]
    speed = calc.derive("screw.rapid_speed", "rpm", lead_screws.speed, rapid, lead)
    calc.derive("screw.feed_speed", "rpm", lead_screws.speed, feed, lead)
    calc.derive("control.resolution", "mm", lead_screws.step_travel, lead, Q(pulses))
    calc.derive(
        "control.ramp_time", "s", feed_drives.ramp_time, rapid, spec["acceleration"],
        spec["work_area.y"],
    )  # fmt: skip
    calc.derive("control.pulse_rate", "kHz", steppers.pulse_rate, speed, pulses)
    most = calc.derive(
        "control.max_pulses_per_rev",
        "",
        steppers.most_pulses,
        spec["control.max_pulse_rate"],
        speed,
    )
    calc.derive("control.finest_resolution", "mm", lead_screws.step_travel, lead, most)
