"""A file of CCSDS packets as tables: one for each APID and layout, with parameters as columns."""

import re
from collections.abc import Collection, Iterator
from pathlib import Path

import numpy as np

from hil.errors import InputError
from hil.tools.importing.headers import Header
from hil.tools.importing.notes import Notes
from hil.tools.importing.table import Block, Blocks, Row, Table, block_rows
from hil.tools.importing.xtce.calibrators import Reader
from hil.tools.importing.xtce.containers import Definition, Packet, PacketError

_IDLE_APID = 0x7FF


class _Stream:
    """The packets of one table. Only the wanted columns are decoded."""

    def __init__(
        self,
        path: Path,
        definition: Definition,
        packet: Packet,
        apid: int,
        wanted: Collection[str] | None,
    ) -> None:
        shared, names, units = definition.shared_names(), list[str](), list[str]()
        self._readers: list[Reader | None] = []
        keys = {_key(name) for name in wanted or ()}
        for leaf in packet.leaves:
            short = leaf.path.rpartition("/")[2]
            own = leaf.path if re.split(r"[.\[+]", short)[0] in shared else short
            others = [n for n in (leaf.path, f"{own}@{apid}") if n != own and _key(n) in keys]
            for name in (own, *others):
                names.append(name)
                units.append(leaf.unit)
                reader = None
                if wanted is None or _key(name) in keys:
                    try:
                        reader = definition.parameters.reader(leaf)
                    except InputError:
                        if wanted is not None:
                            raise
                self._readers.append(reader)
        self.has_checksum = any(leaf.encoding.child("ErrorDetectCorrect") for leaf in packet.leaves)
        header = Header(names, f"{path}, {packet.container}", units)
        self.table = Table(header, lambda at: f"{path}, packet at byte {at}", is_partial=True)
        self.numbers: list[int] = []
        self._rows: list[Row] = []

    def add(self, at: int, packet: Packet) -> None:
        self._rows.append([read(packet.fields) if read else None for read in self._readers])
        self.numbers.append(at)

    def flushed(self, done: float) -> Block:
        block = Block(self.table, np.array(self.numbers, np.int64), self._rows, done)
        self.numbers, self._rows = [], []
        return block


def _key(name: str) -> str:
    return re.sub(r"[\s_]+", "", name).casefold()


def packet_blocks(
    path: Path, xtce: Path, root: str | None, wanted: Collection[str] | None, notes: Notes
) -> Blocks:
    """With no `wanted`, every column that can be decoded is."""
    definition, size = Definition(xtce, root), max(path.stat().st_size, 1)
    streams: dict[tuple[object, ...], _Stream] = {}
    for at, data in _packets(path, notes):
        place, apid = f"{path}, packet at byte {at}", int.from_bytes(data[:2], "big") & 0x7FF
        if apid == _IDLE_APID:
            continue
        try:
            if (packet := definition.parse(data)) is None:
                notes.add(f"a packet of APID {apid}, which the XTCE lacks, was passed over", place)
                continue
            if (stream := streams.get(key := (apid, packet.container, *packet.fields))) is None:
                stream = streams[key] = _Stream(path, definition, packet, apid, wanted)
                if stream.has_checksum:
                    notes.add(
                        "ErrorDetectCorrect is not handled, so no checksum was checked", place
                    )
            stream.add(at, packet)
        except RecursionError:
            raise InputError(f"{xtce}: has a definition that contains itself. Mend it.") from None
        except (PacketError, ValueError, TypeError, OverflowError) as error:
            raise InputError(f"{place}: does not fit {xtce}: {error}. Check both.") from None
        if spare := (packet.size - packet.reach) // 8:
            what = (
                f"{packet.container} has {spare} bytes at its end that the XTCE does not describe"
            )
            notes.add(what, place)
        if len(stream.numbers) >= block_rows(4 * len(packet.fields)):
            yield stream.flushed(min(at / size, 1.0))
    yield from (stream.flushed(1.0) for stream in streams.values())


def _packets(path: Path, notes: Notes) -> Iterator[tuple[int, bytes]]:
    with path.open("rb") as file:
        at = 0
        while header := file.read(6):
            place, size = f"{path}, packet at byte {at}", int.from_bytes(header[4:], "big") + 1
            if header[0] >> 5:
                raise InputError(
                    f"{place}: is not a CCSDS packet. Remove any framing, or the damage."
                )
            if len(body := file.read(size)) < size:
                notes.add("the file ends within a packet, which was left out", place)
                return
            yield at, header + body
            at += 6 + size
