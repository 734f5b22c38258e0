"""Settings of a user's own kind of box."""

from functools import partial
from typing import Annotated

from pydantic import Field

from astro.clock import Clock
from dynamics.box import Box
from gnc.devices.device import Device
from gnc.devices.other_box import OtherDevice
from hil.scenario.boxes.box import BoxSettings, Mount
from hil.scenario.boxes.quantities import Interface, Quantity, numbered
from icd.limits import (
    USER_BOX_VALUES,
)
from sensors.other_box import OtherBox


class OtherBoxSettings(BoxSettings):
    period_s: Annotated[float, Field(strict=True, ge=0.002, le=600)] = 0.125
    """The time between its packets."""

    def periods_s(self) -> dict[str, float]:
        return {"period_s": self.period_s}

    def interface(self, clock: Clock) -> Interface:
        values = partial(
            Quantity, "values", "", fields="values", components=numbered(USER_BOX_VALUES)
        )
        quantities = [
            values("What its plug-in measures."),
            values("What its plug-in is told.", command="UserCommand"),
        ]
        return Interface(quantities, "UserData", max(clock.ticks(self.period_s), 1))

    def emulator(self, mount: Mount) -> Box:
        return OtherBox(mount.clock, mount.unit, max(mount.clock.ticks(self.period_s), 1))

    def device(self, clock: Clock, unit: int) -> Device:
        return OtherDevice(clock, unit, max(clock.ticks(self.period_s), 1))
