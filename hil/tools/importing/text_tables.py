"""Tables in text files, with any separator."""

import csv
import io
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import chain, islice
from pathlib import Path
from typing import TextIO

import numpy as np

from hil.errors import InputError
from hil.files.text import encoding_of
from hil.tools.importing.headers import WITHIN_ROWS, Header
from hil.tools.importing.notes import Notes
from hil.tools.importing.table import (
    Block,
    Blocks,
    Table,
    block_rows,
    data_block,
    no_header,
    top_of,
)

DELIMITERS = ";\t|, "  # a comma may be a decimal mark, so it comes after the others
_LONGEST_LINE = 1 << 20
_BATCH = 1 << 18


class Lines:
    """A file's lines, checked in batches."""

    def __init__(self, path: Path, file: TextIO) -> None:
        self._path, self._file = path, file
        self._size = max(path.stat().st_size, 1)
        self.last = "\n"
        self.all = chain.from_iterable(self._batches())

    def done(self) -> float:
        return min(self._file.buffer.tell() / self._size, 1.0) if self._file.seekable() else 0.0

    def _batches(self) -> Iterator[list[str]]:
        count = 0
        while text := self._read():
            lines = list(io.StringIO(text.rstrip("\x1a"), newline=""))
            if "\ufffd" in text or "\0" in text or max(map(len, lines), default=0) >= _LONGEST_LINE:
                for number, line in enumerate(lines, start=count + 1):
                    self._check(line, f"{self._path}:{number}")
            count, self.last = count + len(lines), "".join(lines[-1:]) or self.last
            yield lines

    def _read(self) -> str:
        try:
            return self._file.read(_BATCH) + self._file.readline(_LONGEST_LINE)
        except UnicodeError:  # a codec that needs a mark, or cannot replace what is wrong
            return "\ufffd"

    def _check(self, line: str, place: str) -> None:
        if "\ufffd" in line or "\0" in line:
            raise InputError(
                f"{place}: is not {self._file.encoding.removesuffix('-sig')} text. Save it as "
                "UTF-8, or set `encoding`. For CCSDS packets, give `xtce`."
            )
        if len(line) >= _LONGEST_LINE:
            raise InputError(
                f"{place}: is a line of over a million characters. Put each row on its own line."
            )


@contextmanager
def lines_of(path: Path, encoding: str) -> Iterator[Lines]:
    with path.open("rb") as raw:
        encoding = encoding_of(raw.peek(4)[:4], encoding)
        yield Lines(path, io.TextIOWrapper(raw, encoding, errors="replace", newline=""))


def split(line: str, delimiter: str) -> list[str]:
    """A line near the top, which may be a header."""
    line = line.strip("\r\n")
    if delimiter == " ":
        line = re.sub(r"^[#%] +", "#", line.replace("\t", " ").strip())
    try:
        cells = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True), [])
    except csv.Error:
        return []
    if delimiter == " " and not line.startswith(("(", "[")):  # a unit belongs to the name before it
        for index in reversed(range(1, len(cells))):
            if cells[index].startswith(("(", "[")):
                cells[index - 1 : index + 1] = [" ".join(cells[index - 1 : index + 1])]
    return cells


def ways_to_split(line: str) -> list[list[str]]:
    has_another = re.search(r"[;|]|,(?![0-9])", line) and not line.startswith(("#", "%"))
    return [
        [] if delimiter == " " and has_another else split(line, delimiter)
        for delimiter in DELIMITERS
    ]


def text_blocks(path: Path, encoding: str, wanted: Sequence[str], notes: Notes) -> Blocks:
    with lines_of(path, encoding) as lines:
        first_lines = list(islice(lines.all, WITHIN_ROWS))
        # Most headers are near the top, and wide lines are slow to split.
        for count in (WITHIN_ROWS // 20, WITHIN_ROWS):
            candidates = [ways_to_split(line) for line in first_lines[:count]]
            top = top_of(candidates, wanted)
            if top and top.body < count // 2:
                break
        if top is None:
            raise no_header(f"{path}:1", wanted, [row for ways in candidates[:1] for row in ways])
        if any(line.strip() for line in first_lines[: top.first]):
            notes.add(f"the {top.first} lines above the table were passed over", f"{path}:1")
        delimiter, body = DELIMITERS[top.way], chain(first_lines[top.body :], lines.all)
        if delimiter == " ":
            body = chain(line.replace("\t", " ").strip() + "\n" for line in body)
        header = Header(top.names, f"{path}:{top.first + 1}", top.units)
        table = Table(header, lambda number: f"{path}:{number}", delimiter)
        reader = csv.reader(body, delimiter=delimiter, skipinitialspace=True, strict=True)
        while True:
            before = reader.line_num
            try:
                rows = list(islice(reader, block_rows(len(top.names))))
            except csv.Error as error:
                place = table.place_of(top.body + reader.line_num)
                raise InputError(
                    f"{place}: is not CSV: {error}. Check the quotes up to here."
                ) from None
            heights = np.ones(len(rows), np.int64)
            if reader.line_num - before > len(rows):
                heights += [len(re.findall("\r\n|\r|\n", " ".join(row))) for row in rows]
            numbers = top.body + before + np.cumsum(heights)
            if (heights > 1).any():
                what = "a quoted cell runs over several lines, which were taken as one row"
                notes.add_rows(what, notes.spots(table.place_of, numbers[heights > 1]))
            yield data_block(Block(table, numbers, rows, lines.done()), top, notes, False)
            if not rows:
                break
        if not lines.last.endswith(("\n", "\r")):
            place = table.place_of(top.body + reader.line_num)
            notes.add("the last line has no line end. Check that it was not cut short", place)
