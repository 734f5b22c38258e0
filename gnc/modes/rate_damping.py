"""Coarse-1 of ISAS Report 121, 4.4.2 (2): bring the body to rest before a slew."""

from typing import Final, final

from astro.vector import ZERO, norm
from gnc.control.rate_servo import RateServo
from gnc.modes.mode import Law
from gnc.state import FlightState

# Long enough for the speed loops to show an error, and for telemetry to show the mode.
_SETTLED_S: Final = 2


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

    def enter(self, state: FlightState) -> None:
        self._servo.reset()
        self._unsettled_tick = state.tick

    def step(self, state: FlightState) -> str:
        self._servo.step(state, ZERO, ZERO)
        if (
            not state.estimator.has_rate
            or norm(state.estimator.rate_rad_s) > self._settled_rate_rad_s
            or state.wheels.worst_speed_error_rad_s() > self._settled_wheel_error_rad_s
        ):
            self._unsettled_tick = state.tick
        return "settled" if state.tick - self._unsettled_tick >= _SETTLED_S * state.clock.hz else ""
