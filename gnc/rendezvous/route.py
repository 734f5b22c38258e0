"""A reference trajectory: waypoints, joined by Clohessy-Wiltshire arcs."""

from typing import final

from astro.hill import State, coasted, singularity, transfer_velocity_m_s
from astro.vector import ZERO, Vec3


@final
class Route:
    def __init__(self, times_s: list[float], points_m: list[Vec3], n: float) -> None:
        self.times_s = times_s
        self.points_m = points_m
        self.n = n

    def first_singular_leg(self) -> int:
        """Counted from 1; or 0."""
        for leg in range(1, len(self.times_s)):
            duration_s = self.times_s[leg] - self.times_s[leg - 1]
            if singularity(self.points_m[leg - 1], self.points_m[leg], self.n, duration_s):
                return leg
        return 0

    def at(self, time_s: float) -> State:
        """The first arc also leads up to the first waypoint. After the last, it stays there."""
        if time_s > self.times_s[-1] or len(self.times_s) == 1:
            return self.points_m[-1], ZERO
        leg = 1
        while time_s > self.times_s[leg]:
            leg += 1
        start_m, start_s = self.points_m[leg - 1], self.times_s[leg - 1]
        leaving_m_s = transfer_velocity_m_s(
            start_m, self.points_m[leg], self.n, self.times_s[leg] - start_s
        )
        return coasted(start_m, leaving_m_s, self.n, time_s - start_s)
