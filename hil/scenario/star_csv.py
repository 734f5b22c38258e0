"""A user's star catalogue."""

import csv
import math
from pathlib import Path

import numpy as np

from astro.constants import DEG
from astro.stars import StarTable
from hil.errors import InputError, suggest
from hil.files.text import read_text

_MAX_BYTES = 64 << 20
_NEEDED = ("ra_deg", "dec_deg", "magnitude")
_MOTIONS = ("pm_ra_mas_yr", "pm_dec_mas_yr")
_SUMS = ("total", "totals", "sum", "mean", "average")  # as a spreadsheet adds them
_SPANS = {"ra_deg": (-180.0, 360.0), "dec_deg": (-90.0, 90.0), "magnitude": (-30.0, 30.0)}


def read_star_csv(path: Path) -> StarTable:
    """Places are J2000, at epoch 2000.0. Lines above the header, and other columns, are ignored."""
    lines = read_text(path, _MAX_BYTES).split("\n")
    top = next((i for i, line in enumerate(lines) if _is_header(line)), None)
    if top is None:
        raise InputError(f"{path}:1: has no header. Start it with {','.join(_NEEDED)}.")
    delimiter = max(",;\t", key=lines[top].count)
    reader = csv.reader(lines[top:], delimiter=delimiter, skipinitialspace=True)
    rows = []
    try:
        header = [name.strip().lower() for name in next(reader)]
        _check_header(header, f"{path}:{top + 1}")
        for cells in reader:
            if any(cell.strip() for cell in cells):
                place = f"{path}:{top + reader.line_num}"
                if any(cell.strip() for cell in cells[len(header) :]):
                    raise InputError(
                        f"{place}: has more cells than the header. Check the separators."
                    )
                rows.append(_star(dict(zip(header, cells, strict=False)), delimiter, place))
    except csv.Error as error:
        raise InputError(f"{path}:{top + reader.line_num}: is not CSV: {error}.") from None
    if not rows:
        raise InputError(f"{path}:{top + 1}: has no stars under its header. Add some.")
    return StarTable(np.array(rows), 2000.0)


def _is_header(line: str) -> bool:
    return sum(name in line.lower() for name in _NEEDED) >= 2 and not line.startswith("#")


def _check_header(header: list[str], place: str) -> None:
    for name in _NEEDED:
        if header.count(name) != 1:
            raise InputError(f"{place}: needs exactly one column named {name}.")
    for name in header:
        if name.startswith("pm") and name not in _MOTIONS:
            raise InputError(f"{place}: {name} is not a column. {suggest(name, _MOTIONS)}")


def _star(cells: dict[str, str], delimiter: str, place: str) -> tuple[float, ...]:
    for cell in cells.values():
        if cell.strip().lower() in _SUMS:
            raise InputError(f"{place}: is a row of {cell.strip()!r}, and no star. Remove it.")
    values = []
    for name in (*_NEEDED, *_MOTIONS):
        text = cells.get(name, "").strip().replace("\u2212", "-") or (
            "0" if name in _MOTIONS else ""
        )
        try:
            value = float(text if delimiter == "," else text.replace(",", "."))
        except ValueError:
            value = math.nan
        low, high = _SPANS.get(name, (-math.inf, math.inf))
        if not (math.isfinite(value) and low <= value <= high):
            wanted = f"from {low:g} to {high:g}" if name in _SPANS else "a number"
            raise InputError(f"{place}: {name} must be {wanted}, not {text or 'empty'}.")
        values.append(value)
    ra_deg, dec_deg, magnitude, motion_ra, motion_dec = values
    return (ra_deg * DEG, dec_deg * DEG, motion_ra, motion_dec, magnitude)
