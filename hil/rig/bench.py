"""A scenario, assembled and ready to run a second at a time."""

import math

from hil.config.loading import LoadedScenario
from hil.config.orbit import LOWEST_ALTITUDE_KM
from hil.config.settings import SettingError
from hil.errors import DivergenceError
from hil.links.link import Link
from hil.recording.writer import RecordingWriter
from hil.rig.columns import lay_out
from hil.rig.loop import Loop
from hil.rig.operator import Operator
from hil.rig.plant import build_plant
from icd.ccsds import tick_of
from icd.clock import TICK_HZ

# The integration itself starts to fail here.
_MAX_RATE_DEG_S = 1000.0


class Bench:
    """Building it makes the last checks on the scenario. Nothing runs, opens or is written."""

    def __init__(self, loaded: LoadedScenario) -> None:
        self.name = loaded.name
        self.scenario = scenario = loaded.scenario
        with loaded.placing_errors():
            self.plant = build_plant(scenario)
            self.signals, self._sampler = lay_out(
                scenario.spacecraft, self.plant.truth, self.plant.boxes
            )
            self._check_conditions()
        self._operator = Operator(scenario, self.plant)
        self._rate_column = self.signals.column("truth.rate_size_deg_s")
        self._altitude_column = self.signals.column("truth.altitude_km")

    def connect(self, link: Link) -> Loop:
        return Loop(self.plant.truth, list(self.plant.boxes.values()), self._sampler, link)

    def run_second(self, loop: Loop, second: int, recording: RecordingWriter) -> None:
        """The last second has one tick only, which gives the row at `duration_s`."""
        station, sampler = self._operator.station, self._sampler
        loop.uplink += self._operator.commands(second, sampler.flight_target)
        try:
            loop.advance(TICK_HZ if second < self.scenario.duration_s else 1)
        except (ArithmeticError, ValueError) as error:
            raise DivergenceError(
                f"the run diverged at {loop.tick / TICK_HZ:g} s ({error}). "
                "Look for a setting with the wrong unit."
            ) from error
        finally:
            recording.write_traffic(second, loop.take_traffic())
        # The row is for the start of the second, so a target accepted later must not count in it.
        reports, loop.reports = loop.reports, []
        on_time = sum(tick_of(packet) <= second * TICK_HZ for packet in reports)
        for packet in reports[:on_time]:
            station.receive(packet)
        row = sampler.close_row(station.target or sampler.flight_target)
        for packet in reports[on_time:]:
            station.receive(packet)
        recording.write_row(second, row)
        while station.log:
            recording.write_log(station.log.pop(0))
        self._check_range(row, second)

    def _check_conditions(self) -> None:
        events: list[str] = []
        for name, event in self.scenario.events.items():
            with SettingError.under("events", name):
                event.check(self.signals, events)
            events.append(name)
        for index, requirement in enumerate(self.scenario.requirements):
            with SettingError.under("requirements", index):
                requirement.check(self.signals, events)

    def _check_range(self, row: list[float], second: int) -> None:
        rate, altitude = row[self._rate_column], row[self._altitude_column]
        if math.isnan(rate) or rate > _MAX_RATE_DEG_S:
            raise DivergenceError(
                f"the run diverged: truth.rate_size_deg_s is {rate:.4g} at {second} s."
            )
        if not altitude > LOWEST_ALTITUDE_KM:
            raise DivergenceError(
                f"the spacecraft re-entered: truth.altitude_km is {altitude:.0f} at {second} s."
            )
