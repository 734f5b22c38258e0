"""Emulators of the tracking stations."""

import math
from collections import deque

from astro.constants import TURN
from astro.vector import Vec3, add_scaled, scale, sub
from dynamics.noise import Noise
from ground.orbit.measurements import Kind, Measurement
from ground.orbit.setup import Setup, State
from hil.rig.tracking.point_flight import PointFlight
from hil.rig.tracking.preparing import disturbed
from hil.rig.tracking.signal_path import Antenna, Earth, Signal, received
from hil.scenario.tracking import Tracking, TrackingStation

_COUNT_S = 1.0
_KEPT_STATES = 4  # a count, and the light time of the highest orbit
_OUTLIER_SIGMAS = 100.0


def periods_s(station: TrackingStation) -> dict[Kind, int]:
    """Of the kinds that its emulator measures."""
    periods: dict[Kind, int] = {
        "range": station.range_period_s,
        "doppler": station.doppler_period_s,
        "angle_1": station.angle_period_s,
        "angle_2": station.angle_period_s,
    }
    return {kind: period_s for kind, period_s in periods.items() if period_s}


def blank(name: str, station: TrackingStation, kind: Kind, time_s: float) -> Measurement:
    """One of an emulator's measurements, but for its value."""
    if kind in ("angle_1", "angle_2"):
        return Measurement(time_s, kind, math.nan, name, name, axes="AZEL")
    count_s = _COUNT_S if kind == "doppler" else 0.0
    transmitter = station.transmitter or name
    return Measurement(time_s, kind, math.nan, name, transmitter, station.through_relay, count_s)


class _Trail:
    """A spacecraft's last few states, one a second."""

    def __init__(self) -> None:
        self.second = -1
        self._states: deque[State] = deque(maxlen=_KEPT_STATES)

    def add(self, state: State) -> None:
        self._states.append(state)
        self.second += 1

    def position_m(self, time_s: float) -> Vec3:
        """A cubic through the states on either side."""
        since_s = time_s - (self.second - _KEPT_STATES + 1)
        index = min(max(int(since_s), 0), _KEPT_STATES - 2)
        (r0, v0), (r1, v1), s = self._states[index], self._states[index + 1], since_s - index
        moved_m = add_scaled(scale(s * (1.0 - s) ** 2, v0), s * s * (s - 1.0), v1)
        return add_scaled(add_scaled(r0, s * s * (3.0 - 2.0 * s), sub(r1, r0)), 1.0, moved_m)


class Stations:
    """They are given the true state at every second, from 0."""

    def __init__(
        self, tracking: Tracking, setup: Setup, seed: int, has_errors: bool = True
    ) -> None:
        """Without `has_errors`, biases, sites and the relay's orbit are as the ground believes."""
        self._setup = setup
        self._earth = Earth(setup.epoch_tt_s)
        self._spacecraft, self._relay = _Trail(), _Trail()
        self._relay_flight = None
        if setup.relay:
            state = disturbed(setup.relay, Noise(seed, "tracking/relay"))
            self._relay_flight = PointFlight(
                setup.epoch_tt_s, state if has_errors else setup.relay.state
            )
        self._antennas: dict[str, Antenna] = {}
        self._channels: list[tuple[Measurement, TrackingStation, int, float, Noise]] = []
        for name, station in tracking.stations.items():
            site_noise = Noise(seed, f"tracking/{name}/site") if has_errors else None
            self._antennas[name] = Antenna(station, self._earth, site_noise)
            for kind, period_s in periods_s(station).items():
                noise = Noise(seed, f"tracking/{name}/{kind}")
                channel = setup.stations[name].channels[kind]
                bias = channel.bias + noise.normal(channel.bias_sigma * has_errors)
                self._channels.append(
                    (blank(name, station, kind, 0.0), station, period_s, bias, noise)
                )

    def measure(self, state: State) -> list[Measurement]:
        self._spacecraft.add(state)
        if self._relay_flight:
            self._relay.add(self._relay_flight.state)
            self._relay_flight.advance()
        second = self._spacecraft.second
        self._earth.advance(second)
        measurements: list[Measurement] = []
        if second < _KEPT_STATES - 1:
            return measurements
        for form, station, period_s, bias, noise in self._channels:
            if second % period_s or any(a <= second <= b for a, b in station.gaps_s):
                continue
            sigma = self._setup.stations[form.station].channels[form.kind].noise
            if noise.uniform() < 0.01 * station.outlier_percent:
                sigma *= _OUTLIER_SIGMAS
            signal = self._signal(form, second)
            if not signal.is_heard:
                continue
            if form.kind == "range":
                value = signal.half_path_m + bias + noise.normal(sigma)
            elif form.kind == "angle_1":
                error_rad = noise.normal(sigma / math.cos(signal.elevation_rad))
                value = (signal.azimuth_rad + bias + error_rad) % TURN
            elif form.kind == "angle_2":
                value = signal.elevation_rad + bias + noise.normal(sigma)
            elif (start := self._signal(form, second - _COUNT_S)).is_heard:
                value = (
                    (signal.half_path_m - start.half_path_m) / _COUNT_S + bias + noise.normal(sigma)
                )
            else:
                continue
            measurements.append(form._replace(time_s=float(second), value=value))
        return measurements

    def _signal(self, form: Measurement, time_s: float) -> Signal:
        spacecraft, relay = self._spacecraft.position_m, self._relay.position_m
        in_space = [relay, spacecraft, relay] if form.is_relayed else [spacecraft]
        return received(
            self._antennas[form.station], in_space, self._antennas[form.transmitter], time_s
        )
