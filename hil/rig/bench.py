"""A scenario on a rig, assembled and ready to run a second at a time."""

import math
import struct
from collections.abc import Callable
from dataclasses import replace
from operator import attrgetter, itemgetter
from typing import Any, NamedTuple

from librt.strings import read_f64_le

from ground.log import LogEntry
from hil.errors import DivergenceError, SoftwareError
from hil.files.settings import SettingError, Settings
from hil.files.validation import error_at, validate
from hil.files.yaml_tree import from_plain
from hil.results.recording.traffic import Exchange, exchanges
from hil.results.recording.writer import RecordingWriter, packed_row
from hil.rig.links.link import Link
from hil.rig.loading import LoadedRig, load_rig
from hil.rig.loop import Loop
from hil.rig.operations.goal_keeper import GoalKeeper
from hil.rig.operations.operator import Operator
from hil.rig.own_software.binding import bind
from hil.rig.plant.assembly import build_plant
from hil.rig.plant.injector import Injector
from hil.rig.played.harness import Harness
from hil.rig.played.line_faults import PlayedWires
from hil.rig.played_fit import check_fault
from hil.rig.sampling.columns import joined, lay_out
from hil.rig.sampling.station_probes import station_probes
from hil.rig.tracking.tracked_run import TrackedRun
from hil.rig.wiring import Wiring
from hil.scenario.faults.fault import Fault
from hil.scenario.loading import LoadedScenario
from hil.scenario.orbit import LOWEST_ALTITUDE_KM
from hil.scenario.requirements import check_conditions
from hil.scenario.timeline.base import Pass
from hil.scenario.timeline.commands import SetValues
from hil.scenario.timeline.entries import TimelineEntry
from hil.scenario.timing import is_whole
from hil.scenario.tracks import check_support, plan_tracks

# The integration itself starts to fail here.
_MAX_RATE_DEG_S = 3000.0
_TRIAL_S = 4
_MOST_PRINTED_LINES, _LONGEST_LINE = 10_000, 1000


class Second(NamedTuple):
    time_s: int
    packed_row: bytes
    ticks: dict[int, bytes]  # its lines of the tables in `/ticks`
    traffic: bytes
    log: list[LogEntry]

    @property
    def row(self) -> list[float]:
        return list(struct.unpack(f"<{len(self.packed_row) // 8}d", self.packed_row))

    def value(self, column: int) -> float:
        return read_f64_le(self.packed_row, 8 * column)


class _Added(Settings):
    entry: TimelineEntry


class Bench:
    """Building it makes the last checks on the files. Nothing opens or is written."""

    def __init__(self, loaded: LoadedScenario, rig: LoadedRig | None = None) -> None:
        self.name = loaded.name
        self.scenario = scenario = loaded.scenario
        self.duration_s = scenario.duration_s  # an operator can end the run sooner
        self.clock = scenario.clock
        rig = rig or load_rig()
        self._rig, emulated = rig.rig, rig.rig.emulated
        with rig.placing_errors():
            rig.rig.check(scenario.spacecraft)
        made_of = scenario.spacecraft, self.clock, scenario.seed, scenario.epoch_tt_s
        harness = Harness(emulated, *made_of) if emulated else None
        with loaded.placing_errors():
            self.plant = build_plant(scenario)
            self._binding = bind(scenario.flight_software, scenario.spacecraft, self.clock, harness)
            if not (
                scenario.flight_software
                or scenario.spacecraft.flight.modes
                or rig.rig.flight_computer
                or emulated
            ):
                problem = "is missing. Add it, or give the scenario `flight_software`."
                raise SettingError(problem, "spacecraft", "flight")
            for index, entry in enumerate(scenario.timeline):
                with SettingError.under("timeline", index):
                    self._check_values(entry)
        with rig.placing_errors():
            self.wiring = Wiring(rig, scenario, self.plant, self._binding, harness)
            if rig.rig.flight_computer and scenario.spacecraft.flight.modes:
                self.wiring.check_capacity(_trial_traffic(loaded))
        self._operator = Operator(scenario, self.plant, self._numbers_for)
        self._goals = GoalKeeper(scenario, self.plant, self._operator.station)
        probes = [("rig", *named) for named in self.wiring.probes()]
        probes.append(("ground", "", self._goals.probe()))
        probes += station_probes(self.plant.truth, scenario.ground.stations)
        own = self._binding.signals if self._binding else None
        layout = lay_out(scenario.spacecraft, self.plant, probes, own)
        self._sampler, self._goals.arm_gauge = layout.sampler, layout.arm_gauge
        self._tracked = TrackedRun(scenario, self.plant.truth) if scenario.tracking else None
        self.signals = joined([*layout.signals, *(self._tracked.signals if self._tracked else ())])
        with loaded.placing_errors():
            requirements, signals = scenario.requirements, self.signals
            check_conditions(scenario.events, requirements, signals, scenario.fault_events)
            self.tracks = plan_tracks(
                scenario.record, requirements, signals, self.clock.hz, self.duration_s
            )
            check_support(requirements, signals, self.tracks, self.duration_s)
        self._track_columns = [[*map(signals.column, track.signals)] for track in self.tracks]
        wires = PlayedWires(self.plant.wires, emulated)
        self._injector = Injector(scenario.faults, self.plant, wires, self._operator.station.log)
        if rig.rig.boxes and rig.rig.speed != 1.0:
            text = f"real boxes keep real time: speed {rig.rig.speed:g} suits only `hil box`"
            self._operator.station.warn(0, text)
        for doubt in scenario.orbit.doubts(scenario.epoch_tt_s):
            self.warn(0, f"orbit {doubt}")
        for doubt in scenario.tumble_doubts():
            self.warn(0, f"initial.rate_deg_s {doubt}")
        for period in scenario.spacecraft.periods():
            if not is_whole(period.seconds, self.clock.hz):
                taken_s = self.clock.seconds(self.clock.ticks(period.seconds))
                self.warn(
                    0,
                    f"{'.'.join(map(str, period.at))} fits no clock, and is taken as {taken_s:g} s",
                )
        if scenario.flight_software:
            self._operator.station.log.append(
                LogEntry(0.0, scenario.flight_software.started_text())
            )
        self._printed_lines = 0
        self._has_propellant = bool(scenario.spacecraft.thrusters)
        self._is_powered = True
        self._row = b""
        self._rate_column = self.signals.column("truth.rate_size_deg_s")
        self._altitude_column = self.signals.column("truth.altitude_km")

    def connect(self, link: Link) -> Loop:
        plant = self.plant
        return Loop(
            plant.clock,
            plant.truth,
            list(plant.boxes.values()),
            plant.wires,
            self._sampler,
            link,
            plant.power,
        )

    def warn(self, second: int, text: str) -> None:
        self._operator.station.warn(second * self.clock.hz, text)

    def go_live(self) -> None:
        """Call it before the first second, if entries may be added on the way."""
        self._operator.is_live = True

    def read_entry(self, given: dict[str, Any], earliest_s: float, place: str) -> TimelineEntry:
        """A command or a fault from an operator. It is due no sooner than `earliest_s`."""
        tree = from_plain({"entry": {"at_s": earliest_s} | given}, place, "")
        entry = validate(_Added, tree).entry
        try:
            self.scenario.check_entry(entry)
            self._check_values(entry)
            for key in ("at_s", "upload_s"):
                if given.get(key, earliest_s) < earliest_s:
                    raise SettingError(
                        f"has passed. Give {earliest_s:g} or more, or leave it out.", key
                    )
        except SettingError as error:
            raise error_at(tree, ("entry", *error.at), error.problem) from None
        return entry

    def contact(self, second: int) -> Pass:
        """The ground's pass at the start of that second. Call it before that second is run."""
        return self._operator.contact(second, second, second, self._sampler.downlink)

    def add_entry(self, entry: TimelineEntry, second: int) -> None:
        """Adds an operator's entry to the timeline. Call it before that second is run.

        The log keeps it, so that the run can be made a scenario.
        """
        if isinstance(entry, Fault):
            self._injector.add([entry])
        else:
            self._operator.add(entry)
        written = entry.model_dump_json(by_alias=True, exclude_defaults=True)
        text = f"operator: {entry.describe()} at {entry.at_s:g} s"
        self._operator.station.log.append(LogEntry(float(second), text, facts={"entry": written}))

    def run_second(
        self, loop: Loop, second: int, recording: RecordingWriter, check_stop: Callable[[], None]
    ) -> Second:
        """The last second has one tick only, which gives the row at `duration_s`."""
        station, downlink = self._operator.station, self._sampler.downlink
        tracked = self._tracked and self._tracked.row(
            second, second >= self.duration_s, station.log
        )
        if commands := self._operator.commands(second, downlink):
            loop.uplink += commands
        if changes := self._injector.due_before((second + 1) * self.clock.hz):
            loop.agenda += changes
        if changes := self._goals.before_second(second):
            loop.agenda = sorted([*loop.agenda, *changes], key=itemgetter(0))
        try:
            ticks = self.clock.hz if second < self.duration_s else 1
            self.wiring.advance(loop, ticks, check_stop)
        except SoftwareError as error:
            when = f"{self.clock.seconds(loop.tick):g} s"
            raise SoftwareError(f"at {when} the flight software {error}.") from None
        except (ArithmeticError, ValueError) as error:
            raise DivergenceError(
                f"the run diverged at {self.clock.seconds(loop.tick):g} s ({error}). "
                "Look for a setting with the wrong unit."
            ) from error
        finally:
            recording.write_traffic(second, traffic := loop.traffic.take())
            if notes := loop.link.take_notes():
                self._log_notes(notes, second)
            for text in self.wiring.take_warnings() if self._rig.boxes else ():
                self.warn(second, text)
        for packet in downlink.take_reports() if downlink.reports else ():
            station.receive(packet)
        row = self._sampler.close_row(self._goals.after_second(second, downlink.target))
        if tracked:
            row += packed_row(tracked)
        lines = self._tick_lines(second)
        self._row = row
        if self._has_propellant and self.plant.truth.propellant_kg <= 0.0:
            self._has_propellant = False
            self.warn(second, "there is no propellant, so the thrusters give nothing")
        if self.plant.power and self.plant.power.is_on != self._is_powered:
            self._note_power(second)
        self._operator.read_telemetry(second, self._values)
        log = self._take_log(recording) if station.log else []
        recording.write_second(second, row, lines)
        self._check_range(row, second)
        return Second(second, row, lines, traffic, log)

    def flush_log(self, recording: RecordingWriter) -> None:
        """For a second that was cut short."""
        self._take_log(recording)

    def _note_power(self, second: int) -> None:
        self._is_powered = not self._is_powered
        if not self._is_powered:
            self.warn(second, "the battery is empty, so the computer and the boxes are off")
        elif self._binding or self.wiring.link_name in ("inproc", "pty"):
            self.warn(second, "the power is back, and the flight software starts afresh")
        else:
            self.warn(second, "the power is back, but the rig cannot restart software on a port")

    def _numbers_for(self, name: str, value: Any) -> list[float]:
        assert self._binding is not None
        return self._binding.numbers_for(name, value)

    def _check_values(self, entry: TimelineEntry) -> None:
        if isinstance(entry, Fault):
            check_fault(entry, self._rig)
        for name, value in entry.values.items() if isinstance(entry, SetValues) else ():
            with SettingError.under("values", name):
                self._numbers_for(name, value)

    def _log_notes(self, notes: list[tuple[str, bool]], second: int) -> None:
        for text, is_warning in notes:
            self._printed_lines += not is_warning
            if is_warning:
                self.warn(second, text)
            elif self._printed_lines <= _MOST_PRINTED_LINES:
                entry = LogEntry(float(second), f"software: {text[:_LONGEST_LINE]}")
                self._operator.station.log.append(entry)
            elif self._printed_lines == _MOST_PRINTED_LINES + 1:
                self.warn(
                    second, f"only the software's first {_MOST_PRINTED_LINES} lines are logged"
                )

    def _tick_lines(self, second: int) -> dict[int, bytes]:
        lines = {0: self._sampler.spread()}
        for number, track in enumerate(self.tracks):
            if track.from_s <= second <= track.to_s:
                stride_ticks = self.clock.hz // track.rate_hz
                lines[number + 1] = self._sampler.track(self._track_columns[number], stride_ticks)
        return lines

    def _values(self, name: str) -> list[float]:
        return [read_f64_le(self._row, 8 * column) for column in self.signals.columns(name)]

    def _take_log(self, recording: RecordingWriter) -> list[LogEntry]:
        log = sorted(self._operator.station.log, key=attrgetter("time_s"))
        self._operator.station.log.clear()
        for entry in log:
            recording.write_log(entry)
        return log

    def _check_range(self, row: bytes, second: int) -> None:
        rate = read_f64_le(row, 8 * self._rate_column)
        altitude = read_f64_le(row, 8 * self._altitude_column)
        if math.isnan(rate) or rate > _MAX_RATE_DEG_S:
            raise DivergenceError(
                f"the run diverged: truth.rate_size_deg_s is {rate:.0f} at {second} s."
            )
        if not altitude > LOWEST_ALTITUDE_KM:
            raise DivergenceError(
                f"the spacecraft re-entered: truth.altitude_km is {altitude:.0f} at {second} s."
            )


def _trial_traffic(loaded: LoadedScenario) -> list[Exchange]:
    """A few seconds in this process, without the first tick and its one-off uploads."""
    plain = loaded.scenario.model_copy(
        update={"timeline": [], "events": {}, "requirements": [], "tracking": None}
    )
    bench = Bench(replace(loaded, scenario=plain))
    loop = bench.connect(bench.wiring.open(print))
    loop.uplink += bench._operator.commands(0, bench._sampler.downlink)
    loop.advance(_TRIAL_S * bench.clock.hz)
    return exchanges(loop.traffic.take())[1:]
