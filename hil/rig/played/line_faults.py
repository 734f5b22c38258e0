"""Faults on a played box's line. They act on the maker's bytes, and are recorded as packets."""

from collections import deque
from collections.abc import Callable

from dynamics.noise import Noise
from hil.rig.plant.wires import Wires
from hil.rig.played.settings import OnI2c, OnSerial, Played
from icd.ccsds import Sender
from icd.definitions.played_boxes import LINE_TROUBLE
from icd.packets import LineFault

TO_COMPUTER, FROM_COMPUTER = 1, 2
_DIRECTIONS = {"to_computer": TO_COMPUTER, "from_computer": FROM_COMPUTER, "both": 3}
_ONLY_SERIAL = ("duplicate", "delay", "garbage")


class PlayedWires:
    """For the timeline's faults. It passes on those that are not for a played box's line."""

    def __init__(self, wires: Wires, emulated: dict[str, Played]) -> None:
        self.upsets = wires.upsets
        self._wires = wires
        self._entries = list(emulated.values())
        self._sender = Sender()

    def fault(
        self, link: str, direction: str, kind: str, probability: float, size: int
    ) -> Callable[[bool], None]:
        felt_on = OnSerial if kind in _ONLY_SERIAL else OnSerial | OnI2c
        owners = (n for n, own in enumerate(self._entries) if link in own.stands_for())
        if (place := next(owners, None)) is None or not isinstance(self._entries[place], felt_on):
            return self._wires.fault(link, direction, kind, probability, size)

        def switch(is_on: bool) -> None:
            code, ways = LINE_TROUBLE.labels.index(kind), _DIRECTIONS[direction]
            fault = LineFault(code, place, int(is_on), ways, probability, size)
            self.upsets.append(fault.encode(self._sender, 0))

        return switch


class Troubles:
    """Those of one box. A fault on two of the boxes that it plays still acts once."""

    def __init__(self, noise: Noise) -> None:
        self.active: list[tuple[str, int, float, int]] = []
        self._noise = noise
        self._in_flight: dict[int, deque[tuple[int, bytes]]] = {1: deque(), 2: deque()}

    def switch(self, fault: LineFault) -> None:
        key = LINE_TROUBLE.labels[fault.trouble], fault.directions, fault.probability, fault.size
        if fault.active:
            self.active.append(key)
        elif key in self.active:
            self.active.remove(key)

    def has(self, kind: str) -> bool:
        return any(each[0] == kind for each in self.active)

    def carried(self, frames: list[bytes], direction: int, tick: int) -> bytes:
        """What arrives at this tick. Frames keep their order."""
        line = self._in_flight[direction]
        if not (self.active or line):
            return b"".join(frames)
        line.extend(filter(None, (self.damaged(frame, direction, tick) for frame in frames)))
        arrived = b""
        while line and line[0][0] <= tick:
            arrived += line.popleft()[1]
        return arrived

    def damaged(self, data: bytes, direction: int, tick: int) -> tuple[int, bytes] | None:
        """When it arrives, and as what; or None if it is lost."""
        for kind, directions, probability, size in dict.fromkeys(self.active):
            if not directions & direction or self._noise.uniform() >= probability:
                continue
            if kind == "delay":
                tick += size
            elif kind == "duplicate":
                data += data
            elif kind == "garbage":
                data = bytes(self._below(256) for _ in range(1 + self._below(size))) + data
            elif kind != "corrupt":
                return None
            elif data:
                at = self._below(len(data))
                data = data[:at] + bytes([data[at] ^ 1 << self._below(8)]) + data[at + 1 :]
        return tick, data

    def _below(self, count: int) -> int:
        return min(int(self._noise.uniform() * count), count - 1)
