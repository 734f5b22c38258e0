"""A torque rod's dipole as drive counts."""

from typing import final

from astro.clock import Clock
from astro.vector import Vec3, clamp
from gnc.devices.device import Device
from icd.limits import ROD_FULL_SCALE_COUNTS
from icd.packets import RodCommand, RodTelemetry


@final
class RodDevice(Device):
    def __init__(
        self,
        clock: Clock,
        *,
        unit: int,
        axis_body: Vec3,
        position_body_m: Vec3,
        full_drive_am2: float,
        max_am2: float,
        is_on_off: bool,
        lag_s: float,
    ) -> None:
        super().__init__(clock, unit, 0, 0)
        self.axis_body = axis_body
        self.position_body_m = position_body_m
        self.max_am2 = max_am2
        self.is_on_off = is_on_off
        self.lag_s = lag_s
        self.dipole_am2 = 0.0  # as last commanded
        self._am2_per_count = full_drive_am2 / ROD_FULL_SCALE_COUNTS

    def drive(self, dipole_am2: float, tick: int, out: list[bytes]) -> None:
        counts = round(clamp(dipole_am2 / self._am2_per_count, ROD_FULL_SCALE_COUNTS))
        self.dipole_am2 = clamp(counts * self._am2_per_count, self.max_am2)
        out.append(RodCommand(counts).encode(self.sender, tick))

    def release(self, tick: int, out: list[bytes]) -> None:
        if self.dipole_am2 != 0.0:
            self.drive(0.0, tick, out)

    def send_telemetry(self, tick: int, out: list[bytes]) -> None:
        out.append(RodTelemetry(self.dipole_am2).encode(self.sender, tick))
