"""Time scales. Inside the product, a date is `tt_s`: Terrestrial Time in seconds since J2000.0."""

import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import UTC, datetime, timedelta

import erfa
import numpy as np
from numpy.typing import NDArray

from astro.constants import DAY_S

J2000_JD = 2451545.0
J2000_UNIX_S = 946_728_000  # 2000-01-01T12:00 UTC, from which `utc_seconds` counts
_TT_LESS_TAI_S = 32.184
FIRST_YEAR, LAST_YEAR = 1972, 2049  # the span of the models


@contextmanager
def _no_future_leap_seconds() -> Iterator[None]:
    # ERFA warns of dates past its leap-second table, and carries the last offset on, as we want.
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", erfa.ErfaWarning)
        yield


def moment_from_text(text: str) -> datetime:
    """ISO 8601, in UTC if it has no zone. Raises ValueError.

    A `datetime` has no second 60, so a leap second is the second pass (`fold`) over second 59.
    """
    text, is_leap = re.subn(r"(?<=[T ]\d\d:\d\d):60", ":59", text)
    moment = datetime.fromisoformat(text)
    if not FIRST_YEAR <= moment.year <= LAST_YEAR:  # beyond the zones' and ERFA's reach
        return moment.replace(tzinfo=moment.tzinfo or UTC)
    moment = moment.replace(tzinfo=moment.tzinfo or UTC).astimezone(UTC)
    if is_leap and tt_from_datetime(moment + timedelta(seconds=1)) - tt_from_datetime(moment) < 1.5:
        raise ValueError("there was no leap second then")
    return moment.replace(fold=is_leap)


def with_leap_second(text: str, moment: datetime) -> str:
    """Corrects the text that `datetime` gives for a moment."""
    return text.replace("23:59:59", "23:59:60") if _is_leap(moment) else text


def _is_leap(utc: datetime) -> bool:
    return bool(utc.fold) and (utc.hour, utc.minute, utc.second) == (23, 59, 59)


def tt_from_datetime(moment: datetime) -> float:
    """`moment` must carry a time zone. See `moment_from_text` for a leap second."""
    utc = moment.astimezone(UTC)
    seconds = utc.second + _is_leap(utc) + 1e-6 * utc.microsecond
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
    """Since 2000-01-01T12:00 UTC, with 86,400 in every day, as SGP4 and Unix count.

    ERFA's Julian date would spread a leap second over its whole day.
    """
    with _no_future_leap_seconds():
        leap_seconds = erfa.dat(*erfa.jd2cal(*erfa.taiutc(*erfa.tttai(J2000_JD, tt_s / DAY_S))))
    return tt_s - _TT_LESS_TAI_S - float(leap_seconds)


def utc_texts(tt_s: NDArray[np.float64]) -> list[str]:
    """ISO 8601, to the microsecond. A leap second is second 60."""
    days, seconds = np.divmod(tt_s, DAY_S)
    with _no_future_leap_seconds():
        *dates, times = erfa.d2dtf(
            "UTC", 6, *erfa.taiutc(*erfa.tttai(J2000_JD + days, seconds / DAY_S))
        )
    parts = zip(*(each.tolist() for each in dates), times.tolist(), strict=True)
    return [f"{y}-{m:02}-{d:02}T{t[0]:02}:{t[1]:02}:{t[2]:02}.{t[3]:06}" for y, m, d, t in parts]
