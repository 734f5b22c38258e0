"""The operator's log, and the flight computer's events in words."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from astro.clock import Clock
from ground.numbers import plain
from icd.ccsds import kind_of, tick_of
from icd.definitions.telemetry import RESPONSE
from icd.packets import Alarm, Event, EventCode

_WARNINGS = (
    EventCode.SLEW_CANCELLED,
    EventCode.FILTER_RESET,
    EventCode.RECOVERY_STARTED,
    EventCode.BURN_INHIBITED,
    EventCode.ARM_STOPPED,
    EventCode.ATTITUDE_LOST,
    EventCode.COMPUTER_RESTARTED,
)


@dataclass(frozen=True)
class LogEntry:
    time_s: float
    text: str
    warning: bool = False
    facts: dict[str, str] = field(default_factory=dict)  # of a fault or an alarm, for programs


@dataclass(frozen=True)
class EventWords:
    """The names behind the numbers in one spacecraft's events."""

    clock: Clock
    modes: list[str]
    heads: list[str]
    causes: list[str]
    boxes: list[str]
    limits: dict[str, tuple[float, str]]  # with its unit, of each rule that has one

    def entry(self, packet: bytes) -> LogEntry:
        """For an `Event` or an `Alarm`."""
        if kind_of(packet) == Alarm.KIND:
            return self._alarm(Alarm.decode(packet), self.clock.seconds(tick_of(packet)))
        event = Event.decode(packet)
        return LogEntry(
            self.clock.seconds(tick_of(packet)), self._text(event), event.code in _WARNINGS
        )

    def _alarm(self, alarm: Alarm, time_s: float) -> LogEntry:
        rule, response = name_at(self.causes, alarm.rule), name_at(RESPONSE.labels, alarm.response)
        box = name_at(self.boxes, alarm.box) if alarm.box else ""
        cause = f"{rule} on {box}" if box else rule
        if rule in self.limits:
            limit, unit = self.limits[rule]
            found, allowed = (f"{plain(each)} {unit}".strip() for each in (alarm.value, limit))
            cause += f", at {found} against a limit of {allowed}"
        text = f"alarm: {cause}; response: {response}"
        return LogEntry(time_s, text, True, {"cause": rule, "box": box, "response": response})

    def _text(self, event: Event) -> str:
        head = name_at(self.heads, event.index)
        texts = {
            EventCode.MODE_ENTERED: f"mode {name_at(self.modes, event.index)}",
            EventCode.SLEW_PLANNED: f"slew planned to take {event.value:.0f} s",
            EventCode.SLEW_CANCELLED: f"slew cancelled: Sun {event.value:.1f}° off on the way",
            EventCode.TARGET_HELD: "the present attitude is now the target",
            EventCode.STARS_IDENTIFIED: f"{head} identified {event.value:.0f} stars",
            EventCode.STARS_LOST: f"{head} lost its stars",
            EventCode.FILTER_RESET: f"filter reset: {head} has a residual of {event.value:.0f}″",
            EventCode.STAR_UPDATES_STOPPED: "star updates stopped",
            EventCode.MEMORY_CORRECTED: "a memory bit was corrected",
            EventCode.ATTITUDE_FOUND: "attitude taken from "
            + (f"the Sun and the field, to {event.value:.0f}°" if event.value else "a tracker"),
            EventCode.ATTITUDE_LOST: "the attitude is unknown: "
            + ("the sensors contradict it" if event.index else "the rate is too high to follow"),
            EventCode.COMPUTER_RESTARTED: "the computer has restarted",
            EventCode.UNLOADING_STARTED: f"the thrusters unload {event.value:.3g} N m s",
            EventCode.TARGET_GUIDED: "guidance now sets the attitude",
            EventCode.BURN_STARTED: f"burn of {event.value:.3f} m/s",
            EventCode.BURN_INHIBITED: "burn inhibited: "
            + (
                f"the Sun is {event.value:.1f}° from +Z"
                if event.index
                else f"the spin is {event.value:.2f} rpm"
            ),
            EventCode.ARM_ARRIVED: "the arm is at the end of its path",
            EventCode.ARM_STOPPED: "arm stopped: "
            + (
                f"joint {event.index} is {event.value:.1f}° from where it should be"
                if event.index
                else "its encoders are silent"
            ),
            EventCode.RECOVERY_STARTED: f"standard recovery of an error of {event.value:+.3f} m/s",
        }
        return texts.get(event.code, f"event {event.code}")


def name_at(names: Sequence[str], index: int) -> str:
    return names[index] if index < len(names) else f"number {index}"
