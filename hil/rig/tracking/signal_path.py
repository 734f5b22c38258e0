"""What an antenna really measures. It shares no formula with the filters' `predict`.

The Earth is turned by ERFA's full model, the air has weather, and the antenna is not quite where
the survey says.
"""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

import erfa

from astro.constants import DAY_S, DEG, EARTH_RADIUS_M, EARTH_RATE_RAD_S, LIGHT_SPEED_M_S, TURN
from astro.earth_orientation import pole_and_ut1
from astro.ephemeris import as_matrix, fixed_position_m
from astro.matrix import Mat3, apply, apply_transposed, frame_from, product, turned_about_z
from astro.time import J2000_JD
from astro.vector import Z_AXIS, ZERO, Vec3, add, angle_between, from_ra_dec, norm, sub
from dynamics.noise import Noise
from hil.scenario.tracking import TrackingStation

Track = Callable[[float], Vec3]
_FRAME_S = 10
_RADIO_UM = 1e5
_GRAZING_M = EARTH_RADIUS_M + 100e3


class Earth:
    def __init__(self, epoch_tt_s: float) -> None:
        self._epoch_tt_s = epoch_tt_s
        self.advance(0)

    def advance(self, second: int) -> None:
        if second % _FRAME_S == 0:
            tt_s = self._epoch_tt_s + second
            x_rad, y_rad, ut1_s = pole_and_ut1(tt_s)
            self._second = second
            self._turning = as_matrix(
                erfa.c2t06a(J2000_JD, tt_s / DAY_S, J2000_JD, ut1_s / DAY_S, 0, 0)
            )
            self._wobble = as_matrix(erfa.pom00(x_rad, y_rad, 0.0))

    def fixed_from_inertial(self, time_s: float) -> Mat3:
        spin = turned_about_z(EARTH_RATE_RAD_S * (time_s - self._second))
        return product(self._wobble, product(spin, self._turning))


class Antenna:
    """Without `noise`, it stands where the survey says, in standard weather."""

    def __init__(self, given: TrackingStation, earth: Earth, noise: Noise | None) -> None:
        survey_m = noise.normal_vector(given.position_sigma_m) if noise else ZERO
        pressure, warmth, damp = noise.normal_vector(1.0) if noise else ZERO
        place = (given.latitude_deg, given.longitude_deg, given.height_m)
        self.mask_rad = given.mask_deg * DEG
        self._earth = earth
        self._fixed_m = add(fixed_position_m(*place), survey_m)
        up = from_ra_dec(given.longitude_deg * DEG, given.latitude_deg * DEG)
        self._north_west_up = frame_from(up, Z_AXIS)

        hpa = 1013.25 * (1.0 - 2.2557e-5 * given.height_m) ** 5.2568 * (1.0 + 0.01 * pressure)
        celsius = 15.0 - 0.0065 * given.height_m + 8.0 * warmth
        humidity = min(max(0.6 + 0.2 * damp, 0.0), 1.0)
        vapour_hpa = humidity * 6.11 * math.exp(17.27 * celsius / (celsius + 237.3))
        # Saastamoinen's delays at the zenith.
        self._dry_m: float = (
            0.002277 * hpa / (1.0 - 0.00266 * math.cos(2.0 * given.latitude_deg * DEG))
        )
        self._wet_m = 0.002277 * (1255.0 / (celsius + 273.15) + 0.05) * vapour_hpa
        self._bending = [float(k) for k in erfa.refco(hpa, celsius, humidity, _RADIO_UM)]

    def position_m(self, time_s: float) -> Vec3:
        return apply_transposed(self._earth.fixed_from_inertial(time_s), self._fixed_m)

    def look_rad(self, time_s: float, there_m: Vec3) -> tuple[float, float]:
        """The azimuth and elevation of a straight line to there."""
        sight_m = sub(apply(self._earth.fixed_from_inertial(time_s), there_m), self._fixed_m)
        north, west, up = apply(self._north_west_up, sight_m)
        return math.atan2(-west, north) % TURN, math.atan2(up, math.hypot(north, west))

    def delay_m(self, elevation_rad: float) -> float:
        """By Chao's mapping functions."""
        sine, tangent = math.sin(max(elevation_rad, 0.0)), math.tan(max(elevation_rad, 0.0))
        dry_m = self._dry_m / (sine + 0.00143 / (tangent + 0.0445))
        return dry_m + self._wet_m / (sine + 0.00035 / (tangent + 0.017))

    def bent_rad(self, elevation_rad: float) -> float:
        """The elevation at which a radio wave arrives. The series holds from 3° up."""
        (a, b), tangent = self._bending, 1.0 / math.tan(max(elevation_rad, 3.0 * DEG))
        slope = (a + 3.0 * b * tangent**2) * (1.0 + tangent**2)
        return elevation_rad + (a + b * tangent**2) * tangent / (1.0 + slope)


class Signal(NamedTuple):
    half_path_m: float
    azimuth_rad: float
    elevation_rad: float
    is_heard: bool


def received(
    receiver: Antenna, in_space: Sequence[Track], sender: Antenna, time_s: float
) -> Signal:
    """`in_space` lists what the signal passed through, from the receiver back."""
    flight_s, places_m = 0.0, [receiver.position_m(time_s)]
    for track in (*in_space, sender.position_m):
        leg_s, before_s = 0.0, math.inf
        while abs(leg_s - before_s) > 1e-10:
            there_m = track(time_s - flight_s - leg_s)
            before_s, leg_s = leg_s, math.dist(there_m, places_m[-1]) / LIGHT_SPEED_M_S
        flight_s += leg_s
        places_m.append(there_m)
    azimuth_rad, down_rad = receiver.look_rad(time_s, places_m[1])
    up_rad = sender.look_rad(time_s - flight_s, places_m[-2])[1]
    path_m = LIGHT_SPEED_M_S * flight_s + receiver.delay_m(down_rad) + sender.delay_m(up_rad)
    is_heard = down_rad >= receiver.mask_rad and up_rad >= sender.mask_rad
    if len(in_space) > 1:
        is_heard &= angle_between(*places_m[1:3]) < sum(map(_horizon_rad, places_m[1:3]))
    return Signal(0.5 * path_m, azimuth_rad, receiver.bent_rad(down_rad), is_heard)


def _horizon_rad(position_m: Vec3) -> float:
    """At the Earth's centre, from the spacecraft to where its sight grazes the air."""
    return math.acos(min(_GRAZING_M / norm(position_m), 1.0))
