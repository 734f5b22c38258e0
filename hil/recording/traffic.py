"""Reads a message of `/packets`.

It is the first tick (u32), then for each tick the packets to the flight computer and those from
it. Each of the two lists is a count (u16), then each packet's length (u16) and bytes. Big-endian.
"""

from collections.abc import Iterator
from dataclasses import dataclass


@dataclass(frozen=True)
class Exchange:
    tick: int
    inputs: list[bytes]
    outputs: list[bytes]


def exchanges(traffic: bytes) -> Iterator[Exchange]:
    tick, offset = int.from_bytes(traffic[:4], "big"), 4
    while offset < len(traffic):
        inputs, offset = _packets(traffic, offset)
        outputs, offset = _packets(traffic, offset)
        yield Exchange(tick, inputs, outputs)
        tick += 1


def _packets(traffic: bytes, offset: int) -> tuple[list[bytes], int]:
    count, offset = int.from_bytes(traffic[offset : offset + 2], "big"), offset + 2
    packets = []
    for _ in range(count):
        start = offset + 2
        offset = start + int.from_bytes(traffic[offset:start], "big")
        packets.append(traffic[start:offset])
    return packets, offset
