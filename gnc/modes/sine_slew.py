"""ASCA's slew, ISAS Report 121, 4.4.2 (1): no plan, but a rate from the angle still to go."""

import math
from typing import final

from astro.vector import ZERO, norm, scale, unit
from gnc.control.rate_servo import RateServo
from gnc.modes.mode import Law
from gnc.state import FlightState


@final
class SineSlew(Law):
    """The rate about the Euler axis is `gain` times the angle's sine, up to a limit."""

    def __init__(
        self, servo: RateServo, *, gain: float, max_rate_rad_s: float, arrived_rad: float
    ) -> None:
        super().__init__(updates_filter=False, manages_momentum=True)
        self._servo = servo
        self._gain = gain
        self._max_rate_rad_s = max_rate_rad_s
        self._arrived_rad = arrived_rad

    def enter(self, state: FlightState) -> None:
        self._servo.reset()
        state.cancel_unsafe_slew()

    def rate_rad_s(self, angle_rad: float) -> float:
        return min(self._gain * math.sin(min(angle_rad, 0.5 * math.pi)), self._max_rate_rad_s)

    def step(self, state: FlightState) -> str:
        error_rad = state.to_target_rad()
        self._servo.step(state, scale(self.rate_rad_s(norm(error_rad)), unit(error_rad)), ZERO)
        return "arrived" if norm(error_rad) <= self._arrived_rad else ""
