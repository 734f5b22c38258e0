"""Where two recordings' signals differ, at the times that both have."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from fnmatch import fnmatchcase

import numpy as np

from hil.errors import InputError
from hil.results.recording.reader import CUT_SHORT, Array, Recording


@dataclass(frozen=True)
class Difference:
    signal: str
    first_s: float
    largest: float  # infinite where one is NaN, or the labels differ
    tolerance: float


class Comparison:
    """`tolerances` maps patterns such as `truth.*` to limits; the last that fits counts."""

    def __init__(
        self, a: Recording, b: Recording, tolerances: Mapping[str, float], relative: float = 0.0
    ) -> None:
        # What was measured on the rig's own clock never repeats.
        self.signals = [n for n in a.signals if n in b.signals and not n.startswith("rig.")]
        if not self.signals:
            raise InputError(f"{a.path} and {b.path} have no signal in common.")
        limits = self._limits(tolerances)
        self.rows = 0
        self.notes = [
            f"{len(own)} signals are only in {one.path}, such as {own[0]}"
            for one, other in ((a, b), (b, a))
            if (own := [n for n in one.signals if n not in other.signals and n[:4] != "rig."])
        ]
        self.mismatches: list[str] = []
        first_s, largest = np.full(len(limits), np.inf), np.zeros(len(limits))
        for times, old, new in self._common_rows(a, b):
            with np.errstate(invalid="ignore"):
                gaps = np.where((old == new) | (np.isnan(old) & np.isnan(new)), 0.0, abs(new - old))
                gaps[np.isnan(gaps)] = np.inf
                beyond = gaps > limits + relative * np.nan_to_num(abs(old), posinf=0.0)
            first_s = np.minimum(first_s, np.where(beyond, times[:, None], np.inf).min(axis=0))
            largest = np.maximum(largest, gaps.max(axis=0))
            self.rows += len(times)
        found = zip(self.signals, first_s.tolist(), largest.tolist(), limits.tolist(), strict=True)
        differences = [Difference(*each) for each in found if each[1] < np.inf]
        self.differences = sorted(differences, key=lambda difference: difference.first_s)

    @property
    def is_same(self) -> bool:
        return not (self.differences or self.mismatches)

    def _limits(self, tolerances: Mapping[str, float]) -> Array:
        limits = np.zeros(len(self.signals))
        for pattern, limit in tolerances.items():
            fits = [fnmatchcase(n, pattern) or n.startswith(f"{pattern}.") for n in self.signals]
            if not any(fits):
                raise InputError(f"--tolerance {pattern}: fits no signal. See `hil list signals`.")
            limits[fits] = limit
        return limits

    def _common_rows(self, a: Recording, b: Recording) -> Iterator[tuple[Array, Array, Array]]:
        streams = [self._blocks(a, a), self._blocks(b, a)]
        held, counts = [np.empty((0, 1)), np.empty((0, 1))], [0, 0]
        while True:
            for side in (0, 1):
                if not len(held[side]):
                    held[side] = next(streams[side], held[side])
                    counts[side] += len(held[side])
            if not (len(held[0]) and len(held[1])):
                break
            times, left, right = np.intersect1d(held[0][:, 0], held[1][:, 0], return_indices=True)
            if len(times):
                yield times, held[0][left, 1:], held[1][right, 1:]
            done_s = min(held[0][-1, 0], held[1][-1, 0])
            held = [block[block[:, 0] > done_s] for block in held]
        for side, recording in enumerate((a, b)):
            if alone := counts[side] + sum(map(len, streams[side])) - self.rows:
                self.mismatches.append(f"{alone} rows are only in {recording.path}")
            if recording.end is None:
                self.mismatches.append(f"{recording.path}: {CUT_SHORT}")

    def _blocks(self, recording: Recording, labelled_as: Recording) -> Iterator[Array]:
        """Time, then the common signals. Labels are compared by name, whatever their codes."""
        columns = [recording.signals.column(name) for name in self.signals]
        for times, rows in recording.blocks():
            block = np.column_stack([times, rows[:, columns]])
            for column, name in enumerate(self.signals, start=1):
                own, theirs = recording.signals[name].labels, labelled_as.signals[name].labels
                if own != theirs:
                    codes = block[:, column].copy()
                    for code, label in enumerate(own):
                        block[codes == code, column] = (
                            theirs.index(label) if label in theirs else -1
                        )
            yield block
