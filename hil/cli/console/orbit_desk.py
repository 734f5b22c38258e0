"""What stands behind the page while `hil orbit` runs."""

from collections import deque
from typing import Any

import numpy as np

from ground.log import LogEntry
from hil.cli.console.desk import Desk
from hil.cli.console.history import History
from hil.results.recording.ticks import Block
from hil.scenario.signals import SignalTable
from hil.scenario.tracking import OrbitSetup


class OrbitDesk(Desk):
    def __init__(self, name: str, signals: SignalTable, setup: OrbitSetup) -> None:
        about = {"name": name, "description": setup.description}
        super().__init__(History(setup.model_dump(mode="json"), signals, setup, {}), about)
        self.wants_end = False
        self._ending = None
        self._new: deque[tuple[float, list[float], list[LogEntry]]] = deque()

    def show(self, time_s: float, row: list[float], log: list[LogEntry]) -> None:
        self._new.append((time_s, row, log))

    def finish(self, ending: str) -> None:
        self.catch_up()
        self._ending = ending

    def catch_up(self) -> None:
        with self._lock:
            if new := [self._new.popleft() for _ in range(len(self._new))]:
                times, rows, logs = zip(*new, strict=True)
                block = Block(np.array(times), np.array(rows))
                self._history.add(block, [entry for log in logs for entry in log])

    def act(self, order: dict[str, Any]) -> str:
        if order.get("action") == "end" and self._ending is None:
            self.wants_end = True
            return ""
        return super().act(order)
