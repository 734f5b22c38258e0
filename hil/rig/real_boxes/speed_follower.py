"""Brings one rotor's speed to another's, with no standing error."""

from astro.clock import Clock
from astro.vector import clamp


class SpeedFollower:
    """A critically damped PI law, stepped once a tick."""

    def __init__(self, clock: Clock, bandwidth_rad_s: float) -> None:
        self._clock = clock
        self._gain = bandwidth_rad_s
        self._standing_rad_s2 = 0.0
        self._last_rad_s2 = 0.0

    def step(self, gap_rad_s: float | None, limit_rad_s2: float) -> float:
        """The acceleration to add. With no fresh gap, it falls back to its standing part."""
        if gap_rad_s is None:
            self._last_rad_s2 += 0.1 * (self._standing_rad_s2 - self._last_rad_s2)
            return self._last_rad_s2
        wanted_rad_s2 = self._standing_rad_s2 + self._gain * gap_rad_s
        if abs(wanted_rad_s2) < limit_rad_s2:
            self._standing_rad_s2 += 0.25 * self._gain**2 * gap_rad_s * self._clock.tick_s
        self._last_rad_s2 = clamp(wanted_rad_s2, limit_rad_s2)
        return self._last_rad_s2
