"""What became of each injected fault, from the log."""

from collections.abc import Sequence
from dataclasses import dataclass

from ground.log import LogEntry
from icd.definitions.telemetry import RESPONSE


@dataclass(frozen=True)
class FaultStory:
    """The first alarm after it is taken as its detection, unless a later fault came first."""

    fault: str
    device: str
    injected_s: float
    detected_s: float | None = None
    cause: str | None = None  # the rule
    box: str | None = None  # that the rule named
    response: str | None = None  # the strongest, of all its alarms
    responded_s: float | None = None

    def delay_text(self) -> str:
        return "" if self.detected_s is None else f"{self.detected_s - self.injected_s:.0f} s"

    def cause_text(self) -> str:
        return f"{self.cause or 'not detected'} {f'({self.box})' if self.box else ''}".strip()


def fault_stories(log: Sequence[LogEntry]) -> list[FaultStory]:
    injections = [entry for entry in log if "fault" in entry.facts]
    stories = []
    for entry in injections:
        end_s = min((e.time_s for e in injections if e.time_s > entry.time_s), default=float("inf"))
        alarms = [e for e in log if "cause" in e.facts and entry.time_s <= e.time_s < end_s]
        start = (entry.facts["fault"], entry.facts["device"], entry.time_s)
        if not alarms:
            stories.append(FaultStory(*start))
            continue
        first, strongest = alarms[0], max(alarms, key=_strength)
        named = (first.facts["cause"], first.facts["box"] or None)
        stories.append(
            FaultStory(*start, first.time_s, *named, strongest.facts["response"], strongest.time_s)
        )
    return stories


def _strength(alarm: LogEntry) -> int:
    response = alarm.facts["response"]
    return RESPONSE.labels.index(response) if response in RESPONSE.labels else -1
