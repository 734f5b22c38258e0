"""Settings of the propellant tanks."""

from typing import Annotated, Literal

from pydantic import Field

from astro.blow_down import BlowDown
from astro.clock import Clock
from astro.vector import Vec3
from dynamics.box import Box
from dynamics.slosh import Pendulum
from dynamics.tanks import Tanks
from gnc.devices.device import Device
from gnc.devices.masses import TankDevice
from hil.files.settings import Direction, Percent, Positive, Settings, Vector, added
from hil.scenario.boxes.box import BoxSettings, Mount
from hil.scenario.boxes.quantities import Interface, Quantity
from icd.limits import FULL_TANK_COUNTS
from sensors.tank_gauge import TankGauge


class LateralSlosh(Settings):
    """A pendulum that hangs from the centre of each sphere. It takes the place of `slosh_model`."""

    damping: Annotated[float, Field(strict=True, ge=0, le=0.5)] = 0.005
    """The damping ratio. The default is for a tank without baffles or a diaphragm."""
    length_m: Annotated[Positive, Field(ge=0.005)] | None = None
    """The pendulum's length. If left out, it follows the fill, as for an ideal liquid in a
    sphere."""
    mass_percent: Annotated[Positive, Field(le=100)] | None = None
    """The part of the propellant that swings. If left out, it follows the fill likewise."""
    hanging: Direction | None = None
    """Where the liquid lies at the start; away from the thrusters' total force if left out."""


class TankSettings(BoxSettings):
    """Equal spheres on one line, which blow down. They feed every thruster."""

    positions_m: Annotated[list[Vector], Field(min_length=1)]
    """The positions of the tanks' centres, from the centre of mass."""
    gas_m3: Positive
    """The total volume of gas in the tanks when they are full."""
    density_kg_m3: Positive = 1000.0
    """The propellant's density."""
    radius_m: Positive
    """Each tank's radius, for slosh."""
    viscosity_m2_s: Annotated[Positive, Field(le=1e-2)] = 0.97e-6
    """The propellant's kinematic viscosity."""
    slosh_model: Literal["pendulum", "oscillating_surface", "rigid_interior", "metzer"] = "metzer"
    """The model of the energy that slosh takes from a spin: ISAS Report 121, eq. D.14 to D.17."""
    lateral_slosh: LateralSlosh | None = added(None)
    """Slosh that thrust and turns stir. `{}` gives it from the tanks' size and fill."""
    gauge_noise_percent: Percent = 0.0
    """White noise of the pressure gauge, 1σ, as a percentage of the full pressure."""
    gauge_sigma_percent: Percent = 0.0
    """Scale factor error of the pressure gauge."""

    def blow_down(self) -> BlowDown:
        return BlowDown(self.gas_m3 * self.density_kg_m3, list(self.positions_m))

    def liquid(self, full_kg: float, sloshes: bool) -> Tanks:
        return Tanks(
            blow_down=self.blow_down(),
            full_kg=full_kg,
            radius_m=self.radius_m,
            viscosity_m2_s=self.viscosity_m2_s,
            slosh_model=self.slosh_model if sloshes and not self.lateral_slosh else "",
        )

    def pendulums(self, settled: Vec3) -> list[Pendulum]:
        if (slosh := self.lateral_slosh) is None:
            return []
        return [
            Pendulum(
                pivot_m=position_m,
                hanging=slosh.hanging or settled,
                radius_m=self.radius_m,
                damping=slosh.damping,
                length_m=slosh.length_m or 0.0,
                swinging=0.01 * (slosh.mass_percent or 0.0),
            )
            for position_m in self.positions_m
        ]

    def interface(self, clock: Clock) -> Interface:
        pressure = Quantity(
            "pressure",
            "",
            "As a part of that with full tanks.",
            "pressure_counts",
            1.0 / FULL_TANK_COUNTS,
        )
        return Interface([pressure], "TankData", clock.hz)

    def emulator(self, mount: Mount) -> Box:
        factor = mount.draws.factor("gauge", self.gauge_sigma_percent)
        return TankGauge(
            mount.clock, mount.unit, mount.noise, factor, 0.01 * self.gauge_noise_percent
        )

    def device(self, clock: Clock, unit: int) -> Device:
        return TankDevice(clock, unit, self.blow_down())
