"""The one clock: an integer count of ticks since the start of the run."""

from typing import Final

TICK_HZ: Final = 32
TICK_S: Final = 1.0 / TICK_HZ
# Gyros, attitude propagation and control run at 8 Hz.
CYCLE_TICKS: Final = 4
CYCLE_S: Final = CYCLE_TICKS * TICK_S


def ticks(duration_s: float) -> int:
    """The nearest whole number of ticks."""
    return round(duration_s * TICK_HZ)
