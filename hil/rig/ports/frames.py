"""Frames that a user has declared: a sync word, fields and a checksum."""

import binascii
import zlib
from collections.abc import Callable
from functools import reduce
from operator import xor

from hil.scenario.flight_software import Framing
from icd.makers_crc import crc16_mcrf4xx, crc16_xmodem, fletcher8

_CHECKSUMS: dict[str, tuple[int, Callable[[bytes], int]]] = {
    "none": (0, lambda data: 0),
    "sum8": (1, lambda data: sum(data) & 0xFF),
    "xor8": (1, lambda data: reduce(xor, data, 0)),
    "fletcher8": (2, lambda data: int.from_bytes(fletcher8(data), "little")),
    "crc16_ccitt": (2, lambda data: binascii.crc_hqx(data, 0xFFFF)),
    "crc16_xmodem": (2, crc16_xmodem),
    "crc16_mcrf4xx": (2, crc16_mcrf4xx),
    "crc32": (4, zlib.crc32),
}


class Framer:
    """It reads frames whose fields take `size` bytes, and finds the next one after any damage."""

    def __init__(self, framing: Framing, size: int) -> None:
        self.skipped_bytes = 0
        self._framing = framing
        self._sync = bytes(framing.sync)
        self._check_size, self._checksum = _CHECKSUMS[framing.checksum]
        self._size = size
        self._rest = b""

    @property
    def frame_size(self) -> int:
        return len(self._sync) + self._size + self._check_size

    @property
    def waiting_bytes(self) -> int:
        return len(self._rest)

    def frame(self, fields: bytes) -> bytes:
        framing = self._framing
        check = self._checksum(self._sync * framing.checksum_covers_sync + fields)
        order = "little" if framing.checksum == "fletcher8" else framing.byte_order
        return self._sync + fields + check.to_bytes(self._check_size, order)

    def feed(self, data: bytes) -> list[bytes]:
        """The fields of each frame that these bytes complete."""
        data, found, at, size = self._rest + data, [], 0, self.frame_size
        while at + size <= len(data):
            fields = data[at + len(self._sync) : at + size - self._check_size]
            if data.startswith(self._sync, at) and self.frame(fields) == data[at : at + size]:
                found.append(fields)
                at += size
            else:
                at, self.skipped_bytes = at + 1, self.skipped_bytes + 1
        self._rest = data[at:]
        return found
