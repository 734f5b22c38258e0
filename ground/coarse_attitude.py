"""The attitude from Sun and field telemetry, for a spacecraft that has lost it: 4.3.2 (3)."""

import math
import warnings
from collections import deque

from astro.quaternion import Quat, multiply, normalised, rotate
from astro.vector import Vec3, cross, norm, unit

SPAN_S = 600
_SUN_WEIGHT = 100.0  # the Sun sensor is at least ten times as accurate
_LEAST_SINE = 0.2


class CoarseAttitude:
    """The gyros carry some attitude along. This finds the one turn that makes it the true one."""

    def __init__(self) -> None:
        self._sights: deque[tuple[float, Vec3, Vec3, float]] = deque()

    def add(self, time_s: float, carried: Quat, body: Vec3, inertial: Vec3, is_sun: bool) -> None:
        self._forget_before(time_s - SPAN_S)
        if math.isfinite(sum(carried) + sum(body)) and norm(body) > 0.0:
            weight = _SUN_WEIGHT if is_sun else 1.0
            self._sights.append((time_s, rotate(carried, unit(body)), unit(inertial), weight))

    def solve(self, time_s: float, carried: Quat) -> Quat | None:
        """None unless the recent directions are far enough apart."""
        from scipy.spatial.transform import Rotation

        self._forget_before(time_s - SPAN_S)
        if not self._sights or not math.isfinite(sum(carried)):
            return None
        _, seen, known, weights = zip(*self._sights, strict=True)
        if max(norm(cross(known[0], direction)) for direction in known) < _LEAST_SINE:
            return None
        with warnings.catch_warnings(action="ignore"):
            x, y, z, w = Rotation.align_vectors(known, seen, weights)[0].as_quat().tolist()
        return normalised(multiply((x, y, z, w), carried))

    def _forget_before(self, time_s: float) -> None:
        while self._sights and self._sights[0][0] < time_s:
            self._sights.popleft()
