"""A mapping file: what the columns of someone's telemetry mean."""

from collections.abc import Iterator
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from hil.files.settings import Name, NonNegative, Positive, SettingError, Settings, Text
from hil.scenario.orbit import check_tle_line
from hil.scenario.requirements import Condition, Requirement, check_ids
from hil.tools.importing.bound import Input, Output
from hil.tools.importing.quantity import Quantity, check_unit
from hil.tools.importing.sections import (
    Attitude,
    Gyro,
    Magnetometer,
    Other,
    Position,
    Sun,
    Velocity,
    Wheel,
)
from hil.tools.importing.time_settings import Time


class LongTable(Settings):
    """A table with one value in each row. The names in it are used as if they were columns."""

    name_column: Text
    """The column that says which axis or parameter a row holds."""
    value_column: Text
    """The column that holds the value."""
    unit_column: Text | None = None
    """The column that holds its unit, if there is one."""

    @property
    def names(self) -> list[str]:
        return [self.name_column, self.value_column, *filter(None, [self.unit_column])]


class Filter(Settings):
    """For `hil replay` and `hil smooth`. The defaults suit a MEMS gyro."""

    angle_walk_deg_sqrt_s: Positive = 0.05
    """Gyro noise, and the jitter of the time stamps times the rate."""
    bias_sigma_deg_s: Positive = 0.2
    """The gyro bias's 1σ at the start."""
    bias_walk_deg_s_sqrt_s: NonNegative = 1e-4
    """The random walk of the gyro bias."""
    field_noise_nt: Positive = 500.0
    """The magnetometer's 1σ noise, with the errors that calibration and the field model leave."""
    sun_noise_deg: Positive = 2.0
    """The noise of the Sun's direction, 1σ on each axis."""
    tracker_noise_arcsec: Positive = 30.0
    """The tracker's 1σ noise across its boresight, which is its Z axis."""
    tracker_roll_noise_arcsec: Positive = 150.0
    """The tracker's 1σ noise about its boresight."""


class Mapping(Settings):
    description: Text = ""
    """Shown in the report."""
    time: Time | None = None
    """The time of every quantity that has none of its own."""
    gyro: Gyro | None = None
    """The body rate."""
    magnetometer: Magnetometer | None = None
    """The magnetic field."""
    sun: Sun | None = None
    """The direction to the Sun, in body axes. Zero means that it is not seen."""
    attitude: Attitude | None = None
    """The spacecraft's own estimate of its attitude."""
    tracker: Attitude | None = None
    """A star tracker's solution. With `mounting`, it is the attitude of the tracker's own axes."""
    position: Position | None = None
    """The position from the Earth's centre."""
    velocity: Velocity | None = None
    """The orbital velocity. It needs `position`."""
    wheels: dict[Name, Wheel] = Field(default_factory=dict)
    """Wheel speeds, by name."""
    other: dict[Name, Other] = Field(default_factory=dict)
    """Further numbers and states, by name."""
    inputs: dict[str, Input] = Field(default_factory=dict)
    """For `hil replay --software`: boxes' readings, by names such as `GYRO-X.rate_deg_s`."""
    outputs: dict[str, Output] = Field(default_factory=dict)
    """What the replay is compared with, by names such as `RW-1.torque_nm` or `flight.attitude`."""
    tle: Annotated[list[str], Field(min_length=2, max_length=2)] | None = None
    """The orbit as a two-line element set, if there is no position."""
    tle_file: str | None = None
    """In place of `tle`: a file of many, from which the nearest in time is used."""
    xtce: str | None = None
    """The XTCE file, if the telemetry is CCSDS packets. Its parameters are the columns."""
    xtce_root: str | None = None
    """The container with which every packet starts, if the XTCE file leaves a doubt."""
    long: LongTable | None = None
    """For a table that has an axis or a parameter to each row."""
    sheet: Text | None = None
    """The sheet of a workbook to read; all that have the columns, if left out."""
    encoding: str = "utf-8"
    """The encoding of a text file that does not mark its own, such as `cp932`."""
    decimal: Literal[".", ","] | None = None
    """The decimal mark, where the numbers themselves leave a doubt."""
    repeated_times: Literal["refuse", "keep_first", "keep_last"] = "refuse"
    """What to do with rows that have the same time and different values."""
    max_gap_s: Positive = 10.0
    """The longest gap across which a quantity is carried to the others' times. In a longer gap it
    is unknown."""
    filter: Filter = Field(default_factory=Filter)
    """The attitude filter's noise figures."""
    events: dict[Name, Condition] = Field(default_factory=dict)
    """As in a scenario."""
    requirements: list[Requirement] = Field(default_factory=list)
    """As in a scenario."""

    def quantities(self) -> Iterator[tuple[str, Quantity]]:
        yield from ((name, value) for name, value in self if isinstance(value, Quantity))
        yield from ((f"wheels.{name}", value) for name, value in self.wheels.items())
        yield from ((f"other.{name}", value) for name, value in self.other.items())
        for side in ("inputs", "outputs"):
            yield from ((f"{side}.{name}", value) for name, value in getattr(self, side).items())

    def time_of(self, quantity: Quantity) -> Time:
        time = quantity.time or self.time
        assert time is not None  # `_check` has seen to it
        return time

    def column_names(self) -> list[str]:
        """All that are asked for, times first."""
        quantities = [quantity for _, quantity in self.quantities()]
        names = [name for each in quantities for name in self.time_of(each).names]
        names += [name for each in quantities for name in (*each.names, *each.test_names)]
        return list(dict.fromkeys(names))

    @model_validator(mode="after")
    def _check(self) -> Self:
        if not any(self.quantities()):
            raise SettingError(
                "maps no column. Add gyro, magnetometer, attitude, position or other."
            )
        if self.time is None and not all(quantity.time for _, quantity in self.quantities()):
            raise SettingError("is missing. Name its column, as in time: {column: t}.", "time")
        for name, other in self.other.items():
            with SettingError.under("other", name):
                [(unit, our_unit)] = other.units(name)
                check_unit(unit or our_unit, our_unit)
        for section, bound in self.quantities():
            if isinstance(bound, Input):
                with SettingError.under(*section.split(".", 1)):
                    bound.check(section)
        for key in self.given("attitude", "tracker"):
            is_orbital = getattr(self, key).reference in ("lvlh", "rtn")
            if is_orbital and not self.given("velocity", "tle", "tle_file"):
                problem = "needs the orbit. Add position and velocity, or a TLE."
                raise SettingError(problem, key, "reference")
        if self.velocity and not self.position:
            raise SettingError("is missing. The velocity needs it.", "position")
        if len(orbits := self.given("position", "tle", "tle_file")) > 1:
            raise SettingError(f"and {orbits[0]} both give the orbit. Remove one.", orbits[1])
        for index, line in enumerate(self.tle or ()):
            check_tle_line(line.strip(), index)
        try:
            "".encode(self.encoding)
        except (LookupError, ValueError):
            raise SettingError("is not an encoding. Try cp1252 or cp932.", "encoding") from None
        check_ids(self.requirements)
        return self
