"""A CCSDS orbit data message (502.0) as a run of keywords, in whichever form it was written."""

import csv
import json
import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple
from xml.parsers import expat

from ground.tracking_data.fields import FieldError, number, shown

_UNIT = re.compile(r"\s*\[([^\]]*)\]$")
_TITLE_LINES = 10


class Entry(NamedTuple):
    line: int  # 0 where the form has none
    key: str  # empty for a line without a keyword, such as a state in an OEM
    value: str
    unit: str = ""


class LineError(FieldError):
    """A FieldError that knows its line."""

    def __init__(self, problem: str, line: int) -> None:
        super().__init__(problem)
        self.line = line


def entries(text: str) -> list[Entry]:
    """From KVN or XML, or from the JSON or CSV in which catalogues give an OMM."""
    start, lines = text.lstrip()[:1], text.split("\n")
    if start == "<":
        return _xml(text.lstrip())
    if start in ("[", "{"):
        return list(_json(text))
    for index, line in enumerate(lines[:_TITLE_LINES]):
        if "MEAN_MOTION" in line.upper() and "EPOCH" in line.upper() and "=" not in line:
            return list(_csv(lines, index))
    return list(_kvn(lines))


def _kvn(lines: list[str]) -> Iterator[Entry]:
    for place, line in enumerate(lines, start=1):
        key, equals, value = (part.strip() for part in line.partition("="))
        if not key or key.upper().startswith("COMMENT"):
            continue
        if equals:
            unit = _UNIT.search(value)
            yield Entry(place, key.upper(), _UNIT.sub("", value), unit[1] if unit else "")
        else:
            yield Entry(place, key.upper(), "") if key[0].isalpha() else Entry(place, "", key)


def _xml(text: str) -> list[Entry]:
    """Each element gives an entry as it ends, so that a group follows its members."""
    found: list[Entry] = []
    pieces: list[str] = []
    units: list[str] = []

    def start(_: str, attributes: dict[str, str]) -> None:
        pieces.clear()
        units.append(attributes.get("units", ""))

    def end(name: str) -> None:
        key, value = name.rpartition(":")[2].upper(), "".join(pieces).strip()
        found.append(Entry(parser.CurrentLineNumber, key, value, units.pop()))
        pieces.clear()

    def refuse_doctype(*_: object) -> None:
        raise LineError("has a DOCTYPE, which an orbit has no use for. Remove it.", 1)

    parser = expat.ParserCreate("utf-8")
    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.CharacterDataHandler, parser.StartDoctypeDeclHandler = pieces.append, refuse_doctype
    try:
        parser.Parse(text.encode(), True)
    except expat.ExpatError as error:
        problem = f"is not XML: {expat.ErrorString(error.code)}. Copy it again."
        raise LineError(problem, error.lineno) from None
    return found


def _json(text: str) -> Iterator[Entry]:
    try:
        given = json.loads(text)
    except (ValueError, RecursionError) as error:
        raise LineError("is not JSON. Copy it again.", getattr(error, "lineno", 0)) from None
    for record in given if isinstance(given, list) else [given]:
        if not isinstance(record, dict):
            raise LineError(f"holds {shown(str(record))}, which is no OMM. Remove it.", 0)
        for key, value in record.items():
            yield Entry(0, key.upper(), "" if value is None else str(value).strip())


def _csv(lines: list[str], first: int) -> Iterator[Entry]:
    delimiter = max(",;\t", key=lines[first].count)
    try:
        header, *rows = csv.reader(lines[first:], delimiter=delimiter, skipinitialspace=True)
    except csv.Error:
        raise LineError("is not CSV. Copy it again.", first + 1) from None
    for place, row in enumerate(rows, start=first + 2):
        if not "".join(row).strip():
            continue
        if len(row) < len(header) or any(row[len(header) :]):
            raise LineError(f"has {len(row)} cells, and the header {len(header)}. Mend it.", place)
        for key, cell in zip(header, row, strict=False):
            # Where semicolons part the cells, a comma is the decimal mark.
            value = cell.replace(",", ".") if delimiter == ";" else cell
            if key.strip():
                yield Entry(place, key.strip().upper(), value.strip())


class Group(dict[str, Entry]):
    """The entries of one record, by keyword. Its readers raise LineError."""

    def text(self, key: str, default: str = "") -> str:
        if not (value := self[key].value if key in self else "") and not default:
            line = max((entry.line for entry in self.values()), default=0)
            raise LineError(f"{key} is missing. Add it.", line)
        return value or default

    def choice(self, key: str, pattern: str, fix: str, default: str = "") -> str:
        if not re.fullmatch(pattern, value := self.text(key, default).upper()):
            raise LineError(f"{key} = {shown(value)} is not supported. Give {fix}.", self[key].line)
        return value

    def number(self, key: str, unit: str, default: str = "") -> float:
        text = self.text(key, default)
        entry = self.get(key, Entry(0, key, text))
        if entry.unit.lower() not in ("", unit.lower()):
            raise LineError(f"{key} is in {shown(entry.unit)}. Give it in {unit}.", entry.line)
        with placed(entry.line):
            return number(text, key)


@contextmanager
def placed(line: int) -> Iterator[None]:
    try:
        yield
    except FieldError as error:
        raise LineError(str(error), line) from None
