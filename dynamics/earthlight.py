"""Sunlight that the Earth scatters: a sphere that is evenly grey and scatters like matt paint."""

import math
from typing import Final

from astro.constants import EARTH_RADIUS_M, TURN
from astro.vector import Vec3, add_scaled, cross, dot, norm, perpendicular, scale, unit

_ALBEDO: Final = 0.3
_RINGS: Final = 3
_SECTORS: Final = 8


def earthlight(position_m: Vec3, sun_inertial: Vec3, normal_inertial: Vec3) -> float:
    """On a flat face, as a part of full sunlight. The disc is cut into equal solid angles."""
    radius_m, down = norm(position_m), unit(scale(-1.0, position_m))
    ratio = min(EARTH_RADIUS_M / radius_m, 1.0)
    depth, east = 1.0 - math.sqrt(1.0 - ratio * ratio), perpendicular(down)
    north, total = cross(down, east), 0.0
    for ring in range(_RINGS):
        cosine = 1.0 - depth * (ring + 0.5) / _RINGS
        sine = math.sqrt(1.0 - cosine * cosine)
        slant_m = radius_m * (cosine - math.sqrt(ratio * ratio - sine * sine))
        for sector in range(_SECTORS):
            angle = TURN * (sector + 0.5 * ring) / _SECTORS
            across = add_scaled(scale(math.cos(angle), east), math.sin(angle), north)
            sight = add_scaled(scale(cosine, down), sine, across)
            lit = dot(add_scaled(position_m, slant_m, sight), sun_inertial) / EARTH_RADIUS_M
            total += max(lit, 0.0) * max(dot(sight, normal_inertial), 0.0)
    return total * 2.0 * _ALBEDO * depth / (_RINGS * _SECTORS)
