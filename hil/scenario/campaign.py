"""The `campaign` section of a scenario."""

from typing import Annotated, Any, Self

from pydantic import Field, model_validator

from hil.files.settings import NonNegative, Pair, Positive, SettingError, Settings, Text


class Spread(Settings):
    """One way to draw a setting for each run."""

    normal: Positive | None = None
    """The 1σ about the scenario's own value."""
    normal_percent: Positive | None = None
    """The same, as a percentage of that value."""
    uniform: Pair | None = None
    """Evenly, from the first to the second."""
    choice: Annotated[list[Any], Field(min_length=1)] | None = None
    """One of these values."""

    @model_validator(mode="after")
    def _check(self) -> Self:
        self.require_one_form(("normal",), ("normal_percent",), ("uniform",), ("choice",))
        if self.uniform and self.uniform[0] >= self.uniform[1]:
            raise SettingError("must be [lowest, highest].", "uniform")
        return self


class EachFault(Settings):
    """A case for every fault that each of these can have, with the fault's default settings."""

    at_s: NonNegative
    """When the fault starts."""
    devices: list[str] | None = None
    """Boxes, `computer` and `environment`; all if left out."""
    links: list[str] = Field(default_factory=list)
    """Those that get the faults of a wire."""


class Campaign(Settings):
    runs: Annotated[int, Field(strict=True, ge=1, le=1_000_000)] | None = None
    """Of each case, unless `--runs` is given: 100, or 1 if there are cases."""
    vary: dict[str, Spread] = Field(default_factory=dict)
    """Settings to draw, by their dotted keys. Every run also has a seed of its own."""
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
