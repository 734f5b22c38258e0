"""A Sun-synchronous orbit, from its size and the local time of its node."""

import math
from functools import lru_cache

from astro.constants import DAY_S, EARTH_MU_M3_S2, EARTH_RADIUS_M, EARTH_ZONALS, TURN
from astro.earth_orientation import pole_and_ut1
from astro.elements import state_from_elements
from astro.ephemeris import ephemeris_at
from astro.gravity import orbit_step
from astro.hill import State
from astro.matrix import apply_transposed
from astro.vector import Z_AXIS, ZERO, cross, dot, norm

_MEAN_SUN_RAD_S = TURN / (365.2422 * DAY_S)
_STEP_S = 20.0


def sun_synchronous_state(
    semi_major_axis_m: float,
    eccentricity: float,
    perigee_argument_rad: float,
    true_anomaly_rad: float,
    ascending_node_hours: float,
    tt_s: float,
) -> State:
    """In J2000, from osculating elements on the equator of date and the node's mean solar time.

    Raises ValueError if no inclination turns the node fast enough.
    """
    shape, place = (semi_major_axis_m, eccentricity), (perigee_argument_rad, true_anomaly_rad)
    greenwich_turns = pole_and_ut1(tt_s)[2] / DAY_S + 0.5
    longitude_rad = TURN * ((ascending_node_hours / 24.0 - greenwich_turns) % 1.0)
    position_m, velocity_m_s = state_from_elements(
        *shape, _inclination_rad(shape, place), longitude_rad, *place
    )
    turning = ephemeris_at(tt_s).turning_from_inertial
    return apply_transposed(turning, position_m), apply_transposed(turning, velocity_m_s)


@lru_cache(maxsize=8)
def _inclination_rad(shape: tuple[float, float], place: tuple[float, float]) -> float:
    """J2's formula holds for mean elements, so a flown orbit corrects it for osculating ones."""
    axis_m, eccentricity = shape
    ratio = EARTH_RADIUS_M / (axis_m * (1.0 - eccentricity**2))
    cosine = -_MEAN_SUN_RAD_S / (
        1.5 * EARTH_ZONALS[0] * ratio**2 * math.sqrt(EARTH_MU_M3_S2 / axis_m**3)
    )
    if cosine > -0.99:
        state = state_from_elements(*shape, math.acos(cosine), 0.0, *place)
        cosine *= _MEAN_SUN_RAD_S / _node_rate_rad_s(state)
    if cosine <= -0.99:
        raise ValueError("the Earth's flattening cannot turn so high an orbit once a year")
    return math.acos(cosine)


def _node_rate_rad_s(state: State) -> float:
    """Over one whole turn from the node, in which the periodic terms cancel."""
    time_s, left_rad = 0.0, TURN
    node_rad, latitude_rad = _node_and_latitude_argument_rad(state)
    while abs(left_rad) > 1e-7:
        dt_s = min(_STEP_S, left_rad * dot(state[0], state[0]) / norm(cross(*state)))
        state, time_s = orbit_step(*state, ZERO, Z_AXIS, 4, dt_s), time_s + dt_s
        before_rad, (node_rad, latitude_rad) = latitude_rad, _node_and_latitude_argument_rad(state)
        left_rad -= math.remainder(latitude_rad - before_rad, TURN)
    return node_rad / time_s


def _node_and_latitude_argument_rad(state: State) -> tuple[float, float]:
    normal = cross(*state)
    node = cross(Z_AXIS, normal)
    ahead_m = dot(state[0], cross(normal, node)) / norm(normal)
    return math.atan2(node[1], node[0]), math.atan2(ahead_m, dot(state[0], node))
