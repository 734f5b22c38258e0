"""Numbers and times, as people and spreadsheets write them. Each raises CellError if in doubt."""

import math
import re
import unicodedata
from collections.abc import Sequence
from datetime import UTC, date, datetime, time, timedelta, timezone

from astro.time import FIRST_YEAR, LAST_YEAR
from hil.tools.importing.mapping import Time

_NUMBER = re.compile(r"([-+]?) ?([0-9.,][0-9.,' ]*?)([eE][-+]?[0-9]+)? ?([^-+0-9.,' ][^0-9]*)?")
_MISSING = ("", "nan", "na", "n/a", "#n/a", "null", "none", "-", "--")
_UNIX_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)
_CDS_EPOCH = datetime(1958, 1, 1, tzinfo=UTC)
_FIRST_MILLISECONDS = 1e10  # as seconds, this would be centuries away


class CellError(ValueError):
    """Its text follows the column's name."""


def clean(cell: object) -> str:
    text = "" if cell is None else str(cell)
    if not text.isascii():
        text = unicodedata.normalize("NFKC", text.replace("º", "°")).replace("\u2212", "-")
        text = text.replace("\u2019", "'").replace("\ufeff", "").replace("\u200b", "")
    return text.strip()


class NumberReader:
    """One file's numbers, which must all have the same decimal mark."""

    def __init__(self, decimal: str | None, comma_may_group: bool) -> None:
        self._mark = decimal
        self._is_told = decimal is not None
        self._comma_may_group = comma_may_group

    def read(self, cell: object) -> tuple[float, str]:
        """The number, or NaN for an empty cell; and any unit after it."""
        if isinstance(cell, int | float) and not isinstance(cell, bool):
            value, unit = float(cell), ""
        elif (text := clean(cell)).lower() in _MISSING:
            return math.nan, ""
        elif parts := _NUMBER.fullmatch(text):
            value, unit = float(parts[1] + self._plain(parts[2], text) + (parts[3] or "")), parts[4]
        else:
            raise CellError(f"is {text!r}, not a number. Mend it, or empty it.")
        if abs(value) > 1e30:
            raise CellError(f"is {value:g}, which nothing measures. Mend it, or empty it.")
        return value, unit or ""

    def _plain(self, digits: str, text: str) -> str:
        marks = [char for char in digits if char in ".,"]
        mark = marks[-1] if marks and marks.count(marks[-1]) == 1 else None
        if mark and mark != self._mark:
            could_group = len(marks) == 1 and re.fullmatch(r"[1-9][0-9]{0,2}.[0-9]{3}", digits)
            if could_group and self._is_told:
                mark = None
            elif self._mark or (could_group and mark == "," and self._comma_may_group):
                raise CellError(f"is {text!r}, whose decimal mark is in doubt. Set `decimal`.")
            else:
                self._mark = mark
        whole, _, fraction = digits.rpartition(mark) if mark else (digits, "", "")
        is_plain = re.fullmatch(r"[0-9]*|[0-9]{1,3}([.,' ][0-9]{3})+", whole)
        if not (is_plain and (whole or fraction) and re.fullmatch("[0-9]*", fraction)):
            raise CellError(f"is {text!r}, not a number. Mend it, or empty it.")
        return f"{re.sub('[^0-9]', '', whole)}.{fraction}"


def unix_us(cells: Sequence[object], settings: Time, numbers: NumberReader) -> int:
    """Microseconds since 1970, without leap seconds."""
    text = " ".join(clean(cell) for cell in cells).strip()
    if not text:
        raise CellError("is empty. Give the row its time, or remove it.")
    try:
        moment = _moment(cells, text, settings, numbers)
    except (ValueError, OverflowError):
        form = "an ISO 8601 or Unix time" if settings.format == "auto" else f"as {settings.format}"
        raise CellError(f"is {text!r}, which is not {form}. Mend it, or set time.format.") from None
    if not FIRST_YEAR <= moment.year <= LAST_YEAR:
        raise CellError(f"is {text!r}, which is in {moment.year}. Mend it, or set time.format.")
    zone = moment.tzinfo or timezone(timedelta(hours=settings.utc_offset_h))
    return (moment.replace(tzinfo=zone) - _UNIX_EPOCH) // timedelta(microseconds=1)


def _moment(cells: Sequence[object], text: str, settings: Time, numbers: NumberReader) -> datetime:
    form, first = settings.format, cells[0]
    if form == "cds":
        days, milliseconds, *rest = (numbers.read(cell)[0] for cell in cells)
        return _CDS_EPOCH + timedelta(days, 0, sum(rest), milliseconds)
    if isinstance(first, date):  # from a workbook
        if isinstance(cells[-1], time):
            return datetime.combine(first, cells[-1])
        return datetime.fromisoformat(
            first.isoformat() if len(cells) == 1 else f"{first:%F} {cells[1]}"
        )
    if "%" in form:
        return datetime.strptime(text, form)
    if form == "iso" or (form == "auto" and re.match(r"[0-9]{4}[-/]|[0-9]{8}T", text)):
        text = text.upper().replace("UTC", "Z").replace(" Z", "Z").replace("/", "-")
        return datetime.fromisoformat(text)
    seconds, unit = numbers.read(text)
    if unit not in ("", "s", "sec"):
        raise ValueError
    if settings.start:
        return settings.start + timedelta(seconds=seconds)
    return _UNIX_EPOCH + timedelta(
        seconds=seconds / (1e3 if seconds > _FIRST_MILLISECONDS else 1.0)
    )
