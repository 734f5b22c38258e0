"""Magnetic momentum management with gravity-gradient feed-forward: ISAS Report 121, 4.4.4."""

from collections.abc import Callable
from typing import Final, final

from astro.gravity import gravity_gradient_torque_nm
from astro.matrix import (
    Mat3,
    add_outer,
    apply,
    diagonal,
    inverse,
    matrix_sum,
    product,
)
from astro.quaternion import rotate, unrotate
from astro.vector import ZERO, Vec3, add, add_scaled, blend, dot, sub
from gnc.control.rod_array import unloading_dipole
from gnc.estimation.world import coast
from gnc.state import FlightState

_PLAN_STEP_S: Final = 60
_OVERSPEED_WEIGHT: Final = 8.0


@final
class _Cost:
    """The cost to go is eᵀ P e + 2 sᵀ e, for the inertial momentum error e."""

    def __init__(self, p: Mat3, s: Vec3) -> None:
        self.p = p
        self.s = s

    def gradient(self, error_nms: Vec3) -> Vec3:
        return add(apply(self.p, error_nms), self.s)


@final
class MomentumManager:
    """Holds the total momentum at its bias, toward the Sun.

    The report names its feed-forward but does not print it. This one is the linear-quadratic
    regulator for ė = M × B + N, with the field B and the gravity gradient N predicted over
    `horizon_s`. Its dipole is eq. 4.30 applied to the gradient of the cost to go, so the rods
    also work early against torque that will later lie along the field, out of their reach.
    `dipole_per_error` (A m² per N m s) is the dipole that costs as much as a unit of error.
    With no attitude, as after safe-hold, or unless it `predicts`, it is eq. 4.30 on the measured
    field (4.3.2).
    """

    def __init__(
        self, state: FlightState, *, dipole_per_error: float, horizon_s: float, predicts: bool
    ) -> None:
        self.enabled = True
        # Thrusters take the momentum error each second, and return the torque that they give.
        self.jets: Callable[[FlightState, Vec3], Vec3] | None = None
        self._predicts = predicts
        self._state = state
        self._dipole_per_error = dipole_per_error
        self._gain = dipole_per_error * dipole_per_error
        self._steps = max(round(horizon_s / _PLAN_STEP_S), 2)
        self._cost_now = self._cost_next = _Cost(diagonal(0.0), ZERO)
        self._plan_age_s = _PLAN_STEP_S
        self._last_tick = 0

    def step(self, active: bool, tick: int, out: list[bytes]) -> None:
        """At 1 Hz. Also tells the attitude law what outside torque to expect."""
        state = self._state
        world, attitude = state.world, state.estimator.filter.attitude
        has_models = self._predicts and state.knows_sun() and world.has_orbit
        field_t = state.equipment.field_body_t(tick)
        state.outside_torque_nm = ZERO
        if has_models:
            field_t = unrotate(attitude, world.field_inertial_t)
            position_body_m = unrotate(attitude, world.position_m)
            state.outside_torque_nm = gravity_gradient_torque_nm(
                position_body_m, state.inertia_kg_m2
            )
        has_aim = state.has_sun() or state.bias_nms == 0.0
        if not (active and self.enabled and state.estimator.has_rate and has_aim):
            state.rods.release(tick, out)
            return
        error_nms = sub(state.momentum_body_nms(), state.wanted_momentum_body_nms())
        if self.jets is not None:
            state.outside_torque_nm = add(state.outside_torque_nm, self.jets(state, error_nms))
        if not state.equipment.rods:
            return
        # A full wheel loses the attitude, which matters more than where the momentum points.
        error_nms = add_scaled(error_nms, _OVERSPEED_WEIGHT, state.wheels.overspeed_nms())
        if has_models:
            gradient_body = unrotate(attitude, self._gradient(rotate(attitude, error_nms), tick))
            state.rods.drive(unloading_dipole(gradient_body, field_t, self._gain), tick, out)
        else:
            state.rods.unload(error_nms, field_t, self._dipole_per_error, tick, out)
        state.outside_torque_nm = add(state.outside_torque_nm, state.rods.torque_nm(field_t))

    def _gradient(self, error_nms: Vec3, tick: int) -> Vec3:
        was_paused, self._last_tick = tick - self._last_tick > self._state.clock.hz, tick
        if self._plan_age_s >= _PLAN_STEP_S or was_paused:
            self._plan()
            self._plan_age_s = 0
        fraction = self._plan_age_s / _PLAN_STEP_S
        self._plan_age_s += 1
        return blend(
            self._cost_now.gradient(error_nms), self._cost_next.gradient(error_nms), fraction
        )

    def _plan(self) -> None:
        """Predicts the orbit, then runs the Riccati recursion back from the horizon."""
        state, dt_s = self._state, float(_PLAN_STEP_S)
        world, target = state.world, state.target
        forecast: list[tuple[Vec3, Vec3]] = []
        position_m, velocity_m_s = coast(world.position_m, world.velocity_m_s, 0.5 * dt_s)
        for k in range(self._steps):
            torque_nm = gravity_gradient_torque_nm(
                unrotate(target, position_m), state.inertia_kg_m2
            )
            field_t = world.field_ahead_t(position_m, (k + 0.5) * dt_s)
            # A guided target will not stay where it is.
            forecast.append((field_t, ZERO if state.is_guided else rotate(target, torque_nm)))
            position_m, velocity_m_s = coast(position_m, velocity_m_s, dt_s)
        cost, half_step = _Cost(diagonal(0.0), ZERO), diagonal(0.5 * dt_s)
        for field_t, torque_nm in reversed(forecast):
            self._cost_next = cost
            p = matrix_sum(cost.p, half_step)
            k_dt = self._gain * dt_s
            reach = add_outer(diagonal(k_dt * dot(field_t, field_t)), -k_dt, field_t)
            shrink = inverse(matrix_sum(diagonal(1.0), product(p, reach)))
            s = apply(shrink, add_scaled(cost.s, dt_s, apply(p, torque_nm)))
            cost = _Cost(matrix_sum(product(shrink, p), half_step), s)
        self._cost_now = cost
