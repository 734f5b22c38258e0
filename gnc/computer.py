"""The flight computer: packets in, packets out, once a tick."""

from collections.abc import Callable
from typing import final

from gnc.processor import Processor
from icd.packets import EventCode


@final
class FlightComputer:
    """It has no clock, file or random number, so the same packets always get the same answer.

    This is the hardware around the processors: it counts ticks, runs the hardware's fault rules,
    and hands control to the standby. That one wakes in safe-hold, and knows only what has failed.
    When lost power comes back, `boot` gives new processors, which know nothing.
    """

    def __init__(self, boot: Callable[[], list[Processor]]) -> None:
        self._boot = boot
        self._processors = boot()
        self._active = self._processors[0]
        self._tick = 0

    def tick(self, packets: list[bytes]) -> list[bytes]:
        """Takes all that has arrived since the last tick, damaged or not."""
        active = self._active
        active.state.tick = self._tick
        active.run(packets)
        if active.needs_boot:
            active = self._restart()
        elif self._tick % active.state.clock.hz == 0 and active.is_powered:
            active.monitor.step(in_hardware=True)
            if active.monitor.latch.wants_standby:
                self._hand_over()
        self._tick += 1
        return active.state.reports.take()

    def take_notes(self) -> list[str]:
        reports = self._active.state.reports
        notes, reports.notes = reports.notes, []
        return notes

    def _restart(self) -> Processor:
        self._processors = self._boot()
        self._active = self._processors[0]
        state = self._active.state
        state.tick = state.control_tick = state.monitor_tick = self._tick
        state.reports.event(EventCode.COMPUTER_RESTARTED, 0, 0.0, self._tick)
        self._active.modes.enter(0)
        return self._active

    def _hand_over(self) -> None:
        old, latch = self._active, self._active.monitor.latch
        latch.wants_standby = False
        if latch.processor + 1 < len(self._processors):
            latch.processor += 1
            self._active = self._processors[latch.processor]
            state = self._active.state
            state.tick = state.control_tick = state.monitor_tick = self._tick
            for i, device in enumerate(old.state.equipment.devices):
                state.equipment.devices[i].failed = device.failed
        self._active.modes.enter_safe_mode()
