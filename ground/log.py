"""The operator's log, and the flight computer's events in words."""

from collections.abc import Sequence
from dataclasses import dataclass

from icd.ccsds import tick_of
from icd.clock import TICK_S
from icd.packets import Event, EventCode

_WARNINGS = (EventCode.SLEW_CANCELLED, EventCode.FILTER_RESET)


@dataclass(frozen=True)
class LogEntry:
    time_s: float
    text: str
    warning: bool = False


@dataclass(frozen=True)
class EventWords:
    """The names behind the numbers in one spacecraft's events."""

    modes: list[str]
    heads: list[str]

    def entry(self, packet: bytes) -> LogEntry:
        event = Event.decode(packet)
        return LogEntry(tick_of(packet) * TICK_S, self._text(event), event.code in _WARNINGS)

    def _text(self, event: Event) -> str:
        head = name_at(self.heads, event.index)
        texts = {
            EventCode.MODE_ENTERED: f"mode {name_at(self.modes, event.index)}",
            EventCode.SLEW_PLANNED: f"slew planned to take {event.value:.0f} s",
            EventCode.SLEW_CANCELLED: f"slew cancelled: Sun {event.value:.1f}° from +Y on the way",
            EventCode.TARGET_HELD: "the present attitude is now the target",
            EventCode.STARS_IDENTIFIED: f"{head} identified {event.value:.0f} stars",
            EventCode.STARS_LOST: f"{head} lost its stars",
            EventCode.FILTER_RESET: f"filter reset: {head} has a residual of {event.value:.0f}″",
        }
        return texts.get(event.code, f"event {event.code}")


def name_at(names: Sequence[str], index: int) -> str:
    return names[index] if index < len(names) else f"number {index}"
