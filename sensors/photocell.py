"""A coarse Sun sensor: a photocell that follows the cosine law, and sees the Earth's light too."""

from typing import Final, final

from astro.clock import Clock
from astro.quaternion import rotate
from astro.vector import Vec3, dot, nearest
from dynamics.box import Box
from dynamics.earthlight import earthlight
from dynamics.noise import Noise
from dynamics.truth import Truth
from icd.ccsds import Sender
from icd.limits import FULL_SUN_COUNTS
from icd.packets import LightData

_TOP_COUNTS: Final = 4095


@final
class Photocell(Box):
    def __init__(
        self,
        clock: Clock,
        *,
        unit: int,
        period_ticks: int,
        noise: Noise,
        normal_body: Vec3,
        scale_factor: float,
        noise_part: float,
    ) -> None:
        super().__init__(clock, period_ticks, [])
        self._sender = Sender(unit)
        self._noise = noise
        self._normal_body = normal_body
        self._scale_factor = scale_factor
        self._noise_part = noise_part

    def step(self, tick: int, truth: Truth, out: list[bytes]) -> None:
        normal, sun = rotate(truth.body.attitude, self._normal_body), truth.sun_inertial()
        light = truth.environment.sunlit * max(dot(normal, sun), 0.0)
        light += earthlight(truth.position_m, sun, normal)
        counts = nearest(
            (self._scale_factor * light + self._noise.normal(self._noise_part)) * FULL_SUN_COUNTS
        )
        out.append(LightData(min(max(counts, 0), _TOP_COUNTS)).encode(self._sender, tick))
