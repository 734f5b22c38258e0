"""The tuning of the attitude filter and of momentum management."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from hil.files.family import Family
from hil.files.plugin_settings import Socket
from hil.files.settings import (
    Direction,
    Flag,
    NonNegative,
    Number,
    Pair,
    PluginSettings,
    Positive,
    SettingError,
    Settings,
    added,
)


class Estimator(Settings):
    """The filter takes its noise figures from the data sheets of the gyros and trackers."""

    gyros: list[str] | None = None
    """The gyros in use at the start; the first three if left out."""
    attitude_sigma_deg: Positive = 0.1
    """The attitude's 1σ error at the start and after a reset."""
    slew_sigma_deg: Positive = 0.02
    """The attitude's 1σ error after a slew."""
    bias_sigma_deg_h: Positive | None = None
    """The gyro biases' 1σ error at the start and after a reset; the gyros' own if left out."""
    residual_limit_arcsec: Positive = 36.0
    """A frame with a residual over this and 5σ is left out. Three in a row reset the filter."""
    starts_itself: Flag = False
    """With no attitude, it takes an attitude tracker's, or finds one from Sun and field."""
    field_sigma_deg: Annotated[Positive, Field(le=30)] | None = None
    """The accuracy of the measured field's direction. The filter does not use it if left out."""
    coarse_sun_sigma_deg: Annotated[Positive, Field(le=30)] = 10.0
    """The accuracy of the Sun's direction from the photocells, which the Earth's albedo bends."""
    plugin: (
        Annotated[PluginSettings, Family("name", [], plugins=Socket("estimator", PluginSettings))]
        | None
    ) = None
    """An [estimator of your own](../extending.md), in the filter's place."""
    filter: Literal["gyros", "dynamics"] | None = added(None)
    """What carries the attitude between measurements. If left out, it is
    [`dynamics`](../small-satellites.md#attitude-with-no-gyro) for a spacecraft that points
    without three gyros or without three wheels."""
    torque_sigma_nm: Positive | None = added(None)
    """For `dynamics`: the size of the torques of air and light. It goes with the inertia if left
    out."""
    dipole_sigma_am2: Positive | None = added(None)
    """For `dynamics`: 1σ of the residual dipole on each axis; 0.002 for each kg if left out."""


class KeepOutCone(Settings):
    """A cone about the Sun.

    Laws that follow the Sun, the nadir or a site go around it, unless the Sun is 10° or more behind
    the Earth's limb. A `slew` through it is rejected.
    """

    axis: Direction
    """The body axis that must stay away from the Sun."""
    sun_deg: Annotated[Positive, Field(le=120)]
    """The cone's half angle. The software keeps 3° more."""


class Momentum(Settings):
    bias_nms: NonNegative = 0.0
    """The total momentum to hold, toward the Sun."""
    dipole_per_error: Positive = 150.0
    """The dipole (A m²) that costs as much as 1 N m s of error. More is tighter."""
    horizon_s: Annotated[float, Field(strict=True, ge=120, le=20000)] = 1800.0
    """How far ahead the field and the gravity gradient are predicted."""
    predicts: Flag = True
    """Whether unloading looks ahead. False is plain feedback on the measured field, as on ASCA."""
    cycle_s: Annotated[int, Field(strict=True, ge=4, le=600)] = 32
    """The switching period of on-off rods. They rest for its first 2 s, while the field is read."""
    wheel_range_rpm: Pair | None = None
    """The momentum's target gives way, if need be, to keep each wheel between these speeds."""
    null_bias_rpm: dict[str, Number] = added({})
    """Speeds of four or more wheels, by name. The part of them that stores no momentum is held,
    so that no wheel crosses zero. If left out, the laws that follow the Sun, the nadir or a site
    hold the bias that the wheels have as they take them up."""
    thrusters_above_nms: Positive | None = added(None)
    """The thrusters unload the wheels whenever the momentum is this far from its target."""
    thrusters: list[str] | None = added(None)
    """The thrusters that may unload the wheels; all of them if left out."""

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.wheel_range_rpm and self.wheel_range_rpm[0] >= self.wheel_range_rpm[1]:
            raise SettingError("must be [lowest, highest].", "wheel_range_rpm")
        return self
