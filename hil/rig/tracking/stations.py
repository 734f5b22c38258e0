"""Emulators of the tracking stations."""

import math
from collections import deque

from astro.vector import ZERO, Vec3, add_scaled, scale, sub
from dynamics.noise import Noise
from ground.orbit.forces import Forces
from ground.orbit.measurements import Kind, Measurement, predict
from ground.orbit.setup import Setup, State
from hil.rig.tracking.preparing import disturbed
from hil.scenario.tracking import Tracking, TrackingStation

_COUNT_S = 1.0
_KEPT_STATES = 4  # a count, and the light time of the highest orbit
_OUTLIER_SIGMAS = 100.0


def blank(name: str, station: TrackingStation, kind: Kind, time_s: float) -> Measurement:
    """One of an emulator's measurements, but for its value."""
    count_s = _COUNT_S if kind == "doppler" else 0.0
    transmitter = station.transmitter or name
    return Measurement(time_s, kind, math.nan, name, transmitter, station.through_relay, count_s)


class Stations:
    """They are given the true state at every second, from 0."""

    def __init__(
        self, tracking: Tracking, setup: Setup, seed: int, has_errors: bool = True
    ) -> None:
        """Without `has_errors`, biases and the relay's orbit are just as the ground believes."""
        self._setup = setup
        self._states: deque[State] = deque(maxlen=_KEPT_STATES)
        self._second = -1
        self._relay_forces = Forces(setup, "precise")
        self._relay = setup.relay and setup.relay.state
        if setup.relay and has_errors:
            self._relay = disturbed(setup.relay, Noise(seed, "tracking/relay"))
        self._channels: list[tuple[Measurement, TrackingStation, int, float, Noise]] = []
        for name, station in tracking.stations.items():
            periods_s: dict[Kind, int] = {
                "range": station.range_period_s,
                "doppler": station.doppler_period_s,
            }
            for kind, period_s in periods_s.items():
                noise, channel = (
                    Noise(seed, f"tracking/{name}/{kind}"),
                    setup.stations[name].channels[kind],
                )
                bias = channel.bias + noise.normal(channel.bias_sigma * has_errors)
                if period_s:
                    self._channels.append(
                        (blank(name, station, kind, 0.0), station, period_s, bias, noise)
                    )

    def measure(self, state: State) -> list[Measurement]:
        self._states.append(state)
        self._second += 1
        time_s, relay = float(self._second), None
        if self._relay:
            self._relay = self._relay_forces.fly(self._relay, max(time_s - 1.0, 0.0), time_s)
            relay = self._relay_forces.track(self._relay, time_s, ZERO)
        measurements: list[Measurement] = []
        if len(self._states) < _KEPT_STATES:
            return measurements
        for form, station, period_s, bias, noise in self._channels:
            if self._second % period_s or any(a <= time_s <= b for a, b in station.gaps_s):
                continue
            form = form._replace(time_s=time_s)
            true = predict(self._setup, form, time_s, self._position_m, relay)
            sigma = self._setup.stations[form.station].channels[form.kind].noise
            if noise.uniform() < 0.01 * station.outlier_percent:
                sigma *= _OUTLIER_SIGMAS
            if true.is_in_view:
                measurements.append(form._replace(value=true.value + bias + noise.normal(sigma)))
        return measurements

    def _position_m(self, time_s: float) -> Vec3:
        """A cubic through the states on either side."""
        since_s = time_s - (self._second - _KEPT_STATES + 1)
        index = min(max(int(since_s), 0), _KEPT_STATES - 2)
        (r0, v0), (r1, v1), s = self._states[index], self._states[index + 1], since_s - index
        moved_m = add_scaled(scale(s * (1.0 - s) ** 2, v0), s * s * (s - 1.0), v1)
        return add_scaled(add_scaled(r0, s * s * (3.0 - 2.0 * s), sub(r1, r0)), 1.0, moved_m)
