"""The one clock: an integer count of ticks since the start of the run."""

from typing import Final, final

USUAL_HZ: Final = 32
USUAL_CYCLE_HZ: Final = 8


@final
class Clock:
    """A second is `hz` ticks. Flight software takes a step, and gyros a sample, once a cycle."""

    def __init__(self, hz: int = USUAL_HZ, cycle_ticks: int = USUAL_HZ // USUAL_CYCLE_HZ) -> None:
        self.hz = hz
        self.tick_s = 1.0 / hz
        self.cycle_ticks = cycle_ticks
        self.cycle_s = cycle_ticks / hz

    def ticks(self, duration_s: float) -> int:
        """The nearest whole number of ticks."""
        return round(duration_s * self.hz)

    def seconds(self, ticks: int) -> float:
        """A division, so that a whole second is exact at any rate."""
        return float(ticks) / self.hz

    def whole_cycles(self, duration_s: float) -> int:
        """The ticks in the nearest whole number of cycles, which is at least one."""
        return max(round(duration_s / self.cycle_s), 1) * self.cycle_ticks
