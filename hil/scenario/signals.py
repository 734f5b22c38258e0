"""The one registry of signals, whose names requirements, reports and exports all use."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass

from hil.errors import suggest
from icd.schema import unit_in_name


@dataclass(frozen=True)
class Signal:
    """One column of numbers. If it has labels, each number is the index of one."""

    name: str
    unit: str
    description: str
    labels: tuple[str, ...] = ()
    every_tick: bool = False  # whether each second also has the spread of its ticks


def expand(
    source: str,
    name: str,
    description: str,
    *,
    box: str = "",
    components: tuple[str, ...] = (),
    labels: tuple[str, ...] = (),
) -> list[Signal]:
    """The columns SOURCE.NAME[.BOX][.COMPONENT] of one quantity."""
    stem = ".".join(part for part in (source, name, box) if part)
    names = [f"{stem}.{component}" for component in components] or [stem]
    return [Signal(full, unit_in_name(name), description, labels) for full in names]


class SignalTable(Mapping[str, Signal]):
    """Signals in the order of their columns."""

    def __init__(self, signals: Iterable[Signal]) -> None:
        self._signals = {signal.name: signal for signal in signals}
        self._columns = {name: index for index, name in enumerate(self._signals)}
        self._under: dict[str, list[str]] = {}
        for name in self._signals:
            for dot in (at for at, letter in enumerate(name) if letter == "."):
                self._under.setdefault(name[:dot], []).append(name)

    def __getitem__(self, name: str) -> Signal:
        return self._signals[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._signals)

    def __len__(self) -> int:
        return len(self._signals)

    def column(self, name: str) -> int:
        return self._columns[name]

    def columns(self, name: str) -> list[int]:
        """Of a signal, or of all that are under a name."""
        return [self._columns[each] for each in ([name] if name in self else self.under(name))]

    def under(self, stem: str) -> list[str]:
        """The components, or the boxes, of a quantity."""
        return list(self._under.get(stem, ()))

    def fix(self, unknown: str) -> str:
        """What to write instead of an unknown name."""
        parts = self.under(unknown)
        if parts and "." in unknown:
            return f"Name one of {', '.join(parts)}."
        close = suggest(unknown, self._signals)
        return close if close.endswith("?") else "`hil list signals` shows them all."
