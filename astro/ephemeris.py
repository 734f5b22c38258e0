"""Sun, Moon and Earth orientation from ERFA. Calls are slow: sample rarely and interpolate."""

from collections.abc import Sequence
from dataclasses import dataclass

import erfa

from astro.constants import AU_M, DAY_S, DEG
from astro.earth_orientation import pole_and_ut1
from astro.matrix import Mat3, product
from astro.time import J2000_JD
from astro.vector import Vec3, scale


@dataclass(frozen=True)
class Ephemeris:
    """Geometric, geocentric, in J2000 axes."""

    sun_position_m: Vec3
    moon_position_m: Vec3
    earth_velocity_m_s: Vec3  # about the barycentre, for aberration
    turning_from_inertial: Mat3  # it turns with the Earth, and its Z is the spin axis
    fixed_from_turning: Mat3  # polar motion

    @property
    def earth_fixed_from_inertial(self) -> Mat3:
        return product(self.fixed_from_turning, self.turning_from_inertial)


def as_vector(values: Sequence[float]) -> Vec3:
    return (float(values[0]), float(values[1]), float(values[2]))


def as_matrix(rows: Sequence[Sequence[float]]) -> Mat3:
    return (as_vector(rows[0]), as_vector(rows[1]), as_vector(rows[2]))


def ephemeris_at(tt_s: float) -> Ephemeris:
    tt_jd = (J2000_JD, tt_s / DAY_S)
    heliocentric, barycentric = erfa.epv00(*tt_jd)
    x_rad, y_rad, ut1_s = pole_and_ut1(tt_s)
    turned_rad = erfa.era00(J2000_JD, ut1_s / DAY_S)
    return Ephemeris(
        sun_position_m=scale(-AU_M, as_vector(heliocentric["p"])),
        moon_position_m=scale(AU_M, as_vector(erfa.moon98(*tt_jd)["p"])),
        earth_velocity_m_s=scale(AU_M / DAY_S, as_vector(barycentric["v"])),
        turning_from_inertial=as_matrix(erfa.rz(turned_rad, erfa.c2i00b(*tt_jd))),
        fixed_from_turning=as_matrix(erfa.pom00(x_rad, y_rad, 0.0)),
    )


def fixed_position_m(latitude_deg: float, longitude_deg: float, height_m: float) -> Vec3:
    """Earth-fixed, from WGS 84."""
    return as_vector(erfa.gd2gc(1, longitude_deg * DEG, latitude_deg * DEG, height_m))
