"""What a box measures and takes, by name. Its packets and a user's variables are views of it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from icd.definitions import PACKETS
from icd.schema import Packet
from sensors.readings import Reading, Scaled, Within

_BY_NAME = {packet.name: packet for packet in PACKETS}


@dataclass(frozen=True)
class Quantity:
    """`unit` is a name's suffix, such as `rad_s`. It is empty for a pure number."""

    name: str
    unit: str
    meaning: str
    fields: str = ""  # of the packet, with spaces between
    per_count: float = 1.0
    components: tuple[str, ...] = ()  # empty for a scalar
    reading: Callable[[], Reading] | None = None  # where it is not just fields times `per_count`
    command: str = ""  # the packet, if it is something that the box takes
    limit: float | None = None  # the largest magnitude that a command can have effect at

    @property
    def full_name(self) -> str:
        return f"{self.name}_{self.unit}" if self.unit else self.name

    @property
    def count(self) -> int:
        return len(self.components) or 1

    def places(self, packet: Packet) -> list[int]:
        """Among all the numbers of that packet."""
        names = [each.name for each in packet.fields for _ in each.suffixes or [""]]
        found = [i for name in self.fields.split() for i, own in enumerate(names) if own == name]
        return found[: self.count]

    def new_reading(self, packet: Packet) -> Reading:
        return self.reading() if self.reading else Scaled(self.places(packet), self.per_count)


@dataclass(frozen=True)
class Interface:
    """A box that sends nothing has no `data`."""

    quantities: Sequence[Quantity]
    data: str = ""  # its packet
    period_ticks: int = 0  # at most, between two packets
    valid: Quantity | None = None  # 1 while the box itself vouches for its reading
    latency_s: float = 0.0  # from the measurement to the packet
    mounting: dict[str, Sequence[float]] = field(default_factory=dict)  # nominal, in body axes


def packet_named(name: str) -> Packet:
    return _BY_NAME[name]


def numbered(count: int) -> tuple[str, ...]:
    return tuple(map(str, range(count)))


def valid_while(meaning: str, place: int, low: float = 1.0, high: float = 1.0) -> Quantity:
    """While the magnitude of the packet's number at this place is from `low` to `high`."""
    return Quantity("valid", "", meaning, reading=lambda: Within(place, low, high))
