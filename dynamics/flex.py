"""A flexible mode: ISAS Report 121, eq. C.3 and C.4, coupled through the angular acceleration."""

from typing import final

from astro.vector import Vec3, dot


@final
class FlexMode:
    """To the body it is like a rotor of unit inertia on a spring, with `coupling` as its axis.

    The spring's force is taken at the middle of each step, which neither adds nor takes energy.
    """

    def __init__(self, coupling_body: Vec3, frequency_rad_s: float, damping: float) -> None:
        self.coupling_body = coupling_body
        self.frequency_rad_s = frequency_rad_s
        self.displacement = self.speed = self.force = 0.0
        self._damping = damping

    def begin_step(self, dt_s: float) -> None:
        nu, middle = self.frequency_rad_s, self.displacement + 0.5 * dt_s * self.speed
        self.force = -nu * (nu * middle + 2.0 * self._damping * self.speed)

    def end_step(self, rate_change_rad_s: Vec3, dt_s: float) -> None:
        before = self.speed
        self.speed += self.force * dt_s - dot(self.coupling_body, rate_change_rad_s)
        self.displacement += 0.5 * dt_s * (before + self.speed)
