"""Angles that are needed at every tick. Compiled, `math.atan2` is a slow call into Python."""

import math
from typing import Final, final

from astro.quaternion import Quat, to_rotation_vector
from astro.vector import Vec3, cross, dot, norm, scale

_SMALL_SINE: Final = 0.03  # the series below is then right to 1e-15


def _angle_per_sine(square: float) -> float:
    """asin(x) / x, from x²."""
    return 1.0 + square * (1.0 / 6.0 + square * (0.075 + square * (15.0 / 336.0 + square * 0.0304)))


def small_rotation_vector(q: Quat) -> Vec3:
    """As `to_rotation_vector`, and faster for a turn of a few degrees or less."""
    square = q[0] * q[0] + q[1] * q[1] + q[2] * q[2]
    if not square < _SMALL_SINE * _SMALL_SINE:
        return to_rotation_vector(q)
    return scale(math.copysign(2.0, q[3]) * _angle_per_sine(square), (q[0], q[1], q[2]))


@final
class FollowedAngle:
    """An angle from 0 to π. While it stays near one worked out in full, a series serves."""

    def __init__(self) -> None:
        self._angle_rad, self._sine, self._cosine = 0.0, 0.0, 1.0

    def from_axis_rad(self, along: float, across_a: float, across_b: float) -> float:
        """From an axis to the unit vector that has these components."""
        sine = math.sqrt(across_a * across_a + across_b * across_b)
        gap = sine * self._cosine - along * self._sine
        if abs(gap) < _SMALL_SINE and along * self._cosine + sine * self._sine > 0.0:
            return max(self._angle_rad + gap * _angle_per_sine(gap * gap), 0.0)
        self._angle_rad, self._sine, self._cosine = math.atan2(sine, along), sine, along
        return self._angle_rad

    def between_rad(self, unit_a: Vec3, unit_b: Vec3) -> float:
        along = dot(unit_a, unit_b)
        return self.from_axis_rad(along, norm(cross(unit_a, unit_b)), 0.0)
