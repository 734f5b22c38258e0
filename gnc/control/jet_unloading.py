"""Unloads the wheels with thrusters, where the field is too weak for rods."""

from typing import Final

from astro.vector import ZERO, Vec3, add_scaled, norm
from gnc.control.torque_jets import TorqueJets
from gnc.state import FlightState
from icd.packets import EventCode

_PERIOD_S: Final = 20  # for the attitude to settle between pulses
_DONE: Final = 0.2  # of the momentum at which it starts
_LONGEST_PULSE_S: Final = 0.8


class JetUnloading:
    """Each pulse is no more than the wheels can take up in a second, or else the shortest."""

    def __init__(self, jets: TorqueJets, above_nms: float) -> None:
        self._jets = jets
        self._above_nms = above_nms
        self._is_unloading = False

    def step(self, state: FlightState, error_nms: Vec3) -> Vec3:
        """At 1 Hz. Returns the mean torque of the coming second."""
        if state.tick % (_PERIOD_S * state.clock.hz):
            return ZERO
        size_nms = norm(error_nms)
        if size_nms > self._above_nms and not self._is_unloading:
            self._is_unloading = True
            state.reports.event(EventCode.UNLOADING_STARTED, 0, size_nms, state.tick)
        if not self._is_unloading:
            return ZERO
        thrusters = [state.equipment.thrusters[unit] for unit in self._jets.units]
        most_nms = 0.5 * min(wheel.max_torque_nm for wheel in state.wheels.wheels)
        least_s = max(thruster.min_pulse_s for thruster in thrusters)
        # The largest part alone, since a small one would be lost below the shortest pulse.
        axis = max(range(3), key=lambda k: abs(error_nms[k]))
        sign = -1.0 if error_nms[axis] > 0.0 else 1.0
        least_nms = least_s * self._jets.torque_nm(axis, sign)
        if size_nms < _DONE * self._above_nms or abs(error_nms[axis]) < least_nms:
            self._is_unloading = False
            return ZERO
        impulse_nms = [0.0] * 3
        impulse_nms[axis] = sign * max(min(abs(error_nms[axis]), most_nms), least_nms)
        times_s, given_nms = self._jets.times_s(impulse_nms, least_s), ZERO
        part = _LONGEST_PULSE_S / max(*times_s, _LONGEST_PULSE_S)
        for thruster, time_s in zip(thrusters, times_s, strict=True):
            thruster.fire(part * time_s, state.tick, state.reports.out)
            given_nms = add_scaled(given_nms, thruster.pulse_s, thruster.torque_nm)
        return given_nms
