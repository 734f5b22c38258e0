"""A GPS box that gives a fix: time, position and velocity. The satellites are not modelled."""

from typing import final

from astro.clock import Clock
from astro.constants import EARTH_RATE_RAD_S
from astro.matrix import apply
from astro.vector import Z_AXIS, ZERO, add, add_scaled, cross, norm
from dynamics.box import Box
from dynamics.noise import Noise
from dynamics.truth import Truth
from icd.ccsds import Sender
from icd.limits import GPS_AT_J2000_S
from icd.packets import GpsFix


@final
class GpsNavigator(Box):
    """It has a fix once it has been powered, and turning slowly enough, for `first_fix_s`."""

    def __init__(
        self,
        clock: Clock,
        *,
        unit: int,
        noise: Noise,
        epoch_tt_s: float,
        leap_s: int,
        noise_m: float,
        noise_m_s: float,
        first_fix_s: float,
        max_rate_rad_s: float,
    ) -> None:
        super().__init__(clock, clock.hz, [])
        self._sender = Sender(unit)
        self._noise = noise
        self._epoch_gps_s = epoch_tt_s + GPS_AT_J2000_S
        self._leap_s = leap_s
        self._noise_m = noise_m
        self._noise_m_s = noise_m_s
        self._first_fix_s = first_fix_s
        self._max_rate_rad_s = max_rate_rad_s
        self._steady_s = 0

    def step(self, tick: int, truth: Truth, out: list[bytes]) -> None:
        is_steady = not self.is_off and norm(truth.body.rate_rad_s) <= self._max_rate_rad_s
        self._steady_s = self._steady_s + 1 if is_steady else 0
        fix = GpsFix(0, 0.0, 0, ZERO, ZERO)
        if self._steady_s > self._first_fix_s:
            to_fixed = truth.fixed_from_inertial()
            position_m = apply(to_fixed, truth.position_m)
            velocity_m_s = add_scaled(
                apply(to_fixed, truth.velocity_m_s), -EARTH_RATE_RAD_S, cross(Z_AXIS, position_m)
            )
            fix = GpsFix(
                1,
                self._epoch_gps_s + self.clock.seconds(tick),
                self._leap_s,
                add(position_m, self._noise.normal_vector(self._noise_m)),
                add(velocity_m_s, self._noise.normal_vector(self._noise_m_s)),
            )
        out.append(fix.encode(self._sender, tick))
