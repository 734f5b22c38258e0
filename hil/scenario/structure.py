"""The body of a spacecraft: its mass, its outside and its flexible modes."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from dynamics.surfaces import Panel
from hil.files.settings import (
    Direction,
    Matrix,
    NonNegative,
    Percent,
    Positive,
    SettingError,
    Settings,
    Text,
    Vector,
)

Fraction = Annotated[float, Field(strict=True, ge=0, le=1)]


class Surface(Settings):
    """A flat, one-sided panel that air and light press on."""

    area_m2: Positive
    """Its area."""
    normal: Direction
    """Outward, in body axes."""
    centre_m: Vector
    """From the centre of mass."""
    specular: Fraction = 0.0
    """The part of the light that it mirrors."""
    diffuse: Fraction = 0.0
    """The part that it scatters. It absorbs the rest."""
    while_deployed: str | None = None
    """It grows as this deployable comes out."""
    while_stowed: str | None = None
    """It shrinks as this one does."""

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.specular + self.diffuse > 1.0:
            raise SettingError("reflects more than all its light. Lower specular or diffuse.")
        return self

    def panel(self) -> Panel:
        return Panel(self.area_m2, self.normal, self.centre_m, self.specular, self.diffuse)


class FlexSettings(Settings):
    """One flexible mode: ISAS Report 121, eq. C.3 and C.4."""

    frequency_hz: Annotated[Positive, Field(le=50)]
    """With the body held still."""
    damping: Annotated[float, Field(strict=True, ge=0, le=0.5)] = 0.005
    """As a part of critical damping."""
    coupling_sqrt_kg_m2: Vector
    """Its row of D. The square is the inertia that moves with the mode."""
    while_deployed: str | None = None
    """It acts only once this deployable is out."""


class Structure(Settings):
    description: Text = ""
    """Shown by `hil list`."""
    mass_kg: Positive
    """Total mass, without any arm."""
    inertia_kg_m2: Matrix
    """About the centre of mass, with the wheels locked, the tanks full and everything deployed."""
    inertia_sigma_percent: Percent = 0.0
    """Of the second moment of mass along each axis."""
    residual_dipole_am2: Vector = (0.0, 0.0, 0.0)
    """The body's own magnetism. The flight software does not know it."""
    drag_coefficient: NonNegative = 2.2
    """For every surface."""
    surfaces: list[Surface] = Field(default_factory=list)
    """The outside of the spacecraft."""
    flex_modes: list[FlexSettings] = Field(default_factory=list)
    """They act on truth if the scenario has `environment.flex`."""
