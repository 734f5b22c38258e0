"""Opens a file as whatever it is, and gives its rows in blocks."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import numpy as np

from hil.errors import InputError
from hil.tools.importing.cells import clean
from hil.tools.importing.headers import Header
from hil.tools.importing.mapping import LongTable, Mapping
from hil.tools.importing.messages import is_message, message_blocks
from hil.tools.importing.notes import Notes
from hil.tools.importing.packets import packet_blocks
from hil.tools.importing.table import Block, Blocks, Table
from hil.tools.importing.text_tables import text_blocks
from hil.tools.importing.workbooks import workbook_blocks

_NOT_TABLES = {
    b"\xd0\xcf\x11\xe0": "is an old .xls workbook. Save it as .xlsx or CSV.",
    b"\x1f\x8b": "is compressed with gzip. Unpack it first.",
    b"\x89MCA": "is a recording already. Give it to `hil report` or `hil replay`.",
}


@contextmanager
def reading(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(f"{path}: cannot be read: {error.strerror}.") from None


def is_workbook(path: Path) -> bool:
    if path.exists() and not (path.is_file() or path.is_dir()):
        return False  # a pipe can be read only once
    with path.open("rb") as file:
        start = file.read(4)
    for mark, problem in _NOT_TABLES.items():
        if start.startswith(mark):
            raise InputError(f"{path}: {problem}")
    return start == b"PK\x03\x04"


def blocks_in(path: Path, mapping: Mapping, notes: Notes) -> Blocks:
    wanted = mapping.column_names()
    if mapping.long:
        times = [n for _, each in mapping.quantities() for n in mapping.time_of(each).names]
        wanted = [*dict.fromkeys(times), *mapping.long.names]
    with reading(path):
        if is_message(path):
            yield from message_blocks(path, notes)
            return
        if mapping.xtce:
            blocks = packet_blocks(path, Path(mapping.xtce), mapping.xtce_root, wanted, notes)
        elif is_workbook(path):
            blocks = workbook_blocks(path, mapping.sheet, wanted, notes)
        else:
            blocks = text_blocks(path, mapping.encoding, wanted, notes)
        yield from _by_name(blocks, mapping.long) if mapping.long else blocks


def _by_name(blocks: Blocks, long: LongTable) -> Blocks:
    """A table for each name and unit, in which the column of values has that name."""
    tables: dict[tuple[Table, str, str], Table] = {}
    for block in blocks:
        header = block.table.header
        columns = [header.require(name, "long") for name in long.names]
        indices, own_unit = [each.index for each in columns], "".join(columns[1].stated[:1])
        groups: dict[tuple[str, str], list[int]] = {}
        for index, row in enumerate(block.rows):
            unit = clean(row[indices[2]]) if long.unit_column else ""
            groups.setdefault((clean(row[indices[0]]), unit or own_unit), []).append(index)
        for (name, unit), picks in groups.items():
            if (key := (block.table, name, unit)) not in tables:
                cells, units = list(header.cells), [*header.units, *[""] * len(header.cells)]
                cells[indices[1]], units[indices[1]] = name, unit
                place_of = block.table.place_of
                own = Header(cells, place_of(int(block.numbers[picks[0]])), units)
                tables[key] = Table(own, place_of, block.table.delimiter, is_partial=True)
            part = block.only(np.array(picks))
            yield Block(tables[key], part.numbers, part.rows, part.done)
