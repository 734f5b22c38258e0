"""Sunlight and starlight: a short solar ephemeris, shadows, and aberration."""

import math

from astro.constants import (
    AU_M,
    DAY_S,
    DEG,
    EARTH_FLATTENING,
    EARTH_RADIUS_M,
    LIGHT_SPEED_M_S,
    MOON_RADIUS_M,
    SUN_RADIUS_M,
)
from astro.vector import Z_AXIS, Vec3, add_scaled, angle_between, clamp, dot, norm, scale, sub, unit


def approximate_sun_position_m(tt_s: float) -> Vec3:
    """Geocentric, J2000, to 0.01° from 1960 to 2050: a Kepler ellipse, for flight use."""
    days = tt_s / DAY_S
    anomaly = (357.52911 + 0.98560028 * days) * DEG
    centre_deg = 1.9146 * math.sin(anomaly) + 0.02 * math.sin(2.0 * anomaly)
    # The sidereal rate, so that the longitude counts from the equinox of J2000, not of date.
    longitude = (280.4645 + 0.98560910 * days + centre_deg) * DEG
    distance_m = AU_M * (1.00014 - 0.01671 * math.cos(anomaly) - 0.00014 * math.cos(2.0 * anomaly))
    obliquity = 23.439291 * DEG
    sine = math.sin(longitude)
    direction = (math.cos(longitude), sine * math.cos(obliquity), sine * math.sin(obliquity))
    return scale(distance_m, direction)


def approximate_earth_velocity_m_s(tt_s: float) -> Vec3:
    """Good to 30 m/s, which is 0.02″ of aberration."""
    before, after = (
        approximate_sun_position_m(tt_s - 3600.0),
        approximate_sun_position_m(tt_s + 3600.0),
    )
    return scale(1.0 / 7200.0, sub(before, after))


def aberrated(direction: Vec3, observer_velocity_m_s: Vec3) -> Vec3:
    """Where a moving observer sees a source. First order in v/c, so good to 0.001″."""
    return unit(add_scaled(direction, 1.0 / LIGHT_SPEED_M_S, observer_velocity_m_s))


def earth_angular_radius_rad(position_m: Vec3) -> float:
    return math.asin(clamp(EARTH_RADIUS_M / norm(position_m), 1.0))


def sunlit_fraction(position_m: Vec3, sun_position_m: Vec3, pole: Vec3 = Z_AXIS) -> float:
    """The part of the Sun's disc that the flattened Earth leaves in view, from 0 to 1."""
    # Stretched along the pole, the Earth is a sphere, and straight rays stay straight.
    stretch = EARTH_FLATTENING / (1.0 - EARTH_FLATTENING)
    here_m = add_scaled(position_m, stretch * dot(position_m, pole), pole)
    sun_m = add_scaled(sun_position_m, stretch * dot(sun_position_m, pole), pole)
    return _uncovered(sub(sun_m, here_m), scale(-1.0, here_m), EARTH_RADIUS_M)


def past_the_moon_fraction(position_m: Vec3, sun_position_m: Vec3, moon_position_m: Vec3) -> float:
    """The part of the Sun's disc that the Moon leaves in view, from 0 to 1."""
    return _uncovered(
        sub(sun_position_m, position_m), sub(moon_position_m, position_m), MOON_RADIUS_M
    )


def _uncovered(to_sun_m: Vec3, to_sphere_m: Vec3, radius_m: float) -> float:
    if dot(to_sun_m, to_sphere_m) < 0.0:  # it lies away from the Sun
        return 1.0
    sun = SUN_RADIUS_M / norm(to_sun_m)
    sphere = math.asin(clamp(radius_m / norm(to_sphere_m), 1.0))
    apart = angle_between(to_sun_m, to_sphere_m)
    if apart >= sun + sphere:
        return 1.0
    if apart <= sphere - sun:
        return 0.0
    if apart <= sun - sphere:
        return 1.0 - sphere * sphere / (sun * sun)
    to_chord = (apart * apart + sun * sun - sphere * sphere) / (2.0 * apart)
    half_chord = math.sqrt(abs(sun * sun - to_chord * to_chord))
    overlap = (
        sun * sun * math.acos(clamp(to_chord / sun, 1.0))
        + sphere * sphere * math.acos(clamp((apart - to_chord) / sphere, 1.0))
        - apart * half_chord
    )
    return 1.0 - overlap / (math.pi * sun * sun)
