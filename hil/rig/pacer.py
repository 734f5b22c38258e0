"""Real time: each tick starts at an absolute deadline, so that lateness never builds up."""

import gc
import sys
import time
from collections import deque
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from astro.clock import Clock
from dynamics.signals import Probe
from hil.errors import LinkError
from hil.rig.ports.meter import Durations

# How long the recording's thread can keep the interpreter from the loop.
_SWITCH_INTERVAL_S = 1e-4
_ANSWER_SHARE = 0.9  # of a tick; the rest is for the rig's own work


class Pacer:
    """A tick overruns if its work ends after the next one's deadline. No tick is ever skipped."""

    def __init__(
        self, clock: Clock, speed: float, spin_s: float, abort_after_overruns: int | None
    ) -> None:
        self._clock = clock
        self.period_s = clock.tick_s / speed
        self._speed = speed
        self._spin_s = spin_s / max(speed, 1.0)
        self._abort_after = abort_after_overruns
        self._start = self._deadline = self._began = 0.0
        self._ticks = self._overruns = self._in_a_row = 0
        self._lateness, self._work = Durations(), Durations()
        self._last_second_s: deque[float] = deque(maxlen=clock.hz)

    @contextmanager
    def quiet_interpreter(self) -> Iterator[None]:
        """Garbage is collected only when `end_tick` finds the time."""
        interval_s, was_enabled = sys.getswitchinterval(), gc.isenabled()
        gc.collect()
        gc.disable()
        sys.setswitchinterval(_SWITCH_INTERVAL_S)
        try:
            yield
        finally:
            sys.setswitchinterval(interval_s)
            if was_enabled:
                gc.enable()

    def begin_tick(self, tick: int) -> None:
        if tick == 0:
            self._start = time.monotonic()
        self._deadline = self._start + tick * self.period_s
        time.sleep(max(self._deadline - self._spin_s - time.monotonic(), 0.0))
        while (now := time.monotonic()) < self._deadline:
            pass
        self._began = now
        self._lateness.add(self._began - self._deadline)
        self._last_second_s.append(self._began - self._deadline)

    def answer_deadline(self) -> float:
        return self._deadline + _ANSWER_SHARE * self.period_s

    def end_tick(self, tick: int) -> None:
        now = time.monotonic()
        left_s = self._deadline + self.period_s - now
        self._work.add(now - self._began)
        self._ticks += 1
        self._overruns += left_s < 0.0
        self._in_a_row = self._in_a_row + 1 if left_s < 0.0 else 0
        if self._in_a_row == self._abort_after:
            raise LinkError(
                f"{self._in_a_row} ticks in a row overran, up to {self._clock.seconds(tick):g} s. "
                "Lower the speed, free the machine, or raise abort_after_overruns."
            )
        if tick % self._clock.hz == self._clock.hz // 2 and left_s > 0.5 * self.period_s:
            gc.collect(0)

    def probes(self) -> list[Probe]:
        return [
            self._lateness.probe("lateness_ms", "The delay from a tick's deadline to its start."),
            self._work.probe("work_ms", "The wall-clock time that a tick takes."),
            Probe("overruns", "Ticks that ended after the next one's deadline.", self._count),
        ]

    def summary(self) -> dict[str, Any]:
        return {
            "speed": self._speed,
            "ticks": self._ticks,
            "overruns": self._overruns,
            "lateness_ms": self._lateness.summary_ms(),
            "work_ms": self._work.summary_ms(),
            "drift_ms": 1e3 * min(self._last_second_s, default=0.0),
        }

    def _count(self) -> tuple[float]:
        return (float(self._overruns),)
