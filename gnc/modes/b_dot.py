"""Detumbling with the rods and a magnetometer alone."""

from typing import Final, final

from astro.vector import ZERO, dot, norm, scale, sub
from gnc.modes.mode import Law
from gnc.state import FlightState

# The rods are off for the last quarter of each second, so that the reading is of the Earth alone.
_ON_S: Final = 0.75
_SETTLED_S: Final = 30


@final
class BDot(Law):
    """The torque is `gain_nms` times the rate across the field, against it. Signals `settled`.

    Without gyros, the rate that must settle is that of the field in body axes.
    """

    def __init__(self, gain_nms: float, settled_rate_rad_s: float) -> None:
        super().__init__(updates_filter=False, manages_momentum=False, drives_rods=True)
        self._gain_nms = gain_nms
        self._settled_rate_rad_s = settled_rate_rad_s
        self._field_t = ZERO
        self._settled_s = 0

    def enter(self, state: FlightState) -> None:
        self._field_t, self._settled_s = ZERO, 0

    def step(self, state: FlightState) -> str:
        tick, out, estimator = state.tick, state.reports.out, state.estimator
        on_ticks = int(_ON_S / state.clock.cycle_s) * state.clock.cycle_ticks
        state.wheels.release(tick, out)
        if tick % state.clock.hz == on_ticks:
            state.rods.release(tick, out)
        if tick % state.clock.hz:
            return ""
        state.guide_to(estimator.filter.attitude)
        before_t, self._field_t = self._field_t, state.equipment.field_body_t(tick)
        if norm(before_t) * norm(self._field_t) == 0.0:
            return ""
        change_t_s, square = sub(self._field_t, before_t), dot(self._field_t, self._field_t)
        state.rods.drive(
            scale(-self._gain_nms * state.clock.hz / (on_ticks * square), change_t_s), tick, out
        )
        rate_rad_s = (
            norm(estimator.mean_rate_rad_s)
            if estimator.has_rate
            else norm(change_t_s) / norm(self._field_t)
        )
        self._settled_s = self._settled_s + 1 if rate_rad_s < self._settled_rate_rad_s else 0
        return "settled" if self._settled_s > _SETTLED_S else ""
