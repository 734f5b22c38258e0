"""Settings of a coarse Sun sensor."""

from astro.constants import DEG
from dynamics.box import Box
from gnc.devices.device import Device
from gnc.devices.photocell import PhotocellDevice
from hil.files.settings import Direction, NonNegative, Percent
from hil.scenario.boxes.box import BoxSettings, Mount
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

    def emulator(self, mount: Mount) -> Box:
        return Photocell(
            unit=mount.unit,
            noise=mount.noise,
            normal_body=mount.draws.tilted(
                self.normal, "alignment_deg", self.alignment_sigma_deg, DEG
            ),
            scale_factor=mount.draws.factor("scale", self.scale_sigma_percent),
            noise_part=0.01 * self.noise_percent,
        )

    def device(self, unit: int) -> Device:
        return PhotocellDevice(unit, self.normal)
