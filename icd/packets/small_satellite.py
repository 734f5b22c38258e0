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
    """One attitude solution of a star tracker."""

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
    """The target for a wheel's own speed loop."""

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
    """A command to a user's box."""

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
class SetStrip:
    """Sets a ground target that moves."""

    KIND: Final = 0x4E

    def __init__(
        self,
        execute_tick: int,
        start_m: tuple[float, float, float],
        end_m: tuple[float, float, float],
        start_tick: int,
        duration_s: float,
    ) -> None:
        self.execute_tick = execute_tick
        self.start_m = start_m
        self.end_m = end_m
        self.start_tick = start_tick
        self.duration_s = duration_s

    def encode(self, sender: Sender, tick: int) -> bytes:
        w = sender.begin(0x4E, True, 76, tick)
        strings.write_u32_be(w, self.execute_tick)
        strings.write_f64_be(w, self.start_m[0])
        strings.write_f64_be(w, self.start_m[1])
        strings.write_f64_be(w, self.start_m[2])
        strings.write_f64_be(w, self.end_m[0])
        strings.write_f64_be(w, self.end_m[1])
        strings.write_f64_be(w, self.end_m[2])
        strings.write_u32_be(w, self.start_tick)
        strings.write_f64_be(w, self.duration_s)
        return finish(w)

    @staticmethod
    def decode(p: bytes) -> "SetStrip":
        return SetStrip(
            int(strings.read_u32_be(p, 10)),
            (strings.read_f64_be(p, 14), strings.read_f64_be(p, 22), strings.read_f64_be(p, 30)),
            (strings.read_f64_be(p, 38), strings.read_f64_be(p, 46), strings.read_f64_be(p, 54)),
            int(strings.read_u32_be(p, 62)),
            strings.read_f64_be(p, 66),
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
class DynamicsTelemetry:
    """What the dynamics filter learns."""

    KIND: Final = 0x68

    def __init__(
        self,
        field_bias_nt: tuple[float, float, float],
        residual_dipole_am2: tuple[float, float, float],
        other_torque_nm: tuple[float, float, float],
    ) -> None:
        self.field_bias_nt = field_bias_nt
        self.residual_dipole_am2 = residual_dipole_am2
        self.other_torque_nm = other_torque_nm

    def encode(self, sender: Sender, tick: int) -> bytes:
        w = sender.begin(0x68, False, 48, tick)
        strings.write_f32_be(w, self.field_bias_nt[0])
        strings.write_f32_be(w, self.field_bias_nt[1])
        strings.write_f32_be(w, self.field_bias_nt[2])
        strings.write_f32_be(w, self.residual_dipole_am2[0])
        strings.write_f32_be(w, self.residual_dipole_am2[1])
        strings.write_f32_be(w, self.residual_dipole_am2[2])
        strings.write_f32_be(w, self.other_torque_nm[0])
        strings.write_f32_be(w, self.other_torque_nm[1])
        strings.write_f32_be(w, self.other_torque_nm[2])
        return finish(w)

    @staticmethod
    def decode(p: bytes) -> "DynamicsTelemetry":
        return DynamicsTelemetry(
            (strings.read_f32_be(p, 10), strings.read_f32_be(p, 14), strings.read_f32_be(p, 18)),
            (strings.read_f32_be(p, 22), strings.read_f32_be(p, 26), strings.read_f32_be(p, 30)),
            (strings.read_f32_be(p, 34), strings.read_f32_be(p, 38), strings.read_f32_be(p, 42)),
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
