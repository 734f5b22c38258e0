"""A two-slit Sun sensor that reports pixels (NSAS): ISAS Report 121, 5.3."""

import math
from typing import final

from astro.clock import Clock
from astro.constants import DEG
from astro.matrix import Mat3, apply
from astro.vector import nearest
from dynamics.box import Box
from dynamics.noise import Noise
from dynamics.truth import Truth
from icd.ccsds import Sender
from icd.limits import SUN_COUNTS_PER_PIXEL
from icd.packets import SunData
from icd.sun_optics import SunOptics


@final
class SunSensor(Box):
    """It sees the Sun while half of the disc or more is in view. Earth albedo is not modelled."""

    def __init__(
        self,
        clock: Clock,
        *,
        unit: int,
        noise: Noise,
        head_from_body: Mat3,
        optics: SunOptics,
        half_field_deg: float,
        bias_deg: tuple[float, float],
        noise_px: float,
        step_counts: int,
    ) -> None:
        super().__init__(clock, clock.cycle_ticks, [])
        self._sender = Sender(unit)
        self._noise = noise
        self._head_from_body = head_from_body
        self._optics = optics
        self._half_field_deg = half_field_deg
        self._bias_deg = bias_deg
        self._noise_px = noise_px
        self._step_counts = step_counts
        self._image_px = optics.centre_px

    def step(self, tick: int, truth: Truth, out: list[bytes]) -> None:
        out.append(self._measure(truth).encode(self._sender, tick))

    def _measure(self, truth: Truth) -> SunData:
        x, y, z = apply(self._head_from_body, truth.sun_body())
        if truth.environment.sunlit < 0.5 or z <= 0.0:
            return SunData(0, 0, 0)
        alpha_deg = math.atan(x / z) / DEG + self._bias_deg[0]
        beta_deg = math.atan(y / z) / DEG + self._bias_deg[1]
        if abs(alpha_deg) > self._half_field_deg or abs(beta_deg) > self._half_field_deg:
            return SunData(0, 0, 0)
        self._image_px = self._optics.pixels(alpha_deg, beta_deg, self._image_px)
        return SunData(1, self._counts(self._image_px[0]), self._counts(self._image_px[1]))

    def _counts(self, position_px: float) -> int:
        counts = (position_px + self._noise.normal(self._noise_px)) * SUN_COUNTS_PER_PIXEL
        return min(max(self._step_counts * nearest(counts / self._step_counts), 0), 0xFFFF)
