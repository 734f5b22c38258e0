"""A mapping file: what the columns of someone's telemetry mean."""

from collections.abc import Iterator
from typing import Annotated, ClassVar, Literal, Self

from pydantic import Field, model_validator

from hil.errors import suggest
from hil.files.settings import (
    Epoch,
    Matrix,
    Name,
    NonNegative,
    Positive,
    SettingError,
    Settings,
    Text,
    Vector,
)
from hil.scenario.orbit import check_tle_line
from hil.scenario.requirements import Condition, Requirement, check_ids
from hil.tools.importing.units import FIELD_NT, LENGTH_M, RATE_DEG_S, SPEED_M_S, factor_in

Three = Annotated[list[Text], Field(min_length=3, max_length=3)]
Axis = Literal["x", "y", "z", "-x", "-y", "-z"]
_TIME_FORMATS = ("auto", "iso", "unix", "elapsed", "cds")


class Time(Settings):
    column: Text | None = None
    """The one that holds the time."""
    columns: Annotated[list[Text], Field(min_length=2, max_length=3)] | None = None
    """Or a date's and a time's; or, for `cds`, days, milliseconds and perhaps microseconds."""
    format: str = "auto"
    """`auto` takes `iso`, and `unix` seconds or milliseconds. `elapsed` is seconds from `start`.
    `cds` counts from 1958. Anything with a `%` is a pattern for Python's `strptime`."""
    start: Epoch | None = None
    """For `elapsed`."""
    utc_offset_h: Annotated[float, Field(strict=True, ge=-14, le=14)] = 0.0
    """Of dates that have no zone."""

    @property
    def names(self) -> list[str]:
        return self.columns or [self.column or ""]

    @model_validator(mode="after")
    def _check(self) -> Self:
        self.require_one_form(("column",), ("columns",))
        if self.format not in _TIME_FORMATS and "%" not in self.format:
            raise SettingError(
                f"cannot be {self.format}. {suggest(self.format, _TIME_FORMATS)}", "format"
            )
        if (self.format == "elapsed") != (self.start is not None):
            raise SettingError("goes with format: elapsed. Give both, or neither.", "start")
        if self.format == "cds" and not self.columns:
            raise SettingError("is missing. cds needs days and milliseconds.", "columns")
        return self


class Quantity(Settings):
    units: ClassVar[dict[str, float]] = {}

    time: Time | None = None
    """If it has a time of its own."""
    file: str = "*"
    """A pattern for the files' names, if other sensors' files have the same column names."""

    @property
    def names(self) -> list[str]:
        raise NotImplementedError

    @property
    def unit_text(self) -> str:
        return ""


class Other(Quantity):
    """Any other number. Its signal is `flight.NAME`, and a unit at the end of NAME is its unit."""

    column: Text
    """The one that holds it."""

    @property
    def names(self) -> list[str]:
        return [self.column]


class Direction(Quantity):
    columns: Three
    """Of its three components."""
    axes: Annotated[tuple[Axis, ...], Field(min_length=3, max_length=3)] = ("x", "y", "z")
    """Which of those, and with what sign, gives X, Y and Z."""

    @property
    def names(self) -> list[str]:
        return self.columns

    @model_validator(mode="after")
    def _check_axes(self) -> Self:
        if {axis[-1] for axis in self.axes} != set("xyz"):
            raise SettingError("must use each of x, y and z once.", "axes")
        return self


class _Measured(Direction):
    unit: str

    @property
    def unit_text(self) -> str:
        return self.unit

    @model_validator(mode="after")
    def _check_unit(self) -> Self:
        if factor_in(self.units, self.unit) is None:
            raise SettingError(
                f"cannot be {self.unit}. {suggest(self.unit, self.units, 'units')}", "unit"
            )
        return self


class Gyro(_Measured):
    units = RATE_DEG_S

    unit: str
    """`deg/s`, `rad/s`, `deg/h` or `rpm`."""


class Calibration(Settings):
    """The field is `matrix` × (reading − `bias_nt`), in body axes. `hil calibrate` finds both."""

    bias_nt: Vector = (0.0, 0.0, 0.0)
    """The reading in no field."""
    matrix: Matrix = ((1.0, 0.0, 0.0), (0.0, 1.0, 0.0), (0.0, 0.0, 1.0))
    """Scale and skew."""


class Magnetometer(_Measured):
    units = FIELD_NT

    unit: str
    """`nT`, `uT`, `T`, `mG` or `G`."""
    calibration: Calibration = Field(default_factory=Calibration)
    """From the reading to the field."""


class Position(_Measured):
    units = LENGTH_M

    unit: str
    """`m` or `km`."""
    frame: Literal["j2000", "earth_fixed"]
    """Of the velocity too."""


class Velocity(_Measured):
    units = SPEED_M_S

    unit: str
    """`m/s` or `km/s`."""


class Attitude(Quantity):
    columns: Annotated[list[Text], Field(min_length=4, max_length=4)]
    """Of a quaternion."""
    order: Literal["xyzw", "wxyz"]
    """Where its scalar is."""
    direction: Literal["body_to_j2000", "j2000_to_body"] = "body_to_j2000"
    """What it does to a vector, as SciPy would apply it."""

    @property
    def names(self) -> list[str]:
        return self.columns


class Filter(Settings):
    """For `hil replay` and `hil smooth`. The defaults suit a MEMS gyro."""

    angle_walk_deg_sqrt_s: Positive = 0.05
    """Gyro noise, and the jitter of the time stamps times the rate."""
    bias_sigma_deg_s: Positive = 0.2
    """The gyro bias's 1σ at the start."""
    bias_walk_deg_s_sqrt_s: NonNegative = 1e-4
    """How quickly it wanders."""
    field_noise_nt: Positive = 500.0
    """1σ, with what calibration and the field model leave."""
    sun_noise_deg: Positive = 2.0
    """1σ on each axis."""


class Mapping(Settings):
    description: Text = ""
    """Shown in the report."""
    time: Time
    """Of every quantity that has none of its own."""
    gyro: Gyro | None = None
    """The body rate."""
    magnetometer: Magnetometer | None = None
    """The magnetic field."""
    sun: Direction | None = None
    """The direction to the Sun, in body axes. Zero means that it is not seen."""
    attitude: Attitude | None = None
    """The spacecraft's own estimate."""
    position: Position | None = None
    """From the Earth's centre."""
    velocity: Velocity | None = None
    """It needs `position`."""
    other: dict[Name, Other] = Field(default_factory=dict)
    """Further numbers, by name."""
    tle: Annotated[list[str], Field(min_length=2, max_length=2)] | None = None
    """The orbit, if there is no position."""
    tle_file: str | None = None
    """Or a file of many, from which the nearest in time is used."""
    xtce: str | None = None
    """The XTCE file, if the telemetry is CCSDS packets. Its parameters are the columns."""
    sheet: Text | None = None
    """Of a workbook; all that have the columns, if left out."""
    encoding: str = "utf-8"
    """Of a text file that does not mark its own, such as `cp932`."""
    decimal: Literal[".", ","] | None = None
    """The decimal mark, where the numbers themselves leave a doubt."""
    repeated_times: Literal["refuse", "keep_first", "keep_last"] = "refuse"
    """For rows that have one time and different values."""
    max_gap_s: Positive = 10.0
    """A quantity is interpolated to the others' times across this much, and unknown in more."""
    filter: Filter = Field(default_factory=Filter)
    """The attitude filter's noise figures."""
    events: dict[Name, Condition] = Field(default_factory=dict)
    """As in a scenario."""
    requirements: list[Requirement] = Field(default_factory=list)
    """As in a scenario."""

    def quantities(self) -> Iterator[tuple[str, Quantity]]:
        yield from ((name, value) for name, value in self if isinstance(value, Quantity))
        yield from ((f"other.{name}", value) for name, value in self.other.items())

    @model_validator(mode="after")
    def _check(self) -> Self:
        if not any(self.quantities()):
            raise SettingError(
                "maps no column. Add gyro, magnetometer, attitude, position or other."
            )
        if self.velocity and not self.position:
            raise SettingError("is missing. The velocity needs it.", "position")
        if len(orbits := self.given("position", "tle", "tle_file")) > 1:
            raise SettingError(f"and {orbits[0]} both give the orbit. Remove one.", orbits[1])
        for index, line in enumerate(self.tle or ()):
            check_tle_line(line.strip(), index)
        try:
            "".encode(self.encoding)
        except LookupError:
            raise SettingError("is not an encoding. Try cp1252 or cp932.", "encoding") from None
        check_ids(self.requirements)
        return self
