"""An orbit's position and velocity in J2000, from Keplerian elements or a two-line element set."""

import math

import erfa
from sgp4.api import SGP4_ERRORS, Satrec

from astro.constants import EARTH_MU_M3_S2
from astro.ephemeris import as_vector, ephemeris_at
from astro.matrix import apply, apply_transposed, turned_about_z
from astro.quaternion import NO_ROTATION, rotate, turned
from astro.time import utc_julian_date
from astro.vector import Vec3, scale


def state_from_elements(
    semi_major_axis_m: float,
    eccentricity: float,
    inclination_rad: float,
    raan_rad: float,
    perigee_argument_rad: float,
    true_anomaly_rad: float,
) -> tuple[Vec3, Vec3]:
    """Position (m) and velocity (m/s) from osculating elements."""
    plane = turned(turned(NO_ROTATION, (0.0, 0.0, raan_rad)), (inclination_rad, 0.0, 0.0))
    perifocal = turned(plane, (0.0, 0.0, perigee_argument_rad))
    semi_latus_m = semi_major_axis_m * (1.0 - eccentricity**2)
    c, s = math.cos(true_anomaly_rad), math.sin(true_anomaly_rad)
    position = scale(semi_latus_m / (1.0 + eccentricity * c), (c, s, 0.0))
    velocity = scale(math.sqrt(EARTH_MU_M3_S2 / semi_latus_m), (-s, eccentricity + c, 0.0))
    return rotate(perifocal, position), rotate(perifocal, velocity)


def state_from_tle(line_1: str, line_2: str, tt_s: float) -> tuple[Vec3, Vec3]:
    """Position (m) and velocity (m/s) by SGP4. Raises ValueError where SGP4 has no answer."""
    utc_jd = utc_julian_date(tt_s)
    error, position_km, velocity_km_s = Satrec.twoline2rv(line_1, line_2).sgp4(*utc_jd)
    if error:
        raise ValueError(SGP4_ERRORS[error])
    fixed_from_teme = turned_about_z(float(erfa.gmst82(*utc_jd)))
    fixed_from_inertial = ephemeris_at(tt_s).earth_fixed_from_inertial

    def inertial(teme_km: Vec3) -> Vec3:
        fixed = apply(fixed_from_teme, as_vector(teme_km))
        return scale(1e3, apply_transposed(fixed_from_inertial, fixed))

    return inertial(position_km), inertial(velocity_km_s)
