"""Settings of what is let go once."""

from typing import Annotated, Literal

from pydantic import Field

from actuators.deployable import Deployable, YoYo
from astro.clock import Clock
from dynamics.box import Box
from gnc.devices.device import Device
from gnc.devices.masses import DeployableDevice
from hil.files.family import Family
from hil.files.settings import Matrix, Positive, Vector, added
from hil.scenario.boxes.box import BoxSettings, Mount
from hil.scenario.boxes.quantities import Interface, Quantity

_NO_CHANGE: Matrix = ((0.0, 0.0, 0.0), (0.0, 0.0, 0.0), (0.0, 0.0, 0.0))


class DeployableSettings(BoxSettings):
    inertia_change_kg_m2: Matrix = _NO_CHANGE
    """The spacecraft's inertia when this is deployed, minus that when it is stowed. The
    spacecraft's `inertia_kg_m2` is that with everything deployed."""
    centre_shift_m: Vector = added((0.0, 0.0, 0.0))
    """The spacecraft's centre of mass when this is deployed, minus that when it is stowed."""

    def interface(self, clock: Clock) -> Interface:
        quantities = [
            Quantity("deployed", "", "How far out it is, from 0 to 1.", "percent", 0.01),
            Quantity(
                "release", "", "Anything but 0 lets it go, for good.", command="DeployCommand"
            ),
        ]
        return Interface(quantities, "DeployData", clock.hz)

    def device(self, clock: Clock, unit: int) -> Device:
        return DeployableDevice(clock, unit, self.inertia_change_kg_m2)


class AppendageSettings(DeployableSettings):
    """A paddle or a boom."""

    model: Literal["appendage"] = "appendage"
    duration_s: Positive = 10.0
    """The time from its release until it latches."""

    def emulator(self, mount: Mount) -> Box:
        return Deployable(mount.clock, mount.unit, self.duration_s)


class YoYoSettings(DeployableSettings):
    """A despinner about Z, whose weights leave radially."""

    model: Literal["yo_yo"]
    mass_kg: Annotated[Positive, Field(ge=1e-6)]
    """The mass of all its weights, plus a third of that of its cables."""
    radius_m: Annotated[Positive, Field(ge=1e-3)]
    """The radius at which the cables are wound."""
    cable_m: Positive
    """The length of each cable."""

    def emulator(self, mount: Mount) -> Box:
        return YoYo(mount.clock, mount.unit, self.mass_kg, self.radius_m, self.cable_m)


DEPLOYABLES = Family("model", [AppendageSettings, YoYoSettings], default="appendage")
