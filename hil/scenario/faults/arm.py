"""Faults in a robot arm."""

from typing import Literal

from actuators.arm import ArmDrive
from hil.scenario.faults.fault import Fault, Switch
from hil.scenario.faults.reach import Reach
from hil.scenario.spacecraft import Spacecraft


class StuckJoint(Fault):
    """An arm's joint stays where it is, whatever is commanded. Its encoder still works."""

    acts_on = "a joint of an arm"
    fault: Literal["stuck_joint"]

    @classmethod
    def devices(cls, spacecraft: Spacecraft) -> list[str]:
        return spacecraft.joints

    def switch(self, reach: Reach) -> Switch:
        assert reach.truth.arm is not None
        drive = next(box for box in reach.boxes.values() if isinstance(box, ArmDrive))
        servo = drive.servos[reach.truth.arm.joint_names.index(self.device)]

        def turn(is_on: bool, tick: int) -> None:
            servo.is_stuck = is_on

        return turn
