"""Settings of a magnetic torque rod."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from actuators.rod import Rod
from astro.clock import Clock
from dynamics.box import Box
from dynamics.truth import Magnet
from gnc.devices.device import Device
from gnc.devices.rod import RodDevice
from hil.files.settings import (
    Direction,
    NonNegative,
    Percent,
    Positive,
    SettingError,
    Vector,
    added,
)
from hil.scenario.boxes.box import BoxSettings, Mount
from hil.scenario.boxes.quantities import Interface, Quantity
from icd.limits import ROD_FULL_SCALE_COUNTS


class RodSettings(BoxSettings):
    axis: Direction
    """The direction of a positive dipole, in body axes."""
    position_m: Vector = (0.0, 0.0, 0.0)
    """The rod's position from the centre of mass."""
    max_dipole_am2: Positive
    """The dipole at full drive."""
    linear_dipole_am2: Positive | None = None
    """The dipole at which the core starts to saturate. The rod is linear all the way if left
    out."""
    unsaturated_dipole_am2: Positive | None = None
    """The dipole that full drive would give if the core stayed linear."""
    drive: Literal["linear", "on_off"] = "linear"
    """How the coil is driven. An `on_off` rod gives a smaller dipole by its duty cycle."""
    windings: Annotated[int, Field(strict=True, ge=1, le=64)] = 1
    """The number of windings. Each carries an equal part of the current, and goes on if another
    breaks."""
    lag_s: NonNegative = 0.0
    """The coil's time constant."""
    full_drive_w: NonNegative = added(0.0)
    """The power that the coil draws at full drive. It goes with the square of the dipole."""
    scale_sigma_percent: Percent = 0.0
    """Scale factor error, common to the maximum, linear and unsaturated dipoles."""

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.given("linear_dipole_am2", "unsaturated_dipole_am2"):
            self.require_one_form(("linear_dipole_am2", "unsaturated_dipole_am2"))
        # Below the midpoint, more current would give less dipole.
        if not 0.5 * (self._linear_am2 + self._full_am2) <= self.max_dipole_am2 <= self._full_am2:
            problem = (
                "must be in the upper half of the span from the linear to the unsaturated dipole."
            )
            raise SettingError(problem, "max_dipole_am2")
        return self

    @property
    def _linear_am2(self) -> float:
        return self.linear_dipole_am2 or self.max_dipole_am2

    @property
    def _full_am2(self) -> float:
        return self.unsaturated_dipole_am2 or self.max_dipole_am2

    def interface(self, clock: Clock) -> Interface:
        dipole = Quantity(
            "dipole",
            "am2",
            "Along its axis, if the core stays linear. An on-off rod takes only the sign.",
            "drive_counts",
            self._full_am2 / ROD_FULL_SCALE_COUNTS,
            command="RodCommand",
            limit=self._full_am2,
        )
        return Interface([dipole], mounting={"axis": self.axis, "position_m": self.position_m})

    def emulator(self, mount: Mount) -> Box:
        magnet = Magnet(self.axis, self.position_m)
        mount.magnets.append(magnet)
        factor = mount.draws.factor("scale", self.scale_sigma_percent)
        return Rod(
            mount.clock,
            unit=mount.unit,
            magnet=magnet,
            full_drive_am2=factor * self._full_am2,
            linear_am2=factor * self._linear_am2,
            max_am2=factor * self.max_dipole_am2,
            lag_s=self.lag_s,
            is_on_off=self.drive == "on_off",
            windings=self.windings,
        )

    def device(self, clock: Clock, unit: int) -> Device:
        return RodDevice(
            clock,
            unit=unit,
            axis_body=self.axis,
            position_body_m=self.position_m,
            full_drive_am2=self._full_am2,
            max_am2=self.max_dipole_am2,
            lag_s=self.lag_s,
            is_on_off=self.drive == "on_off",
        )
