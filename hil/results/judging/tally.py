"""What must be remembered of one requirement's window, and the figure that comes of it."""

import math

import numpy as np

from hil.results.judging.ranks import Ranks
from hil.results.judging.series import Mask, Points
from hil.results.recording.ticks import Array
from hil.scenario.requirements import Limit, Requirement
from hil.scenario.signals import Signal


def meets(limit: Limit, signal: Signal, values: Array) -> Mask:
    if isinstance(limit.equals, str):
        return np.equal(values, signal.labels.index(limit.equals))
    if limit.equals is not None:
        return np.equal(values, limit.equals)
    low, high = bounds(limit)
    return (values >= low) & (values <= high)


def bounds(limit: Limit) -> tuple[float, float]:
    return (
        -math.inf if limit.min is None else limit.min,
        math.inf if limit.max is None else limit.max,
    )


class Tally:
    def __init__(self, requirement: Requirement, signal: Signal) -> None:
        self.span_s: tuple[float, float] | None = None
        self.first_nan_s: float | None = None
        self.first_met_s: float | None = None
        self.first_miss: tuple[float, float, float] | None = None  # from, to, and the value
        self.settled_s: float | None = None  # from which it has stayed within its limits
        self.first_value = math.nan
        self._requirement = requirement
        self._signal = signal
        self._count = self._count_inside = 0.0
        self._mean = self._squared_deviations = 0.0
        self._lowest, self._highest = math.inf, -math.inf
        self._lowest_s = self._highest_s = 0.0
        self._ranks = Ranks()

    def add(self, points: Points, more: Array) -> None:
        """`more` takes the place of the points among the ranks, for a relative error."""
        if not len(times := points.times):
            return
        requirement = self._requirement
        if self.span_s is None:
            self.first_value = float(points.values[0])
        self.span_s = (self.span_s[0] if self.span_s else float(times[0]), float(times[-1]))
        is_met = meets(requirement, self._signal, points.values)
        if self.first_met_s is None and is_met.any():
            self.first_met_s = float(times[is_met.argmax()])
        unknown = ~np.isfinite(points.values + points.lowest + points.highest)
        if unknown.any():
            if self.first_nan_s is None:
                self.first_nan_s = float(times[unknown.argmax()])
            return
        self._note_misses(points)
        self._pool(points)
        if requirement.index or requirement.percent:
            self._ranks.add(more if requirement.index == "relative" else points.values)

    def figures(self) -> list[float]:
        """The numbers that must lie within the limits."""
        requirement = self._requirement
        if requirement.index or requirement.percent:
            return self._ranks.bounds(
                requirement.percent or requirement.confidence_percent or 100.0
            )
        variance = self._squared_deviations / self._count
        return {
            None: [self._lowest, self._highest],
            "three_sigma": [abs(self._mean) + 3.0 * math.sqrt(variance)],
            "peak": [max(-self._lowest, self._highest)],
            "mean": [self._mean],
            "rms": [math.sqrt(self._mean**2 + variance)],
            "overshoot": [self._overshoot_percent()],
        }[requirement.measure]

    def worst_s(self) -> float:
        """When the sample came that does most to bring the figure to its limit."""
        requirement, (low, high) = self._requirement, bounds(self._requirement)
        if requirement.measure == "overshoot":
            is_highest = (requirement.final_value or 0.0) > self.first_value
        elif requirement.measure in (None, "mean", "percentile"):
            is_highest = high - self._highest <= self._lowest - low
        else:
            is_highest = self._highest >= -self._lowest
        return self._highest_s if is_highest else self._lowest_s

    def moments_s(self) -> list[float]:
        """All that may yet turn out to be the verdict's moment."""
        first_miss_s = self.first_miss and self.first_miss[0]
        found = first_miss_s, self.first_nan_s, self.first_met_s, self.settled_s
        return [each for each in (*found, self._lowest_s, self._highest_s) if each is not None]

    def share_percent(self) -> float:
        return 100.0 * self._count_inside / self._count

    def _overshoot_percent(self) -> float:
        """NaN if there is no step."""
        final = self._requirement.final_value or 0.0
        step = final - self.first_value
        beyond = self._highest - final if step > 0.0 else final - self._lowest
        return 100.0 * max(beyond, 0.0) / abs(step) if step else math.nan

    def _note_misses(self, points: Points) -> None:
        low_meets, high_meets = (
            meets(self._requirement, self._signal, each) for each in (points.lowest, points.highest)
        )
        misses = np.flatnonzero(~(low_meets & high_meets))
        self._count_inside += float(points.weights.sum() - points.weights[misses].sum())
        if not len(misses):
            self.settled_s = float(points.times[0]) if self.settled_s is None else self.settled_s
            return
        first, after_last = misses[0], misses[-1] + 1
        self.settled_s = float(points.times[after_last]) if after_last < len(points.times) else None
        if self.first_miss is None:
            is_at_once = not meets(self._requirement, self._signal, points.values[first])
            value = points.highest[first] if low_meets[first] else points.lowest[first]
            value = points.values[first] if is_at_once else value
            end_s = points.times[first] if is_at_once else points.ends[first]
            self.first_miss = (float(points.times[first]), float(end_s), float(value))

    def _pool(self, points: Points) -> None:
        """Chan's pooling of variances, which loses nothing to a large mean."""
        if points.lowest[at := points.lowest.argmin()] < self._lowest:
            self._lowest, self._lowest_s = float(points.lowest[at]), float(points.times[at])
        if points.highest[at := points.highest.argmax()] > self._highest:
            self._highest, self._highest_s = float(points.highest[at]), float(points.times[at])
        new = float(points.weights.sum())
        mean = float((points.weights * points.mean).sum()) / new
        variance = (
            float((points.weights * ((points.mean - mean) ** 2 + points.deviation**2)).sum()) / new
        )
        count, shift = self._count + new, mean - self._mean
        self._squared_deviations += new * (variance + shift**2 * self._count / count)
        self._mean += shift * new / count
        self._count = count
