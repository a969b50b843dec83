"""Sizing the table under the sheet and the water."""

import math
from dataclasses import replace
from functools import partial

from machines.plasma.design import Axes, Table, frame_ends, support_count, table_frame
from machines.plasma.spec import FRAME_TUBES
from machines.plasma.water_table import PAN_MARGIN
from machines.spec import Spec
from parts_library.catalogue import TEES
from parts_library.catalogue.rows import Tee, Tube
from parts_library.materials import S235JR, STAINLESS
from parts_library.units import Q, Quantity, magnitude
from sizing import beams, loads
from sizing.calculation import Calculation

WIDEST_BAY, NARROWEST_BAY = 500.0, 250.0
WIDEST_LEGS, NARROWEST_LEGS = 1700.0, 500.0


def live_load(calc: Calculation, spec: Spec) -> Quantity:
    length, width, stated = spec["work_area.x"], spec["work_area.y"], spec["table.load"]
    force = calc.derive("table.load_force", "N", loads.weight, stated)
    area = calc.derive("table.area", "mm^2", loads.area, length, width)
    calc.derive("table.pressure", "MPa", loads.pressure, force, area)
    sheet = calc.derive(
        "table.sheet_mass", "kg", loads.slab_mass, spec["sheet.density"], length, width,
        spec["sheet.thickness"],
    )  # fmt: skip
    margin = Q(2 * PAN_MARGIN, "mm")
    water = calc.derive(
        "table.water_mass", "kg", loads.slab_mass, loads.WATER, length + margin, width + margin,
        spec["table.water_depth"],
    )  # fmt: skip
    if sheet + water > stated:
        calc.warnings.append(
            f"the sheet and the water weigh {magnitude(sheet + water, 'kg'):.0f} kg, more than "
            f"table.load ({magnitude(stated, 'kg'):g} kg); the table is sized for them"
        )
    return calc.derive("table.live_load", "N", loads.live_load, stated, sheet, water)


def size_table(calc: Calculation, spec: Spec, axes: Axes, load: Quantity) -> Table:
    """The tube that gives the lightest frame, once bays and legs are added to keep the limit."""
    limit = spec["table.max_deflection"]

    def with_support(calc: Calculation, support: Tee) -> Table:
        tables = {tube: _stiffened(axes, tube, support, load, limit) for tube in FRAME_TUBES}
        order = sorted(tables, key=lambda tube: _frame_mass(axes, tables[tube], spec))
        return calc.select("frame.tube", order, partial(with_tube, tables))

    def with_tube(tables: dict[Tube, Table], calc: Calculation, tube: Tube) -> Table:
        table = tables[tube]
        how = "the fewest that keep the deflection"
        calc.state("table.bays", table.bays, "", how, "search")
        calc.state("table.leg_pairs", table.leg_pairs, "", how, "search")
        sag = calc.derive(
            "table.deflection", "mm", beams.stacked_sag, *_sags(calc, axes, table, load)
        )
        calc.check(
            "table.deflection", sag, limit, "mm", "sag under the live load",
            "raise table.max_deflection, or lower table.load or sheet.thickness",
        )  # fmt: skip
        return table

    return calc.select("table.support", TEES.values(), with_support)


def _leg_run(axes: Axes, tube: Tube) -> float:
    start, end = frame_ends(axes, tube)
    return end - start - tube.width


def _sags(
    calc: Calculation, axes: Axes, table: Table, load: Quantity
) -> tuple[Quantity, Quantity, Quantity]:
    travel, tube, steel = axes.travel, table.tube, Q(S235JR.modulus, "MPa")
    cross = calc.derive(
        "table.cross_tube_deflection", "mm", beams.spread_load_sag, load / table.bays,
        Q(travel.y + 2 * axes.track.outer_u - tube.width, "mm"), steel,
        Q(tube.second_moment, "cm^4"),
    )  # fmt: skip
    spacing = _leg_run(axes, tube) / (table.leg_pairs - 1)
    side = calc.derive(
        "table.side_deflection", "mm", beams.spread_load_sag, load * spacing / (2 * travel.x),
        Q(spacing, "mm"), steel, Q(tube.second_moment + axes.track.channel.second_moment, "cm^4"),
    )  # fmt: skip
    support = calc.derive(
        "table.support_deflection", "mm", beams.continuous_sag,
        load / (table.bays * (support_count(travel.y) - 1)), Q(travel.x / table.bays, "mm"),
        Q(STAINLESS.modulus, "MPa"), Q(table.support.second_moment, "cm^4"),
    )  # fmt: skip
    return cross, side, support


def _stiffened(axes: Axes, tube: Tube, support: Tee, load: Quantity, limit: Quantity) -> Table:
    """Add a pair of legs while the sides sag most, else a bay, until it is stiff or full."""
    length, run = axes.travel.x, _leg_run(axes, tube)
    table = Table(tube, support, math.ceil(length / WIDEST_BAY), math.ceil(run / WIDEST_LEGS) + 1)
    while True:
        cross, side, tee = _sags(Calculation(), axes, table, load)
        if cross + side + tee <= limit:
            return table
        room_for_bay = length / (table.bays + 1) >= NARROWEST_BAY
        if run / table.leg_pairs >= NARROWEST_LEGS and (side > max(cross, tee) or not room_for_bay):
            table = replace(table, leg_pairs=table.leg_pairs + 1)
        elif room_for_bay:
            table = replace(table, bays=table.bays + 1)
        else:
            return table


def _frame_mass(axes: Axes, table: Table, spec: Spec) -> float:
    """Of the tubes alone, to rank the candidates."""
    frame = table_frame(axes, table, spec.mm("table.height"))
    sides, width = 2 * (frame.x[1] - frame.x[0]), frame.y[1] - frame.y[0] - 2 * table.tube.width
    top = (sides + len(frame.cross_tubes) * width) * table.tube.mass
    return top + 2 * table.leg_pairs * (frame.top - table.tube.height) * frame.leg_tube.mass
