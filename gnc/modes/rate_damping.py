"""Coarse-1 of ISAS Report 121, 4.4.2 (2): bring the body to rest before a slew."""

from typing import Final, final

from astro.vector import ZERO, blend, norm
from gnc.control.rate_servo import RateServo
from gnc.modes.mode import Law
from gnc.state import FlightState

# Long enough for the speed loops to show an error, and for telemetry to show the mode.
_SETTLED_S: Final = 2
# Over a shorter cycle, the gyros' pulses and noise alone can exceed the settled rate.
_SMOOTHING_S: Final = 0.125


@final
class RateDamping(Law):
    """Signals `settled` on condition 1 of fig. 4-35."""

    def __init__(
        self, servo: RateServo, *, settled_rate_rad_s: float, settled_wheel_error_rad_s: float
    ) -> None:
        super().__init__(updates_filter=False, manages_momentum=True)
        self._servo = servo
        self._settled_rate_rad_s = settled_rate_rad_s
        self._settled_wheel_error_rad_s = settled_wheel_error_rad_s
        self._unsettled_tick = 0
        self._smooth_rad_s = ZERO

    def enter(self, state: FlightState) -> None:
        self._servo.reset()
        self._smooth_rad_s = state.estimator.rate_rad_s
        self._unsettled_tick = state.tick

    def step(self, state: FlightState) -> str:
        self._servo.step(state, ZERO, ZERO)
        weight = min(state.clock.cycle_s / _SMOOTHING_S, 1.0)
        self._smooth_rad_s = blend(self._smooth_rad_s, state.estimator.rate_rad_s, weight)
        if (
            not state.estimator.has_rate
            or norm(self._smooth_rad_s) > self._settled_rate_rad_s
            or state.wheels.worst_speed_error_rad_s() > self._settled_wheel_error_rad_s
        ):
            self._unsettled_tick = state.tick
        return "settled" if state.tick - self._unsettled_tick >= _SETTLED_S * state.clock.hz else ""
