"""A pilot on the ground, who steers the chaser by what telemetry showed some seconds ago."""

import math
from collections import deque

from astro.vector import Vec3, norm, scale, sub


class RemotePilot:
    """It asks for the velocity that would close the error in `closing_time_s`.

    That is an integrator behind a delay. It overshoots once the delay passes 1/e of the closing
    time, and is unstable beyond π/2 of it.
    """

    def __init__(self, to_m: Vec3, speed_m_s: float, closing_time_s: float, delay_s: int) -> None:
        self._to_m = to_m
        self._speed_m_s = speed_m_s
        self._closing_time_s = closing_time_s
        self._on_the_way_m: deque[Vec3] = deque([(math.nan, math.nan, math.nan)] * delay_s)

    def velocity_m_s(self, position_m: Vec3) -> Vec3 | None:
        """Call it each second, with NaN if no telemetry came. None if there is nothing to see."""
        self._on_the_way_m.append(position_m)
        error_m = sub(self._to_m, self._on_the_way_m.popleft())
        if not math.isfinite(sum(error_m)):
            return None
        return scale(1.0 / max(self._closing_time_s, norm(error_m) / self._speed_m_s), error_m)
