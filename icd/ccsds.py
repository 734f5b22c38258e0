"""The envelope of every packet: a CCSDS 133.0 space packet with a time stamp and a CRC.

Six bytes of primary header, the sender's tick as four bytes, the fields, and CRC-16/CCITT-FALSE,
all big-endian. The APID's upper seven bits are the packet's kind; its lower four are the unit,
which counts the boxes of one section of the spacecraft file from zero.
"""

from typing import Final, final

from librt.strings import BytesWriter, read_u16_be, read_u32_be, write_u16_be, write_u32_be
from librt.vecs import vec
from mypy_extensions import i64, u16, u32

from icd.packet_crc import packet_crc, written_crc

HEADER_BYTES: Final = 10
CRC_BYTES: Final = 2
UNITS: Final = 16
KINDS: Final = 128
APIDS: Final = KINDS * UNITS
SEQUENCE_MODULUS: Final = 1 << 14
_PRIMARY_HEADER_BYTES: Final = 6
_TELECOMMAND: Final = 0x1000
_HAS_SECONDARY_HEADER: Final = 0x0800
_UNSEGMENTED: Final = 0xC000


@final
class Sender:
    """One unit's end of a link. It numbers the packets of each kind."""

    def __init__(self, unit: int = 0) -> None:
        self.unit = unit
        self._counts = vec[i64]([0] * KINDS)
        self._writer = BytesWriter()  # a packet is finished before the next is begun

    def begin(self, kind: i64, is_command: bool, size: i64, tick: int) -> BytesWriter:
        count, writer = self._counts[kind], self._writer
        self._counts[kind] = (count + 1) % SEQUENCE_MODULUS
        identity = _HAS_SECONDARY_HEADER | kind * UNITS | i64(self.unit)
        if is_command:
            identity |= _TELECOMMAND
        writer.truncate(0)
        write_u32_be(writer, u32(identity << 16 | _UNSEGMENTED | count))
        write_u16_be(writer, u16(size - _PRIMARY_HEADER_BYTES - 1))
        write_u32_be(writer, tick)
        return writer


def finish(writer: BytesWriter) -> bytes:
    write_u16_be(writer, u16(written_crc(writer)))
    return writer.getvalue()


def with_fields_of(packet: bytes, other: bytes) -> bytes:
    """This packet's header, and the fields of another of its kind."""
    writer = BytesWriter()
    writer.write(packet[:HEADER_BYTES] + other[HEADER_BYTES:-CRC_BYTES])
    return finish(writer)


def is_intact(packet: bytes) -> bool:
    """Whether the length and the CRC are right. The readers below need that."""
    return (
        len(packet) >= HEADER_BYTES + CRC_BYTES
        and int(read_u16_be(packet, 4)) + _PRIMARY_HEADER_BYTES + 1 == len(packet)
        and packet_crc(packet) == 0
    )


def make_apid(kind: int, unit: int) -> int:
    return kind * UNITS + unit


def apid_of(packet: bytes) -> int:
    return int(read_u16_be(packet, 0) & 0x7FF)


def kind_of(packet: bytes) -> int:
    return int(read_u16_be(packet, 0) >> 4 & 0x7F)


def unit_of(packet: bytes) -> int:
    return apid_of(packet) % UNITS


def sequence_of(packet: bytes) -> int:
    return int(read_u16_be(packet, 2) & 0x3FFF)


def tick_of(packet: bytes) -> int:
    return int(read_u32_be(packet, _PRIMARY_HEADER_BYTES))
