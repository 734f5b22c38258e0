"""What spoils a star tracker's view."""

from typing import Final, final

from astro.light import earth_angular_radius_rad
from astro.vector import Vec3, angle_between, norm, scale, sub
from dynamics.truth import Truth

VIEWS: Final = ("clear", "sun", "earth", "moon", "smeared", "blinded")


@final
class Baffle:
    """The keep-out angles are from the Sun, the Earth's limb and the Moon."""

    def __init__(
        self, sun_rad: float, earth_rad: float, moon_rad: float, max_rate_rad_s: float
    ) -> None:
        self._sun_rad = sun_rad
        self._earth_rad = earth_rad
        self._moon_rad = moon_rad
        self._max_rate_rad_s = max_rate_rad_s

    def view(self, boresight: Vec3, truth: Truth) -> str:
        environment, to_earth = truth.environment, scale(-1.0, truth.position_m)
        to_moon = sub(environment.moon_position_m, truth.position_m)
        limb_rad = earth_angular_radius_rad(truth.position_m)
        if (
            environment.sunlit > 0.0
            and angle_between(boresight, truth.sun_inertial()) < self._sun_rad
        ):
            return "sun"
        if angle_between(boresight, to_earth) < limb_rad + self._earth_rad:
            return "earth"
        moon_is_up = angle_between(to_moon, to_earth) > limb_rad
        if moon_is_up and angle_between(boresight, to_moon) < self._moon_rad:
            return "moon"
        return "smeared" if norm(truth.body.rate_rad_s) > self._max_rate_rad_s else "clear"
