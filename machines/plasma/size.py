"""The plasma table's sizing chain: drives first, as they set the size of the table."""

from collections.abc import Mapping
from dataclasses import replace

from machines.gantry import Gantry, select_beam, size_guides
from machines.gantry.design import least_column_height, least_overhang
from machines.plasma.design import Axes, Plasma, Track
from machines.plasma.floating_head import TORCH_REACH
from machines.plasma.size_table import live_load, size_table
from machines.rack_drive import size_rack_drive
from machines.spec import Spec
from machines.z_column import size_z_column
from parts_library.catalogue import CHANNELS
from parts_library.catalogue.rows import Channel
from parts_library.geometry import Vec
from parts_library.units import Quantity, magnitude
from sizing.calculation import Calculation


def size(calc: Calculation, spec: Spec, masses: Mapping[str, Quantity]) -> Plasma:
    travel = Vec(*(spec.mm(f"work_area.{axis}") for axis in "xyz"))
    x_mass, y_mass, z_mass = (masses[f"{axis}_axis.moving_mass"] for axis in "xyz")
    load = live_load(calc, spec)
    drive = size_rack_drive(calc, spec, {"x_axis": x_mass, "y_axis": y_mass})
    x_guide, y_guide = size_guides(calc, spec, x_mass, y_mass)
    column = size_z_column(calc, spec, travel.z, z_mass, TORCH_REACH, drive.steps)
    y_reducer = drive.reducers["y_axis"]

    def with_channel(calc: Calculation, channel: Channel) -> Plasma:
        track = Track(channel, x_guide, drive.rack)
        lack = least_overhang(y_guide, y_reducer) - track.outer_u
        track = replace(track, spread=max(0.0, lack))
        span = travel.y + 2 * track.outer_u
        beam = select_beam(calc, span, y_mass, y_guide, drive.rack)
        short = max(0.0, least_column_height(beam, drive.rack, y_reducer) - column.height)
        gantry = Gantry(
            travel=travel.y, span=span, rail_inset=track.outer_u - track.rail_u,
            rail_drop=track.beam_level - track.top, rack_drop=track.beam_level - track.pitch_line,
            beam=beam, x_guide=x_guide, y_guide=y_guide, rack=drive.rack,
            x_reducer=drive.reducers["x_axis"], y_reducer=y_reducer,
            column=replace(column, stroke=column.stroke + short),
        )  # fmt: skip
        axes = Axes(travel, track, gantry)
        table = size_table(calc, spec, axes, load)
        voltage = magnitude(spec["motor.supply_voltage"], "V")
        return Plasma(axes, table, spec.mm("table.height"), voltage)

    return calc.select("frame.rail_beam", CHANNELS.values(), with_channel)
