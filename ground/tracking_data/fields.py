"""Times and numbers as tracking files write them, and what a reader gathers."""

import math
import re
from collections.abc import Collection
from datetime import UTC, datetime, timedelta
from functools import lru_cache

from astro.constants import DAY_S, DEG
from astro.time import FIRST_YEAR, LAST_YEAR, tt_from_datetime
from ground.orbit.measurements import Measurement

# Seconds from each scale to TT. UTC has its leap seconds.
TIME_SYSTEMS = {"UTC": None, "TAI": 32.184, "GPS": 51.184, "TT": 0.0}
MOST_CHARACTERS = 10_000  # in a line
_TIME = re.compile(
    r"(\d{4})-(?:(\d\d)-(\d\d)|(\d{3}))[T ](\d\d):(\d\d):(\d\d(?:\.\d*)?)"
    r"(?: ?(?:Z|UTC|([+-])([01]\d):?([0-5]\d)))?",
    re.ASCII | re.IGNORECASE,
)
_NUMBER = re.compile(r"[+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?", re.ASCII)
# In SI, and then the unit in which a value is shown.
_LIMITS = {
    "range": (0.0, 1e10, "m", 1.0),
    "doppler": (-1e5, 1e5, "m/s", 1.0),
    "angle_1": (-360.0 * DEG, 361.0 * DEG, "deg", DEG),
    "angle_2": (-91.0 * DEG, 91.0 * DEG, "deg", DEG),
}
LONGEST_COUNT_S = 600.0


class FieldError(ValueError):
    """Its text has the cause and the fix. The reader adds the place."""


def shown(text: str) -> str:
    """Safe for a terminal, and short."""
    printable = "".join(c if c.isprintable() else "?" for c in text[:41])
    return printable[:40] + "…" * (len(text) > 40) or "nothing"


def number(text: str, name: str) -> float:
    if not _NUMBER.fullmatch(text) or not math.isfinite(float(text)):
        raise FieldError(f"{name} is not a number: {shown(text)}. Write it as 1234.5.")
    return float(text)


def seconds_since(epoch_tt_s: float, text: str, system: str = "UTC") -> float:
    """From a calendar date or a day of the year, as in CCSDS 301.0."""
    problem = FieldError(f"{shown(text)} is not a time. Write it as 2005-03-20T12:00:00.5.")
    if not (parts := _TIME.fullmatch(text)):
        raise problem
    year, month, day, ordinal, hour, minute = (int(part or 0) for part in parts.groups()[:6])
    if not FIRST_YEAR <= year <= LAST_YEAR:
        raise FieldError(f"{shown(text)} is not from {FIRST_YEAR} to {LAST_YEAR}. Check the year.")
    try:
        midnight = (
            datetime(year, month, day)
            if parts[2]
            else datetime(year, 1, 1) + timedelta(ordinal - 1)
        )
    except ValueError:
        raise problem from None
    if midnight.year != year or hour > 23 or minute > 59:
        raise problem
    if parts[8]:
        ahead_min = int(f"{parts[8]}1") * (60 * int(parts[9]) + int(parts[10]))
        days, minute = divmod(60 * hour + minute - ahead_min, 24 * 60)
        midnight, (hour, minute) = midnight + timedelta(days), divmod(minute, 60)
    start_tt_s, length_s = _day(midnight, system)
    if float(parts[7]) >= 60.0 + (length_s - DAY_S if (hour, minute) == (23, 59) else 0.0):
        raise problem
    return start_tt_s - epoch_tt_s + 3600.0 * hour + 60.0 * minute + float(parts[7])


@lru_cache(maxsize=64)
def _day(midnight: datetime, system: str) -> tuple[float, float]:
    """Its start in TT, and its length."""
    if (offset_s := TIME_SYSTEMS[system]) is not None:
        return (midnight - datetime(2000, 1, 1, 12)).total_seconds() + offset_s, DAY_S
    start_s, end_s = (tt_from_datetime(midnight.replace(tzinfo=UTC) + timedelta(n)) for n in (0, 1))
    return start_s, round(end_s - start_s)


class Harvest:
    """What has been read from one source. Without `stations`, any name will do."""

    def __init__(
        self, source: str, epoch_tt_s: float, stations: Collection[str] | None, relay: str = ""
    ) -> None:
        self.source = source
        self.epoch_tt_s = epoch_tt_s
        self.measurements: list[Measurement] = []
        self._stations = stations
        self._relay = relay
        self._left_out: dict[str, tuple[int, int]] = {}  # by cause: first line, and count

    def add(self, measurement: Measurement, relay: str, line: int) -> None:
        if "\ufffd" in measurement.station + measurement.transmitter + relay:
            raise FieldError("has a name that is not UTF-8 or UTF-16 text. Save the file as UTF-8.")
        low, high, unit, size = _LIMITS[measurement.kind]
        if not low <= measurement.value <= high:
            what = "an angle" if measurement.axes else f"a {measurement.kind}"
            raise FieldError(
                f"{what} of {measurement.value / size:.4g} {unit} cannot be. Check its unit."
            )
        if cause := self._stranger(measurement, relay):
            self.leave_out(cause, line)
        else:
            self.measurements.append(measurement)

    def leave_out(self, cause: str, line: int) -> None:
        if cause not in self._left_out and len(self._left_out) >= 100:
            cause = "there are other causes too"
        first, count = self._left_out.get(cause, (line, 0))
        self._left_out[cause] = (first, count + 1)

    def notes(self) -> list[str]:
        return [
            f"{self.source}:{line}: {cause}; {count} left out."
            for cause, (line, count) in self._left_out.items()
        ]

    def _stranger(self, measurement: Measurement, relay: str) -> str:
        if self._stations is not None:
            for name in (measurement.station, measurement.transmitter):
                if name not in self._stations:
                    return f"{shown(name)} is not in tracking.stations"
            if relay and relay != self._relay:
                return f"{shown(relay)} is not the name of tracking.relay"
        return ""
