"""The ground's model of the upper air: a profile by day and one by night, and a bulge between."""

import math
from functools import cache

import numpy as np
from numpy.typing import NDArray

from astro.constants import DEG, EARTH_FLATTENING, EARTH_RADIUS_M
from astro.quaternion import from_rotation_vector, rotate
from astro.vector import Vec3, dot, norm, scale, unit

_HEIGHTS_KM = np.arange(0.0, 2001.0, 10.0)
_BULGE_LAG_RAD = 35.0 * DEG  # the air is thickest in the early afternoon


@cache
def _log_densities() -> NDArray[np.float64]:
    """NRLMSIS on the equator at an equinox, for moderate solar activity: night, then day."""
    import pymsis

    noon, longitudes = np.datetime64("2005-03-20T12:00"), [225.0, 35.0]
    air = pymsis.calculate(noon, longitudes, 0.0, _HEIGHTS_KM, 150.0, 150.0, [[15.0] * 7])
    return np.log(np.array(air[..., pymsis.Variable.MASS_DENSITY], np.float64).reshape(2, -1))


def density_kg_m3(position_m: Vec3, sun_m: Vec3, pole: Vec3) -> float:
    """In the manner of Harris and Priester. The Sun's cycle makes it wrong by a large factor."""
    up = unit(position_m)
    ground_m = EARTH_RADIUS_M * (1.0 - EARTH_FLATTENING * dot(up, pole) ** 2)
    if (height_km := (norm(position_m) - ground_m) / 1e3) > _HEIGHTS_KM[-1]:
        return 0.0
    night, day = (math.exp(np.interp(height_km, _HEIGHTS_KM, row)) for row in _log_densities())
    bulge = rotate(from_rotation_vector(scale(_BULGE_LAG_RAD, pole)), unit(sun_m))
    return night + (day - night) * (0.5 + 0.5 * dot(up, bulge)) ** 2
