"""What the ground has determined, from which a plan starts."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property

from astro.blow_down import BlowDown
from astro.constants import RPM
from astro.ephemeris import ephemeris_at
from astro.matrix import Mat3
from astro.quaternion import Quat
from astro.vector import Vec3, unit
from gnc.estimation.world import coast

_SLOWEST_SPIN_RAD_S = 0.1 * RPM


class PlanError(ValueError):
    """No plan can do what is asked. The text says why."""


@dataclass(frozen=True)
class Spin:
    axis: Vec3  # in J2000
    rate_rad_s: float
    source: str  # of the axis, in words

    @staticmethod
    def require_forward(rate_rad_s: float) -> None:
        if not rate_rad_s > _SLOWEST_SPIN_RAD_S:
            raise PlanError("the spacecraft is not spinning forward about Z")


@dataclass(frozen=True)
class Situation:
    """Vectors are in J2000."""

    time_s: float
    tt_s: float
    position_m: Vec3
    velocity_m_s: Vec3
    determine_spin: Callable[[], Spin]
    target: Quat  # NaN until a command or telemetry has given one
    mode: str
    mass_kg: float
    inertia_kg_m2: Mat3
    propellant_kg: float
    used_kg: float
    blow_down: BlowDown | None

    @cached_property
    def spin(self) -> Spin:
        """Raises PlanError."""
        return self.determine_spin()

    def sun_inertial(self) -> Vec3:
        return unit(ephemeris_at(self.tt_s).sun_position_m)

    def known_target(self) -> Quat:
        if math.isnan(self.target[3]):
            raise PlanError("no telemetry has given the present target yet. Plan later")
        return self.target

    def feed(self, more_used_kg: float = 0.0) -> float:
        """The thrust, as a part of that with full tanks."""
        return self.blow_down.pressure(self.used_kg + more_used_kg) if self.blow_down else 1.0

    def spin_momentum_nms(self) -> float:
        return self.inertia_kg_m2[2][2] * self.spin.rate_rad_s

    def orbit_ahead(self, step_s: float, span_s: float) -> Iterator[tuple[float, Vec3, Vec3]]:
        """Seconds from now, position and velocity, under J2."""
        state = self.position_m, self.velocity_m_s
        for step in range(int(span_s / step_s) + 1):
            yield step * step_s, *state
            state = coast(*state, step_s)
