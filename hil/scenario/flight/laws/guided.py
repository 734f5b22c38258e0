"""The laws that most small satellites fly."""

from typing import Annotated, Any, Literal

import numpy as np
from pydantic import Field

from astro.constants import DEG
from astro.quaternion import Quat
from astro.vector import cross, norm
from gnc.modes.b_dot import BDot
from gnc.modes.guided_pointing import EarthTracking, SunPointing
from gnc.modes.mode import Law
from hil.files.settings import Direction, NonNegative, Positive, SettingError
from hil.scenario.flight.laws.base import LawBase, ServoLaw
from hil.scenario.goals import NO_GOAL, Goal
from hil.scenario.hardware import Hardware


class BDotLaw(LawBase):
    """Detumbles with the rods, against the change of the measured field. Signals `settled`."""

    events = ("settled",)

    law: Literal["b_dot"]
    damping_time_s: Annotated[Positive, Field(ge=10)] = 200.0
    """Of the rate across the field, if the rods are strong enough. The gain follows from it."""
    settled_rate_deg_s: Positive = 1.0
    """The wheels must be able to take up this rate."""

    def goal(self, approach: Quat) -> Goal | None:
        return NO_GOAL

    def check_names(self, spacecraft: Hardware) -> None:
        if not (spacecraft.rods and spacecraft.magnetometers):
            raise SettingError("needs rods and a magnetometer. Add them.", "law")

    def build(self, spacecraft: Hardware) -> Law:
        least_kg_m2 = float(np.linalg.eigvalsh(spacecraft.inertia_kg_m2)[0])
        return BDot(least_kg_m2 / self.damping_time_s, self.settled_rate_deg_s * DEG)


class _GuidedLaw(ServoLaw):
    events = ("on_target",)
    integrates = True

    max_rate_deg_s: Annotated[Positive, Field(le=30)] = 1.0
    """At which it closes an error. The wheels must have room for it."""
    on_target_deg: Positive = 2.0
    """It signals `on_target` once it has been this near, with a known attitude, for `dwell_s`."""
    dwell_s: NonNegative = 60.0
    """See `on_target_deg`."""

    def _common(self) -> tuple[float, float, float]:
        return self.max_rate_deg_s * DEG, self.on_target_deg * DEG, self.dwell_s


class SunLaw(_GuidedLaw):
    """Turns one axis to the Sun, and searches for it if need be. It needs no attitude."""

    law: Literal["sun_pointing"]
    axis: Direction = (0.0, 1.0, 0.0)
    """In body axes."""

    def goal(self, approach: Quat) -> Goal | None:
        return Goal(axis=self.axis, to="sun")

    def build(self, spacecraft: Hardware) -> Law:
        return SunPointing(self.servo(), *self._common(), self.axis)


class EarthLaw(_GuidedLaw):
    """Turns one axis to the nadir, or to the site of the last `point_at` command."""

    law: Literal["nadir_pointing", "site_pointing"]
    axis: Direction = (0.0, 0.0, 1.0)
    """In body axes."""
    ahead_axis: Direction = (1.0, 0.0, 0.0)
    """This one stays as near the direction of flight as it can."""

    def goal(self, approach: Quat) -> Goal | None:
        to: Any = "site" if self.law == "site_pointing" else "nadir"
        across = cross(self.ahead_axis, self.axis)
        # Only a law can mean the site of the last `point_at`, so a file cannot hold this word.
        return Goal.model_construct(axis=self.axis, to=to, roll_axis=across, roll_to="orbit_normal")

    def check_names(self, spacecraft: Hardware) -> None:
        if norm(cross(self.axis, self.ahead_axis)) < 1e-3:
            raise SettingError("lies along axis. Give a direction across it.", "ahead_axis")

    def build(self, spacecraft: Hardware) -> Law:
        follows_site = self.law == "site_pointing"
        return EarthTracking(
            self.servo(), *self._common(), self.axis, self.ahead_axis, follows_site
        )
