"""Catalogue tables, each keyed by designation and in the order that selection tries its rows."""

import csv
from importlib.resources import files
from typing import TypeVar, get_type_hints

from parts_library.catalogue import rows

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
