"""One quantity's samples. They wait on disk, so a file that is in order costs no memory."""

import tempfile
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from hil.errors import InputError
from hil.files.run_folder import writing
from hil.results.recording.reader import Array
from hil.tools.importing.notes import Notes
from hil.tools.importing.scales import Ticks

Samples = NDArray[np.void]  # each has `tai_us`, `spot` and `values`
_CHUNK = 8192


def samples_of(tai_us: Ticks, spots: Ticks, values: Array) -> Samples:
    layout = [("tai_us", "i8"), ("spot", "i8"), ("values", "f8", (values.shape[1],))]
    samples = np.empty(len(tai_us), layout)
    samples["tai_us"], samples["spot"], samples["values"] = tai_us, spots, values
    return samples


class Track:
    def __init__(self) -> None:
        with writing(Path(tempfile.gettempdir())):
            self._file = tempfile.TemporaryFile(buffering=0)  # noqa: SIM115
        self._layout = np.dtype(np.void)
        self.count = self.first_us = self.last_us = 0
        self.is_tidy = True  # whole samples, at rising times

    def close(self) -> None:
        self._file.close()

    def add(self, samples: Samples) -> None:
        if not len(samples):
            return
        times_us = samples["tai_us"]
        if not self.count:
            self._layout, self.first_us = samples.dtype, int(times_us[0])
        rises = np.diff(times_us, prepend=self.last_us if self.count else times_us[0] - 1) > 0
        self.is_tidy &= bool(rises.all()) and not np.isnan(samples["values"]).any()
        self.count, self.last_us = self.count + len(samples), int(times_us[-1])
        with writing(Path(tempfile.gettempdir())):
            samples.tofile(self._file)

    def chunks(self) -> Iterator[Samples]:
        for start in range(0, self.count, _CHUNK):
            self._file.seek(start * self._layout.itemsize)
            yield np.fromfile(self._file, self._layout, _CHUNK)

    def whole(self) -> Samples:
        self._file.seek(0)
        return np.fromfile(self._file, self._layout)


def in_order(
    track: Track, name: str, repeats: str, join_within_us: int, notes: Notes
) -> Iterator[Samples]:
    """Sorted, with one whole sample for each time. `repeats` is a mapping's `repeated_times`."""
    if track.is_tidy:
        yield from track.chunks()
        return
    samples = track.whole()
    order = np.argsort(samples["tai_us"], kind="stable")
    is_part = np.isnan(samples["values"]).any(axis=1)[order]
    within_us = np.where(is_part[1:] & is_part[:-1], join_within_us, 0)
    starts = np.flatnonzero(np.append(True, np.diff(samples["tai_us"][order]) > within_us))
    for first in range(0, len(starts), _CHUNK):
        end = starts[first + _CHUNK] if first + _CHUNK < len(starts) else len(order)
        part = samples[order[starts[first] : end]]
        yield _joined(part, starts[first : first + _CHUNK] - starts[first], name, repeats, notes)


def _joined(rows: Samples, starts: Ticks, name: str, repeats: str, notes: Notes) -> Samples:
    """Each group of rows gives one sample."""
    values, spots, numbers = rows["values"], rows["spot"], np.arange(len(rows))[:, None]
    is_known = ~np.isnan(values)
    if repeats == "keep_last":
        sources = np.maximum.reduceat(np.where(is_known, numbers, -1), starts)
    else:
        sources = np.minimum.reduceat(np.where(is_known, numbers, len(rows)), starts)
    is_whole = ((sources >= 0) & (sources < len(rows))).all(axis=1)
    sources = np.clip(sources, 0, len(rows) - 1)
    kept = np.take_along_axis(values, sources, axis=0)
    group = np.searchsorted(starts, numbers[:, 0], "right") - 1
    clashes = is_known & (values != kept[group])
    differs = clashes.any(axis=1)
    if differs.any():
        row = int(differs.argmax())
        place = notes.place(int(spots[row]))
        other = notes.place(int(spots[sources[group[row], clashes[row].argmax()]]))
        if repeats == "refuse":
            raise InputError(
                f"{place}: has the same time as {other}, but another {name}. Mend one of them, "
                "or set repeated_times to keep_first or keep_last."
            )
        beside = f"{place} (beside {other.rpartition(':')[2]})"
        what = f"{name} was left out, since another row has its time"
        notes.add(what, beside, int(differs.sum()))
    is_copy = ~differs & ~(is_known & (sources[group] == numbers)).any(axis=1)
    notes.add_rows(f"{name} repeats an earlier row, and was taken once", spots[is_copy])
    notes.add_rows(f"{name} is missing from a row", spots[starts][~is_whole])
    return samples_of(rows["tai_us"][starts], spots[starts], kept)[is_whole]
