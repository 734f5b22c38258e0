"""A flexible mode: ISAS Report 121, eq. C.3 and C.4, with the body's linear acceleration added.

η̈ + 2ζνη̇ + ν²η + D·ω̇ + T·a = 0. The mode has a momentum of T η̇, and an angular one of D η̇.
"""

from typing import final

from astro.vector import ZERO, Vec3, dot


@final
class FlexMode:
    """To the body it is like a rotor of unit inertia on a spring, with `coupling_body` as its axis.

    The spring's force is taken at the middle of each step, which neither adds nor takes energy.
    """

    def __init__(
        self, turning_body: Vec3, frequency_rad_s: float, damping: float, moving_body: Vec3 = ZERO
    ) -> None:
        self.turning_body = turning_body  # D about the origin of the body's axes
        self.moving_body = moving_body  # T
        self.frequency_rad_s = frequency_rad_s
        self.damping = damping
        self.displacement = self.speed = self.force = 0.0
        self._gain = 0.0
        self.drive = 0.0  # any further force
        # The body sets these: D about the centre of mass, and the speed that the mode loses for
        # each rad/s that the body gains, as the body recoils too.
        self.coupling_body = self.response_body = turning_body
        self.lightness = (
            1.0  # the square of its frequency with the body free, over that with it held
        )

    def begin_step(self, dt_s: float) -> None:
        nu, middle = self.frequency_rad_s, self.displacement + 0.5 * dt_s * self.speed
        # Such a step runs fast by a known part, which would add up in the phase.
        softened = nu * (1.0 - self.lightness * nu * nu * dt_s * dt_s / 12.0)
        # The speed at the middle too, from the last step's gain and the spring's stretch since.
        # Heavy damping would make that unstable.
        gain = self._gain - self.lightness * nu * nu * dt_s * dt_s * self.speed
        speed = self.speed + 0.5 * gain / (1.0 + 8.0 * self.lightness * self.damping * nu * dt_s)
        self.force = self.drive - nu * (softened * middle + 2.0 * self.damping * speed)

    def end_step(self, rate_change_rad_s: Vec3, dt_s: float) -> None:
        before = self.speed
        self.speed += self.force * dt_s - dot(self.response_body, rate_change_rad_s)
        if dt_s > 0.0:
            self._gain = self.speed - before
        self.displacement += 0.5 * dt_s * (before + self.speed)
