"""How a mapping says when each row was measured."""

from datetime import UTC, datetime
from typing import Annotated, Any, Literal, NamedTuple, Self

from pydantic import BeforeValidator, Field, model_validator

from hil.errors import suggest
from hil.files.settings import Number, SettingError, Settings, Text
from hil.files.units import UnitError, conversion

Scale = Literal["utc", "tai", "gps", "tt"]


class Count(NamedTuple):
    """A way to count time: from when, on which scale, and each field's usual unit."""

    origin: datetime
    scale: Scale
    units: tuple[str, ...]


COUNTS = {
    "unix": Count(datetime(1970, 1, 1), "utc", ("s",)),
    "cds": Count(datetime(1958, 1, 1), "utc", ("day", "ms", "us")),
    "cuc": Count(datetime(1958, 1, 1), "tai", ("s",)),
    "gps": Count(datetime(1980, 1, 6), "gps", ("s",)),
    "gps_week": Count(datetime(1980, 1, 6), "gps", ("week", "s")),
    "j2000": Count(datetime(2000, 1, 1, 12), "tt", ("s",)),
    "mjd": Count(datetime(1858, 11, 17), "utc", ("day",)),
}
_FORMATS = ("auto", "iso", "elapsed", *COUNTS)


def _origin(given: Any) -> datetime:
    """Unlike a scenario's epoch, it may be long before the span of the models."""
    try:
        moment = datetime.fromisoformat(str(given).strip().upper().removesuffix("UTC").strip())
        return moment.replace(tzinfo=moment.tzinfo or UTC).astimezone(UTC)
    except (ValueError, OverflowError):
        raise SettingError(f"is not a date: {given}. Write it as 2005-03-20T12:00:00Z.") from None


class Time(Settings):
    column: Text | None = None
    """The column that holds the time."""
    columns: Annotated[list[Text], Field(min_length=2)] | None = None
    """In place of `column`: several. Parts of a date are joined with spaces, and counts are added
    up."""
    format: str = "auto"
    """`auto` takes `iso` or `unix`. The other counts are `elapsed` (from `start`), `gps`,
    `gps_week` (week and second), `j2000`, `mjd`, `cds` (days, ms and µs from 1958) and `cuc`
    (seconds from 1958). Anything with a `%` is a pattern for Python's `strptime`."""
    start: Annotated[datetime, BeforeValidator(_origin)] | None = None
    """The origin of `elapsed`, as a date on the time's own scale."""
    unit: str | None = None
    """The unit of a count, such as `ms` or `1/32 s`, or of a `%f` that has a column to itself.
    If left out, it is the file's or else the format's. Unix time's follows from its size."""
    units: list[str] | None = None
    """In place of `unit`: a unit for each of `columns`."""
    scale: Scale | None = None
    """The time scale. If left out, it is `gps` for GPS counts, `tt` for `j2000`, `tai` for `cuc`,
    and otherwise `utc`. A count on `utc` leaves out the leap seconds, as Unix time does."""
    utc_offset_h: Annotated[float, Field(strict=True, ge=-14, le=14)] = 0.0
    """The zone of dates that state none."""
    delay_s: Annotated[Number, Field(ge=-1e6, le=1e6)] = 0.0
    """How long after the measurement its stamp was made."""

    @property
    def names(self) -> list[str]:
        return self.columns or [self.column or ""]

    @property
    def own_scale(self) -> Scale:
        return self.scale or self.count.scale

    @property
    def count(self) -> Count:
        if self.start:
            return Count(self.start.replace(tzinfo=None), "utc", ("s",))
        return COUNTS.get(self.format, COUNTS["unix"])

    @model_validator(mode="after")
    def _check(self) -> Self:
        self.require_one_form(("column",), ("columns",))
        if self.format not in _FORMATS and "%" not in self.format:
            raise SettingError(
                f"cannot be {self.format}. {suggest(self.format, _FORMATS)}", "format"
            )
        if (self.format == "elapsed") != (self.start is not None):
            raise SettingError("goes with format: elapsed. Give both, or neither.", "start")
        if self.format in ("cds", "gps_week") and not self.columns:
            raise SettingError(f"is missing. {self.format} has at least two fields.", "columns")
        if self.units is not None and (self.unit or len(self.units) != len(self.names)):
            raise SettingError("must have one unit for each column, and replaces unit.", "units")
        if self.unit and self.columns and "%f" not in self.format:
            raise SettingError("is for one column. Give units, with one for each.", "unit")
        for unit in self.units or filter(None, [self.unit]):
            try:
                conversion(unit, "s")
            except UnitError as error:
                key = "units" if self.units else "unit"
                raise SettingError(f"is wrong: {error}. Try s, ms or 1/32 s.", key) from None
        return self
