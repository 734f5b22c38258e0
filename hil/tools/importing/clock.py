"""Reads the time of each row, from any number of fields."""

import re
from collections.abc import Sequence
from contextlib import suppress
from datetime import date, datetime, time, timedelta
from typing import Any

import numpy as np

from astro.time import FIRST_YEAR, LAST_YEAR
from hil.errors import InputError
from hil.files.units import conversion, converts, unit_ending
from hil.tools.importing.cells import CellError, NumberReader, clean, shown
from hil.tools.importing.headers import Found
from hil.tools.importing.notes import Notes
from hil.tools.importing.scales import SECOND_US, Stamp, Ticks, label_us, tai_ahead_us
from hil.tools.importing.time_settings import COUNTS, Time

Fields = Sequence[Sequence[Any]]  # the cells of each column
_FIRST_US, _END_US = (label_us(datetime(year, 1, 1)) for year in (FIRST_YEAR, LAST_YEAR + 1))
_PLAIN_ISO = re.compile(r"(?:\d{4}-\d\d-\d\d[T ]\d\d:\d\d:[0-5]\d(?:\.\d{1,6})?Z?\n)*+", re.ASCII)
_DATE = re.compile(r"[0-9]{4}[-/][0-9]|[0-9]{8}T")
_SCALES = {"utc": "utc", "gmt": "utc", "z": "utc", "tai": "tai", "gps": "gps", "tt": "tt"}
_LAYOUT = re.compile(r"iso ?(8601)?|unix|posix|epoch|(?=.*(yy|hh))[-ymdhstz:/. ]+", re.IGNORECASE)
# Unix time has ten digits of seconds from 2001 on. Seconds from 2000 have nine until 2031.
_TEN_DIGITS_US = 10**9 * SECOND_US


class Clock:
    """The time fields of one table. Its errors name the first of them."""

    def __init__(
        self, settings: Time, fields: list[Found], numbers: NumberReader, notes: Notes, place: str
    ) -> None:
        self._settings, self._numbers, self._notes, self._place = settings, numbers, notes, place
        self._names = [field.name for field in fields]
        told = settings.units or [*[""] * (len(fields) - 1), settings.unit or ""]
        self._units = [self._unit(*each) for each in zip(fields, told, strict=True)]
        self.way = ""  # in words, how the times were read

    def tai_us(self, fields: Fields, stopwatches: dict[int, int]) -> Ticks:
        """`stopwatches` is shared by all the files. It has TAI's lead for each `elapsed` origin."""
        settings, first = self._settings, fields[0][0]
        if isinstance(first, Stamp):
            if len(fields) > 1 or settings.scale not in (None, first.scale):
                raise CellError(f"is a whole time, in {first.scale.upper()}. Give only `column`.")
            labels = self._in_span(np.array([cell.label_us for cell in fields[0]]), fields)
            times, self.way = labels + tai_ahead_us(labels, first.scale), "as the XTCE defines them"
        elif settings.format in COUNTS or settings.format == "elapsed":
            times = self._counts(fields, stopwatches)
        elif settings.format != "auto" or isinstance(first, date) or _DATE.match(clean(first)):
            times = self._dates(fields)
        else:
            times = self._counts(fields, stopwatches)
        return times - round(settings.delay_s * SECOND_US)

    def _unit(self, field: Found, told: str) -> str | None:
        """Checks all that the file says of one field against the mapping."""
        settings, ending = self._settings, unit_ending(field.name)
        ending = "ns" if ending == "N s" else ending
        stated = [ending] if ending and not field.is_by_number and converts(ending, "s") else []
        for text in field.stated:
            if scale := _SCALES.get(text.lower()):
                if scale != settings.own_scale or settings.utc_offset_h:
                    raise InputError(
                        f"{self._place}: says that {field.name} is in {text}, and the mapping "
                        f"does not. Set time.scale to {scale}, with no utc_offset_h."
                    )
            elif converts(text, "s"):
                stated.append(text)
            elif not (_LAYOUT.fullmatch(text) or (told and converts(text, "count"))):
                field.pass_over(text, self._notes, self._place)
        words = set(re.split("[^a-z0-9]+", field.name.lower())) & {"gps", "tai", "j2000", "local"}
        if words and settings.format == "auto" and not (settings.scale or settings.utc_offset_h):
            doubt = f"{field.name} was read as UTC, despite its name. Set time.scale or time.format"
            self._notes.add(doubt, self._place)
        for text in stated:
            if not conversion(text, "s").is_like(conversion(told or stated[0], "s")):
                raise InputError(
                    f"{self._place}: says that {field.name} is in {text}, and "
                    f"{'the mapping says' if told else 'also'} {told or stated[0]}. Change one."
                )
        return told or next(iter(stated), None)

    def _counts(self, fields: Fields, stopwatches: dict[int, int]) -> Ticks:
        settings, count = self._settings, self._settings.count
        labels, used = np.full(len(fields[0]), label_us(count.origin)), []
        for index, (cells, unit) in enumerate(zip(fields, self._units, strict=True)):
            try:
                values, own_units = self._numbers.read_all(cells)
            except CellError as error:
                raise self._unreadable(fields, error.index) from None
            if np.isnan(values).any():
                raise self._unreadable(fields, int(np.isnan(values).argmax()))
            if unit is None and index >= len(count.units):
                raise CellError("has a field whose unit is not known. Set time.units.")
            if unit is None and count is COUNTS["unix"]:
                thousands = np.searchsorted([1e10, 1e13, 1e16], values)
                steps_us = np.array([1e6, 1e3, 1.0, 1e-3])[thousands]
                used.append(("s", "ms", "us", "ns")[thousands[0]])
            else:
                used.append(unit or count.units[index])
                steps_us = np.full(len(values), SECOND_US * conversion(used[-1], "s").factor)
            for text, rows in own_units.items():
                if not converts(text, "s"):
                    raise self._unreadable(fields, rows[0])
                steps_us[rows] = SECOND_US * conversion(text, "s").factor
            if settings.format == "gps_week" and index == 0 and (values < 1024).any():
                self._notes.add("a GPS week is before 1999. Has its count wrapped?", self._place)
            labels += np.rint(np.clip(values * steps_us, -1e17, 1e17)).astype(np.int64)
        labels = self._in_span(labels, fields)
        if settings.format == "auto" and labels.min() < _TEN_DIGITS_US:
            doubt = f"{self._names[0]} was read as Unix time, and is before September 2001"
            self._notes.add(f"{doubt}. If it counts from 2000, set time.format", self._place)
        origin = f"{count.origin.isoformat()} {settings.own_scale.upper()}"
        self.way = f"as {' + '.join(used)} from {origin}"
        ahead_us = tai_ahead_us(labels, settings.own_scale)
        if settings.format != "elapsed" or settings.own_scale != "utc":
            return labels + ahead_us
        # A stopwatch runs on through a leap second.
        return labels + stopwatches.setdefault(label_us(count.origin), int(ahead_us[0]))

    def _dates(self, fields: Fields) -> Ticks:
        scale, zone_h = self._settings.own_scale, self._settings.utc_offset_h
        self.way = f"as dates in {scale.upper()}" + (f"{zone_h:+g} h" if zone_h else "")
        labels, leaps = self._plain_dates(fields), np.zeros(len(fields[0]), np.int64)
        if labels is None:
            labels = np.empty(len(leaps), np.int64)
            for index, cells in enumerate(zip(*fields, strict=True)):
                try:
                    moment, leaps[index] = self._moment(cells)
                except (ValueError, OverflowError, re.error) as error:
                    if isinstance(error, CellError):
                        raise CellError(str(error), index) from None
                    raise self._unreadable(fields, index) from None
                zone = moment.utcoffset() if moment.tzinfo else timedelta(hours=zone_h)
                zone_us = round((zone or timedelta()).total_seconds() * SECOND_US)
                labels[index] = label_us(moment.replace(tzinfo=None)) - zone_us
        ahead_us = tai_ahead_us(self._in_span(labels, fields), scale)
        false = (leaps > 0) & (tai_ahead_us(labels + SECOND_US, scale) == ahead_us)
        if false.any():
            text = _text(fields, index := int(false.argmax()))
            raise CellError(f"is {text}, but that minute had no leap second. Mend it.", index)
        return labels + ahead_us + leaps * SECOND_US

    def _plain_dates(self, fields: Fields) -> Ticks | None:
        """The quick way."""
        if len(fields) == 1 and "%" not in self._settings.format:
            with suppress(TypeError, ValueError):
                text = "\n".join(fields[0]) + "\n"
                if not self._settings.utc_offset_h and _PLAIN_ISO.fullmatch(text):
                    dates = np.array(text.replace("Z", "").splitlines(), "datetime64[us]")
                    return dates.astype(np.int64) if len(dates) == len(fields[0]) else None
        return None

    def _moment(self, cells: Sequence[Any]) -> tuple[datetime, bool]:
        """A leap second is given as the second before it, and True."""
        form, texts = self._settings.format, [clean(cell) for cell in cells]
        if isinstance(cells[0], date):  # from a workbook
            if len(cells) == 2 and isinstance(cells[1], time):
                return datetime.combine(cells[0], cells[1]), False
            form = "iso"
            texts[0] = cells[0].isoformat() if len(cells) == 1 else f"{cells[0]:%F}"
        elif len(cells) > 1 and form.endswith(" %f"):
            texts[-1] = self._microseconds(cells[-1])
        text = " ".join(texts)
        try:
            return _parse(text, form), False
        except ValueError:
            for sixty in re.finditer("60", text):
                with suppress(ValueError):
                    moment = _parse(f"{text[: sixty.start()]}59{text[sixty.end() :]}", form)
                    if moment.second == 59:
                        return moment, True
            raise

    def _microseconds(self, cell: object) -> str:
        """As a field of its own, 5000 is a count, where `strptime` would see half a second."""
        name = self._names[-1].lower()
        unit = self._units[-1] or (name if converts(name, "s") else None)
        if unit is None and isinstance(cell, str) and len(clean(cell)) != 6:
            raise CellError(f"ends in {shown(cell)}, which may be ms or us. Set time.unit.")
        count, rest = self._numbers.read(cell)
        if rest:
            raise ValueError
        return f"{round(count * conversion(unit or 'us', 's').factor * SECOND_US):06}"

    def _in_span(self, labels_us: Ticks, fields: Fields) -> Ticks:
        outside = (labels_us < _FIRST_US) | (labels_us >= _END_US)
        if outside.any():
            index = int(outside.argmax())
            year = np.datetime64(int(labels_us[index]), "us").astype("datetime64[Y]")
            fix = "Mend it, or set time.format."
            raise CellError(f"is {_text(fields, index)}, which is in {year}. {fix}", index)
        return labels_us

    def _unreadable(self, fields: Fields, index: int) -> CellError:
        text, form = _text(fields, index), self._settings.format
        if text == "''":
            return CellError("is empty. Give the row its time, or remove it.", index)
        form = "an ISO 8601 or Unix time" if form == "auto" else f"a time in the format {form}"
        return CellError(f"is {text}, which is not {form}. Mend it, or set time.format.", index)


def _text(fields: Fields, index: int) -> str:
    return shown(" ".join(clean(cells[index]) for cells in fields))


def _parse(text: str, form: str) -> datetime:
    if "%" in form:
        return datetime.strptime(text, form)
    text = re.sub(r" ?(?:UTC|GMT)(?=[-+])| (?=[-+]\d\d:?\d\d$)", "", text.upper())
    text = re.sub(" ?(UTC|GMT|Z)$", "Z", text).replace("/", "-")
    if parts := re.match(r"(\d{4})-(\d{3})(?=[T ]|$)", text):  # a day of the year
        day = date(int(parts[1]), 1, 1) + timedelta(int(parts[2]) - 1)
        if day.year != int(parts[1]):
            raise ValueError
        text = day.isoformat() + text[parts.end() :]
    text = re.sub(r"(?<=[-T ])(\d)(?=[-T :]|$)", r"0\1", text)
    # Python takes any letter before the hour, and a fraction of a minute as one of a second.
    if not re.fullmatch(
        r"[-\d]{8,10}(?:[T _]\d\d(?::?\d\d(?::?\d\d(?:[.,]\d+)?)?)?(?:Z|[-+][\d:]+)?)?", text
    ):
        raise ValueError
    return datetime.fromisoformat(text)
