"""Generated from `icd.definitions` by `scripts/generate`: do not edit."""

from typing import Final, final

from librt import strings
from mypy_extensions import mypyc_attr

from icd.ccsds import Sender, finish


@final
@mypyc_attr(acyclic=True, free_list_len=1)
class GyroData:
    """One gyro's angle, each cycle."""

    KIND: Final = 0x01

    def __init__(self, pulses: int, range: int, saturated: int) -> None:
        self.pulses = pulses
        self.range = range
        self.saturated = saturated

    def encode(self, sender: Sender, tick: int) -> bytes:
        w = sender.begin(0x01, False, 18, tick)
        strings.write_u32_be(w, self.pulses)
        w.append(self.range)
        w.append(self.saturated)
        return finish(w)

    @staticmethod
    def decode(p: bytes) -> "GyroData":
        return GyroData(
            int(strings.read_u32_be(p, 10)),
            p[14],
            p[15],
        )


@final
@mypyc_attr(acyclic=True, free_list_len=1)
class GyroCommand:
    """Selects a gyro's range."""

    KIND: Final = 0x02

    def __init__(self, range: int) -> None:
        self.range = range

    def encode(self, sender: Sender, tick: int) -> bytes:
        w = sender.begin(0x02, True, 13, tick)
        w.append(self.range)
        return finish(w)

    @staticmethod
    def decode(p: bytes) -> "GyroCommand":
        return GyroCommand(
            p[10],
        )


@final
@mypyc_attr(acyclic=True, free_list_len=1)
class StarFrame:
    """The stars in one exposure."""

    KIND: Final = 0x03

    def __init__(
        self,
        mode: int,
        track_id: int,
        age_ticks: int,
        count: int,
        x_counts: list[int],
        y_counts: list[int],
        window: list[int],
        magnitude_counts: list[int],
    ) -> None:
        self.mode = mode
        self.track_id = track_id
        self.age_ticks = age_ticks
        self.count = count
        self.x_counts = x_counts
        self.y_counts = y_counts
        self.window = window
        self.magnitude_counts = magnitude_counts

    def encode(self, sender: Sender, tick: int) -> bytes:
        w = sender.begin(0x03, False, 217, tick)
        w.append(self.mode)
        w.append(self.track_id)
        strings.write_u16_be(w, self.age_ticks)
        w.append(self.count)
        for i in range(20):
            strings.write_i32_be(w, self.x_counts[i] if i < len(self.x_counts) else 0)
        for i in range(20):
            strings.write_i32_be(w, self.y_counts[i] if i < len(self.y_counts) else 0)
        for i in range(20):
            w.append(self.window[i] if i < len(self.window) else 0)
        for i in range(20):
            strings.write_i8(w, self.magnitude_counts[i] if i < len(self.magnitude_counts) else 0)
        return finish(w)

    @staticmethod
    def decode(p: bytes) -> "StarFrame":
        return StarFrame(
            p[10],
            p[11],
            int(strings.read_u16_be(p, 12)),
            p[14],
            [int(strings.read_i32_be(p, 15 + 4 * i)) for i in range(20)],
            [int(strings.read_i32_be(p, 95 + 4 * i)) for i in range(20)],
            [p[175 + 1 * i] for i in range(20)],
            [int(strings.read_i8(p, 195 + 1 * i)) for i in range(20)],
        )


@final
@mypyc_attr(acyclic=True, free_list_len=1)
class TrackCommand:
    """Places the track windows."""

    KIND: Final = 0x04

    def __init__(self, track_id: int, count: int, x_counts: list[int], y_counts: list[int]) -> None:
        self.track_id = track_id
        self.count = count
        self.x_counts = x_counts
        self.y_counts = y_counts

    def encode(self, sender: Sender, tick: int) -> bytes:
        w = sender.begin(0x04, True, 38, tick)
        w.append(self.track_id)
        w.append(self.count)
        for i in range(3):
            strings.write_i32_be(w, self.x_counts[i] if i < len(self.x_counts) else 0)
        for i in range(3):
            strings.write_i32_be(w, self.y_counts[i] if i < len(self.y_counts) else 0)
        return finish(w)

    @staticmethod
    def decode(p: bytes) -> "TrackCommand":
        return TrackCommand(
            p[10],
            p[11],
            [int(strings.read_i32_be(p, 12 + 4 * i)) for i in range(3)],
            [int(strings.read_i32_be(p, 24 + 4 * i)) for i in range(3)],
        )


@final
@mypyc_attr(acyclic=True, free_list_len=1)
class SunData:
    """The two slit images, each cycle."""

    KIND: Final = 0x05

    def __init__(self, present: int, x_counts: int, y_counts: int) -> None:
        self.present = present
        self.x_counts = x_counts
        self.y_counts = y_counts

    def encode(self, sender: Sender, tick: int) -> bytes:
        w = sender.begin(0x05, False, 17, tick)
        w.append(self.present)
        strings.write_u16_be(w, self.x_counts)
        strings.write_u16_be(w, self.y_counts)
        return finish(w)

    @staticmethod
    def decode(p: bytes) -> "SunData":
        return SunData(
            p[10],
            int(strings.read_u16_be(p, 11)),
            int(strings.read_u16_be(p, 13)),
        )


@final
@mypyc_attr(acyclic=True, free_list_len=1)
class MagnetometerData:
    """The field, each cycle."""

    KIND: Final = 0x06

    def __init__(self, x_counts: int, y_counts: int, z_counts: int) -> None:
        self.x_counts = x_counts
        self.y_counts = y_counts
        self.z_counts = z_counts

    def encode(self, sender: Sender, tick: int) -> bytes:
        w = sender.begin(0x06, False, 18, tick)
        strings.write_i16_be(w, self.x_counts)
        strings.write_i16_be(w, self.y_counts)
        strings.write_i16_be(w, self.z_counts)
        return finish(w)

    @staticmethod
    def decode(p: bytes) -> "MagnetometerData":
        return MagnetometerData(
            int(strings.read_i16_be(p, 10)),
            int(strings.read_i16_be(p, 12)),
            int(strings.read_i16_be(p, 14)),
        )


@final
@mypyc_attr(acyclic=True, free_list_len=1)
class WheelData:
    """A once-a-turn tachometer, each tick."""

    KIND: Final = 0x07

    def __init__(self, period_counts: int, age_counts: int, direction: int, pulses: int) -> None:
        self.period_counts = period_counts
        self.age_counts = age_counts
        self.direction = direction
        self.pulses = pulses

    def encode(self, sender: Sender, tick: int) -> bytes:
        w = sender.begin(0x07, False, 22, tick)
        strings.write_u32_be(w, self.period_counts)
        strings.write_u32_be(w, self.age_counts)
        strings.write_i8(w, self.direction)
        w.append(self.pulses)
        return finish(w)

    @staticmethod
    def decode(p: bytes) -> "WheelData":
        return WheelData(
            int(strings.read_u32_be(p, 10)),
            int(strings.read_u32_be(p, 14)),
            int(strings.read_i8(p, 18)),
            p[19],
        )


@final
@mypyc_attr(acyclic=True, free_list_len=1)
class WheelCommand:
    """Motor drive, each tick."""

    KIND: Final = 0x08

    def __init__(self, drive_counts: int) -> None:
        self.drive_counts = drive_counts

    def encode(self, sender: Sender, tick: int) -> bytes:
        w = sender.begin(0x08, True, 14, tick)
        strings.write_i16_be(w, self.drive_counts)
        return finish(w)

    @staticmethod
    def decode(p: bytes) -> "WheelCommand":
        return WheelCommand(
            int(strings.read_i16_be(p, 10)),
        )


@final
@mypyc_attr(acyclic=True, free_list_len=1)
class RodCommand:
    """Coil current, at 1 Hz."""

    KIND: Final = 0x09

    def __init__(self, drive_counts: int) -> None:
        self.drive_counts = drive_counts

    def encode(self, sender: Sender, tick: int) -> bytes:
        w = sender.begin(0x09, True, 13, tick)
        strings.write_i8(w, self.drive_counts)
        return finish(w)

    @staticmethod
    def decode(p: bytes) -> "RodCommand":
        return RodCommand(
            int(strings.read_i8(p, 10)),
        )


@final
@mypyc_attr(acyclic=True, free_list_len=1)
class WheelPower:
    """The motor's relay, which starts on."""

    KIND: Final = 0x0A

    def __init__(self, enabled: int) -> None:
        self.enabled = enabled

    def encode(self, sender: Sender, tick: int) -> bytes:
        w = sender.begin(0x0A, True, 13, tick)
        w.append(self.enabled)
        return finish(w)

    @staticmethod
    def decode(p: bytes) -> "WheelPower":
        return WheelPower(
            p[10],
        )
