"""Faults in a robot arm."""

from typing import TYPE_CHECKING, Literal

from actuators.arm import ArmDrive
from hil.config.spacecraft import Spacecraft
from hil.faults.fault import Fault, Switch

if TYPE_CHECKING:
    from hil.rig.plant import Plant


class StuckJoint(Fault):
    """It stays where it is, whatever is commanded. Its encoder goes on."""

    acts_on = "a joint of an arm"
    fault: Literal["stuck_joint"]

    @classmethod
    def devices(cls, spacecraft: Spacecraft) -> list[str]:
        return spacecraft.joints

    def switch(self, plant: "Plant") -> Switch:
        assert plant.truth.arm is not None
        drive = next(box for box in plant.boxes.values() if isinstance(box, ArmDrive))
        servo = drive.servos[plant.truth.arm.joint_names.index(self.device)]

        def turn(is_on: bool, tick: int) -> None:
            servo.is_stuck = is_on

        return turn
