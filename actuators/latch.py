"""A docking latch, which closes around the target's handle before the two touch."""

import math
from typing import final

from astro.clock import Clock
from dynamics.box import Box
from dynamics.truth import Truth
from icd.ccsds import Sender, make_apid
from icd.packets import LatchCommand, LatchData


@final
class Latch(Box):
    def __init__(self, clock: Clock, *, unit: int, distance_m: float, reach_m: float) -> None:
        super().__init__(clock, 1, [make_apid(LatchCommand.KIND, unit)])
        self._sender = Sender(unit)
        self._distance_m = distance_m
        self._reach_m = reach_m
        self._is_armed = self._lets_go = False

    def command(self, packet: bytes, tick: int) -> None:
        self._is_armed = LatchCommand.decode(packet).armed != 0
        self._lets_go = not self._is_armed

    def step(self, tick: int, truth: Truth, out: list[bytes]) -> None:
        target = truth.target
        if target is not None and not (self.is_off or self.is_frozen):
            if self._lets_go:
                target.is_captured = False
            elif self._is_armed and not target.is_captured:
                x, y, z = target.docking(truth.body, truth.state()).position_m
                if (
                    0.0 <= self._distance_m - x <= self._reach_m
                    and math.hypot(y, z) <= self._reach_m
                ):
                    target.capture(truth.body, truth.state())
        if tick % self.clock.hz == 0:
            out.append(
                LatchData(int(target is not None and target.is_captured)).encode(self._sender, tick)
            )
