"""Two-line element sets, as they come out of mail, web pages and spreadsheets."""

import re
import unicodedata
from collections.abc import Sequence

from sgp4.api import Satrec
from sgp4.io import compute_checksum

_NUMBER = r"(?P<number>[A-Z]\d{4}|\d{1,5})"
_POWER = r"[-+]?\d{5}[-+ ]\d"
_ANGLE = r"\d{1,3}\.\d{4}"
_FIELDS = (
    re.compile(
        rf"1 {_NUMBER} ?(?P<secrecy>[A-Z]?) "
        r"(?:(?P<launch>\d\d ?\d{1,3} ?[A-Z]{0,3}|[A-Z]\w{0,7}) )?"
        r"(?P<year>\d\d) ?(?P<day>\d{1,3}\.\d{8}) (?P<rate>[-+0]?\.\d{8}) "
        rf"(?P<bend>{_POWER}) (?P<drag>{_POWER}) (?P<kind>\d) (?P<tail>\d{{1,5}})",
        re.ASCII,
    ),
    re.compile(
        rf"2 {_NUMBER} (?P<tilt>{_ANGLE}) (?P<node>{_ANGLE}) (?P<shape>\d{{7}}) "
        rf"(?P<perigee>{_ANGLE}) (?P<anomaly>{_ANGLE}) "
        r"(?P<motion>\d{1,2}\.\d{8}) ?(?P<tail>\d{0,6})",
        re.ASCII,
    ),
)
_COLUMNS = (
    "1 {number:>5}{secrecy:1} {launch:8} {year}{day:>12} {rate:>10} {bend:>8} {drag:>8} {kind} ",
    "2 {number:>5} {tilt:>8} {node:>8} {shape} {perigee:>8} {anomaly:>8} {motion:>11}",
)
_WIDTH = 68  # without the checksum
_LONGEST_NAME = 40
_XP = "4"


class TleError(ValueError):
    """Its text has the cause and the fix. `index` counts the given lines from 0."""

    def __init__(self, problem: str, index: int) -> None:
        super().__init__(problem)
        self.index = index


def element_sets(lines: Sequence[str]) -> list[tuple[str, str]]:
    """Each pair of lines in the standard's columns. Names and empty lines are passed over."""
    found: list[tuple[int, str]] = []
    for index, given in enumerate(lines):
        text = unicodedata.normalize("NFKC", given).replace("−", "-").replace("\u200b", "").strip()
        is_name = len(text) < _LONGEST_NAME and len(found) % 2 == 0
        if text and not (is_name or text.startswith("#")):
            found.append((index, _in_columns(text, len(found) % 2, index)))
    if not found or len(found) % 2:
        raise TleError("holds no whole two-line element set. Copy both lines.", len(lines) - 1)
    pairs = []
    for (_, first), (index, second) in zip(found[::2], found[1::2], strict=True):
        numbers = [line[2:7].lstrip(" 0") for line in (first, second)]
        if numbers[0] != numbers[1]:
            problem = f"is of satellite {numbers[1]}, and the line before it of {numbers[0]}."
            raise TleError(f"{problem} Copy both lines of one element set.", index)
        pairs.append((first, second))
    return pairs


def elements_from(pair: Sequence[str]) -> Satrec:
    return Satrec.twoline2rv(*pair)


def _in_columns(text: str, place: int, index: int) -> str:
    points = text[23:24] * 2 if place == 0 else text[11:12] + text[54:55]
    is_plain = text.isascii() and text.isprintable() and text.startswith(f"{place + 1} ")
    is_whole = is_plain and points == ".." and len(text) == _WIDTH + 1
    # A line that fills its columns and has its checksum is sound, whatever its dialect.
    if is_whole and text[-1] == str(compute_checksum(text)):
        return _of_sgp4(text, place, index)
    if not (fields := _FIELDS[place].fullmatch(" ".join(text.split()))):
        raise TleError(f"is not line {place + 1} of a TLE. Copy the line again.", index)
    # The tail is a count that SGP4 does not use, with or without the checksum after it.
    start, tail = _COLUMNS[place].format_map(fields.groupdict("")), fields["tail"]
    room = _WIDTH - len(start)
    line = start + tail[:-1].rjust(room)
    if tail[-1:] != str(compute_checksum(line)):
        line = start + tail.rjust(room)
        if is_whole or len(tail) > room:
            raise TleError("fails its checksum. Copy the line again.", index)
    return _of_sgp4(line + str(compute_checksum(line)), place, index)


def _of_sgp4(line: str, place: int, index: int) -> str:
    if place == 0 and line[62] == _XP:
        raise TleError("is for SGP4-XP, which is another theory. Give a TLE for SGP4.", index)
    return line
