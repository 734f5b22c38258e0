"""`hil import --suggest`: a first mapping, from the names and first rows of the files."""

import json
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from itertools import islice, pairwise
from pathlib import Path
from typing import Any

import numpy as np
import yaml

from hil.errors import InputError
from hil.files.units import converts, is_unit, unit_ending
from hil.tools.importing.cells import (
    CellError,
    Coded,
    NumberReader,
    clean,
    is_missing,
    starts_as_number,
)
from hil.tools.importing.headers import WITHIN_ROWS, Header, split_name
from hil.tools.importing.messages import is_message, message_sections
from hil.tools.importing.notes import Notes
from hil.tools.importing.packets import packet_blocks
from hil.tools.importing.scales import Stamp
from hil.tools.importing.table import Row
from hil.tools.importing.tables import is_workbook, reading
from hil.tools.importing.text_tables import DELIMITERS, lines_of, ways_to_split
from hil.tools.importing.workbooks import rows_of, sheets_of

# Each section's unit, and the words by which its columns are often known.
_VECTORS = {
    "gyro": ("deg/s", r"gyr|rate|omega|^[wg]\W*$"),
    "magnetometer": ("nT", r"mag|field|mtm|^[bm]\W*$"),
    "sun": ("", r"sun"),
    "velocity": ("m/s", r"vel|^v\W*$"),
    "position": ("m", r"pos|ecef|eci|^r?\W*$"),
}
_TIME_WORDS = re.compile(r"time|date|utc|epoch|stamp|^t$|^met$|^sec(ond)?s?$|^tick$", re.IGNORECASE)
_COMPONENT = re.compile(r"(.*?)[ _.\[-]?([xyzw0-4])\]?((?:[ _.].*)?)", re.IGNORECASE)
_HEADER_FIELDS = 7  # of a CCSDS packet
_MOST_STATES = 30


@dataclass(frozen=True)
class _Column:
    name: str
    stated: str
    cells: list[Any]

    @property
    def numbers(self) -> list[tuple[float, str]] | None:
        reader = NumberReader(None, "\t")
        try:
            return [reader.read(cell) for cell in self.cells]
        except CellError:
            return None

    @property
    def unit(self) -> str:
        in_cells = [unit for _, unit in self.numbers or () if unit]
        endings = [
            unit_ending(part)
            for part in self.name.split(".")
            if part[-2:-1] != "_" or part[-1] in "ms"
        ]
        return next(filter(is_unit, filter(None, [self.stated, *in_cells, *endings])), "")


def draft(paths: Sequence[Path], xtce: Path | None, encoding: str) -> str:
    """YAML, in which whatever no file states is marked as a guess."""
    lines = [
        "# A draft. Check each line that is marked as a guess against the files' own documents."
    ]
    columns: dict[str, _Column] = {}
    for path in paths:
        with reading(path):
            if is_message(path):
                lines.append(
                    f"# {_flow(path.name)} gives {' and '.join(message_sections(path))} by itself."
                )
                continue
            for column in _columns(path, xtce, encoding):
                columns.setdefault(column.name, column)
    if xtce:
        lines.append(f"xtce: {_flow(str(xtce.resolve()))}")
    if encoding != "utf-8":
        lines.append(f"encoding: {_flow(encoding)}")
    if columns:
        left = list(columns.values())
        lines += [_time(left), *_sections(left), *_others(left)]
    return "\n".join(lines) + "\n"


def _columns(path: Path, xtce: Path | None, encoding: str) -> Iterator[_Column]:
    if xtce:
        for block in islice(packet_blocks(path, xtce, None, None, Notes()), 200):
            yield from list(_named(block.table.header, block.rows[:WITHIN_ROWS]))[_HEADER_FIELDS:]
        return
    if is_workbook(path):
        with sheets_of(path, None) as sheets:
            tables = [list(islice(rows_of(sheet, str(path)), WITHIN_ROWS)) for sheet in sheets]
    else:
        with lines_of(path, encoding) as lines:
            ways = [ways_to_split(line) for line in islice(lines.all, WITHIN_ROWS)]
        tables = [[each[way] for each in ways] for way in range(len(DELIMITERS))]
    found = [(rows, width) for rows in tables if (width := _width(rows)) > 1]
    if not found:
        raise InputError(f"{path}: has no rows of numbers in its first {WITHIN_ROWS} lines.")
    rows, width = max(found, key=lambda each: sum(_is_data(row, each[1]) for row in each[0]))
    first = next(index for index, row in enumerate(rows) if _is_data(row, width))
    heads = [row for row in rows[max(first - 2, 0) : first] if len(row) == width and any(row)]
    if len(heads) == 2 and not any(is_unit(clean(cell).strip("()[]")) for cell in heads[1] if cell):
        heads = heads[1:]
    names = heads[0] if heads else [str(number + 1) for number in range(width)]
    header = Header(names, str(path), heads[1] if len(heads) > 1 else ())
    yield from _named(header, [row for row in rows[first:] if len(row) == width])


def _width(rows: Sequence[Row]) -> int:
    widths = Counter(len(row) for row in rows if _is_data(row, len(row)))
    return widths.most_common(1)[0][0] if widths else 0


def _is_data(row: Row, width: int) -> bool:
    return len(row) == width and any(map(starts_as_number, row)) and "#" not in clean(row[0])[:1]


def _named(header: Header, rows: Sequence[Row]) -> Iterator[_Column]:
    for index, cell in enumerate(header.cells):
        name, bracket = split_name(cell)
        cells = [row[index] for row in rows if not is_missing(clean(row[index]))]
        if not name or header.cells.count(cell) > 1:
            name = str(index + 1)
        elif bracket and not is_unit(bracket):
            name = cell
        if cells:
            yield _Column(name, bracket or "".join(header.units[index : index + 1]), cells)


def _flow(value: object) -> str:
    """On one line, with users' text quoted wherever YAML would take it for something else."""
    if isinstance(value, dict):
        return "{" + ", ".join(f"{key}: {_flow(item)}" for key, item in value.items()) + "}"
    if isinstance(value, list):
        return f"[{', '.join(map(_flow, value))}]"
    is_plain = re.fullmatch(r"[A-Za-z][\w./-]*", str(value)) and yaml.safe_load(str(value)) == value
    return str(value) if is_plain else json.dumps(value, ensure_ascii=False)


def _line(key: str, settings: dict[str, Any], guesses: list[str]) -> str:
    return f"{key}: {_flow(settings)}" + (f"  # guess: {'; '.join(guesses)}" if guesses else "")


def _time(left: list[_Column]) -> str:
    def is_date(column: _Column) -> bool:
        cell = column.cells[0]
        return isinstance(cell, date | Stamp) or bool(re.match(r"\d{4}[-/]\d+[-/T]", clean(cell)))

    named = [column for column in left if _TIME_WORDS.search(column.name)]
    for days, milliseconds in pairwise(left):
        if (days.unit, milliseconds.unit) == ("day", "ms") and not named:
            at = left.index(days)
            fields = left[at : at + 2] + [c for c in left[at + 2 : at + 3] if c.unit == "us"]
            del left[at : at + len(fields)]
            counts = {"columns": [field.name for field in fields], "format": "cds"}
            return _line("time", counts, ["that it counts UTC from 1958"])
    column = next(filter(is_date, left), next(iter(named or filter(_rises, left)), None))
    if column is None:
        return "# No column looks like a time. Add one to the file, and name it in `time`."
    after = left[left.index(column) + 1 :][:1]
    left.remove(column)
    settings: dict[str, Any] = {"column": column.name}
    if is_date(column):
        if after and re.fullmatch(r"\d+:\d\d:[\d.,]+", clean(after[0].cells[0])):
            left.remove(after[0])
            settings = {"columns": [column.name, after[0].name]}
        has_zone = re.search(r"(Z|UTC|:\d\d[-+][\d:]+)$", clean(column.cells[0]))
        is_stated = has_zone or isinstance(column.cells[0], Stamp)
        return _line("time", settings, [] if is_stated else ["that it is UTC"])
    if not (numbers := column.numbers):
        return _line(
            "time", settings | {"format": "%d/%m/%Y %H:%M:%S"}, ["the pattern, and the zone"]
        )
    first = numbers[0][0]
    if "gps" in column.name.lower() and first > 1e8:
        return _line("time", settings | {"format": "gps"}, ["that it counts GPS time from 1980"])
    if any(1e9 <= first / step < 2.5e9 for step in (1.0, 1e3, 1e6, 1e9)):
        return _line("time", settings | {"format": "unix"}, ["that it is Unix time, and not GPS"])
    settings |= {"format": "elapsed", "start": "2000-01-01T12:00:00Z"}
    has_unit = column.unit and converts(column.unit, "s")
    settings["unit"] = column.unit if has_unit else "s"
    return _line("time", settings, ["the start" if has_unit else "the start and the unit"])


def _rises(column: _Column) -> bool:
    values = [value for value, _ in column.numbers or ()]
    return (
        bool(values) and values == sorted(values) and (len(values) == 1 or values[0] < values[-1])
    )


def _groups(left: list[_Column]) -> Iterator[tuple[str, list[_Column]]]:
    """Columns whose names differ only in an axis, with that axis left out of the name."""
    groups: dict[str, dict[str, _Column]] = {}
    for column in left:
        if (
            column.numbers
            and not column.name.isdecimal()
            and (parts := _COMPONENT.fullmatch(column.name))
        ):
            groups.setdefault((parts[1] + parts[3]).lower(), {})[parts[2].lower()] = column
    for stem, members in groups.items():
        if "".join(members) in ("xyzw", "wxyz", "0123", "1234", "1230", "123", "012"):
            yield stem, list(members.values())
        elif set(members) == set("xyz"):
            yield stem, [members[axis] for axis in "xyz"]


def _sections(left: list[_Column]) -> Iterator[str]:
    found: dict[str, str] = {}
    for stem, columns in list(_groups(left)):
        firsts = [[value for value, _ in column.numbers or ()] for column in columns]
        size = float(np.median([np.linalg.norm(row) for row in zip(*firsts, strict=False)]))
        unit, names = columns[0].unit, [column.name for column in columns]
        settings: dict[str, Any] = {"columns": names}
        if len(columns) == 4 and abs(size - 1.0) < 0.01:
            key = "tracker" if re.search("star|track|^str?[_.]", stem) else "attitude"
            is_first = re.search(r"[w0]\]?([ _.].*)?$", names[0], re.IGNORECASE)
            settings |= {"order": "wxyz" if is_first else "xyzw", "direction": "body_to_j2000"}
            guesses = ["the order, the direction, and that its reference is J2000"]
        elif len(columns) == 3 and (key := _vector_key(stem, unit)):
            guesses = [
                "that this is what they hold",
                *["that they are in body axes"] * (key not in ("position", "velocity")),
            ]
            if key != "sun":
                settings["unit"] = unit or _likely_unit(key, size)
                guesses += [] if unit else ["the unit"]
            if key == "position":
                settings["frame"] = "j2000" if re.search("eci|j2000", stem) else "earth_fixed"
                guesses.append("the frame")
        else:
            continue
        if key not in found and (key != "velocity" or "position" in found):
            found[key] = _line(key, settings, guesses)
            left[:] = [column for column in left if column.name not in names]
    yield from found.values()


def _vector_key(stem: str, unit: str) -> str:
    fitting = [
        key for key, (ours, _) in _VECTORS.items() if not unit or (ours and converts(unit, ours))
    ]
    named = [key for key in fitting if re.search(_VECTORS[key][1], stem)]
    return next(
        iter(named or [key for key in fitting if unit and key in ("gyro", "magnetometer")]), ""
    )


def _likely_unit(key: str, size: float) -> str:
    """The one that makes it most like a value in low orbit."""
    sizes = {
        "gyro": {"deg/s": 1.0},
        "magnetometer": {"nT": 3.5e4, "mG": 350.0, "uT": 35.0, "G": 0.35, "T": 3.5e-5},
        "position": {"m": 7e6, "km": 7e3},
        "velocity": {"m/s": 7.5e3, "km/s": 7.5},
    }[key]
    return min(sizes, key=lambda unit: abs(np.log(max(size, 1e-30) / sizes[unit])))


def _others(left: list[_Column]) -> Iterator[str]:
    taken = {*_VECTORS, "attitude", "tracker", "tracker_attitude", "rate_deg_s", "measured_sun"}
    taken |= {"raw_field_nt", "measured_field_nt"}
    lines, unread = [], []
    for column in left:
        name = (
            re.sub(r"[\W_]+", "_", split_name(column.name)[0]).strip("_").lower()[-34:].strip("_")
        )
        name = name if name[:1].isalpha() else f"c{name}"
        words = list(dict.fromkeys(clean(getattr(c, "label", "") or c) for c in column.cells))
        settings: dict[str, Any] = {"column": column.name}
        guesses = []
        if column.numbers is None or isinstance(column.cells[0], Coded):
            if len(words) > _MOST_STATES:
                unread.append(column.name)
                continue
            settings["states"], guesses = words, ["that there are no other states further on"]
        elif column.unit:
            settings["unit"] = column.unit
        ending = unit_ending(name)
        while name in taken or (ending and column.unit and not converts(column.unit, ending)):
            name, ending = f"{name}_2" if len(name) < 38 else f"c{len(taken)}", ""
        taken.add(name)
        lines.append(f"  {_line(_flow(name), settings, guesses)}")
    yield from ["other:", *lines] if lines else []
    yield from [f"# Left out, as neither numbers nor states: {_flow(unread)}"] if unread else []
