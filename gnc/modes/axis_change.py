"""ASCA's change of axis by momentum transfer: 4.3.1."""

import math

from astro.constants import DEG
from astro.vector import Y_AXIS, angle_between, dot
from gnc.control.steering import drive_within_limits, forget_attitude
from gnc.modes.mode import Law
from gnc.state import FlightState

_STEADY_RAD_S = 0.1 * DEG
_ALONG_Y_RAD = 5.0 * DEG
_SETTLED_S = 10.0


class AxisChange(Law):
    """Eq. 4.28, whose signs are those of the motors' torques. Signals `done`.

    The wheels come to one speed, which puts +Y on the momentum. What the momentum has beyond the
    bias stays as a slow spin about Y.
    """

    def __init__(self, body_gain_nms: float, wheel_gain_nms: float) -> None:
        super().__init__(updates_filter=False, manages_momentum=False)
        self._body_gain_nms = body_gain_nms
        self._wheel_gain_nms = wheel_gain_nms

    def enter(self, state: FlightState) -> None:
        self._settled_s = 0.0
        forget_attitude(state)
        state.wheels.select(state.equipment.wheels)
        state.estimator.replace_failed_gyros()

    def step(self, state: FlightState) -> str:
        rate_rad_s, array = state.estimator.rate_rad_s, state.wheels
        state.guide_to(state.estimator.filter.attitude)
        for wheel, dual in zip(array.wheels, array.duals, strict=True):
            error_rad_s = wheel.speed_rad_s - state.bias_nms * dual[1] / wheel.inertia_kg_m2
            torque_nm = (self._body_gain_nms - self._wheel_gain_nms) * dot(
                wheel.axis_body, rate_rad_s
            )
            drive_within_limits(wheel, torque_nm - self._wheel_gain_nms * error_rad_s)
        is_along_y = angle_between(state.momentum_body_nms(), Y_AXIS) < _ALONG_Y_RAD
        is_steady = math.hypot(rate_rad_s[0], rate_rad_s[2]) < _STEADY_RAD_S
        is_settled = is_along_y and is_steady and state.estimator.has_rate
        self._settled_s = self._settled_s + state.clock.cycle_s if is_settled else 0.0
        return "done" if self._settled_s > _SETTLED_S else ""
