"""A magnetic torque rod with a linear 8-bit drive, or an on-off one (MTQ): ISAS Report 121, 5.8."""

import math
from typing import Final, final

from actuators.drive import Drive
from astro.clock import Clock
from astro.vector import clamp
from dynamics.box import Box
from dynamics.signals import Gauge, Named, Samples
from dynamics.truth import Magnet, Truth
from icd.ccsds import make_apid
from icd.limits import ROD_FULL_SCALE_COUNTS
from icd.packets import RodCommand

_COMMAND_TIMEOUT_S: Final = 4.0


@final
class Rod(Box):
    """Linear up to `linear_am2`. Above it the core saturates, along a parabola to `max_am2`.

    `full_drive_am2` is what full current would give if the core stayed linear.
    """

    def __init__(
        self,
        clock: Clock,
        *,
        unit: int,
        magnet: Magnet,
        full_drive_am2: float,
        linear_am2: float,
        max_am2: float,
        lag_s: float,
        is_on_off: bool,
        windings: int,
    ) -> None:
        super().__init__(clock, 1, [make_apid(RodCommand.KIND, unit)])
        self.magnet = magnet
        self.is_reversed = False
        self.windings = windings
        self.open_windings = 0
        self._full_drive_am2 = full_drive_am2
        self._linear_am2 = linear_am2
        self._is_on_off = is_on_off
        span_am2 = full_drive_am2 - linear_am2
        self._bend = (full_drive_am2 - max_am2) / (span_am2 * span_am2) if span_am2 > 0.0 else 0.0
        self._drive = Drive(clock, lag_s, _COMMAND_TIMEOUT_S)

    def command(self, packet: bytes, tick: int) -> None:
        fraction = clamp(RodCommand.decode(packet).drive_counts / ROD_FULL_SCALE_COUNTS, 1.0)
        if self._is_on_off and fraction != 0.0:
            fraction = math.copysign(1.0, fraction)
        self._drive.command(fraction * self._full_drive_am2, tick)

    def stick(self, is_stuck: bool) -> None:
        self._drive.is_stuck = is_stuck

    def step(self, tick: int, truth: Truth, out: list[bytes]) -> None:
        sound_part = max(self.windings - self.open_windings, 0) / self.windings
        moment_am2 = sound_part * self._drive.step(tick)
        excess_am2 = abs(moment_am2) - self._linear_am2
        if excess_am2 > 0.0:
            moment_am2 -= math.copysign(self._bend * excess_am2 * excess_am2, moment_am2)
        if self.is_off or sound_part == 0.0:
            moment_am2 = 0.0
        self.magnet.moment_am2 = -moment_am2 if self.is_reversed else moment_am2

    def gauges(self) -> list[Gauge]:
        return [_DipoleGauge(self.magnet)]


@final
class _DipoleGauge(Gauge):
    def __init__(self, magnet: Magnet) -> None:
        super().__init__([Named("dipole_am2", "The rod's dipole.")])
        self._magnet = magnet

    def measure(self, out: Samples) -> None:
        out.add(self._magnet.moment_am2)
