"""One rate-integrating gyro with a pulse output: ISAS Report 121, 5.5."""

import math

from astro.clock import Clock
from astro.constants import DEG_H
from astro.vector import Vec3, clamp, dot, nearest
from dynamics.box import Box
from dynamics.noise import Noise
from dynamics.signals import Probe
from dynamics.truth import Truth
from icd.ccsds import Sender, make_apid
from icd.limits import GYRO_COUNTER_MODULUS
from icd.packets import GyroCommand, GyroData, GyroRange


class Gyro(Box):
    """`ranges` holds the narrow range and, if there is one, the wide: (pulse rad, limit rad/s)."""

    def __init__(
        self,
        clock: Clock,
        *,
        unit: int,
        noise: Noise,
        axis_body: Vec3,
        ranges: list[tuple[float, float]],
        scale_factor: float,
        bias_rad_s: float,
        angle_noise_rad: float,
        angle_walk_rad_sqrt_s: float,
        bias_walk_rad_s_sqrt_s: float,
    ) -> None:
        super().__init__(clock, clock.cycle_ticks, [make_apid(GyroCommand.KIND, unit)])
        self.extra_bias_rad_s = 0.0
        self._sender = Sender(unit)
        self._noise = noise
        self._axis_body = axis_body
        self._ranges = ranges
        self.scale_factor = scale_factor
        self._bias_rad_s = bias_rad_s
        self._angle_noise_rad = angle_noise_rad
        self._angle_step_rad = angle_walk_rad_sqrt_s * math.sqrt(clock.cycle_s)
        self._bias_step_rad_s = bias_walk_rad_s_sqrt_s * math.sqrt(clock.cycle_s)
        self._range = GyroRange.NARROW
        self._turned_rad = 0.0
        self._readout_rad = 0.0
        self._carry_rad = 0.0
        self._pulses = 0

    def use_real_error(self, error_rad_s: float) -> None:
        """From now on, a real gyro's error takes the place of the emulated bias and noise."""
        self._bias_rad_s = error_rad_s
        self._angle_noise_rad = self._angle_step_rad = self._bias_step_rad_s = 0.0

    def command(self, packet: bytes, tick: int) -> None:
        wanted = GyroCommand.decode(packet).range
        if wanted < len(self._ranges):
            self._range = wanted

    def step(self, tick: int, truth: Truth, out: list[bytes]) -> None:
        noise, sensed_rad = self._noise, self._sense_rad(truth)
        pulse_rad, limit_rad_s = self._ranges[self._range]
        counted_rad = 0.0 if self.is_off else clamp(sensed_rad, limit_rad_s * self.clock.cycle_s)

        # Readout noise is on the angle, so each sample takes back the one before.
        readout_rad = noise.normal(self._angle_noise_rad)
        self._carry_rad += counted_rad + readout_rad - self._readout_rad
        self._readout_rad = readout_rad
        pulses = nearest(self._carry_rad / pulse_rad)
        self._carry_rad -= pulses * pulse_rad
        self._pulses = (self._pulses + pulses) % GYRO_COUNTER_MODULUS
        data = GyroData(self._pulses, self._range, int(counted_rad != sensed_rad))
        out.append(data.encode(self._sender, tick))

    def probes(self) -> list[Probe]:
        return [
            Probe(
                "gyro_bias_deg_h", "The gyro's bias.", lambda: (self._whole_bias_rad_s() / DEG_H,)
            )
        ]

    def _sense_rad(self, truth: Truth) -> float:
        """The last cycle's angle, with every error but those of the readout."""
        turned_rad = dot(self._axis_body, truth.body.turned_rad)
        sensed_rad = self.scale_factor * (turned_rad - self._turned_rad)
        sensed_rad += self._whole_bias_rad_s() * self.clock.cycle_s + self._noise.normal(
            self._angle_step_rad
        )
        self._turned_rad = turned_rad
        self._bias_rad_s += self._noise.normal(self._bias_step_rad_s)
        return sensed_rad

    def _whole_bias_rad_s(self) -> float:
        return self._bias_rad_s + self.extra_bias_rad_s
