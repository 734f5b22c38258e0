"""A three-axis accelerometer at the centre of mass, which counts velocity in pulses."""

import math
from typing import final

from astro.clock import Clock
from astro.matrix import Mat3, apply
from astro.vector import ZERO, Vec3, add, add_scaled, nearest
from dynamics.box import Box
from dynamics.noise import Noise
from dynamics.truth import Truth
from icd.ccsds import Sender
from icd.limits import GYRO_COUNTER_MODULUS
from icd.packets import AccelerometerData


@final
class Accelerometer(Box):
    """The rows of `response` are the sensing axes in body axes, each times its scale factor."""

    def __init__(
        self,
        clock: Clock,
        *,
        unit: int,
        noise: Noise,
        response: Mat3,
        bias_m_s2: Vec3,
        walk_m_s_sqrt_s: float,
        pulse_m_s: float,
    ) -> None:
        super().__init__(clock, clock.cycle_ticks, [])
        self._sender = Sender(unit)
        self._noise = noise
        self._response = response
        self._bias_m_s2 = bias_m_s2
        self._step_m_s = walk_m_s_sqrt_s * math.sqrt(clock.cycle_s)
        self._pulse_m_s = pulse_m_s
        self._error_m_s = ZERO

    def step(self, tick: int, truth: Truth, out: list[bytes]) -> None:
        walk_m_s = add(self._error_m_s, self._noise.normal_vector(self._step_m_s))
        self._error_m_s = add_scaled(walk_m_s, self.clock.cycle_s, self._bias_m_s2)
        x, y, z = add(apply(self._response, truth.felt_m_s), self._error_m_s)
        pulses = (self._count(x), self._count(y), self._count(z))
        out.append(AccelerometerData(pulses).encode(self._sender, tick))

    def _count(self, velocity_m_s: float) -> int:
        return nearest(velocity_m_s / self._pulse_m_s) % GYRO_COUNTER_MODULUS
