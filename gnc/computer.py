"""The flight computer: packets in, packets out, once a tick."""

from typing import final

from gnc.processor import Processor


@final
class FlightComputer:
    """It has no clock, file or random number, so the same packets always get the same answer.

    This is the hardware around the processors: it counts ticks, runs the hardware's fault rules,
    and hands control to the standby. That one wakes in safe-hold, and knows only what has failed.
    """

    def __init__(self, processors: list[Processor]) -> None:
        self._processors = processors
        self._active = processors[0]
        self._tick = 0

    def tick(self, packets: list[bytes]) -> list[bytes]:
        """Takes all that has arrived since the last tick, damaged or not."""
        active = self._active
        active.state.tick = self._tick
        active.run(packets)
        if self._tick % active.state.clock.hz == 0:
            active.monitor.step(in_hardware=True)
            if active.monitor.latch.wants_standby:
                self._hand_over()
        self._tick += 1
        return active.state.reports.take()

    def take_notes(self) -> list[str]:
        reports = self._active.state.reports
        notes, reports.notes = reports.notes, []
        return notes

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
