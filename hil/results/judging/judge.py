"""Judges requirements in one pass over blocks of signals."""

import math
from collections.abc import Mapping, Sequence

import numpy as np
from numpy.typing import NDArray

from hil.results.judging.verdicts import Verdict
from hil.results.recording.reader import Array
from hil.scenario.requirements import Condition, Requirement
from hil.scenario.signals import Signal, SignalTable

Mask = NDArray[np.bool_]


class Judge:
    def __init__(
        self,
        requirements: Sequence[Requirement],
        events: Mapping[str, Condition],
        signals: SignalTable,
        known_times_s: Mapping[str, float],
        measured_when: Mapping[str, str] | None = None,
    ) -> None:
        """A signal in `measured_when` counts only in the rows in which its flag there is 1."""
        self._measured_when = measured_when or {}
        self.event_times_s = dict(known_times_s)
        self._events = events
        self._last_s = 0.0
        self._signals = signals
        self._tallies = [_Tally(each, signals[each.signal]) for each in requirements]

    def add(self, times: Array, rows: Array) -> list[Array]:
        """Returns the values that each requirement looks at, whether in its window or not."""
        self._last_s = float(times[-1])
        for name, event in self._events.items():
            if name not in self.event_times_s:
                values = rows[:, self._signals.column(event.signal)]
                holds = _meets(event, self._signals[event.signal], values) & self._window(
                    event, times
                )
                holds &= self._measured(event.signal, rows)
                if holds.any():
                    self.event_times_s[name] = float(times[holds.argmax()])
        judged = []
        for tally in self._tallies:
            values = tally.judged_values(
                times, rows[:, self._signals.column(tally.requirement.signal)]
            )
            window = self._window(tally.requirement, times)
            window &= times >= (tally.requirement.change_over_s or 0)
            window &= self._measured(tally.requirement.signal, rows)
            tally.add(times[window], values[window])
            judged.append(values)
        return judged

    def verdicts(self) -> list[Verdict]:
        return [tally.verdict(self.event_times_s, self._last_s) for tally in self._tallies]

    def _measured(self, signal: str, rows: Array) -> Mask | bool:
        if signal not in self._measured_when:
            return True
        flags = rows[:, self._signals.column(self._measured_when[signal])]
        return np.equal(flags, 1.0) & ~np.isnan(rows[:, self._signals.column(signal)])

    def _window(self, condition: Condition, times: Array) -> Mask:
        origin_s = self.event_times_s.get(condition.after, math.inf) if condition.after else 0.0
        to_s = math.inf if condition.to_s is None else condition.to_s
        end_s = self.event_times_s.get(condition.before or "", math.inf)
        return (times >= origin_s + condition.from_s) & (times <= origin_s + to_s) & (times < end_s)


def _meets(condition: Condition, signal: Signal, values: Array) -> Mask:
    if isinstance(condition.equals, str):
        return np.equal(values, signal.labels.index(condition.equals))
    if condition.equals is not None:
        return np.equal(values, condition.equals)
    low, high = _bounds(condition)
    return (values >= low) & (values <= high)


def _bounds(condition: Condition) -> tuple[float, float]:
    return (
        -math.inf if condition.min is None else condition.min,
        math.inf if condition.max is None else condition.max,
    )


class _Tally:
    """What must be remembered of one requirement's window."""

    def __init__(self, requirement: Requirement, signal: Signal) -> None:
        self.requirement = requirement
        self._signal = signal
        self._history = np.empty((2, 0))  # recent times and values
        self._span_s: tuple[float, float] | None = None
        self._count = 0
        self._mean = self._squared_deviations = 0.0
        self._lowest, self._highest = math.inf, -math.inf
        self._first_nan_s: float | None = None
        self._first_met_s: float | None = None
        self._first_miss: tuple[float, float] | None = None

    def judged_values(self, times: Array, values: Array) -> Array:
        span_s = self.requirement.change_over_s
        if not span_s:
            return values
        joined = np.concatenate([self._history, [times, values]], axis=1)
        self._history = joined[:, max(np.searchsorted(joined[0], times[-1] - span_s) - 1, 0) :]
        changes: Array = values - np.interp(times - span_s, joined[0], joined[1], left=np.nan)
        return changes

    def add(self, times: Array, values: Array) -> None:
        if not len(times):
            return
        self._span_s = (self._span_s[0] if self._span_s else float(times[0]), float(times[-1]))
        meets = _meets(self.requirement, self._signal, values)
        if self._first_met_s is None and meets.any():
            self._first_met_s = float(times[meets.argmax()])
        unknown = ~np.isfinite(values)
        if unknown.any():
            if self._first_nan_s is None:
                self._first_nan_s = float(times[unknown.argmax()])
            return
        misses = ~meets
        if self._first_miss is None and misses.any():
            self._first_miss = (float(times[misses.argmax()]), float(values[misses.argmax()]))
        self._lowest = min(self._lowest, float(values.min()))
        self._highest = max(self._highest, float(values.max()))
        # Chan's pooling of variances, which loses nothing to a large mean.
        count, shift = self._count + len(values), float(values.mean()) - self._mean
        self._squared_deviations += len(values) * (
            float(values.var()) + shift**2 * self._count / count
        )
        self._mean += shift * len(values) / count
        self._count = count

    def verdict(self, event_times_s: Mapping[str, float], last_s: float) -> Verdict:
        requirement = self.requirement
        value: float | str | None = None
        margin, passed, note = None, False, ""
        if requirement.after and requirement.after not in event_times_s:
            note = f"{requirement.after} never happened"
        elif self._span_s is None:
            note = "the window holds no sample"
        elif requirement.within_s is not None:
            start_s = event_times_s.get(requirement.after or "", 0.0) + requirement.from_s
            self._span_s = (self._span_s[0], min(self._span_s[1], start_s + requirement.within_s))
            if self._first_met_s is None:
                note = "it was never met"
            else:
                value = self._first_met_s - start_s
                margin = requirement.within_s - value
                passed = margin >= 0.0
        elif self._first_nan_s is not None:
            note = f"the signal is NaN at {self._first_nan_s:.0f} s"
        else:
            if requirement.equals is not None:
                passed = self._first_miss is None
                value = self._label(self._first_miss[1]) if self._first_miss else requirement.equals
            else:
                low, high = _bounds(requirement)
                margin, value = min((min(v - low, high - v), v) for v in self._figures())
                passed = margin >= 0.0
            if self._first_miss and not requirement.measure:
                note = f"first missed at {self._first_miss[0]:.0f} s"
            end_s = event_times_s.get(requirement.after or "", 0.0) + (requirement.to_s or 0.0)
            if passed and end_s > last_s and requirement.before not in event_times_s:
                note = f"the run ends at {last_s:.0f} s, before the window's {end_s:.0f} s"
        from_s, to_s = self._span_s or (None, None)
        signal = self._signal
        within = "" if requirement.within_s is None else f" within {requirement.within_s:g} s"
        limit = _limit_text(requirement) + within
        return Verdict(
            requirement.id,
            passed,
            value,
            margin,
            signal.name,
            signal.unit if requirement.within_s is None else "s",
            limit,
            from_s,
            to_s,
            note,
        )

    def _figures(self) -> list[float]:
        """The numbers that must lie within the limits."""
        variance = self._squared_deviations / self._count
        return {
            None: [self._lowest, self._highest],
            "three_sigma": [abs(self._mean) + 3.0 * math.sqrt(variance)],
            "peak": [max(-self._lowest, self._highest)],
            "mean": [self._mean],
            "rms": [math.sqrt(self._mean**2 + variance)],
        }[self.requirement.measure]

    def _label(self, value: float) -> float | str:
        labels = self._signal.labels
        return labels[int(value)] if 0 <= value < len(labels) else value


def _limit_text(requirement: Requirement) -> str:
    if requirement.equals is not None:
        equals = requirement.equals
        return f"= {equals}" if isinstance(equals, str) else f"= {equals:g}"
    low, high = requirement.min, requirement.max
    span = (
        f"≤ {high:g}" if low is None else f"≥ {low:g}" if high is None else f"{low:g} to {high:g}"
    )
    change = f"in {requirement.change_over_s} s" if requirement.change_over_s else ""
    return " ".join(part for part in (requirement.measure, span, change) if part)
