"""A Sun sensor's pixels as a direction."""

import math
from typing import final

from astro.clock import Clock
from astro.constants import DEG
from astro.matrix import Mat3, apply_transposed
from astro.vector import Vec3, unit
from gnc.devices.device import Device
from icd.limits import SUN_COUNTS_PER_PIXEL
from icd.packets import SunData
from icd.sun_optics import SunOptics


@final
class SunDevice(Device):
    """`accuracy_rad` is the 1σ error on each axis, most of which is a standing bias."""

    def __init__(
        self,
        clock: Clock,
        *,
        unit: int,
        head_from_body: Mat3,
        optics: SunOptics,
        accuracy_rad: float,
    ) -> None:
        super().__init__(clock, unit, SunData.KIND, 2 * clock.cycle_ticks)
        self.head_from_body = head_from_body
        self.accuracy_rad = accuracy_rad
        self._optics = optics
        self._data = SunData(0, 0, 0)

    def read(self, packet: bytes, stamp: int, tick: int) -> None:
        data, before = SunData.decode(packet), self._data
        has_moved = data.x_counts != before.x_counts or data.y_counts != before.y_counts
        self.note_change(has_moved or data.present == 0, stamp)
        self._data = data

    def sees_sun(self, tick: int) -> bool:
        return self._data.present != 0 and not self.is_stale(tick)

    def sun_body(self) -> Vec3:
        alpha_deg, beta_deg = self._optics.angles_deg(
            self._data.x_counts / SUN_COUNTS_PER_PIXEL, self._data.y_counts / SUN_COUNTS_PER_PIXEL
        )
        sun_head = unit((math.tan(alpha_deg * DEG), math.tan(beta_deg * DEG), 1.0))
        return apply_transposed(self.head_from_body, sun_head)
