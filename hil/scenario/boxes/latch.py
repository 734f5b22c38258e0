"""Settings of a docking latch."""

from actuators.latch import Latch
from astro.clock import Clock
from dynamics.box import Box
from gnc.devices.device import Device
from gnc.devices.latch import LatchDevice
from hil.files.settings import Positive
from hil.scenario.boxes.box import BoxSettings, Mount
from hil.scenario.boxes.quantities import Interface, Quantity


class LatchSettings(BoxSettings):
    distance_m: Positive
    """It closes as the ports come this near, along the target's axis."""
    reach_m: Positive
    """It misses a target that is farther than this from there."""

    def interface(self, clock: Clock) -> Interface:
        quantities = [
            Quantity("captured", "", "1 while it holds the target.", "captured"),
            Quantity(
                "armed",
                "",
                "1 closes it on a target in reach, and 0 lets go.",
                "armed",
                command="LatchCommand",
                limit=1.0,
            ),
        ]
        return Interface(quantities, "LatchData", clock.hz)

    def emulator(self, mount: Mount) -> Box:
        return Latch(mount.clock, unit=mount.unit, distance_m=self.distance_m, reach_m=self.reach_m)

    def device(self, clock: Clock, unit: int) -> Device:
        return LatchDevice(clock, unit)
