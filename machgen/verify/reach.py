"""Proving that the joints, within their ranges, bring the tool to each corner of the work area."""

from collections.abc import Iterator

import numpy as np

from machgen.verify.scene import THIN, Array
from parts_library.assembly import Model, Path, Reach
from parts_library.geometry import HOME, Frame

ROUNDS = 20  # of Newton's method; slides need one


def reach_faults(model: Model) -> Iterator[str]:
    if model.reach is None:
        return
    for corner in model.reach.work_area.corners():
        if (miss := _miss(model, model.reach, np.array(tuple(corner)))) > THIN:
            yield f"the tool stays {miss:.1f} mm from the corner {corner} of the work area"


def _miss(model: Model, reach: Reach, target: Array) -> float:
    names = [joint.name for joint in model.joints]
    low, high, values = np.array([(j.min, j.max, j.rest) for j in model.joints]).reshape(-1, 3).T

    def place(path: Path, values: Array) -> Frame:
        where, pose = HOME, dict(zip(names, values.tolist(), strict=True))
        for placed in model.root.lineage(path):
            where, pose = where @ placed.frame_at(pose), dict(placed.inner_pose(pose))
        return where

    def tip(values: Array) -> Array:
        point = place(reach.tool, values).point(reach.tip)
        return np.array(tuple(place(reach.table, values).local(point)))

    for _ in range(ROUNDS if names else 0):
        here = tip(values)
        slopes = np.array([tip(values + step) - here for step in np.eye(len(names))]).T
        values = np.clip(values + np.linalg.lstsq(slopes, target - here)[0], low, high)
    return float(np.linalg.norm(tip(values) - target))
