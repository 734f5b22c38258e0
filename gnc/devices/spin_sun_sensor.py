"""A fan sensor's pulses as moments, and the Sun's direction at each."""

import math
from typing import final

from astro.clock import Clock
from astro.matrix import Mat3, apply_transposed
from astro.vector import ZERO, scale
from gnc.devices.device import Device
from icd.packets.early_orbit import SpinSunData


@final
class SpinSunDevice(Device):
    def __init__(
        self, clock: Clock, unit: int, head_from_body: Mat3, resolution_rad: float
    ) -> None:
        super().__init__(clock, unit, SpinSunData.KIND, 2 * clock.hz)
        self.pulse_s = -math.inf
        self.period_s = 0.0
        self.sun_body = self.moving_body = ZERO  # at that pulse
        self._head_from_body = head_from_body
        self._resolution_rad = resolution_rad
        self._pulses = -1

    def read(self, packet: bytes, stamp: int, tick: int) -> None:
        data = SpinSunData.decode(packet)
        if data.pulses != self._pulses and data.sense != 0:
            angle_rad = data.angle_counts * self._resolution_rad
            sun_head = (0.0, math.sin(angle_rad), math.cos(angle_rad))
            self.sun_body = apply_transposed(self._head_from_body, sun_head)
            self.moving_body = scale(float(data.sense), self._head_from_body[0])
            self.pulse_s, self.period_s = (
                self.clock.seconds(stamp) - 1e-3 * data.age_ms,
                1e-3 * data.period_ms,
            )
        self._pulses = data.pulses
