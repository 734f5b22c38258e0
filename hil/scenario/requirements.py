"""A scenario's `requirements`, and the `events` from which their windows can count."""

from collections.abc import Iterable
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from hil.errors import suggest
from hil.files.settings import NonNegative, Number, SettingError, Settings, Text
from hil.scenario.signals import SignalTable

Measure = Literal["three_sigma", "peak", "mean", "rms"]


def _label_or_number(given: Any) -> Any:
    if not isinstance(given, str | int | float) or given != given:
        raise SettingError("must be one number or one label.")
    return given if isinstance(given, str) else float(given)


class Condition(Settings):
    signal: str
    """One signal. A vector needs its component, as in `truth.rate_deg_s.x`."""
    after: str | None = None
    """The event from which `from_s` and `to_s` count, instead of the start."""
    before: str | None = None
    """An event at which the window ends, if it happens."""
    from_s: NonNegative = 0.0
    """The window's start."""
    to_s: NonNegative | None = None
    """The window's end, included. The end of the run if left out."""
    max: Number | None = None
    """The upper limit, included."""
    min: Number | None = None
    """The lower limit, included."""
    equals: Annotated[str | float, BeforeValidator(_label_or_number)] | None = None
    """The one allowed value: a label, such as a mode, or a number."""

    @model_validator(mode="after")
    def _check_limits(self) -> Self:
        if bool(self.given("max", "min")) == (self.equals is not None):
            raise SettingError("needs one kind of limit: max, min or both; or else equals.")
        if self.max is not None and self.min is not None and self.min > self.max:
            raise SettingError("is above max. Swap the two.", "min")
        if self.to_s is not None and self.to_s < self.from_s:
            raise SettingError("is before from_s. Swap the two.", "to_s")
        return self

    def check(self, signals: SignalTable, events: list[str]) -> None:
        """Raises SettingError unless it can be judged with these signals and earlier events."""
        for key in self.given("after", "before"):
            if (name := getattr(self, key)) not in events:
                fix = suggest(name, events, "events defined before it")
                raise SettingError(f"names no event: {name}. {fix}", key)
        if self.signal not in signals:
            raise SettingError(
                f"names no signal: {self.signal}. {signals.fix(self.signal)}", "signal"
            )
        labels = signals[self.signal].labels
        if labels and self.equals not in labels:
            fix = suggest(str(self.equals), labels, "values")
            if self.equals is None:
                raise SettingError(f"has labels, not numbers, so use equals. {fix}", "signal")
            raise SettingError(f"cannot be {self.equals}. {fix}", "equals")
        if not labels and isinstance(self.equals, str):
            raise SettingError(f"must be a number, as {self.signal} is.", "equals")


class Requirement(Condition):
    """It fails if its window holds no sample, or a NaN."""

    id: Annotated[Text, Field(min_length=1)]
    """Its name in the verdicts."""
    description: Text = ""
    """Shown in the report."""
    measure: Measure | None = None
    """Judges one figure for the window: `three_sigma` is |mean| + 3σ and `peak` the largest
    magnitude. Without it, every sample counts."""
    change_over_s: Annotated[int, Field(strict=True, ge=1, le=86400)] | None = None
    """Judges the signal's change over this many seconds, as a stability requirement does."""
    within_s: NonNegative | None = None
    """The limit need only be met once, this soon after the window's start."""

    @model_validator(mode="after")
    def _check_measure(self) -> Self:
        if self.within_s is not None and (used := self.given("measure", "change_over_s", "to_s")):
            raise SettingError("cannot go with within_s. Remove one.", used[0])
        if self.equals is not None and (used := self.given("measure", "change_over_s")):
            raise SettingError("cannot go with equals. Use max or min.", used[0])
        return self


def check_ids(requirements: list[Requirement]) -> None:
    ids = [requirement.id for requirement in requirements]
    for index, name in enumerate(ids):
        if name in ids[:index]:
            raise SettingError(f"repeats {name}. Give each its own.", "requirements", index, "id")


def check_conditions(
    events: dict[str, Condition],
    requirements: list[Requirement],
    signals: SignalTable,
    known_events: Iterable[str],
) -> None:
    """Raises SettingError unless all can be judged on these signals."""
    earlier = list(known_events)
    for name, event in events.items():
        with SettingError.under("events", name):
            event.check(signals, earlier)
        earlier.append(name)
    for index, requirement in enumerate(requirements):
        with SettingError.under("requirements", index):
            requirement.check(signals, earlier)
