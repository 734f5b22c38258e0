"""The base of every law's settings."""

import math
from typing import Annotated, Any, ClassVar, Self

from pydantic import Field

from astro.constants import DEG, TURN
from astro.quaternion import Quat
from astro.vector import Y_AXIS, add, angle_between, norm, sub
from gnc.control.rate_servo import RateServo
from gnc.modes.mode import Law
from hil.errors import suggest
from hil.files.settings import SettingError, Settings
from hil.files.validation import revalidated
from hil.scenario.goals import PANEL_ON_SUN, Goal
from hil.scenario.hardware import Hardware


class LawBase(Settings):
    events: ClassVar[tuple[str, ...]] = ()  # that the law can signal
    needs_three_axes: ClassVar[bool] = False  # of gyros and of wheels

    needs_three_gyros: ClassVar[bool] = False
    spins: ClassVar[bool] = False  # about Z, so that the spin must be estimated
    arguments: ClassVar[tuple[str, ...]] = ()  # the settings that `set_mode` can send, in order

    law: str

    def tuned(self, changes: dict[str, Any]) -> Self:
        """With the settings of a command. Raises SettingError."""
        for key in changes:
            if key not in self.arguments:
                fix = suggest(key, self.arguments, "settings that it takes")
                raise SettingError(f"cannot be sent to {self.law}. {fix}", key)
        return revalidated(self, changes)

    def numbers(self) -> dict[str, float]:
        """Those settings, with NaN for any that is left out."""
        given = {name: getattr(self, name) for name in self.arguments}
        return {name: math.nan if value is None else float(value) for name, value in given.items()}

    def goal(self, approach: Quat) -> Goal | None:
        """What the law is for; or None if it holds the target. `approach` is from Hill axes."""
        return None

    def check_names(self, spacecraft: Hardware) -> None:
        """Raises SettingError if the law names what this spacecraft does not have."""

    def build(self, spacecraft: Hardware) -> Law:
        raise NotImplementedError


class ServoLaw(LawBase):
    needs_three_axes = True
    integrates: ClassVar[bool] = False
    holds_angle: ClassVar[bool] = True

    bandwidth_hz: Annotated[float, Field(strict=True, gt=0, le=0.5)] = 0.05
    """The loop's crossover frequency. The gains follow from it, the damping and the inertia."""
    damping: Annotated[float, Field(strict=True, ge=0.1, le=10)] = 1.0
    """The damping ratio of the rate loop."""

    def servo(self) -> RateServo:
        return RateServo(TURN * self.bandwidth_hz, self.damping, self.integrates)


class PairLaw(LawBase):
    pairs: Annotated[
        list[Annotated[list[str], Field(min_length=2, max_length=2)]], Field(min_length=1)
    ]
    """Pairs of wheels that lean opposite ways from +Y. The first with no failed wheel is used."""

    def goal(self, approach: Quat) -> Goal | None:
        return PANEL_ON_SUN

    def check_names(self, spacecraft: Hardware) -> None:
        for index, pair in enumerate(self.pairs):
            for name in pair:
                spacecraft.require_box(name, "wheels", "pairs", index)
            a, b = (spacecraft.wheels[name].axis for name in pair)
            if (
                min(norm(sub(a, b)), norm(add(a, b))) < 0.1
                or angle_between(add(a, b), Y_AXIS) > 5 * DEG
            ):
                raise SettingError(
                    "must be two wheels that lean opposite ways from +Y.", "pairs", index
                )

    def pair_units(self, spacecraft: Hardware) -> list[tuple[int, int]]:
        return [(spacecraft.unit_of(a), spacecraft.unit_of(b)) for a, b in self.pairs]
