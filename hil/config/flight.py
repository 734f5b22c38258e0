"""The `flight` section of a spacecraft: its modes, and the tuning of its software."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from hil.config.family import Family
from hil.config.laws.registry import LawSettings
from hil.config.rules import RuleSettings
from hil.config.settings import (
    Flag,
    Name,
    NonNegative,
    Pair,
    PluginSettings,
    Positive,
    SettingError,
    Settings,
)
from hil.errors import suggest
from icd.ccsds import UNITS

_COMMAND_EVENTS = ("slew", "abort_slew", "approach", "point_at", "hold")


class Estimator(Settings):
    """The filter takes its noise figures from the data sheets of the gyros and trackers."""

    gyros: list[str] | None = None
    """Those in use at the start; the first three if left out."""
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
    """That of the photocells' Sun, which the Earth's light bends."""
    plugin: Annotated[PluginSettings, Family("name", [], plugin_kind="estimator")] | None = None
    """An [estimator of your own](../extending.md), in the filter's place."""


class Momentum(Settings):
    bias_nms: NonNegative = 0.0
    """The total momentum to hold, toward the Sun."""
    dipole_per_error: Positive = 150.0
    """The dipole (A m²) that costs as much as 1 N m s of error. More is tighter."""
    horizon_s: Annotated[float, Field(strict=True, ge=120, le=20000)] = 1800.0
    """How far ahead the field and the gravity gradient are predicted."""
    predicts: Flag = True
    """False is plain feedback on the measured field, as on ASCA."""
    cycle_s: Annotated[int, Field(strict=True, ge=4, le=600)] = 32
    """Of on-off rods. They rest for its first 2 s, while the field is read."""
    wheel_range_rpm: Pair | None = None
    """The momentum's target gives way, if need be, to keep each wheel between these speeds."""

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.wheel_range_rpm and self.wheel_range_rpm[0] >= self.wheel_range_rpm[1]:
            raise SettingError("must be [lowest, highest].", "wheel_range_rpm")
        return self


class Transition(Settings):
    from_modes: list[str] = Field(alias="from")
    """The modes in which the row applies."""
    event: str
    """A law's signal; `slew`, `abort_slew`, `approach` or `point_at`; or the response `hold`."""
    to: str
    """The next mode."""


class Flight(Settings):
    modes: Annotated[dict[Name, LawSettings], Field(min_length=1, max_length=255)]
    """Each mode's law. The computer wakes in the first."""
    transitions: list[Transition] = Field(default_factory=list)
    """How one mode leads to another. A command with no row for the present mode is refused."""
    sun_limit_deg: Annotated[float, Field(strict=True, gt=0, le=180)] = 180.0
    """The largest angle from +Y to the Sun that a slew may pass through."""
    estimator: Estimator = Field(default_factory=Estimator)
    """Attitude determination."""
    momentum: Momentum = Field(default_factory=Momentum)
    """Magnetic momentum management."""
    fault_rules: Annotated[dict[Name, RuleSettings], Field(max_length=254)] = Field(
        default_factory=dict
    )
    """What is watched, by name, and what is done about it."""
    safe_mode: str | None = None
    """Where the response and the command `safe_hold` lead."""
    recovery_mode: str | None = None
    """Where the command `recover` leads."""
    standby_computer: Flag = False
    """Whether there is a second processor, for the response `switch_computer`."""

    @model_validator(mode="after")
    def _check_transitions(self) -> Self:
        for key in self.given("safe_mode", "recovery_mode"):
            self.require_mode(getattr(self, key), key)
        if "none" in self.fault_rules:
            raise SettingError("is a reserved name. Choose another.", "fault_rules", "none")
        if len(self.plugged()) > UNITS:
            raise SettingError(f"has more than {UNITS} plug-ins. Remove some.", "modes")
        seen = set()
        for index, row in enumerate(self.transitions):
            self.require_mode(row.to, "transitions", index, "to")
            for mode in row.from_modes:
                self.require_mode(mode, "transitions", index, "from")
                events = (*self.modes[mode].events, *_COMMAND_EVENTS)
                if row.event not in events:
                    problem = (
                        f"never happens in {mode}. {suggest(row.event, events, 'events there')}"
                    )
                    raise SettingError(problem, "transitions", index, "event")
                if (mode, row.event) in seen:
                    problem = f"repeats {row.event} in {mode}. Keep one row for it."
                    raise SettingError(problem, "transitions", index)
                seen.add((mode, row.event))
        return self

    def require_mode(self, name: str, *at: str | int) -> None:
        if name not in self.modes:
            raise SettingError(f"names no mode: {name}. {suggest(name, self.modes, 'modes')}", *at)

    def plugged(self) -> list[tuple[str, Settings]]:
        """Each plug-in's mode, or "" for the estimator's, and its settings."""
        parts: list[tuple[str, Settings | None]] = [
            *self.modes.items(),
            ("", self.estimator.plugin),
        ]
        return [(name, part) for name, part in parts if part and hasattr(part, "plugin_class")]

    def mode_number(self, name: str) -> int:
        return list(self.modes).index(name)
