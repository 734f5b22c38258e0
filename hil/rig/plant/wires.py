"""Faults on the wires to and from the flight computer. They act on the bytes of SLIP frames."""

from collections.abc import Callable
from typing import final

from dynamics.noise import Noise
from hil.scenario.faults.wire import GROUND
from icd.ccsds import APIDS, apid_of
from icd.packets import is_valid
from icd.slip import Deframer, frame


@final
class WireFault:
    """`size` is a delay's ticks, or the most bytes of garbage."""

    def __init__(self, kind: str, probability: float, size: int) -> None:
        self.kind = kind
        self.probability = probability
        self.size = size


@final
class _Wire:
    """One direction of one link. Frames keep their order, as on any serial line."""

    def __init__(self, noise: Noise) -> None:
        self.faults: list[WireFault] = []
        self.in_flight: list[tuple[int, bytes]] = []  # when each stretch of bytes arrives
        self._noise = noise
        self._deframer = Deframer()

    def send(self, tick: int, packet: bytes, arrived: list[bytes]) -> None:
        data, due = frame(packet), tick
        for fault in self.faults:
            if self._noise.uniform() >= fault.probability:
                continue
            if fault.kind == "delay":
                due += fault.size
            elif fault.kind == "duplicate":
                data += data
            elif fault.kind == "garbage":
                count = 1 + self._below(fault.size)
                data = bytes([self._below(256) for _ in range(count)]) + data
            elif fault.kind == "corrupt":
                at = self._below(len(data))
                data = data[:at] + bytes([data[at] ^ (1 << self._below(8))]) + data[at + 1 :]
            else:
                return
        self.in_flight.append((due, data))
        self.deliver(tick, arrived)

    def deliver(self, tick: int, arrived: list[bytes]) -> None:
        while self.in_flight and self.in_flight[0][0] <= tick:
            arrived.extend(self._deframer.feed(self.in_flight.pop(0)[1]))

    def _below(self, count: int) -> int:
        return min(int(self._noise.uniform() * count), count - 1)


@final
class _Bundle:
    """Every wire in one direction."""

    def __init__(self, seed: int, direction: str, apids: dict[str, list[int]]) -> None:
        self.wires = {name: _Wire(Noise(seed, f"{name}.{direction}")) for name in [*apids, GROUND]}
        self.touched: list[_Wire] = []
        self._by_apid = [self.wires[GROUND]] * APIDS
        for name, own in apids.items():
            for apid in own:
                self._by_apid[apid] = self.wires[name]

    def carry(self, tick: int, packets: list[bytes]) -> list[bytes]:
        arrived: list[bytes] = []
        for wire in self.touched:
            wire.deliver(tick, arrived)
        for packet in packets:
            wire = self._by_apid[apid_of(packet)]
            if wire.faults or wire.in_flight:
                wire.send(tick, packet, arrived)
            else:
                arrived.append(packet)
        return arrived


@final
class Wires:
    """`apids` gives each box's. All other packets go by the link named `ground`."""

    def __init__(self, seed: int, apids: dict[str, list[int]]) -> None:
        self._inward = _Bundle(seed, "to_computer", apids)
        self._outward = _Bundle(seed, "from_computer", apids)
        self.upsets: list[bytes] = []  # for the computer's own hardware, so they take no wire

    def fault(
        self, link: str, direction: str, kind: str, probability: float, size: int
    ) -> Callable[[bool], None]:
        fault = WireFault(kind, probability, size)
        return lambda is_on: self._switch(link, direction, fault, is_on)

    def _switch(self, link: str, direction: str, fault: WireFault, is_on: bool) -> None:
        for name, bundle in [("to_computer", self._inward), ("from_computer", self._outward)]:
            if direction in (name, "both"):
                wire = bundle.wires[link]
                wire.faults = (
                    [*wire.faults, fault] if is_on else [f for f in wire.faults if f is not fault]
                )
                if wire not in bundle.touched:
                    bundle.touched.append(wire)

    def to_computer(self, tick: int, packets: list[bytes]) -> list[bytes]:
        """Damaged frames arrive too: the flight computer must refuse them itself."""
        arrived = self._inward.carry(tick, packets) if self._inward.touched else packets
        while self.upsets:
            arrived.append(self.upsets.pop(0))
        return arrived

    def from_computer(self, tick: int, packets: list[bytes]) -> list[bytes]:
        if not self._outward.touched:
            return packets
        return [packet for packet in self._outward.carry(tick, packets) if is_valid(packet)]
