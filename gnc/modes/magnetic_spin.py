"""Nutation, spin-rate and spin-axis control with on-off rods: 4.2.2 to 4.2.4."""

import math

from astro.vector import Vec3, clamp, cross
from gnc.devices.rod import RodDevice
from gnc.estimation.spin import SpinEstimate
from gnc.modes.tuned_law import RateGoal, SpinLaw
from gnc.state import FlightState

_ALONG_Z = 0.9
_NUTATION_DEADBAND_T = 400e-9
_SMOOTHING_S = 1.0  # hides the steps that the other rods make in the reading
_RATE_OFF_T, _RATE_ON_T = 2000e-9, 4000e-9


class _Turning:
    """Whether a reading is rising or falling. It must come back a deadband from its extreme."""

    def __init__(self) -> None:
        self._trend, self._smooth_t, self._extreme_t = 0.0, math.nan, math.nan

    def trend(self, reading_t: float, cycle_s: float) -> float:
        if math.isnan(self._smooth_t):
            self._smooth_t = self._extreme_t = reading_t
        self._smooth_t += cycle_s / _SMOOTHING_S * (reading_t - self._smooth_t)
        change_t = self._smooth_t - self._extreme_t
        if change_t * self._trend > 0.0 or abs(change_t) > _NUTATION_DEADBAND_T:
            self._trend, self._extreme_t = math.copysign(1.0, change_t), self._smooth_t
        return self._trend


class MagneticSpin(SpinLaw):
    """Rods along Z damp the nutation or hold a `polarity`. `rate_rods` bring the spin `to_rpm`."""

    def __init__(self, settings: dict[str, float], rate_rods: list[int]) -> None:
        super().__init__(settings, drives_rods=True)
        self._rate_rods = rate_rods

    def begin(self, state: FlightState) -> None:
        self._goal = RateGoal(self.given.get("to_rpm", math.nan))
        self._turning = _Turning()
        self._signs = [math.nan] * len(state.equipment.rods)

    def fly(self, state: FlightState, spin: SpinEstimate) -> str:
        if self._goal.is_reached(spin):
            return "done"
        field_t = state.equipment.field_body_t(state.tick)
        along_z = self.given.get("polarity", 0.0)
        if self.given.get("damps_nutation", "polarity" not in self.given) and any(field_t):
            along_z = -self._turning.trend(field_t[2], state.clock.cycle_s)
        for rod in state.equipment.rods:
            if abs(rod.axis_body[2]) > _ALONG_Z:
                sign = along_z * math.copysign(1.0, rod.axis_body[2])
            else:
                sign = self._rate_sign(rod, field_t) if rod.unit in self._rate_rods else 0.0
            if sign != self._signs[rod.unit] or state.tick % state.clock.hz == 0:
                rod.drive(clamp(sign, 1.0) * rod.max_am2, state.tick, state.reports.out)
            self._signs[rod.unit] = sign
        return ""

    def _rate_sign(self, rod: RodDevice, field_t: Vec3) -> float:
        """Tables 4-6 to 4-9: it comes on in a strong field, and goes off in a weak one."""
        useful_t = self._goal.sense * cross(rod.axis_body, field_t)[2]
        is_on = self._signs[rod.unit] * useful_t > _RATE_OFF_T or abs(useful_t) > _RATE_ON_T
        return math.copysign(1.0, useful_t) if is_on else 0.0
