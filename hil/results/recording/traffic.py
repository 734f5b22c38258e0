"""A message of `/packets`.

It is the first tick (u32), then for each tick the packets to the flight computer and those from
it. Each of the two lists is a count (u16), then each packet's length (u16) and bytes. Big-endian.
"""

from typing import Final, final

from librt.strings import BytesWriter, read_u16_be, read_u32_be, write_u16_be, write_u32_be

FIRST_TICK_BYTES: Final = 4


@final
class Exchange:
    def __init__(self, tick: int, inputs: list[bytes], outputs: list[bytes]) -> None:
        self.tick = tick
        self.inputs = inputs
        self.outputs = outputs


@final
class TrafficWriter:
    def __init__(self) -> None:
        self._writer = BytesWriter()

    def note(self, tick: int, inputs: list[bytes], outputs: list[bytes]) -> None:
        if len(self._writer) == 0:
            write_u32_be(self._writer, tick)
        self._write(inputs)
        self._write(outputs)

    def take(self) -> bytes:
        """The message for every tick since the last call."""
        traffic = self._writer.getvalue()
        self._writer.truncate(0)
        return traffic

    def _write(self, packets: list[bytes]) -> None:
        writer = self._writer
        write_u16_be(writer, len(packets))
        for packet in packets:
            write_u16_be(writer, len(packet))
            writer.write(packet)


def joined(messages: list[bytes]) -> bytes:
    """One message for several that follow each other."""
    rest = [memoryview(message)[FIRST_TICK_BYTES:] for message in messages[1:]]
    return b"".join([messages[0], *rest])


def exchanges(traffic: bytes) -> list[Exchange]:
    """Raises IndexError if the message is cut."""
    first_tick, offset = int(read_u32_be(traffic, 0)), FIRST_TICK_BYTES
    found: list[Exchange] = []
    while offset < len(traffic):
        exchange = Exchange(first_tick + len(found), [], [])
        offset = _read(traffic, offset, exchange.inputs)
        offset = _read(traffic, offset, exchange.outputs)
        found.append(exchange)
    return found


def _read(traffic: bytes, offset: int, packets: list[bytes]) -> int:
    count = int(read_u16_be(traffic, offset))
    offset += 2
    for _ in range(count):
        start = offset + 2
        offset = start + int(read_u16_be(traffic, offset))
        packets.append(traffic[start:offset])
    return offset
