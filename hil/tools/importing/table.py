"""What every kind of file is read into: blocks of rows under a header."""

from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from operator import itemgetter
from typing import Any

import numpy as np

from hil.errors import InputError, suggest
from hil.tools.importing.cells import clean, is_missing, starts_as_number
from hil.tools.importing.headers import Header, best_header, first_numbers, is_numeral
from hil.tools.importing.notes import Notes
from hil.tools.importing.scales import Ticks

Row = Sequence[Any]
BLOCK_CELLS = 60_000


@dataclass(frozen=True, eq=False)
class Table:
    header: Header
    place_of: Callable[[int], str]  # from a row's number
    delimiter: str = ","
    is_partial: bool = False  # whether a quantity's other components may be in other tables


@dataclass(frozen=True)
class Block:
    table: Table
    numbers: Ticks
    rows: Sequence[Row]  # each as wide as the header
    done: float = 0.0  # the part of the file that has been read

    def column(self, index: int) -> list[Any]:
        return list(map(itemgetter(index), self.rows))

    def only(self, picks: Ticks) -> "Block":
        if len(picks) == len(self.rows):
            return self
        rows = [self.rows[pick] for pick in picks.tolist()]
        return Block(self.table, self.numbers[picks], rows, self.done)


@dataclass(frozen=True)
class Top:
    """How a table begins."""

    way: int  # of splitting its rows
    names: Row
    units: Row
    first: int  # the index of its first row, which is the header if it has one
    body: int  # the index of the first row of values


def top_of(candidates: Sequence[Sequence[Row]], wanted: Collection[str]) -> Top | None:
    """From the first rows, each split in every way that it may be."""
    if not all(map(is_numeral, wanted)):
        if not (found := best_header(candidates, wanted)):
            return None
        row, way = found
        names = candidates[row][way]
        below = [ways[way] for ways in candidates[row + 1 : row + 2]]
        if below and _is_words(below[0], names) and list(below[0]) != list(names):
            return Top(way, names, below[0], row, row + 2)
        return Top(way, names, (), row, row + 1)
    if not (found := first_numbers(candidates, wanted)):
        return None
    row, way = found
    cells = candidates[row][way]
    texts = [text for text in map(clean, cells) if text]
    if all(map(is_numeral, texts)) and set(wanted) <= set(texts) and _counts_up(texts):
        return Top(way, cells, (), row, row + 1)  # columns that are named 0, 1, 2
    above = [ways[way] for ways in candidates[max(row - 2, 0) : row]]
    heads = [each for each in above if len(each) == len(cells) and _is_words(each, cells)]
    if not heads or heads[-1] is not above[-1]:
        return Top(way, [""] * len(cells), (), row, row)
    return Top(way, heads[0], heads[1] if len(heads) > 1 else (), row - len(heads), row)


def _counts_up(numerals: list[str]) -> bool:
    return int(numerals[0]) < 2 and all(int(b) == int(a) + 1 for a, b in pairwise(numerals))


def _is_words(cells: Row, names: Row) -> bool:
    texts = [clean(cell) for cell in cells]
    is_comment = bool(texts) and texts[0].startswith("#") and len(cells) != len(names)
    has_number = any(starts_as_number(text) and not text.startswith("1/") for text in texts)
    return any(texts) and not (is_comment or has_number)


def no_header(place: str, wanted: Sequence[str], rows: Sequence[Row]) -> InputError:
    if all(map(is_numeral, wanted)):
        last = max(map(int, wanted))
        return InputError(f"{place}: has no row of {last} or more values. Check the numbers.")
    widest = max(rows, key=len, default=[])
    names = [clean(cell)[:60] for cell in widest]
    lacking = next((name for name in wanted if name not in names), wanted[0])
    fix = suggest(lacking, names, "columns")
    if any(map(starts_as_number, widest)):
        fix = "If it has none, give the columns by number, from 1."
    return InputError(
        f"{place}: has no header with the mapping's columns, such as {lacking}. {fix}"
    )


def data_block(block: Block, top: Top, notes: Notes, may_be_short: bool) -> Block:
    """Without blank rows, comments and repeated headers. Rows of the wrong width are refused."""
    width, rows = len(top.names), list(block.rows)
    heads = [[clean(cell).lstrip("#% ") for cell in row] for row in (top.names, top.units) if row]
    digits = set("0123456789") - {head[0][:1] for head in heads}
    odd = [i for i, row in enumerate(rows) if len(row) != width or str(row[0])[:1] not in digits]
    is_kept = np.ones(len(rows), bool)
    for index in odd:
        texts = [clean(cell) for cell in rows[index]]
        place = block.table.place_of(int(block.numbers[index]))
        if not any(texts):
            is_kept[index] = False
        elif texts in heads or _is_comment(texts, width):
            notes.add("a comment or a repeated header was passed over", place)
            is_kept[index] = False
        elif any(texts[width:]):
            raise InputError(
                f"{place}: has more cells than the header. Check its separators and quotes."
            )
        # A workbook leaves out empty cells at a row's end. In text, the line may have been cut.
        elif len(texts) < width and not may_be_short and _lacks_a_column(heads[0], len(texts)):
            raise InputError(
                f"{place}: has fewer cells than the header. Mend the row, or remove it."
            )
        else:
            rows[index] = [*rows[index], *[""] * width][:width]
    return Block(block.table, block.numbers, rows, block.done).only(np.flatnonzero(is_kept))


def _is_comment(texts: list[str], width: int) -> bool:
    is_error_value = texts[0].isupper() and texts[0][-1] in "!?" and len(texts) == width
    return texts[0].startswith("#") and not (is_missing(texts[0]) or is_error_value)


def _lacks_a_column(names: list[str], count: int) -> bool:
    return any(names[count:]) or not any(names)


def block_rows(width: int) -> int:
    return max(BLOCK_CELLS // max(width, 1), 1)


Blocks = Iterator[Block]
