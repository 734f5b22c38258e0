"""Settings of a thruster."""

from typing import Annotated

from pydantic import Field

from actuators.thruster import Thruster
from astro.clock import Clock
from astro.constants import DEG
from astro.vector import add
from dynamics.box import Box
from dynamics.truth import Jet
from gnc.devices.device import Device
from gnc.devices.thruster import ThrusterDevice
from hil.files.settings import Direction, NonNegative, Percent, Positive, Vector
from hil.scenario.boxes.box import BoxSettings, Mount
from hil.scenario.boxes.quantities import Interface, Quantity

_STANDARD_GRAVITY_M_S2 = 9.80665


class ThrusterSettings(BoxSettings):
    direction: Direction
    """The direction of its force in body axes, which is opposite to its exhaust."""
    position_m: Vector
    """The thruster's position from the centre of mass."""
    force_n: Positive
    """The thrust while its valve is open."""
    specific_impulse_s: Annotated[Positive, Field(ge=1)] = 220.0
    """The specific impulse, which sets the propellant used."""
    min_pulse_s: Annotated[float, Field(strict=True, ge=0.001, le=0.5)] = 0.02
    """The shortest pulse. A shorter command does nothing."""
    delay_s: Annotated[NonNegative, Field(le=0.04)] = 0.0
    """The delay from the command to the thrust."""
    repeatability_percent: Percent = 0.0
    """The scatter of the thrust from pulse to pulse, 1σ."""
    force_sigma_percent: Percent = 0.0
    """Standing error of its force."""
    direction_sigma_deg: NonNegative = 0.0
    """Error of the thrust's direction, about each axis."""
    position_sigma_m: NonNegative = 0.0
    """Error of the thruster's position, along each axis."""

    @property
    def exhaust_m_s(self) -> float:
        return self.specific_impulse_s * _STANDARD_GRAVITY_M_S2

    def interface(self, clock: Clock) -> Interface:
        quantities = [
            Quantity(
                "on_time",
                "s",
                "A pulse from now. 0 leaves any earlier pulse to end by itself.",
                "on_time_ms",
                1e-3,
                command="ThrusterBurn",
            ),
            Quantity(
                "isolated",
                "",
                "1 shuts its latch valve.",
                "isolated",
                command="ThrusterBurn",
                limit=1.0,
            ),
        ]
        return Interface(
            quantities, mounting={"direction": self.direction, "position_m": self.position_m}
        )

    def emulator(self, mount: Mount) -> Box:
        draws = mount.draws
        jet = Jet(
            draws.tilted(self.direction, "direction_deg", self.direction_sigma_deg, DEG),
            add(self.position_m, draws.vector("position_m", self.position_sigma_m)),
            self.exhaust_m_s,
        )
        mount.jets.append(jet)
        return Thruster(
            mount.clock,
            unit=mount.unit,
            noise=mount.noise,
            jet=jet,
            force_n=self.force_n * draws.factor("force", self.force_sigma_percent),
            min_pulse_s=self.min_pulse_s,
            delay_s=self.delay_s,
            repeatability=0.01 * self.repeatability_percent,
        )

    def device(self, clock: Clock, unit: int) -> Device:
        return ThrusterDevice(
            clock,
            unit=unit,
            direction_body=self.direction,
            position_body_m=self.position_m,
            force_n=self.force_n,
            min_pulse_s=self.min_pulse_s,
        )
