"""A nominal GPS constellation: 24 satellites in six circular planes."""

import math
from typing import Final

from astro.constants import DEG, EARTH_MU_M3_S2, TURN
from astro.vector import Vec3, add_scaled, scale

SATELLITES: Final = 24
_PLANES: Final = 6
_RADIUS_M: Final = 26_559_700.0
_INCLINATION_RAD: Final = 55.0 * DEG


def satellite_state(number: int, tt_s: float) -> tuple[Vec3, Vec3]:
    """Position (m) and velocity (m/s) in J2000."""
    plane, slot = number % _PLANES, number // _PLANES
    rate_rad_s = math.sqrt(EARTH_MU_M3_S2 / _RADIUS_M) / _RADIUS_M
    node = TURN * plane / _PLANES
    angle = TURN * (slot * _PLANES + plane) / SATELLITES + math.fmod(rate_rad_s * tt_s, TURN)
    tilt = math.cos(_INCLINATION_RAD)
    to_node = (math.cos(node), math.sin(node), 0.0)
    ahead = (-tilt * to_node[1], tilt * to_node[0], math.sin(_INCLINATION_RAD))
    s, c = _RADIUS_M * math.sin(angle), _RADIUS_M * math.cos(angle)
    return add_scaled(scale(c, to_node), s, ahead), scale(
        rate_rad_s, add_scaled(scale(c, ahead), -s, to_node)
    )
