"""The response of a drive to its last command."""

import math
from typing import final

from astro.clock import Clock


@final
class Drive:
    """A first-order lag, which falls back to zero when commands stop coming."""

    def __init__(self, clock: Clock, lag_s: float, timeout_s: float) -> None:
        self._decay = math.exp(-clock.tick_s / lag_s) if lag_s > 0.0 else 0.0
        self._mean_decay = (1.0 - self._decay) * lag_s / clock.tick_s
        self.timeout_ticks = max(clock.ticks(timeout_s), 2 * clock.cycle_ticks)
        self._expires_tick = 0
        self._demand = 0.0
        self._output = 0.0
        self.is_stuck = False

    def command(self, demand: float, tick: int) -> None:
        self._demand = demand
        self._expires_tick = tick + self.timeout_ticks

    def step(self, tick: int) -> float:
        """The mean output over the coming tick, so that the impulse is exact."""
        if self.is_stuck:
            return self._output
        demand = self._demand if tick < self._expires_tick else 0.0
        gap = self._output - demand
        self._output = demand + gap * self._decay
        return demand + gap * self._mean_decay
