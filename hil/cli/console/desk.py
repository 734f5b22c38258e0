"""What stands behind the page: a recording, or a live run that the operator can steer."""

import json
import math
import threading
import time
from collections import deque
from typing import Any

import numpy as np

from hil.cli.console.forms import entry_from, forms_for
from hil.cli.console.history import History
from hil.errors import InputError
from hil.results.export.scenario_file import as_scenario
from hil.results.recording.reader import Recording
from hil.results.recording.ticks import Block, block_of
from hil.results.report.view import model
from hil.rig.bench import Bench, Second
from hil.rig.open_bench import OpenBench, Watcher
from hil.scenario.criteria import Criteria, recorded_criteria

_POLL_S = 0.02
_KEEP_ALIVE_S = 0.05
_FASTEST = 1e6


class Desk:
    """Its methods are for the server's threads."""

    def __init__(self, history: History, about: dict[str, Any]) -> None:
        self.closed = threading.Event()
        self._history = history
        self._about = about
        self._lock = threading.Lock()
        self._ending: str | None = "recording"  # None while the run goes on

    def about(self) -> dict[str, Any]:
        signals = self._history.signals.values()
        stems = {".".join(s.name.split(".")[:2]): s.description for s in signals}
        meanings = {signal.name: (signal.unit, signal.description) for signal in signals}
        return self._about | {
            "stems": stems,
            "signals": meanings,
            "model": model(self._history.scene),
        }

    def track(self) -> dict[str, Any]:
        with self._lock:
            return self._history.track(self._ending is not None)

    def catch_up(self) -> None:
        """Called several times a second, with or without a browser."""

    def state(self, plots: list[str], is_whole: bool, at_s: float | None) -> dict[str, Any]:
        with self._lock:
            view = self._history.view(plots, is_whole, at_s, self._ending is not None)
        return view | {"ending": self._ending}

    def act(self, order: dict[str, Any]) -> str:
        if order.get("action") != "close" or self._ending is None:
            raise InputError("that cannot be done now.")
        self.closed.set()
        return "The console is closed."

    def scenario(self) -> str:
        raise InputError("use `hil export --scenario` on the recording.")


def desk_for(recording: Recording) -> Desk:
    start = recording.start
    history = History(
        start.scenario,
        recording.signals,
        recorded_criteria(start.scenario, recording.path),
        start.known_events,
        recording.tracks,
        start.scenario.get("duration_s") or 0,
    )
    for block in recording.whole_blocks():
        history.add(block, ())
    history.add(Block(np.empty(0), np.empty(0)), recording.log)
    return Desk(history, {"name": start.name, "description": start.scenario.get("description", "")})


class LiveDesk(Desk, Watcher):
    """The loop only puts seconds in one queue and takes entries from another: it takes no lock."""

    def __init__(self, bench: Bench) -> None:
        scenario = bench.scenario
        criteria = Criteria(events=scenario.events, requirements=scenario.requirements)
        self._is_lockstep = not bench.wiring.rig.is_paced
        about = {
            "name": bench.name,
            "description": scenario.description,
            "duration_s": scenario.duration_s,
        }
        about |= {"forms": forms_for(scenario), "lockstep": self._is_lockstep}
        settings = scenario.model_dump(mode="json", by_alias=True)
        super().__init__(
            History(
                settings,
                bench.signals,
                criteria,
                scenario.fault_events,
                bench.tracks,
                bench.duration_s,
            ),
            about,
        )
        self._ending = None
        self._bench = bench
        self._seconds: deque[Second] = deque()
        self._given: deque[dict[str, Any]] = deque()
        self._written: list[Any] = []
        self._next_s = 0
        self._speed = 1.0
        self._pause_at_s = math.inf
        self._began = -math.inf
        self._wants_end = False

    def before_second(self, going: OpenBench) -> None:
        if self._is_lockstep:
            self._wait(going)
        while self._given:
            try:
                entry = self._bench.read_entry(self._given.popleft(), going.next_s, "the console")
                self._bench.add_entry(entry, going.next_s)
            except InputError as error:  # its time has passed since it was checked
                self._bench.warn(going.next_s, str(error))
        if self._wants_end:
            going.end_soon()

    def after_second(self, second: Second) -> None:
        self._seconds.append(second._replace(traffic=b""))
        self._next_s = second.time_s + 1

    def finish(self, ending: str) -> None:
        self.catch_up()
        self._ending = ending

    def catch_up(self) -> None:
        with self._lock:
            if new := [self._seconds.popleft() for _ in range(len(self._seconds))]:
                log = [entry for second in new for entry in second.log]
                self._written += [
                    json.loads(entry.facts["entry"]) for entry in log if "entry" in entry.facts
                ]
                times = np.array([second.time_s for second in new], float)
                rows, bench = np.array([second.row for second in new]), self._bench
                numbers = {number for second in new for number in second.ticks}
                tables = {n: b"".join(second.ticks.get(n, b"") for second in new) for n in numbers}
                self._history.add(block_of(times, rows, tables, bench.signals, bench.tracks), log)

    def state(self, plots: list[str], is_whole: bool, at_s: float | None) -> dict[str, Any]:
        self.catch_up()
        pace = {"speed": self._speed, "paused": self._pause_at_s < math.inf}
        return super().state(plots, is_whole, at_s) | pace

    def act(self, order: dict[str, Any]) -> str:
        action, speed = order.get("action"), order.get("speed")
        if self._ending is not None:
            return super().act(order)
        if action == "send":
            given = entry_from(order)
            entry = self._bench.read_entry(given, self._next_s, "the form")
            self._given.append(given)
            return f"Sent: {entry.describe()}."
        if action == "end":
            self._wants_end = True
        elif not self._is_lockstep:
            raise InputError("a run in real time cannot be paused, stepped or sped up.")
        elif action in ("pause", "step", "resume"):
            ahead_s = {"pause": 0, "step": 1, "resume": math.inf}[action]
            self._pause_at_s = self._next_s + ahead_s
        elif action == "speed" and isinstance(speed, int | float) and 0.01 <= speed <= _FASTEST:
            self._speed = float(speed)
        else:
            raise InputError("that is no action of the console.")
        return ""

    def scenario(self) -> str:
        self.catch_up()
        settings = self._bench.scenario.model_dump(mode="json", by_alias=True)
        return as_scenario(settings, self._written, self._history.end_s)

    def _wait(self, going: OpenBench) -> None:
        alive_at = time.monotonic() + _KEEP_ALIVE_S
        while not self._wants_end:
            is_paused = self._pause_at_s < math.inf
            left_s = 0.0 if is_paused else self._began + 1.0 / self._speed - time.monotonic()
            if left_s <= 0.0 and going.next_s < self._pause_at_s:
                break
            going.stop.check()
            time.sleep(min(left_s, _POLL_S) if left_s > 0.0 else _POLL_S)
            if time.monotonic() >= alive_at:
                going.link.keep_alive()
                alive_at = time.monotonic() + _KEEP_ALIVE_S
        self._began = time.monotonic()
