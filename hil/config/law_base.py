"""The base of every law's settings."""

from typing import TYPE_CHECKING, Annotated, ClassVar

from pydantic import Field

from astro.constants import TURN
from gnc.control.rate_servo import RateServo
from gnc.modes.mode import Law
from hil.config.settings import Settings

if TYPE_CHECKING:
    from hil.config.spacecraft import Spacecraft


class LawBase(Settings):
    events: ClassVar[tuple[str, ...]] = ()  # that the law can signal
    needs_three_axes: ClassVar[bool] = False  # of gyros and of wheels

    law: str

    def check_names(self, spacecraft: "Spacecraft") -> None:
        """Raises SettingError if the law names what this spacecraft does not have."""

    def build(self, spacecraft: "Spacecraft") -> Law:
        raise NotImplementedError


class ServoLaw(LawBase):
    needs_three_axes = True
    integrates: ClassVar[bool] = False
    holds_angle: ClassVar[bool] = True

    bandwidth_hz: Annotated[float, Field(strict=True, gt=0, le=0.5)] = 0.05
    """The loop's crossover. The gains follow from it, the damping and the inertia."""
    damping: Annotated[float, Field(strict=True, ge=0.1, le=10)] = 1.0
    """Of the rate loop."""

    def servo(self) -> RateServo:
        return RateServo(TURN * self.bandwidth_hz, self.damping, self.integrates)
