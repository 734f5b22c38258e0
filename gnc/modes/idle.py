"""Standby: nothing is commanded, and the wheels coast."""

from typing import final

from gnc.modes.mode import Law
from gnc.state import FlightState


@final
class Idle(Law):
    def __init__(self) -> None:
        super().__init__(updates_filter=False, manages_momentum=False)

    def step(self, state: FlightState) -> str:
        state.wheels.release(state.tick, state.reports.out)
        return ""
