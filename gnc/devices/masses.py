"""The boxes whose readings change the inertia."""

from typing import final

from astro.blow_down import BlowDown
from astro.clock import Clock
from astro.matrix import Mat3
from gnc.devices.device import Device
from icd.limits import FULL_TANK_COUNTS
from icd.packets import DeployTelemetry, TankTelemetry
from icd.packets.early_orbit import DeployData, TankData


@final
class DeployableDevice(Device):
    def __init__(self, clock: Clock, unit: int, inertia_change_kg_m2: Mat3) -> None:
        super().__init__(clock, unit, DeployData.KIND, 2 * clock.hz)
        self.inertia_change_kg_m2 = inertia_change_kg_m2
        self.part_out = 1.0

    def read(self, packet: bytes, stamp: int, tick: int) -> None:
        self.part_out = min(0.01 * DeployData.decode(packet).percent, 1.0)

    def send_telemetry(self, tick: int, out: list[bytes]) -> None:
        out.append(DeployTelemetry(self.part_out).encode(self.sender, tick))


@final
class TankDevice(Device):
    def __init__(self, clock: Clock, unit: int, blow_down: BlowDown) -> None:
        super().__init__(clock, unit, TankData.KIND, 2 * clock.hz)
        self.blow_down = blow_down
        self.used_kg = 0.0

    def read(self, packet: bytes, stamp: int, tick: int) -> None:
        pressure = TankData.decode(packet).pressure_counts / FULL_TANK_COUNTS
        # No tank is blown down this far: the gauge has failed.
        if 0.1 < pressure < 1.1:
            self.used_kg = self.blow_down.used_kg(pressure)

    def send_telemetry(self, tick: int, out: list[bytes]) -> None:
        out.append(TankTelemetry(self.used_kg).encode(self.sender, tick))
