"""A spacecraft file: its hardware, and the tuning of our flight software."""

from typing import Self

from pydantic import model_validator

from ground.log import EventWords
from hil.files.settings import (
    SettingError,
)
from hil.scenario.flight.section import Flight
from hil.scenario.hardware import Hardware


class Spacecraft(Hardware):
    """All values are nominal. A `sigma` is the 1σ by which each run's truth differs from them."""

    flight: Flight
    """The flight software's modes and tuning."""

    @property
    def spins(self) -> bool:
        return any(law.spins for law in self.flight.modes.values())

    def event_words(self) -> EventWords:
        names = self.code_names()
        return EventWords(names["modes"], list(self.star_trackers), names["causes"], names["boxes"])

    def code_names(self) -> dict[str, list[str]]:
        """The labels that this file gives to codes in packets."""
        return {
            "modes": list(self.flight.modes),
            "causes": ["none", *self.flight.fault_rules],
            "boxes": ["none", *self.box_names()],
        }

    def first_gyros(self) -> list[str]:
        return self.flight.estimator.gyros or list(self.gyros)[:3]

    @model_validator(mode="after")
    def _check(self) -> Self:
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
