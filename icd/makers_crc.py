"""The CRCs of makers' protocols: the standard library's, with the bits in the other order."""

import binascii
import zlib
from itertools import accumulate

_MIRROR = bytes(int(f"{byte:08b}"[::-1], 2) for byte in range(256))


def _mirrored(value: int, size: int) -> int:
    return int.from_bytes(value.to_bytes(size, "little").translate(_MIRROR), "big")


def crc16_mcrf4xx(data: bytes) -> int:
    return _mirrored(binascii.crc_hqx(data.translate(_MIRROR), 0xFFFF), 2)


def crc16_xmodem(data: bytes) -> int:
    return binascii.crc_hqx(data, 0)


def crc32_mpeg2(data: bytes) -> int:
    return _mirrored(zlib.crc32(data.translate(_MIRROR)) ^ 0xFFFFFFFF, 4)


def fletcher8(data: bytes) -> bytes:
    """The two running sums that end a UBX message."""
    sums = list(accumulate(data))
    return bytes([sum(data) & 0xFF, sum(sums) & 0xFF])
