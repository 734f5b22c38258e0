"""Sorts samples by time on disk, and brings all quantities to each time that any of them has."""

import heapq
import math
import sqlite3
from array import array
from collections.abc import Iterable, Iterator
from itertools import groupby

from hil.errors import InputError
from hil.tools.importing.mapping import Mapping
from hil.tools.importing.notes import Notes
from hil.tools.importing.samples import Sample

_Timed = tuple[int, list[float]]
# For each quantity: its values, or None in a gap; and whether they were measured at this time.
Merged = dict[str, tuple[list[float] | None, bool]]


class SampleStore:
    def __init__(self, mapping: Mapping, notes: Notes) -> None:
        self._mapping = mapping
        self._notes = notes
        self._database = sqlite3.connect("")  # a temporary file, with a small cache
        self._database.execute("CREATE TABLE samples (quantity, time_us, place, numbers)")

    def close(self) -> None:
        self._database.close()

    def add(self, samples: Iterable[Sample]) -> None:
        """Those of one file."""
        latest_us: dict[str, int] = {}

        def rows() -> Iterator[tuple[str, int, str, bytes]]:
            for name, time_us, place, values in samples:
                if time_us < latest_us.get(name, time_us):
                    self._notes.add(f"{name} goes back in time, and was sorted", place)
                latest_us[name] = time_us
                yield name, time_us, place, array("d", values).tobytes()

        self._database.executemany("INSERT INTO samples VALUES (?, ?, ?, ?)", rows())

    def check(self) -> int:
        """Call it once all are in. It notes repeats and gaps, and returns the first time."""
        self._database.execute("CREATE INDEX by_time ON samples (quantity, time_us)")
        for name, quantity in self._mapping.quantities():
            last_us = None
            for time_us, rows in groupby(self._rows(name), key=lambda row: row[0]):
                (_, place, numbers), *repeats = rows
                for _, other_place, other in repeats:
                    self._note_repeat(name, place, other_place, other == numbers)
                if last_us is not None and time_us - last_us > 1e6 * self._mapping.max_gap_s:
                    self._notes.add(
                        f"{name} has a gap of over {self._mapping.max_gap_s:g} s before it", place
                    )
                last_us = time_us
            if last_us is None:
                raise InputError(
                    f"no file has values for {name}, in {', '.join(quantity.names)}. "
                    "Add its file, or remove it from the mapping."
                )
        return int(self._database.execute("SELECT min(time_us) FROM samples").fetchone()[0])

    def merged(self) -> Iterator[tuple[int, Merged]]:
        names = [name for name, _ in self._mapping.quantities()]
        tracks = {
            n: _Track(self._series(n), self._mapping.max_gap_s, n == "attitude") for n in names
        }
        all_times = heapq.merge(*((row[0] for row in self._rows(name)) for name in names))
        for time_us, _ in groupby(all_times):
            yield time_us, {name: track.at(time_us) for name, track in tracks.items()}

    def _note_repeat(self, name: str, first: str, second: str, is_same: bool) -> None:
        policy = self._mapping.repeated_times
        if is_same:
            self._notes.add(f"{name} repeats an earlier row, and was taken once", second)
        elif policy == "refuse":
            raise InputError(
                f"{second}: has the same time as {first}, but another {name}. Mend one of them, "
                "or set repeated_times to keep_first or keep_last."
            )
        else:
            lost, kept = (second, first) if policy == "keep_first" else (first, second)
            self._notes.add(
                f"{name} was left out, since another row has its time",
                f"{lost} (beside {kept.rpartition(':')[2]})",
            )

    def _rows(self, name: str) -> Iterator[tuple[int, str, bytes]]:
        query = (
            "SELECT time_us, place, numbers FROM samples WHERE quantity = ? ORDER BY time_us, rowid"
        )
        return self._database.execute(query, (name,))

    def _series(self, name: str) -> Iterator[_Timed]:
        pick = -1 if self._mapping.repeated_times == "keep_last" else 0
        for time_us, rows in groupby(self._rows(name), key=lambda row: row[0]):
            yield time_us, array("d", list(rows)[pick][2]).tolist()


class _Track:
    """One quantity at rising times. Beyond its ends, it is carried on for one interval."""

    def __init__(self, series: Iterator[_Timed], max_gap_s: float, is_quaternion: bool) -> None:
        self._series = series
        self._max_gap_us = 1e6 * max_gap_s
        self._is_quaternion = is_quaternion
        self._before = next(series)
        self._after = next(series, self._before)

    def at(self, time_us: int) -> tuple[list[float] | None, bool]:
        while self._after[0] < time_us and (following := next(self._series, None)):
            self._before, self._after = self._after, following
        (start_us, start), (end_us, end) = self._before, self._after
        if time_us in (start_us, end_us):
            return (start if time_us == start_us else end), True
        span_us = end_us - start_us
        if not (
            0 < span_us <= self._max_gap_us and start_us - span_us <= time_us <= end_us + span_us
        ):
            return None, False
        if self._is_quaternion and sum(a * b for a, b in zip(start, end, strict=True)) < 0.0:
            end = [-part for part in end]
        values = [
            a + (b - a) * (time_us - start_us) / span_us for a, b in zip(start, end, strict=True)
        ]
        length = math.hypot(*values) if self._is_quaternion else 1.0
        return [value / length for value in values], False
