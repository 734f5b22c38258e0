"""Detumbling with the rods and a magnetometer alone."""

import math
from typing import Final, final

from astro.clock import Clock
from astro.constants import DEG
from astro.vector import ZERO, Vec3, dot, norm, scale, sub
from gnc.control.rod_array import BurstTiming
from gnc.modes.mode import Law
from gnc.state import FlightState

_SETTLED_S: Final = 30
_FAST_RAD_S: Final = 30.0 * DEG
_NOISE_SIGMAS: Final = 7.0
# The field hardly moves while it is near the spin axis, however fast the spin is.
_STAYS_FAST_S: Final = 120


def pumping_rate_rad_s(clock: Clock, lag_s: float) -> float:
    """Beyond this, the body turns over 90° from the readings to the torque, which then pumps."""
    return (
        0.5 * math.pi / (1.5 * BurstTiming(clock, lag_s).gap * clock.cycle_s + clock.tick_s + lag_s)
    )


@final
class BDot(Law):
    """The torque is `gain_nms` times the rate across the field, against it. Signals `settled`.

    The field is read only while the rods rest. A slow turn needs a whole second between readings
    to stand out of the noise. In a fast one that would be stale, so a close pair of readings is
    followed at once by a short burst. Without a rate, it is the field's turn that must settle.
    """

    def __init__(self, gain_nms: float, settled_rate_rad_s: float, noise_t: float) -> None:
        super().__init__(updates_filter=False, manages_momentum=False, drives_rods=True)
        self._gain_nms = gain_nms
        self._settled_rate_rad_s = settled_rate_rad_s
        self._noise_t = noise_t
        self._second_t = self._pair_t = ZERO  # a second ago, and the first reading of a pair
        self._settled_s = 0
        self._fast_until_tick = 0
        self._phase = -1  # the cycles since a pair began, or -1 while the turn is slow

    def enter(self, state: FlightState) -> None:
        self._second_t = self._pair_t = ZERO
        self._settled_s, self._phase = 0, -1

    def step(self, state: FlightState) -> str:
        state.wheels.release(state.tick, state.reports.out)
        if state.tick % state.clock.hz == 0:
            state.guide_to(state.estimator.filter.attitude)
        if self._phase < 0:
            self._step_slowly(state)
        else:
            self._step_quickly(state)
        state.rods.step(state.tick, state.reports.out)
        return "settled" if self._settled_s > _SETTLED_S else ""

    def _step_slowly(self, state: FlightState) -> None:
        tick, timing = state.tick, state.rods.timing
        cycle = tick % state.clock.hz // state.clock.cycle_ticks
        if cycle == timing.second - timing.gap:
            self._pair_t = state.equipment.field_body_t(tick)
        if cycle:
            return
        field_t = state.equipment.field_body_t(tick)
        before_t, self._second_t = self._second_t, field_t
        if self._is_fast(state, field_t):
            self._phase, self._settled_s = timing.gap, 0
            self._step_quickly(state)
        elif norm(before_t) * norm(field_t) > 0.0:
            state.rods.burst_second(self._dipole_am2(before_t, field_t, 1.0), tick)
            is_slow = self._rate_rad_s(state, before_t, field_t) < self._settled_rate_rad_s
            self._settled_s = self._settled_s + 1 if is_slow else 0

    def _step_quickly(self, state: FlightState) -> None:
        tick, timing = state.tick, state.rods.timing
        period = 3 * timing.gap + timing.rest
        if self._phase == 0:
            self._pair_t = state.equipment.field_body_t(tick)
            if tick > self._fast_until_tick:
                self.enter(state)
                return
        elif self._phase == timing.gap:
            field_t = state.equipment.field_body_t(tick)
            self._is_fast(state, field_t)
            if norm(self._pair_t) * norm(field_t) > 0.0:
                mean_am2 = self._dipole_am2(self._pair_t, field_t, timing.gap * state.clock.cycle_s)
                state.rods.burst(scale(period / (2 * timing.gap), mean_am2), 2 * timing.gap, tick)
        self._phase = (self._phase + 1) % period

    def _is_fast(self, state: FlightState, field_t: Vec3) -> bool:
        gap_s = state.rods.timing.gap * state.clock.cycle_s
        least_t = max(_FAST_RAD_S * gap_s * norm(field_t), _NOISE_SIGMAS * self._noise_t)
        if norm(self._pair_t) * norm(field_t) == 0.0 or norm(sub(field_t, self._pair_t)) < least_t:
            return False
        self._fast_until_tick = state.tick + _STAYS_FAST_S * state.clock.hz
        return True

    def _dipole_am2(self, before_t: Vec3, field_t: Vec3, apart_s: float) -> Vec3:
        return scale(-self._gain_nms / (apart_s * dot(field_t, field_t)), sub(field_t, before_t))

    def _rate_rad_s(self, state: FlightState, before_t: Vec3, field_t: Vec3) -> float:
        estimator = state.estimator
        if not estimator.has_rate:
            return norm(sub(field_t, before_t)) / norm(field_t)
        # A gyro's bias must not pass a body that is still too fast.
        doubt_rad_s = 2.0 * max(estimator.filter.bias_sigma_rad_s())
        return norm(estimator.mean_rate_rad_s) + min(doubt_rad_s, 0.3 * self._settled_rate_rad_s)
