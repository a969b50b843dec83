"""Catalogue tables, each keyed by designation and in the order that selection tries its rows."""

import csv
from importlib.resources import files
from typing import TypeVar, get_type_hints

from parts_library.catalogue import axis_rows, rows

R = TypeVar("R", bound=rows.Row)


def _table(name: str, row_type: type[R]) -> dict[str, R]:
    types = get_type_hints(row_type)
    text = (files(__name__) / "tables" / f"{name}.csv").read_text(encoding="utf-8")
    header, *lines = csv.reader(text.splitlines())
    columns = [title.partition(" [")[0] for title in header]
    found = [
        row_type(**{key: types[key](cell) for key, cell in zip(columns, line, strict=True)})
        for line in lines
    ]
    return {row.designation: row for row in found}


BEARINGS = _table("bearings", rows.Bearing)
BELTS = _table("belts", rows.Belt)
BUSHINGS = _table("bushings", rows.Bushing)
CHANNELS = _table("channels", rows.Channel)
GUIDES = _table("guides", rows.Guide)
LEAD_SCREWS = _table("lead_screws", rows.LeadScrew)
PINIONS = _table("pinions", rows.Pinion)
PROFILES = _table("profiles", rows.Beam)
PULLEYS = _table("pulleys", rows.Pulley)
RACKS = _table("racks", rows.Rack)
SHAFT_STEELS = _table("shaft_steels", rows.ShaftSteel)
SPRINGS = _table("springs", rows.Spring)
STEPPERS = _table("steppers", rows.Stepper)
TEES = _table("tees", rows.Tee)
THREADS = _table("threads", rows.Thread)
TUBES = _table("tubes", rows.Tube)

BALL_SCREWS = _table("ball_screws", axis_rows.BallScrew)
CLOSED_LOOP_STEPPERS = _table("closed_loop_steppers", axis_rows.ClosedLoopStepper)
COUPLINGS = _table("couplings", axis_rows.Coupling)
CUTTERS = _table("cutters", axis_rows.Cutter)
ELECTRICS = _table("electrics", axis_rows.Electric)
FLANGE_GUIDES = _table("flange_guides", axis_rows.FlangeGuide)
FRAME_PROFILES = _table("frame_profiles", rows.Beam)
MOTOR_BRACKETS = _table("motor_brackets", axis_rows.MotorBracket)
PLATES = _table("plates", axis_rows.PlateSize)
SCREW_SUPPORTS = _table("screw_supports", axis_rows.Support)
SERVOS = _table("servos", axis_rows.Servo)
SERVO_BELTS = _table("servo_belts", axis_rows.ServoBelt)
SERVO_PULLEYS = _table("servo_pulleys", axis_rows.ServoPulley)
SLOT_PLATES = _table("slot_plates", axis_rows.SlotPlate)
SPINDLES = _table("spindles", axis_rows.Spindle)
SUPPORTED_RAILS = _table("supported_rails", axis_rows.SupportedRail)
