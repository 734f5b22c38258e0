"""Time scales. Inside the product, a date is `tt_s`: Terrestrial Time in seconds since J2000.0."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import UTC, datetime

import erfa
import numpy as np
from numpy.typing import NDArray

from astro.constants import DAY_S

J2000_JD = 2451545.0
FIRST_YEAR, LAST_YEAR = 1972, 2049  # the span of the models


@contextmanager
def _no_future_leap_seconds() -> Iterator[None]:
    # ERFA warns of dates past its leap-second table, and carries the last offset on, as we want.
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", erfa.ErfaWarning)
        yield


def tt_from_datetime(moment: datetime) -> float:
    """`moment` must carry a time zone."""
    utc = moment.astimezone(UTC)
    seconds = utc.second + 1e-6 * utc.microsecond
    with _no_future_leap_seconds():
        utc_jd = erfa.dtf2d("UTC", utc.year, utc.month, utc.day, utc.hour, utc.minute, seconds)
        whole, part = erfa.taitt(*erfa.utctai(*utc_jd))
    return float((whole - J2000_JD) * DAY_S + part * DAY_S)


def utc_julian_date(tt_s: float) -> tuple[float, float]:
    """In two parts, as ERFA takes it."""
    with _no_future_leap_seconds():
        whole, part = erfa.taiutc(*erfa.tttai(J2000_JD, tt_s / DAY_S))
    return float(whole), float(part)


def utc_seconds(tt_s: float) -> float:
    """UTC days since 2000-01-01T12:00, times 86,400. It stands in for UT1, within 0.9 s."""
    whole, part = utc_julian_date(tt_s)
    return (whole - J2000_JD) * DAY_S + part * DAY_S


def utc_texts(tt_s: NDArray[np.float64]) -> list[str]:
    """ISO 8601, to the microsecond. A leap second is second 60."""
    days, seconds = np.divmod(tt_s, DAY_S)
    with _no_future_leap_seconds():
        *dates, times = erfa.d2dtf(
            "UTC", 6, *erfa.taiutc(*erfa.tttai(J2000_JD + days, seconds / DAY_S))
        )
    parts = zip(*(each.tolist() for each in dates), times.tolist(), strict=True)
    return [f"{y}-{m:02}-{d:02}T{t[0]:02}:{t[1]:02}:{t[2]:02}.{t[3]:06}" for y, m, d, t in parts]
