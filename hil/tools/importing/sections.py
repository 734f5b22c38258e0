"""The kinds of quantity that a mapping can name."""

from typing import Annotated, ClassVar, Literal, Self

import numpy as np
from pydantic import Field, model_validator

from hil.files import settings
from hil.files.settings import (
    Matrix,
    NonNegative,
    Percent,
    Positive,
    SettingError,
    Settings,
    Text,
    Vector,
)
from hil.files.units import converts, is_unit, unit_ending
from hil.tools.importing.quantity import Quantity, States, check_unit

Axis = Literal["x", "y", "z", "-x", "-y", "-z"]
_IDENTITY = ((1.0, 0.0, 0.0), (0.0, 1.0, 0.0), (0.0, 0.0, 1.0))


class _Single(Quantity):
    column: Text
    """The column that holds the quantity."""

    @property
    def names(self) -> list[str]:
        return [self.column]


class Other(_Single):
    """Any other number or state. Its signal is `flight.NAME`. If NAME ends in a unit, as
    `wheel_rpm` does, the values are converted to it."""

    unit: str | None = None
    """The column's unit, if the file does not state it."""
    states: States | None = None
    """The words that it can hold: a list, whose codes count from 0, or a word for each code."""

    def units(self, name: str) -> list[tuple[str, str]]:
        ending = "" if self.states else unit_ending(name)
        # The last letter of `wheel_a` is no ampere, if the mapping says rpm.
        if self.unit and name[-2:-1] == "_" and not converts(self.unit, ending):
            ending = ""
        return [(self.unit or "", ending or self.unit or "")]

    @property
    def state_names(self) -> dict[int, str]:
        return self.states or {}

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.states and (used := self.given("unit", "scale", "offset")):
            raise SettingError("cannot go with states. Remove one.", used[0])
        if len(set(self.state_names.values())) < len(self.state_names):
            raise SettingError("has a word twice. Give each state its own.", "states")
        if self.unit and not is_unit(self.unit):
            raise SettingError("is not a known unit. Mend it, or leave it out.", "unit")
        return self


class Wheel(_Single):
    """A wheel's speed against the body. `hil calibrate --inertia` needs its axis and inertia."""

    unit: str
    """The speed's unit, such as `rpm` or `rad/s`."""
    axis: settings.Direction | None = None
    """The axis about which a positive speed turns, in body axes."""
    inertia_kg_m2: Positive | None = None
    """The rotor's inertia."""
    inertia_sigma_percent: Percent = 1.0
    """The 1σ uncertainty of the rotor's inertia. A fitted inertia can be no better."""
    alignment_sigma_deg: NonNegative = 0.3
    """The 1σ uncertainty of the axis's direction."""

    def units(self, name: str) -> list[tuple[str, str]]:
        return [(self.unit, "rpm")]

    @model_validator(mode="after")
    def _check(self) -> Self:
        check_unit(self.unit, "rpm")
        return self


class _Several(Quantity):
    columns: list[Text]
    mounting: Matrix | None = None
    """The matrix that turns a vector in the sensor's axes into body axes."""

    @property
    def names(self) -> list[str]:
        return self.columns

    @model_validator(mode="after")
    def _check_mounting(self) -> Self:
        if self.mounting and abs(np.linalg.det(self.mounting)) < 1e-6:
            raise SettingError("has rows that lie in one plane. Check its numbers.", "mounting")
        return self


class Direction(_Several):
    columns: Annotated[list[Text], Field(min_length=3, max_length=3)]
    """The columns of its three components."""
    axes: Annotated[tuple[Axis, ...], Field(min_length=3, max_length=3)] = ("x", "y", "z")
    """Which column, and with what sign, gives each of X, Y and Z. It acts before `mounting`."""

    @model_validator(mode="after")
    def _check_axes(self) -> Self:
        if {axis[-1] for axis in self.axes} != set("xyz"):
            raise SettingError("must use each of x, y and z once.", "axes")
        return self


class Sun(Direction):
    columns: Annotated[list[Text], Field(min_length=3, max_length=32)]
    """The columns of a vector's three components, or of photocells."""
    normals: list[settings.Direction] | None = None
    """For photocells: the direction in which each faces. Use `scale` to make them equal."""
    dark_below: NonNegative | None = None
    """For photocells: a reading up to this is the Earth's light or noise, and not the Sun."""

    @model_validator(mode="after")
    def _check(self) -> Self:
        if len(self.columns) != (3 if self.normals is None else len(self.normals)):
            raise SettingError("must be three, or else one for each of normals.", "columns")
        if (self.normals is None) != (self.dark_below is None):
            raise SettingError("goes with normals. Give both, or neither.", "dark_below")
        return self


class _Measured(Direction):
    ours: ClassVar[str]

    unit: str

    @property
    def our_unit(self) -> str:
        return self.ours

    def units(self, name: str) -> list[tuple[str, str]]:
        return [(self.unit, self.our_unit)] * 3

    @model_validator(mode="after")
    def _check_unit(self) -> Self:
        check_unit(self.unit, self.our_unit)
        return self


class GyroCalibration(Settings):
    """The rate is `matrix` × (reading − `bias_deg_s`). `hil calibrate --gyro` finds both."""

    bias_deg_s: Vector = (0.0, 0.0, 0.0)
    """The reading at rest, in body axes."""
    matrix: Matrix = _IDENTITY
    """The correction for scale and alignment."""


class Gyro(_Measured):
    unit: str
    """The readings' unit, such as `deg/s`, `rad/s` or `deg/h`; or `deg` or `arcsec`, for angles."""
    reads: Literal["rate", "angle", "increment"] = "rate"
    """An `angle` adds up from row to row. An `increment` is the turn since the row before."""
    wraps_at: Positive | None = None
    """The span after which an angle starts again, as the file counts it: 360 or 65536, say."""
    calibration: GyroCalibration | None = None
    """The correction from the reading to the rate."""

    @property
    def our_unit(self) -> str:
        return "deg/s" if self.reads == "rate" else "deg"

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.wraps_at and self.reads != "angle":
            raise SettingError("goes with reads: angle. Add that, or remove it.", "wraps_at")
        return self


class Calibration(Settings):
    """The field is `matrix` × (reading − `bias_nt`), in body axes. `hil calibrate` finds both."""

    bias_nt: Vector = (0.0, 0.0, 0.0)
    """The reading in no field."""
    matrix: Matrix = _IDENTITY
    """The correction for scale and skew."""


class Magnetometer(_Measured):
    ours = "nT"

    unit: str
    """The field's unit, such as `nT`, `uT`, `T`, `mG` or `G`."""
    calibration: Calibration = Field(default_factory=Calibration)
    """The correction from the reading to the field."""


class Position(_Measured):
    ours = "m"

    unit: str
    """The position's unit, such as `m` or `km`."""
    frame: Literal["j2000", "earth_fixed", "geodetic"]
    """The frame of the position and of the velocity. With `geodetic` the columns are latitude,
    longitude and height on WGS 84, and a velocity is Earth-fixed."""
    angle_unit: str = "deg"
    """The unit of latitude and longitude."""

    def units(self, name: str) -> list[tuple[str, str]]:
        angles = [(self.angle_unit, "deg")] * 2 * (self.frame == "geodetic")
        return [*angles, *super().units(name)][:3]

    @model_validator(mode="after")
    def _check(self) -> Self:
        check_unit(self.angle_unit, "deg", "angle_unit")
        return self


class Velocity(_Measured):
    ours = "m/s"

    unit: str
    """The velocity's unit, such as `m/s` or `km/s`."""


class Attitude(_Several):
    columns: Annotated[list[Text], Field(min_length=3, max_length=4)]
    """The columns of a quaternion, or of three Euler angles in the order of their turns."""
    order: Literal["xyzw", "wxyz"] | None = None
    """Where a quaternion's scalar is."""
    euler: str | None = None
    """For Euler angles: the axes of the turns from the reference to the body. `zyx` is yaw, pitch,
    then roll."""
    unit: str | None = None
    """The unit of Euler angles."""
    reference: Literal["j2000", "earth_fixed", "lvlh", "rtn"] = "j2000"
    """The frame that the attitude is measured against. `lvlh` has Z to the Earth's centre and Y
    against the orbit's normal. `rtn` has X away from the Earth and Z along the normal. Both need a
    velocity."""
    direction: Literal[
        "body_to_j2000", "j2000_to_body", "body_to_reference", "reference_to_body"
    ] = "body_to_j2000"
    """Which way the rotation turns a vector, as SciPy would apply it. `j2000` here stands for any
    reference."""

    def units(self, name: str) -> list[tuple[str, str]]:
        return [(self.unit, "deg") if self.unit else ("", "")] * len(self.columns)

    @model_validator(mode="after")
    def _check(self) -> Self:
        if len(self.columns) == 4 and self.order is None:
            raise SettingError("is missing. Give xyzw or wxyz.", "order")
        self.require_one_form(("order",), ("euler", "unit"))
        if self.order and len(self.columns) != 4:
            raise SettingError("must be four for a quaternion.", "columns")
        if self.euler is not None:
            turns = self.euler.lower()
            if len(turns) != 3 or set(turns) - set("xyz") or turns[1] in turns[::2]:
                raise SettingError("must be three axes, such as zyx or zxz.", "euler")
            check_unit(self.unit or "", "deg")
        if self.mounting:
            matrix = np.array(self.mounting)
            if abs(matrix @ matrix.T - np.eye(3)).max() > 0.01 or np.linalg.det(matrix) < 0.0:
                raise SettingError("is not a rotation. Check its numbers and signs.", "mounting")
        return self
