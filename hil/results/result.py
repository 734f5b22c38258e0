"""What `hil.run` returns."""

from collections.abc import Iterator, Mapping
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from hil.results.judging.review import Review
from hil.results.judging.verdicts import Verdict
from hil.results.recording.reader import Array, Recording


class Signals(Mapping[str, NDArray[Any]]):
    """Arrays with one row a second, by name, read from the recording on first use.

    A labelled signal, such as `flight.mode`, gives strings. A name without its last part, such as
    `truth.attitude` or `truth.wheel_speed_rpm`, gives one column for each component or box.
    """

    def __init__(self, recording: Recording) -> None:
        self._recording = recording
        self._table = recording.signals

    @cached_property
    def _arrays(self) -> tuple[Array, Array]:
        blocks = [(np.empty(0), np.empty((0, len(self._table)))), *self._recording.blocks()]
        return np.concatenate([t for t, _ in blocks]), np.concatenate([rows for _, rows in blocks])

    def __getitem__(self, name: str) -> NDArray[Any]:
        times, rows = self._arrays
        if name == "time_s":
            return times
        if name in self._table:
            values, labels = rows[:, self._table.column(name)], self._table[name].labels
            if not labels:
                return values
            known = (values >= 0) & (values < len(labels))
            return np.take(np.array([*labels, ""]), np.where(known, values, -1).astype(np.intp))
        parts = self._table.under(name)
        if not parts:
            raise KeyError(f"{name} is not a signal. {self._table.fix(name)}")
        return np.column_stack([self[part] for part in parts])

    @cached_property
    def fast(self) -> dict[str, list[tuple[Array, Array]]]:
        """Each signal's times and values, a piece for each track and block."""
        tracks, found = self._recording.tracks, dict[str, list[tuple[Array, Array]]]()
        for block in self._recording.whole_blocks() if tracks else ():
            for number, (times, values) in block.fast.items():
                for name, column in zip(tracks[number].signals, values.T, strict=True):
                    found.setdefault(name, []).append((times, column))
        return found

    def __iter__(self) -> Iterator[str]:
        return iter(["time_s", *self._table])

    def __len__(self) -> int:
        return len(self._table) + 1


class Result:
    def __init__(self, review: Review, folder: Path | None) -> None:
        self.summary: dict[str, Any] = review.summary()
        self.passed: bool = review.passed
        self.digest: str = self.summary["digest"] or ""
        self.verdicts: list[Verdict] = review.verdicts
        self.log: list[tuple[float, str]] = [(e.time_s, e.text) for e in review.recording.log]
        self._signals = Signals(review.recording)
        self.signals: Mapping[str, NDArray[Any]] = self._signals
        self.folder: Path | None = folder

    @property
    def time_s(self) -> Array:
        return self.signals["time_s"]

    def samples(self, signal: str) -> tuple[Array, Array]:
        """The times and values of all that was recorded of one signal, at any rate."""
        pieces = [(self.time_s, self.signals[signal]), *self._signals.fast.get(signal, ())]
        times, values = (np.concatenate(parts) for parts in zip(*pieces, strict=True))
        times, first = np.unique(times, return_index=True)
        return times, values[first]

    def load(self) -> None:
        """Reads all the signals, before the recording is removed."""
        self._signals["time_s"]
        self._signals.fast  # noqa: B018

    def __repr__(self) -> str:
        failed = [verdict.id for verdict in self.verdicts if not verdict.passed]
        return f"<Result {self.summary['scenario']}: passed={self.passed}, failed={failed}>"
