"""A sized plasma table, and the lengths that follow from its parts.

The origin is on the floor below the sheet's corner. The sheet covers x = 0..X and y = 0..Y, and
the torch tip is at (x, y, table height + z) for joint values x, y and z. A `u` is a distance
outward from the sheet's long edges.
"""

import math
from dataclasses import dataclass

from machines import linear_axis
from machines.frame import SEAT_LENGTH, SEAT_THICKNESS, TableFrame
from machines.gantry import Gantry
from machines.gantry.design import FOOT_THICKNESS, foot_length
from machines.linear_axis import RACK_HOLE, RACK_STRIP, RUN_OUT, STOP_THICKNESS
from machines.plasma.floating_head import TORCH_REACH
from machines.reducer.design import RACK_CLEARANCE
from parts_library.catalogue.rows import Channel, Guide, Rack, Tee, Tube
from parts_library.geometry import Vec

TABLE_DEPTH = 75.0  # from the frame's top to the slats' tops
SEAT_U, CHANNEL_U = 50.0, 69.0  # the inner edges of the seats and of the rail beams
PAD_THICKNESS = 10.0
BEAM_CLEARANCE = 150.0  # the least, from the slats to the gantry beam


@dataclass(frozen=True)
class Track:
    """The cross-section of a rail beam. Heights are from the frame's top."""

    channel: Channel
    guide: Guide
    rack: Rack
    spread: float = 0.0  # further out, for a carriage that needs a longer gantry

    @property
    def seat_u(self) -> float:
        return SEAT_U + self.spread

    @property
    def rail_u(self) -> float:
        return CHANNEL_U + self.spread + self.channel.width / 2

    @property
    def web_u(self) -> float:
        return CHANNEL_U + self.spread + self.channel.width

    @property
    def outer_u(self) -> float:
        """Of the frame's outer faces and of the gantry's side plates."""
        return self.web_u + RACK_STRIP.height + self.rack.face + RACK_CLEARANCE

    @property
    def top(self) -> float:
        return SEAT_THICKNESS + PAD_THICKNESS + self.channel.height

    @property
    def rack_screws(self) -> float:
        """Low enough for their washers to clear the channel's fillet."""
        return self.top - math.ceil(self.channel.flange + self.channel.root_radius + 6)

    @property
    def pitch_line(self) -> float:
        return self.rack_screws + RACK_HOLE - self.rack.pitch_line

    @property
    def beam_level(self) -> float:
        """The gantry beam's underside."""
        above_foot = self.top + self.guide.block_top + FOOT_THICKNESS + 45
        return max(TABLE_DEPTH + BEAM_CLEARANCE, above_foot)


@dataclass(frozen=True)
class Axes:
    """All that moves, with the track that it runs on."""

    travel: Vec
    track: Track
    gantry: Gantry

    @property
    def beam_x(self) -> float:
        """From the torch back to the middle of the gantry beam."""
        return TORCH_REACH - self.gantry.slide_face

    @property
    def middle(self) -> float:
        """The x of the middle of the rail beams."""
        return self.beam_x + self.travel.x / 2

    @property
    def rail_length(self) -> float:
        needed = self.travel.x + foot_length(self.track.guide) + 2 * RUN_OUT
        return linear_axis.rail_length(self.track.guide, needed)

    @property
    def track_length(self) -> float:
        return self.rail_length + 2 * STOP_THICKNESS


@dataclass(frozen=True)
class Table:
    tube: Tube
    support: Tee
    bays: int
    leg_pairs: int


@dataclass(frozen=True)
class Plasma:
    axes: Axes
    table: Table
    height: float
    voltage: float

    @property
    def frame(self) -> TableFrame:
        return table_frame(self.axes, self.table, self.height)


def support_count(width: float) -> int:
    return math.ceil(width / 500) + 1


def frame_ends(axes: Axes, tube: Tube) -> tuple[float, float]:
    start = -tube.width / 2
    return start, start + math.ceil(axes.middle + axes.track_length / 2 - start)


def table_frame(axes: Axes, table: Table, height: float) -> TableFrame:
    """A cross tube under each end of each bay, and one more that closes the frame."""
    travel, outer = axes.travel, axes.track.outer_u
    ends = frame_ends(axes, table.tube)
    cross = [round(travel.x * bay / table.bays) for bay in range(table.bays + 1)]
    spaces = 2 * (table.leg_pairs - 1)
    pitch = (axes.track_length - SEAT_LENGTH - 20) // spaces
    return TableFrame(
        x=ends, y=(-outer, travel.y + outer), top=height - TABLE_DEPTH, tube=table.tube,
        cross_tubes=(*cross, ends[1] - table.tube.width / 2), leg_pairs=table.leg_pairs,
        seats=tuple(axes.middle + pitch * (n - spaces / 2) for n in range(spaces + 1)),
        seat_width=outer - axes.track.seat_u,
    )  # fmt: skip
