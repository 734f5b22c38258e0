"""Burns along +Z, while spinning (4.2.11) and in three axes."""

import math

from astro.constants import DEG, RPM
from astro.matrix import apply
from astro.vector import ZERO, add, add_scaled, scale
from gnc.control.torque_jets import TorqueJets, begins_modulation, modulation_s
from gnc.estimation.spin import SpinEstimate
from gnc.modes.tuned_law import SpinLaw, TunedLaw
from gnc.state import FlightState
from icd.packets import EventCode

_DAMPING = 0.8
_YAW_TIME_S = 30.0


class SpinBurn(SpinLaw):
    """It signals `inhibited` instead, unless the last Sun pulses were inside the given limits."""

    def __init__(self, settings: dict[str, float], units: list[int]) -> None:
        super().__init__(settings)
        self._units = units

    def fly(self, state: FlightState, spin: SpinEstimate) -> str:
        elapsed_s = self.elapsed_s(state)
        if elapsed_s == 0.0 and self._is_inhibited(state, spin):
            spin.burns_inhibited = min(spin.burns_inhibited + 1, 0xFFFF)
            return "inhibited"
        if elapsed_s % 1.0 == 0.0:
            on_s = min(self.given["duration_s"] - elapsed_s, 1.0)
            for unit in self._units:
                state.equipment.thrusters[unit].fire(on_s, state.tick, state.reports.out)
        return ""

    def _is_inhibited(self, state: FlightState, spin: SpinEstimate) -> bool:
        rpm, sun_deg = spin.sun.rate_rad_s / RPM, spin.mean_sun_angle_rad / DEG
        checks = [
            (0, rpm, self.given["least_rpm"], 1.0),
            (1, sun_deg, self.given["least_sun_deg"], 1.0),
            (1, sun_deg, self.given["most_sun_deg"], -1.0),
        ]
        for index, value, limit, sense in checks:
            # With no pulse yet the value is NaN, which passes no check.
            if not math.isnan(limit) and not sense * value >= sense * limit:
                state.reports.event(EventCode.BURN_INHIBITED, index, value, state.tick)
                return True
        return False


class OffModulatedBurn(TunedLaw):
    """The main thrusters steer about X and Y by resting for parts of each cycle.

    `resting` holds their torques reversed. `duration_s` is their mean time on. Signals `done`.
    """

    def __init__(
        self,
        settings: dict[str, float],
        resting: TorqueJets,
        turning: TorqueJets,
        bandwidth_rad_s: float,
    ) -> None:
        super().__init__(settings)
        self._resting = resting
        self._turning = turning
        self._bandwidth_rad_s = bandwidth_rad_s

    def begin(self, state: FlightState) -> None:
        self._burnt_s, self._integral_rad_s = 0.0, ZERO

    def step(self, state: FlightState) -> str:
        for wheel in state.wheels.wheels:
            wheel.drive(0.0)
        estimator = state.estimator
        if not (estimator.has_rate and estimator.attitude_known):
            return "done"
        if not begins_modulation(state):
            return ""
        error_rad, rate_rad_s, n = (
            state.to_target_rad(),
            estimator.rate_rad_s,
            self._bandwidth_rad_s,
        )
        self._integral_rad_s = add_scaled(
            self._integral_rad_s, 0.2 * n * modulation_s(state.clock), error_rad
        )
        wanted_rad_s2 = add_scaled(
            scale(n * n, add(error_rad, self._integral_rad_s)), -2.0 * _DAMPING * n, rate_rad_s
        )
        x_nms, y_nms, _ = scale(
            modulation_s(state.clock), apply(state.inertia_kg_m2, wanted_rad_s2)
        )
        rests_s = self._resting.times_s((x_nms, y_nms), 0.0)
        for unit, rest_s in zip(self._resting.units, rests_s, strict=True):
            thruster = state.equipment.thrusters[unit]
            thruster.fire(
                modulation_s(state.clock) - rest_s + min(rests_s), state.tick, state.reports.out
            )
            self._burnt_s += thruster.pulse_s / len(rests_s)
        yaw_nms = state.inertia_kg_m2[2][2] * (error_rad[2] / _YAW_TIME_S - rate_rad_s[2])
        self._turning.modulate(state, (0.0, 0.0, yaw_nms))
        return "done" if self._burnt_s >= self.given["duration_s"] else ""
