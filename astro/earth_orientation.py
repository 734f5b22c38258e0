"""The Earth's measured orientation: polar motion and UT1, from the IERS table."""

from functools import lru_cache
from pathlib import Path

from astropy_iers_data import IERS_A_FILE

from astro.constants import ARCSEC, DAY_S
from astro.time import utc_seconds

_MJD_AT_J2000 = 51544.5


@lru_cache(maxsize=1)
def _iers_lines() -> list[bytes]:
    return Path(IERS_A_FILE).read_bytes().split(b"\n")


def earth_orientation(tt_s: float) -> tuple[float, float, float] | None:
    """The pole's x and y (rad) and UT1 − UTC (s) from the IERS; None outside its table."""
    lines = _iers_lines()
    day, fraction = divmod(utc_seconds(tt_s) / DAY_S + _MJD_AT_J2000 - float(lines[0][7:15]), 1.0)
    pair = lines[int(day) : int(day) + 2] if day >= 0 else []
    if len(pair) < 2 or not pair[1][58:68].strip():
        return None
    x, y, ut1_s = (
        [float(line[start:end]) for line in pair] for start, end in ((18, 27), (37, 46), (58, 68))
    )
    ut1_s[1] -= round(ut1_s[1] - ut1_s[0])  # a leap second comes only at the day's end
    x_arcsec, y_arcsec, ahead_s = (a + fraction * (b - a) for a, b in (x, y, ut1_s))
    return x_arcsec * ARCSEC, y_arcsec * ARCSEC, ahead_s


def pole_and_ut1(tt_s: float) -> tuple[float, float, float]:
    """The pole's x and y (rad), and UT1 in seconds since 2000-01-01T12:00.

    Outside the table the pole is at rest, and UTC stands in for UT1.
    """
    # UTC's count goes over a leap second twice, so UT1 is carried on from just before.
    back_s = 2.0 if utc_seconds(tt_s + 1.0) - utc_seconds(tt_s - 1.0) < 1.5 else 0.0
    x_rad, y_rad, ahead_s = earth_orientation(tt_s - back_s) or (0.0, 0.0, 0.0)
    return x_rad, y_rad, utc_seconds(tt_s - back_s) + ahead_s + back_s
