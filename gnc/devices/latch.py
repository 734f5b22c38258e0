"""The docking latch."""

from typing import final

from gnc.devices.device import Device
from icd.clock import TICK_HZ
from icd.packets import LatchCommand, LatchData


@final
class LatchDevice(Device):
    def __init__(self, unit: int) -> None:
        super().__init__(unit, LatchData.KIND, 2 * TICK_HZ)
        self.is_captured = False

    def read(self, packet: bytes, stamp: int, tick: int) -> None:
        self.is_captured = LatchData.decode(packet).captured != 0

    def arm(self, is_armed: bool, tick: int, out: list[bytes]) -> None:
        out.append(LatchCommand(int(is_armed)).encode(self.sender, tick))
