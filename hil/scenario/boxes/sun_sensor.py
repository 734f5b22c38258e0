"""Settings of a two-slit Sun sensor."""

from functools import partial
from itertools import pairwise
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from astro.clock import Clock
from astro.constants import DEG
from dynamics.box import Box
from gnc.devices.device import Device
from gnc.devices.sun_sensor import SunDevice
from hil.files.family import Family
from hil.files.settings import NonNegative, Number, Pair, Positive, SettingError
from hil.scenario.boxes.box import HeadSettings, Mount
from hil.scenario.boxes.quantities import Interface, Quantity, valid_while
from icd.limits import (
    SUN_COUNTS_PER_PIXEL,
)
from icd.schema import VECTOR
from icd.sun_optics import PolynomialOptics, RefractingOptics, SunOptics
from sensors.readings import SunSight
from sensors.sun_sensor import SunSensor

Coefficients = Annotated[list[Number], Field(min_length=10, max_length=10)]
# The filter's trust in a sensor that is given no bias at all.
_BEST_ACCURACY_DEG = 0.002


def _even_scale() -> list[float]:
    return [100.0] + [0.0] * 9


class SunSensorSettings(HeadSettings):
    half_field_deg: Annotated[float, Field(strict=True, gt=0, le=80)]
    """The half-angle of the field of view: the largest of each Sun angle, α and β."""
    centre_px: Pair = (1024.0, 1024.0)
    """Where the images fall with the Sun on the boresight."""
    resolution_px: Annotated[Positive, Field(le=100)] = 0.03125
    """The steps in which an image is placed."""
    noise_px: NonNegative = 0.0
    """White noise on each image's position, 1σ."""
    bias_sigma_deg: NonNegative = 0.0
    """Standing error of each angle."""

    def interface(self, clock: Clock) -> Interface:
        sight = partial(SunSight, optics=self._optics())
        quantities = [
            Quantity(
                "sun",
                "",
                "The unit vector to the Sun, in the box's axes.",
                components=VECTOR,
                reading=partial(sight, 3),
            ),
            Quantity(
                "angles",
                "rad",
                "From the box's Z to the Sun, toward its X and its Y.",
                components=("x", "y"),
                reading=partial(sight, 2),
            ),
        ]
        return Interface(
            quantities,
            "SunData",
            clock.cycle_ticks,
            valid_while("it sees the Sun", 0),
            mounting=self.mounting,
        )

    def emulator(self, mount: Mount) -> Box:
        return SunSensor(
            mount.clock,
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
            step_counts=max(round(self.resolution_px * SUN_COUNTS_PER_PIXEL), 1),
        )

    def device(self, clock: Clock, unit: int) -> Device:
        return SunDevice(
            clock,
            unit=unit,
            head_from_body=self.head_from_body,
            optics=self._optics(),
            accuracy_rad=max(self.bias_sigma_deg, _BEST_ACCURACY_DEG) * DEG,
        )

    def _optics(self) -> SunOptics:
        raise NotImplementedError


class PolynomialSunSettings(SunSensorSettings):
    """Its pixels become angles by a fitted polynomial."""

    model: Literal["polynomial"] = "polynomial"
    a: Coefficients = Field(default_factory=_even_scale)
    """A00, A01, A10, ... A41 of ISAS Report 121, eq. 5.3. 0.1° a pixel if left out."""
    b: Coefficients = Field(default_factory=_even_scale)
    """B00 to B41 of ISAS Report 121, eq. 5.4."""
    c: Pair = (0.0, 0.0)
    """C0 and C1 of ISAS Report 121, eq. 5.4."""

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

    def _optics(self) -> SunOptics:
        return PolynomialOptics(self.a, self.b, self.c, self.centre_px)


class RefractingSunSettings(SunSensorSettings):
    """Plates behind its slits bend the light: ISAS Report 121, eq. 5.1 and 5.2."""

    model: Literal["refracting"]
    plates: Annotated[list[Pair], Field(min_length=1)]
    """Each plate's [thickness in mm, refractive index]."""
    pixel_mm: Positive
    """The length of one pixel."""

    @model_validator(mode="after")
    def _check(self) -> Self:
        if not all(thickness > 0.0 and 1.0 <= index <= 5.0 for thickness, index in self.plates):
            raise SettingError("must each have a thickness, and an index from 1 to 5.", "plates")
        edge_px = self._optics().pixels(self.half_field_deg, 0.0, self.centre_px)[0]
        if edge_px - self.centre_px[0] > 1023.0:
            raise SettingError("puts the image off the 2048 pixels. Lower it.", "half_field_deg")
        return self

    def _optics(self) -> SunOptics:
        return RefractingOptics([(mm / self.pixel_mm, n) for mm, n in self.plates], self.centre_px)


SUN_SENSORS = Family("model", [PolynomialSunSettings, RefractingSunSettings], default="polynomial")
