"""Time scales. An import keeps time as `tai_us`: microseconds since 1970-01-01T00:00:00 TAI.

A `label_us` is a date on any scale, counted from 1970 as if every day had 86,400 s.
"""

from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from functools import cache

import erfa
import numpy as np
from numpy.typing import NDArray

from astro.time import FIRST_YEAR
from hil.tools.importing.time_settings import Scale

Ticks = NDArray[np.int64]
SECOND_US = 1_000_000
_ORIGIN = datetime(1970, 1, 1)
_MICROSECOND = timedelta(microseconds=1)
_TAI_AHEAD_US = {"tai": 0, "gps": 19 * SECOND_US, "tt": -32_184_000}


@dataclass(frozen=True)
class Stamp:
    """A cell whose file says its origin and scale."""

    label_us: int
    scale: Scale


def label_us(moment: datetime) -> int:
    """Of a date without a zone."""
    return (moment - _ORIGIN) // _MICROSECOND


def tai_ahead_us(labels_us: Ticks, scale: Scale) -> Ticks:
    if scale != "utc":
        return np.full(len(labels_us), _TAI_AHEAD_US[scale])
    starts_us, offsets_us = _leap_seconds()
    return offsets_us[np.maximum(np.searchsorted(starts_us, labels_us, "right") - 1, 0)]


def utc_at(tai_us: int) -> tuple[datetime, int]:
    """The date and its `tai_us`. Within a leap second, that is one second earlier."""
    starts_us, offsets_us = _leap_seconds()
    at = max(int(np.searchsorted(starts_us + offsets_us - SECOND_US, tai_us, "right")) - 1, 0)
    label = tai_us - int(offsets_us[at])
    moment = (_ORIGIN + label * _MICROSECOND).replace(tzinfo=UTC)
    return moment, label + int(tai_ahead_us(np.array([label]), "utc")[0])


@cache
def _leap_seconds() -> tuple[Ticks, Ticks]:
    table = [row for row in erfa.leap_seconds.get().tolist() if row[0] >= FIRST_YEAR]
    starts_us = [label_us(datetime(year, month, 1)) for year, month, _ in table]
    return np.array(starts_us), np.array([round(row[2]) * SECOND_US for row in table])
