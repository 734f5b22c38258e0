"""A thruster's pulses."""

from typing import final

from astro.clock import Clock
from astro.vector import Vec3, cross, nearest, scale
from gnc.devices.device import Device
from icd.packets import ThrusterBurn, ThrusterCommand, ThrusterTelemetry


@final
class ThrusterDevice(Device):
    def __init__(
        self,
        clock: Clock,
        *,
        unit: int,
        direction_body: Vec3,
        position_body_m: Vec3,
        force_n: float,
        min_pulse_s: float,
    ) -> None:
        super().__init__(clock, unit, 0, 0)
        self.force_n = scale(force_n, direction_body)
        self.torque_nm = cross(position_body_m, self.force_n)
        self.min_pulse_s = min_pulse_s
        self.pulse_s = 0.0  # in this second
        self.total_s = self._due_s = 0.0
        self._due_tick = -1

    def fire(self, on_time_s: float, tick: int, out: list[bytes]) -> None:
        """A pulse that is too short becomes the shortest, or none. A failed one is kept shut."""
        if self.failed or on_time_s < 0.5 * self.min_pulse_s:
            on_time_s = 0.0
        milliseconds = nearest(1e3 * max(on_time_s, self.min_pulse_s)) if on_time_s > 0.0 else 0
        self.pulse_s = 1e-3 * milliseconds
        self.total_s += self.pulse_s
        if milliseconds > 0xFFFF:
            out.append(ThrusterBurn(milliseconds, 0).encode(self.sender, tick))
        elif milliseconds or self.failed:
            out.append(ThrusterCommand(milliseconds, int(self.failed)).encode(self.sender, tick))

    def fire_at(self, on_time_s: float, due_tick: int) -> None:
        self._due_tick, self._due_s = due_tick, on_time_s

    def step(self, tick: int, out: list[bytes]) -> None:
        """At every tick, for pulses that must start between two cycles."""
        if tick == self._due_tick:
            self.fire(self._due_s, tick, out)

    def send_telemetry(self, tick: int, out: list[bytes]) -> None:
        out.append(ThrusterTelemetry(self.total_s, int(self.failed)).encode(self.sender, tick))
