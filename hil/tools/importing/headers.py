"""Finds a table's header, and each column in it."""

import re
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass

from hil.errors import InputError, suggest
from hil.tools.importing.cells import clean, is_missing, starts_as_number
from hil.tools.importing.notes import Notes

WITHIN_ROWS = 1000
_ROWS_AFTER_A_MATCH = 30  # a title can name columns too, so the search goes on a little
_BRACKETS = re.compile(r"(.{1,200}?)\s*[(\[]([^()\[\]]*[^()\[\]0-9][^()\[\]]*)[)\]]")


@dataclass(frozen=True)
class Found:
    index: int
    name: str  # without its brackets
    stated: tuple[str, ...]  # what the file says of its unit: in brackets, or elsewhere
    is_by_number: bool = False
    quoted: str = ""  # the text in brackets, if the mapping has it too

    def pass_over(self, text: str, notes: Notes, place: str) -> None:
        """Text that is no unit stops the import, unless the mapping shows that it was seen."""
        if text != self.quoted and not self.is_by_number:
            raise InputError(
                f"{place}: says that {self.name} is in {text!r}, which is not a known unit for it. "
                "Mend it. If it is no unit, give the column's whole name or its number."
            )
        notes.add(f"{text!r}, beside {self.name}, was not taken as a unit", place)


def split_name(cell: object) -> tuple[str, str]:
    """A column's name, and any text in brackets after it. An index, as in q[0], stays."""
    text = clean(cell).lstrip("#%").strip()
    parts = _BRACKETS.fullmatch(text) if len(text) < 300 else None
    return (parts[1], parts[2].strip()) if parts else (text, "")


def _loose(name: str) -> str:
    return re.sub(r"[\s_]+", "", name).casefold()


def is_numeral(name: str) -> bool:
    return re.fullmatch("[0-9]{1,6}", name) is not None


class Header:
    """`units` has a text for each column, from a row of units or a packet's definition."""

    def __init__(self, cells: Sequence[object], place: str, units: Sequence[object] = ()) -> None:
        self.cells = [clean(cell).lstrip("#%").strip() for cell in cells]
        self.place = place
        self.units = [clean(unit).strip("()[] ") for unit in units]
        self._parts = [split_name(cell) for cell in self.cells]

    def find(self, name: str, others: Collection[str] = ()) -> Found | None:
        """The exact name wins. Another case or spacing fits only a column that no other names."""
        name, rows = clean(name).lstrip("#%").strip(), list(enumerate(self._parts))
        free = [(i, stem) for i, (stem, _) in rows if not {stem, self.cells[i]} & {*others}]
        exact = [i for i, cell in enumerate(self.cells) if cell == name]
        fits = (
            exact
            or [i for i, (stem, _) in rows if stem == name]
            or [i for i, stem in free if _loose(name) in (_loose(stem), _loose(self.cells[i]))]
        )
        if len(fits) > 1:
            raise InputError(
                f"{self.place}: has {len(fits)} columns named {name}. "
                f"Rename one, or give its number: {' or '.join(str(i + 1) for i in fits)}."
            )
        is_by_number = not fits and is_numeral(name) and not any(map(is_numeral, self.cells))
        if not (fits or (is_by_number and 1 <= int(name) <= len(self.cells))):
            return None
        index = int(name) - 1 if is_by_number else fits[0]
        stem, bracket = self._parts[index]
        stated = [
            text for text in (bracket, *self.units[index : index + 1]) if not is_missing(text)
        ]
        quoted = bracket if split_name(name)[1] else ""
        return Found(index, stem or f"column {name}", tuple(stated), is_by_number, quoted)

    def require(self, name: str, user: str, others: Collection[str] = ()) -> Found:
        if found := self.find(name, others):
            return found
        fix = suggest(name, filter(None, self.cells), "named columns")
        raise InputError(f"{self.place}: has no column {name}, which {user} needs. {fix}")


def best_header(
    candidates: Iterable[Sequence[Sequence[object]]], wanted: Collection[str]
) -> tuple[int, int] | None:
    """Of rows that can each be split in several ways: the row and the way with most names."""
    keys = {_loose(clean(name).lstrip("#%")) for name in wanted}
    least = min(2, sum(not is_numeral(name) for name in wanted))
    best, best_score = None, (least - 1, True)
    for row, ways in enumerate(candidates):
        if best and row > best[0] + _ROWS_AFTER_A_MATCH:
            break
        for way, cells in enumerate(ways):
            texts = {clean(cell).lstrip("#%") for cell in cells if isinstance(cell, str)}
            named = [text for text in texts if {_loose(text), _loose(split_name(text)[0])} & keys]
            if all(map(is_numeral, named)):
                continue
            # Of two that name as many, a comment loses.
            score = (len(named), not clean(cells[0]).startswith("#"))
            if score > best_score:
                best, best_score = (row, way), score
    return best


def first_numbers(
    candidates: Sequence[Sequence[Sequence[object]]], wanted: Collection[str]
) -> tuple[int, int] | None:
    """For columns given by number: the first row and way in which most of them hold numbers."""
    indices = [int(name) - 1 for name in wanted]
    for row, ways in enumerate(candidates):
        for way, cells in enumerate(ways):
            if len(cells) > max(indices) and not clean(cells[0]).startswith(("#", "%")):
                filled = [cells[i] for i in indices if clean(cells[i])]
                if filled and 2 * sum(map(starts_as_number, filled)) >= len(filled):
                    return row, way
    return None
