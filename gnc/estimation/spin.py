"""The spin about Z, from the moments at which the Sun and the field cross the YZ plane."""

import math
from typing import Final, final

from astro.clock import Clock
from astro.constants import TURN
from astro.vector import Z_AXIS, ZERO, Vec3, angle_between, cross, dot, norm
from gnc.devices.equipment import Equipment
from gnc.estimation.estimator import Estimator

_LONGEST_PERIOD_S: Final = 300.0  # ISAS Report 121, 4.2.6
_FIELD_HYSTERESIS_T: Final = 2e-6
# Nearer to Z than this, the field swings about it by itself as the orbit goes on.
_LEAST_FIELD_SINE: Final = 0.25
_SUN_MEMORY: Final = 8


@final
class Pulses:
    def __init__(self) -> None:
        self.count = 0
        self.time_s = -math.inf
        self.rate_rad_s = math.nan  # from the last two that were near enough to each other
        self._period_s = self._last_s = 0.0

    def note(self, time_s: float, period_s: float, sense: float) -> None:
        self.count += 1
        self.time_s = time_s
        # A missed pulse doubles a period, so a sudden rise must be seen twice.
        has_jumped = 0.0 < 1.5 * self._last_s < period_s
        self._last_s = period_s if 0.0 < period_s <= _LONGEST_PERIOD_S else 0.0
        self._period_s = 0.0 if has_jumped else self._last_s
        if self._period_s > 0.0:
            self.rate_rad_s = math.copysign(TURN / period_s, sense)

    def is_fresh(self, time_s: float) -> bool:
        return time_s - self.time_s < 1.5 * self._period_s


@final
class SpinEstimate:
    """The rate is the gyros' while they are in range, or else the Sun's, or else the field's."""

    def __init__(self, equipment: Equipment, estimator: Estimator) -> None:
        self.sun = Pulses()
        self.field = Pulses()
        self.rate_rad_s = math.nan
        self.sun_angle_rad = self.mean_sun_angle_rad = math.nan  # from +Z; the mean hides nutation
        self.burns_inhibited = 0
        self._clock = equipment.clock
        self._equipment = equipment
        self._estimator = estimator
        self._sun_body = self._field_t = ZERO
        self._is_armed = self._was_near_axis = False

    def cycle(self, tick: int) -> None:
        time_s, estimator = self._clock.seconds(tick), self._estimator
        if self._equipment.spin_sun_sensors:
            self._read_fans()
        else:
            self._watch_sun(tick)
        self._watch_field(tick)
        # The first cycle has counted no angle, and so cannot show that the gyros are saturated.
        if tick > 0 and estimator.has_rate and not estimator.is_saturated():
            self.rate_rad_s = estimator.rate_rad_s[2]
        elif self.sun.is_fresh(time_s):
            self.rate_rad_s = self.sun.rate_rad_s
        elif self.field.is_fresh(time_s):
            self.rate_rad_s = self.field.rate_rad_s

    def _read_fans(self) -> None:
        for fan in self._equipment.spin_sun_sensors:
            # Two fans that overlap give the same pulse.
            if fan.pulse_s > self.sun.time_s + self._clock.cycle_s and not fan.failed:
                sense = dot(cross(fan.sun_body, Z_AXIS), fan.moving_body)
                self._note_sun(fan.pulse_s, fan.period_s, sense, fan.sun_body)

    def _watch_sun(self, tick: int) -> None:
        sensors = self._equipment.seeing_sun(tick)
        before, now = self._sun_body, sensors[0].sun_body() if sensors else ZERO
        self._sun_body = now
        if before[1] > 0.0 and now[1] > 0.0 and (before[0] < 0.0) != (now[0] < 0.0):
            time_s = _crossing_s(before[0], now[0], tick, self._clock)
            self._note_sun(time_s, time_s - self.sun.time_s, now[0] - before[0], now)

    def _note_sun(self, time_s: float, period_s: float, sense: float, sun_body: Vec3) -> None:
        self.sun.note(time_s, period_s, sense)
        self.sun_angle_rad = angle_between(Z_AXIS, sun_body)
        mean_rad = self.mean_sun_angle_rad if self.sun.count > 1 else 0.0
        weight = 1.0 / min(self.sun.count, _SUN_MEMORY)
        self.mean_sun_angle_rad = mean_rad + weight * (self.sun_angle_rad - mean_rad)

    def _watch_field(self, tick: int) -> None:
        before, now = self._field_t, self._equipment.field_body_t(tick)
        self._field_t = now
        self._was_near_axis |= norm(cross(Z_AXIS, now)) < _LEAST_FIELD_SINE * norm(now)
        if now[0] < -_FIELD_HYSTERESIS_T:
            self._is_armed = True
        elif self._is_armed and now[0] > 0.0:
            self._is_armed, time_s = False, _crossing_s(before[0], now[0], tick, self._clock)
            period_s = 0.0 if self._was_near_axis else time_s - self.field.time_s
            self.field.note(time_s, period_s, now[1])
            self._was_near_axis = False


def _crossing_s(before: float, now: float, tick: int, clock: Clock) -> float:
    return clock.seconds(tick) - clock.cycle_s * now / (now - before)
