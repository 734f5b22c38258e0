"""Settings of a magnetometer."""

from typing import Self

from pydantic import model_validator

from astro.clock import Clock
from astro.constants import NANOTESLA
from dynamics.box import Box
from gnc.devices.device import Device
from gnc.devices.magnetometer import MagnetometerDevice
from hil.files.settings import NonNegative, Percent, Positive, SettingError, Vector
from hil.scenario.boxes.box import HeadSettings, Mount
from hil.scenario.boxes.quantities import Interface, Quantity
from icd.schema import VECTOR
from sensors.magnetometer import Magnetometer

_MAX_COUNTS = 32767


class MagnetometerSettings(HeadSettings):
    position_m: Vector
    """Its position from the centre of mass. It sets how much of the rods' field the sensor sees."""
    range_nt: Positive
    """The field at which each axis saturates."""
    resolution_nt: Positive
    """The field of one count."""
    noise_nt: NonNegative = 0.0
    """White noise, 1σ on each axis."""
    bias_sigma_nt: NonNegative = 0.0
    """Standing error of each axis."""
    scale_sigma_percent: Percent = 0.0
    """Scale factor error of each axis."""
    alignment_sigma_deg: NonNegative = 0.0
    """Misalignment of each axis. Each is tilted by itself, so they are not quite at right
    angles."""

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.range_nt > _MAX_COUNTS * self.resolution_nt:
            least = self.range_nt / _MAX_COUNTS
            raise SettingError(
                f"is too fine for 16 bits. Give at least {least:.3g}.", "resolution_nt"
            )
        return self

    def interface(self, clock: Clock) -> Interface:
        field = Quantity(
            "field",
            "nt",
            "In the box's axes, with the field of the rods.",
            "x_counts y_counts z_counts",
            self.resolution_nt,
            VECTOR,
        )
        mounting = self.mounting | {"position_m": self.position_m}
        return Interface([field], "MagnetometerData", clock.cycle_ticks, mounting=mounting)

    def emulator(self, mount: Mount) -> Box:
        draws = mount.draws
        return Magnetometer(
            mount.clock,
            unit=mount.unit,
            noise=mount.noise,
            response=draws.response(
                self.head_from_body, self.scale_sigma_percent, self.alignment_sigma_deg
            ),
            position_body_m=self.position_m,
            bias_t=draws.vector("bias_nt", self.bias_sigma_nt, NANOTESLA),
            noise_t=self.noise_nt * NANOTESLA,
            range_t=self.range_nt * NANOTESLA,
            resolution_t=self.resolution_nt * NANOTESLA,
        )

    def device(self, clock: Clock, unit: int) -> Device:
        return MagnetometerDevice(
            clock,
            unit=unit,
            head_from_body=self.head_from_body,
            position_body_m=self.position_m,
            resolution_t=self.resolution_nt * NANOTESLA,
        )
