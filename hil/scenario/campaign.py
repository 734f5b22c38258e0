"""The `campaign` section of a scenario."""

from typing import Annotated, Any, Self

from pydantic import Field, model_validator

from hil.files.settings import (
    Epoch,
    Flag,
    NonNegative,
    Pair,
    Positive,
    SettingError,
    Settings,
    Text,
)


def _check_range(pair: Pair, key: str, least: float, most: float = 1e15) -> None:
    if pair[0] >= pair[1]:
        raise SettingError("must be [lowest, highest].", key)
    if pair[0] < least:
        raise SettingError(f"must start at {least:g} or more.", key)
    if pair[1] > most:
        raise SettingError(f"must end at {most:g} or less.", key)


class SkyBand(Settings):
    """Targets that are even over the sky, or over a band of it."""

    sun_angle_deg: Pair = (0.0, 180.0)
    """The least and the most angle from the Sun, at that run's epoch."""

    @model_validator(mode="after")
    def _check(self) -> Self:
        _check_range(self.sun_angle_deg, "sun_angle_deg", 0.0, 180.0)
        return self


class AnyFault(Settings):
    """One more fault in the timeline, with its default settings."""

    at_s: Pair
    """The earliest and the latest start."""
    lasts_s: Pair | None = None
    """The shortest and the longest that it lasts. It never ends if this is left out."""
    kinds: Annotated[list[str], Field(min_length=1)] | None = None
    """Names from `hil list faults`; all if left out."""
    devices: list[str] | None = None
    """Boxes, `computer` and `environment`; all if left out."""
    links: list[str] = Field(default_factory=list)
    """The links that can get the faults of a wire."""

    @model_validator(mode="after")
    def _check(self) -> Self:
        _check_range(self.at_s, "at_s", 0.0)
        if self.lasts_s:
            _check_range(self.lasts_s, "lasts_s", 0.001)
        return self


class Spread(Settings):
    """One way to draw a setting for each run."""

    normal: Positive | None = None
    """A normal distribution with this 1σ, about the scenario's own value. A hunt keeps within
    3σ."""
    normal_percent: Positive | None = None
    """As `normal`, with the 1σ as a percentage of the scenario's own value."""
    uniform: Pair | None = None
    """A uniform distribution, from the first value to the second."""
    choice: Annotated[list[Any], Field(min_length=1)] | None = None
    """One of these values."""
    dates: Annotated[list[Epoch], Field(min_length=2, max_length=2)] | None = None
    """For `epoch`: evenly, from the first moment to the second."""
    sky: SkyBand | None = None
    """For an attitude or a slew's `to`: a target on the sky."""
    attitudes_within_deg: Annotated[Positive, Field(ge=0.01, le=180)] | None = None
    """For an attitude: evenly over all that are within this angle of it. 180 gives any attitude."""
    any_direction: Pair | None = None
    """For a vector, such as a tumble: any direction, and a magnitude from the first to the second.
    The two may be equal."""
    fault: AnyFault | None = None
    """For `timeline`: a fault of any kind, on any box, at any time."""

    @model_validator(mode="after")
    def _check(self) -> Self:
        self.require_one_form(*((name,) for name in type(self).model_fields))
        if self.uniform:
            _check_range(self.uniform, "uniform", -1e15)
        if self.dates and self.dates[0] >= self.dates[1]:
            raise SettingError("must be [first, last].", "dates")
        low, high = self.any_direction or (0.0, 1.0)
        if not (0.0 <= low <= high and high > 0.0):
            raise SettingError("must be [lowest, highest] magnitude.", "any_direction")
        return self


class EachFault(Settings):
    """A case for every fault that each of these can have, with the fault's default settings."""

    at_s: NonNegative
    """When the fault starts."""
    devices: list[str] | None = None
    """Boxes, `computer` and `environment`; all if left out."""
    links: list[str] = Field(default_factory=list)
    """The links that get the faults of a wire."""


class Campaign(Settings):
    runs: Annotated[int, Field(strict=True, ge=1, le=1_000_000)] | None = None
    """The number of runs of each case, unless `--runs` is given. If left out, it is 100, or 1 if
    there are cases."""
    vary: dict[str, Spread] = Field(default_factory=dict)
    """Settings to draw, by their dotted keys. Every run also has a seed of its own."""
    vary_is_inherited: Flag = True
    """False keeps `vary` to this scenario as it is written. One that `extends` it starts with none,
    and so does a command with `--vary`, or with a `--set` of something that it varies."""
    each_fault: EachFault | None = None
    """Makes cases from the list of faults."""
    cases: dict[Text, dict[str, Any]] = Field(default_factory=dict)
    """Further cases by name, each with its own settings by their dotted keys."""
    may_fail: list[Text] = Field(default_factory=list)
    """Cases whose failure is known and accepted. A name may have `*`."""
    peaks: list[str] = Field(default_factory=list)
    """Signals whose largest value is listed for each run."""
    finals: list[str] = Field(default_factory=list)
    """Signals whose last value is listed for each run."""
