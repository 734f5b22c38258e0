"""Settings of a user's own kind of box."""

from typing import Annotated

from pydantic import Field

from dynamics.box import Box
from gnc.devices.device import Device
from gnc.devices.other_box import OtherDevice
from hil.scenario.boxes.box import BoxSettings, Mount
from icd.clock import TICK_S, ticks
from sensors.other_box import OtherBox


class OtherBoxSettings(BoxSettings):
    period_s: Annotated[float, Field(strict=True, ge=TICK_S, le=600)] = 0.125
    """Between its packets."""

    def emulator(self, mount: Mount) -> Box:
        return OtherBox(mount.unit, ticks(self.period_s))

    def device(self, unit: int) -> Device:
        return OtherDevice(unit, ticks(self.period_s))
