"""The operator's end of the command link: uploads commands, and makes a log of the answers."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Protocol

from astro.quaternion import Quat
from astro.stars import Sky
from astro.vector import Vec3
from ground.guide_stars import Head, pick_guide_stars
from ground.log import EventWords, LogEntry, name_at
from icd import packets
from icd.ccsds import HEADER_BYTES, UNITS, Sender, apid_of, kind_of, sequence_of, tick_of
from icd.definitions.telemetry import REASON
from icd.packets import EventCode, Outcome, Reason, Response

_OWN_TARGET = (EventCode.TARGET_HELD, EventCode.TARGET_GUIDED)


class Command(Protocol):
    def encode(self, sender: Sender, tick: int) -> bytes: ...


@dataclass(eq=False)
class Sent:
    """A command, and what has been heard of it."""

    packet: bytes
    label: str  # empty for routine uploads, which are logged only if they fail
    due_tick: int
    target: Quat | None = None
    turn_rad: Vec3 | None = None  # of a slew from a target that only telemetry tells
    is_answered: bool = False  # for good: a queued one is not
    is_rejected: bool = False


class GroundStation:
    """Packets to send collect in `uplink`, as (tick, packet), and what happened in `log`."""

    def __init__(
        self, sky: Callable[[], Sky], heads: list[Head], words: EventWords, target: Quat
    ) -> None:
        self.clock = words.clock
        self.uplink: list[tuple[int, bytes]] = []
        self.log: list[LogEntry] = []
        # What the spacecraft has agreed to point at. None while it holds an attitude of its own.
        self.target: Quat | None = target
        self.is_guided = False  # whether the spacecraft says that a law sets its target
        self.sent: list[Sent] = []  # the operator takes them away
        self.has_new_safe_hold = False  # by a fault rule; the operator clears it
        self.has_restarted = False  # the computer; the operator clears it
        self.sky = sky
        self.heads = heads
        self._words = words
        self._senders = [Sender(unit) for unit in range(UNITS)]
        self._unanswered: dict[tuple[int, int], Sent] = {}

    def planned_target(self) -> Quat | None:
        """The target once every slew that is on its way or queued has been carried out."""
        waiting = [sent.target for sent in self._unanswered.values() if sent.target is not None]
        return waiting[-1] if waiting else self.target

    def send(self, command: Command, tick: int, label: str = "", unit: int = 0) -> None:
        self.relay(command.encode(self._senders[unit], tick), tick, label)

    def relay(self, packet: bytes, tick: int, label: str) -> None:
        due_tick = int.from_bytes(packet[HEADER_BYTES : HEADER_BYTES + 4], "big")
        sent = Sent(packet, label, max(due_tick, tick))
        if kind_of(packet) in (packets.Slew.KIND, packets.SetTarget.KIND):
            sent.target = packets.Slew.decode(packet).target  # the layouts are alike
        self._unanswered[apid_of(packet), sequence_of(packet)] = sent
        self.sent.append(sent)
        self.uplink.append((tick, packet))

    def warn(self, tick: int, text: str) -> None:
        self.log.append(LogEntry(self.clock.seconds(tick), text, warning=True))

    def send_guide_stars(
        self,
        target: Quat,
        tick: int,
        execute_tick: int,
        chosen: dict[str, list[Vec3]] | None = None,
    ) -> None:
        """It picks them for each head that `chosen` does not name."""
        for unit, head in enumerate(self.heads):
            stars = (chosen or {}).get(head.name) or pick_guide_stars(self.sky(), head, target)
            if len(stars) < head.fewest_stars:
                text = f"{head.name} has {len(stars)} guide stars at this target, too few to use"
                self.warn(tick, text)
            x, y, z = ([star[axis] for star in stars] for axis in range(3))
            self.send(packets.LoadStars(execute_tick, len(stars), x, y, z), tick, unit=unit)

    def receive(self, packet: bytes) -> None:
        """Takes a valid `CommandReport`, `Event` or `Alarm`."""
        time_s = self.clock.seconds(tick_of(packet))
        if kind_of(packet) == packets.CommandReport.KIND:
            self._read_report(packets.CommandReport.decode(packet), time_s)
        else:
            is_event = kind_of(packet) == packets.Event.KIND
            if is_event and packets.Event.decode(packet).code in _OWN_TARGET:
                self.target = None
                self.is_guided |= packets.Event.decode(packet).code == EventCode.TARGET_GUIDED
            if is_event and packets.Event.decode(packet).code == EventCode.COMPUTER_RESTARTED:
                self.has_restarted, self.target = True, None
            if not is_event and packets.Alarm.decode(packet).response >= Response.SAFE_HOLD:
                self.has_new_safe_hold = True
            self.log.append(self._words.entry(packet))

    def _read_report(self, report: packets.CommandReport, time_s: float) -> None:
        sent = self._unanswered.get((report.apid, report.sequence))
        if sent is None:
            return
        if report.outcome != Outcome.QUEUED:
            del self._unanswered[report.apid, report.sequence]
            sent.is_answered, sent.is_rejected = True, report.outcome == Outcome.REJECTED
        if report.outcome == Outcome.REJECTED:
            reason = name_at(REASON.labels, report.reason)
            if report.reason == Reason.SUN_LIMIT:
                reason += f" (the Sun would be {report.value:.1f}° from the panel)"
            if report.reason == Reason.KEEP_OUT:
                reason += f" (the Sun would be {report.value:.1f}° from its axis)"
            if report.reason == Reason.SINGULAR_TRANSFER:
                reason += f" (leg {report.value:.0f}: see `hil plan transfer`)"
            if report.reason in (Reason.JOINT_LIMIT, Reason.JOINT_RATE, Reason.ARM_ELSEWHERE):
                reason += f" (joint {report.value:.0f})"
            text = f"{sent.label or 'upload'} rejected: {reason}"
            self.log.append(LogEntry(time_s, text, warning=True))
            return
        if report.outcome == Outcome.EXECUTED and sent.target is not None:
            self.target, self.is_guided = sent.target, False
        if sent.label:
            outcome = "queued" if report.outcome == Outcome.QUEUED else "executed"
            self.log.append(LogEntry(time_s, f"{sent.label} {outcome}"))
