"""One use of `hil orbit`: from a set-up and epochs of data to a recording."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import asdict, dataclass, replace
from pathlib import Path

from astro.constants import EARTH_RADIUS_M
from astro.time import tt_from_datetime
from astro.vector import norm
from ground.log import LogEntry
from ground.orbit.estimate import Estimate
from ground.orbit.filter import LOST, LostError, OrbitFilter, step_all
from ground.orbit.measurements import Measurement
from ground.orbit.setup import Setup, State
from ground.orbit.smoother import Epoch, smooth
from hil.errors import DivergenceError, InputError
from hil.files.layers import load_file, with_override
from hil.files.library import display_name, locate
from hil.files.settings import SettingError
from hil.files.validation import error_at, validate
from hil.files.yaml_tree import Node
from hil.results.recording.layout import RunStart
from hil.results.recording.writer import RecordingWriter, recording_to
from hil.rig.tracking.point_flight import PointFlight
from hil.rig.tracking.preparing import setup_from, with_wrong_guess
from hil.rig.tracking.readout import Readout, error_row, error_signals
from hil.rig.tracking.stations import Stations
from hil.scenario.loading import load_scenario
from hil.scenario.orbit import with_orbit_files
from hil.scenario.requirements import check_conditions
from hil.scenario.signals import SignalTable
from hil.scenario.tracking import LONGEST_ARC_S, OrbitSetup

Show = Callable[[float, list[float], list[LogEntry]], None]
_MOSTLY_UNUSED = 0.2


@dataclass(frozen=True)
class Brief:
    name: str
    tree: Node
    settings: OrbitSetup
    setup: Setup  # with the orbit just as it was given
    seed: int | None  # of a scenario, whose orbit is the true one


def load_brief(source: str, overrides: Iterable[Node]) -> Brief:
    """From a set-up file, or from a scenario, whose requirements are on truth and are left out."""
    path = locate(source, "scenarios", Path())
    tree, seed = load_file(path, "scenarios"), None
    if tree.child("spacecraft"):
        loaded = load_scenario(path, overrides)
        scenario, tree, seed = loaded.scenario, loaded.tree, loaded.scenario.seed
        if not scenario.tracking:
            raise InputError(f"{source}: has no `tracking`. Add it, with its stations.")
        settings = OrbitSetup(
            description=scenario.description,
            epoch=scenario.epoch,
            orbit=scenario.orbit,
            duration_s=min(scenario.duration_s, LONGEST_ARC_S),
            tracking=scenario.tracking.model_copy(
                update={"mass_kg": scenario.tracking.mass_kg or scenario.mass_kg}
            ),
        )
    else:
        for override in overrides:
            tree = replace(with_override(tree, override), place=tree.place)
        settings = validate(OrbitSetup, with_orbit_files(tree))
    epoch_tt_s = tt_from_datetime(settings.epoch)
    setup = setup_from(settings.tracking, epoch_tt_s, settings.orbit.state(epoch_tt_s), None)
    return Brief(display_name(path), tree, settings, setup, seed)


class Session:
    """With a `seed`, it simulates the pass itself, and so knows the errors."""

    def __init__(self, brief: Brief, seed: int | None = None) -> None:
        self.measurements: list[Measurement] = []
        self.closing_lines: list[str] = []
        self._brief, self._seed = brief, seed
        guess_seed = brief.seed if seed is None else seed
        self._setup = (
            brief.setup if guess_seed is None else with_wrong_guess(brief.setup, guess_seed)
        )
        self._readout = Readout(self._setup)
        self._true: dict[float, State] = {}
        self._readout.log += [
            LogEntry(0.0, f"orbit {doubt}", warning=True)
            for doubt in brief.settings.orbit.doubts(brief.setup.epoch_tt_s)
        ]
        errors = [] if seed is None else error_signals(self._setup)
        self.signals = SignalTable([*self._readout.signals, *errors])
        try:
            check_conditions(brief.settings.events, brief.settings.requirements, self.signals, ())
        except SettingError as error:
            raise error_at(brief.tree, error.at, error.problem) from None

    def simulated(self) -> Iterator[Epoch]:
        """The plan, flown exactly, as the stations would measure it."""
        setup, settings = self._brief.setup, self._brief.settings
        assert self._seed is not None and settings.duration_s
        stations = Stations(settings.tracking, setup, self._seed)
        flight = PointFlight(setup.epoch_tt_s, setup.guess.state, setup.area_m2_kg, setup.burn)
        for second in range(settings.duration_s + 1):
            state = flight.state
            if norm(state[0]) < EARTH_RADIUS_M:
                raise LostError(f"at {second} s the plan meets the ground")
            self._true[second] = state
            yield float(second), stations.measure(state)
            flight.advance()

    def record(
        self,
        epochs: Iterable[Epoch],
        notes: Callable[[], list[str]],
        path: Path,
        is_smoothed: bool,
        show: Show,
    ) -> None:
        """`notes` gives what the readers have had to leave out, once they are done."""
        settings, readout = self._brief.settings, self._readout
        start = RunStart(
            name=self._brief.name + ", smoothed" * is_smoothed,
            link="",
            scenario=settings.model_dump(mode="json", by_alias=True)
            | ({} if self._seed is None else {"seed": self._seed}),
            signals=[asdict(signal) for signal in self.signals.values()],
            kind="orbit" if self._seed is None else "prediction",
        )
        last: Estimate | None = None
        with suppress(DivergenceError), recording_to(path, start, settings.epoch) as writer:
            try:
                for estimates in (self._smoothed if is_smoothed else self._filtered)(epochs):
                    last, row = estimates[0], readout.row(estimates)
                    if self._true:
                        row += error_row(estimates, self._true.pop(last.time_s))
                    self.measurements += [each.measurement for each in last.residuals]
                    log, readout.log = readout.log, []
                    for entry in log:
                        writer.write_log(entry)
                    writer.write_row(last.time_s, row)
                    show(last.time_s, row, log)
                if not readout.verdicts["used"]:
                    raise DivergenceError(
                        "no measurement could be used. Check the epoch, the orbit and the stations."
                    )
                readout.require_consistency()
            except LOST as error:
                raise DivergenceError(
                    f"the filter diverged: {error}. Check the orbit and its sigmas."
                ) from None
            finally:
                self._close(writer, last, notes())

    def _close(self, writer: RecordingWriter, last: Estimate | None, notes: list[str]) -> None:
        verdicts = self._readout.verdicts
        if verdicts["used"] < (1.0 - _MOSTLY_UNUSED) * verdicts.total():
            part = 100.0 - 100.0 * verdicts["used"] / verdicts.total()
            notes = [
                *notes,
                f"{part:.0f}% of the data were not used. Check noises, biases and masks.",
            ]
        notes = notes + [
            f"{own['outlier']} of {name}'s {own.total()} measurements are outliers. "
            "Check its latitude, longitude and bias."
            for name, own in self._readout.by_station.items()
            if verdicts["used"] and own["outlier"] > own["used"]
        ]
        for note in notes:
            writer.write_log(LogEntry(0.0, note, warning=True))
        if last and verdicts["used"]:
            for entry in self._readout.closing_entries(last):
                writer.write_log(entry)
                self.closing_lines.append(entry.text.removeprefix("orbit: "))

    def _filtered(self, epochs: Iterable[Epoch]) -> Iterator[Sequence[Estimate]]:
        filters = [OrbitFilter(self._setup, variant) for variant in self._setup.variants]
        for time_s, measurements in epochs:
            yield step_all(filters, time_s, measurements)

    def _smoothed(self, epochs: Iterable[Epoch]) -> Iterator[Sequence[Estimate]]:
        stored, each = list(epochs), []
        for variant in self._setup.variants if stored else ():
            estimates, has_settled = smooth(self._setup, variant, stored)
            each.append(estimates)
            if not has_settled:
                text = f"orbit: the {variant} smoother's passes did not come to agree"
                self._readout.log.append(LogEntry(0.0, text, warning=True))
        yield from zip(*each, strict=True)
