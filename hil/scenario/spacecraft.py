"""A spacecraft file: its hardware, and the tuning of our flight software."""

from typing import Self

from pydantic import Field, model_validator

from astro.clock import Clock
from ground.log import EventWords
from hil.files.settings import (
    SettingError,
)
from hil.scenario.flight.section import Flight
from hil.scenario.hardware import Hardware
from hil.scenario.timing import choose_clock
from icd.schema import unit_in_name


class Spacecraft(Hardware):
    """All values are nominal. A `sigma` is the 1σ by which each run's truth differs from them."""

    flight: Flight = Field(default_factory=lambda: Flight(modes={}))
    """The modes and tuning of our flight software. Your own needs none."""

    @property
    def spins(self) -> bool:
        return any(law.spins for law in self.flight.modes.values())

    def event_words(self, clock: Clock) -> EventWords:
        names = self.code_names()
        limits = {
            name: (getattr(rule, rule.limit_key), unit_in_name(rule.limit_key))
            for name, rule in self.flight.fault_rules.items()
            if rule.limit_key
        }
        return EventWords(
            clock, names["modes"], list(self.star_trackers), names["causes"], names["boxes"], limits
        )

    def code_names(self) -> dict[str, list[str]]:
        """The labels that this file gives to codes in packets."""
        return {
            "modes": list(self.flight.modes),
            "causes": ["none", *self.flight.fault_rules],
            "boxes": ["none", *self.box_names()],
        }

    @property
    def clock(self) -> Clock:
        """That on which our flight software flies it."""
        return choose_clock(self.flight.rate_hz, ("flight", "rate_hz"), self.periods())

    def first_gyros(self) -> list[str]:
        return self.flight.estimator.gyros or list(self.gyros)[:3]

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.flight.modes:
            self.check_clock(self.clock)
        steers = any(law.needs_three_axes for law in self.flight.modes.values())
        if self.flight.estimator.gyros is not None:
            self.require_three_axes(self.first_gyros(), "gyros", "flight", "estimator", "gyros")
        if steers:
            self.require_three_axes(self.first_gyros(), "gyros", "gyros")
            self.require_three_axes(list(self.wheels), "wheels", "wheels")
        for name, law in self.flight.modes.items():
            with SettingError.under("flight", "modes", name):
                law.check_names(self)
                if law.needs_three_gyros:
                    self.require_three_axes(self.first_gyros(), "gyros", "law")
        return self
