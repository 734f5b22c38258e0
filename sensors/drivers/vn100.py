"""The binary and ASCII messages of the VectorNav VN-100: user manual UM001."""

import re
import struct
from collections.abc import Mapping
from dataclasses import dataclass
from functools import reduce
from operator import xor

from icd.makers_crc import crc16_xmodem
from sensors.drivers.scanner import Scanner

USUAL_BAUD = 115200
SAMPLE_HZ = 800
MODEL_REGISTER = 1
ASCII_OUTPUT_REGISTER = 6
BINARY_OUTPUT_REGISTER = 75
_SYNC = 0xFA
_ERRORS = (
    "hard fault", "its serial buffer overflowed", "wrong checksum", "invalid command",
    "too few parameters", "too many parameters", "invalid parameter", "invalid register",
    "unauthorised access", "watchdog reset", "its output buffer overflowed",
    "its baud rate is too low for what it is asked to send",
)  # fmt: skip
_LINE = re.compile(rb"\$VN[ -#%-)+-~]{3,250}\*[0-9A-FXa-f]{2}")
_LINE_SO_FAR = re.compile(rb"\$(V(N[ -#%-)+-~]{0,250}(\*[0-9A-FXa-f]?)?)?)?\Z")

# For each group's bit, each field's bit: its name and its struct format.
_FIELDS = {
    0: {
        0: ("time_ns", "Q"),
        2: ("time_since_sync_ns", "Q"),
        3: ("yaw_pitch_roll_deg", "3f"),
        4: ("quaternion", "4f"),
        5: ("rate_rad_s", "3f"),
        8: ("acceleration_m_s2", "3f"),
        9: ("imu", "6f"),
        10: ("field_temperature_pressure", "5f"),
        11: ("delta_angle_and_velocity", "7f"),
    },
    2: {
        0: ("imu_status", "H"),
        1: ("raw_field_gauss", "3f"),
        2: ("raw_acceleration_m_s2", "3f"),
        3: ("raw_rate_rad_s", "3f"),
        4: ("temperature_c", "f"),
        5: ("pressure_kpa", "f"),
        6: ("delta_angle", "4f"),
        7: ("delta_velocity_m_s", "3f"),
        8: ("field_gauss", "3f"),
        9: ("acceleration_m_s2", "3f"),
        10: ("rate_rad_s", "3f"),
    },
    4: {
        0: ("attitude_status", "H"),
        1: ("yaw_pitch_roll_deg", "3f"),
        2: ("quaternion", "4f"),
        3: ("direction_cosines", "9f"),
        4: ("field_ned_gauss", "3f"),
        5: ("acceleration_ned_m_s2", "3f"),
    },
}
IMU_GROUP = 0x04
RAW_FIELD_AND_RATE = 0x000A

Measurements = dict[str, tuple[float, ...]]


@dataclass(frozen=True)
class Line:
    """An ASCII message, such as `RRG` with the register and its values."""

    kind: str
    values: tuple[str, ...]

    def encode(self) -> bytes:
        text = ",".join((f"VN{self.kind}", *self.values)).encode()
        return b"$%s*%02X\r\n" % (text, reduce(xor, text))


class Vn100Decoder(Scanner[Measurements | Line]):
    """A binary frame with a field that is not listed above has no known length, and is skipped."""

    def _size_at(self, buffer: bytes, start: int) -> int | None:
        if buffer[start] == _SYNC:
            if start + 1 == len(buffer):
                return None
            header_end = start + 2 + 2 * buffer[start + 1].bit_count()
            if header_end > len(buffer):
                return None
            fields = fields_of(buffer[start + 1 : header_end])
            size = sum(struct.calcsize(f"<{form}") for _, form in fields)
            return header_end - start + size + 2 if fields else 0
        if line := _LINE.match(buffer, start):
            return line.end() - start
        return None if _LINE_SO_FAR.match(buffer, start) else 0

    def _decode(self, frame: bytes) -> Measurements | Line | None:
        if frame[0] != _SYNC:
            text, checksum = frame[1:-3], frame[-2:].upper()
            kind, *values = text.decode().removeprefix("VN").split(",")
            is_right = checksum in (b"XX", b"%02X" % reduce(xor, text))
            return Line(kind, tuple(values)) if is_right else None
        if crc16_xmodem(frame[1:]) != 0:
            return None
        offset, measurements = 2 + 2 * frame[1].bit_count(), {}
        for name, form in fields_of(frame[1:offset]):
            measurements[name] = struct.unpack_from(f"<{form}", frame, offset)
            offset += struct.calcsize(f"<{form}")
        return measurements


def fields_of(header: bytes) -> list[tuple[str, str]]:
    """What a group byte and its field masks select. Empty if any of it is unknown."""
    groups = [bit for bit in range(8) if header[0] >> bit & 1]
    masks = struct.unpack(f"<{len(groups)}H", header[1:])
    try:
        return [
            _FIELDS[group][bit]
            for group, mask in zip(groups, masks, strict=True)
            for bit in range(16)
            if mask >> bit & 1
        ]
    except KeyError:
        return []


def binary_frame(header: bytes, measurements: Mapping[str, tuple[float, ...]]) -> bytes:
    body = header + b"".join(
        struct.pack(f"<{form}", *measurements[name]) for name, form in fields_of(header)
    )
    return bytes([_SYNC]) + body + crc16_xmodem(body).to_bytes(2, "big")


def error_text(line: Line) -> str:
    """Firmware writes the code in decimal, or in hexadecimal."""
    code = "".join(line.values[:1])
    number = int(code, 10 if code.isdigit() else 16) if re.fullmatch(r"[0-9A-F]{1,3}", code) else 0
    return f"error {code} ({_ERRORS[number - 1] if 0 < number <= len(_ERRORS) else 'unknown'})"
