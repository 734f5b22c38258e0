"""A star tracker that solves the attitude by itself. Its stars are not modelled."""

import math
from typing import final

from astro.clock import Clock
from astro.quaternion import Quat, multiply, rotate, turned
from astro.vector import Z_AXIS, nearest
from dynamics.box import Box
from dynamics.noise import Noise
from dynamics.signals import Probe
from dynamics.truth import Truth
from icd.ccsds import Sender
from icd.limits import QUATERNION_PER_COUNT
from icd.packets import AttitudeData
from sensors.baffle import VIEWS, Baffle


@final
class AttitudeTracker(Box):
    """`mounting` is from the head's axes to the body's. `noise_rad` is across, and in roll."""

    def __init__(
        self,
        clock: Clock,
        *,
        unit: int,
        noise: Noise,
        mounting: Quat,
        baffle: Baffle,
        noise_rad: tuple[float, float],
        frame_ticks: int,
        latency_ticks: int,
        acquisition_ticks: int,
    ) -> None:
        super().__init__(clock, math.gcd(clock.cycle_ticks, frame_ticks, latency_ticks), [])
        self.is_blinded = False
        self._sender = Sender(unit)
        self._noise = noise
        self._mounting = mounting
        self._baffle = baffle
        self._noise_rad = noise_rad
        self._frame_ticks = frame_ticks
        self._latency_ticks = latency_ticks
        self._acquisition_ticks = acquisition_ticks
        self._view = self._spoiled_tick = 0
        self._data = AttitudeData(0, 0, (0, 0, 0, 0))

    def step(self, tick: int, truth: Truth, out: list[bytes]) -> None:
        if tick % self._frame_ticks == 0:
            self._data = self._expose(tick, truth)
        if tick % self._frame_ticks == self._latency_ticks:
            out.append(self._data.encode(self._sender, tick))

    def probes(self) -> list[Probe]:
        meaning = "Whether the head's last exposure was clear, or what spoiled it."
        return [Probe("tracker_view", meaning, lambda: (float(self._view),), labels=VIEWS)]

    def _expose(self, tick: int, truth: Truth) -> AttitudeData:
        head, noise = multiply(truth.body.attitude, self._mounting), self._noise
        self._view = VIEWS.index(
            "blinded" if self.is_blinded else self._baffle.view(rotate(head, Z_AXIS), truth)
        )
        if self._view or self.is_off:
            self._spoiled_tick = tick
        if tick - self._spoiled_tick <= self._acquisition_ticks:
            return AttitudeData(0, 0, (0, 0, 0, 0))
        across_rad, roll_rad = self._noise_rad
        x, y, z, w = turned(
            head, (noise.normal(across_rad), noise.normal(across_rad), noise.normal(roll_rad))
        )
        return AttitudeData(
            1, self._latency_ticks, (_counts(x), _counts(y), _counts(z), _counts(w))
        )


def _counts(part: float) -> int:
    return nearest(part / QUATERNION_PER_COUNT)
