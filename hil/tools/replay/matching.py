"""Finds the first packet in which a replay differs from its recording."""

import struct
from collections import defaultdict, deque
from dataclasses import dataclass

from hil.rig.computers.recorder import Flown
from hil.scenario.spacecraft import Spacecraft
from icd.ccsds import HEADER_BYTES, UNITS, apid_of, sequence_of, tick_of
from icd.definitions import BY_KIND
from icd.definitions.played_boxes import TRANSFER
from icd.packets import LineBytes


@dataclass(frozen=True)
class Mismatch:
    tick: int
    apid: int
    recorded: bytes | None
    replayed: bytes | None

    def describe(self, flown: Flown) -> str:
        layout, spacecraft = BY_KIND[self.apid // UNITS], flown.spacecraft
        boxes = list(getattr(spacecraft, layout.section)) if layout.section else []
        box = boxes[self.apid % UNITS] if self.apid % UNITS < len(boxes) else ""
        place = f"tick {self.tick} ({flown.clock.seconds(self.tick):g} s)"
        if layout.kind == LineBytes.KIND:
            old_text, new_text = (_transfer(packet) for packet in (self.recorded, self.replayed))
            return f"{place}: recorded {old_text}; replayed {new_text}"
        if self.recorded and self.replayed and (binding := flown.binding()):
            old, new = (binding.named_values(packet) for packet in (self.recorded, self.replayed))
            if key := next((key for key in old if old[key] != new[key]), None):
                return f"{place}, {key}: recorded {old[key]}, replayed {new[key]}"
        place += f", packet {layout.name}{f' of {box}' if box else ''}"
        if self.recorded is None or self.replayed is None:
            return f"{place}: only the {'recording' if self.recorded else 'replay'} has it"
        old, new = (self._values(packet, spacecraft) for packet in (self.recorded, self.replayed))
        name = next((name for name in old if old[name] != new[name]), None)
        if name is None:
            return f"{place}: its bits differ, though not its values"
        return f"{place}, field {name}: recorded {old[name]}, replayed {new[name]}"

    def _values(self, packet: bytes, spacecraft: Spacecraft) -> dict[str, str]:
        layout, values = BY_KIND[self.apid // UNITS], {}
        numbers = iter(struct.unpack_from(layout.struct_format, packet, HEADER_BYTES))
        for field in layout.fields:
            labels = dict(enumerate(field.labels(spacecraft.code_names())))
            for name in [f"{field.name}.{part}" for part in field.suffixes] or [field.name]:
                number = next(numbers)
                values[name] = labels.get(number, repr(number))
        return values | {"time stamp": str(tick_of(packet)), "sequence": str(sequence_of(packet))}


def _transfer(packet: bytes | None) -> str:
    if packet is None:
        return "nothing"
    piece = LineBytes.decode(packet)
    at = f" at {piece.address:#04x}" * bool(piece.address)
    data = bytes(piece.data[: piece.count]).hex(" ")
    return f"{TRANSFER.labels[piece.transfer]} on line {piece.line}{at}: {data}"


class Matcher:
    """A free-running rig records a late answer at a later tick: `slack_ticks` allows for that."""

    def __init__(self, slack_ticks: int) -> None:
        self.first: Mismatch | None = None
        self.ticks = self.packets = 0
        self._slack_ticks = slack_ticks
        self._waiting: dict[int, tuple[deque[tuple[int, bytes]], ...]] = defaultdict(
            lambda: (deque(), deque())
        )

    def add(self, tick: int, recorded: list[bytes], replayed: list[bytes]) -> None:
        self.ticks += 1
        self.packets += len(recorded)
        if self.first or (recorded == replayed and not self._waiting):
            return
        for side, packets in enumerate((recorded, replayed)):
            for packet in packets:
                self._waiting[apid_of(packet)][side].append((tick, packet))
        found = [m for apid in sorted(self._waiting) if (m := self._settle(apid, tick))]
        # The software's own bytes are the cause of whatever a played box then does.
        found.sort(key=lambda each: (each.tick, each.apid // UNITS != LineBytes.KIND))
        self.first = next(iter(found), None)

    def _settle(self, apid: int, tick: int) -> Mismatch | None:
        old, new = self._waiting[apid]
        while old and new:
            (_, recorded), (when, replayed) = old.popleft(), new.popleft()
            if recorded != replayed:
                return Mismatch(when, apid, recorded, replayed)
        if old and old[0][0] <= tick - self._slack_ticks:
            return Mismatch(old[0][0], apid, old[0][1], None)
        if new and new[0][0] <= tick - self._slack_ticks:
            return Mismatch(new[0][0], apid, None, new[0][1])
        if not (old or new):
            del self._waiting[apid]
        return None
