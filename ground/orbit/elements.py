"""Osculating elements, and their errors."""

import math

import numpy as np

from astro.constants import DEG, EARTH_MU_M3_S2, EARTH_RADIUS_M
from astro.vector import cross, dot, norm
from ground.orbit.estimate import state_in
from ground.orbit.forces import Array
from ground.orbit.setup import State

ELEMENTS = (
    "semi_major_axis_km",
    "eccentricity",
    "inclination_deg",
    "raan_deg",
    "perigee_argument_deg",
    "latitude_argument_deg",
    "perigee_km",
)
_ANGLES = slice(3, 6)
_NUDGES = np.diag([1.0, 1.0, 1.0, 1e-3, 1e-3, 1e-3])


def elements_of(state: State) -> list[float]:
    """In the order and the units of ELEMENTS. An equatorial orbit's node is on the X axis."""
    r, v = state
    h = cross(r, v)
    raan = math.atan2(h[0], -h[1]) if h[0] or h[1] else 0.0
    node = (math.cos(raan), math.sin(raan), 0.0)
    latitude = math.atan2(dot(r, cross(h, node)) / norm(h), dot(r, node))
    semi_latus_m = dot(h, h) / EARTH_MU_M3_S2
    e_cos = semi_latus_m / norm(r) - 1.0
    e_sin = dot(r, v) * norm(h) / (EARTH_MU_M3_S2 * norm(r))
    eccentricity = math.hypot(e_cos, e_sin)
    return [
        1e-3 / (2.0 / norm(r) - dot(v, v) / EARTH_MU_M3_S2),
        eccentricity,
        math.atan2(math.hypot(h[0], h[1]), h[2]) / DEG,
        raan / DEG % 360.0,
        (latitude - math.atan2(e_sin, e_cos)) / DEG % 360.0,
        latitude / DEG % 360.0,
        1e-3 * (semi_latus_m / (1.0 + eccentricity) - EARTH_RADIUS_M),
    ]


def elements_with_sigmas(x: Array, covariance: Array) -> tuple[list[float], list[float]]:
    values = elements_of(state_in(x))
    changes = np.array([elements_of(state_in(row)) for row in x[:6] + _NUDGES]) - values
    changes[:, _ANGLES] = (changes[:, _ANGLES] + 180.0) % 360.0 - 180.0
    slopes = changes / _NUDGES.diagonal()[:, None]
    variances = (slopes * (covariance[:6, :6] @ slopes)).sum(axis=0)
    return values, np.sqrt(np.abs(variances)).tolist()
