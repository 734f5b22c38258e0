"""The fine mode of ISAS Report 121, 4.4.2 and 4.4.3: hold the target, with the filter running."""

from typing import final

from astro.vector import ZERO, norm
from gnc.control.rate_servo import RateServo
from gnc.guidance.approach import approach_rate_rad_s
from gnc.modes.mode import Law
from gnc.state import FlightState


@final
class FinePointing(Law):
    """Signals `off_target` on condition 3 of fig. 4-35."""

    def __init__(self, servo: RateServo, *, off_target_rad: float) -> None:
        super().__init__(updates_filter=True, manages_momentum=True)
        self._servo = servo
        self._off_target_rad = off_target_rad

    def enter(self, state: FlightState) -> None:
        self._servo.reset()

    def step(self, state: FlightState) -> str:
        error_rad = state.to_target_rad()
        self._servo.step(state, approach_rate_rad_s(state, error_rad, self._servo.angle_gain), ZERO)
        return "off_target" if norm(error_rad) >= self._off_target_rad else ""
