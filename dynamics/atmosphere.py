"""Air density from NRLMSIS 2.1."""

import math

import erfa
import numpy as np
import pymsis

from astro.vector import Vec3

_J2000_UTC = np.datetime64("2000-01-01T12:00:00")
_WGS84 = 1


class Atmosphere:
    """Solar and geomagnetic activity are constant, and given so that pymsis downloads nothing."""

    def __init__(self, f107_sfu: float, ap: float) -> None:
        self._f107_sfu = f107_sfu
        self._ap = ap

    def density_kg_m3(self, utc_s: float, position_fixed_m: Vec3) -> float:
        longitude, latitude, height_m = erfa.gc2gd(_WGS84, position_fixed_m)
        result = pymsis.calculate(
            _J2000_UTC + np.timedelta64(round(utc_s), "s"),
            math.degrees(longitude),
            math.degrees(latitude),
            max(height_m, 0.0) / 1e3,
            self._f107_sfu,
            self._f107_sfu,
            [[self._ap] * 7],
        )
        return float(result[0, pymsis.Variable.MASS_DENSITY])
