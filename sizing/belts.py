"""Two-pulley timing belt drives."""

import math

from parts_library.units import Q, Quantity, magnitude
from sizing.calculation import formula

METHOD = "Gates Mectrol timing belt theory"


@formula("i = z_2 / z_1", METHOD)
def ratio(small_teeth: int, large_teeth: int) -> Quantity:
    return Q(large_teeth / small_teeth)


@formula("d = p z / π", METHOD)
def pitch_diameter(pitch: Quantity, teeth: int) -> Quantity:
    return pitch * teeth / math.pi


@formula("M_1 = M_2 / (i η)", METHOD)
def input_torque(output: Quantity, ratio: Quantity, efficiency: Quantity) -> Quantity:
    return output / (ratio * efficiency)


@formula("n_1 = i n_2", METHOD)
def input_speed(output: Quantity, ratio: Quantity) -> Quantity:
    return output * ratio


@formula("C = (k + √(k² − 2 (d_2 − d_1)²)) / 4, k = L − π (d_1 + d_2) / 2", METHOD)
def centre_distance(length: Quantity, small: Quantity, large: Quantity) -> Quantity:
    """A belt that is too short to close gives a distance at which the pulleys overlap.

    >>> round(centre_distance(Q(350, "mm"), Q(25.465, "mm"), Q(76.394, "mm")).m_as("mm"), 2)
    91.45
    """
    k = length - math.pi * (small + large) / 2
    return (k + max(k**2 - 2 * (large - small) ** 2, 0 * k**2) ** 0.5) / 4


@formula("β = 180° − 2 asin((d_2 − d_1) / 2C)", METHOD)
def wrap_angle(small: Quantity, large: Quantity, centres: Quantity) -> Quantity:
    return Q(math.pi - 2 * math.asin(min(1.0, magnitude((large - small) / (2 * centres)))), "rad")


@formula("z_e = floor(z_1 β / 360°)", METHOD)
def teeth_in_mesh(teeth: int, wrap: Quantity) -> Quantity:
    return Q(math.floor(teeth * magnitude(wrap, "turn")))


@formula("F_u = 2 M_1 / d_1", METHOD)
def pull(torque: Quantity, diameter: Quantity) -> Quantity:
    return 2 * torque / diameter


@formula("F_allowed = f b z_e", METHOD)
def allowed_pull(tooth_pull: Quantity, width: Quantity, teeth: Quantity) -> Quantity:
    return tooth_pull * width * teeth


@formula("F_b = 2 F_u", METHOD)
def shaft_load(pull: Quantity) -> Quantity:
    return 2 * pull
