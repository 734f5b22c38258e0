"""What is let go once: a paddle or a boom, and a yo-yo despinner (ISAS Report 121, 4.2.1)."""

import math
from typing import final

from astro.clock import Clock
from astro.vector import Z_AXIS, scale
from dynamics.body import Body
from dynamics.box import Box
from dynamics.signals import Probe
from dynamics.truth import Truth
from icd.ccsds import Sender, make_apid
from icd.packets.early_orbit import DeployCommand, DeployData


class Deployable(Box):
    """It comes out smoothly, in `duration_s`. Stuck or unpowered, it stays where it is."""

    def __init__(self, clock: Clock, unit: int, duration_s: float) -> None:
        super().__init__(clock, 1, [make_apid(DeployCommand.KIND, unit)])
        self._unit = unit
        self._sender = Sender(unit)
        self._duration_s = duration_s
        self._is_released = self._is_stuck = False
        self._elapsed_s = self._part_out = 0.0

    def command(self, packet: bytes, tick: int) -> None:
        self._is_released = self._is_released or not self.is_off

    def stick(self, is_stuck: bool) -> None:
        self._is_stuck = is_stuck

    def step(self, tick: int, truth: Truth, out: list[bytes]) -> None:
        appendage = truth.appendages[self._unit]
        if self._is_released and appendage.part_out < 1.0 and not (self._is_stuck or self.is_off):
            self._elapsed_s += self.clock.tick_s
            appendage.unfold(truth.body, self._advance(truth.body))
        self._part_out = appendage.part_out
        if tick % self.clock.hz == 0:
            out.append(DeployData(math.floor(100.0 * self._part_out)).encode(self._sender, tick))

    def probes(self) -> list[Probe]:
        return [
            Probe(
                "deployed",
                "The fraction deployed: 0 is stowed, 1 is out.",
                lambda: (self._part_out,),
            )
        ]

    def _advance(self, body: Body) -> float:
        part = min(self._elapsed_s / self._duration_s, 1.0)
        return part * part * (3.0 - 2.0 * part)


@final
class YoYo(Deployable):
    """Weights on cables that unwind about Z, and leave radially. They take no other momentum."""

    def __init__(
        self, clock: Clock, unit: int, mass_kg: float, radius_m: float, cable_m: float
    ) -> None:
        super().__init__(clock, unit, 0.0)
        self._weights_kg_m2 = mass_kg * radius_m * radius_m
        self._whole_rad = (cable_m + radius_m) / radius_m
        self._first_rad_s = 0.0
        self._left = 1.0  # of the first spin

    def _advance(self, body: Body) -> float:
        if self._first_rad_s == 0.0:
            self._first_rad_s = body.rate_rad_s[2]
        axial_kg_m2 = body.inertia_kg_m2[2][2]
        ratio = 1.0 + axial_kg_m2 / self._weights_kg_m2
        unwound_rad = min(abs(self._first_rad_s) * self._elapsed_s, self._whole_rad)
        left = (ratio - unwound_rad * unwound_rad) / (ratio + unwound_rad * unwound_rad)
        body.push(scale(axial_kg_m2 * self._first_rad_s * (left - self._left), Z_AXIS))
        self._left = left
        return unwound_rad / self._whole_rad
