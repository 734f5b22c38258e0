"""The docking latch."""

from typing import final

from astro.clock import Clock
from gnc.devices.device import Device
from icd.packets import LatchCommand, LatchData


@final
class LatchDevice(Device):
    def __init__(self, clock: Clock, unit: int) -> None:
        super().__init__(clock, unit, LatchData.KIND, 2 * clock.hz)
        self.is_captured = False

    def read(self, packet: bytes, stamp: int, tick: int) -> None:
        self.is_captured = LatchData.decode(packet).captured != 0

    def arm(self, is_armed: bool, tick: int, out: list[bytes]) -> None:
        out.append(LatchCommand(int(is_armed)).encode(self.sender, tick))
