"""The datagrams of the Safran (Sensonor) STIM300: data sheet TS1524.

A datagram does not say what unit it is in. The gyros must be set to give angular rate.
"""

from dataclasses import dataclass

from astro.vector import Vec3
from icd.makers_crc import crc32_mpeg2
from sensors.drivers.scanner import Scanner

USUAL_BAUD = 921600
COUNTER_HZ = 2000
_DEG_S_PER_COUNT = 2.0**-14
_FULL_SCALE_COUNTS = (1 << 23) - 1
_RATE_ONLY = 0x90
_WITH_ACCELERATION = (0x91, 0x93, 0xA5, 0xA7)
_PLAIN_SIZES = {0x90: 18, 0x91: 28, 0x92: 28, 0x93: 38, 0x94: 25, 0xA5: 42, 0xA6: 42, 0xA7: 59}
# Each layout comes plain, or with four more bytes of AUX or of PPS.
_LAYOUTS = {
    identifier: (size + extra, plain in _WITH_ACCELERATION)
    for index, (plain, size) in enumerate(_PLAIN_SIZES.items())
    for identifier, extra in ((plain, 0), (plain + 8, 4), (0xF0 + index, 4))
}


@dataclass(frozen=True)
class Datagram:
    rate_deg_s: Vec3
    gyro_status: int  # 0 if healthy
    acceleration_counts: tuple[int, int, int] | None  # 2^-19 g each in the 10 g range
    counter: int
    latency_us: int


class Stim300Decoder(Scanner[Datagram]):
    def _size_at(self, buffer: bytes, start: int) -> int:
        return _LAYOUTS.get(buffer[start], (0, False))[0]

    def _decode(self, frame: bytes) -> Datagram | None:
        if _crc(frame[:-4]) != frame[-4:]:
            return None
        x, y, z = (_DEG_S_PER_COUNT * counts for counts in _triple(frame, 1))
        acceleration = _triple(frame, 11) if _LAYOUTS[frame[0]][1] else None
        latency_us = int.from_bytes(frame[-6:-4], "big")
        return Datagram((x, y, z), frame[10], acceleration, frame[-7], latency_us)


def rate_datagram(rate_deg_s: Vec3, counter: int, latency_us: int = 500) -> bytes:
    body = bytes([_RATE_ONLY])
    for rate in rate_deg_s:
        counts = max(min(round(rate / _DEG_S_PER_COUNT), _FULL_SCALE_COUNTS), -_FULL_SCALE_COUNTS)
        body += counts.to_bytes(3, "big", signed=True)
    body += bytes([0, counter % 256]) + latency_us.to_bytes(2, "big")
    return body + _crc(body)


def _crc(body: bytes) -> bytes:
    """It is taken over whole words, though the padding is not sent."""
    return crc32_mpeg2(body + bytes(-len(body) % 4)).to_bytes(4, "big")


def _triple(frame: bytes, start: int) -> tuple[int, int, int]:
    x, y, z = (
        int.from_bytes(frame[at : at + 3], "big", signed=True) for at in range(start, start + 9, 3)
    )
    return (x, y, z)
