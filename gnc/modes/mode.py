"""The base of every control law, and the table that moves between modes."""

from typing import final

from mypy_extensions import mypyc_attr

from gnc.state import FlightState
from icd.packets import EventCode


@mypyc_attr(allow_interpreted_subclasses=True)
class Law:
    def __init__(
        self, *, updates_filter: bool, manages_momentum: bool, drives_rods: bool = False
    ) -> None:
        self.updates_filter = updates_filter
        self.manages_momentum = manages_momentum
        self.drives_rods = drives_rods  # by itself, in place of the momentum manager

    def enter(self, state: FlightState) -> None:
        """Called each time the mode begins."""

    def step(self, state: FlightState) -> str:
        """Runs once a cycle. Returns an event for the transition table, or an empty string."""
        raise NotImplementedError


@final
class ModeMachine:
    """Modes are numbered as in `laws`, and the computer wakes in the first."""

    def __init__(
        self,
        state: FlightState,
        laws: list[Law],
        transitions: dict[tuple[int, str], int],
        safe_mode: int | None,
    ) -> None:
        self.laws = laws
        self.mode = 0
        self.law = laws[0]
        self._state = state
        self._transitions = transitions
        self._safe_mode = safe_mode
        self._entered = False

    def enter(self, mode: int) -> None:
        self.mode = mode
        self.law = self.laws[mode]
        self._entered = False
        self._state.mode_arguments = []
        self._state.reports.event(EventCode.MODE_ENTERED, mode, 0.0, self._state.tick)

    def enter_safe_mode(self) -> None:
        if self._safe_mode is not None and self.mode != self._safe_mode:
            self.enter(self._safe_mode)

    def follows(self, event: str) -> bool:
        return (self.mode, event) in self._transitions

    def signal(self, event: str) -> None:
        if self.follows(event):
            self.enter(self._transitions[self.mode, event])

    def step(self) -> None:
        if not self._entered:
            self._entered = True
            self.law.enter(self._state)
        event = self.law.step(self._state)
        if event:
            self.signal(event)
