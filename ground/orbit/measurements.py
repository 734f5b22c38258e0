"""Range and Doppler, with the light time of every leg."""

from collections.abc import Callable
from functools import partial
from typing import Literal, NamedTuple

from astro.constants import EARTH_RADIUS_M, LIGHT_SPEED_M_S
from astro.vector import Vec3, add_scaled, dot, norm, scale, sub
from ground.orbit.earth import Frame, frame_at
from ground.orbit.setup import Setup, Station

Kind = Literal["range", "doppler"]
Track = Callable[[float], Vec3]
_SHORTEST_COUNT_S = 0.1  # an instantaneous rate is a difference over this
_GRAZING_M = EARTH_RADIUS_M + 100e3


class Measurement(NamedTuple):
    """A range is half of the whole path, in m. Doppler is its mean rate of growth, in m/s."""

    time_s: float  # of reception; for Doppler, of the count's end
    kind: Kind
    value: float
    station: str  # that receives
    transmitter: str
    is_relayed: bool = False
    count_s: float = 0.0
    modulus_m: float = 0.0  # of an ambiguous range


class Prediction(NamedTuple):
    value: float
    is_in_view: bool
    distance_m: float  # of the spacecraft, from the antenna that it sees
    # Derivatives by the position, velocity and acceleration of the spacecraft, then the relay's.
    slopes: list[float]


def predict(
    setup: Setup, measurement: Measurement, now_s: float, spacecraft: Track, relay: Track | None
) -> Prediction:
    """Without the station's bias. The derivatives are by the states at `now_s`."""
    frame = frame_at(setup.epoch_tt_s, measurement.time_s)
    ends = setup.stations[measurement.station], setup.stations[measurement.transmitter]
    in_space = [relay, spacecraft, relay] if relay and measurement.is_relayed else [spacecraft]
    if measurement.kind == "range":
        return _range(frame, ends, in_space, measurement.time_s, now_s)
    count_s = max(measurement.count_s, _SHORTEST_COUNT_S)
    end_s = measurement.time_s + 0.5 * (count_s - measurement.count_s)
    first, last = (_range(frame, ends, in_space, s, now_s) for s in (end_s - count_s, end_s))
    slopes = [(b - a) / count_s for a, b in zip(first.slopes, last.slopes, strict=True)]
    rate_m_s = (last.value - first.value) / count_s
    return Prediction(rate_m_s, first.is_in_view and last.is_in_view, last.distance_m, slopes)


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
    path_m = sum(lengths_m)

    is_in_view = len(in_space) == 1 or _clears_the_earth(places_m[1], legs_m[1])
    sights = (legs_m[0], scale(-1.0, legs_m[-1]))
    for station, at_s, sight in zip(ends, (times_s[0], times_s[-1]), sights, strict=True):
        elevation_rad = station.site.elevation_rad(frame, at_s, sight)
        path_m += station.site.air_delay_m(elevation_rad)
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
    return Prediction(0.5 * path_m, is_in_view, lengths_m[middle], slopes)


def _clears_the_earth(start_m: Vec3, leg_m: Vec3) -> bool:
    nearest = min(max(-dot(start_m, leg_m) / dot(leg_m, leg_m), 0.0), 1.0)
    return norm(add_scaled(start_m, nearest, leg_m)) > _GRAZING_M
