"""What an import did not take as it stood. Each kind is told once, with a count and a place."""

from collections.abc import Callable

import numpy as np

from hil.tools.importing.scales import Ticks

_ROW_BITS = 40


class Notes:
    """A row's `spot` is one number for its table and its place there, so samples can carry it."""

    def __init__(self) -> None:
        self._found: dict[str, tuple[int, str]] = {}
        self._tables: dict[Callable[[int], str], int] = {}

    def add(self, what: str, place: str, count: int = 1) -> None:
        before, first = self._found.get(what, (0, place))
        self._found[what] = (before + count, first)

    def add_rows(self, what: str, spots: Ticks) -> None:
        if len(spots):
            self.add(what, self.place(int(spots[0])), len(spots))

    def spots(self, place_of: Callable[[int], str], numbers: Ticks) -> Ticks:
        table = self._tables.setdefault(place_of, len(self._tables))
        return numbers + np.int64(table << _ROW_BITS)

    def place(self, spot: int) -> str:
        table, number = divmod(spot, 1 << _ROW_BITS)
        return list(self._tables)[table](number)

    def lines(self) -> list[str]:
        return [
            f"{first}: {what}" + (f" ({count} in all)" if count > 1 else "")
            for what, (count, first) in self._found.items()
        ]
