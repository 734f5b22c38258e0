"""Coarse-0 of ISAS Report 121, 4.3.2: from safe-hold's spin to rest, with +Y on the Sun."""

import math
from typing import Final, final

from astro.vector import Y_AXIS, ZERO, add_scaled, angle_between, cross, dot, norm, scale, unit
from gnc.control.rate_servo import RateServo
from gnc.guidance.approach import approach_rate_rad_s
from gnc.modes.mode import Law
from gnc.state import FlightState

_FASTEST: Final = 0.9  # of a wheel's top speed


@final
class Despin(Law):
    """Signals `balanced` once the body is at rest and every wheel is near its share of the bias.

    The report evens out the wheels' speeds, which puts +Y on the momentum. Three wheels cannot
    do that, so here +Y is turned to the Sun, and the rods bring the wheels to their speeds.
    """

    def __init__(
        self, servo: RateServo, *, balanced_rate_rad_s: float, balanced_speed_rad_s: float
    ) -> None:
        super().__init__(updates_filter=False, manages_momentum=True)
        self._servo = servo
        self._balanced_rate_rad_s = balanced_rate_rad_s
        self._balanced_speed_rad_s = balanced_speed_rad_s

    def enter(self, state: FlightState) -> None:
        self._servo.reset()
        state.wheels.select([wheel for wheel in state.equipment.wheels if not wheel.failed])
        state.wheels.cut_off_spares(state.tick, state.reports.out)
        state.estimator.replace_failed_gyros()
        state.estimator.seen_sun_inertial = ZERO  # it may have been carried by a failed gyro

    def step(self, state: FlightState) -> str:
        momentum_nms = state.momentum_body_nms()
        sun = state.sun_body() if state.has_sun() else unit(momentum_nms)
        error_rad = scale(angle_between(Y_AXIS, sun), unit(cross(Y_AXIS, sun)))
        demand_rad_s = approach_rate_rad_s(state, error_rad, self._servo.angle_gain)
        # What the wheels cannot hold stays in the spin, until the rods have taken it away.
        spin_rad_s = (
            max(momentum_nms[1] - self._capacity_nms(state), 0.0) / state.inertia_kg_m2[1][1]
        )
        self._servo.step(state, add_scaled(demand_rad_s, spin_rad_s, Y_AXIS), ZERO)
        at_rest = norm(state.estimator.mean_rate_rad_s) < self._balanced_rate_rad_s
        if at_rest and state.estimator.has_rate and state.has_sun() and self._is_balanced(state):
            state.hold_here()
            return "balanced"
        return ""

    def _capacity_nms(self, state: FlightState) -> float:
        capacity_nms = math.inf
        for i, wheel in enumerate(state.wheels.wheels):
            top_nms = _FASTEST * wheel.max_speed_rad_s * wheel.inertia_kg_m2
            capacity_nms = min(capacity_nms, top_nms / (abs(state.wheels.duals[i][1]) + 1e-9))
        return capacity_nms

    def _is_balanced(self, state: FlightState) -> bool:
        wanted_nms = state.wanted_momentum_body_nms()
        for i, wheel in enumerate(state.wheels.wheels):
            share_rad_s = dot(state.wheels.duals[i], wanted_nms) / wheel.inertia_kg_m2
            if abs(wheel.speed_rad_s - share_rad_s) > self._balanced_speed_rad_s:
                return False
        return True
