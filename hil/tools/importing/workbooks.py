"""Tables in the sheets of an .xlsx workbook."""

import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import chain, islice
from pathlib import Path
from typing import Any

import numpy as np

from hil.errors import InputError, suggest
from hil.tools.importing.headers import WITHIN_ROWS, Header
from hil.tools.importing.notes import Notes
from hil.tools.importing.table import (
    Block,
    Blocks,
    Row,
    Table,
    block_rows,
    data_block,
    no_header,
    top_of,
)


@contextmanager
def sheets_of(path: Path, name: str | None) -> Iterator[list[Any]]:
    import openpyxl

    with path.open("rb") as file:
        try:
            with warnings.catch_warnings(action="ignore"):
                book = openpyxl.load_workbook(file, read_only=True, data_only=True)
        except Exception as error:
            raise InputError(
                f"{path}: is not an .xlsx workbook: {error}. Save it as one."
            ) from None
        if name is not None and name not in book.sheetnames:
            fix = suggest(name, book.sheetnames, "sheets")
            raise InputError(f"{path}: has no sheet {name}. {fix}")
        yield [sheet for sheet in book.worksheets if name in (None, sheet.title)]


def rows_of(sheet: Any, place: str) -> Iterator[Row]:
    sheet.reset_dimensions()  # some programs state them wrongly
    rows = sheet.iter_rows(values_only=True)
    while True:
        try:
            with warnings.catch_warnings(action="ignore"):
                batch = list(islice(rows, WITHIN_ROWS))
        except Exception as error:  # as zip, XML and openpyxl each see the damage
            raise InputError(f"{place}: is damaged: {error}. Save it again.") from None
        if not batch:
            return
        yield from batch


def workbook_blocks(path: Path, name: str | None, wanted: Sequence[str], notes: Notes) -> Blocks:
    seen, has_table = list[Row](), False
    with sheets_of(path, name) as sheets:
        for sheet in sheets:
            for block in _sheet_blocks(sheet, f"{path}[{sheet.title}]", wanted, notes, seen):
                has_table = True
                yield block
    if not has_table:
        raise no_header(f"{path}:1", wanted, seen)


def _sheet_blocks(
    sheet: Any, place: str, wanted: Sequence[str], notes: Notes, seen: list[Row]
) -> Blocks:
    total, rows = sheet.max_row or 0, rows_of(sheet, place)
    first_rows = list(islice(rows, WITHIN_ROWS))
    seen += first_rows[:3]
    top = top_of([[row] for row in first_rows], wanted)
    if top is None:
        notes.add("a sheet without the mapping's columns was passed over", place)
        return
    if top.first:
        notes.add(f"the {top.first} rows above the table were passed over", f"{place}:1")
    header = Header(top.names, f"{place}:{top.first + 1}", top.units)
    table = Table(header, lambda number: f"{place}:{number}")
    body, count = chain(first_rows[top.body :], rows), top.body
    while True:
        batch = list(islice(body, block_rows(len(top.names))))
        numbers, count = count + 1 + np.arange(len(batch)), count + len(batch)
        block = Block(table, numbers, batch, count / max(total, count, 1))
        yield data_block(block, top, notes, may_be_short=True)
        if not batch:
            return
