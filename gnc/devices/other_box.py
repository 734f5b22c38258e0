"""A user's own kind of box."""

from typing import final

from astro.clock import Clock
from gnc.devices.device import Device
from icd.packets import UserData


@final
class OtherDevice(Device):
    def __init__(self, clock: Clock, unit: int, period_ticks: int) -> None:
        super().__init__(clock, unit, UserData.KIND, 2 * period_ticks)
        self.values: list[float] = []

    def read(self, packet: bytes, stamp: int, tick: int) -> None:
        self.values = UserData.decode(packet).values
