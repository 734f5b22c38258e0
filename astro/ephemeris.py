"""Sun, Moon and Earth orientation from ERFA. Calls are slow: sample rarely and interpolate."""

from collections.abc import Sequence
from dataclasses import dataclass

import erfa

from astro.constants import AU_M, DAY_S, DEG
from astro.matrix import Mat3
from astro.time import J2000_JD, utc_julian_date
from astro.vector import Vec3, scale


@dataclass(frozen=True)
class Ephemeris:
    """Geometric, geocentric, in J2000 axes. Polar motion is ignored, and UT1 is taken as UTC."""

    sun_position_m: Vec3
    moon_position_m: Vec3
    earth_velocity_m_s: Vec3  # about the barycentre, for aberration
    earth_fixed_from_inertial: Mat3


def as_vector(values: Sequence[float]) -> Vec3:
    return (float(values[0]), float(values[1]), float(values[2]))


def as_matrix(rows: Sequence[Sequence[float]]) -> Mat3:
    return (as_vector(rows[0]), as_vector(rows[1]), as_vector(rows[2]))


def ephemeris_at(tt_s: float) -> Ephemeris:
    tt_jd = (J2000_JD, tt_s / DAY_S)
    heliocentric, barycentric = erfa.epv00(*tt_jd)
    return Ephemeris(
        sun_position_m=scale(-AU_M, as_vector(heliocentric["p"])),
        moon_position_m=scale(AU_M, as_vector(erfa.moon98(*tt_jd)["p"])),
        earth_velocity_m_s=scale(AU_M / DAY_S, as_vector(barycentric["v"])),
        earth_fixed_from_inertial=as_matrix(erfa.c2t00b(*tt_jd, *utc_julian_date(tt_s), 0.0, 0.0)),
    )


def fixed_position_m(latitude_deg: float, longitude_deg: float, height_m: float) -> Vec3:
    """Earth-fixed, from WGS 84."""
    return as_vector(erfa.gd2gc(1, longitude_deg * DEG, latitude_deg * DEG, height_m))
