"""What is measured on a link, in memory that does not grow with the run."""

import math
import time
from collections import Counter
from typing import Any, Final

from dynamics.signals import Probe

BITS_PER_BYTE: Final = 10  # with a start and a stop bit
_BIN_RATIO: Final = 1.02
_SHORTEST_S: Final = 1e-6
_PERCENTILES: Final = {"p50": 0.5, "p99": 0.99, "p99.9": 0.999}


class Durations:
    """A histogram. A percentile is its bin's upper edge, so it is at most 2% too high."""

    def __init__(self) -> None:
        self._bins: Counter[int] = Counter()
        self._worst_s = 0.0
        self._recent_worst_s = math.nan

    def add(self, duration_s: float) -> None:
        self._bins[math.ceil(math.log(max(duration_s, _SHORTEST_S), _BIN_RATIO))] += 1
        self._worst_s = max(self._worst_s, duration_s)
        if not duration_s <= self._recent_worst_s:
            self._recent_worst_s = duration_s

    def probe(self, name: str, description: str) -> Probe:
        def read() -> tuple[float]:
            worst_s, self._recent_worst_s = self._recent_worst_s, math.nan
            return (1e3 * worst_s,)

        return Probe(name, f"{description} The worst in the second before.", read)

    def summary_ms(self) -> dict[str, float] | None:
        if not self._bins:
            return None
        figures, count, below = {}, self._bins.total(), 0
        for edge, number in sorted(self._bins.items()):
            below += number
            for name, fraction in _PERCENTILES.items():
                if below >= fraction * count and name not in figures:
                    figures[name] = 1e3 * min(_BIN_RATIO**edge, self._worst_s)
        return figures | {"worst": 1e3 * self._worst_s}


class LinkMeter:
    def __init__(self, name: str, port: str, baud: int) -> None:
        self.name = name
        self.port = port
        self.baud = baud
        self.round_trips = Durations()
        self.restart()

    def restart(self) -> None:
        """What came before the first tick is not part of the run."""
        self.sent_bytes = self.received_bytes = 0
        self.damaged_frames = self.missed_answers = self.refusals = 0
        self._start = self._last_row = self._mark()

    def probes(self) -> list[Probe]:
        return [
            self.round_trips.probe("round_trip_ms", "The time from a request to its answer."),
            Probe(
                "load_percent",
                "The link's load in its busier direction, as a percentage of the baud rate.",
                self._row_load,
            ),
            Probe(
                "link_errors",
                "The count of damaged frames, missed answers and refusals.",
                self._errors,
            ),
        ]

    def summary(self) -> dict[str, Any]:
        return {
            "port": self.port,
            "baud": self.baud,
            "round_trip_ms": self.round_trips.summary_ms(),
            "load_percent": self._load_percent(self._start),
            "damaged_frames": self.damaged_frames,
            "missed_answers": self.missed_answers,
            "refusals": self.refusals,
        }

    def _mark(self) -> tuple[float, int, int]:
        return time.monotonic(), self.sent_bytes, self.received_bytes

    def _load_percent(self, since: tuple[float, int, int]) -> float:
        elapsed_s, sent, received = (a - b for a, b in zip(self._mark(), since, strict=True))
        return 100.0 * BITS_PER_BYTE * max(sent, received) / (self.baud * max(elapsed_s, 1e-3))

    def _row_load(self) -> tuple[float]:
        since, self._last_row = self._last_row, self._mark()
        return (math.nan if since is self._start else self._load_percent(since),)

    def _errors(self) -> tuple[float]:
        return (float(self.damaged_frames + self.missed_answers + self.refusals),)
