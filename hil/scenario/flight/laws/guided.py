"""The laws that most small satellites fly."""

import math
from typing import Annotated, Any, Literal

import numpy as np
from pydantic import Field

from astro.clock import Clock
from astro.constants import DEG, RPM
from astro.quaternion import Quat
from astro.vector import Vec3, cross, dot, norm, unit
from gnc.modes.b_dot import BDot, pumping_rate_rad_s
from gnc.modes.guided_pointing import EarthTracking, SunPointing
from gnc.modes.mode import Law
from gnc.modes.rod_pointing import MomentumWheel, RodNadir, RodSun
from hil.files.settings import Direction, NonNegative, Positive, SettingError, added
from hil.scenario.flight.laws.base import LawBase, ServoLaw
from hil.scenario.goals import NO_GOAL, Goal
from hil.scenario.hardware import Hardware

_DAMPING_TIME_S = 200.0
_ALONG = math.cos(5.0 * DEG)
_FASTEST_NUTATION_RAD_S = 0.2  # that rods can damp, when they are commanded once a second


def _b_dot(spacecraft: Hardware, damping_time_s: float, settled_rate_rad_s: float) -> BDot:
    least_kg_m2 = float(np.linalg.eigvalsh(spacecraft.inertia_kg_m2)[0])
    noise_nt = max(max(m.noise_nt, m.resolution_nt) for m in spacecraft.magnetometers.values())
    return BDot(least_kg_m2 / damping_time_s, settled_rate_rad_s, 1e-9 * noise_nt)


class BDotLaw(LawBase):
    """Detumbles with the rods, against the change of the measured field. Signals `settled`."""

    events = ("settled",)

    law: Literal["b_dot"]
    damping_time_s: Annotated[Positive, Field(ge=10)] = _DAMPING_TIME_S
    """The time constant of the rate across the field, if the rods are strong enough. The gain
    follows from it."""
    settled_rate_deg_s: Positive = 1.0
    """The body rate below which it signals `settled`. The wheels must be able to take it up."""

    def goal(self, approach: Quat) -> Goal | None:
        return NO_GOAL

    def check_names(self, spacecraft: Hardware) -> None:
        if not (spacecraft.rods and spacecraft.magnetometers):
            raise SettingError("needs rods and a magnetometer. Add them.", "law")

    def most_deg_s(self, spacecraft: Hardware, clock: Clock) -> float:
        """Near the rate at which it starts to pump, it hardly damps."""
        lag_s = max(rod.lag_s for rod in spacecraft.rods.values())
        return 0.8 * pumping_rate_rad_s(clock, lag_s) / DEG

    def build(self, spacecraft: Hardware) -> Law:
        return _b_dot(spacecraft, self.damping_time_s, self.settled_rate_deg_s * DEG)


class GuidedLaw(ServoLaw):
    """On three wheels or more if there are; and otherwise on the rods, with one wheel or none."""

    events = ("on_target",)
    integrates = True
    needs_three_axes = False

    max_rate_deg_s: Annotated[Positive, Field(le=30)] = 1.0
    """The highest body rate at which three wheels close an error. They must have room for it."""
    on_target_deg: Positive = 2.0
    """The law signals `on_target` once the pointing error has been below this, with a known
    attitude, for `dwell_s`. Rods alone need about 20."""
    dwell_s: NonNegative = 60.0
    """How long the error must stay below `on_target_deg` before the law signals `on_target`."""
    wheel_bias_percent: Annotated[float, Field(strict=True, ge=5, le=55)] = added(50.0)
    """The speed of a single momentum wheel, as a part of its greatest."""

    def bias_axis(self) -> Vec3:
        """The body axis along which the momentum is held, on rods."""
        raise NotImplementedError

    def bias_wheel(self, spacecraft: Hardware) -> str | None:
        """The first wheel along that axis."""
        axis, wheels = self.bias_axis(), spacecraft.wheels.items()
        return next((name for name, w in wheels if abs(dot(w.axis, axis)) > _ALONG), None)

    def check_names(self, spacecraft: Hardware) -> None:
        if not spacecraft.spans_space("wheels"):
            if self.law == "site_pointing":
                problem = "needs three wheels that do not lie in one plane. On rods, use"
                raise SettingError(f"{problem} nadir_pointing or sun_pointing.", "law")
            if not (spacecraft.spans_space("rods") and spacecraft.magnetometers):
                fits = "b_dot" if spacecraft.rods and spacecraft.magnetometers else "idle"
                raise SettingError(
                    "needs three wheels, or else three rods and a magnetometer, that do not lie "
                    f"in one plane. Add them, or use {fits}.",
                    "law",
                )

    def _common(self) -> tuple[float, float, float]:
        return self.max_rate_deg_s * DEG, self.on_target_deg * DEG, self.dwell_s

    def _on_rods(self, spacecraft: Hardware) -> tuple[BDot, float, float]:
        return _b_dot(spacecraft, _DAMPING_TIME_S, 0.0), self.on_target_deg * DEG, self.dwell_s

    def _wheel(self, spacecraft: Hardware) -> MomentumWheel | None:
        if (name := self.bias_wheel(spacecraft)) is None:
            return None
        wheel = spacecraft.wheels[name]
        least, middle, _ = np.linalg.eigvalsh(spacecraft.inertia_kg_m2)
        bias_nms = 0.01 * self.wheel_bias_percent * wheel.max_speed_rpm * RPM * wheel.inertia_kg_m2
        most_nms = _FASTEST_NUTATION_RAD_S * math.sqrt(least * middle)
        return MomentumWheel(spacecraft.unit_of(name), self.bias_axis(), min(bias_nms, most_nms))


class SunLaw(GuidedLaw):
    """Turns one axis to the Sun, and searches for it if need be. It needs no attitude."""

    law: Literal["sun_pointing"]
    axis: Direction = (0.0, 1.0, 0.0)
    """The body axis to point at the Sun; the spacecraft's `panel_axis` if left out."""
    spin_deg_s: Annotated[float, Field(strict=True, ge=0.5, le=5)] = added(1.5)
    """The spin rate about `axis`, on rods alone. The spin holds what the rods cannot reach."""

    def goal(self, approach: Quat) -> Goal | None:
        return Goal(axis=self.axis, to="sun")

    def bias_axis(self) -> Vec3:
        return self.axis

    def build(self, spacecraft: Hardware) -> Law:
        if spacecraft.spans_space("wheels"):
            return SunPointing(self.servo(), *self._common(), self.axis)
        spin_rad_s = self.spin_deg_s * DEG
        return RodSun(*self._on_rods(spacecraft), self.axis, spin_rad_s, self._wheel(spacecraft))


class EarthLaw(GuidedLaw):
    """Turns one axis to the nadir, or to the site of the last `point_at` or `scan` command."""

    law: Literal["nadir_pointing", "site_pointing"]
    axis: Direction = (0.0, 0.0, 1.0)
    """The body axis to point at the nadir or the site."""
    ahead_axis: Direction = (1.0, 0.0, 0.0)
    """The body axis that stays as near the direction of flight as it can."""

    def goal(self, approach: Quat) -> Goal | None:
        to: Any = "site" if self.law == "site_pointing" else "nadir"
        across = cross(self.ahead_axis, self.axis)
        # Only a law can mean the site of the last `point_at`, so a file cannot hold this word.
        return Goal.model_construct(axis=self.axis, to=to, roll_axis=across, roll_to="orbit_normal")

    def bias_axis(self) -> Vec3:
        return unit(cross(self.ahead_axis, self.axis))

    def check_names(self, spacecraft: Hardware) -> None:
        if norm(cross(self.axis, self.ahead_axis)) < 1e-3:
            raise SettingError("lies along axis. Give a direction across it.", "ahead_axis")
        super().check_names(spacecraft)

    def build(self, spacecraft: Hardware) -> Law:
        if spacecraft.spans_space("wheels"):
            follows_site = self.law == "site_pointing"
            return EarthTracking(
                self.servo(), *self._common(), self.axis, self.ahead_axis, follows_site
            )
        return RodNadir(
            *self._on_rods(spacecraft), self.axis, self.ahead_axis, self._wheel(spacecraft)
        )
