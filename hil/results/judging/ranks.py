"""Percentiles of any number of samples, in bounded memory."""

import math

import numpy as np

from hil.results.recording.ticks import Array

_DROPPED_BITS = 52 - 14  # a bin is 1 part in 16,384 of its value


class Ranks:
    """Each bin keeps its count and its extremes, so a percentile lies between two real samples."""

    def __init__(self) -> None:
        self.count = 0
        self._lowest, self._highest, self._counts = np.empty(0), np.empty(0), np.empty(0)

    def add(self, values: Array) -> None:
        if not len(values):
            return
        self.count += len(values)
        values = np.sort(values + 0.0)
        new = _binned(values, values, np.ones(len(values)))
        old = self._lowest, self._highest, self._counts
        lowest, highest, counts = (np.concatenate(pair) for pair in zip(old, new, strict=True))
        order = np.argsort(lowest, kind="stable")
        self._lowest, self._highest, self._counts = _binned(
            lowest[order], highest[order], counts[order]
        )

    def bounds(self, percent: float) -> list[float]:
        """Of the least sample that has this share of them at or below it."""
        rank = max(math.ceil(percent * self.count / 100.0 - 1e-9), 1)
        totals = np.cumsum(self._counts)
        at = int(np.searchsorted(totals, rank))
        low, high = float(self._lowest[at]), float(self._highest[at])
        return [high] if totals[at] == rank else [low, high]


def _binned(lowest: Array, highest: Array, counts: Array) -> tuple[Array, Array, Array]:
    """They must be in order of `lowest`."""
    bins = lowest.view(np.int64) >> _DROPPED_BITS
    starts = np.flatnonzero(np.diff(bins, prepend=bins[0] + 1))
    return lowest[starts], np.maximum.reduceat(highest, starts), np.add.reduceat(counts, starts)
