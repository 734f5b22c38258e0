"""Turns the timeline's faults on and off."""

from collections import deque
from collections.abc import Callable, Sequence
from functools import partial

from ground.log import LogEntry
from hil.rig.plant.assembly import Plant
from hil.scenario.faults.fault import Fault, Switch


class Injector:
    def __init__(self, faults: Sequence[Fault], plant: Plant, log: list[LogEntry]) -> None:
        self._log = log
        self._plant = plant
        self._changes: deque[tuple[int, bool, Fault, Switch]] = deque()
        self.add(faults)

    def add(self, faults: Sequence[Fault]) -> None:
        changes = list(self._changes)
        for fault in faults:
            switch = fault.switch(self._plant)
            changes.append((self._plant.clock.ticks(fault.at_s), True, fault, switch))
            if fault.until_s is not None:
                end_tick = max(
                    self._plant.clock.ticks(fault.until_s), self._plant.clock.ticks(fault.at_s) + 1
                )
                changes.append((end_tick, False, fault, switch))
        # At one tick, an end comes before a start.
        self._changes = deque(sorted(changes, key=lambda change: change[:2]))

    def due_before(self, tick: int) -> list[tuple[int, Callable[[], None]]]:
        due: list[tuple[int, Callable[[], None]]] = []
        while self._changes and self._changes[0][0] < tick:
            change = self._changes.popleft()
            due.append((change[0], partial(self._turn, *change)))
        return due

    def _turn(self, tick: int, is_on: bool, fault: Fault, switch: Switch) -> None:
        switch(is_on, tick)
        text = f"fault {'injected' if is_on else 'ended'}: {fault.describe()}"
        self._log.append(
            LogEntry(
                self._plant.clock.seconds(tick),
                text,
                facts={"fault": fault.fault, "device": fault.device} if is_on else {},
            )
        )
