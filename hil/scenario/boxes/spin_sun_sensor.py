"""Settings of a Sun sensor with a fan for its field."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from astro.clock import Clock
from astro.constants import DEG
from dynamics.box import Box
from gnc.devices.device import Device
from gnc.devices.spin_sun_sensor import SpinSunDevice
from hil.files.settings import NonNegative, Pair, Positive, SettingError
from hil.scenario.boxes.box import HeadSettings, Mount
from hil.scenario.boxes.quantities import Interface, Quantity, valid_while
from sensors.spin_sun_sensor import SpinSunSensor


class SpinSunSettings(HeadSettings):
    """It gives a pulse as the Sun crosses its YZ plane."""

    field_deg: Pair
    """The angles of the fan's two edges, from the sensor's Z toward its Y."""
    resolution_deg: Annotated[Positive, Field(ge=0.01)] = 1.0
    """One count of the Sun's angle."""
    noise_deg: NonNegative = 0.0
    """White noise on the Sun's angle, 1σ."""
    alignment_sigma_deg: NonNegative = 0.0
    """Mounting error about each axis."""

    @model_validator(mode="after")
    def _check(self) -> Self:
        if not 0.0 <= self.field_deg[0] < self.field_deg[1] <= 360.0:
            raise SettingError("must be [from, to], between 0 and 360.", "field_deg")
        return self

    def interface(self, clock: Clock) -> Interface:
        quantities = [
            Quantity("pulses", "", "A count of the Sun's crossings, which wraps at 256.", "pulses"),
            Quantity(
                "sense", "", "1 if the last crossing went toward the box's +X, or else -1.", "sense"
            ),
            Quantity(
                "angle",
                "deg",
                "Of the last crossing, from the box's Z toward its Y.",
                "angle_counts",
                self.resolution_deg,
            ),
            Quantity("since_pulse", "s", "From the last crossing to the reading.", "age_ms", 1e-3),
            Quantity(
                "period", "s", "Between the last two crossings of that sense.", "period_ms", 1e-3
            ),
        ]
        return Interface(
            quantities,
            "SpinSunData",
            clock.hz,
            valid_while("the Sun has crossed it", 1),
            mounting=self.mounting,
        )

    def emulator(self, mount: Mount) -> Box:
        return SpinSunSensor(
            mount.clock,
            unit=mount.unit,
            noise=mount.noise,
            head_from_body=mount.draws.tilted_frame(
                self.head_from_body, "alignment_deg", self.alignment_sigma_deg, DEG
            ),
            field_rad=(self.field_deg[0] * DEG, self.field_deg[1] * DEG),
            resolution_rad=self.resolution_deg * DEG,
            noise_rad=self.noise_deg * DEG,
        )

    def device(self, clock: Clock, unit: int) -> Device:
        return SpinSunDevice(clock, unit, self.head_from_body, self.resolution_deg * DEG)
