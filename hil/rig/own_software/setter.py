"""Starts a user's software with its `values`, and carries out the ground's `set` commands."""

from collections.abc import Callable
from typing import Final, final

from gnc.reports import Reports
from hil.errors import SoftwareError
from hil.rig.own_software.software import Running, Setting
from icd.packets import Outcome, Reason, SetValue

_NEVER: Final = 1 << 40


@final
class Setter:
    """`check` gives None for a value that cannot be set."""

    def __init__(
        self,
        running: Running,
        values: list[Setting],
        check: Callable[[str, int, float], Setting | None],
    ) -> None:
        self.due_tick = 0
        self._running = running
        self._check = check
        self._reports = Reports()
        self._queue: list[bytes] = []
        self._failure: SoftwareError | None = None
        try:
            running.begin(values)
        except SoftwareError as error:  # it is raised at the first tick, and so gets a report
            self._failure = SoftwareError(f"{error}, in its start")

    def obey(self, packets: list[bytes], tick: int) -> list[bytes]:
        """Takes valid `SetValue` packets. Returns the reports."""
        if self._failure is not None:
            raise self._failure
        waiting, self._queue, self.due_tick = self._queue + packets, [], _NEVER
        for packet in waiting:
            order = SetValue.decode(packet)
            if order.execute_tick <= tick:
                self._execute(order, packet, tick)
                continue
            self._queue.append(packet)
            self.due_tick = min(self.due_tick, order.execute_tick)
            if packet in packets:
                self._reports.command(packet, Outcome.QUEUED, Reason.NONE, 0.0, tick)
        return self._reports.take()

    def _execute(self, order: SetValue, packet: bytes, tick: int) -> None:
        name = bytes(order.name).rstrip(b"\0").decode("utf-8", "replace")
        setting = self._check(name, order.element, order.value)
        if setting is None:
            self._reports.command(packet, Outcome.REJECTED, Reason.BAD_VALUE, 0.0, tick)
        else:
            self._running.set(setting[0], setting[1], setting[2])
            self._reports.command(packet, Outcome.EXECUTED, Reason.NONE, 0.0, tick)
