"""Tracking inside a run: stations that see truth, and filters that see only their data."""

import math

from astro.vector import norm, sub
from dynamics.truth import Truth
from ground.log import LogEntry
from ground.orbit.burn_watch import SETTLING_S
from ground.orbit.filter import LOST, OrbitFilter, step_all
from hil.errors import DivergenceError
from hil.rig.tracking.preparing import scenario_setup
from hil.rig.tracking.readout import Readout, error_row, error_signals
from hil.rig.tracking.stations import Stations
from hil.scenario.scenario import Scenario
from hil.scenario.signals import expand

_OF_THE_ENGINE = {
    "efficiency_percent": "The true impulse, as a percentage of that which was planned so far.",
    "efficiency_error_percent": "The ground's estimate of the efficiency, minus the true one.",
}


class TrackedRun:
    def __init__(self, scenario: Scenario, truth: Truth) -> None:
        assert scenario.tracking
        setup = scenario_setup(scenario)
        self._truth, self._burn = truth, setup.burn
        self._stations = Stations(scenario.tracking, setup, scenario.seed, scenario.dispersions)
        self._filters = [OrbitFilter(setup, variant) for variant in setup.variants]
        self._readout = Readout(setup)
        self._dry_kg = scenario.mass_kg - truth.propellant_kg
        self._felt_m_s, self._impulse_ns = truth.felt_m_s, 0.0
        self.signals = [*self._readout.signals, *error_signals(setup)]
        self.signals += [
            s for name, text in _OF_THE_ENGINE.items() for s in expand("truth", name, text)
        ]

    def row(self, second: int, is_last: bool, log: list[LogEntry]) -> list[float]:
        """Call it at the start of each second. It adds to `log`."""
        state, readout = self._truth.state(), self._readout
        try:
            estimates = step_all(self._filters, float(second), self._stations.measure(state))
            row = readout.row(estimates) + error_row(estimates, state)
        except LOST as error:
            raise DivergenceError(
                f"the ground's filter diverged: {error}. Check `tracking`."
            ) from None
        log += readout.log
        readout.log.clear()
        if is_last:
            readout.require_consistency()
            log += readout.closing_entries(estimates[0])
        true = self._true_efficiency(second)
        return [*row, 100.0 * true, 100.0 * (readout.watch.efficiency(second) - true)]

    def _true_efficiency(self, second: int) -> float:
        truth, burn = self._truth, self._burn
        gained_m_s, self._felt_m_s = norm(sub(truth.felt_m_s, self._felt_m_s)), truth.felt_m_s
        if not burn or not burn.burnt_s(second):
            return math.nan
        if second <= burn.end_s + SETTLING_S:
            self._impulse_ns += (self._dry_kg + truth.propellant_kg) * gained_m_s
        return self._impulse_ns / (burn.force_n * burn.burnt_s(second))
