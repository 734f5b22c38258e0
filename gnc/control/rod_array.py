"""Shares a dipole among the torque rods."""

import math
from typing import Final, final

from astro.clock import Clock
from astro.matrix import dual_axes, spans_space
from astro.vector import ZERO, Vec3, add_scaled, clamp, cross, dot, nearest, norm, scale
from gnc.devices.rod import RodDevice

# On-off rods rest this long in each cycle, so that it is planned on the Earth's field alone.
QUIET_S: Final = 2
_GAP_S: Final = 0.125
_LAGS_TO_DIE: Final = 4.0


def unloading_dipole(momentum_error_body: Vec3, field_body: Vec3, gain: float) -> Vec3:
    """Dipole (A m²) whose torque opposes the part of the momentum error across the field.

    ISAS Report 121, eq. 4.30. The part along the field waits for the orbit to turn the field.
    """
    return scale(gain, cross(momentum_error_body, field_body))


@final
class BurstTiming:
    """In cycles, for laws that drive the rods in bursts and read the field between them."""

    def __init__(self, clock: Clock, lag_s: float) -> None:
        self.second = clock.hz // clock.cycle_ticks
        self.gap = clock.whole_cycles(_GAP_S) // clock.cycle_ticks  # between a pair of readings
        dying = math.ceil((_LAGS_TO_DIE * lag_s + clock.tick_s) / clock.cycle_s)
        self.rest = min(dying, self.second // 2)  # until the rods' field has died away
        self.on = min(self.second - self.gap - self.rest, 3 * self.second // 4)  # in each second


@final
class RodArray:
    """On-off rods give their share as a part of each `cycle_s`: ISAS Report 121, 4.4.4."""

    def __init__(self, clock: Clock, rods: list[RodDevice], cycle_s: int) -> None:
        self._clock = clock
        axes = [rod.axis_body for rod in rods]
        self._rods = rods
        self._cycle_s = cycle_s
        self._on_s = [0] * len(rods)  # signed
        self._duals = dual_axes(axes) if spans_space(axes) else axes
        self.timing = BurstTiming(clock, max([rod.lag_s for rod in rods] or [0.0]))
        self._shares_am2 = [0.0] * len(rods)
        self._owed_am2 = [0.0] * len(rods)  # for one cycle
        self._burst_tick = self._burst_end_tick = 0

    def drive(self, dipole_am2: Vec3, tick: int, out: list[bytes]) -> bool:
        """Returns whether the dipole had to be cut."""
        load = self._load(dipole_am2)
        for i, rod in enumerate(self._rods):
            share_am2 = dot(self._duals[i], dipole_am2) / load
            rod.drive(
                self._pulsed_am2(i, share_am2, tick) if rod.is_on_off else share_am2, tick, out
            )
        return load > 1.0

    def burst(self, dipole_am2: Vec3, cycles: int, tick: int) -> None:
        """Orders this dipole for the next cycles. `step` gives it."""
        load = self._load(dipole_am2)
        self._shares_am2 = [dot(dual, dipole_am2) / load for dual in self._duals]
        self._burst_tick, self._burst_end_tick = tick, tick + cycles * self._clock.cycle_ticks

    def burst_second(self, mean_am2: Vec3, tick: int) -> None:
        """Orders this mean for the second that begins, at whose end the rods rest."""
        self.burst(scale(self.timing.second / self.timing.on, mean_am2), self.timing.on, tick)

    def step(self, tick: int, out: list[bytes]) -> None:
        """Once a cycle. An on-off rod is on whenever it owes half a cycle's dipole or more."""
        if tick >= self._burst_end_tick:
            self.release(tick, out)
            return
        for i, rod in enumerate(self._rods):
            share_am2 = self._shares_am2[i]
            if rod.is_on_off:
                owed_am2 = self._owed_am2[i] + share_am2
                share_am2 = clamp(rod.max_am2 * nearest(owed_am2 / rod.max_am2), rod.max_am2)
                self._owed_am2[i] = owed_am2 - share_am2
            if rod.is_on_off or tick == self._burst_tick:
                rod.drive(share_am2, tick, out)

    def _load(self, dipole_am2: Vec3) -> float:
        """What the dipole must be cut by. It is cut as a whole, to keep the torque's direction."""
        load = 1.0
        for i, rod in enumerate(self._rods):
            load = max(load, abs(dot(self._duals[i], dipole_am2)) / rod.max_am2)
        return load

    def _pulsed_am2(self, i: int, share_am2: float, tick: int) -> float:
        max_am2, into_s = self._rods[i].max_am2, tick // self._clock.hz % self._cycle_s - QUIET_S
        if into_s == 0:
            self._on_s[i] = nearest(share_am2 / max_am2 * (self._cycle_s - QUIET_S))
        is_on = 0 <= into_s < abs(self._on_s[i])
        return math.copysign(max_am2, float(self._on_s[i])) if is_on else 0.0

    def unload(
        self, error_nms: Vec3, field_t: Vec3, dipole_per_error: float, tick: int, out: list[bytes]
    ) -> None:
        """Eq. 4.30, with a dipole that does not depend on the field's strength."""
        gain = dipole_per_error / norm(field_t) if norm(field_t) > 0.0 else 0.0
        self.drive(unloading_dipole(error_nms, field_t, gain), tick, out)

    def release(self, tick: int, out: list[bytes]) -> None:
        for rod in self._rods:
            rod.release(tick, out)

    def dipole_am2(self) -> Vec3:
        dipole_am2 = ZERO
        for rod in self._rods:
            dipole_am2 = add_scaled(dipole_am2, rod.dipole_am2, rod.axis_body)
        return dipole_am2

    def torque_nm(self, field_body_t: Vec3) -> Vec3:
        return cross(self.dipole_am2(), field_body_t)

    def usual_torque_nm(self, field_t: Vec3) -> float:
        """What they give in a wanted direction, over some part of an orbit."""
        return 0.5 * norm(field_t) * min([rod.max_am2 for rod in self._rods] or [0.0])
