"""Sun acquisition by thrusters, phases 0 to 2: 4.2.9. Phase 3 is `sun_pointing`."""

from astro.constants import DEG, RPM, TURN
from astro.matrix import apply
from astro.quaternion import turned
from astro.vector import X_AXIS, Z_AXIS, ZERO, Vec3, dot, norm, scale, sub, unit
from gnc.control.steering import forget_attitude, run_up, turn_to_sun_rad
from gnc.control.torque_jets import TorqueJets, begins_modulation, modulation_s
from gnc.modes.mode import Law
from gnc.state import FlightState

_TURN_TIME_S = 30.0
_SETTLED_S = 60.0
_ON_SUN_RAD = 3.0 * DEG
_TILT_RAD = 60.0 * DEG
_WHEEL_TIME_S = 20.0
_AT_SPEED_RAD_S = 30.0 * RPM


class JetAcquisition(Law):
    """Phase 0 turns once about Z and then 60° about X, again and again, until the Sun is seen.

    Phase 1 brings +Y to the Sun, and phase 2 holds it there while the wheels take up their bias.
    Each signals `done`. In eclipse the gyros carry the Sun's direction.
    """

    def __init__(self, phase: int, jets: TorqueJets, rate_rad_s: float) -> None:
        super().__init__(updates_filter=False, manages_momentum=False)
        self._phase = phase
        self._jets = jets
        self._rate_rad_s = rate_rad_s

    def enter(self, state: FlightState) -> None:
        self._searched_rad = self._settled_s = 0.0
        if self._phase == 0:
            forget_attitude(state)

    def step(self, state: FlightState) -> str:
        estimator = state.estimator
        if estimator.is_saturated():
            forget_attitude(state)
        if not begins_modulation(state) or not estimator.has_rate:
            return ""
        if self._phase == 0 and state.has_sun():
            return "done"
        error_rad = turn_to_sun_rad(state) if state.has_sun() else ZERO
        size_rad_s = min(norm(error_rad) / _TURN_TIME_S, self._rate_rad_s)
        wanted_rad_s = (
            scale(size_rad_s, unit(error_rad)) if state.has_sun() else self._search(state)
        )
        state.guide_to(turned(estimator.filter.attitude, error_rad))
        self._jets.modulate(
            state, apply(state.inertia_kg_m2, sub(wanted_rad_s, estimator.rate_rad_s))
        )
        is_ready = self._run_up_wheels(state) and state.has_sun() and norm(error_rad) < _ON_SUN_RAD
        self._settled_s = self._settled_s + modulation_s(state.clock) if is_ready else 0.0
        return "done" if self._settled_s > _SETTLED_S else ""

    def _search(self, state: FlightState) -> Vec3:
        axis = Z_AXIS if self._searched_rad % (TURN + _TILT_RAD) < TURN else X_AXIS
        self._searched_rad += max(dot(axis, state.estimator.rate_rad_s), 0.0) * modulation_s(
            state.clock
        )
        return scale(self._rate_rad_s, axis)

    def _run_up_wheels(self, state: FlightState) -> bool:
        """Whether they are as this phase wants them."""
        if self._phase < 2:
            state.wheels.release(state.tick, state.reports.out)
            return True
        are_at_speed = True
        for wheel, dual in zip(state.wheels.wheels, state.wheels.duals, strict=True):
            speed_rad_s = state.bias_nms * dual[1] / wheel.inertia_kg_m2
            run_up(wheel, speed_rad_s, _WHEEL_TIME_S)
            are_at_speed &= abs(speed_rad_s - wheel.speed_rad_s) < _AT_SPEED_RAD_S
        return are_at_speed
