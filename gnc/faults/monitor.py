"""The table of fault rules: condition, persistence, response."""

from typing import final

from gnc.faults.check import Check, Finding
from gnc.modes.mode import ModeMachine
from gnc.state import FlightState
from icd.packets import Alarm, EventCode, Response


@final
class Rule:
    """It trips once its measure has been over the limit at `persistence` checks in a row."""

    def __init__(
        self,
        *,
        check: Check,
        limit: float,
        persistence: int,
        response: int,
        modes: list[int],
        marks_failed: bool,
    ) -> None:
        self.check = check
        self.limit = limit
        self.persistence = persistence
        self.response = response
        self.modes = modes
        self.marks_failed = marks_failed
        self.counts: dict[int, int] = {}  # by the number of the box, or 0


@final
class FaultLatch:
    """What the hardware keeps for both processors. Rules and boxes count from 1, and 0 is none."""

    def __init__(self, enabled: list[bool]) -> None:
        self.enabled = enabled
        self.alarms = self.first_cause = self.first_cause_box = self.safe_hold_cause = 0
        self.processor = 0
        self.wants_standby = False

    def clear(self) -> None:
        self.first_cause = self.first_cause_box = self.safe_hold_cause = 0


@final
class Monitor:
    def __init__(
        self, state: FlightState, modes: ModeMachine, rules: list[Rule], latch: FaultLatch
    ) -> None:
        self.latch = latch
        self.cancels_commands = False  # until whoever holds them has done so
        self._state = state
        self._modes = modes
        self._rules = rules

    def clear(self) -> None:
        """A fault that is still there trips again."""
        self.latch.clear()
        for rule in self._rules:
            rule.counts = {}
        for device in self._state.equipment.devices:
            device.failed = False

    def step(self, in_hardware: bool) -> None:
        """At 1 Hz, for the rules in software or for those in hardware."""
        for index, rule in enumerate(self._rules):
            if rule.check.in_hardware != in_hardware:
                continue
            is_watching = self.latch.enabled[index] and self._modes.mode in rule.modes
            findings = rule.check.measure(self._state, rule.limit) if is_watching else []
            if rule.counts or not all(finding.value <= rule.limit for finding in findings):
                self._count(index + 1, rule, findings)

    def _count(self, number: int, rule: Rule, findings: list[Finding]) -> None:
        counts: dict[int, int] = {}
        for finding in findings:
            if not finding.value <= rule.limit:
                device = finding.device
                box = 0 if device is None else self._state.equipment.devices.index(device) + 1
                counts[box] = rule.counts.get(box, 0) + 1
                if counts[box] == rule.persistence:
                    self._trip(number, rule, box, finding)
        rule.counts = counts

    def _trip(self, number: int, rule: Rule, box: int, finding: Finding) -> None:
        state, latch = self._state, self.latch
        response = Response.REPORT if finding.is_spare else rule.response
        if finding.device is not None and rule.marks_failed:
            finding.device.failed = True
        latch.alarms += 1
        if latch.first_cause == 0:
            latch.first_cause, latch.first_cause_box = number, box
        if response >= Response.SAFE_HOLD:
            latch.safe_hold_cause = latch.safe_hold_cause or number
            self.cancels_commands = True
        alarm = Alarm(number, box, response, min(finding.value, 1e30))
        state.reports.out.append(alarm.encode(state.reports.sender, state.tick))
        if response == Response.HOLD:
            self._hold()
        elif response == Response.SAFE_HOLD:
            self._modes.enter_safe_mode()
        elif response == Response.SWITCH_COMPUTER:
            latch.wants_standby = True

    def _hold(self) -> None:
        """A mild anomaly: whatever may be leading the attitude astray is stopped."""
        state = self._state
        if self._modes.follows("hold"):
            self._modes.signal("hold")
        elif self._modes.follows("abort_slew"):
            state.hold_here()
            self._modes.signal("abort_slew")
        elif state.estimator.star_updates:
            state.estimator.star_updates = False
            state.reports.event(EventCode.STAR_UPDATES_STOPPED, 0, 0.0, state.tick)
