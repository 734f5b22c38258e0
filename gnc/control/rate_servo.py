"""The attitude law of ISAS Report 121, 4.4.3: PI on the rate error, with decoupling."""

from typing import Final, final

from astro.matrix import apply
from astro.vector import ZERO, Vec3, add, add_scaled, blend, cross, scale, sub
from gnc.state import FlightState

# The rate error is smoothed this far above the bandwidth, against the gyros' readout noise.
_SMOOTHING_RATIO: Final = 8.0


@final
class RateServo:
    """With the rate demand `angle_gain` × the angle error, the whole is the PID of eq. 4.125.

    Gains are per unit of inertia, so that one rule serves any spacecraft: the loop crosses over
    at the bandwidth, and both of its zeros lie a factor of 4ζ² below that.
    """

    def __init__(self, bandwidth_rad_s: float, damping: float, integrates: bool) -> None:
        self.angle_gain = bandwidth_rad_s / (4.0 * damping * damping)
        self.rate_gain = bandwidth_rad_s
        self.integral_gain = bandwidth_rad_s * self.angle_gain if integrates else 0.0
        self.is_saturated = False  # the wheels could not give the last torque
        self._error_rad_s = ZERO
        self._integral_rad_s2 = ZERO

    def smoothing(self, cycle_s: float) -> float:
        step = _SMOOTHING_RATIO * self.rate_gain * cycle_s
        return step / (1.0 + step)

    def reset(self) -> None:
        self._error_rad_s = self._integral_rad_s2 = ZERO

    def step(self, state: FlightState, demand_rad_s: Vec3, demand_rad_s2: Vec3) -> None:
        if not state.estimator.has_rate:
            state.wheels.apply(ZERO)
            return
        rate_rad_s = state.estimator.rate_rad_s
        smoothing = self.smoothing(state.clock.cycle_s)
        self._error_rad_s = blend(self._error_rad_s, sub(demand_rad_s, rate_rad_s), smoothing)
        feedback_rad_s2 = add_scaled(self._integral_rad_s2, self.rate_gain, self._error_rad_s)
        torque_nm = apply(state.inertia_kg_m2, add(demand_rad_s2, feedback_rad_s2))
        gyroscopic_nm = cross(rate_rad_s, state.momentum_body_nms())
        wanted_nm = sub(add(torque_nm, gyroscopic_nm), state.outside_torque_nm)
        self.is_saturated = state.wheels.apply(wanted_nm)
        if not self.is_saturated:
            growth = scale(self.integral_gain * state.clock.cycle_s, self._error_rad_s)
            self._integral_rad_s2 = add(self._integral_rad_s2, growth)
