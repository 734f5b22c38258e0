"""Reads one column's cells as numbers in our unit, as states, or as a test of each row."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from hil.errors import InputError, suggest
from hil.files.units import Conversion, UnitError, conversion, converts, is_unit, unit_ending
from hil.results.recording.reader import Array
from hil.tools.importing.cells import CellError, NumberReader, clean, is_missing, shown
from hil.tools.importing.headers import Found
from hil.tools.importing.notes import Notes
from hil.tools.importing.quantity import Column, RowTest

Mask = NDArray[np.bool_]


class SeenUnit:
    """What the files say of a quantity for which the mapping has no unit. They must all agree."""

    def __init__(self) -> None:
        self.text = ""

    def agrees(self, text: str) -> bool:
        self.text = self.text or text
        return converts(text, self.text) and conversion(text, self.text).is_like(Conversion())


class ColumnReader:
    def __init__(
        self,
        wanted: Column,
        found: Found,
        numbers: NumberReader,
        seen: SeenUnit,
        notes: Notes,
        place: str,
    ) -> None:
        self.found = found
        self._wanted, self._numbers, self._seen = wanted, numbers, seen
        self._conversion = Conversion()
        if wanted.our_unit:
            self._conversion = self._agreed(notes, place)
        elif not wanted.states:
            for text in found.stated if wanted.scale is None else ():
                if not seen.agrees(text):
                    raise InputError(f"{place}: {found.name} {self._two_units(text)}")

    def read(self, cells: Sequence[Any]) -> Array:
        wanted = self._wanted
        if wanted.states:
            return self._states(cells)
        raw, own_units = self._numbers.read_all(cells)
        if wanted.missing:
            raw[np.isin(raw, wanted.missing)] = np.nan
        values = raw if wanted.scale is None else raw * wanted.scale + wanted.offset
        values = values * self._conversion.factor + self._conversion.offset
        for text, rows in own_units.items():
            if wanted.scale is not None:
                if not converts(text, "count"):
                    raise CellError(f"is in {text!r}, and `scale` is for counts.", rows[0])
            elif wanted.our_unit:
                try:
                    own = conversion(text, wanted.our_unit)
                except UnitError as error:
                    raise CellError(f"is in {text!r}, but {error}. Mend it.", rows[0]) from None
                values[rows] = raw[rows] * own.factor + own.offset
                self._seen.text = wanted.our_unit
            elif not is_unit(text):
                raise CellError(f"is {shown(cells[rows[0]])}, in no known unit. Mend it.", rows[0])
            elif not self._seen.agrees(text):
                raise CellError(self._two_units(text), rows[0])
        return values

    def _two_units(self, text: str) -> str:
        return (
            f"is in {text} here, and in {self._seen.text} elsewhere. "
            "End its name in the unit that you want, as in speed_rpm."
        )

    def _agreed(self, notes: Notes, place: str) -> Conversion:
        """The mapping and all that the file states must name one unit."""
        wanted, found, ours = self._wanted, self.found, self._wanted.our_unit
        # A last letter is too often an axis or a box to be taken for a unit.
        parts = [] if found.is_by_number else found.name.split(".")
        endings = [unit_ending(part) for part in parts if part[-2:-1] != "_" or part[-1] in "ms"]
        stated = [text for text in endings if text and converts(text, ours)]
        for text in found.stated:
            if converts(text, ours):
                stated.append(text)
            elif wanted.scale is not None and is_unit(text):
                continue  # counts or volts, which the scale turns into the unit
            elif is_unit(text) and not found.is_by_number:
                fix = "Give `scale`." if converts(text, "count") else "Check the column."
                raise InputError(
                    f"{place}: says that {found.name} is in {text}, and the mapping says "
                    f"{wanted.unit or ours}. {fix}"
                )
            else:
                found.pass_over(text, notes, place)
        unit = wanted.unit or (stated[0] if stated and wanted.scale is None else ours)
        for text in stated:
            if not conversion(text, ours).is_like(conversion(unit, ours)):
                other = "also" if unit == stated[0] else "the mapping says"
                raise InputError(
                    f"{place}: says that {found.name} is in {text}, and {other} {unit}. Change one."
                )
        if stated or wanted.unit:
            self._seen.text = ours
        return conversion(unit, ours)

    def _states(self, cells: Sequence[Any]) -> Array:
        """The index of each cell's state. A word wins over a code."""
        states, values = self._wanted.states, np.empty(len(cells))
        words = {clean(word): float(index) for index, word in enumerate(states.values())}
        codes = {float(code): float(index) for index, code in enumerate(states)}
        for index, cell in enumerate(cells):
            text = clean(getattr(cell, "label", "") or cell)
            if text in words:
                values[index] = words[text]
                continue
            code = _number(cell, self._numbers)
            if is_missing(text) or code in self._wanted.missing:
                values[index] = np.nan
            elif code in codes and not getattr(cell, "label", ""):
                values[index] = codes[code]
            else:
                fix = suggest(text, words, "states")
                raise CellError(f"is {shown(text)}, which is not in `states`. {fix}", index)
        return values


def passes(test: RowTest, cells: Sequence[Any], numbers: NumberReader) -> Mask:
    """An empty cell fails."""
    wanted = [_number(word, NumberReader(".")) for word in test.equals or ()]
    if test.mask is None and np.isnan(wanted).any():
        words = {clean(word).casefold() for word in test.equals or ()}
        texts = (clean(getattr(cell, "label", "") or cell).casefold() for cell in cells)
        return np.array([text in words for text in texts], bool)
    values, units = numbers.read_all(cells)
    for unit, rows in units.items():
        raise CellError(f"is in {unit!r}, and a test takes plain numbers. Mend it.", rows[0])
    is_known = np.isfinite(values)
    if test.mask is not None:
        words_in = np.where(is_known, values, 0.0)
        if (is_odd := (abs(words_in) >= 2.0**53) | (words_in % 1.0 != 0.0)).any():
            raise CellError("is no whole number of up to 53 bits.", int(is_odd.argmax()))
        values = (words_in.astype(np.int64) & test.mask).astype(np.float64)
    if test.equals:
        return is_known & np.isin(values, wanted)
    low, high = -np.inf if test.min is None else test.min, np.inf if test.max is None else test.max
    return is_known & (values >= low) & (values <= high)


def _number(cell: object, numbers: NumberReader) -> float:
    try:
        value, unit = numbers.read(cell)
    except CellError:
        return np.nan
    return np.nan if unit else value
