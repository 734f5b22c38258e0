"""Generated from `icd.definitions` by `scripts/generate`: do not edit."""

from typing import Final, final

from librt import strings
from mypy_extensions import mypyc_attr

from icd.ccsds import Sender, finish


@final
@mypyc_attr(acyclic=True, free_list_len=1)
class RateData:
    """A MEMS gyro's rate, each cycle."""

    KIND: Final = 0x13

    def __init__(self, rate_counts: int) -> None:
        self.rate_counts = rate_counts

    def encode(self, sender: Sender, tick: int) -> bytes:
        w = sender.begin(0x13, False, 14, tick)
        strings.write_i16_be(w, self.rate_counts)
        return finish(w)

    @staticmethod
    def decode(p: bytes) -> "RateData":
        return RateData(
            int(strings.read_i16_be(p, 10)),
        )


@final
@mypyc_attr(acyclic=True, free_list_len=1)
class LightData:
    """A photocell, at 1 Hz."""

    KIND: Final = 0x14

    def __init__(self, light_counts: int) -> None:
        self.light_counts = light_counts

    def encode(self, sender: Sender, tick: int) -> bytes:
        w = sender.begin(0x14, False, 14, tick)
        strings.write_u16_be(w, self.light_counts)
        return finish(w)

    @staticmethod
    def decode(p: bytes) -> "LightData":
        return LightData(
            int(strings.read_u16_be(p, 10)),
        )


@final
@mypyc_attr(acyclic=True, free_list_len=1)
class AttitudeData:
    """One solution."""

    KIND: Final = 0x15

    def __init__(
        self, valid: int, age_ticks: int, attitude_counts: tuple[int, int, int, int]
    ) -> None:
        self.valid = valid
        self.age_ticks = age_ticks
        self.attitude_counts = attitude_counts

    def encode(self, sender: Sender, tick: int) -> bytes:
        w = sender.begin(0x15, False, 31, tick)
        w.append(self.valid)
        strings.write_u16_be(w, self.age_ticks)
        strings.write_i32_be(w, self.attitude_counts[0])
        strings.write_i32_be(w, self.attitude_counts[1])
        strings.write_i32_be(w, self.attitude_counts[2])
        strings.write_i32_be(w, self.attitude_counts[3])
        return finish(w)

    @staticmethod
    def decode(p: bytes) -> "AttitudeData":
        return AttitudeData(
            p[10],
            int(strings.read_u16_be(p, 11)),
            (
                int(strings.read_i32_be(p, 13)),
                int(strings.read_i32_be(p, 17)),
                int(strings.read_i32_be(p, 21)),
                int(strings.read_i32_be(p, 25)),
            ),
        )


@final
@mypyc_attr(acyclic=True, free_list_len=1)
class GpsFix:
    """A navigation solution."""

    KIND: Final = 0x16

    def __init__(
        self,
        valid: int,
        gps_time_s: float,
        leap_s: int,
        position_m: tuple[float, float, float],
        velocity_m_s: tuple[float, float, float],
    ) -> None:
        self.valid = valid
        self.gps_time_s = gps_time_s
        self.leap_s = leap_s
        self.position_m = position_m
        self.velocity_m_s = velocity_m_s

    def encode(self, sender: Sender, tick: int) -> bytes:
        w = sender.begin(0x16, False, 58, tick)
        w.append(self.valid)
        strings.write_f64_be(w, self.gps_time_s)
        strings.write_i8(w, self.leap_s)
        strings.write_f64_be(w, self.position_m[0])
        strings.write_f64_be(w, self.position_m[1])
        strings.write_f64_be(w, self.position_m[2])
        strings.write_f32_be(w, self.velocity_m_s[0])
        strings.write_f32_be(w, self.velocity_m_s[1])
        strings.write_f32_be(w, self.velocity_m_s[2])
        return finish(w)

    @staticmethod
    def decode(p: bytes) -> "GpsFix":
        return GpsFix(
            p[10],
            strings.read_f64_be(p, 11),
            int(strings.read_i8(p, 19)),
            (strings.read_f64_be(p, 20), strings.read_f64_be(p, 28), strings.read_f64_be(p, 36)),
            (strings.read_f32_be(p, 44), strings.read_f32_be(p, 48), strings.read_f32_be(p, 52)),
        )


@final
@mypyc_attr(acyclic=True, free_list_len=1)
class WheelSpeedData:
    """An encoder's speed, each tick."""

    KIND: Final = 0x17

    def __init__(self, speed_counts: int) -> None:
        self.speed_counts = speed_counts

    def encode(self, sender: Sender, tick: int) -> bytes:
        w = sender.begin(0x17, False, 16, tick)
        strings.write_i32_be(w, self.speed_counts)
        return finish(w)

    @staticmethod
    def decode(p: bytes) -> "WheelSpeedData":
        return WheelSpeedData(
            int(strings.read_i32_be(p, 10)),
        )


@final
@mypyc_attr(acyclic=True, free_list_len=1)
class WheelSpeedCommand:
    """For its own loop."""

    KIND: Final = 0x18

    def __init__(self, speed_counts: int) -> None:
        self.speed_counts = speed_counts

    def encode(self, sender: Sender, tick: int) -> bytes:
        w = sender.begin(0x18, True, 16, tick)
        strings.write_i32_be(w, self.speed_counts)
        return finish(w)

    @staticmethod
    def decode(p: bytes) -> "WheelSpeedCommand":
        return WheelSpeedCommand(
            int(strings.read_i32_be(p, 10)),
        )


@final
@mypyc_attr(acyclic=True, free_list_len=1)
class UserData:
    """What a user's box measures."""

    KIND: Final = 0x19

    def __init__(self, values: list[float]) -> None:
        self.values = values

    def encode(self, sender: Sender, tick: int) -> bytes:
        w = sender.begin(0x19, False, 76, tick)
        for i in range(8):
            strings.write_f64_be(w, self.values[i] if i < len(self.values) else 0.0)
        return finish(w)

    @staticmethod
    def decode(p: bytes) -> "UserData":
        return UserData(
            [strings.read_f64_be(p, 10 + 8 * i) for i in range(8)],
        )


@final
@mypyc_attr(acyclic=True, free_list_len=1)
class UserCommand:
    """What it is told."""

    KIND: Final = 0x1A

    def __init__(self, values: list[float]) -> None:
        self.values = values

    def encode(self, sender: Sender, tick: int) -> bytes:
        w = sender.begin(0x1A, True, 76, tick)
        for i in range(8):
            strings.write_f64_be(w, self.values[i] if i < len(self.values) else 0.0)
        return finish(w)

    @staticmethod
    def decode(p: bytes) -> "UserCommand":
        return UserCommand(
            [strings.read_f64_be(p, 10 + 8 * i) for i in range(8)],
        )


@final
@mypyc_attr(acyclic=True, free_list_len=1)
class SetSite:
    """Sets the ground target."""

    KIND: Final = 0x41

    def __init__(self, execute_tick: int, position_m: tuple[float, float, float]) -> None:
        self.execute_tick = execute_tick
        self.position_m = position_m

    def encode(self, sender: Sender, tick: int) -> bytes:
        w = sender.begin(0x41, True, 40, tick)
        strings.write_u32_be(w, self.execute_tick)
        strings.write_f64_be(w, self.position_m[0])
        strings.write_f64_be(w, self.position_m[1])
        strings.write_f64_be(w, self.position_m[2])
        return finish(w)

    @staticmethod
    def decode(p: bytes) -> "SetSite":
        return SetSite(
            int(strings.read_u32_be(p, 10)),
            (strings.read_f64_be(p, 14), strings.read_f64_be(p, 22), strings.read_f64_be(p, 30)),
        )


@final
@mypyc_attr(acyclic=True, free_list_len=1)
class SetValue:
    """Sets a number in a user's software."""

    KIND: Final = 0x48

    def __init__(self, execute_tick: int, element: int, value: float, name: list[int]) -> None:
        self.execute_tick = execute_tick
        self.element = element
        self.value = value
        self.name = name

    def encode(self, sender: Sender, tick: int) -> bytes:
        w = sender.begin(0x48, True, 154, tick)
        strings.write_u32_be(w, self.execute_tick)
        strings.write_u16_be(w, self.element)
        strings.write_f64_be(w, self.value)
        for i in range(128):
            w.append(self.name[i] if i < len(self.name) else 0)
        return finish(w)

    @staticmethod
    def decode(p: bytes) -> "SetValue":
        return SetValue(
            int(strings.read_u32_be(p, 10)),
            int(strings.read_u16_be(p, 14)),
            strings.read_f64_be(p, 16),
            [p[24 + 1 * i] for i in range(128)],
        )


@final
@mypyc_attr(acyclic=True, free_list_len=1)
class LightTelemetry:
    """One photocell."""

    KIND: Final = 0x5B

    def __init__(self, light: float) -> None:
        self.light = light

    def encode(self, sender: Sender, tick: int) -> bytes:
        w = sender.begin(0x5B, False, 16, tick)
        strings.write_f32_be(w, self.light)
        return finish(w)

    @staticmethod
    def decode(p: bytes) -> "LightTelemetry":
        return LightTelemetry(
            strings.read_f32_be(p, 10),
        )


@final
@mypyc_attr(acyclic=True, free_list_len=1)
class SolutionTelemetry:
    """One tracker."""

    KIND: Final = 0x5C

    def __init__(self, has_solution: int, solution_residual_arcsec: float, failed: int) -> None:
        self.has_solution = has_solution
        self.solution_residual_arcsec = solution_residual_arcsec
        self.failed = failed

    def encode(self, sender: Sender, tick: int) -> bytes:
        w = sender.begin(0x5C, False, 18, tick)
        w.append(self.has_solution)
        strings.write_f32_be(w, self.solution_residual_arcsec)
        w.append(self.failed)
        return finish(w)

    @staticmethod
    def decode(p: bytes) -> "SolutionTelemetry":
        return SolutionTelemetry(
            p[10],
            strings.read_f32_be(p, 11),
            p[15],
        )


@final
@mypyc_attr(acyclic=True, free_list_len=1)
class UserTelemetry:
    """A flight plug-in's signals."""

    KIND: Final = 0x5D

    def __init__(self, values: list[float]) -> None:
        self.values = values

    def encode(self, sender: Sender, tick: int) -> bytes:
        w = sender.begin(0x5D, False, 140, tick)
        for i in range(16):
            strings.write_f64_be(w, self.values[i] if i < len(self.values) else 0.0)
        return finish(w)

    @staticmethod
    def decode(p: bytes) -> "UserTelemetry":
        return UserTelemetry(
            [strings.read_f64_be(p, 10 + 8 * i) for i in range(16)],
        )
