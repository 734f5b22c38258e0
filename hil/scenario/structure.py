"""The body of a spacecraft: its mass, its outside, its flexible modes and its arrays."""

from typing import Annotated, Self

import numpy as np
from pydantic import Field, model_validator

from astro.constants import LIGHT_SPEED_M_S, SOLAR_PRESSURE_AT_1_AU_PA, TURN
from astro.vector import cross, norm
from dynamics.flex import FlexMode
from dynamics.surfaces import Panel
from hil.errors import suggest
from hil.files.settings import (
    Direction,
    Matrix,
    Name,
    NonNegative,
    Number,
    Pair,
    Percent,
    Positive,
    SettingError,
    Settings,
    Text,
    Vector,
    added,
)
from hil.scenario.passive_magnets import HysteresisSettings, MagnetSettings
from hil.scenario.power import PowerSettings

_MOST_MODAL = 0.8  # of the mass and inertia. Beyond it, the body's step is too long for the modes.
_SUNLIGHT_W_M2 = SOLAR_PRESSURE_AT_1_AU_PA * LIGHT_SPEED_M_S
Fraction = Annotated[float, Field(strict=True, ge=0, le=1)]


class Surface(Settings):
    """A flat, one-sided panel that air and light press on."""

    area_m2: Positive
    """The surface's area."""
    normal: Direction
    """The outward normal, in body axes."""
    centre_m: Vector
    """The surface's centre. Like all positions, it is measured from the centre of mass with the
    tanks full and everything deployed."""
    specular: Fraction = 0.0
    """The fraction of the light that it reflects specularly."""
    diffuse: Fraction = 0.0
    """The fraction of the light that it reflects diffusely. It absorbs the rest."""
    while_deployed: str | None = None
    """The surface grows as this deployable comes out."""
    while_stowed: str | None = None
    """The surface shrinks as this deployable comes out."""
    turns_with: str | None = added(None)
    """One of the `arrays`. Its normal and centre are then those at an angle of 0."""
    cells_w: NonNegative = added(0.0)
    """The power that its solar cells deliver, square to the Sun at 1 AU. Nothing shades them."""

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.specular + self.diffuse > 1.0:
            raise SettingError("reflects more than all its light. Lower specular or diffuse.")
        if self.cells_w > (light_w := _SUNLIGHT_W_M2 * self.area_m2):
            problem = f"is more than the {light_w:.3g} W of sunlight on this area. Check both."
            raise SettingError(problem, "cells_w")
        return self

    def panel(self) -> Panel:
        return Panel(self.area_m2, self.normal, self.centre_m, self.specular, self.diffuse)


class FlexSettings(Settings):
    """One flexible mode: ISAS Report 121, eq. C.3 and C.4."""

    frequency_hz: Annotated[Positive, Field(le=200)]
    """The mode's natural frequency, with the body held still."""
    damping: Annotated[float, Field(strict=True, ge=0, le=0.5)] = 0.005
    """The damping ratio: a fraction of critical damping."""
    coupling_sqrt_kg_m2: Vector
    """The mode's rotational participation: its row of the coupling matrix D. The square is the
    inertia that moves with the mode."""
    translation_sqrt_kg: Vector = added((0.0, 0.0, 0.0))
    """Its linear participation, by which thrust stirs it. The square is the mass that moves with
    the mode. For a mass m at r that moves along e, it is √m e, and the coupling is √m r × e."""
    while_deployed: str | None = None
    """It acts only once this deployable is out."""
    turns_with: str | None = added(None)
    """One of the `arrays`. Its coupling and translation are then those at an angle of 0."""

    def mode(self) -> FlexMode:
        return FlexMode(
            self.coupling_sqrt_kg_m2,
            TURN * self.frequency_hz,
            self.damping,
            self.translation_sqrt_kg,
        )


class ArraySettings(Settings):
    """A solar array whose drive follows the Sun by itself, in eclipse too."""

    axis: Direction
    """The drive's axis, in body axes."""
    normal: Direction
    """The normal of the cells at a drive angle of 0, in body axes."""
    pivot_m: Vector = (0.0, 0.0, 0.0)
    """A point on the axis. The array's own centre of mass is taken to be on the axis too."""
    inertia_kg_m2: Matrix
    """The array's inertia about its own centre of mass, at an angle of 0. The spacecraft's inertia
    includes it."""
    max_rate_deg_s: Annotated[Positive, Field(le=30)] = 0.5
    """The drive's highest rate."""
    stops_deg: Pair | None = None
    """The lowest and the highest angle. It turns without end if left out."""
    start_deg: Number | None = None
    """Its angle at the start. If left out, it faces the Sun; or is at 0 while stowed."""
    while_deployed: str | None = None
    """It turns only once this deployable is out."""

    @model_validator(mode="after")
    def _check(self) -> Self:
        if norm(cross(self.axis, self.normal)) < 0.1:
            raise SettingError(
                "lies along the axis, so turning does nothing. Check both.", "normal"
            )
        inertia = np.array(self.inertia_kg_m2)
        if not np.allclose(inertia, inertia.T) or np.linalg.eigvalsh(inertia)[0] < 0.0:
            raise SettingError("is not symmetric and positive. Check it.", "inertia_kg_m2")
        if self.stops_deg and not self.stops_deg[0] <= 0.0 <= self.stops_deg[1]:
            raise SettingError("must go from 0 or less to 0 or more. Check them.", "stops_deg")
        if self.stops_deg and not self.stops_deg[0] <= (self.start_deg or 0.0) <= self.stops_deg[1]:
            raise SettingError("is beyond the stops. Move it between them.", "start_deg")
        return self


class Structure(Settings):
    description: Text = ""
    """Shown by `hil list`."""
    mass_kg: Positive
    """Total mass, without any arm."""
    inertia_kg_m2: Matrix
    """The inertia about the centre of mass, with the wheels locked, the tanks full and everything
    deployed."""
    inertia_sigma_percent: Percent = 0.0
    """Error of the second moment of mass along each axis."""
    residual_dipole_am2: Vector = (0.0, 0.0, 0.0)
    """The body's residual magnetic dipole, in body axes. The flight software does not know it."""
    drag_coefficient: NonNegative = 2.2
    """The drag coefficient of every surface."""
    surfaces: list[Surface] = Field(default_factory=list)
    """The outside of the spacecraft."""
    flex_modes: list[FlexSettings] = Field(default_factory=list)
    """Flexible modes. They act on truth if the scenario has `environment.flex`."""
    arrays: dict[Name, ArraySettings] = added({})
    """Solar arrays that turn, by name."""
    panel_axis: Direction = added((0.0, 1.0, 0.0))
    """The side that should face the Sun. Sun angles, the Sun limit and `sun_pointing` use it."""
    magnets: dict[Name, MagnetSettings] = added({})
    """Permanent magnets, by name."""
    hysteresis_rods: dict[Name, HysteresisSettings] = added({})
    """Rods that damp a turn in the Earth's field, by name."""
    power: PowerSettings | None = added(None)
    """The battery. Without it, there is always power."""

    def check_moving_parts(self, least_kg: float) -> None:
        """`least_kg` is the mass with the tanks empty."""
        for section in ("surfaces", "flex_modes"):
            for index, part in enumerate(getattr(self, section)):
                if part.turns_with not in (None, *self.arrays):
                    fix = suggest(part.turns_with, self.arrays, "arrays")
                    raise SettingError(f"is not an array. {fix}", section, index, "turns_with")
        rest_kg_m2 = np.array(self.inertia_kg_m2)
        for name, array in self.arrays.items():
            rest_kg_m2 -= array.inertia_kg_m2
            if np.linalg.eigvalsh(rest_kg_m2)[0] <= 0.0:
                problem = (
                    "is too large for the spacecraft's inertia, which includes it. Check both."
                )
                raise SettingError(problem, "arrays", name, "inertia_kg_m2")
        whole = np.block(
            [
                [least_kg * np.eye(3), np.zeros((3, 3))],
                [np.zeros((3, 3)), np.array(self.inertia_kg_m2)],
            ]
        )
        shapes = np.array(
            [[*m.translation_sqrt_kg, *m.coupling_sqrt_kg_m2] for m in self.flex_modes]
        )
        for index in (i for i, mode in enumerate(self.flex_modes) if any(mode.translation_sqrt_kg)):
            if np.linalg.eigvalsh(shapes @ np.linalg.solve(whole, shapes.T))[-1] > _MOST_MODAL:
                problem = "takes too much of the spacecraft's mass, which includes it. Check both."
                raise SettingError(problem, "flex_modes", index, "translation_sqrt_kg")
