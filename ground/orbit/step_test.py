"""Tells a step in thrust from bad data. An outlier comes alone; a step moves every station."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from ground.orbit.measurements import Measurement

_DOUBTS = 3  # epochs running in which half or more of the data fail the gate
_MEMORIES = (8, 40)  # epochs over which residuals are averaged
_DRIFT_CHI2 = 26.0  # and 2 for each station
_HIDDEN = 30.0  # how much larger a step may be than the part of it that shows
_LARGEST_M_S2 = 30.0
_GAP_S = 120.0
_PASS_S = 900.0  # after a gap, ranges alone take this long to tell a thrust from a wrong orbit


class Surprise(NamedTuple):
    measurement: Measurement
    value: float  # measured less predicted
    sigma: float


class Step(NamedTuple):
    """Of thrust: its likely size, and how long ago it may have been."""

    size_m_s2: float
    span_s: float


class Shift(NamedTuple):
    """The orbit has changed while nobody looked, and nothing shows that a thrust goes on."""

    signs: list[Surprise]


class StepTest:
    """A large step fails the gate. A small one shows as a drift in the Doppler residuals."""

    def __init__(self, gate_sigmas: float) -> None:
        self._gate_sigmas = gate_sigmas
        self._doubts = 0
        self._trusted_s = 0.0
        self._seen_s = self._gap_end_s = -math.inf
        self._means: dict[tuple[str, int], float] = {}  # of each station's residuals, in σ

    def check(self, time_s: float, seen: Sequence[Surprise]) -> Step | Shift | None:
        if not seen:
            return None
        if time_s - self._seen_s > _GAP_S:
            self._gap_end_s = time_s
        self._seen_s, self._trusted_s = time_s, min(self._trusted_s, time_s)
        span_s = max(time_s - self._trusted_s, 1.0)
        failed = [each for each in seen if abs(each.value) > self._gate_sigmas * each.sigma]
        # Two good stations of four can agree with a wrong orbit, and then keep the others out.
        is_shared = len({each.measurement.station for each in failed}) > 1
        if 2 * len(failed) + is_shared > len(seen):
            self._doubts += 1
            return self._step(time_s, span_s, failed) if self._doubts >= _DOUBTS else None
        self._doubts, self._trusted_s = 0, time_s
        rates = [each for each in seen if each.measurement.kind == "doppler" and each not in failed]
        for memory in _MEMORIES:
            chi2 = 0.0
            for measurement, value, sigma in rates:
                mean = self._means.get((measurement.station, memory), 0.0)
                mean += (value / sigma - mean) / memory
                self._means[measurement.station, memory] = mean
                chi2 += mean * mean * (2 * memory - 1)
            if chi2 > _DRIFT_CHI2 + 2.0 * len(rates):
                return self._step(time_s, span_s * memory, rates)
        return None

    def _step(self, time_s: float, span_s: float, signs: list[Surprise]) -> Step | Shift:
        has_doppler = any(each.measurement.kind == "doppler" for each in signs)
        blind_until_s = self._gap_end_s + (0.0 if has_doppler else _PASS_S)
        is_shift = self._trusted_s <= blind_until_s
        self._doubts, self._trusted_s, self._means = 0, time_s, {}
        if is_shift:
            return Shift(signs)
        shown_m_s2 = max(
            abs(value) / (span_s if measurement.kind == "doppler" else 0.5 * span_s**2)
            for measurement, value, _ in signs
        )
        return Step(min(_HIDDEN * shown_m_s2, _LARGEST_M_S2), span_s)
