"""The `flight` section of a spacecraft: its modes, and the tuning of its software."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from hil.errors import suggest
from hil.files.settings import (
    Flag,
    Name,
    SettingError,
    Settings,
    added,
)
from hil.files.user_code import is_plugin
from hil.scenario.flight.laws.registry import LawSettings
from hil.scenario.flight.rules import RuleSettings
from hil.scenario.flight.tuning import Estimator, KeepOutCone, Momentum
from hil.scenario.timing import MOST_HZ
from icd.ccsds import UNITS

_COMMAND_EVENTS = ("slew", "abort_slew", "approach", "point_at", "hold")


class Transition(Settings):
    from_modes: list[str] = Field(alias="from")
    """The modes in which the row applies."""
    event: str
    """A law's signal; `slew`, `abort_slew`, `approach` or `point_at`; or the response `hold`."""
    to: str
    """The next mode."""


class Flight(Settings):
    modes: Annotated[dict[Name, LawSettings], Field(max_length=255)]
    """Each mode's law. The computer wakes in the first."""
    rate_hz: Annotated[int, Field(strict=True, ge=4, le=MOST_HZ)] | None = None
    """The rate of the gyros, the estimator and the control law; 8 if left out. It sets the run's
    clock."""
    transitions: list[Transition] = Field(default_factory=list)
    """How one mode leads to another. A command with no row for the present mode is refused."""
    sun_limit_deg: Annotated[float, Field(strict=True, gt=0, le=180)] = 180.0
    """The largest angle from `panel_axis` to the Sun that a slew may pass through."""
    keep_out: KeepOutCone | None = added(None)
    """A cone about the Sun for a camera to stay out of."""
    estimator: Estimator = Field(default_factory=Estimator)
    """Attitude determination."""
    momentum: Momentum = Field(default_factory=Momentum)
    """Momentum management."""
    fault_rules: Annotated[dict[Name, RuleSettings], Field(max_length=254)] = Field(
        default_factory=dict
    )
    """What is watched, by name, and what is done about it."""
    safe_mode: str | None = None
    """The mode that the response `safe_hold` and the command `safe_hold` enter."""
    recovery_mode: str | None = None
    """The mode that the command `recover` enters."""
    standby_computer: Flag = False
    """Whether there is a second processor, for the response `switch_computer`."""

    @model_validator(mode="after")
    def _check_transitions(self) -> Self:
        for key in self.given("safe_mode", "recovery_mode"):
            self.require_mode(getattr(self, key), key)
        if "none" in self.fault_rules:
            raise SettingError("is a reserved name. Choose another.", "fault_rules", "none")
        for name, rule in self.fault_rules.items():
            with SettingError.under("fault_rules", name):
                for mode in rule.modes or ():
                    self.require_mode(mode, "modes")
                if rule.response in ("safe_hold", "switch_computer") and not self.safe_mode:
                    raise SettingError("needs flight.safe_mode. Name one.", "response")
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
        return [(name, part) for name, part in parts if part and is_plugin(part)]

    def mode_number(self, name: str) -> int:
        return list(self.modes).index(name)
