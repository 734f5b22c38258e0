"""From the files' rows to each quantity's samples, in our units but still in the sensor's axes."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from fnmatch import fnmatch
from pathlib import Path

import numpy as np

from hil.errors import InputError, suggest
from hil.tools.importing.cells import CellError, NumberReader
from hil.tools.importing.clock import Clock
from hil.tools.importing.columns import ColumnReader, SeenUnit, passes
from hil.tools.importing.headers import Found
from hil.tools.importing.mapping import Mapping
from hil.tools.importing.notes import Notes
from hil.tools.importing.quantity import Quantity, RowTest
from hil.tools.importing.scales import Ticks
from hil.tools.importing.table import Block, Table
from hil.tools.importing.tables import blocks_in
from hil.tools.importing.tracks import Samples, samples_of

_ReadTimes = dict[Clock, Ticks]  # of a whole block, which several quantities may share


@dataclass
class _Bound:
    """A quantity whose columns a table has."""

    name: str
    clock: Clock
    time_columns: list[Found]
    readers: list[ColumnReader | None]  # None for a component that is in another table
    tests: list[tuple[RowTest, Found, bool]]  # and whether a row that fails it is counted
    numbers: NumberReader
    latest_us: int | None = None


class SampleReader:
    def __init__(self, mapping: Mapping, notes: Notes) -> None:
        self._mapping, self._notes = mapping, notes
        self._names = mapping.column_names()
        self._clocks: list[Clock] = []
        self._stopwatches: dict[int, int] = {}
        self._columns_seen: dict[str, None] = {}
        self._columns_found: set[tuple[str, str]] = set()
        self.units = {name: SeenUnit() for name, _ in mapping.quantities()}
        self.rows = 0

    def time_ways(self) -> list[str]:
        return list(dict.fromkeys(clock.way for clock in self._clocks if clock.way))

    def samples_in(
        self, path: Path, progress: Callable[[float], None]
    ) -> Iterator[tuple[str, Samples]]:
        bound: dict[Table, list[_Bound]] = {}
        count = 0
        for block in blocks_in(path, self._mapping, self._notes):
            if block.table not in bound:
                bound[block.table] = list(self._bind(block.table, path))
            times: _ReadTimes = {}
            for each in bound[block.table]:
                if (samples := self._read(each, block, times)) is not None:
                    yield each.name, samples
            count += len(block.rows) if bound[block.table] else 0
            progress(block.done)
        if not count:
            raise InputError(
                f"{path}: holds no row with a mapped quantity. {self._why(path, bound)}"
            )
        self.rows += count
        for mark in {each.numbers.doubtful_mark for group in bound.values() for each in group}:
            if mark:
                doubt = f"numbers such as 1{mark}234 were read with {mark!r} as the decimal mark"
                self._notes.add(f"{doubt}. If it groups thousands, set `decimal`", str(path))
        for table in (table for table in bound if not (bound[table] or table.is_partial)):
            what = "rows with none of the mapping's quantities were passed over"
            self._notes.add(what, table.header.place)

    def check_found(self, name: str, quantity: Quantity) -> None:
        """Call it once all the files are read."""
        for column in quantity.names:
            if (name, column) not in self._columns_found:
                fix = suggest(column, self._columns_seen, "columns")
                among = "" if quantity.file == "*" else f" that is named like {quantity.file}"
                raise InputError(
                    f"no file has values for {name}: none{among} has a column {column}. {fix}"
                )

    def _why(self, path: Path, bound: dict[Table, list[_Bound]]) -> str:
        if any(bound.values()):
            return "It has a header, and no values under it."
        quantities = list(self._mapping.quantities())
        for name, quantity in quantities:
            has_columns = any(table.header.find(quantity.names[0]) for table in bound)
            if (has_columns or not bound) and not fnmatch(path.name, quantity.file):
                return f"Its name does not fit {name}.file, which is {quantity.file}. Change one."
        wanted = quantities[0][1].names[0]
        return f"It lacks {wanted}. {suggest(wanted, self._columns_seen, 'columns')}"

    def _bind(self, table: Table, path: Path) -> Iterator[_Bound]:
        header, notes, clocks = table.header, self._notes, dict[str, Clock]()
        numbers = NumberReader(self._mapping.decimal, table.delimiter)
        self._columns_seen |= dict.fromkeys(filter(None, header.cells))
        for name, quantity in self._mapping.quantities():
            if not fnmatch(path.name, quantity.file):
                continue
            if not any(found := [header.find(column, self._names) for column in quantity.names]):
                continue
            time = self._mapping.time_of(quantity)
            fields = [header.require(column, name, self._names) for column in time.names]
            if (key := time.model_dump_json()) not in clocks:
                clocks[key] = Clock(time, fields, numbers, notes, header.place)
                self._clocks.append(clocks[key])
            readers: list[ColumnReader | None] = []
            for wanted, column in zip(quantity.wanted(name), found, strict=True):
                if column is None and table.is_partial:
                    readers.append(None)
                    continue
                column = header.require(wanted.name, name, self._names)
                self._columns_found.add((name, wanted.name))
                seen = self.units[name]
                readers.append(ColumnReader(wanted, column, numbers, seen, notes, header.place))
            tests = [
                (test, header.require(test.column, name, self._names), test is quantity.valid)
                for test in (quantity.where, quantity.valid)
                if test
            ]
            yield _Bound(name, clocks[key], fields, readers, tests, numbers)

    def _read(self, bound: _Bound, whole: Block, times: _ReadTimes) -> Samples | None:
        block, notes = whole, self._notes
        for test, found, is_counted in bound.tests:
            with _blaming(block, found):
                is_good = passes(test, block.column(found.index), bound.numbers)
            if is_counted:
                spots = notes.spots(block.table.place_of, block.numbers[~is_good])
                notes.add_rows(f"{bound.name} is flagged as not valid, and was left out", spots)
            block = block.only(np.flatnonzero(is_good))
        values = np.full((len(block.rows), len(bound.readers)), np.nan)
        for index, reader in enumerate(bound.readers):
            if reader:
                with _blaming(block, reader.found):
                    values[:, index] = reader.read(block.column(reader.found.index))
        is_empty = np.isnan(values).all(axis=1)
        spots = notes.spots(block.table.place_of, block.numbers)
        if not bound.name.startswith(("inputs.", "outputs.")):  # boxes have their own rates
            notes.add_rows(f"{bound.name} is missing from a row", spots[is_empty])
        block = block.only(np.flatnonzero(~is_empty))
        if not block.rows:
            return None
        times_us = times.get(bound.clock) if block is whole else None
        if times_us is None:
            with _blaming(block, bound.time_columns[0]):
                times_us = bound.clock.tai_us(
                    [block.column(f.index) for f in bound.time_columns], self._stopwatches
                )
            if block is whole:
                times[bound.clock] = times_us
        steps_us = np.diff(times_us, prepend=bound.latest_us or times_us[0])
        back = spots[~is_empty][steps_us < 0]
        notes.add_rows(f"{bound.name} goes back in time, and was sorted", back)
        bound.latest_us = int(times_us[-1])
        return samples_of(times_us, spots[~is_empty], values[~is_empty])


@contextmanager
def _blaming(block: Block, column: Found) -> Iterator[None]:
    try:
        yield
    except CellError as error:
        place = block.table.place_of(int(block.numbers[error.index]))
        raise InputError(f"{place}: {column.name} {error}") from None
