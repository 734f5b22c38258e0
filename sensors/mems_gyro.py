"""One axis of a MEMS gyro. It gives a rate, so a lost packet loses its angle."""

import math
from typing import Final, final

from astro.clock import Clock
from astro.vector import Vec3, clamp, nearest
from dynamics.noise import Noise
from dynamics.truth import Truth
from icd.limits import RATE_FULL_SCALE_COUNTS
from icd.packets import RateData
from sensors.gyro import Gyro

WARMING_S: Final = 900.0  # the time constant with which it follows sunlight and eclipse


@final
class MemsGyro(Gyro):
    """Its bias also wanders about its mean, and swings with its temperature."""

    def __init__(
        self,
        clock: Clock,
        *,
        unit: int,
        noise: Noise,
        axis_body: Vec3,
        range_rad_s: float,
        scale_factor: float,
        bias_rad_s: float,
        angle_walk_rad_sqrt_s: float,
        instability_rad_s: float,
        correlation_s: float,
        swing_rad_s: float,
    ) -> None:
        super().__init__(
            clock,
            unit=unit,
            noise=noise,
            axis_body=axis_body,
            ranges=[],
            scale_factor=scale_factor,
            bias_rad_s=bias_rad_s,
            angle_noise_rad=0.0,
            angle_walk_rad_sqrt_s=angle_walk_rad_sqrt_s,
            bias_walk_rad_s_sqrt_s=0.0,
        )
        self._range_rad_s = range_rad_s
        self._memory = math.exp(-clock.cycle_s / correlation_s)
        self._wander_step_rad_s = instability_rad_s * math.sqrt(1.0 - self._memory * self._memory)
        self._swing_rad_s = swing_rad_s
        self._wander_rad_s = noise.normal(instability_rad_s)
        self._warmth = 0.0

    def use_real_error(self, error_rad_s: float) -> None:
        super().use_real_error(error_rad_s)
        self._wander_rad_s = self._wander_step_rad_s = self._swing_rad_s = 0.0

    def step(self, tick: int, truth: Truth, out: list[bytes]) -> None:
        step_rad_s = self._noise.normal(self._wander_step_rad_s)
        self._wander_rad_s = self._memory * self._wander_rad_s + step_rad_s
        self._warmth += (
            (truth.environment.sunlit - 0.5 - self._warmth) * self.clock.cycle_s / WARMING_S
        )
        part = clamp(self._sense_rad(truth) / (self.clock.cycle_s * self._range_rad_s), 1.0)
        out.append(RateData(nearest(part * RATE_FULL_SCALE_COUNTS)).encode(self._sender, tick))

    def _whole_bias_rad_s(self) -> float:
        return super()._whole_bias_rad_s() + self._wander_rad_s + self._swing_rad_s * self._warmth
