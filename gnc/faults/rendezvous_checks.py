"""Checks on an approach, and on the thrusters."""

import math
from typing import Final, final

from astro.vector import add_scaled, dot
from gnc.devices.thruster import ThrusterDevice
from gnc.faults.check import Check, Finding
from gnc.rendezvous.chaser import Response
from gnc.state import FlightState
from icd.packets import Navigation

_CORRIDOR_NARROWS_TO_M: Final = 2.0
# One thruster is blamed if that leaves less than this part of the error, squared.
_EXPLAINED: Final = 0.2
# Below this part of all that was fired, a pulse is lost in the others' errors.
_LEAST_SHARE: Final = 0.15


@final
class Corridor(Check):
    """The distance from the axis over that along it. Inside 2 m the corridor is a tube."""

    def measure(self, state: FlightState, limit: float) -> list[Finding]:
        chaser = state.chaser
        if chaser is None or not chaser.is_located():
            return []
        x, y, z = chaser.port_state(chaser.docking_frame())[0]
        return [Finding(math.hypot(y, z) / max(x, _CORRIDOR_NARROWS_TO_M))]


@final
class LostTarget(Check):
    def measure(self, state: FlightState, limit: float) -> list[Finding]:
        chaser = state.chaser
        return [Finding(1.0)] if chaser is not None and chaser.source < Navigation.RADAR else []


@final
class ThrusterResponse(Check):
    """How many times in a row one thruster, dead or stuck open, best explains what was felt."""

    def __init__(self) -> None:
        super().__init__()
        self._strikes: dict[int, int] = {}

    def measure(self, state: FlightState, limit: float) -> list[Finding]:
        thrusters = state.equipment.thrusters
        response = None if state.chaser is None else state.chaser.response
        if response is not None:
            culprit, total_s = _culprit(thrusters, response), sum(response.pulses_s)
            for unit, pulse_s in enumerate(response.pulses_s):
                if unit == culprit:
                    self._strikes[unit] = self._strikes.get(unit, 0) + 1
                elif pulse_s > _LEAST_SHARE * total_s and culprit < 0:
                    self._strikes.pop(unit, 0)
        return [Finding(float(count), thrusters[unit]) for unit, count in self._strikes.items()]


def _culprit(thrusters: list[ThrusterDevice], response: Response) -> int:
    """Its unit, or -1."""
    culprit, total_s = -1, sum(response.pulses_s)
    least = _EXPLAINED * _left_over(response, thrusters[0], 0.0)
    for unit, thruster in enumerate(thrusters):
        pulse_s = response.pulses_s[unit]
        for lacking_s in [pulse_s, pulse_s - 1.0]:
            if abs(lacking_s) > _LEAST_SHARE * total_s and not thruster.failed:
                left = _left_over(response, thruster, lacking_s)
                if left < least:
                    culprit, least = unit, left
    return culprit


def _left_over(response: Response, thruster: ThrusterDevice, lacking_s: float) -> float:
    """Angular impulse counts as an impulse on an arm of one metre."""
    impulse = add_scaled(response.lacking, -lacking_s, thruster.force_n)
    angular = add_scaled(response.lacking_angular, -lacking_s, thruster.torque_nm)
    return dot(impulse, impulse) + dot(angular, angular)
