"""Numbers as people and spreadsheets write them. Whatever is in doubt raises CellError."""

import math
import re
import unicodedata
from collections.abc import Sequence
from typing import Any

import numpy as np

from hil.results.recording.reader import Array

_NUMBER = re.compile(r"([-+]?) ?([0-9.,][0-9.,' ]*+)([eEdD][-+]?[0-9]+)? ?([^-+0-9.,' ].*)?")
_BASED = re.compile(r"0[xX][0-9a-fA-F]{1,16}|0[bB][01]{1,64}")
_NOT_PLAIN = re.compile(r"[^-+0-9.eE ]")
_MAY_BE_GROUPED = re.compile(r"^[-+]?[1-9][0-9]{0,2}(?:[.,][0-9]{3})+(?![0-9.,eE])")
_MISSING = ("", "nan", "-nan", "na", "n/a", "#n/a", "null", "none", "-", "--")
_TRUTHS = {"true": 1.0, "false": 0.0}
_LARGEST = 1e30
_LONGEST = 200


class CellError(ValueError):
    """Its text follows the column's name. `index` is the cell's, among those that were given."""

    def __init__(self, problem: str, index: int = 0) -> None:
        super().__init__(problem)
        self.index = index


class Coded(int):
    """A number for which the file has a word too."""

    label = ""


def clean(cell: object) -> str:
    text = "" if cell is None else str(cell)
    if not text.isascii():
        # Kept as powers, since 10² is not 102.
        text = re.sub("⁻?[⁰¹²³⁴-⁹]+", r"^\g<0>", text.replace("º", "°").replace("″", "arcsec"))
        text = unicodedata.normalize("NFKC", text).replace("\u2212", "-")
        text = text.replace("\u2019", "'").replace("\ufeff", "").replace("\u200b", "")
    return text.strip()


def is_missing(text: str) -> bool:
    return text.lower() in _MISSING


def starts_as_number(cell: object) -> bool:
    return re.match(r"[-+]?[.,]?[0-9]", clean(cell)) is not None


def shown(cell: object) -> str:
    text = clean(cell)
    return repr(text if len(text) <= 60 else f"{text[:57]}...")


class NumberReader:
    """One file's numbers, which must all have the same decimal mark."""

    def __init__(self, decimal: str | None, delimiter: str = ",") -> None:
        self._mark = decimal
        self._is_told = self._is_proven = decimal is not None
        self._delimiter = delimiter

    @property
    def doubtful_mark(self) -> str | None:
        """An unusual decimal mark, if every number that has it might be grouped, as 1,234 is."""
        is_usual = self._mark == "." and self._delimiter != ";"
        return None if self._is_proven or is_usual else self._mark

    def read_all(self, cells: Sequence[object]) -> tuple[Array, dict[str, list[int]]]:
        """The numbers, with NaN for empty cells; and for each unit, the cells that state it."""
        values, units = self._read_plain(cells), dict[str, list[int]]()
        if values is None:
            values = self._read_each(cells, units)
        if mark := self.doubtful_mark:
            marked = (cell for cell in cells if isinstance(cell, str) and mark in cell)
            self._is_proven = not all(_MAY_BE_GROUPED.search(clean(cell)) for cell in marked)
        return values, units

    def _read_each(self, cells: Sequence[object], units: dict[str, list[int]]) -> Array:
        values = np.empty(len(cells))
        for index, cell in enumerate(cells):
            try:
                values[index], unit = self.read(cell)
            except CellError as error:
                raise CellError(str(error), index) from None
            if unit:
                units.setdefault(unit, []).append(index)
        return values

    def read(self, cell: object) -> tuple[float, str]:
        """The number, or NaN for an empty cell; and any unit after it."""
        unit = ""
        if isinstance(cell, int | float):
            value = float(cell) if abs(cell) < 1e300 or cell != cell else math.inf
        elif is_missing(text := clean(cell)):
            value = math.nan
        elif text.lower() in _TRUTHS:
            value = _TRUTHS[text.lower()]
        elif _BASED.fullmatch(text):
            value = float(int(text, 0))
        elif len(text) < _LONGEST and (parts := _NUMBER.fullmatch(text)):
            exponent = f"e{parts[3][1:]}" if parts[3] else ""
            value = float(parts[1] + self._plain(parts[2].rstrip(), text) + exponent)
            unit = parts[4] or ""
            if re.search(r"[0-9]{2}|^.?[0-9]$|^[xX^:]", unit) and unit not in ("m2", "m3"):
                raise _no_number(text)
        else:
            raise _no_number(text)
        if abs(value) > _LARGEST:
            raise CellError(f"is {value:g}, which nothing measures. Mend it, or empty it.")
        return value, unit

    def _read_plain(self, cells: Sequence[Any]) -> Array | None:
        """The quick way, for a column in which nothing needs a second look."""
        try:
            text = "".join(cells)
        except TypeError:
            return None
        has_point = "." in text
        if self._mark == ",":
            if has_point:
                return None
            text, cells = text.replace(",", "."), [cell.replace(",", ".") for cell in cells]
        if _NOT_PLAIN.search(text):
            return None
        try:
            filled = cells if all(cells) else [cell or "nan" for cell in cells]
            values = np.fromiter(map(float, filled), np.float64, len(cells))
        except ValueError:
            return None
        if (abs(values) > _LARGEST).any():
            return None
        if has_point:
            self._mark = "."
        return values

    def _plain(self, digits: str, text: str) -> str:
        marks = [char for char in digits if char in ".,"]
        mark = marks[-1] if marks and marks.count(marks[-1]) == 1 else None
        if mark and mark != self._mark:
            could_group = len(marks) == 1 and re.fullmatch(r"[1-9][0-9]{0,2}.[0-9]{3}", digits)
            if could_group and self._is_told:
                mark = None
            elif self._mark or (could_group and mark == "," and self._delimiter == ","):
                raise CellError(f"is {text!r}, whose decimal mark is in doubt. Set `decimal`.")
            else:
                self._mark = mark
        whole, _, fraction = digits.rpartition(mark) if mark else (digits, "", "")
        is_plain = re.fullmatch(r"[0-9]*|[0-9]{1,3}([.,' ][0-9]{3})+", whole)
        if not (is_plain and (whole or fraction) and re.fullmatch("[0-9]*", fraction)):
            raise _no_number(text)
        return f"{re.sub('[^0-9]', '', whole)}.{fraction}"


def _no_number(text: str) -> CellError:
    states = " If it is a state, list its words in `states`." if text.isalpha() else ""
    return CellError(f"is {shown(text)}, not a number. Mend it, or empty it.{states}")
