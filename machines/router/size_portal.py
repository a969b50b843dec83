"""Sizing the portal: its guides, and the plates and beams that keep the cutter in place."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, partial
from itertools import product
from typing import TypeVar

from machines.gantry.portal_design import CROSS_TOP, FOOT_REACH, LOWER_RAIL, Portal, beam_length
from machines.router.size_cut import LIGHTER, Cut
from machines.router.spec import BEAMS, CROSS_PLATES, RAM_PLATES
from machines.screw_axis.tracks import TRACK_HEIGHT, TRACKS
from machines.spec import Spec
from machines.spindle_mount import clamp_width
from machines.z_column.ram import TOOL_DROP, Ram, edge_drop
from parts_library.catalogue.axis_rows import PlateSize, SupportedRail
from parts_library.catalogue.rows import Beam, Guide, Row
from parts_library.errors import InputError
from parts_library.materials import AL6061
from parts_library.units import Q, Quantity, magnitude, mm
from sizing import beams, bearings, guides, loads, stiffness
from sizing.calculation import Calculation

R = TypeVar("R", bound=Row)

# Design choices.
TOOL_DEFLECTION, LEAST_FREQUENCY, LIFE_YEARS, PEAK_SAFETY = Q(0.25, "mm"), Q(20, "Hz"), 10, 1.3
OPEN_BUSHING = 0.5  # assumed: the share of its rating that is left when it is pulled off its rod
LOW_ARM = 100.0  # the longest bracket.arm that needs no higher portal
MASS_ARMS = {"x_axis": 110.0, "y_axis": 120.0, "z_axis": 60.0}  # assumed, from the blocks


@dataclass(frozen=True)
class Levers:
    """The cut acts along Y at the tip, with the ram down and the slide at mid-travel."""

    force: Quantity
    drop: Quantity  # of the tip below the lower x rail
    block_pitch: Quantity
    rail_pitch: Quantity
    offset: Quantity
    modulus: Quantity
    upper: Quantity  # the forces on the beams
    lower: Quantity


def size_portal(
    calc: Calculation, spec: Spec, cut: Cut, moving: Mapping[str, Quantity], mean_speed: Quantity
) -> Portal:
    """`moving` gives each axis all the mass that it moves."""
    levers = _levers(calc, spec, cut.force)
    chosen = _size_guides(calc, spec, levers, moving, mean_speed)
    ram_plate, cross, beam = _size_members(calc, spec, cut, levers, moving["z_axis"])
    pitch = spec.mm("gantry.rail_pitch")
    ram = Ram(
        spec.mm("work_area.z"), spec.mm("ram.block_pitch"), spec.mm("ram.block_offset"),
        pitch + CROSS_TOP, ram_plate, chosen["z_axis"], cut.spindle,
    )  # fmt: skip
    travel = spec.mm("work_area.x")
    # A y nut that the spec lifts must still pass under the x motor.
    level = LOWER_RAIL + max(0, math.ceil(spec.values.get("bracket.arm", 0) - LOW_ARM))
    return Portal(travel, level, pitch, beam, cross, chosen["x_axis"], chosen["y_axis"], ram)


def _levers(calc: Calculation, spec: Spec, force: Quantity) -> Levers:
    names = ("ram.block_pitch", "gantry.rail_pitch", "ram.block_offset")
    blocks, rails, offset = (spec[name] for name in names)
    if not 0 < mm(blocks - offset) < mm(rails):
        raise InputError(
            f"ram.block_pitch: {mm(blocks):g} mm puts the upper z blocks outside the x rails; give "
            f"more than ram.block_offset, {mm(offset):g} mm, and under {mm(offset + rails):g} mm"
        )
    length = spec.mm("work_area.z") + edge_drop(spec.mm("ram.block_offset")) + TOOL_DROP
    drop = calc.state("ram.tool_drop", Q(length, "mm"), "mm", "below the lower x rail", "layout")
    upper = calc.derive("gantry.upper_beam_force", "N", stiffness.far_reaction, force, drop, rails)
    lower = calc.derive("gantry.lower_beam_force", "N", stiffness.near_reaction, force, drop, rails)
    return Levers(force, drop, blocks, rails, offset, spec["aluminium.modulus"], upper, lower)


def _size_guides(
    calc: Calculation, spec: Spec, v: Levers, moving: Mapping[str, Quantity], speed: Quantity
) -> dict[str, Guide]:
    """All axes are sized for the most heavily loaded block; `guide.*` is for the weakest guide."""
    on_ram = calc.derive(
        "ram.lower_block_force", "N", stiffness.near_reaction, v.force, v.drop - v.offset,
        v.block_pitch,
    )  # fmt: skip
    load = calc.derive("guide.block_load", "N", guides.row_load, v.lower, on_ram)
    stances = {
        "x_axis": (v.drop + v.rail_pitch / 2, v.rail_pitch),
        "y_axis": (v.drop - Q(LOWER_RAIL - TRACK_HEIGHT, "mm"), Q(2 * FOOT_REACH - 62, "mm")),
        "z_axis": (v.drop - v.offset + v.block_pitch / 2, v.block_pitch),
    }

    def with_guide(axis: str, peak: Quantity, calc: Calculation, guide: Guide) -> Guide:
        safety, years = _rate_guide(calc, spec, f"{axis}.guide_", guide, load, speed)
        calc.check(
            f"{axis}.guide_static_safety", spec["guide.min_static_safety"], safety, "",
            "static safety of a block under the cut", LIGHTER,
        )  # fmt: skip
        calc.check(
            f"{axis}.guide_life", Q(LIFE_YEARS, "year"), years, "year", "life of a block",
            f"lower duty.hours_per_week, or {LIGHTER}",
        )  # fmt: skip
        pulled = isinstance(guide, SupportedRail) and axis != "y_axis"  # y's carry the weight
        rating = Q(guide.static_rating * (OPEN_BUSHING if pulled else 1), "kN")
        calc.check(
            f"{axis}.guide_peak_load", PEAK_SAFETY * peak, rating, "N",
            "1.3 times cut, weight and inertia at once", f"lower acceleration, or {LIGHTER}",
        )  # fmt: skip
        return guide

    chosen = {}
    for axis, (arm, pitch) in stances.items():
        peak = calc.derive(
            f"{axis}.guide_peak_load", "N", guides.peak_load, moving[axis], spec["acceleration"],
            v.force, arm, Q(MASS_ARMS[axis], "mm"), pitch,
        )  # fmt: skip
        chosen[axis] = calc.select(f"{axis}.guide", TRACKS, partial(with_guide, axis, peak))
    weakest = min(chosen.values(), key=lambda guide: guide.dynamic_rating)
    _rate_guide(calc, spec, "guide.", weakest, load, speed)
    if isinstance(weakest, SupportedRail):
        tolerances = Q(weakest.rod_tolerance, "mm"), Q(weakest.bore_tolerance, "mm")
        calc.derive("guide.max_play", "mm", loads.total, *tolerances)
    return chosen


def _rate_guide(
    calc: Calculation, spec: Spec, prefix: str, guide: Guide, load: Quantity, speed: Quantity
) -> tuple[Quantity, Quantity]:
    """Its static safety, and its life in years."""
    derating = 1.0
    for cause in ("hardness", "temperature", "contact"):
        derating *= magnitude(spec[f"guide.{cause}_factor"])
    safety = calc.derive(
        f"{prefix}static_safety", "", bearings.static_safety, Q(guide.static_rating, "kN"), load
    )
    distance = calc.derive(
        f"{prefix}life_distance", "km", guides.life_distance, Q(guide.dynamic_rating, "kN"),
        derating, spec["guide.load_factor"], load,
    )  # fmt: skip
    hours = calc.derive(f"{prefix}life_hours", "hour", guides.life_hours, distance, speed)
    return safety, calc.derive(
        f"{prefix}life_years", "year", guides.life_years, hours, spec["duty.hours_per_week"]
    )


def _ram_share(calc: Calculation, v: Levers, plate: PlateSize) -> Quantity:
    sizes = Q(plate.width, "mm"), Q(plate.thickness, "mm")
    moment = calc.derive("ram.second_moment", "mm^4", stiffness.plate_moment, *sizes)
    return calc.derive(
        "ram.deflection", "mm", beams.overhang_sag, v.force, v.drop - v.offset, v.block_pitch,
        v.modulus, moment,
    )  # fmt: skip


def _cross_share(calc: Calculation, v: Levers, plate: PlateSize) -> Quantity:
    sizes = Q(plate.width, "mm"), Q(plate.thickness, "mm")
    moment = calc.derive("cross_slide.second_moment", "mm^4", stiffness.plate_moment, *sizes)
    return calc.derive(
        "cross_slide.deflection", "mm", stiffness.cross_plate_deflection, v.force, v.drop,
        v.block_pitch, v.rail_pitch, v.offset, v.modulus, moment,
    )  # fmt: skip


def _beam_share(calc: Calculation, v: Levers, beam: Beam, length: float) -> Quantity:
    return calc.derive(
        "gantry.deflection", "mm", stiffness.twin_beam_deflection, v.upper, v.lower,
        Q(length, "mm"), v.drop, v.rail_pitch, v.modulus, Q(beam.second_moment, "cm^4"),
    )  # fmt: skip


def _size_members(
    calc: Calculation, spec: Spec, cut: Cut, v: Levers, ram_mass: Quantity
) -> tuple[PlateSize, PlateSize, Beam]:
    """The three share one limit: the lightest set that keeps it, or else the stiffest."""
    travel, clamp = spec.mm("work_area.x"), clamp_width(cut.spindle)
    ringing = v.force / (ram_mass * (2 * math.pi * LEAST_FREQUENCY) ** 2)
    limit = min(mm(TOOL_DEFLECTION), mm(ringing))

    def allowed(slot: str, rows: Sequence[R]) -> list[R]:
        return [row for row in rows if calc.pins.get(slot, row) == row]

    @cache
    def share(function: Callable[..., Quantity], *member: object) -> float:
        return mm(function(Calculation(), v, *member))

    def rank(members: tuple[PlateSize, PlateSize, Beam]) -> tuple[bool, float, float]:
        ram, cross, beam = members
        length = beam_length(travel, cross)
        total = (
            share(_ram_share, ram) + share(_cross_share, cross) + share(_beam_share, beam, length)
        )
        plates = sum(p.width * p.thickness * n for p, n in ((ram, mm(v.drop) + 200), (cross, 240)))
        mass = plates * AL6061.density * 1e-9 + 2 * beam.mass * length / 1000
        return not clamp <= ram.width <= cross.width, max(total, limit), mass

    slots = "ram.plate", "cross_slide.plate", "gantry.profile"
    sets = product(
        allowed(slots[0], RAM_PLATES), allowed(slots[1], CROSS_PLATES), allowed(slots[2], BEAMS)
    )
    ram, cross, beam = min(sets, key=rank)

    def with_ram(calc: Calculation, plate: PlateSize) -> Quantity:
        calc.check(
            "ram.width", Q(clamp, "mm"), Q(plate.width, "mm"), "mm", "room for the spindle's clamp",
            "pin a smaller spindle",
        )  # fmt: skip
        return _ram_share(calc, v, plate)

    def with_cross(calc: Calculation, plate: PlateSize) -> Quantity:
        calc.check(
            "cross_slide.width", Q(ram.width, "mm"), Q(plate.width, "mm"), "mm",
            "room for the ram's blocks", "pin a narrower ram.plate",
        )  # fmt: skip
        return _cross_share(calc, v, plate)

    def with_beam(calc: Calculation, row: Beam) -> Quantity:
        return _beam_share(calc, v, row, beam_length(travel, cross))

    total = calc.derive(
        "cutter.total_deflection", "mm", stiffness.tool_deflection,
        calc.select(slots[0], [ram], with_ram), calc.select(slots[1], [cross], with_cross),
        calc.select(slots[2], [beam], with_beam),
    )  # fmt: skip
    cure = "remove the pins on plates and beams, lower work_area.z, or raise gantry.rail_pitch"
    calc.check("cutter.deflection", total, TOOL_DEFLECTION, "mm", "movement of the cutter", cure)
    frequency = calc.derive(
        "ram.natural_frequency", "Hz", stiffness.natural_frequency, v.force, total, ram_mass
    )
    calc.check("ram.natural_frequency", LEAST_FREQUENCY, frequency, "Hz", "the ram's sway", cure)
    return ram, cross, beam
