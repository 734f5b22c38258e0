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
    """The latch closes once the ports are this near, along the target's axis."""
    reach_m: Positive
    """The latch misses if the ports are more than this off the axis, or this far inside
    `distance_m`."""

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
