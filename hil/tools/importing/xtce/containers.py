"""Lays a packet out: which containers it is, and where each parameter's bits are."""

from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path

from hil.errors import InputError, suggest
from hil.tools.importing.xtce.calibrators import Fields
from hil.tools.importing.xtce.document import Document, Element
from hil.tools.importing.xtce.parameters import Leaf, Parameters, Test

_ORIGINS = ("previousEntry", "containerStart")
_PRIMARY_HEADER_BITS = 48
_APID_START_BIT = 5


class PacketError(ValueError):
    """Its text follows the packet's place."""


@dataclass
class Packet:
    bits: int
    size: int
    at: int = 0
    reach: int = 0  # the end of the last field
    container: str = ""
    fields: Fields = field(default_factory=dict)
    leaves: list[Leaf] = field(default_factory=list)
    starts: set[int] = field(default_factory=set)

    def take(self, leaf: Leaf, suffix: str) -> None:
        end = self.at + leaf.bits
        if self.at < 0 or end > self.size:
            raise PacketError(f"it has {self.size // 8} bytes, and {leaf.path} lies outside them")
        if suffix or leaf.path in self.fields:  # a spare that is used again, or a repeat
            path = leaf.path + (suffix or f"+{self.at}")
            leaf = Leaf(path, leaf.kind, leaf.encoding, leaf.bits)
        self.fields[leaf.path] = self.bits >> self.size - end & (1 << leaf.bits) - 1
        self.leaves.append(leaf)
        self.starts.add(self.at)
        self.at, self.reach = end, max(self.reach, end)


_Step = Callable[[Packet, int, str], None]  # with its container's start, and a repeat's index


class Definition:
    def __init__(self, path: Path, root: str | None) -> None:
        self._path, self._document = path, Document(path)
        self.parameters = Parameters(self._document)
        self._steps: dict[Element, list[_Step]] = {}
        self._tests: dict[Element, Test] = {}
        self._heirs: dict[Element, list[Element]] = {}
        containers = self._document.named["container"]
        for container in containers.values():
            if base := container.child("BaseContainer"):
                self._heirs.setdefault(self._container(base), []).append(container)
        self._root = self._chosen_root(containers, root)

    def parse(self, data: bytes) -> Packet | None:
        """None if the definition has no such packet."""
        packet, container = Packet(int.from_bytes(data, "big"), 8 * len(data)), self._root
        while True:
            self._lay_out(container, packet, 0, "")
            heirs = [heir for heir in self._heirs.get(container, ()) if self._fits(heir, packet)]
            if len(heirs) > 1:
                raise PacketError(f"it is both {heirs[0].name} and {heirs[1].name}")
            if not heirs:
                break
            container = heirs[0]
        is_short = packet.size - packet.reach >= _PRIMARY_HEADER_BITS
        if container.flag("abstract", False):
            return None
        if is_short and not (_APID_START_BIT in packet.starts or self._skips_header(packet)):
            raise PacketError(f"{self._root.name} does not start with the CCSDS primary header")
        packet.container = container.name
        return packet

    @staticmethod
    def _skips_header(packet: Packet) -> bool:
        first = min(packet.starts, default=_PRIMARY_HEADER_BITS)
        return first >= _PRIMARY_HEADER_BITS or packet.leaves[0].bits == _PRIMARY_HEADER_BITS

    def _container(self, reference: Element) -> Element:
        return self._document.find("container", reference, "containerRef")

    def _chosen_root(self, containers: dict[str, Element], name: str | None) -> Element:
        tops = [each for each in containers.values() if not each.child("BaseContainer")]
        parts = {
            self._container(entry)
            for container in containers.values()
            for entries in container.each("EntryList")
            for entry in entries.each("ContainerRefEntry")
        }
        if name is not None:
            roots = [each for each in tops if name in (each.name, f"{each.system}/{each.name}")]
        else:
            roots = [each for each in tops if each.name == "CCSDSPacket"]
            roots = roots or [each for each in tops if each not in parts]
        if len(roots) != 1:
            fix = suggest(name or "", [f"{each.system}/{each.name}" for each in tops], "candidates")
            raise InputError(
                f"{self._path}: has {len(roots)} containers with which a packet might start. "
                f"Name one in xtce_root. {fix}"
            )
        return roots[0]

    def _fits(self, heir: Element, packet: Packet) -> bool:
        if heir not in self._tests:
            criteria = heir.need("BaseContainer").child("RestrictionCriteria")
            self._tests[heir] = self.parameters.test(criteria) if criteria else lambda _: True
        return self._tests[heir](packet.fields)

    def _lay_out(self, container: Element, packet: Packet, start: int, suffix: str) -> None:
        if container not in self._steps:
            container.only("EntryList", "BaseContainer")
            entries = [entry for each in container.each("EntryList") for entry in each.children]
            self._steps[container] = [self._step(entry) for entry in entries]
        for step in self._steps[container]:
            step(packet, start, suffix)

    def _step(self, entry: Element) -> _Step:
        entry.only("LocationInContainerInBits", "RepeatEntry", "IncludeCondition")
        parameters, place = self.parameters, self._placer(entry)
        condition, repeat = entry.child("IncludeCondition"), entry.child("RepeatEntry")
        location = entry.child("LocationInContainerInBits")
        is_included = parameters.test(condition) if condition else None
        origin = location.choice("referenceLocation", *_ORIGINS) if location else ""
        offset = parameters.integer(location) if location else None
        if repeat:
            repeat.only("Count")
        count = parameters.integer(repeat.need("Count")) if repeat else None

        def step(packet: Packet, start: int, suffix: str) -> None:
            if is_included and not is_included(packet.fields):
                return
            if offset:
                packet.at = offset(packet.fields) + (
                    start if origin == "containerStart" else packet.at
                )
            if count is None:
                place(packet, suffix)
                return
            for index in range(min(count(packet.fields), packet.size + 1)):
                place(packet, f"{suffix}[{index}]")

        return step

    def _placer(self, entry: Element) -> Callable[[Packet, str], None]:
        if entry.tag == "ContainerRefEntry":
            inner = self._container(entry)
            if inner.child("BaseContainer"):
                raise entry.unhandled("to a container that has a BaseContainer")
            return lambda packet, suffix: self._lay_out(inner, packet, packet.at, suffix)
        if entry.tag not in ("ParameterRefEntry", "ArrayParameterRefEntry"):
            raise entry.unhandled()
        leaves = self.parameters.leaves(entry)

        def place(packet: Packet, suffix: str) -> None:
            for leaf in leaves:
                packet.take(leaf, suffix)

        return place

    def shared_names(self) -> set[str]:
        """Those that several space systems have, and which therefore need their paths."""
        seen, shared = set[str](), set[str]()
        for parameter in self._document.named["parameter"].values():
            (shared if parameter.name in seen else seen).add(parameter.name)
        return shared
