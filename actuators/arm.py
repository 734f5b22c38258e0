"""A robot arm's joint servos and encoders."""

from typing import final

from astro.clock import Clock
from astro.vector import clamp, nearest
from dynamics.box import Box
from dynamics.truth import Truth
from icd.ccsds import Sender, make_apid
from icd.limits import ARM_COMMAND_S, JOINT_RAD_PER_COUNT
from icd.packets.arm import ArmCommand, ArmData


@final
class JointServo:
    """Its set point runs evenly to each command, and the joint follows with a first-order lag."""

    def __init__(
        self,
        clock: Clock,
        lowest_rad: float,
        highest_rad: float,
        max_rate_rad_s: float,
        lag_s: float,
    ) -> None:
        self.is_stuck = False
        self.goal_rad = self.set_point_rad = 0.0
        self._lowest_rad = lowest_rad
        self._highest_rad = highest_rad
        self._max_rate_rad_s = max_rate_rad_s
        self._closing_per_s = 1.0 / (lag_s + clock.tick_s)

    def rate_rad_s(self, angle_rad: float, ticks_left: int) -> float:
        """For the coming tick."""
        if ticks_left > 0:
            self.set_point_rad += (self.goal_rad - self.set_point_rad) / ticks_left
        error_rad = min(max(self.set_point_rad, self._lowest_rad), self._highest_rad) - angle_rad
        if self.is_stuck or abs(error_rad) < JOINT_RAD_PER_COUNT:
            return 0.0
        return clamp(self._closing_per_s * error_rad, self._max_rate_rad_s)


@final
class ArmDrive(Box):
    """Unpowered, its brakes hold it. With its output stuck, it moves and repeats one reading."""

    def __init__(
        self, clock: Clock, unit: int, servos: list[JointServo], resolution_rad: float
    ) -> None:
        super().__init__(clock, 1, [make_apid(ArmCommand.KIND, unit)])
        self.servos = servos
        self._sender = Sender(unit)
        self._resolution_rad = resolution_rad
        self._ticks_left = 0

    def command(self, packet: bytes, tick: int) -> None:
        counts = ArmCommand.decode(packet).angle_counts
        for i, servo in enumerate(self.servos):
            servo.goal_rad = counts[i] * JOINT_RAD_PER_COUNT
        self._ticks_left = self.clock.whole_cycles(ARM_COMMAND_S)

    def step(self, tick: int, truth: Truth, out: list[bytes]) -> None:
        arm = truth.arm
        assert arm is not None
        for i, servo in enumerate(self.servos):
            if tick == 0 or self.is_off:
                servo.goal_rad = servo.set_point_rad = arm.angles_rad[i]
            arm.rates_rad_s[i] = servo.rate_rad_s(arm.angles_rad[i], self._ticks_left)
        self._ticks_left = max(self._ticks_left - 1, 0)
        if tick % self.clock.cycle_ticks == 0:
            step_rad = self._resolution_rad
            counts = [
                nearest(nearest(angle_rad / step_rad) * step_rad / JOINT_RAD_PER_COUNT)
                for angle_rad in arm.angles_rad
            ]
            out.append(ArmData(counts).encode(self._sender, tick))
