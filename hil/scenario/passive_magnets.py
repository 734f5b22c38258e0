"""The permanent magnets and the hysteresis rods of a spacecraft."""

from typing import Self

from pydantic import model_validator

from astro.constants import DEG
from astro.vector import Vec3, scale
from dynamics.passive_magnets import HysteresisRod
from hil.files.settings import (
    Direction,
    NonNegative,
    Percent,
    Positive,
    SettingError,
    Settings,
    Vector,
)
from hil.scenario.boxes.draws import Draws


class _Fixed(Settings):
    axis: Direction
    """The direction of its axis, in body axes."""
    position_m: Vector = (0.0, 0.0, 0.0)
    """Its position from the centre of mass. It sets how much of its field a magnetometer sees."""
    scale_sigma_percent: Percent = 0.0
    """Error of its dipole."""
    alignment_sigma_deg: NonNegative = 0.0
    """Mounting error about each axis."""

    def _drawn(self, draws: Draws) -> tuple[Vec3, float]:
        axis = draws.tilted(self.axis, "alignment_deg", self.alignment_sigma_deg, DEG)
        return axis, draws.factor("scale", self.scale_sigma_percent)


class MagnetSettings(_Fixed):
    """A permanent magnet. Its axis is the end that turns along the field."""

    dipole_am2: Positive
    """The magnet's dipole moment."""

    def magnet(self, draws: Draws) -> tuple[Vec3, Vec3]:
        axis, factor = self._drawn(draws)
        return scale(factor * self.dipole_am2, axis), self.position_m


class HysteresisSettings(_Fixed):
    """A rod of soft alloy. Give the loop of the rod itself, which is far below its material's."""

    volume_cm3: Positive
    """The total volume of the rods that this entry stands for."""
    coercivity_a_m: Positive
    """The field at which the loop crosses zero flux."""
    remanence_t: Positive
    """The flux density at which the loop crosses zero field."""
    saturation_t: Positive
    """The flux density in a very strong field."""

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.remanence_t >= self.saturation_t:
            raise SettingError("must be less than saturation_t. Check both.", "remanence_t")
        if self.saturation_t > 3.0:
            raise SettingError("is more than any alloy's. It is in tesla.", "saturation_t")
        return self

    def rod(self, name: str, draws: Draws) -> HysteresisRod:
        axis, factor = self._drawn(draws)
        return HysteresisRod(
            name=name,
            axis_body=axis,
            position_body_m=self.position_m,
            volume_m3=1e-6 * factor * self.volume_cm3,
            coercivity_a_m=self.coercivity_a_m,
            remanence_t=self.remanence_t,
            saturation_t=self.saturation_t,
        )
