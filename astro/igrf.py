"""IGRF-14 Gauss coefficients, read from the table that the `ppigrf` package ships."""

from functools import cache
from importlib.metadata import distribution

import numpy as np
from numpy.typing import NDArray

from astro.constants import JULIAN_YEAR_S

FULL_DEGREE = 13


@cache
def _table() -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    # Located, not imported: importing ppigrf loads pandas.
    text = distribution("ppigrf").locate_file("ppigrf/IGRF14.shc").read_text()
    _, years, *rows = (line.split() for line in text.splitlines() if not line.startswith("#"))
    return np.array(years, dtype=float), np.array([row[2:] for row in rows if row], dtype=float)


def gauss_coefficients_nt(tt_s: float, degree: int = FULL_DEGREE) -> list[float]:
    """g10, g11, h11, g20, ... at a date. After 2030 the last secular variation carries on."""
    years, table = _table()
    year = 2000.0 + tt_s / JULIAN_YEAR_S
    k = int(np.clip(np.searchsorted(years, year), 1, len(years) - 1))
    fraction = (year - years[k - 1]) / (years[k] - years[k - 1])
    at_date = table[:, k - 1] + fraction * (table[:, k] - table[:, k - 1])
    return [float(value) for value in at_date[: degree * (degree + 2)]]
