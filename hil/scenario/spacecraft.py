"""A spacecraft file: its hardware, and the tuning of our flight software."""

from typing import Any, Self

import numpy as np
from pydantic import Field, model_validator

from astro.clock import Clock
from astro.constants import RPM
from astro.matrix import spans_space
from astro.quaternion import NO_ROTATION
from astro.vector import Y_AXIS
from gnc.control.torque_jets import TorqueJets
from gnc.control.wheel_array import LEAST_BIAS_RAD_S
from ground.log import EventWords
from hil.files.settings import (
    SettingError,
)
from hil.scenario.flight.laws.base import LawBase
from hil.scenario.flight.laws.guided import GuidedLaw
from hil.scenario.flight.laws.spin import torque_jets
from hil.scenario.flight.section import Flight
from hil.scenario.goals import PANEL_ON_SUN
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

    @property
    def filters_dynamics(self) -> bool:
        """Whether the attitude is carried by a model of the body, and not by the gyros."""
        tuning, laws = self.flight.estimator, self.flight.modes.values()
        if tuning.filter or tuning.plugin:
            return tuning.filter == "dynamics"
        is_whole = self._has_gyros and self.spans_space("wheels")
        return not is_whole and any(isinstance(law, GuidedLaw) for law in laws)

    @property
    def _has_gyros(self) -> bool:
        return spans_space([self.gyros[name].axis for name in self.first_gyros()])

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

    def null_bias_rpm(self) -> dict[str, float]:
        """The part of `flight.momentum.null_bias_rpm` that stores no momentum."""
        if not (given := self.flight.momentum.null_bias_rpm):
            return {}
        per_rpm = np.array([wheel.inertia_kg_m2 for wheel in self.wheels.values()])
        axes = np.transpose([wheel.axis for wheel in self.wheels.values()])
        null = np.eye(len(per_rpm)) - np.linalg.pinv(axes) @ axes
        held = null @ (per_rpm * [given.get(name, 0.0) for name in self.wheels]) / per_rpm
        return dict(zip(self.wheels, held.tolist(), strict=True))

    @model_validator(mode="before")
    @classmethod
    def _turn_the_panel_to_the_sun(cls, given: Any) -> Any:
        try:
            axis, flight = given["panel_axis"], given["flight"]
            modes = {
                name: {"axis": axis} | law if law.get("law") == "sun_pointing" else law
                for name, law in flight["modes"].items()
            }
        except (KeyError, TypeError, AttributeError):  # it is not given, or will be refused
            return given
        return given | {"flight": flight | {"modes": modes}}

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.flight.modes:
            self.check_clock(self.clock)
        if self.flight.estimator.gyros is not None:
            self.require_three_axes(self.first_gyros(), "gyros", "flight", "estimator", "gyros")
        for name, law in self.flight.modes.items():
            with SettingError.under("flight", "modes", name):
                self._check_fit(law)
                law.check_names(self)
                if law.needs_three_gyros:
                    self.require_three_axes(self.first_gyros(), "gyros", "law")
        with SettingError.under("flight"):
            self._check_estimator()
            self._check_momentum()
        return self

    def _check_fit(self, law: LawBase) -> None:
        if law.needs_three_axes:
            spans = {"gyros": self._has_gyros, "wheels": self.spans_space("wheels")}
            for section, fits in spans.items():
                if not fits:
                    raise SettingError(
                        f"needs three {section} or more that do not lie in one plane. Add them, "
                        "or use sun_pointing or nadir_pointing, which fly without.",
                        "law",
                    )
        if law.goal(NO_ROTATION) is PANEL_ON_SUN and self.panel_axis != Y_AXIS:
            problem = "turns +Y to the Sun, and panel_axis is another. Use sun_pointing."
            raise SettingError(problem, "law")

    def _check_estimator(self) -> None:
        tuning = self.flight.estimator
        if tuning.filter and tuning.plugin:
            raise SettingError("cannot go with a plugin. Remove one.", "estimator", "filter")
        if tuning.filter == "gyros" and not self._has_gyros:
            problem = "needs three gyros or more that do not lie in one plane. Use dynamics."
            raise SettingError(problem, "estimator", "filter")
        if self.filters_dynamics and self.arms:
            raise SettingError("has no model of an arm. Use three gyros.", "estimator", "filter")
        if self.filters_dynamics and not (self.magnetometers or self.attitude_trackers):
            problem = "needs three gyros; or else a magnetometer or an attitude tracker. Add them."
            raise SettingError(problem, "estimator")
        if self.flight.keep_out and not self.spans_space("wheels"):
            raise SettingError("needs three wheels. Rods cannot keep to a path.", "keep_out")

    def _check_momentum(self) -> None:
        momentum, at = self.flight.momentum, ("momentum", "null_bias_rpm")
        for name in momentum.null_bias_rpm:
            self.require_box(name, "wheels", *at, name)
        if momentum.null_bias_rpm and not (len(self.wheels) > 3 and self.spans_space("wheels")):
            raise SettingError("needs four wheels or more, on three axes. Remove it.", *at)
        if held := self.null_bias_rpm():
            if max(map(abs, held.values())) * RPM <= LEAST_BIAS_RAD_S:
                problem = "has under 100 rpm that stores no momentum. Check the signs."
                raise SettingError(problem, *at)
            if any(abs(rpm) > 0.8 * self.wheels[name].max_speed_rpm for name, rpm in held.items()):
                raise SettingError("leaves a wheel too near its greatest speed. Lower it.", *at)
        # A file that extends another and removes all its thrusters is only warned of this.
        if momentum.thrusters_above_nms and self.thrusters:
            for name in momentum.thrusters or ():
                self.require_box(name, "thrusters", "momentum", "thrusters")
            at = ("momentum", "thrusters_above_nms")
            if not self.spans_space("wheels"):
                raise SettingError("needs three wheels, to take up the pulses. Remove it.", *at)
            if not self.unloading_jets().is_complete:
                problem = "needs thrusters that can turn the body both ways about each axis."
                raise SettingError(problem, *at)

    def unloading_jets(self) -> TorqueJets:
        return torque_jets(self, self.flight.momentum.thrusters or list(self.thrusters))
