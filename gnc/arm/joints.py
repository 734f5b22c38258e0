"""What the flight software and the ground know of an arm's joints."""

from typing import NamedTuple

from astro.clock import Clock
from gnc.devices.device import Device
from icd.limits import JOINT_RAD_PER_COUNT
from icd.packets.arm import ArmData


class JointLimits(NamedTuple):
    name: str
    lowest_rad: float
    highest_rad: float
    max_rate_rad_s: float


class ArmDevice(Device):
    def __init__(self, clock: Clock, unit: int, count: int) -> None:
        super().__init__(clock, unit, ArmData.KIND, clock.hz // 2)
        self.angles_rad = [0.0] * count
        self.rates_rad_s = [0.0] * count

    def read(self, packet: bytes, stamp: int, tick: int) -> None:
        counts = ArmData.decode(packet).angle_counts[: len(self.angles_rad)]
        angles_rad = [count * JOINT_RAD_PER_COUNT for count in counts]
        if self.stamp >= 0:
            span_s = (stamp - self.stamp) * self.clock.tick_s
            pairs = zip(angles_rad, self.angles_rad, strict=True)
            self.rates_rad_s = [(new - old) / span_s for new, old in pairs]
        self.angles_rad = angles_rad
