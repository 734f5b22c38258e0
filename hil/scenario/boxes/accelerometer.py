"""Settings of an accelerometer."""

from functools import partial
from typing import Annotated

from pydantic import Field

from astro.clock import Clock
from dynamics.box import Box
from gnc.devices.accelerometer import AccelerometerDevice
from gnc.devices.device import Device
from hil.files.settings import NonNegative, Percent, Positive
from hil.scenario.boxes.box import HeadSettings, Mount
from hil.scenario.boxes.quantities import Interface, Quantity
from icd.schema import VECTOR
from sensors.accelerometer import Accelerometer
from sensors.readings import Counted


class AccelerometerSettings(HeadSettings):
    """An accelerometer at the centre of mass."""

    pulse_m_s: Annotated[Positive, Field(ge=1e-8)]
    """The ΔV of one count."""
    walk_m_s_sqrt_s: NonNegative = 0.0
    """Velocity random walk."""
    bias_sigma_m_s2: NonNegative = 0.0
    """Standing error of each axis. The flight software learns it while it coasts."""
    scale_sigma_percent: Percent = 0.0
    """Scale factor error of each axis."""
    alignment_sigma_deg: NonNegative = 0.0
    """Misalignment of each axis."""

    def interface(self, clock: Clock) -> Interface:
        counted = partial(Counted, 3, [self.pulse_m_s])
        quantities = [
            Quantity(
                "acceleration",
                "m_s2",
                "The mean since the last reading, in the box's axes.",
                "pulses",
                self.pulse_m_s,
                VECTOR,
                partial(counted, True),
            ),
            Quantity(
                "velocity",
                "m_s",
                "The sum since the start, in the box's axes.",
                "pulses",
                self.pulse_m_s,
                VECTOR,
                partial(counted, False),
            ),
        ]
        return Interface(quantities, "AccelerometerData", clock.cycle_ticks, mounting=self.mounting)

    def emulator(self, mount: Mount) -> Box:
        draws = mount.draws
        return Accelerometer(
            mount.clock,
            unit=mount.unit,
            noise=mount.noise,
            response=draws.response(
                self.head_from_body, self.scale_sigma_percent, self.alignment_sigma_deg
            ),
            bias_m_s2=draws.vector("bias_m_s2", self.bias_sigma_m_s2),
            walk_m_s_sqrt_s=self.walk_m_s_sqrt_s,
            pulse_m_s=self.pulse_m_s,
        )

    def device(self, clock: Clock, unit: int) -> Device:
        largest_m_s2 = 6.0 * (self.bias_sigma_m_s2 + self.walk_m_s_sqrt_s + self.pulse_m_s)
        return AccelerometerDevice(
            clock,
            unit=unit,
            head_from_body=self.head_from_body,
            pulse_m_s=self.pulse_m_s,
            largest_bias_m_s2=largest_m_s2,
        )
