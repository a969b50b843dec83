"""Sizing one axis of the mill: its duty, its screw drive and its guides."""

from collections.abc import Callable
from dataclasses import dataclass

from machines.mill.size_cut import Cut
from machines.screw_axis import ScrewDrive
from machines.screw_axis.servo import LIGHTER, Duty, size_servo_drive
from machines.screw_axis.ways import Ways, least_pitch, least_spacing, wall_thickness
from machines.spec import Spec, roomy
from parts_library.catalogue import FLANGE_GUIDES
from parts_library.catalogue.axis_rows import FlangeGuide
from parts_library.units import GRAVITY, Q, Quantity
from sizing import bearings, feed_drives, guides, loads, stiffness
from sizing.calculation import Calculation

WARMING = Q(10, "K")


@dataclass(frozen=True)
class Stance:
    """Where an axis's blocks stand unless the spec says, and what else loads them.

    `side_force` acts over the rails' spacing by `arm_across`, and over the pitch by `arm_along`.
    """

    spacing: float
    pitch: float
    force_arm: Quantity
    carriage: Callable[[FlangeGuide, float], float]  # its length, for a guide and a pitch
    side_force: Quantity
    arm_across: Quantity
    arm_along: Quantity
    between: float = 0.0  # what must fit between the walls besides the drive


def size_axis(
    calc: Calculation, spec: Spec, name: str, cut: Cut, mass: Quantity, stance: Stance
) -> Ways:
    """`name` is x, y or z."""
    duty = _duty(calc, spec, name, cut, mass)
    drive = size_servo_drive(calc, spec, duty)

    def with_guide(calc: Calculation, guide: FlangeGuide) -> Ways:
        ways = _ways(calc, spec, duty, stance, drive, guide)
        _check_blocks(calc, spec, duty, stance, ways, cut)
        return ways

    ways = calc.select(f"{duty.axis}.guide", FLANGE_GUIDES.values(), with_guide)
    calc.derive(
        f"{duty.axis}.thermal_mismatch", "mm", stiffness.thermal_mismatch,
        Q(ways.rail_length, "mm"), WARMING,
    )  # fmt: skip
    return ways


def _duty(calc: Calculation, spec: Spec, name: str, cut: Cut, mass: Quantity) -> Duty:
    axis, upright = f"{name}_axis", name == "z"
    travel, acceleration = spec[f"work_area.{name}"], spec["acceleration"]
    ramp = calc.derive(
        f"{axis}.ramp_time", "s", feed_drives.ramp_time, spec["rapid_rate"], acceleration, travel
    )
    cruise = calc.derive(
        f"{axis}.cruise_time", "s", feed_drives.cruise_time, travel, acceleration, ramp
    )
    speed = calc.derive(f"{axis}.mean_speed", "m/min", feed_drives.mean_speed, travel, ramp, cruise)
    friction = calc.derive(
        f"{axis}.friction_force", "N", guides.friction_force, spec["guide.friction"],
        cut.force if upright else mass * GRAVITY, spec["guide.seal_drag"],
    )  # fmt: skip
    steady = calc.derive(
        f"{axis}.steady_force", "N", feed_drives.steady_force,
        cut.passive_force if upright else cut.feed_force, friction, mass * int(upright),
    )  # fmt: skip
    return Duty(axis, travel, mass, steady, ramp, cruise, speed, upright, belted=name == "y")


def _ways(
    calc: Calculation, spec: Spec, duty: Duty, stance: Stance, drive: ScrewDrive, guide: FlangeGuide
) -> Ways:
    axis = duty.axis
    calc.check(
        f"{axis}.guide_size", drive.screw.diameter - 3, guide.size, "",
        "the guide is about as large as the screw", "pin a smaller screw",
    )  # fmt: skip
    least = max(least_spacing(guide, drive), stance.between + wall_thickness(guide))
    spacing = roomy(calc, spec, f"{axis}.rail_spacing", stance.spacing, least)
    pitch = roomy(calc, spec, f"{axis}.block_pitch", stance.pitch, least_pitch(guide))
    travel = spec.mm(f"work_area.{axis[0]}")
    return Ways(travel, stance.carriage(guide, pitch), spacing, pitch, guide, drive)


def _check_blocks(
    calc: Calculation, spec: Spec, duty: Duty, stance: Stance, ways: Ways, cut: Cut
) -> None:
    axis, guide, pitch = duty.axis, ways.guide, Q(ways.pitch, "mm")
    force = cut.passive_force if duty.upright else cut.force
    arms = (stance.force_arm, spec[f"{axis}.mass_arm"], pitch)
    operands = (duty.mass, spec["acceleration"], force, *arms)
    if duty.upright:
        most = calc.derive(f"{axis}.guide_max_load", "N", guides.upright_max_load, *operands)
        least = calc.derive(f"{axis}.guide_min_load", "N", guides.upright_min_load, *operands)
    else:
        most = calc.derive(f"{axis}.guide_max_load", "N", guides.level_max_load, *operands)
        least = calc.derive(f"{axis}.guide_min_load", "N", guides.level_min_load, duty.mass, most)
    mean = calc.derive(f"{axis}.guide_mean_load", "N", guides.mean_load, least, most)
    calc.derive(
        f"{axis}.guide_deflection", "um", guides.deflection, most, Q(guide.stiffness, "N/um")
    )
    side = calc.derive(
        f"{axis}.guide_side_load", "N", guides.moment_load, stance.side_force, stance.arm_across,
        Q(ways.spacing, "mm"), stance.arm_along, pitch,
    )  # fmt: skip

    rating, static = Q(guide.dynamic_rating, "kN"), Q(guide.static_rating, "kN")
    calc.derive(f"{axis}.guide_static_safety", "", bearings.static_safety, static, most)
    safety = calc.derive(
        f"{axis}.guide_combined_safety", "", bearings.static_safety, static, most + side
    )
    calc.check(
        f"{axis}.guide_static_safety", spec["guide.min_static_safety"], safety, "",
        "static safety of a block, with its side load", LIGHTER,
    )  # fmt: skip
    preload = calc.derive(f"{axis}.guide_preload", "N", guides.preload, rating)
    combined = calc.derive(f"{axis}.guide_combined_load", "N", loads.total, mean + side, preload)
    for name, load in (("guide", mean), ("guide_combined", combined)):
        distance = calc.derive(
            f"{axis}.{name}_distance", "km", guides.life_distance, rating, 1,
            spec["guide.load_factor"], load,
        )  # fmt: skip
        life = calc.derive(
            f"{axis}.{name}_life", "hour", guides.life_hours, distance, duty.mean_speed
        )
    calc.check(
        f"{axis}.guide_life", spec["service_life"], life, "hour",
        "life of a block, with its side load and preload",
        f"raise {axis}.block_pitch, or {LIGHTER}",
    )  # fmt: skip
