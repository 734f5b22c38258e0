"""A set of thrusters that turns the body, and the modulation of 4.2.9."""

import math
from collections.abc import Sequence

from astro.clock import Clock
from astro.vector import Vec3, norm
from gnc.control.jet_array import least_firing
from gnc.state import FlightState

_MODULATION_S = 0.25
_LONGEST_PULSE_S = 5.0
_WORTH_FIRING = 0.6  # of the shortest pulse; it makes the deadband


def modulation_s(clock: Clock) -> float:
    """The period of the modulation, which is a whole number of cycles."""
    return clock.seconds(clock.whole_cycles(_MODULATION_S))


def begins_modulation(state: FlightState) -> bool:
    return state.tick % state.clock.whole_cycles(_MODULATION_S) == 0


class TorqueJets:
    """`torques_nm` is by unit, with full tanks. Only the first `axes` axes are of interest."""

    def __init__(self, torques_nm: dict[int, Vec3], axes: int = 3) -> None:
        self.units = list(torques_nm)
        largest_nm = max(max(map(norm, torques_nm.values())), 1e-9)
        wrenches = [[part / largest_nm for part in t[:axes]] for t in torques_nm.values()]
        useful = [wrench if math.hypot(*wrench) > 1e-6 else [1e-6] * axes for wrench in wrenches]
        self.is_complete = True  # whether it can turn both ways about each axis
        # The on-times for 1 N m s.
        self._recipes: dict[tuple[int, float], list[float]] = {}
        for axis in range(axes):
            for sign in (1.0, -1.0):
                wanted = [sign * (k == axis) for k in range(axes)]
                times = least_firing(useful, wanted)
                got = [
                    sum(t * w[k] for t, w in zip(times, useful, strict=True)) for k in range(axes)
                ]
                self.is_complete &= math.dist(got, wanted) < 0.02
                self._recipes[axis, sign] = [time / largest_nm for time in times]

    def torque_nm(self, axis: int, sign: float) -> float:
        return 1.0 / max(self._recipes[axis, sign])

    def pulse(
        self, state: FlightState, axis: int, sign: float, length_s: float, at_s: float
    ) -> None:
        """It starts at the tick nearest to `at_s`, or now."""
        recipe, due_tick = self._recipes[axis, sign], max(round(at_s * state.clock.hz), state.tick)
        for unit, part in zip(self.units, recipe, strict=True):
            on_s = min(length_s, _LONGEST_PULSE_S) * part / max(recipe)
            state.equipment.thrusters[unit].fire_at(on_s, due_tick)

    def times_s(self, impulse_nms: Sequence[float], least_s: float) -> list[float]:
        """Each axis gets nothing, or a pulse of `least_s` or more."""
        times_s = [0.0] * len(self.units)
        for axis, size_nms in enumerate(impulse_nms):
            recipe = self._recipes[axis, math.copysign(1.0, size_nms)]
            longest_s = abs(size_nms) * max(recipe)
            if longest_s > _WORTH_FIRING * least_s:
                factor = abs(size_nms) * max(least_s / longest_s, 1.0)
                times_s = [time + factor * part for time, part in zip(times_s, recipe, strict=True)]
        return times_s

    def modulate(self, state: FlightState, impulse_nms: Vec3) -> None:
        """One cycle's pulses. What does not fit in the cycle is cut as a whole."""
        thrusters = [state.equipment.thrusters[unit] for unit in self.units]
        times_s = self.times_s(impulse_nms, thrusters[0].min_pulse_s)
        period_s = modulation_s(state.clock)
        part = period_s / max(*times_s, period_s)
        for thruster, time_s in zip(thrusters, times_s, strict=True):
            thruster.fire(part * time_s, state.tick, state.reports.out)
