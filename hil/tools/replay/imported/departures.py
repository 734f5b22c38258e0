"""Compares a flight's recorded commands and estimates with a replay's, at the recorded times."""

import math
from array import array
from collections import defaultdict
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from hil.files.settings import SettingError
from hil.results.export.quantity_table import PacketValues
from hil.results.recording.reader import Array, Recording
from hil.rig.sampling.columns import lay_out_telemetry
from hil.scenario.boxes.quantities import packet_named
from hil.scenario.quantity_names import Element
from hil.scenario.signals import SignalTable
from hil.tools.importing.bound import REPORTED, Output, unit_of
from hil.tools.replay.imported.fed_run import ROUNDING_S, FedRun
from hil.tools.replay.imported.telemetry import Telemetry, check_size

_ATTITUDE = "flight.attitude"
_ROUNDING = 2e-7  # of a 32-bit float, in which most telemetry is sent


@dataclass(frozen=True)
class Compared:
    """One output. Its tables have a row for each recorded time, and a column for each number."""

    name: str
    unit: str
    labels: tuple[str, ...]
    tolerance: float
    times_s: Array
    recorded: Array
    replayed: Array
    gaps: Array  # of each row; infinite where the replay has no value, or another state

    @property
    def first_s(self) -> float:
        """Of its first departure; infinite if it has none."""
        return float(self.times_s[self.gaps > self.tolerance].min(initial=math.inf))

    @property
    def agrees(self) -> bool:
        return len(self.times_s) > 0 and self.first_s == math.inf

    def describe(self) -> str:
        """Its first departure."""
        if not len(self.times_s):
            return f"in {self.name}, which has no recorded value in the replay's span"
        row = int(np.argmax(self.gaps > self.tolerance))
        old, new = (", ".join(map(self._word, own[row])) for own in (self.recorded, self.replayed))
        return f"at {self.first_s:g} s, {self.name}: recorded {old}; replayed {new}"

    def _word(self, value: float) -> str:
        if math.isnan(value):
            return "nothing"
        return self.labels[int(value)] if self.labels else f"{value:.7g}"


class Comparer:
    """Making it checks the outputs' names, before any software starts."""

    def __init__(self, telemetry: Telemetry, run: FedRun) -> None:
        self._telemetry, self._run = telemetry, run
        self._commands: dict[str, list[Element]] = {}
        signals = lay_out_telemetry(run.flown.spacecraft, run.flown.own_signals())[0]
        self._signals = SignalTable(signals)
        for name, output in telemetry.outputs.items():
            with telemetry.blaming("outputs", name):
                check_size(output, self._size(name, output))

    def compare(self, replay: Recording) -> list[Compared]:
        """In the order of their first departures."""
        recorded, run = defaultdict[str, "array[float]"](lambda: array("d")), self._run
        for time_s, row in self._telemetry.rows("outputs"):
            for name, values in row.items() if time_s > run.start_s - ROUNDING_S else ():
                recorded[name].extend([time_s, *values])
        replayed = self._commanded(replay) | self._reported(replay)
        compared = []
        for name, output in self._telemetry.outputs.items():
            table = np.array(recorded[name]).reshape(-1, 1 + len(output.columns))
            compared.append(self._compared(name, output, table, replayed[name]))
        return sorted(compared, key=lambda each: (each.agrees, each.first_s))

    def _size(self, name: str, output: Output) -> int:
        if name.partition(".")[0] != REPORTED:
            elements = self._commands[name] = self._run.catalogue.find(name, is_command=True)
            if output.states or not packet_named(elements[0].quantity.command).fields:
                raise SettingError("is no number that can be compared. Remove it, or its states.")
            return len(elements)
        if not (columns := self._signals.columns(name)):
            raise SettingError(f"is not a signal of this software. {self._signals.fix(name)}")
        if output.states and not (name in self._signals and self._signals[name].labels):
            raise SettingError("has states, but the software's signal has none. Remove them.")
        return len(columns)

    def _commanded(self, replay: Recording) -> dict[str, Array]:
        """Each one's time and values, whenever they change. It is zero until it is first given."""
        tables = {
            name: array("d", [-math.inf, *[0.0] * len(own)]) for name, own in self._commands.items()
        }
        names = defaultdict(list)
        for name, (element, *_) in self._commands.items():
            names[element.box, element.quantity].append(name)
        reader = PacketValues(self._run.catalogue, replay.clock.hz)
        for exchange in replay.exchanges():
            for (_, box, quantity), values in reader.read(exchange.outputs):
                for name in names.get((box, quantity), ()):
                    own = [values[each.index] * each.factor for each in self._commands[name]]
                    if tables[name][-len(own) :].tolist() != own:
                        tables[name].extend([replay.clock.seconds(exchange.tick), *own])
        return {n: np.array(t).reshape(-1, 1 + len(self._commands[n])) for n, t in tables.items()}

    def _reported(self, replay: Recording) -> dict[str, Array]:
        names = self._telemetry.outputs.keys() - self._commands.keys()
        columns = {name: replay.signals.columns(name) for name in names}
        parts = {
            name: [np.array([[-math.inf, *[math.nan] * len(columns[name])]])] for name in names
        }
        for times, rows in replay.blocks():
            for name, own in parts.items():
                own.append(np.column_stack([times, rows[:, columns[name]]]))
        return {name: np.vstack(own) for name, own in parts.items()}

    def _compared(self, name: str, output: Output, recorded: Array, replayed: Array) -> Compared:
        times_s, old = recorded[:, 0] - self._run.start_s, recorded[:, 1:]
        own_s, own, labels = replayed[:, 0], replayed[:, 1:], tuple(output.state_names.values())
        if labels:
            theirs = self._signals[name].labels
            labels += tuple(word for word in theirs if word not in labels)
            places = {float(code): labels.index(word) for code, word in enumerate(theirs)}
            own = np.array([[places.get(code, math.nan)] for code in own[:, 0].tolist()], float)
        now, first, last = (
            np.searchsorted(own_s, times_s + shift_s + ROUNDING_S, "right") - 1
            for shift_s in (0.0, -output.within_s, output.within_s)
        )
        is_smooth = name not in self._commands and not labels
        new = _between(own_s, own, now, times_s, name == _ATTITUDE) if is_smooth else own[now]
        gaps = _gaps(name, old, new)
        for step in range(int((last - first).max(initial=0)) + 1 if output.within_s else 0):
            gaps = np.minimum(gaps, _gaps(name, old, own[np.minimum(first + step, last)]))
        if labels:
            gaps[gaps > 0.0] = math.inf
        tolerance = output.tolerance
        if tolerance is None and name in self._commands:
            tolerance = _one_count(self._commands[name][0])
        unit = "deg" if name == _ATTITUDE else unit_of(f"outputs.{name}")
        shown_s = recorded[:, 0]
        return Compared(
            name, unit * (unit != "1"), labels, tolerance or 0.0, shown_s, old, new, gaps
        )


def _one_count(element: Element) -> float:
    """A switch or a number of things has no rounding."""
    per_count = element.quantity.per_count
    return 0.0 if per_count == 1.0 else per_count * element.factor


def _between(
    own_s: Array, own: Array, before: NDArray[np.intp], times_s: Array, is_turn: bool
) -> Array:
    """The replay reports once a second, and the flight whenever it did."""
    after = np.minimum(before + 1, len(own) - 1)
    parts = np.clip(times_s - own_s[before], 0.0, 1.0)[:, None]
    starts, ends = own[before], own[after]
    if is_turn:
        ends = ends * np.where((starts * ends).sum(axis=1, keepdims=True) < 0.0, -1.0, 1.0)
    return np.where(parts > ROUNDING_S, starts + parts * (ends - starts), starts)


def _gaps(name: str, old: Array, new: Array) -> Array:
    """Beyond rounding."""
    if name == _ATTITUDE:
        with np.errstate(invalid="ignore"):
            old, new = (each / np.linalg.norm(each, axis=1, keepdims=True) for each in (old, new))
        chords = np.minimum(*(np.linalg.norm(old + sign * new, axis=1) for sign in (-1.0, 1.0)))
        gaps = np.degrees(4.0 * np.arcsin(np.maximum(chords - _ROUNDING, 0.0) / 2.0))
    else:
        gaps = np.maximum(abs(new - old) - _ROUNDING * abs(old), 0.0).max(axis=1, initial=0.0)
    return np.asarray(np.where(np.isnan(gaps), math.inf, gaps))
