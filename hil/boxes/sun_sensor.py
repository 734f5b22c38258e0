"""Settings of a two-slit Sun sensor."""

from itertools import pairwise
from typing import Annotated, Self

from pydantic import Field, model_validator

from astro.constants import DEG
from dynamics.box import Box
from gnc.devices.device import Device
from gnc.devices.sun_sensor import SunDevice
from hil.boxes.box import HeadSettings, Mount
from hil.config.settings import NonNegative, Number, Pair, SettingError
from icd.sun_optics import SunOptics
from sensors.sun_sensor import SunSensor

Coefficients = Annotated[list[Number], Field(min_length=10, max_length=10)]
# The filter's trust in a sensor that is given no bias at all.
_BEST_ACCURACY_DEG = 0.002


def _even_scale() -> list[float]:
    return [100.0] + [0.0] * 9


class SunSensorSettings(HeadSettings):
    half_field_deg: Annotated[float, Field(strict=True, gt=0, le=80)]
    """The largest α and β."""
    a: Coefficients = Field(default_factory=_even_scale)
    """A00, A01, A10, ... A41 of ISAS Report 121, eq. 5.3. 0.1° a pixel if left out."""
    b: Coefficients = Field(default_factory=_even_scale)
    """B00 to B41 of eq. 5.4."""
    c: Pair = (0.0, 0.0)
    """C0 and C1 of eq. 5.4."""
    centre_px: Pair = (1024.0, 1024.0)
    """Where the images fall with the Sun on the boresight."""
    noise_px: NonNegative = 0.0
    """White noise, 1σ."""
    bias_sigma_deg: NonNegative = 0.0
    """Standing error of each angle."""

    @model_validator(mode="after")
    def _check(self) -> Self:
        optics, (x_px, y_px) = self._optics(), self.centre_px
        for axis, name in enumerate("ab"):
            angles = [optics.angles_deg(x_px + d, y_px + d)[axis] for d in range(0, 1000, 10)]
            rising = [b > a for a, b in pairwise(angles) if a < self.half_field_deg]
            if not all(rising) or max(angles) < self.half_field_deg:
                problem = "must give an angle that rises to half_field_deg within 1000 pixels."
                raise SettingError(problem, name)
        return self

    def emulator(self, mount: Mount) -> Box:
        return SunSensor(
            unit=mount.unit,
            noise=mount.noise,
            head_from_body=self.head_from_body,
            optics=self._optics(),
            half_field_deg=self.half_field_deg,
            bias_deg=(
                mount.draws.error("alpha_bias_deg", self.bias_sigma_deg),
                mount.draws.error("beta_bias_deg", self.bias_sigma_deg),
            ),
            noise_px=self.noise_px,
        )

    def device(self, unit: int) -> Device:
        return SunDevice(
            unit=unit,
            head_from_body=self.head_from_body,
            optics=self._optics(),
            accuracy_rad=max(self.bias_sigma_deg, _BEST_ACCURACY_DEG) * DEG,
        )

    def _optics(self) -> SunOptics:
        return SunOptics(self.a, self.b, self.c, self.centre_px)
