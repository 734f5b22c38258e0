"""CRC-16/CCITT-FALSE, which every packet goes through twice."""

import binascii
from typing import Final

from librt.strings import read_u16_le, read_u32_be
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
    assert len(tables) == 2048  # which lets the C compiler drop its checks on the indices
    crc: i64 = 0xFFFF
    at: i64 = 0
    while at + 4 <= size:
        word = i64(read_u32_be(data, at)) ^ (crc << 16)
        crc = i64(
            read_u16_le(tables, 1536 + 2 * (word >> 24 & 0xFF))
            ^ read_u16_le(tables, 1024 + 2 * (word >> 16 & 0xFF))
            ^ read_u16_le(tables, 512 + 2 * (word >> 8 & 0xFF))
            ^ read_u16_le(tables, 2 * (word & 0xFF))
        )
        at += 4
    while at < size:
        crc = (crc << 8 & 0xFFFF) ^ i64(
            read_u16_le(tables, 2 * ((crc >> 8 ^ i64(data[at])) & 0xFF))
        )
        at += 1
    return crc
