"""A u-blox receiver's navigation messages, in UBX and in NMEA 0183."""

import math
import struct
from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import cached_property, reduce
from operator import xor

import erfa

from astro.vector import ZERO, Vec3, dot
from icd.makers_crc import fletcher8
from sensors.drivers.scanner import Scanner

USUAL_BAUD = 38400
UBX_IDS = {"NAV-PVT": 0x0107, "NAV-POSECEF": 0x0101, "NAV-VELECEF": 0x0111, "NAV-TIMEGPS": 0x0120}
CFG_CLASS, CFG_MSG, ACK_ACK, ACK_NAK = 0x06, 0x0601, 0x0501, 0x0500
FARTHEST_M = 0.01 * (2**31 - 1)  # along any axis, in NAV-POSECEF
_SYNC = b"\xb5\x62"
_LONGEST_PAYLOAD = 1024
_GPS_START = datetime(1980, 1, 6)
_WEEK_MS = 604_800_000
_KNOT_M_S = 1852 / 3600
_SATELLITES, _DILUTION = 8, 1.5  # assumed: the constellation is not modelled


@dataclass(frozen=True)
class Fix:
    """Earth-fixed. The accuracies are 1σ on each axis."""

    is_valid: bool = False
    gps_time_s: float = 0.0
    leap_s: int = 0
    position_m: Vec3 = ZERO
    velocity_m_s: Vec3 = ZERO
    accuracy_m: float = 0.0
    accuracy_m_s: float = 0.0

    @property
    def gps_ms(self) -> int:
        return round(1e3 * self.gps_time_s)

    @property
    def utc(self) -> datetime:
        return _GPS_START + timedelta(seconds=-self.leap_s, milliseconds=self.gps_ms)

    @cached_property
    def place(self) -> Vec3:
        """Longitude and latitude (rad), and height (m), in WGS 84."""
        longitude, latitude, height_m = erfa.gc2gd(1, self.position_m) if self.is_valid else ZERO
        return float(longitude), float(latitude), float(height_m)

    @property
    def north_east_down_m_s(self) -> Vec3:
        (sin_lon, cos_lon), (sin_lat, cos_lat) = (
            (math.sin(a), math.cos(a)) for a in self.place[:2]
        )
        north = dot(self.velocity_m_s, (-sin_lat * cos_lon, -sin_lat * sin_lon, cos_lat))
        up = dot(self.velocity_m_s, (cos_lat * cos_lon, cos_lat * sin_lon, sin_lat))
        return north, dot(self.velocity_m_s, (-sin_lon, cos_lon, 0.0)), -up

    @property
    def over_ground(self) -> tuple[float, float]:
        """Speed (m/s) and course (deg)."""
        north, east, _ = self.north_east_down_m_s
        return math.hypot(north, east), math.degrees(math.atan2(east, north)) % 360.0


def ubx_frame(identity: int, payload: bytes) -> bytes:
    body = identity.to_bytes(2, "big") + len(payload).to_bytes(2, "little") + payload
    return _SYNC + body + fletcher8(body)


class UbxDecoder(Scanner[tuple[int, bytes]]):
    """It gives each message's class and number together, and its payload."""

    def _size_at(self, buffer: bytes, start: int) -> int | None:
        if not _SYNC.startswith(buffer[start : start + 2]):
            return 0
        if len(buffer) < start + 6:
            return None
        size = int.from_bytes(buffer[start + 4 : start + 6], "little")
        return size + 8 if size <= _LONGEST_PAYLOAD else 0

    def _decode(self, frame: bytes) -> tuple[int, bytes] | None:
        is_intact = fletcher8(frame[2:-2]) == frame[-2:]
        return (int.from_bytes(frame[2:4], "big"), frame[6:-2]) if is_intact else None


def ubx_message(name: str, fix: Fix) -> bytes:
    week, in_week_ms = divmod(fix.gps_ms, _WEEK_MS)
    if name == "NAV-PVT":
        rest = _pvt(fix)
    elif name == "NAV-TIMEGPS":
        rest = struct.pack("<ihbBI", 0, week, fix.leap_s, 7 * fix.is_valid, 30)
    else:
        is_place = name == "NAV-POSECEF"
        vector = fix.position_m if is_place else fix.velocity_m_s
        sigma = math.sqrt(3.0) * (fix.accuracy_m if is_place else fix.accuracy_m_s)
        rest = struct.pack(
            "<3iI", *(round(100 * part) for part in vector), _sigma(fix, 100 * sigma)
        )
    return ubx_frame(UBX_IDS[name], struct.pack("<I", in_week_ms) + rest)


def nmea_sentence(name: str, fix: Fix) -> bytes:
    """Heights are above the ellipsoid: the geoid's separation is given as zero."""
    utc, (longitude, latitude, height_m) = fix.utc, fix.place
    time = f"{utc:%H%M%S}.{utc.microsecond // 10_000:02}"
    place = f"{_minutes(latitude, 2, 'NS')},{_minutes(longitude, 3, 'EW')}"
    speed_m_s, course_deg = fix.over_ground
    with_fix, without = {
        "GGA": (
            f"{time},{place},1,{_SATELLITES:02},{_DILUTION:.2f},{height_m:.1f},M,0.0,M,,",
            ",,,,,0,00,99.99,,,,,,",
        ),
        "RMC": (
            f"{time},A,{place},{speed_m_s / _KNOT_M_S:.3f},{course_deg:.2f},{utc:%d%m%y},,,A",
            ",V,,,,,,,,,,N",
        ),
        "ZDA": (f"{time},{utc:%d,%m,%Y},00,00", ",,,,00,00"),
    }[name]
    text = f"GP{name},{with_fix if fix.is_valid else without}".encode()
    return b"$%s*%02X\r\n" % (text, reduce(xor, text))


def _pvt(fix: Fix) -> bytes:
    utc, valid, (longitude, latitude, height_m) = fix.utc, fix.is_valid, fix.place
    height_mm = min(round(1e3 * height_m), 2**31 - 1)
    speed_m_s, course_deg = fix.over_ground
    when = struct.pack("<H6BIi", *utc.timetuple()[:6], 7 * valid, 30, 1000 * utc.microsecond)
    where = struct.pack(
        "<4B4i2I",
        *(3 * valid, valid, 0, _SATELLITES * valid),
        *(round(1e7 * math.degrees(angle)) for angle in (longitude, latitude)),
        *(height_mm, height_mm),
        *(_sigma(fix, 1e3 * fix.accuracy_m * math.sqrt(axes)) for axes in (2, 1)),
    )
    motion = struct.pack(
        "<5i2I",
        *(round(1e3 * part) for part in (*fix.north_east_down_m_s, speed_m_s)),
        round(1e5 * course_deg),
        _sigma(fix, 1e3 * fix.accuracy_m_s),
        _sigma(fix, 1e5 * math.degrees(math.atan2(fix.accuracy_m_s, speed_m_s))),
    )
    has_no_place = not valid or height_mm == 2**31 - 1
    return when + where + motion + struct.pack("<2H12x", round(100 * _DILUTION), has_no_place)


def _sigma(fix: Fix, counts: float) -> int:
    return min(round(counts), 2**32 - 1) if fix.is_valid else 2**32 - 1


def _minutes(angle_rad: float, digits: int, sides: str) -> str:
    degrees, rest = divmod(round(abs(math.degrees(angle_rad)) * 60e5), 6_000_000)
    return f"{degrees:0{digits}}{rest / 1e5:08.5f},{sides[angle_rad < 0.0]}"
