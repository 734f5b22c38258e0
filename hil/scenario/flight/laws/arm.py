"""The laws for a base that carries an arm."""

from typing import Annotated, Literal

from pydantic import Field

from astro.constants import TURN
from astro.quaternion import Quat
from gnc.arm.base_laws import ArmPointing, FreeDrift
from gnc.modes.mode import Law
from hil.files.settings import Positive
from hil.scenario.flight.laws.base import LawBase, ServoLaw
from hil.scenario.goals import Goal, hill_axes
from hil.scenario.hardware import Hardware


class FreeDriftLaw(LawBase):
    """No attitude control. The wheels keep their speeds, and so give no torque."""

    law: Literal["free_drift"]

    def build(self, spacecraft: Hardware) -> Law:
        return FreeDrift()


class ArmPointingLaw(ServoLaw):
    """Holds the base on wheels while its arm moves."""

    law: Literal["arm_pointing"]
    holds: Literal["hill_axes", "target"] = "hill_axes"
    """The attitude that the base holds. The Hill axes have +Z on the Earth and +X along track. The
    target is inertial."""
    feed_forward: Literal["none", "momentum", "offset"] = "none"
    """`momentum` has the wheels take up the arm's momentum. `offset` lets the base lean while the
    arm moves."""
    offset_time_s: Annotated[Positive, Field(le=1000)] | None = None
    """For `offset`: the base leans by the angle through which the arm would turn a free base in
    this long; 1/(2π bandwidth) if left out."""

    def goal(self, approach: Quat) -> Goal | None:
        return hill_axes() if self.holds == "hill_axes" else None

    def check_names(self, spacecraft: Hardware) -> None:
        spacecraft.require_arm("law")

    def build(self, spacecraft: Hardware) -> Law:
        offset_s = self.offset_time_s or 1.0 / (TURN * self.bandwidth_hz)
        return ArmPointing(
            self.servo(),
            holds_hill=self.holds == "hill_axes",
            feeds_momentum=self.feed_forward == "momentum",
            offset_s=offset_s if self.feed_forward == "offset" else 0.0,
        )
