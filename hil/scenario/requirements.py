"""A scenario's `requirements`, and the `events` from which their windows can count."""

from collections.abc import Iterable
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from hil.errors import suggest
from hil.files.settings import Direction, NonNegative, Number, SettingError, Settings, Text
from hil.scenario.signals import SignalTable

# ECSS-E-ST-60-10C's absolute, mean, relative and drift errors: of performance, then of knowledge.
INDICES = {"ape": "absolute", "mpe": "mean", "rpe": "relative", "pde": "drift"}
INDICES |= {"ake": "absolute", "mke": "mean", "rke": "relative", "kde": "drift"}
Measure = Literal[
    "three_sigma", "peak", "mean", "rms", "percentile", "overshoot",
    "ape", "mpe", "rpe", "pde", "ake", "mke", "rke", "kde",
]  # fmt: skip
_Percent = Annotated[float, Field(strict=True, gt=0, le=100)]
_Span = Annotated[float, Field(strict=True, ge=0.002, le=86400)]


def _label_or_number(given: Any) -> Any:
    if not isinstance(given, str | int | float) or given != given:
        raise SettingError("must be one number or one label.")
    return given if isinstance(given, str) else float(given)


class Limit(Settings):
    signal: str
    """One signal. A vector needs its component, as in `truth.rate_deg_s.x`."""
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
        return self

    def names(self) -> list[str]:
        """The signals that it reads."""
        return [self.signal]

    def check_signal(self, signals: SignalTable) -> None:
        for name in self.names():
            if name not in signals:
                raise SettingError(f"names no signal: {name}. {signals.fix(name)}", "signal")
        labels = signals[name].labels
        if labels and self.equals not in labels:
            fix = suggest(str(self.equals), labels, "values")
            if self.equals is None:
                raise SettingError(f"has labels, not numbers, so use equals. {fix}", "signal")
            raise SettingError(f"cannot be {self.equals}. {fix}", "equals")
        if not labels and isinstance(self.equals, str):
            raise SettingError(f"must be a number, as {self.signal} is.", "equals")


class Condition(Limit):
    after: str | None = None
    """The event from which `from_s` and `to_s` count, instead of the start."""
    before: str | None = None
    """An event at which the window ends, if it happens."""
    from_s: NonNegative = 0.0
    """The window's start."""
    to_s: NonNegative | None = None
    """The window's end, included. The end of the run if left out."""

    @model_validator(mode="after")
    def _check_window(self) -> Self:
        if self.to_s is not None and self.to_s < self.from_s:
            raise SettingError("is before from_s. Swap the two.", "to_s")
        return self

    def check(self, signals: SignalTable, events: list[str]) -> None:
        """Raises SettingError unless it can be judged with these signals and earlier events."""
        for key in self.given("after", "before"):
            if (name := getattr(self, key)) not in events:
                fix = suggest(name, events, "events defined before it")
                raise SettingError(f"names no event: {name}. {fix}", key)
        self.check_signal(signals)


class Requirement(Condition):
    """It fails if its window holds no sample or a NaN, or goes beyond the end of the run."""

    id: Annotated[Text, Field(min_length=1)]
    """The requirement's name in the verdicts."""
    text: Text = ""
    """The requirement in its own words, which the report and JUnit show."""
    description: Text = ""
    """A remark, which the report and JUnit show after `text`."""
    during: Limit | None = Field(default=None, alias="while")
    """It holds only in the seconds that begin with this signal within these limits."""
    measure: Measure | None = None
    """Judges one figure for the window: `three_sigma` is |mean| + 3σ, `peak` the largest magnitude,
    and `ape` to `kde` are the indices of ECSS-E-ST-60-10C. Without it, every sample counts."""
    change_over_s: _Span | None = None
    """Judges the signal's change over this many seconds, as a stability requirement does."""
    across: Direction | None = None
    """A boresight, in body axes. `signal` is then a vector, whose part across it is judged."""
    window_s: _Span | None = None
    """The time over which a mean, relative or drift error takes its mean."""
    separation_s: _Span | None = None
    """From the start of one such window to that of the next, for a drift error."""
    confidence_percent: _Percent | None = None
    """The share of the time for which an index must be within its limit; all of it if left out."""
    percent: Annotated[_Percent, Field(ge=1e-6)] | None = None
    """For `percentile`: the share of the samples that are at or below the figure."""
    final_value: Number | None = None
    """For `overshoot`, which is in percent of the step from the window's first value to this; 0 if
    left out."""
    share_percent: _Percent | None = None
    """The limit need only hold for this share of the time."""
    within_s: NonNegative | None = None
    """The limit need only be met once, this soon after the window's start."""
    settles_within_s: NonNegative | None = None
    """From this soon after the window's start, the limit must hold to its end."""

    @model_validator(mode="after")
    def _check_measure(self) -> Self:
        ways = self.given("measure", "share_percent", "within_s", "settles_within_s")
        if len(ways) > 1:
            raise SettingError(f"cannot go with {ways[1]}. Remove one.", ways[0])
        if self.within_s is not None and (used := self.given("change_over_s", "to_s", "across")):
            raise SettingError("cannot go with within_s. Remove one.", used[0])
        if self.equals is not None and (used := self.given("measure", "change_over_s", "across")):
            raise SettingError("cannot go with equals. Use max or min.", used[0])
        if self.change_over_s and (self.index or self.measure == "overshoot"):
            raise SettingError(f"cannot go with {self.measure}. Remove one.", "change_over_s")
        needed = {
            "window_s": self.index not in ("", "absolute"),
            "separation_s": self.index == "drift",
            "percent": self.measure == "percentile",
        }
        allowed = {
            "confidence_percent": bool(self.index),
            "final_value": self.measure == "overshoot",
        }
        for key, is_used in (needed | allowed).items():
            if self.given(key) and not is_used:
                raise SettingError(
                    f"has no use with measure: {self.measure or 'none'}. Remove it.", key
                )
            if key in needed and is_used and not self.given(key):
                raise SettingError(f"is missing. {self.measure} needs it.", key)
        if self.index and self.min is not None:
            raise SettingError(f"has no use: {self.measure} is a magnitude. Give max.", "min")
        return self

    @property
    def index(self) -> str:
        return INDICES.get(self.measure or "", "")

    @property
    def needs_samples(self) -> bool:
        """Whether each second's lowest, highest, mean and deviation are not enough for it."""
        is_ranked = bool(self.index or self.given("percent", "share_percent"))
        return is_ranked or bool(self.given("change_over_s", "across"))

    def names(self) -> list[str]:
        return [f"{self.signal}.{axis}" for axis in "xyz"] if self.across else [self.signal]

    def check(self, signals: SignalTable, events: list[str]) -> None:
        super().check(signals, events)
        with SettingError.under("while"):
            if self.during:
                self.during.check_signal(signals)
        is_knowledge = "k" in (self.measure or "")
        if self.index and self.signal.startswith(
            f"truth.{'pointing' if is_knowledge else 'knowledge'}_"
        ):
            right = (
                "truth.knowledge_error_arcmin" if is_knowledge else "truth.pointing_error_arcmin"
            )
            raise SettingError(f"does not suit {self.measure}. Use {right}.", "signal")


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
