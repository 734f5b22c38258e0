"""A wheel with a speed loop of its own, which is sent the model wheel's speed."""

from typing import final

from astro.constants import RPM
from astro.vector import clamp, nearest
from gnc.devices.wheel import WheelDevice
from icd.limits import WHEEL_RPM_PER_COUNT
from icd.packets import WheelSpeedCommand, WheelSpeedData


@final
class SpeedWheelDevice(WheelDevice):
    def read(self, packet: bytes, stamp: int, tick: int) -> None:
        self.speed_rad_s = WheelSpeedData.decode(packet).speed_counts * WHEEL_RPM_PER_COUNT * RPM

    def data_kind(self) -> int:
        return WheelSpeedData.KIND

    def _coast(self, tick: int, out: list[bytes]) -> None:
        """It does so by itself, once the commands stop."""

    def _command(self, error_rad_s: float, tick: int, out: list[bytes]) -> None:
        self.motor_nm = self.demand_nm + self.friction_nm(self.target_rad_s)
        counts = nearest(clamp(self.target_rad_s / (RPM * WHEEL_RPM_PER_COUNT), 2e9))
        out.append(WheelSpeedCommand(counts).encode(self.sender, tick))
