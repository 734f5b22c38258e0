"""The Earth's measured orientation, and the stations that turn with it."""

import math
import warnings
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

import erfa
from astropy_iers_data import IERS_A_FILE

from astro.constants import ARCSEC, DAY_S, DEG, EARTH_RATE_RAD_S
from astro.ephemeris import as_matrix, ephemeris_at, fixed_position_m
from astro.matrix import Mat3, apply_transposed
from astro.time import J2000_JD, utc_julian_date
from astro.vector import Vec3, clamp, dot, from_ra_dec, unit

_FRAME_S = 60.0  # the pole moves a station by 2 mm in half of this
_MJD_ZERO = 2400000.5
_AIR_HEIGHT_M = 8000.0
_ZENITH_DELAY_M = 2.4  # at sea level


@lru_cache(maxsize=1)
def _iers_lines() -> list[str]:
    return Path(IERS_A_FILE).read_text(encoding="ascii").splitlines()


def earth_orientation(tt_s: float) -> tuple[float, float, float] | None:
    """The pole's x and y (rad) and UT1 − UTC (s) from the IERS; None outside its table."""
    whole, part = utc_julian_date(tt_s)
    lines = _iers_lines()
    day, fraction = divmod(whole - _MJD_ZERO + part - float(lines[0][7:15]), 1.0)
    pair = lines[int(day) : int(day) + 2] if day >= 0 else []
    if len(pair) < 2 or not pair[1][58:68].strip():
        return None
    x, y, ut1_s = (
        [float(line[start:end]) for line in pair] for start, end in ((18, 27), (37, 46), (58, 68))
    )
    ut1_s[1] -= round(ut1_s[1] - ut1_s[0])  # a leap second comes only at the day's end
    x_arcsec, y_arcsec, ahead_s = (a + fraction * (b - a) for a, b in (x, y, ut1_s))
    return x_arcsec * ARCSEC, y_arcsec * ARCSEC, ahead_s


@dataclass(frozen=True)
class Frame:
    """The Earth, the Sun and the Moon for a minute around `time_s`."""

    time_s: float
    turning_from_inertial: Mat3  # its Z is the spin axis
    fixed_from_turning: Mat3  # polar motion
    sun_m: Vec3
    moon_m: Vec3

    @property
    def pole(self) -> Vec3:
        return self.turning_from_inertial[2]

    def inertial(self, fixed: Vec3, time_s: float) -> Vec3:
        x, y, z = apply_transposed(self.fixed_from_turning, fixed)
        angle = EARTH_RATE_RAD_S * (time_s - self.time_s)
        c, s = math.cos(angle), math.sin(angle)
        return apply_transposed(self.turning_from_inertial, (c * x - s * y, s * x + c * y, z))


def frame_at(epoch_tt_s: float, time_s: float) -> Frame:
    return _frame(epoch_tt_s, _FRAME_S * round(time_s / _FRAME_S))


@lru_cache(maxsize=4096)
def _frame(epoch_tt_s: float, time_s: float) -> Frame:
    tt_s = epoch_tt_s + time_s
    x_rad, y_rad, ahead_s = earth_orientation(tt_s) or (0.0, 0.0, 0.0)
    tt_jd, sky = (J2000_JD, tt_s / DAY_S), ephemeris_at(tt_s)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", erfa.ErfaWarning)  # of dates past the last leap second
        ut1_jd = erfa.utcut1(*utc_julian_date(tt_s), ahead_s)
    return Frame(
        time_s,
        as_matrix(erfa.rz(erfa.era00(*ut1_jd), erfa.c2i06a(*tt_jd))),
        as_matrix(erfa.pom00(x_rad, y_rad, erfa.sp00(*tt_jd))),
        sky.sun_position_m,
        sky.moon_position_m,
    )


class Site:
    """An antenna, on WGS 84."""

    def __init__(self, latitude_deg: float, longitude_deg: float, height_m: float) -> None:
        self.fixed_m = fixed_position_m(latitude_deg, longitude_deg, height_m)
        self._up_fixed = from_ra_dec(longitude_deg * DEG, latitude_deg * DEG)
        self._zenith_delay_m = _ZENITH_DELAY_M * math.exp(-height_m / _AIR_HEIGHT_M)

    def elevation_rad(self, frame: Frame, time_s: float, sight: Vec3) -> float:
        return math.asin(clamp(dot(frame.inertial(self._up_fixed, time_s), unit(sight)), 1.0))

    def air_delay_m(self, elevation_rad: float) -> float:
        """Of a standard troposphere, thin and curved."""
        return self._zenith_delay_m * 1.001 / math.sqrt(0.002001 + math.sin(elevation_rad) ** 2)
