"""The rate at which to close an angle error."""

import math
from typing import Final

from astro.matrix import apply
from astro.vector import Vec3, cross, dot, norm, scale
from gnc.state import FlightState

_TORQUE_FRACTION: Final = 0.3


def approach_rate_rad_s(state: FlightState, error_rad: Vec3, gain: float) -> Vec3:
    """gain × error (ISAS Report 121, eq. 4.107), but never faster than the wheels can stop."""
    angle_rad = norm(error_rad)
    if angle_rad == 0.0:
        return error_rad
    axis = scale(1.0 / angle_rad, error_rad)
    per_acceleration = apply(state.inertia_kg_m2, axis)
    per_rate = cross(axis, state.momentum_body_nms())
    rate_rad_s = gain * angle_rad
    for i, wheel in enumerate(state.wheels.wheels):
        dual, budget_nm = state.wheels.duals[i], _TORQUE_FRACTION * wheel.max_torque_nm
        braking_rad_s2 = budget_nm / (abs(dot(dual, per_acceleration)) + 1e-9)
        rate_rad_s = min(rate_rad_s, math.sqrt(2.0 * braking_rad_s2 * angle_rad))
        rate_rad_s = min(rate_rad_s, budget_nm / (abs(dot(dual, per_rate)) + 1e-9))
    return scale(rate_rad_s, axis)
