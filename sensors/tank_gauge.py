"""The pressure gauge of the propellant tanks."""

from typing import final

from astro.clock import Clock
from astro.vector import nearest
from dynamics.box import Box
from dynamics.noise import Noise
from dynamics.truth import Truth
from icd.ccsds import Sender
from icd.limits import FULL_TANK_COUNTS
from icd.packets.early_orbit import TankData


@final
class TankGauge(Box):
    def __init__(
        self, clock: Clock, unit: int, noise: Noise, scale_factor: float, noise_part: float
    ) -> None:
        super().__init__(clock, clock.hz, [])
        self._sender = Sender(unit)
        self._noise = noise
        self._scale_factor = scale_factor
        self._noise_part = noise_part

    def step(self, tick: int, truth: Truth, out: list[bytes]) -> None:
        pressure = self._scale_factor * truth.feed() + self._noise.normal(self._noise_part)
        out.append(
            TankData(max(nearest(FULL_TANK_COUNTS * pressure), 0)).encode(self._sender, tick)
        )
