"""From tables to each quantity's samples, in our units and axes."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fnmatch import fnmatch
from pathlib import Path

from hil.errors import InputError, suggest
from hil.tools.importing.cells import CellError, NumberReader, clean, unix_us
from hil.tools.importing.mapping import Attitude, Direction, Mapping, Quantity, Time
from hil.tools.importing.notes import Notes
from hil.tools.importing.tables import Table, tables_in
from hil.tools.importing.units import factor_in

Sample = tuple[str, int, str, list[float]]  # quantity, Unix time (µs), place, values


@dataclass(frozen=True)
class _Bound:
    """A quantity whose columns a table has."""

    name: str
    quantity: Quantity
    time: Time
    time_columns: list[int]
    columns: list[int]


def samples_in(path: Path, mapping: Mapping, notes: Notes) -> Iterator[Sample]:
    count, header = 0, list[str]()
    for table in tables_in(path, mapping, notes):
        header = [clean(cell) for cell in table.header]
        bound = list(_bind(table, path, mapping))
        if not bound:
            notes.add("rows with none of the mapping's quantities were passed over", table.place)
            continue
        numbers = NumberReader(mapping.decimal, table.comma_may_group)
        for index, (place, cells) in enumerate(table.rows):
            if _is_data(place, cells, header, bound, index == 0, notes):
                for sample in _read_row(
                    place, [*cells, *[None] * len(header)], header, bound, numbers, notes
                ):
                    count += 1
                    yield sample
    if not count:
        wanted = next(mapping.quantities())[1].names[0]
        fix = (
            "Add some."
            if wanted in header
            else f"It lacks {wanted}. {suggest(wanted, header, 'columns')}"
        )
        raise InputError(f"{path}: holds no row with a mapped quantity. {fix}")


def _bind(table: Table, path: Path, mapping: Mapping) -> Iterator[_Bound]:
    for name, quantity in mapping.quantities():
        if not (fnmatch(path.name, quantity.file) and any(map(table.find, quantity.names))):
            continue
        time, columns = quantity.time or mapping.time, []
        for column in (*time.names, *quantity.names):
            found = table.find(column)
            if found is None:
                fix = suggest(column, [clean(cell) for cell in table.header], "columns")
                raise InputError(
                    f"{table.place}: has no column {column}, which {name} needs. {fix}"
                )
            if column in quantity.names:
                _check_stated_unit(found[1], quantity, column, table.place)
            columns.append(found[0])
        yield _Bound(name, quantity, time, columns[: len(time.names)], columns[len(time.names) :])


def _check_stated_unit(text: str, quantity: Quantity, column: str, place: str) -> None:
    if factor_in(quantity.units, text) not in (None, factor_in(quantity.units, quantity.unit_text)):
        problem = f"says that {column} is in {text}, and the mapping says {quantity.unit_text}"
        raise InputError(f"{place}: {problem}. Change one.")


def _is_data(
    place: str,
    cells: Sequence[object],
    header: list[str],
    bound: list[_Bound],
    is_first: bool,
    notes: Notes,
) -> bool:
    texts = [clean(cell) for cell in cells]
    if not any(texts):
        return False
    if texts[0].startswith("#") or texts == header:
        notes.add("a comment or a repeated header was passed over", place)
        return False
    if is_first and not any(char.isdigit() for text in texts for char in text):
        for each in bound:
            for column in (column for column in each.columns if column < len(texts)):
                _check_stated_unit(
                    texts[column].strip("()[]"), each.quantity, header[column], place
                )
        notes.add("a row of units was passed over", place)
        return False
    if any(texts[len(header) :]):
        raise InputError(
            f"{place}: has more cells than the header. Check its separators and quotes."
        )
    # A workbook leaves out empty cells at a row's end. In text, the line may have been cut.
    if isinstance(cells, list) and any(header[len(texts) :]):
        raise InputError(f"{place}: has fewer cells than the header. Mend the row, or remove it.")
    return True


def _read_row(
    place: str,
    cells: list[object],
    header: list[str],
    bound: list[_Bound],
    numbers: NumberReader,
    notes: Notes,
) -> Iterator[Sample]:
    times_us: dict[int, int] = {}
    for each in bound:
        column = each.columns[0]
        try:
            values = []
            for column in each.columns:
                values.append(_in_our_unit(*numbers.read(cells[column]), each.quantity))
            if any(map(math.isnan, values)):
                notes.add(f"{each.name} is missing from a row", place)
                continue
            values = _in_our_axes(values, each.quantity)
            column = each.time_columns[0]
            if id(each.time) not in times_us:
                times_us[id(each.time)] = unix_us(
                    [cells[c] for c in each.time_columns], each.time, numbers
                )
        except CellError as error:
            raise InputError(f"{place}: {header[column]} {error}") from None
        yield each.name, times_us[id(each.time)], place, values


def _in_our_unit(value: float, unit: str, quantity: Quantity) -> float:
    if not quantity.units:
        return value
    factor = factor_in(quantity.units, unit or quantity.unit_text)
    if factor is None:
        raise CellError(
            f"is in {unit!r}. {suggest(unit, quantity.units, 'units that it can have')}"
        )
    return value * factor


def _in_our_axes(values: list[float], quantity: Quantity) -> list[float]:
    if isinstance(quantity, Direction):
        return [
            (-1.0 if axis[0] == "-" else 1.0) * values["xyz".index(axis[-1])]
            for axis in quantity.axes
        ]
    if not isinstance(quantity, Attitude):
        return values
    length = math.hypot(*values)
    if abs(length - 1.0) > 0.01:
        raise CellError(f"ends a quaternion of length {length:.3g}. Mend it, or empty it.")
    x, y, z, w = (values[quantity.order.index(part)] / length for part in "xyzw")
    return [x, y, z, w] if quantity.direction == "body_to_j2000" else [-x, -y, -z, w]
