"""Measurements as CSV, a line at a time."""

import csv

from astro.constants import DEG
from ground.orbit.measurements import Kind, Measurement
from ground.tracking_data.fields import (
    LONGEST_COUNT_S,
    FieldError,
    Harvest,
    number,
    seconds_since,
    shown,
)

_VALUES: dict[str, tuple[Kind, str, float]] = {
    "range_m": ("range", "", 1.0),
    "range_km": ("range", "", 1e3),
    "doppler_m_s": ("doppler", "", 1.0),
    "doppler_km_s": ("doppler", "", 1e3),
    "azimuth_deg": ("angle_1", "AZEL", DEG),
    "elevation_deg": ("angle_2", "AZEL", DEG),
    "ra_deg": ("angle_1", "RADEC", DEG),
    "dec_deg": ("angle_2", "RADEC", DEG),
}
_COLUMNS = ("time_utc", "station", *_VALUES, "transmitter", "relay", "count_s")
_MOST_TITLE_LINES = 10
_NO_HEADER = (
    "is neither a TDM nor a CSV of measurements. A TDM starts with CCSDS_TDM_VERS or <tdm>, "
    "and a CSV with a header such as time_utc,station,range_m,doppler_m_s."
)


class CsvReader:
    def __init__(self, harvest: Harvest) -> None:
        self._harvest = harvest
        self._header: list[str] = []
        self._delimiter = ","
        self._titles = 0

    def take(self, text: str, line: int) -> None:
        if text.lstrip().startswith("#"):
            return
        if not self._header:
            self._read_header(text)
            return
        cells = _cells(text, self._delimiter)
        if not any(cells) or [cell.lower() for cell in cells[: len(self._header)]] == self._header:
            return
        if len(cells) < len(self._header) or any(cells[len(self._header) :]):
            raise FieldError(
                f"has {len(cells)} cells, and the header {len(self._header)}. Mend or remove it."
            )
        row = {name: cell for name, cell in zip(self._header, cells, strict=False) if cell}
        if "station" not in row:
            raise FieldError("has no station. Name the one that received.")
        time_s = seconds_since(self._harvest.epoch_tt_s, row.get("time_utc", ""))
        count_s = self._number(row, "count_s") if "count_s" in row else 0.0
        if not 0.0 <= count_s <= LONGEST_COUNT_S:
            raise FieldError(f"count_s must be from 0 to {LONGEST_COUNT_S:g}. Check its unit.")
        station, relay = row["station"], row.get("relay", "")
        for name in row:
            if name in _VALUES and _VALUES[name][1] and relay:
                self._harvest.leave_out("an angle through a relay is not supported", line)
            elif name in _VALUES:
                kind, axes, factor = _VALUES[name]
                measurement = Measurement(
                    time_s,
                    kind,
                    factor * self._number(row, name),
                    station,
                    station if axes else row.get("transmitter", station),
                    bool(relay),
                    count_s if kind == "doppler" else 0.0,
                    axes=axes,
                )
                self._harvest.add(measurement, relay, line)
            elif name not in _COLUMNS:
                self._harvest.leave_out(f"the column {shown(name)} is not supported", line)

    def finish(self) -> None:
        if not self._header:
            raise FieldError(_NO_HEADER)

    def _number(self, row: dict[str, str], name: str) -> float:
        """Where semicolons part the cells, a comma is the decimal mark."""
        text = row[name]
        return number(text.replace(",", ".") if self._delimiter == ";" else text, name)

    def _read_header(self, text: str) -> None:
        self._delimiter = max(",;\t", key=text.count)
        names = [name.lower() for name in _cells(text, self._delimiter)]
        if sum(name in _COLUMNS for name in names) < 2:
            self._titles += 1
            if self._titles > _MOST_TITLE_LINES:
                raise FieldError(_NO_HEADER)
            return
        while not names[-1]:
            names.pop()
        for name in ("time_utc", "station"):
            if name not in names:
                raise FieldError(f"the header has no {name}. Add that column, or rename one.")
        kinds = [_VALUES[name][:2] for name in names if name in _VALUES]
        if not kinds:
            raise FieldError(f"the header has no measurement. Name one of {', '.join(_VALUES)}.")
        if len(set(kinds)) < len(kinds) or any(names.count(name) > 1 for name in _COLUMNS):
            raise FieldError("the header has two columns for one thing. Remove one.")
        self._header = names


def _cells(text: str, delimiter: str) -> list[str]:
    try:
        cells = next(csv.reader([text], delimiter=delimiter, skipinitialspace=True))
    except csv.Error:
        raise FieldError("is not a row of CSV. Mend or remove it.") from None
    return [cell.strip() for cell in cells]
