"""Rows from text files, workbooks and CCSDS packets, one at a time."""

import csv
import re
import warnings
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, groupby, islice
from pathlib import Path
from typing import Any

from hil.errors import InputError, suggest
from hil.files.text import encoding_of
from hil.tools.importing.cells import clean
from hil.tools.importing.mapping import Mapping
from hil.tools.importing.notes import Notes

_HEADER_WITHIN_ROWS = 200
_LONGEST_LINE = 1 << 20
_DELIMITERS = ",;\t| "
_UNIT_AT_END = re.compile(r"(.+?)\s*[(\[]([^()\[\]]+)[)\]]")

Row = tuple[str, Sequence[object]]  # its place, and its cells


@dataclass(frozen=True)
class Table:
    """Rows that share one header."""

    place: str  # of the header
    header: Sequence[object]
    rows: Iterator[Row]
    comma_may_group: bool = True

    def find(self, name: str) -> tuple[int, str] | None:
        """The column's number, and any unit in brackets after its name."""
        found = _find(self.header, name)
        if len(found) > 1:
            raise InputError(f"{self.place}: has {len(found)} columns named {name}. Rename one.")
        return found[0] if found else None


def _key(name: object) -> str:
    return re.sub(r"[\s_-]+", "", clean(name).lstrip("#")).casefold()


def _find(header: Sequence[object], name: str) -> list[tuple[int, str]]:
    exact = [(i, "") for i, cell in enumerate(header) if _key(cell) == _key(name)]
    split = ((i, _UNIT_AT_END.fullmatch(clean(cell))) for i, cell in enumerate(header))
    return exact or [(i, parts[2]) for i, parts in split if parts and _key(parts[1]) == _key(name)]


def _wanted(mapping: Mapping) -> set[str]:
    return {
        name
        for _, q in mapping.quantities()
        for name in (*q.names, *(q.time or mapping.time).names)
    }


def _score(header: Sequence[object], wanted: set[str]) -> int:
    keys = {_key(text) for cell in header for text in (cell, _UNIT_AT_END.sub(r"\1", clean(cell)))}
    return len(keys & {_key(name) for name in wanted})


def tables_in(path: Path, mapping: Mapping, notes: Notes) -> Iterator[Table]:
    """Each must be read to its end before the next is taken."""
    try:
        with path.open("rb") as file:
            start = file.read(4)
        if mapping.xtce:
            yield from _packets(path, Path(mapping.xtce), notes)
        elif start == b"PK\x03\x04":
            yield from _workbook(path, mapping, notes)
        elif start == b"\xd0\xcf\x11\xe0":
            raise InputError(f"{path}: is an old .xls workbook. Save it as .xlsx or CSV.")
        else:
            yield from _text(path, encoding_of(start, mapping.encoding), mapping, notes)
    except OSError as error:
        raise InputError(f"{path}: cannot be read: {error.strerror}.") from None


def _no_header(path: Path, mapping: Mapping, candidates: list[Sequence[object]]) -> InputError:
    name, widest = mapping.time.names[0], max(candidates, key=len, default=[])
    fix = suggest(name, [clean(cell)[:30] for cell in widest], "columns")
    return InputError(f"{path}:1: has no header with the mapping's columns, such as {name}. {fix}")


def _text(path: Path, encoding: str, mapping: Mapping, notes: Notes) -> Iterator[Table]:
    def split(line: str, delimiter: str) -> list[str]:
        return next(
            csv.reader([line.strip("\r\n")], delimiter=delimiter, skipinitialspace=True), []
        )

    def checked(lines: Iterator[str]) -> Iterator[str]:
        for number, line in enumerate(lines, start=1):
            if "\ufffd" in line or "\0" in line or len(line) >= _LONGEST_LINE:
                raise InputError(
                    f"{path}:{number}: is not {encoding.removesuffix('-sig')} text. Save it as "
                    "UTF-8, or set `encoding`. For CCSDS packets, give `xtce`."
                )
            yield line.replace("\x1a", "")

    def rows() -> Iterator[Row]:
        for cells in reader:
            yield f"{path}:{number + 1 + reader.line_num}", cells

    wanted, number = _wanted(mapping), 0
    with path.open(encoding=encoding, errors="replace", newline="") as file:
        lines = checked(iter(lambda: file.readline(_LONGEST_LINE), ""))
        top = list(islice(lines, _HEADER_WITHIN_ROWS))
        try:
            tries = [(i, d) for i in range(len(top)) for d in _DELIMITERS[: 5 - ("," in top[i])]]
            scores = [_score(split(top[i], d), wanted) for i, d in tries]
            if max(scores, default=0) < 2:
                raise _no_header(path, mapping, [split(top[i], d) for i, d in tries[:4]])
            number, delimiter = tries[scores.index(max(scores))]
            if any(line.strip() for line in top[:number]):
                notes.add(f"the {number} lines above the header were passed over", f"{path}:1")
            reader = csv.reader(
                chain(top[number + 1 :], lines),
                delimiter=delimiter,
                skipinitialspace=True,
                strict=True,
            )
            header = split(top[number], delimiter)
            yield Table(
                f"{path}:{number + 1}",
                header,
                _blaming_csv(rows(), lambda: f"{path}:{number + 1 + reader.line_num}"),
                delimiter == ",",
            )
        except csv.Error as error:
            raise InputError(f"{path}: is not CSV: {error}. Check its quotes.") from None


def _blaming_csv(rows: Iterator[Row], place: Callable[[], str]) -> Iterator[Row]:
    try:
        yield from rows
    except csv.Error as error:
        raise InputError(f"{place()}: is not CSV: {error}. Check the quotes up to here.") from None


def _workbook(path: Path, mapping: Mapping, notes: Notes) -> Iterator[Table]:
    import openpyxl

    def rows_of(sheet: Any) -> Iterator[Row]:
        sheet.reset_dimensions()  # some programs state them wrongly
        try:
            for number, cells in enumerate(sheet.iter_rows(values_only=True), start=1):
                yield f"{path}[{sheet.title}]:{number}", cells
        except Exception as error:  # as zip, XML and openpyxl each see the damage
            raise InputError(
                f"{path}[{sheet.title}]: is damaged: {error}. Save it again."
            ) from None

    with path.open("rb") as file, warnings.catch_warnings(action="ignore"):
        try:
            book = openpyxl.load_workbook(file, read_only=True, data_only=True)
        except Exception as error:
            raise InputError(
                f"{path}: is not an .xlsx workbook: {error}. Save it as one."
            ) from None
        if mapping.sheet is not None and mapping.sheet not in book.sheetnames:
            fix = suggest(mapping.sheet, book.sheetnames, "sheets")
            raise InputError(f"{path}: has no sheet {mapping.sheet}. {fix}")
        wanted, seen, has_yielded = _wanted(mapping), list[Sequence[object]](), False
        for sheet in (s for s in book.worksheets if mapping.sheet in (None, s.title)):
            rows = rows_of(sheet)
            top = list(islice(rows, _HEADER_WITHIN_ROWS))
            scores = [_score(cells, wanted) for _, cells in top]
            seen += [cells for _, cells in top[:3]]
            if max(scores, default=0) < 2:
                notes.add(
                    "a sheet without the mapping's columns was passed over",
                    f"{path}[{sheet.title}]",
                )
                continue
            at, has_yielded = scores.index(max(scores)), True
            if at:
                notes.add(f"the {at} rows above the header were passed over", top[0][0])
            yield Table(*top[at], chain(top[at + 1 :], rows))
        if not has_yielded:
            raise _no_header(path, mapping, seen)


def _packets(path: Path, xtce: Path, notes: Notes) -> Iterator[Table]:
    """A table for each run of packets with the same parameters."""
    for header, rows in groupby(_parsed_packets(path, xtce, notes), key=lambda row: tuple(row[1])):
        yield Table(str(path), header, ((place, list(values.values())) for place, values in rows))


def _parsed_packets(
    path: Path, xtce: Path, notes: Notes
) -> Iterator[tuple[str, dict[str, object]]]:
    import space_packet_parser
    from space_packet_parser.exceptions import UnrecognizedPacketTypeError

    try:
        with warnings.catch_warnings(action="ignore"):
            definition = space_packet_parser.load_xtce(xtce)
    except Exception as error:
        raise InputError(f"{xtce}: cannot be read as XTCE: {error}. Check the file.") from None
    with path.open("rb") as file:
        number = 0
        while header := file.read(6):
            number += 1
            place = f"{path}, packet {number} at byte {file.tell() - len(header)}"
            size = int.from_bytes(header[4:], "big") + 1
            if header[0] >> 5:
                raise InputError(
                    f"{place}: is not a CCSDS packet. Remove any framing, or the damage."
                )
            if len(body := file.read(size)) < size:
                notes.add("the file ends within a packet, which was left out", place)
                return
            try:
                with warnings.catch_warnings(action="error"):
                    values = definition.parse_bytes(header + body)
            except UnrecognizedPacketTypeError:
                apid = int.from_bytes(header[:2], "big") & 0x7FF
                notes.add(f"a packet of APID {apid}, which the XTCE lacks, was passed over", place)
            except Exception as error:
                raise InputError(f"{place}: does not fit {xtce}: {error} Check both.") from None
            else:
                yield place, values
