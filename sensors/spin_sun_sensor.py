"""A Sun sensor with a fan for its field, for a spinning body (SSAS): ISAS Report 121, 5.2."""

import math
from typing import Final, final

from astro.clock import Clock
from astro.constants import TURN
from astro.matrix import Mat3, apply
from astro.vector import ZERO, Vec3, blend, nearest, unit
from dynamics.box import Box
from dynamics.noise import Noise
from dynamics.truth import Truth
from icd.ccsds import Sender
from icd.packets.early_orbit import SpinSunData

_LONGEST_S: Final = 4e6


@final
class SpinSunSensor(Box):
    """The fan lies in its YZ plane. `field_rad` and the angle count from its Z toward its Y."""

    def __init__(
        self,
        clock: Clock,
        *,
        unit: int,
        noise: Noise,
        head_from_body: Mat3,
        field_rad: tuple[float, float],
        resolution_rad: float,
        noise_rad: float,
    ) -> None:
        super().__init__(clock, 1, [])
        self._sender = Sender(unit)
        self._noise = noise
        self._head_from_body = head_from_body
        self._field_rad = field_rad
        self._resolution_rad = resolution_rad
        self._noise_rad = noise_rad
        self._sun = ZERO
        self._data = SpinSunData(0, 0, 0, 0, 0)
        self._pulse_s = 0.0
        self._last_of_sense_s: dict[int, float] = {}

    def step(self, tick: int, truth: Truth, out: list[bytes]) -> None:
        before, self._sun = self._sun, apply(self._head_from_body, truth.sun_body())
        has_crossed = tick > 0 and (before[0] < 0.0) != (self._sun[0] < 0.0)
        is_pulse = has_crossed and truth.environment.sunlit >= 0.5 and self._cross(before, tick)
        if is_pulse or tick % self.clock.hz == 0:
            self._data.age_ms = _milliseconds(self.clock.seconds(tick) - self._pulse_s)
            out.append(self._data.encode(self._sender, tick))

    def _cross(self, before: Vec3, tick: int) -> bool:
        """Whether the Sun crossed the plane inside the fan."""
        part = before[0] / (before[0] - self._sun[0])
        _, y, z = unit(blend(before, self._sun, part))
        angle_rad = (math.atan2(y, z) + self._noise.normal(self._noise_rad)) % TURN
        if not self._field_rad[0] <= angle_rad <= self._field_rad[1]:
            return False
        sense, self._pulse_s = 1 if before[0] < 0.0 else -1, (tick - 1.0 + part) * self.clock.tick_s
        period_s = self._pulse_s - self._last_of_sense_s.get(sense, self._pulse_s)
        self._last_of_sense_s[sense] = self._pulse_s
        counts, pulses = nearest(angle_rad / self._resolution_rad), (self._data.pulses + 1) % 256
        self._data = SpinSunData(pulses, sense, counts, 0, _milliseconds(period_s))
        return True


def _milliseconds(duration_s: float) -> int:
    return nearest(1e3 * min(duration_s, _LONGEST_S))
