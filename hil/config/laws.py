"""The control laws that a mode can use. A new law joins `LawSettings`."""

from typing import Annotated, ClassVar, Literal

from pydantic import Field

from astro.constants import DEG, RPM, TURN
from gnc.control.rate_servo import RateServo
from gnc.modes.fine_pointing import FinePointing
from gnc.modes.idle import Idle
from gnc.modes.mode import Law
from gnc.modes.profile_slew import ProfileSlew
from gnc.modes.rate_damping import RateDamping
from hil.config.settings import Positive, Settings


class _Law(Settings):
    events: ClassVar[tuple[str, ...]] = ()  # that the law can signal
    needs_three_axes: ClassVar[bool] = False  # of gyros and of wheels

    def build(self) -> Law:
        raise NotImplementedError


class IdleLaw(_Law):
    """Commands nothing. The wheels coast."""

    law: Literal["idle"]

    def build(self) -> Law:
        return Idle()


class _ServoLaw(_Law):
    needs_three_axes = True

    bandwidth_hz: Annotated[float, Field(strict=True, gt=0, le=0.5)] = 0.05
    """The loop's crossover. The gains follow from it, the damping and the inertia."""
    damping: Annotated[float, Field(strict=True, ge=0.1, le=10)] = 1.0
    """Of the rate loop."""

    def _servo(self, integrates: bool) -> RateServo:
        return RateServo(TURN * self.bandwidth_hz, self.damping, integrates)


class RateDampingLaw(_ServoLaw):
    """Brings the body to rest. Signals `settled`."""

    events = ("settled",)

    law: Literal["rate_damping"]
    settled_rate_deg_s: Positive = 0.01
    """The body is at rest below this rate."""
    settled_wheel_error_rpm: Positive = 2.0
    """Every wheel must also be this near its target speed."""

    def build(self) -> Law:
        return RateDamping(
            self._servo(integrates=False),
            settled_rate_rad_s=self.settled_rate_deg_s * DEG,
            settled_wheel_error_rad_s=self.settled_wheel_error_rpm * RPM,
        )


class ProfileSlewLaw(_ServoLaw):
    """Turns to the target along a rate profile. Signals `arrived`."""

    events = ("arrived",)

    law: Literal["profile_slew"]
    max_rate_deg_s: Annotated[float, Field(strict=True, ge=1e-4, le=30)] = 0.2
    """The profile is slower where the wheels' torque demands it."""
    torque_fraction: Annotated[float, Field(strict=True, gt=0, le=1)] = 0.85
    """The part of each motor's torque that the profile may plan on. Feedback has the rest."""
    arrived_deg: Positive = 0.01
    """The slew is over within this angle of the target."""

    def build(self) -> Law:
        return ProfileSlew(
            self._servo(integrates=False),
            max_rate_rad_s=self.max_rate_deg_s * DEG,
            torque_fraction=self.torque_fraction,
            arrived_rad=self.arrived_deg * DEG,
        )


class FinePointingLaw(_ServoLaw):
    """Holds the target, with star and Sun updates. Signals `off_target`."""

    events = ("off_target",)

    law: Literal["fine_pointing"]
    off_target_deg: Positive = 0.4
    """An error this large needs a slew."""

    def build(self) -> Law:
        return FinePointing(self._servo(integrates=True), off_target_rad=self.off_target_deg * DEG)


LawSettings = Annotated[
    IdleLaw | RateDampingLaw | ProfileSlewLaw | FinePointingLaw, Field(discriminator="law")
]
