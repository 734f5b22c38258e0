"""Settings of a coarse Sun sensor."""

from typing import Annotated

from pydantic import Field

from astro.clock import Clock
from astro.constants import DEG
from dynamics.box import Box
from gnc.devices.device import Device
from gnc.devices.photocell import PhotocellDevice
from hil.files.settings import Direction, NonNegative, Percent, Positive
from hil.scenario.boxes.box import BoxSettings, Mount
from hil.scenario.boxes.quantities import Interface, Quantity
from icd.limits import (
    FULL_SUN_COUNTS,
)
from sensors.photocell import Photocell


class PhotocellSettings(BoxSettings):
    normal: Direction
    """The way it faces, in body axes."""
    noise_percent: Percent = 0.0
    """White noise, 1σ, as a part of full sunlight."""
    scale_sigma_percent: Percent = 0.0
    """Scale factor error."""
    alignment_sigma_deg: NonNegative = 0.0
    """Mounting error about each axis."""
    period_s: Annotated[Positive, Field(le=60)] = 1.0
    """The time between its readings."""

    def periods_s(self) -> dict[str, float]:
        return {"period_s": self.period_s}

    def interface(self, clock: Clock) -> Interface:
        light = Quantity(
            "light",
            "",
            "1 with the Sun on its normal. The Earth's light adds to it.",
            "light_counts",
            1.0 / FULL_SUN_COUNTS,
        )
        return Interface(
            [light], "LightData", clock.ticks(self.period_s), mounting={"normal": self.normal}
        )

    def emulator(self, mount: Mount) -> Box:
        return Photocell(
            mount.clock,
            unit=mount.unit,
            period_ticks=mount.clock.ticks(self.period_s),
            noise=mount.noise,
            normal_body=mount.draws.tilted(
                self.normal, "alignment_deg", self.alignment_sigma_deg, DEG
            ),
            scale_factor=mount.draws.factor("scale", self.scale_sigma_percent),
            noise_part=0.01 * self.noise_percent,
        )

    def device(self, clock: Clock, unit: int) -> Device:
        return PhotocellDevice(clock, unit, clock.ticks(self.period_s), self.normal)
