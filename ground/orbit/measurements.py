"""Range, Doppler and angles, with the light time of every leg."""

import math
from collections.abc import Callable
from functools import partial
from typing import Literal, NamedTuple

from astro.constants import EARTH_RADIUS_M, LIGHT_SPEED_M_S, TURN
from astro.matrix import Mat3, apply
from astro.vector import X_AXIS, Y_AXIS, Z_AXIS, Vec3, add_scaled, dot, norm, scale, sub, unit
from ground.orbit.earth import Frame, frame_at
from ground.orbit.setup import Setup, Station

Kind = Literal["range", "doppler", "angle_1", "angle_2"]
Track = Callable[[float], Vec3]
_SHORTEST_COUNT_S = 0.1  # an instantaneous rate is a difference over this
_GRAZING_M = EARTH_RADIUS_M + 100e3
_WEATHER = 0.04  # the 1σ by which the air differs from the standard, as a part of it
ANGLE_AXES = ("AZEL", "XEYN", "XSYE", "RADEC")  # as a TDM names them


class Measurement(NamedTuple):
    """A range is half of the whole path, in m. Doppler is its mean rate of growth, in m/s.

    Angles are in rad. The first goes around the pole of `axes`, and the second toward it.
    """

    time_s: float  # of reception; for Doppler, of the count's end
    kind: Kind
    value: float
    station: str  # that receives
    transmitter: str
    is_relayed: bool = False
    count_s: float = 0.0
    modulus_m: float = 0.0  # of an ambiguous range
    axes: str = ""  # of an angle


class Prediction(NamedTuple):
    value: float
    is_in_view: bool
    distance_m: float  # of the spacecraft, from the antenna that it sees
    # Derivatives by the position, velocity and acceleration of the spacecraft, then the relay's.
    slopes: list[float]
    errors: list[float]  # what 1σ of the weather, and of each axis of the site, would add
    noise_factor: float = 1.0


def predict(
    setup: Setup, measurement: Measurement, now_s: float, spacecraft: Track, relay: Track | None
) -> Prediction:
    """Without the station's bias. The derivatives are by the states at `now_s`."""
    frame = frame_at(setup.epoch_tt_s, measurement.time_s)
    ends = setup.stations[measurement.station], setup.stations[measurement.transmitter]
    if measurement.axes:
        return _angle(frame, ends[0], measurement, spacecraft, now_s)
    in_space = [relay, spacecraft, relay] if relay and measurement.is_relayed else [spacecraft]
    if measurement.kind == "range":
        return _range(frame, ends, in_space, measurement.time_s, now_s)
    count_s = max(measurement.count_s, _SHORTEST_COUNT_S)
    end_s = measurement.time_s + 0.5 * (count_s - measurement.count_s)
    first, last = (_range(frame, ends, in_space, s, now_s) for s in (end_s - count_s, end_s))
    slopes, errors = (
        [(b - a) / count_s for a, b in zip(start, end, strict=True)]
        for start, end in ((first.slopes, last.slopes), (first.errors, last.errors))
    )
    rate_m_s = (last.value - first.value) / count_s
    return Prediction(
        rate_m_s, first.is_in_view and last.is_in_view, last.distance_m, slopes, errors
    )


def _range(
    frame: Frame, ends: tuple[Station, Station], in_space: list[Track], time_s: float, now_s: float
) -> Prediction:
    """Follows the signal back from the receiver."""
    times_s, places_m = [time_s], [frame.inertial(ends[0].site.fixed_m, time_s)]
    legs_m: list[Vec3] = []
    transmitter: Track = partial(frame.inertial, ends[1].site.fixed_m)
    for track in (*in_space, transmitter):
        sent_s = times_s[-1]
        for _ in range(3):  # each round gains a factor of v/c
            place_m = track(sent_s)
            leg_m = sub(place_m, places_m[-1])
            sent_s = times_s[-1] - norm(leg_m) / LIGHT_SPEED_M_S
        times_s.append(sent_s)
        places_m.append(place_m)
        legs_m.append(leg_m)
    lengths_m = [norm(leg_m) for leg_m in legs_m]
    air_m = 0.0

    is_in_view = len(in_space) == 1 or _clears_the_earth(places_m[1], legs_m[1])
    sights = (legs_m[0], scale(-1.0, legs_m[-1]))
    for station, at_s, sight in zip(ends, (times_s[0], times_s[-1]), sights, strict=True):
        elevation_rad = station.site.elevation_rad(frame, at_s, sight)
        air_m += station.site.air_delay_m(elevation_rad)
        is_in_view &= elevation_rad >= station.mask_rad

    slopes, middle = [0.0] * 18, (len(in_space) + 1) // 2
    for k in range(1, len(in_space) + 1):
        slope = add_scaled(
            scale(0.5 / lengths_m[k - 1], legs_m[k - 1]), -0.5 / lengths_m[k], legs_m[k]
        )
        first, dt_s = 0 if k == middle else 9, times_s[k] - now_s
        for axis, part in enumerate(slope, first):
            slopes[axis] += part
            slopes[axis + 3] += part * dt_s
            slopes[axis + 6] += part * 0.5 * dt_s * dt_s
    errors = [0.5 * _WEATHER * air_m, *scale(ends[0].position_sigma_m, unit(legs_m[0]))]
    return Prediction(0.5 * (sum(lengths_m) + air_m), is_in_view, lengths_m[middle], slopes, errors)


def _angle(
    frame: Frame, station: Station, measurement: Measurement, spacecraft: Track, now_s: float
) -> Prediction:
    """An antenna's angles are refracted. Those against the stars are not, as the stars are too."""
    site, time_s = station.site, measurement.time_s
    here_m, sent_s = frame.inertial(site.fixed_m, time_s), time_s
    for _ in range(3):
        sight_m = sub(spacecraft(sent_s), here_m)
        sent_s = time_s - norm(sight_m) / LIGHT_SPEED_M_S
    local, sight = site.east_north_up(frame, time_s), unit(sight_m)
    elevation_rad = site.elevation_rad(frame, time_s, sight)
    lift_rad = 0.0 if measurement.axes == "RADEC" else site.refraction_rad(elevation_rad)
    sight = unit(
        add_scaled(sight, lift_rad, unit(add_scaled(local[2], -dot(sight, local[2]), sight)))
    )
    start, quarter, pole = axes = _axes(measurement.axes, local)
    x, y, z = apply(axes, sight)
    across = max(math.hypot(x, y), 1e-9)
    if measurement.kind == "angle_1":
        value, factor = math.atan2(y, x) % TURN, 1.0 / across
        slope = scale(factor * factor, add_scaled(scale(x, quarter), -y, start))
    else:
        value, factor = math.atan2(z, across), 1.0
        slope = scale(1.0 / across, add_scaled(pole, -z, sight))
    distance_m, dt_s = norm(sight_m), sent_s - now_s
    slopes = [part * k / distance_m for k in (1.0, dt_s, 0.5 * dt_s * dt_s) for part in slope]
    errors = [_WEATHER * lift_rad, station.position_sigma_m / distance_m]
    is_in_view = elevation_rad >= station.mask_rad
    return Prediction(value, is_in_view, distance_m, slopes + [0.0] * 9, errors, factor)


def _axes(name: str, local: Mat3) -> Mat3:
    """Where the first angle is 0, where it is 90°, and where the second is 90°."""
    east, north, up = local
    return {
        "AZEL": (north, east, up),
        "XEYN": (up, east, north),
        "XSYE": (up, scale(-1.0, north), east),
        "RADEC": (X_AXIS, Y_AXIS, Z_AXIS),
    }[name]


def _clears_the_earth(start_m: Vec3, leg_m: Vec3) -> bool:
    nearest = min(max(-dot(start_m, leg_m) / dot(leg_m, leg_m), 0.0), 1.0)
    return norm(add_scaled(start_m, nearest, leg_m)) > _GRAZING_M
