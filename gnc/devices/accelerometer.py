"""An accelerometer's counts as the change of velocity in each second."""

import math
from typing import Final, final

from astro.clock import Clock
from astro.matrix import Mat3, apply_transposed
from astro.vector import ZERO, Vec3, blend, norm, scale, sub
from gnc.devices.device import Device
from icd.limits import GYRO_COUNTER_MODULUS
from icd.packets import AccelerometerData, AccelerometerTelemetry

_BIAS_MEMORY_S: Final = 200


@final
class AccelerometerDevice(Device):
    """`largest_bias_m_s2` keeps a leaking thruster from being learnt as a bias."""

    def __init__(
        self,
        clock: Clock,
        *,
        unit: int,
        head_from_body: Mat3,
        pulse_m_s: float,
        largest_bias_m_s2: float,
    ) -> None:
        super().__init__(clock, unit, AccelerometerData.KIND, clock.cycle_ticks)
        self._head_from_body = head_from_body
        self._pulse_m_s = pulse_m_s
        self._largest_bias_m_s2 = largest_bias_m_s2
        self._pulses = self._taken_pulses = (0, 0, 0)
        self._taken_stamp = -1
        self.felt_m_s2 = ZERO  # over the last whole second, with the bias
        self._second_pulses = (0, 0, 0)
        self._bias_m_s2 = ZERO
        self._quiet_s = 0

    def read(self, packet: bytes, stamp: int, tick: int) -> None:
        self._pulses = AccelerometerData.decode(packet).pulses
        if stamp % self.clock.hz == 0:
            self.felt_m_s2, self._second_pulses = self._since_m_s(self._second_pulses), self._pulses

    def take_m_s(self, was_coasting: bool, tick: int) -> Vec3 | None:
        """At 1 Hz, in body axes. None without a whole second's data, or before it has a bias."""
        change_m_s = self._since_m_s(self._taken_pulses)
        is_whole = self._taken_stamp >= 0 and self.stamp - self._taken_stamp == self.clock.hz
        self._taken_pulses, self._taken_stamp = self._pulses, self.stamp
        if not is_whole or self.failed or self.is_stale(tick):
            return None
        if was_coasting and norm(change_m_s) < self._largest_bias_m_s2:
            self._quiet_s = min(self._quiet_s + 1, _BIAS_MEMORY_S)
            self._bias_m_s2 = blend(self._bias_m_s2, change_m_s, 1.0 / self._quiet_s)
        return sub(change_m_s, self._bias_m_s2) if self._quiet_s else None

    def _since_m_s(self, before: tuple[int, int, int]) -> Vec3:
        now = self._pulses
        counts = (_since(now[0], before[0]), _since(now[1], before[1]), _since(now[2], before[2]))
        return scale(self._pulse_m_s, apply_transposed(self._head_from_body, counts))

    def send_telemetry(self, tick: int, out: list[bytes]) -> None:
        felt_m_s2 = (math.nan, math.nan, math.nan) if self.is_stale(tick) else self.felt_m_s2
        out.append(AccelerometerTelemetry(felt_m_s2).encode(self.sender, tick))


def _since(now: int, before: int) -> float:
    half = GYRO_COUNTER_MODULUS // 2
    return float((now - before + half) % GYRO_COUNTER_MODULUS - half)
