"""A wheel with an encoder and a speed loop of its own, as most small satellites have."""

from typing import final

from actuators.wheel import Wheel
from astro.clock import Clock
from astro.constants import RPM
from astro.vector import clamp, nearest
from dynamics.body import Rotor
from dynamics.noise import Noise
from dynamics.truth import Truth
from icd.ccsds import kind_of, make_apid
from icd.limits import WHEEL_RPM_PER_COUNT
from icd.packets import WheelCommand, WheelSpeedCommand, WheelSpeedData


@final
class SpeedWheel(Wheel):
    """A critically damped PI loop. With its encoder dead it reports zero, and drives blindly.

    A torque command puts the loop aside, until the next speed command.
    """

    def __init__(
        self,
        clock: Clock,
        *,
        unit: int,
        noise: Noise,
        rotor: Rotor,
        max_torque_nm: float,
        cutoff_speed_rad_s: float,
        lag_s: float,
        bandwidth_rad_s: float,
        noise_rad_s: float,
    ) -> None:
        super().__init__(
            clock,
            unit=unit,
            noise=noise,
            rotor=rotor,
            max_torque_nm=max_torque_nm,
            cutoff_speed_rad_s=cutoff_speed_rad_s,
            lag_s=lag_s,
            tacho_clock_hz=1.0,
            tacho_jitter=0.0,
        )
        self.accepts.append(make_apid(WheelSpeedCommand.KIND, unit))
        self._bandwidth_rad_s = bandwidth_rad_s
        self._noise_rad_s = noise_rad_s
        self._wanted_rad_s = self._integral_nm = 0.0
        self._expires_tick = 0
        self._takes_torque = False

    def command(self, packet: bytes, tick: int) -> None:
        if kind_of(packet) != WheelSpeedCommand.KIND:
            super().command(packet, tick)
            self._takes_torque |= kind_of(packet) == WheelCommand.KIND
        else:
            self._takes_torque = False
            self._wanted_rad_s = (
                WheelSpeedCommand.decode(packet).speed_counts * WHEEL_RPM_PER_COUNT * RPM
            )
            self._expires_tick = tick + self._drive.timeout_ticks

    def step(self, tick: int, truth: Truth, out: list[bytes]) -> None:
        speed_rad_s = self.rotor.speed_rad_s + self._noise.normal(self._noise_rad_s)
        speed_rad_s = 0.0 if self.tacho_is_dead else speed_rad_s
        counts = nearest(clamp(speed_rad_s / (RPM * WHEEL_RPM_PER_COUNT), 2e9))
        out.append(WheelSpeedData(counts).encode(self._sender, tick))
        if self._takes_torque:
            self._drive_motor(tick)
            return
        torque_nm = 0.0
        if tick < self._expires_tick:
            pull_nm = (
                self.rotor.inertia_kg_m2
                * self._bandwidth_rad_s
                * (self._wanted_rad_s - speed_rad_s)
            )
            torque_nm = clamp(self._integral_nm + pull_nm, self._max_torque_nm)
            if abs(torque_nm) < self._max_torque_nm:
                self._integral_nm += 0.25 * self._bandwidth_rad_s * pull_nm * self.clock.tick_s
        self._drive.command(torque_nm, tick)
        self._drive_motor(tick)
