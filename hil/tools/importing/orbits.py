"""An import's orbit from two-line element sets."""

from bisect import bisect
from pathlib import Path

from sgp4.api import Satrec

from astro.constants import DAY_S
from astro.elements import state_from_tle
from astro.time import J2000_JD
from astro.vector import Vec3
from hil.errors import InputError
from hil.files.settings import SettingError
from hil.files.text import read_text
from hil.scenario.orbit import check_tle_line
from hil.tools.importing.mapping import Mapping
from hil.tools.importing.notes import Notes

_MAX_BYTES = 64 << 20
_STALE_DAYS = 7.0


class TleOrbit:
    def __init__(self, mapping: Mapping, notes: Notes) -> None:
        self._place = mapping.tle_file or "tle"
        self._notes = notes
        lines = [line.strip() for line in mapping.tle or _read_lines(Path(self._place))]
        pairs = list(zip(lines[::2], lines[1::2], strict=True))
        if len({first[2:7] for first, _ in pairs}) != 1:
            raise InputError(
                f"{self._place}: must hold the elements of one satellite. Keep only its."
            )
        self._sets = sorted((_epoch_s(*pair), pair) for pair in pairs)

    def state(self, tt_s: float) -> tuple[Vec3, Vec3]:
        at = bisect(self._sets, tt_s, key=lambda each: each[0])
        epoch_s, lines = min(
            self._sets[max(at - 1, 0) : at + 1], key=lambda each: abs(each[0] - tt_s)
        )
        if abs(epoch_s - tt_s) > _STALE_DAYS * DAY_S:
            self._notes.add(
                f"a row is over {_STALE_DAYS:g} days from the nearest elements", self._place
            )
        try:
            return state_from_tle(*lines, tt_s)
        except ValueError as error:
            raise InputError(
                f"{self._place}: gives no orbit: {error}. Use elements of that date."
            ) from None


def _epoch_s(first: str, second: str) -> float:
    elements = Satrec.twoline2rv(first, second)
    return float(elements.jdsatepoch - J2000_JD + elements.jdsatepochF) * DAY_S


def _read_lines(path: Path) -> list[str]:
    """Without the name lines."""
    lines: list[str] = []
    for number, line in enumerate(read_text(path, _MAX_BYTES).split("\n"), start=1):
        if line.strip().startswith(("1 ", "2 ")):
            try:
                check_tle_line(line.strip(), len(lines) % 2)
            except SettingError as error:
                raise InputError(f"{path}:{number}: {error.problem}") from None
            lines.append(line)
    if not lines or len(lines) % 2:
        raise InputError(f"{path}: holds no whole two-line element sets. Check the file.")
    return lines
