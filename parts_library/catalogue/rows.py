"""One record type a catalogue table. Each table's header gives the units of its columns."""

import math
from dataclasses import dataclass


@dataclass(frozen=True)
class Row:
    designation: str
    source: str  # the standard or the maker
    assumed: str  # the figures that no data sheet backs; empty if all are published


@dataclass(frozen=True)
class Thread(Row):
    """A metric thread with its cap screw, nut and washer. `torque` is for class 8.8 in steel."""

    diameter: float
    pitch: float
    tap_drill: float
    clearance: float
    counterbore_diameter: float
    counterbore_depth: float
    head_diameter: float
    head_height: float
    socket: float
    socket_depth: float
    nut_flats: float
    nut_height: float
    washer_bore: float
    washer_diameter: float
    washer_thickness: float
    torque: float


@dataclass(frozen=True)
class Beam(Row):
    """A stock section. `second_moment` is for bending with `height` upright."""

    height: float
    width: float
    mass: float
    second_moment: float


@dataclass(frozen=True)
class Tube(Beam):
    wall: float
    corner_radius: float


@dataclass(frozen=True)
class Channel(Beam):
    web: float
    flange: float
    root_radius: float


@dataclass(frozen=True)
class Tee(Beam):
    thickness: float


@dataclass(frozen=True)
class Guide(Row):
    """A profile rail with its block. Heights are from the rail's foot; ratings are for 50 km."""

    width: float
    height: float
    pitch: float
    hole: float
    counterbore_diameter: float
    counterbore_depth: float
    screw: str
    stock_length: float
    mass: float
    block: str
    block_top: float
    block_gap: float
    block_width: float
    block_length: float
    body_length: float
    nipple: float
    holes_across: float
    holes_along: float
    block_screw: str
    thread_depth: float
    dynamic_rating: float
    static_rating: float
    block_mass: float

    @property
    def rail(self) -> str:
        return self.designation


@dataclass(frozen=True)
class Rack(Row):
    module: float
    face: float
    height: float
    stock_length: float
    mass: float

    @property
    def pitch_line(self) -> float:
        """Its distance from the rack's back."""
        return self.height - self.module


@dataclass(frozen=True)
class Pinion(Row):
    module: float
    teeth: int
    hub_diameter: float
    form_factor: float  # Lewis's Y

    @property
    def pitch_diameter(self) -> float:
        return self.module * self.teeth

    @property
    def tip_diameter(self) -> float:
        return self.module * (self.teeth + 2)


@dataclass(frozen=True)
class Belt(Row):
    """`tooth_pull` is what one tooth carries on each millimetre of width, up to `top_speed`."""

    pitch: float
    length: float
    width: float
    thickness: float
    tooth_height: float
    tooth_pull: float
    top_speed: float


@dataclass(frozen=True)
class Pulley(Row):
    pitch: float
    teeth: int
    hub_diameter: float
    flange_diameter: float  # 0: no flanges

    @property
    def pitch_diameter(self) -> float:
        return self.pitch * self.teeth / math.pi

    @property
    def outside_diameter(self) -> float:
        return self.pitch_diameter - 0.85


@dataclass(frozen=True)
class Bearing(Row):
    form: str
    bore: float
    outside: float
    width: float
    dynamic_rating: float
    static_rating: float
    mass: float


@dataclass(frozen=True)
class Bushing(Row):
    bore: float
    outside: float
    length: float
    dynamic_rating: float
    static_rating: float
    mass: float


@dataclass(frozen=True)
class LeadScrew(Row):
    """A trapezoidal screw with its flanged bronze nut."""

    diameter: float
    pitch: float
    starts: int
    core: float
    nut_diameter: float
    nut_length: float
    flange_diameter: float
    flange_thickness: float
    hole_circle: float

    @property
    def lead(self) -> float:
        return self.starts * self.pitch


@dataclass(frozen=True)
class Stepper(Row):
    """A two-phase motor with 200 full steps. Electrical figures are for one phase."""

    frame: str
    width: float
    hole_pitch: float
    screw: str
    tapped: int  # 1: threads in its face; 0: plain holes in its flange
    pilot: float
    pilot_height: float
    shaft: float
    shaft_length: float
    length: float
    holding_torque: float
    current: float
    resistance: float
    inductance: float
    inertia: float
    mass: float


@dataclass(frozen=True)
class Spring(Row):
    outside: float
    wire: float
    free_length: float
    rate: float
    travel: float


@dataclass(frozen=True)
class ShaftSteel(Row):
    endurance: float
