"""Checks on the Sun and the momentum. Those that need the attitude rest while it is unknown."""

from typing import Final, final

from astro.constants import DEG
from astro.vector import ZERO, add, angle_between, blend, cross, norm, sub
from gnc.faults.check import Check, Finding
from gnc.state import FlightState

_TORQUE_SMOOTHING_S: Final = 8.0
_LEAST_RISE_DEG_S: Final = 0.002


@final
class SunAngle(Check):
    def measure(self, state: FlightState, limit: float) -> list[Finding]:
        if not state.knows_sun():
            return []
        return [Finding(angle_between(state.panel_body, state.sun_body()) / DEG)]


@final
class RisingSunAngle(Check):
    """It lets a slew lead back from beyond the limit."""

    def __init__(self) -> None:
        super().__init__()
        self._last_deg = 180.0

    def measure(self, state: FlightState, limit: float) -> list[Finding]:
        before_deg = self._last_deg
        self._last_deg = angle_between(state.panel_body, state.sun_body()) / DEG
        is_rising = self._last_deg - before_deg > _LEAST_RISE_DEG_S
        return [Finding(self._last_deg)] if is_rising and state.knows_sun() else []


@final
class MeasuredSunAngle(Check):
    def measure(self, state: FlightState, limit: float) -> list[Finding]:
        sensors = state.equipment.seeing_sun(state.tick)
        angles = [angle_between(state.panel_body, sensor.sun_body()) / DEG for sensor in sensors]
        coarse = state.estimator.measured_sun_body
        if not angles and norm(coarse) > 0.0:
            angles.append(angle_between(state.panel_body, coarse) / DEG)
        return [Finding(min(angles))] if angles else []


@final
class SunDirection(Check):
    """A sensor is blamed only if another agrees with the model."""

    def measure(self, state: FlightState, limit: float) -> list[Finding]:
        sensors = state.equipment.seeing_sun(state.tick)
        if not (sensors and state.knows_sun()):
            return []
        misses = [angle_between(sensor.sun_body(), state.sun_body()) / DEG for sensor in sensors]
        if min(misses) > limit:
            return [Finding(min(misses))]
        return [Finding(misses[i], sensor, True) for i, sensor in enumerate(sensors)]


@final
class MomentumDirection(Check):
    """From the Sun, less the angle that its target keeps from the Sun, as on three wheels."""

    def measure(self, state: FlightState, limit: float) -> list[Finding]:
        if not state.knows_sun():
            return []
        momentum_nms = state.momentum_at_nms(state.estimator.mean_rate_rad_s)
        sun = state.sun_body()
        wanted_rad = angle_between(state.wanted_momentum_body_nms(), sun)
        return [Finding((angle_between(momentum_nms, sun) - wanted_rad) / DEG)]


@final
class MomentumSize(Check):
    def measure(self, state: FlightState, limit: float) -> list[Finding]:
        if not state.knows_sun():
            return []
        momentum_nms = state.momentum_at_nms(state.estimator.mean_rate_rad_s)
        return [Finding(abs(norm(momentum_nms) - norm(state.wanted_momentum_body_nms())))]


@final
class MomentumRate(Check):
    """The outside torque that the gyros and tachometers imply. It needs no attitude."""

    def __init__(self) -> None:
        super().__init__()
        self._momentum_nms = self._torque_nm = ZERO
        self._tick = -1
        self._steady_seconds = 0

    def measure(self, state: FlightState, limit: float) -> list[Finding]:
        rate_rad_s = state.estimator.mean_rate_rad_s
        momentum_nms = state.momentum_at_nms(rate_rad_s)
        follows_on = state.tick == self._tick + state.clock.hz and state.estimator.has_rate
        self._steady_seconds = self._steady_seconds + 1 if follows_on else 0
        # The first mean rate is not of a whole second.
        if self._steady_seconds < 3:
            self._torque_nm = ZERO
        else:
            torque_nm = add(sub(momentum_nms, self._momentum_nms), cross(rate_rad_s, momentum_nms))
            self._torque_nm = blend(self._torque_nm, torque_nm, 1.0 / _TORQUE_SMOOTHING_S)
        self._momentum_nms, self._tick = momentum_nms, state.tick
        return [Finding(norm(self._torque_nm))]
