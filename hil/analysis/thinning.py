"""Signals cut down to what a plot can show, without losing their peaks."""

import math
from itertools import pairwise

import numpy as np

from hil.recording.reader import Array

_BUCKETS = 1000


class Envelope:
    """Keeps the lowest and the highest sample of each stretch of every column, in time order."""

    def __init__(self, expected_rows: int) -> None:
        self._stretch = max(math.ceil(expected_rows / _BUCKETS), 2)
        self._times: list[Array] = []
        self._values: list[Array] = []

    def add(self, times: Array, rows: Array) -> None:
        for start in range(0, len(times), self._stretch):
            part = rows[start : start + self._stretch]
            unknown = np.isnan(part)
            lowest = np.where(unknown, np.inf, part).argmin(axis=0)
            highest = np.where(unknown, -np.inf, part).argmax(axis=0)
            picks = np.sort([lowest, highest], axis=0)
            self._times.append(times[start + picks])
            self._values.append(np.take_along_axis(part, picks, axis=0))

    def column(self, index: int) -> tuple[Array, Array]:
        """Times and values."""
        if not self._times:
            return np.empty(0), np.empty(0)
        if len(self._times) > 1:
            self._times, self._values = (
                [np.concatenate(self._times)],
                [np.concatenate(self._values)],
            )
        return self._times[0][:, index], self._values[0][:, index]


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
