"""Air density from NRLMSIS 2.1."""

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
        return self.densities_kg_m3([utc_s], [position_fixed_m])[0]

    def densities_kg_m3(self, utc_s: list[float], positions_fixed_m: list[Vec3]) -> list[float]:
        """A call costs as much as ten points."""
        longitudes, latitudes, heights_m = erfa.gc2gd(_WGS84, positions_fixed_m)
        flux_sfu = np.full(len(utc_s), self._f107_sfu)
        result = pymsis.calculate(
            _J2000_UTC + np.rint(utc_s).astype("timedelta64[s]"),
            np.degrees(longitudes),
            np.degrees(latitudes),
            np.maximum(heights_m, 0.0) / 1e3,
            flux_sfu,
            flux_sfu,
            np.full((len(utc_s), 7), self._ap),
        )
        return [float(each) for each in result[:, pymsis.Variable.MASS_DENSITY]]
