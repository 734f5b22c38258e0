"""The turns of the last control cycles, which lead back to the time of an exposure."""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i64

from astro.clock import Clock
from astro.vector import Vec3, scale, sub

_KEPT_S: Final = 32.0


@final
class TurnHistory:
    def __init__(
        self,
        clock: Clock,
    ) -> None:
        self._clock = clock
        self._cycles: i64 = round(_KEPT_S / clock.cycle_s)
        self._ring_rad = vec[float]([0.0] * (3 * int(self._cycles)))
        self._count: i64 = 0

    def add(self, turn_rad: Vec3) -> None:
        ring, at = self._ring_rad, 3 * (self._count % self._cycles)
        ring[at], ring[at + 1], ring[at + 2] = turn_rad
        self._count += 1

    def back_rad(self, age_s: float, rate_rad_s: Vec3) -> Vec3:
        """The turn back to `age_s` ago. The rate is noisy, and so covers only what is left over."""
        ring, cycles = (
            self._ring_rad,
            min(int(age_s / self._clock.cycle_s), int(min(self._count, self._cycles))),
        )
        back_rad = scale(cycles * self._clock.cycle_s - age_s, rate_rad_s)
        for i in range(i64(cycles)):
            at = 3 * ((self._count - 1 - i) % self._cycles)
            back_rad = sub(back_rad, (ring[at], ring[at + 1], ring[at + 2]))
        return back_rad
