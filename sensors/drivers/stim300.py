"""The datagrams of the Safran (Sensonor) STIM300: data sheet TS1524.

A datagram does not say what unit it is in. Only the configuration does.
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
ASK_CONFIGURATION = b"C\r"
RATES_HZ = (125, 250, 500, 1000, 2000)
# By the two lowest bits of their code. The highest bit only delays the output.
GYRO_UNITS = ("angular_rate", "incremental_angle", "average_angular_rate", "integrated_angle")
_ANGLE_COUNTS_PER_RATE_COUNT = 2.0**7  # an angle's count is 2^-21 deg
_CONFIGURATIONS, _CONFIGURATION_BYTES = (0xBC, 0xBD), 26
_STATUS_BITS = {
    0x80: "system integrity error",
    0x40: "starting up",
    0x20: "outside operating conditions",
    0x10: "overload",
    0x08: "error in a channel",
}
OVERLOAD, CHANNEL_ERROR = 0x10, 0x08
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


@dataclass(frozen=True)
class Configuration:
    rate_hz: int  # 0 with an external trigger
    gyro_unit: str

    def rate_factor(self) -> float | None:
        """What turns a datagram's `rate_deg_s` into the rate; None if nothing can."""
        if self.gyro_unit.endswith("rate"):
            return 1.0
        is_step = self.gyro_unit == "incremental_angle" and self.rate_hz
        return self.rate_hz / _ANGLE_COUNTS_PER_RATE_COUNT if is_step else None

    def encode(self, with_acceleration: bool) -> bytes:
        """All else is as it leaves the factory: 921,600 baud, every axis on, 262 Hz filters."""
        rate = RATES_HZ.index(self.rate_hz) << 5 | 2 * with_acceleration
        gyros = 0x70 | GYRO_UNITS.index(self.gyro_unit)
        body = bytes([_CONFIGURATIONS[0], ord("H"), 0, rate, 0x20, gyros, 0x44, 0x40])
        body = (body + bytes([0x70, 0x44, 0x40]) * 2).ljust(_CONFIGURATION_BYTES - 4, b"\0")
        return body + _crc(body)


class Stim300Decoder(Scanner[Datagram | Configuration]):
    def _size_at(self, buffer: bytes, start: int) -> int:
        if buffer[start] in _CONFIGURATIONS:
            return _CONFIGURATION_BYTES
        return _LAYOUTS.get(buffer[start], (0, False))[0]

    def _decode(self, frame: bytes) -> Datagram | Configuration | None:
        if _crc(frame[:-4]) != frame[-4:]:
            return None
        if frame[0] in _CONFIGURATIONS:
            rate_hz = dict(enumerate(RATES_HZ)).get(frame[3] >> 5, 0)
            return Configuration(rate_hz, GYRO_UNITS[frame[5] & 3])
        x, y, z = (_DEG_S_PER_COUNT * counts for counts in _triple(frame, 1))
        acceleration = _triple(frame, 11) if _LAYOUTS[frame[0]][1] else None
        latency_us = int.from_bytes(frame[-6:-4], "big")
        return Datagram((x, y, z), frame[10], acceleration, frame[-7], latency_us)


def rate_datagram(
    rate_deg_s: Vec3,
    counter: int,
    latency_us: int = 500,
    status: int = 0,
    with_acceleration: bool = False,
) -> bytes:
    """An acceleration reads zero, as in free fall."""
    body = bytes([_RATE_ONLY + with_acceleration])
    for rate in rate_deg_s:
        counts = max(min(round(rate / _DEG_S_PER_COUNT), _FULL_SCALE_COUNTS), -_FULL_SCALE_COUNTS)
        body += counts.to_bytes(3, "big", signed=True)
    body += bytes([status]) + bytes(10 * with_acceleration) + bytes([counter % 256])
    body += latency_us.to_bytes(2, "big")
    return body + _crc(body)


def status_text(status: int) -> str:
    causes = [words for bit, words in _STATUS_BITS.items() if status & bit]
    axes = "".join(axis for bit, axis in enumerate("XYZ") if status >> bit & 1)
    return f"status {status:#04x} ({', '.join(causes + [f'on {axes}'] * bool(axes))})"


def _crc(body: bytes) -> bytes:
    """It is taken over whole words, though the padding is not sent."""
    return crc32_mpeg2(body + bytes(-len(body) % 4)).to_bytes(4, "big")


def _triple(frame: bytes, start: int) -> tuple[int, int, int]:
    x, y, z = (
        int.from_bytes(frame[at : at + 3], "big", signed=True) for at in range(start, start + 9, 3)
    )
    return (x, y, z)
