"""Signals cut down to what a plot can show, without losing their peaks."""

from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from hil.results.recording.reader import Array
from hil.results.recording.ticks import Block

_MOST_POINTS = 2400


class Envelope:
    """Keeps the lowest and the highest sample of each stretch of every column, in time order.

    The stretches double in length whenever there are too many.
    """

    def __init__(self) -> None:
        self._stretch = 2
        self._times = self._values = np.empty((0, 0))

    def add(self, times: Array, rows: Array) -> None:
        new = _extremes(np.broadcast_to(times[:, None], rows.shape), rows, self._stretch)
        if len(self._times):
            new = np.concatenate([self._times, new[0]]), np.concatenate([self._values, new[1]])
        while len(new[0]) > _MOST_POINTS:
            new, self._stretch = _extremes(*new, 4), 2 * self._stretch
        self._times, self._values = new

    def column(self, index: int) -> tuple[Array, Array]:
        """Times and values."""
        if not len(self._times):
            return np.empty(0), np.empty(0)
        return self._times[:, index], self._values[:, index]


def _extremes(times: Array, rows: Array, stretch: int) -> tuple[Array, Array]:
    """Two rows for every stretch, and for what is left over at the end."""
    if stretch <= 2 or len(rows) <= 2 or not rows.size:
        return times, rows
    whole, width = len(rows) - len(rows) % stretch, rows.shape[1]
    parts = [rows[:whole].reshape(-1, stretch, width), rows[None, whole:]]
    picks = []
    for first, part in zip((0, whole), parts, strict=True):
        if part.size:
            unknown = np.isnan(part)
            lowest = np.where(unknown, np.inf, part).argmin(axis=1)
            highest = np.where(unknown, -np.inf, part).argmax(axis=1)
            starts = first + stretch * np.arange(len(part))[:, None, None]
            picks.append((starts + np.sort(np.stack([lowest, highest], 1), 1)).reshape(-1, width))
    chosen = np.concatenate(picks)
    return np.take_along_axis(times, chosen, axis=0), np.take_along_axis(rows, chosen, axis=0)


class Spans:
    """The stretches over which a coded signal keeps one value, as (start, end, code)."""

    def __init__(self) -> None:
        self.spans: list[tuple[float, float, int]] = []

    def add(self, times: Array, values: Array) -> None:
        codes = np.nan_to_num(values, nan=-1.0).astype(int)
        edges = [0, *(np.flatnonzero(np.diff(codes)) + 1).tolist(), len(codes)]
        for first, beyond in pairwise(edges):
            start_s, code = float(times[first]), int(codes[first])
            if self.spans and self.spans[-1][2] == code:
                start_s = self.spans.pop()[0]
            self.spans.append((start_s, float(times[beyond - 1]) + 1.0, code))


class Samples:
    """Every so many whole rows, and the last."""

    def __init__(self, most: int = _MOST_POINTS) -> None:
        self._most = most
        self._stride = 1
        self._seen = self._count = 0
        self._kept = np.empty((0, 0))

    def add(self, rows: Array) -> None:
        if not self._seen:
            self._kept = np.empty((self._most + 1, rows.shape[1]))
        while -(-(self._seen + len(rows)) // self._stride) > self._most:
            halved = self._kept[: self._count : 2].copy()
            self._kept[: len(halved)], self._count = halved, len(halved)
            self._stride *= 2
        new = rows[-self._seen % self._stride :: self._stride]
        self._kept[self._count : self._count + len(new)] = new
        self._seen, self._count = self._seen + len(rows), self._count + len(new)
        self._kept[self._count] = rows[-1]

    def rows(self) -> Array:
        """A view, which the next `add` changes."""
        has_last = not self._seen or (self._seen - 1) % self._stride == 0
        return self._kept[: self._count + (not has_last)]

    def columns(self, indices: list[int]) -> Array:
        return self.rows()[:, indices] if self._seen else np.empty((0, len(indices)))


class SignalEnvelope:
    """An envelope of every signal, which takes in the ticks between rows where a run has them."""

    def __init__(self) -> None:
        self._of_rows, self._of_ticks = Envelope(), Envelope()
        self._width = 0

    def add(self, block: Block) -> None:
        if spread := block.spread:
            self._width = spread.mean.shape[1]
            first = block.rows[:, : self._width]
            self._of_ticks.add(
                *zigzag(block.times, spread.ticks > 1, first, spread.lowest, spread.highest)
            )
        self._of_rows.add(block.times, block.rows[:, self._width :])

    def column(self, index: int) -> tuple[Array, Array]:
        if index < self._width:
            return self._of_ticks.column(index)
        return self._of_rows.column(index - self._width)


def zigzag(
    times: Array, is_long: NDArray[np.bool_], first: Array, lowest: Array, highest: Array
) -> tuple[Array, Array]:
    """Two rows for each second: the extreme nearer its first value, then the other near its end."""
    rises = first - lowest <= highest - first
    pairs = np.stack([np.where(rises, lowest, highest), np.where(rises, highest, lowest)], axis=1)
    return np.column_stack([times, times + 0.875 * is_long]).ravel(), pairs.reshape(
        -1, first.shape[1]
    )
