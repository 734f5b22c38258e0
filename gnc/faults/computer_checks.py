"""Checks on the processor itself."""

from typing import final

from gnc.faults.check import Check, Finding
from gnc.state import FlightState


@final
class SoftwareWatchdog(Check):
    def measure(self, state: FlightState, limit: float) -> list[Finding]:
        return [Finding((state.tick - state.control_tick) * state.clock.tick_s)]


@final
class HardwareWatchdog(Check):
    """The task that runs the software checks resets it, so that one is watched too."""

    def __init__(self) -> None:
        super().__init__(in_hardware=True)

    def measure(self, state: FlightState, limit: float) -> list[Finding]:
        return [Finding((state.tick - state.monitor_tick) * state.clock.tick_s)]


@final
class MemoryFailure(Check):
    def __init__(self) -> None:
        super().__init__(in_hardware=True)

    def measure(self, state: FlightState, limit: float) -> list[Finding]:
        return [Finding(1.0)] if state.memory.has_error else []


@final
class MemoryChecksum(Check):
    def measure(self, state: FlightState, limit: float) -> list[Finding]:
        return [] if state.memory.checksum_is_right else [Finding(1.0)]
