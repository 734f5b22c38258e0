"""Runs a user's law or estimator inside the flight software."""

from typing import Any

from astro.ephemeris import as_vector
from astro.quaternion import normalised
from astro.vector import ZERO
from gnc.modes.mode import Law
from gnc.state import FlightState
from hil.files.settings import Settings
from hil.files.user_code import blaming, finite, plugin_class, started
from hil.rig.plugins.flight import Flight
from hil.scenario.spacecraft import Spacecraft
from icd.ccsds import Sender
from icd.packets import UserTelemetry


class _Guest:
    def __init__(self, settings: Settings, spacecraft: Spacecraft) -> None:
        self.plugin = started(settings)
        self.name = type(self.plugin).__name__
        self._spacecraft = spacecraft
        self._flight: Flight | None = None
        parts = [part for _, part in spacecraft.flight.plugged()]
        self._sender = Sender(next(unit for unit, part in enumerate(parts) if part is settings))

    def flight(self, state: FlightState) -> Flight:
        self._flight = self._flight or Flight(state, self._spacecraft)
        return self._flight

    def step(self, state: FlightState) -> Any:
        answer = self.plugin.step(self.flight(state))
        if state.tick % state.clock.hz == 0 and self.plugin.signals:
            telemetry = UserTelemetry(list(self.plugin._values.values()))
            state.reports.out.append(telemetry.encode(self._sender, state.tick))
        return answer


class LawHost(Law):
    def __init__(self, settings: Settings, spacecraft: Spacecraft) -> None:
        unloads = bool(plugin_class(settings).manages_momentum)
        super().__init__(updates_filter=True, manages_momentum=unloads, drives_rods=not unloads)
        self._guest = _Guest(settings, spacecraft)

    def enter(self, state: FlightState) -> None:
        if any(wheel.is_driven for wheel in state.wheels.wheels):
            state.wheels.apply(ZERO)  # the last law's torque must not outlive it
        with blaming(f"{self._guest.name}.enter", state.clock.seconds(state.tick)):
            self._guest.plugin.enter(self._guest.flight(state))

    def step(self, state: FlightState) -> str:
        with blaming(f"{self._guest.name}.step", state.clock.seconds(state.tick)):
            event = self._guest.step(state)
            if event is not None and event not in self._guest.plugin.events:
                raise ValueError(f"it returned {event!r}, which is not among the class's `events`")
        return str(event or "")


class EstimatorHost:
    def __init__(self, settings: Settings, spacecraft: Spacecraft) -> None:
        self._guest = _Guest(settings, spacecraft)

    def step(self, state: FlightState) -> None:
        with blaming(f"{self._guest.name}.step", state.clock.seconds(state.tick)):
            if (answer := self._guest.step(state)) is None:
                return
            (x, y, z, w), estimator = finite(answer[0], 4, "the attitude"), state.estimator
            estimator.filter.attitude = normalised((x, y, z, w))
            estimator.rate_rad_s = as_vector(finite(answer[1], 3, "the rate"))
            estimator.attitude_known = estimator.has_rate = True
