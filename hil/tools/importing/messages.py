"""CCSDS attitude (504.0) and orbit (502.0) ephemeris messages, in their keyword form.

A message says what its columns mean, so it brings its own sections of the mapping.
"""

import glob
import re
from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from typing import Any

import numpy as np

from hil.errors import InputError
from hil.files.text import encoding_of
from hil.tools.importing.headers import Header
from hil.tools.importing.notes import Notes
from hil.tools.importing.table import Block, Blocks, Table, block_rows
from hil.tools.importing.text_tables import Lines, lines_of

Sections = dict[str, dict[str, Any]]
_Line = tuple[int, list[str], Sections]
_INERTIAL = ("EME2000", "J2000", "ICRF", "GCRF")  # within 0.03″ of each other
_BODY = re.compile("SC_BODY.*")
_ORBITAL = {"LVLH": "lvlh", "RTN": "rtn", "RSW": "rtn", "QSW": "rtn"}
_ENCODING = "latin-1"  # all but the comments is ASCII, and this refuses no byte in them
_AXES = str.maketrans("123", "xyz")


def is_message(path: Path) -> bool:
    if not path.is_file():
        return False
    with path.open("rb") as file:
        start = file.read(400)
    text = start.decode(encoding_of(start), "replace")
    if re.search(r"<(\w+:)?[ao]em\b", text):
        raise InputError(f"{path}: is an ephemeris message in XML. Save it in the keyword form.")
    return re.match(r"\s*CCSDS_[AO]EM_VERS", text) is not None


def message_sections(path: Path) -> Sections:
    with lines_of(path, _ENCODING) as lines:
        for _, _, sections in _data_lines(path, lines, Notes()):
            return sections
    raise InputError(f"{path}: has no line of data. Check the file.")


def message_blocks(path: Path, notes: Notes) -> Blocks:
    table = None
    with lines_of(path, _ENCODING) as lines:
        data = _data_lines(path, lines, notes)
        while batch := list(islice(data, block_rows(8))):
            width = 1 + sum(len(section["columns"]) for section in batch[0][2].values())
            table = table or Table(Header([""] * width, f"{path}:1"), lambda n: f"{path}:{n}")
            numbers = np.array([number for number, _, _ in batch])
            yield Block(table, numbers, [cells[:width] for _, cells, _ in batch], lines.done())


def _data_lines(path: Path, lines: Lines, notes: Notes) -> Iterator[_Line]:
    keys, part, is_attitude = dict[str, str](), "header", False
    sections: Sections = {}
    widths: tuple[int, ...] = ()
    for number, line in enumerate(lines.all, start=1):
        text, place = line.strip(), f"{path}:{number}"
        if not text or text.startswith("COMMENT"):
            continue
        if text == "META_START":
            keys, part = {}, "meta"
        elif text == "META_STOP":
            found, widths = _attitude(keys, place) if is_attitude else _orbit(keys, place)
            for section in found.values():
                section["time"] = {"column": "1", "format": "iso", "scale": _scale(keys, place)}
                section["file"] = f"*{glob.escape(path.suffix)}"
            if sections and found != sections:
                raise InputError(f"{place}: changes the frame, form or time scale. Split the file.")
            sections, part = found, "data"
        elif text in ("COVARIANCE_START", "COVARIANCE_STOP", "DATA_START", "DATA_STOP"):
            part = {"COVARIANCE_START": "covariance", "DATA_START": "data"}.get(text, "between")
        elif part in ("header", "meta") and "=" in text:
            key, _, value = text.partition("=")
            keys[key.strip()] = value.strip().upper()
            is_attitude |= key.strip() == "CCSDS_AEM_VERS"
        elif part == "data" and len(cells := text.split()) in widths:
            yield number, cells, sections
        elif part != "covariance":
            is_data = part == "data" and widths
            wanted = f"a time and {widths[0] - 1} numbers" if is_data else "a keyword"
            raise InputError(f"{place}: should hold {wanted}. Mend the line, or remove it.")
    if not lines.last.endswith(("\n", "\r")) and part == "data":
        notes.add("the last line has no line end. Check that it was not cut short", str(path))
    elif is_attitude and part == "data":
        notes.add("DATA_STOP is missing. Check that the file was not cut short", str(path))


def _choice(keys: dict[str, str], key: str, known: dict[str, Any], place: str) -> Any:
    if keys.get(key) not in known:
        raise InputError(
            f"{place}: has {key} = {keys.get(key, 'nothing')}, which is not handled. "
            f"Convert it to one of {', '.join(known)}."
        )
    return known[keys[key]]


def _scale(keys: dict[str, str], place: str) -> Any:
    return _choice(keys, "TIME_SYSTEM", {s: s.lower() for s in ("UTC", "TAI", "GPS", "TT")}, place)


def _frame(keys: dict[str, str], key: str, more: dict[str, str], place: str) -> Any:
    if keys.get(key, "").startswith("ITRF"):
        return "earth_fixed"
    return _choice(keys, key, dict.fromkeys(_INERTIAL, "j2000") | {"ITRF": ""} | more, place)


def _orbit(keys: dict[str, str], place: str) -> tuple[Sections, tuple[int, ...]]:
    _choice(keys, "CENTER_NAME", {"EARTH": None}, place)
    frame = _frame(keys, "REF_FRAME", {}, place)
    return {
        "position": {"columns": ["2", "3", "4"], "unit": "km", "frame": frame},
        "velocity": {"columns": ["5", "6", "7"], "unit": "km/s"},
    }, (7, 10)


def _attitude(keys: dict[str, str], place: str) -> tuple[Sections, tuple[int, ...]]:
    keys = {"ATTITUDE_DIR": "A2B", "QUATERNION_TYPE": "LAST"} | keys  # as version 2 fixes them
    is_body_first = bool(_BODY.fullmatch(keys.get("REF_FRAME_A", "")))
    body, other = ("REF_FRAME_A", "REF_FRAME_B")[:: 1 if is_body_first else -1]
    if not _BODY.fullmatch(keys.get(body, "")):
        _choice(keys, body, {"SC_BODY_1": None}, place)
    # A turn of the frame from the reference to the body takes a vector the other way.
    is_to_body = _choice(keys, "ATTITUDE_DIR", {"A2B": True, "B2A": False}, place) != is_body_first
    section = {
        "reference": _frame(keys, other, _ORBITAL, place),
        "direction": "body_to_j2000" if is_to_body else "j2000_to_body",
    }
    widths = {"QUATERNION": 5, "QUATERNION/DERIVATIVE": 9, "QUATERNION/RATE": 8}
    widths |= {"QUATERNION/ANGVEL": 8, "EULER_ANGLE": 4, "EULER_ANGLE/RATE": 7}
    widths |= {"EULER_ANGLE/DERIVATIVE": 7, "EULER_ANGLE/ANGVEL": 7}
    width = _choice(keys, "ATTITUDE_TYPE", widths, place)
    if keys["ATTITUDE_TYPE"].startswith("EULER"):
        turns = keys.get("EULER_ROT_SEQ", "").translate(_AXES).lower()
        section |= {"columns": ["2", "3", "4"], "euler": turns, "unit": "deg"}
    else:
        order = _choice(keys, "QUATERNION_TYPE", {"FIRST": "wxyz", "LAST": "xyzw"}, place)
        section |= {"columns": ["2", "3", "4", "5"], "order": order}
    return {"attitude": section}, (width,)
