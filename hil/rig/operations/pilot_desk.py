"""Connects a remote pilot to the telemetry and the command link."""

from collections.abc import Callable

from astro.ephemeris import as_vector
from ground.remote_pilot import RemotePilot
from ground.station import GroundStation, Sent
from icd.packets import PilotVelocity


class PilotDesk:
    def __init__(self, station: GroundStation) -> None:
        self._station = station
        self._pilot: RemotePilot | None = None
        self._unanswered: list[Sent] = []

    def seat(self, pilot: RemotePilot) -> None:
        self._pilot, self._unanswered = pilot, []

    def steer(self, second: int, row: Callable[[str], list[float]]) -> None:
        """`row` gives the last second's telemetry."""
        if self._pilot is None:
            return
        station, tick = self._station, second * self._station.clock.hz
        if any(sent.is_rejected for sent in self._unanswered):
            self._pilot = None
            station.warn(tick, "the pilot lets go, since the chaser is not in a piloted mode")
            return
        self._unanswered = [sent for sent in self._unanswered if not sent.is_answered]
        velocity_m_s = self._pilot.velocity_m_s(as_vector(row("flight.relative_position_m")))
        if velocity_m_s is not None:
            station.send(PilotVelocity(0, velocity_m_s), tick)
            self._unanswered.append(station.sent[-1])
