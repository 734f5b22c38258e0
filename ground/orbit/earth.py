"""The Earth as the ground's filters model it, and the stations that turn with it."""

import math
from dataclasses import dataclass
from functools import lru_cache

from astro.constants import DEG, EARTH_RATE_RAD_S
from astro.ephemeris import ephemeris_at, fixed_position_m
from astro.matrix import Mat3, apply_transposed, product, turned_about_z
from astro.vector import Vec3, clamp, cross, dot, from_ra_dec, unit

_FRAME_S = 60.0  # the pole moves a station by 2 mm in half of this
_AIR_HEIGHT_M = 8000.0
_ZENITH_DELAY_M = 2.4  # at sea level
_REFRACTIVITY = 3.15e-4  # of radio waves, at sea level


@dataclass(frozen=True)
class Frame:
    """The Earth, the Sun and the Moon for a minute around `time_s`."""

    time_s: float
    turning_from_inertial: Mat3  # its Z is the spin axis
    fixed_from_turning: Mat3  # polar motion
    sun_m: Vec3
    moon_m: Vec3

    @property
    def pole(self) -> Vec3:
        return self.turning_from_inertial[2]

    def fixed_from_inertial(self, time_s: float) -> Mat3:
        spin = turned_about_z(EARTH_RATE_RAD_S * (time_s - self.time_s))
        return product(self.fixed_from_turning, product(spin, self.turning_from_inertial))

    def inertial(self, fixed: Vec3, time_s: float) -> Vec3:
        x, y, z = apply_transposed(self.fixed_from_turning, fixed)
        angle = EARTH_RATE_RAD_S * (time_s - self.time_s)
        c, s = math.cos(angle), math.sin(angle)
        return apply_transposed(self.turning_from_inertial, (c * x - s * y, s * x + c * y, z))


def frame_at(epoch_tt_s: float, time_s: float) -> Frame:
    return _frame(epoch_tt_s, _FRAME_S * round(time_s / _FRAME_S))


@lru_cache(maxsize=4096)
def _frame(epoch_tt_s: float, time_s: float) -> Frame:
    sky = ephemeris_at(epoch_tt_s + time_s)
    return Frame(
        time_s,
        sky.turning_from_inertial,
        sky.fixed_from_turning,
        sky.sun_position_m,
        sky.moon_position_m,
    )


class Site:
    """An antenna, on WGS 84."""

    def __init__(self, latitude_deg: float, longitude_deg: float, height_m: float) -> None:
        self.fixed_m = fixed_position_m(latitude_deg, longitude_deg, height_m)
        self._up_fixed = from_ra_dec(longitude_deg * DEG, latitude_deg * DEG)
        self._east_fixed = from_ra_dec((longitude_deg + 90.0) * DEG, 0.0)
        self._air = math.exp(-height_m / _AIR_HEIGHT_M)  # as a part of that at sea level

    def east_north_up(self, frame: Frame, time_s: float) -> Mat3:
        east, up = (frame.inertial(axis, time_s) for axis in (self._east_fixed, self._up_fixed))
        return east, cross(up, east), up

    def elevation_rad(self, frame: Frame, time_s: float, sight: Vec3) -> float:
        return math.asin(clamp(dot(frame.inertial(self._up_fixed, time_s), unit(sight)), 1.0))

    def air_delay_m(self, elevation_rad: float) -> float:
        """Of a standard troposphere, thin and curved."""
        return (
            self._air * _ZENITH_DELAY_M * 1.001 / math.sqrt(0.002001 + math.sin(elevation_rad) ** 2)
        )

    def refraction_rad(self, elevation_rad: float) -> float:
        """By which that air lifts a straight line's elevation, in Sæmundsson's form."""
        degrees = max(elevation_rad / DEG, 0.0)
        return self._air * _REFRACTIVITY / math.tan((degrees + 10.3 / (degrees + 5.11)) * DEG)
