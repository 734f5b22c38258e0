"""The numbers that a requirement looks at, from a block of a recording."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from astro.vector import Vec3, cross, perpendicular
from hil.results.recording.ticks import Array, Block
from hil.scenario.requirements import Requirement
from hil.scenario.signals import SignalTable
from hil.scenario.tracks import Track

Mask = NDArray[np.bool_]
_SAME_TIME_S = 1e-7
_RELATIVE_WINDOWS = 32  # that overlap at any sample
_AT_ONCE = 1 << 20


@dataclass(frozen=True)
class Points:
    """Each stands for `weights` ticks, from its time up to its end. `values` are at `times`."""

    times: Array
    ends: Array
    values: Array
    weights: Array
    lowest: Array
    highest: Array
    mean: Array
    deviation: Array

    @staticmethod
    def instants(times: Array, values: Array) -> "Points":
        ones = np.ones(len(times))
        return Points(times, times, values, ones, values, values, values, 0.0 * ones)

    def where(self, kept: Mask) -> "Points":
        return Points(*(array[kept] for array in vars(self).values()))


def row_points(block: Block, column: int, is_whole: Mask) -> Points:
    """A row stands for all the ticks of its second if `is_whole`, and else for its own."""
    instants, spread = Points.instants(block.times, block.rows[:, column]), block.spread
    if spread is None or column >= spread.mean.shape[1]:
        return instants
    is_whole = is_whole & (spread.ticks > 1)
    parts = (spread.lowest, spread.highest, spread.mean)
    lowest, highest, mean = (np.where(is_whole, part[:, column], instants.values) for part in parts)
    return Points(
        block.times,
        block.times + is_whole,
        instants.values,
        np.where(is_whole, spread.ticks, 1.0),
        lowest,
        highest,
        mean,
        np.where(is_whole, spread.deviation[:, column], 0.0),
    )


class SampleSeries:
    """A signal's samples, from a track or else from the rows, as a change or as a pointing index.

    An index is that of ECSS-E-ST-60-10C, over every window that lies wholly in the judged time.
    """

    def __init__(
        self, requirement: Requirement, signals: SignalTable, track: tuple[int, Track] | None
    ) -> None:
        self.track = track
        self._requirement = requirement
        names = requirement.names()
        self._columns = [track[1].signals.index(n) if track else signals.column(n) for n in names]
        self._axes = _axes_across(requirement.across) if requirement.across else np.eye(1)
        self._step_s = 1.0 / track[1].rate_hz if track else 0.0
        self._kept = np.empty((0, 2 + len(self._axes)))  # time, whether it is judged, values
        self._dropped = 0  # samples before those
        self._origin: int | None = None  # the sample at which the first whole window ends

    def samples(self, block: Block) -> tuple[Array, Array]:
        times, table = block.times, block.rows
        if self.track:
            times, table = block.fast.get(self.track[0], (times[:0], table[:0]))
        return times, table[:, self._columns] @ self._axes.T

    def judged(self, times: Array, values: Array, inside: Mask) -> tuple[Points, Mask, Array]:
        """A figure at each time, which of them count, and any further figures that do."""
        requirement, more = self._requirement, np.empty(0)
        if requirement.change_over_s:
            values = self._changes(times, values)
            inside = inside & (times >= requirement.change_over_s - _SAME_TIME_S)
        elif requirement.window_s and len(times):
            values, inside, more = self._windowed(times, values, inside)
        return Points.instants(times, self._sizes(values)), inside, more

    def _sizes(self, values: Array) -> Array:
        if self._requirement.across:
            return np.linalg.norm(values, axis=-1)  # type: ignore[no-any-return]
        return np.abs(values[..., 0]) if self._requirement.index else values[..., 0]

    def _changes(self, times: Array, values: Array) -> Array:
        """Only an import's rows, which come at their own times, are ever interpolated."""
        span_s = self._requirement.change_over_s or 0.0
        if not len(times):
            return values
        known = np.concatenate([self._kept, np.column_stack([times, times, values])])
        self._kept = known[max(np.searchsorted(known[:, 0], times[-1] - span_s) - 1, 0) :]
        then = times - span_s
        if self.track:
            then = np.round(then / self._step_s) / self.track[1].rate_hz
        before = [np.interp(then, known[:, 0], part, left=np.nan) for part in known[:, 2:].T]
        return values - np.column_stack(before)

    def _windowed(self, times: Array, values: Array, inside: Mask) -> tuple[Array, Mask, Array]:
        """Each figure stands at the last sample of its window."""
        requirement, new = self._requirement, len(times)
        known = np.concatenate([self._kept, np.column_stack([times, inside, values])])
        if not self._step_s and len(known) > 1:
            self._step_s = float(np.median(np.diff(known[:, 0])))
        step_s = self._step_s or np.inf
        size = round((requirement.window_s or 0.0) / step_s)
        reach = size + round((requirement.separation_s or 0.0) / step_s)
        figures, counts = np.full_like(values, np.nan), np.zeros(new, bool)
        first, self._kept = self._dropped, known[max(len(known) - max(reach - 1, 1), 0) :]
        self._dropped += len(known) - len(self._kept)
        if size < 1 + (requirement.index == "relative") or len(known) < reach:
            return figures, counts, np.empty(0)
        ends = np.arange(max(reach - 1, len(known) - new), len(known))
        at, samples = ends - (len(known) - new), known[:, 2:]
        has_no_gap = known[ends, 0] - known[ends - reach + 1, 0] < (reach - 0.5) * step_s
        counts[at] = has_no_gap & (_sums(known[:, 1:2], ends, reach)[:, 0] == reach)
        figures[at] = means = _sums(samples, ends, size) / size
        more = np.empty(0)
        if requirement.index == "drift":
            figures[at] = means - _sums(samples, ends - reach + size, size) / size
        elif requirement.index == "relative":
            figures[at] = samples[ends] - means
            hop = -(-size // _RELATIVE_WINDOWS)
            if self._origin is None and counts.any():
                self._origin = first + int(ends[counts[at]][0])
            chosen = counts[at] & ((first + ends - (self._origin or 0)) % hop == 0)
            more = self._relative(samples, ends[chosen], means[chosen], size)
        return figures, counts, more

    def _relative(self, samples: Array, ends: NDArray[np.intp], means: Array, size: int) -> Array:
        """Every sample of each window against that window's mean."""
        windows = np.lib.stride_tricks.sliding_window_view(samples, size, axis=0)
        parts = np.array_split(np.arange(len(ends)), 1 + len(ends) * size // _AT_ONCE)
        errors = (windows[ends[part] - size + 1] - means[part, :, None] for part in parts)
        return np.concatenate([self._sizes(each.transpose(0, 2, 1)).ravel() for each in errors])


def _sums(columns: Array, ends: NDArray[np.intp], size: int) -> Array:
    """Of the `size` samples up to each end. A NaN spoils only the sums that hold it."""
    unknown = ~np.isfinite(columns)
    totals = np.cumsum(np.stack([np.where(unknown, 0.0, columns), unknown]), axis=1)
    totals = np.concatenate([np.zeros_like(totals[:, :1]), totals], axis=1)
    sums, unknowns = totals[:, ends + 1] - totals[:, ends + 1 - size]
    return np.where(unknowns > 0, np.nan, sums)


def _axes_across(boresight: Vec3) -> Array:
    first = perpendicular(boresight)
    return np.array([first, cross(boresight, first)])
