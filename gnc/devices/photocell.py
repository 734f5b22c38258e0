"""Coarse Sun sensors' readings, and the Sun's direction from all of them."""

from typing import Final, final

from astro.clock import Clock
from astro.matrix import add_outer, apply, diagonal, inverse
from astro.vector import ZERO, Vec3, add_scaled, dot, norm, unit
from gnc.devices.device import Device
from icd.limits import FULL_SUN_COUNTS
from icd.packets import LightData

_FADING_COSINE: Final = 0.3
_LEAST_SUN: Final = 0.55  # more than the Earth alone can give


@final
class PhotocellDevice(Device):
    def __init__(self, clock: Clock, unit: int, period_ticks: int, normal_body: Vec3) -> None:
        super().__init__(clock, unit, LightData.KIND, max(period_ticks, clock.hz))
        self.normal_body = normal_body
        self.light = 0.0

    def read(self, packet: bytes, stamp: int, tick: int) -> None:
        self.light = LightData.decode(packet).light_counts / FULL_SUN_COUNTS


def coarse_sun_body(cells: list[PhotocellDevice], tick: int) -> Vec3:
    """By least squares on the cells that face it, since the others see only the Earth. Or zero."""
    working, sun = [cell for cell in cells if not (cell.failed or cell.is_stale(tick))], ZERO
    for cell in working:
        sun = add_scaled(sun, cell.light, cell.normal_body)
    for _ in range(3):
        gram, lit = diagonal(0.003), ZERO
        for cell in working:
            facing = dot(cell.normal_body, unit(sun))
            if facing > 0.0:
                gram = add_outer(gram, 1.0, cell.normal_body)
            # One that has only just turned away still counts, or the Earth's light in it would make
            # the answer jump as the Sun crosses its plane.
            weight = min(max(1.0 + facing / _FADING_COSINE, 0.0), 1.0)
            lit = add_scaled(lit, weight * cell.light, cell.normal_body)
        sun = apply(inverse(gram), lit)
    return unit(sun) if norm(sun) > _LEAST_SUN else ZERO
