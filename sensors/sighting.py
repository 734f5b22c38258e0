"""What sensors that measure a direction by two angles have in common."""

import math
from typing import final

from astro.matrix import Mat3, apply
from astro.vector import Vec3, nearest
from dynamics.noise import Noise
from icd.limits import ANGLE_RAD_PER_COUNT


@final
class AngleHead:
    """The rows of `head_from_body` are its true axes. The field is square, about its Z."""

    def __init__(
        self, noise: Noise, head_from_body: Mat3, half_field_rad: float, noise_rad: float
    ) -> None:
        self.noise = noise
        self.head_from_body = head_from_body
        self._half_field = math.tan(half_field_rad)
        self._noise_rad = noise_rad

    def sees(self, direction_body: Vec3) -> bool:
        x, y, z = apply(self.head_from_body, direction_body)
        return z > 0.0 and max(abs(x), abs(y)) <= self._half_field * z

    def counts(self, direction_body: Vec3) -> tuple[int, int]:
        x, y, z = apply(self.head_from_body, direction_body)
        return self.angle_counts(math.atan2(x, z)), self.angle_counts(math.atan2(y, z))

    def angle_counts(self, angle_rad: float) -> int:
        return nearest((angle_rad + self.noise.normal(self._noise_rad)) / ANGLE_RAD_PER_COUNT)
