"""An orbit's position and velocity in J2000, from Keplerian elements or a two-line element set."""

import math

import erfa
import numpy as np
from sgp4.api import SGP4_ERRORS, Satrec

from astro.constants import DAY_S, EARTH_MU_M3_S2
from astro.earth_orientation import pole_and_ut1
from astro.ephemeris import as_vector, ephemeris_at
from astro.matrix import Mat3, apply, product, transpose, turned_about_z
from astro.quaternion import NO_ROTATION, rotate, turned
from astro.time import J2000_JD, utc_seconds
from astro.vector import Vec3, scale

_ON_THE_WAY = np.array([0.0, *np.geomspace(1e-4, 1.0, 50)])  # as parts of the elements' age


def state_from_elements(
    semi_major_axis_m: float,
    eccentricity: float,
    inclination_rad: float,
    raan_rad: float,
    perigee_argument_rad: float,
    true_anomaly_rad: float,
    mu_m3_s2: float = EARTH_MU_M3_S2,
) -> tuple[Vec3, Vec3]:
    """Position (m) and velocity (m/s) from osculating elements."""
    plane = turned(turned(NO_ROTATION, (0.0, 0.0, raan_rad)), (inclination_rad, 0.0, 0.0))
    perifocal = turned(plane, (0.0, 0.0, perigee_argument_rad))
    semi_latus_m = semi_major_axis_m * (1.0 - eccentricity**2)
    c, s = math.cos(true_anomaly_rad), math.sin(true_anomaly_rad)
    position = scale(semi_latus_m / (1.0 + eccentricity * c), (c, s, 0.0))
    velocity = scale(math.sqrt(mu_m3_s2 / semi_latus_m), (-s, eccentricity + c, 0.0))
    return rotate(perifocal, position), rotate(perifocal, velocity)


def state_from_tle(line_1: str, line_2: str, tt_s: float) -> tuple[Vec3, Vec3]:
    return state_from_mean_elements(Satrec.twoline2rv(line_1, line_2), tt_s)


def age_days(elements: Satrec, tt_s: float) -> float:
    """From their epoch. SGP4's day has 86,400 s, with or without a leap second."""
    return float(
        utc_seconds(tt_s) / DAY_S - (elements.jdsatepoch - J2000_JD) - elements.jdsatepochF
    )


def state_from_mean_elements(elements: Satrec, tt_s: float) -> tuple[Vec3, Vec3]:
    """Position (m) and velocity (m/s) by SGP4. Raises ValueError where SGP4 has no answer."""
    # Long after a decay, SGP4's polynomials lift the orbit again, so the way there is checked too.
    days = age_days(elements, tt_s) * _ON_THE_WAY
    errors, positions_km, velocities_km_s = elements.sgp4_array(
        np.full(len(days), elements.jdsatepoch), elements.jdsatepochF + days
    )
    if errors.any():
        first = int(np.flatnonzero(errors)[0])
        if first == 0 or days[first] < 0.0:
            raise ValueError(SGP4_ERRORS[errors[first]])
        raise ValueError(f"the satellite decays within {days[first]:.0f} days of its elements")
    inertial_from_teme = teme_axes(tt_s)
    return (
        scale(1e3, apply(inertial_from_teme, as_vector(positions_km[-1]))),
        scale(1e3, apply(inertial_from_teme, as_vector(velocities_km_s[-1]))),
    )


def teme_axes(tt_s: float) -> Mat3:
    """To J2000, from SGP4's true equator and mean equinox."""
    sidereal_rad = float(erfa.gmst82(J2000_JD, pole_and_ut1(tt_s)[2] / DAY_S))
    turning = ephemeris_at(tt_s).turning_from_inertial
    return product(transpose(turning), turned_about_z(sidereal_rad))
