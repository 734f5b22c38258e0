"""CRC-16/CCITT-FALSE, which every packet goes through twice."""

import binascii
from typing import Final

from librt.strings import BytesWriter, read_u16_le, read_u32_be
from mypy_extensions import i64

_IS_COMPILED: Final = not __file__.endswith(".py")
# What each value of a byte adds, with 0, 1, 2 and 3 bytes after it.
_TABLES: Final = b"".join(
    [
        binascii.crc_hqx(bytes([byte]) + bytes(after), 0).to_bytes(2, "little")
        for after in range(4)
        for byte in range(256)
    ]
)


def packet_crc(data: bytes) -> i64:
    """Compiled, four bytes at a time are quicker than the library's call."""
    if not _IS_COMPILED:
        return binascii.crc_hqx(data, 0xFFFF)
    tables, size = _TABLES, i64(len(data))
    crc: i64 = 0xFFFF
    at: i64 = 0
    while at + 4 <= size:
        crc = _after_word(tables, crc, i64(read_u32_be(data, at)))
        at += 4
    while at < size:
        crc = _after_byte(tables, crc, i64(data[at]))
        at += 1
    return crc


def written_crc(data: BytesWriter) -> i64:
    """The same, without the copy that `getvalue` would make."""
    if not _IS_COMPILED:
        return packet_crc(data.getvalue())
    tables, size = _TABLES, len(data)
    crc: i64 = 0xFFFF
    at: i64 = 0
    while at + 4 <= size:
        high = i64(data[at]) << 24 | i64(data[at + 1]) << 16
        crc = _after_word(tables, crc, high | i64(data[at + 2]) << 8 | i64(data[at + 3]))
        at += 4
    while at < size:
        crc = _after_byte(tables, crc, i64(data[at]))
        at += 1
    return crc


def _after_word(tables: bytes, crc: i64, word: i64) -> i64:
    assert len(tables) == 2048  # which lets the C compiler drop its checks on the indices
    word ^= crc << 16
    return i64(
        read_u16_le(tables, 1536 + 2 * (word >> 24 & 0xFF))
        ^ read_u16_le(tables, 1024 + 2 * (word >> 16 & 0xFF))
        ^ read_u16_le(tables, 512 + 2 * (word >> 8 & 0xFF))
        ^ read_u16_le(tables, 2 * (word & 0xFF))
    )


def _after_byte(tables: bytes, crc: i64, byte: i64) -> i64:
    return (crc << 8 & 0xFFFF) ^ i64(read_u16_le(tables, 2 * ((crc >> 8 ^ byte) & 0xFF)))
