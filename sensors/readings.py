"""Turns the fields of a box's packet into one of its named quantities, and back."""

import math
from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i64, mypyc_attr

from astro.constants import DEG, TURN
from astro.quaternion import Quat, conjugate, multiply
from astro.vector import clamp, unit
from icd.fields import zeros
from icd.limits import GYRO_COUNTER_MODULUS, QUATERNION_PER_COUNT, SUN_COUNTS_PER_PIXEL
from icd.sun_optics import SunOptics

_HALF_COUNTER: Final = GYRO_COUNTER_MODULUS / 2.0
_LONGEST_TURN_S: Final = 1000.0


@mypyc_attr(allow_interpreted_subclasses=True)
class Reading:
    def __init__(self, count: int) -> None:
        self.values = zeros(count)

    def take(self, fields: vec[float], time_s: float) -> None:
        """`fields` has every number of the packet, in order, and `time_s` is its time stamp."""

    def put(self, values: list[float], fields: list[float], time_s: float) -> None:
        """The reverse, for recorded values. The fields are rounded afterwards."""


@final
class Scaled(Reading):
    def __init__(self, places: list[int], per_count: float) -> None:
        super().__init__(len(places))
        self._places = vec[i64](places)
        self._per_count = per_count

    def take(self, fields: vec[float], time_s: float) -> None:
        for i in range(len(self._places)):
            self.values[i] = fields[self._places[i]] * self._per_count

    def put(self, values: list[float], fields: list[float], time_s: float) -> None:
        for i, place in enumerate(self._places):
            fields[place] = values[i] / self._per_count


@final
class Within(Reading):
    """1 while a field's magnitude is in this span, with its ends."""

    def __init__(self, place: int, low: float, high: float) -> None:
        super().__init__(1)
        self._place = place
        self._low = low
        self._high = high

    def take(self, fields: vec[float], time_s: float) -> None:
        self.values[0] = 1.0 if self._low <= abs(fields[self._place]) <= self._high else 0.0

    def put(self, values: list[float], fields: list[float], time_s: float) -> None:
        """A flag is set or cleared. A span around zero is left, since its field is a reading."""
        if self._low > 0.0:
            fields[self._place] = self._low if values[0] else 0.0
        elif self._high == 0.0:
            fields[self._place] = 0.0 if values[0] else 1.0


@final
class Counted(Reading):
    """From running counts, which come first: their sum since the start, or their rate.

    With several sizes of pulse, the field after the counts says which is in use.
    """

    def __init__(self, count: int, pulses: list[float], is_rate: bool) -> None:
        super().__init__(count)
        self._pulses = vec[float](pulses)
        self._is_rate = is_rate
        self._counts = zeros(count)
        self._time_s = -1.0

    def take(self, fields: vec[float], time_s: float) -> None:
        count, last = len(self.values), len(self._pulses) - 1
        pulse = self._pulses[min(int(fields[count]), last) if last else 0]
        for i in range(count):
            now = fields[i]
            gained = (now - self._counts[i] + _HALF_COUNTER) % (2.0 * _HALF_COUNTER) - _HALF_COUNTER
            self._counts[i] = now
            if self._time_s >= 0.0 and self._is_rate:
                self.values[i] = gained * pulse / (time_s - self._time_s)
            elif self._time_s >= 0.0:
                self.values[i] += gained * pulse
        self._time_s = time_s

    def put(self, values: list[float], fields: list[float], time_s: float) -> None:
        count, last = len(self.values), len(self._pulses) - 1
        pulse = self._pulses[min(int(fields[count]), last) if last else 0]
        for i in range(count):
            if self._time_s >= 0.0 and self._is_rate:
                self._counts[i] += values[i] * (time_s - self._time_s) / pulse
            elif self._time_s >= 0.0:
                self._counts[i] += (values[i] - self.values[i]) / pulse
            self.values[i] = values[i]
            fields[i] = float(round(self._counts[i]) % GYRO_COUNTER_MODULUS)
        self._time_s = time_s


@final
class TachometerSpeed(Reading):
    """The mean over the last whole turn, but no more than the time since its pulse allows."""

    def __init__(self, clock_hz: float) -> None:
        super().__init__(1)
        self._clock_hz = clock_hz
        self._turns = self._time_s = 0.0

    def take(self, fields: vec[float], time_s: float) -> None:
        period_counts, age_counts, direction = fields[0], fields[1], fields[2]
        speed_rad_s = TURN * self._clock_hz / period_counts if period_counts > 0.0 else 0.0
        most_rad_s = 2.0 * TURN * self._clock_hz / max(age_counts, 1.0)
        self.values[0] = clamp(direction * speed_rad_s, most_rad_s)

    def put(self, values: list[float], fields: list[float], time_s: float) -> None:
        turns_s = abs(values[0]) / TURN
        self._turns += turns_s * (time_s - self._time_s)
        self._time_s = time_s
        period_counts = self._clock_hz / turns_s if turns_s * _LONGEST_TURN_S > 1.0 else 0.0
        fields[0], fields[1] = period_counts, period_counts * (self._turns % 1.0)
        fields[2], fields[3] = math.copysign(1.0, values[0]), float(int(self._turns) % 256)


@final
class SunSight(Reading):
    """Its two angles (rad) if `count` is 2, and its direction if it is 3. Zero without the Sun."""

    def __init__(self, count: int, optics: SunOptics) -> None:
        super().__init__(count)
        self._optics = optics

    def take(self, fields: vec[float], time_s: float) -> None:
        alpha_deg, beta_deg = self._optics.angles_deg(
            fields[1] / SUN_COUNTS_PER_PIXEL, fields[2] / SUN_COUNTS_PER_PIXEL
        )
        if not fields[0]:
            self.values = zeros(len(self.values))
        elif len(self.values) == 2:
            self.values = vec[float]([alpha_deg * DEG, beta_deg * DEG])
        else:
            x, y, z = unit((math.tan(alpha_deg * DEG), math.tan(beta_deg * DEG), 1.0))
            self.values = vec[float]([x, y, z])

    def put(self, values: list[float], fields: list[float], time_s: float) -> None:
        alpha_rad, beta_rad = values[0], values[1]
        if len(values) == 3:
            alpha_rad, beta_rad = math.atan2(alpha_rad, values[2]), math.atan2(beta_rad, values[2])
            fields[0] = fields[0] if values[2] > 0.0 else 0.0
        if fields[0]:
            optics = self._optics
            x_px, y_px = optics.pixels(alpha_rad / DEG, beta_rad / DEG, optics.centre_px)
            fields[1], fields[2] = x_px * SUN_COUNTS_PER_PIXEL, y_px * SUN_COUNTS_PER_PIXEL


@final
class Solution(Reading):
    """An attitude tracker's quaternion, for the frame that `mounting` leads to from its head."""

    def __init__(self, mounting: Quat, is_inverse: bool) -> None:
        super().__init__(4)
        self._back = conjugate(mounting)
        self._is_inverse = is_inverse

    def take(self, fields: vec[float], time_s: float) -> None:
        k = QUATERNION_PER_COUNT
        q = multiply((k * fields[2], k * fields[3], k * fields[4], k * fields[5]), self._back)
        x, y, z, w = conjugate(q) if self._is_inverse else q
        self.values = vec[float]([x, y, z, w])

    def put(self, values: list[float], fields: list[float], time_s: float) -> None:
        """Four numbers that are no rotation, such as zeros, are no solution."""
        q = (values[0], values[1], values[2], values[3])
        size = math.sqrt(sum(part * part for part in values))
        if abs(size - 1.0) > 0.01:
            fields[0] = 0.0
            return
        x, y, z, w = multiply(conjugate(q) if self._is_inverse else q, conjugate(self._back))
        k = QUATERNION_PER_COUNT * (size if abs(size - 1.0) > 1e-8 else 1.0)
        fields[2], fields[3], fields[4], fields[5] = x / k, y / k, z / k, w / k
