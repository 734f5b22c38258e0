"""Sun acquisition with two wheels and the rods, for when the thrusters have failed: 4.2.10."""

import math

from astro.constants import DEG
from astro.matrix import apply
from astro.quaternion import from_rotation_vector, rotate
from astro.vector import (
    Y_AXIS,
    Z_AXIS,
    Vec3,
    add,
    add_scaled,
    angle_between,
    clamp,
    cross,
    dot,
    norm,
    scale,
    sub,
    unit,
)
from gnc.control.steering import drive_within_limits, forget_attitude
from gnc.devices.wheel import WheelDevice
from gnc.modes.mode import Law
from gnc.modes.safe_hold import take_pair
from gnc.state import FlightState

_STOPPED_RAD_S = 0.1 * DEG
_SEARCH_RAD_S = 0.2 * DEG
_FOUND_RAD = 10.0 * DEG
_HELD_RAD, _HELD_RAD_S = 5.0 * DEG, 0.02 * DEG
_HAND_OVER_RAD = 85.0 * DEG
_LEAD_RAD = 15.0 * DEG
_RATE_TIME_S, _ANGLE_TIME_S, _NUTATION_TIME_S, _BALANCE_TIME_S = 15.0, 80.0, 60.0, 200.0


class WheelAcquisition(Law):
    """In step, the pair turns the body about the axis between them. Opposed, it damps nutation.

    Phase 1 stops the spin, and turns until the Sun is in the plane of that axis and +Y. In phase 2
    the rods also move the momentum, until the Sun is 85° from +Z. Each signals `done`.
    """

    def __init__(self, phase: int, pair: tuple[int, int], dipole_per_error: float) -> None:
        super().__init__(updates_filter=False, manages_momentum=False, drives_rods=phase == 2)
        self._phase = phase
        self._pair = pair
        self._dipole_per_error = dipole_per_error

    def enter(self, state: FlightState) -> None:
        self._has_stopped = self._has_found = self._phase == 2
        if self._phase == 1:
            forget_attitude(state)

    def step(self, state: FlightState) -> str:
        first, second = take_pair(state, [self._pair])
        estimator, axis = state.estimator, unit(add(first.axis_body, second.axis_body))
        if estimator.is_saturated():
            forget_attitude(state)
        if not estimator.has_rate:
            first.drive(0.0)
            second.drive(0.0)
            return ""
        state.guide_to(estimator.filter.attitude)
        rate_rad_s, sun = estimator.rate_rad_s, state.sun_body()
        is_seen = norm(estimator.measured_sun_body) > 0.0
        ahead = unit(cross(cross(axis, Y_AXIS), axis))
        off_plane_rad = math.atan2(dot(cross(axis, ahead), sun), dot(ahead, sun))
        self._has_stopped |= max(map(abs, rate_rad_s)) < _STOPPED_RAD_S
        self._has_found |= self._has_stopped and is_seen and abs(off_plane_rad) < _FOUND_RAD
        # Against the momentum. With it, a search this fast would make the body roll over.
        sense = -math.copysign(1.0, dot(axis, state.momentum_body_nms()))
        wanted_rad_s = sense * _SEARCH_RAD_S if self._has_stopped else 0.0
        if self._has_found and state.has_sun():
            wanted_rad_s = clamp(off_plane_rad / _ANGLE_TIME_S, _SEARCH_RAD_S)
        short_rad_s = wanted_rad_s - dot(axis, rate_rad_s)
        self._steer(state, first, second, short_rad_s)
        is_held = abs(off_plane_rad) < _HELD_RAD and abs(dot(axis, rate_rad_s)) < _HELD_RAD_S
        if self._phase == 1:
            return "done" if is_held and is_seen and self._has_found else ""
        if state.tick % state.clock.hz == 0 and state.has_sun():
            self._move_momentum(state, sun)
        return (
            "done"
            if is_held and state.has_sun() and angle_between(Z_AXIS, sun) <= _HAND_OVER_RAD
            else ""
        )

    def _steer(
        self, state: FlightState, first: WheelDevice, second: WheelDevice, short_rad_s: float
    ) -> None:
        together, opposed = (
            add(first.axis_body, second.axis_body),
            sub(first.axis_body, second.axis_body),
        )
        axis, across, inertia = unit(together), unit(opposed), state.inertia_kg_m2
        damping_nm = dot(across, apply(inertia, state.estimator.rate_rad_s)) / _NUTATION_TIME_S
        damping_nm -= dot(across, state.wheels.momentum_body_nms()) / _BALANCE_TIME_S
        opposed_nm = clamp(damping_nm / norm(opposed), 0.4 * first.max_torque_nm)
        turning_nm = dot(axis, apply(inertia, axis)) * short_rad_s / _RATE_TIME_S
        in_step_nm = clamp(
            -turning_nm / norm(together), 0.75 * first.max_torque_nm - abs(opposed_nm)
        )
        drive_within_limits(first, in_step_nm + opposed_nm)
        drive_within_limits(second, in_step_nm - opposed_nm)

    def _move_momentum(self, state: FlightState, sun: Vec3) -> None:
        """Toward the Sun, at the size of the bias."""
        momentum_nms = state.momentum_body_nms()
        lead = from_rotation_vector(scale(_LEAD_RAD, unit(cross(momentum_nms, sun))))
        error_nms = add_scaled(momentum_nms, -state.bias_nms, rotate(lead, unit(momentum_nms)))
        field_t = state.equipment.field_body_t(state.tick)
        state.rods.unload(error_nms, field_t, self._dipole_per_error, state.tick, state.reports.out)
