"""Generated from `icd.definitions` by `scripts/generate`: do not edit."""

from typing import Final, final

from librt import strings
from mypy_extensions import mypyc_attr

from icd.ccsds import Sender, finish


@final
@mypyc_attr(acyclic=True, free_list_len=1)
class AttitudeTelemetry:
    """Mode, estimate and control."""

    KIND: Final = 0x50

    def __init__(
        self,
        mode: int,
        attitude: tuple[float, float, float, float],
        target: tuple[float, float, float, float],
        rate_deg_s: tuple[float, float, float],
        control_error_arcmin: tuple[float, float, float],
        attitude_sigma_arcmin: tuple[float, float, float],
        bias_sigma_deg_h: tuple[float, float, float],
        momentum_nms: tuple[float, float, float],
        sun_angle_deg: float,
        field_nt: tuple[float, float, float],
    ) -> None:
        self.mode = mode
        self.attitude = attitude
        self.target = target
        self.rate_deg_s = rate_deg_s
        self.control_error_arcmin = control_error_arcmin
        self.attitude_sigma_arcmin = attitude_sigma_arcmin
        self.bias_sigma_deg_h = bias_sigma_deg_h
        self.momentum_nms = momentum_nms
        self.sun_angle_deg = sun_angle_deg
        self.field_nt = field_nt

    def encode(self, sender: Sender, tick: int) -> bytes:
        w = sender.begin(0x50, False, 153, tick)
        w.append(self.mode)
        strings.write_f64_be(w, self.attitude[0])
        strings.write_f64_be(w, self.attitude[1])
        strings.write_f64_be(w, self.attitude[2])
        strings.write_f64_be(w, self.attitude[3])
        strings.write_f64_be(w, self.target[0])
        strings.write_f64_be(w, self.target[1])
        strings.write_f64_be(w, self.target[2])
        strings.write_f64_be(w, self.target[3])
        strings.write_f32_be(w, self.rate_deg_s[0])
        strings.write_f32_be(w, self.rate_deg_s[1])
        strings.write_f32_be(w, self.rate_deg_s[2])
        strings.write_f32_be(w, self.control_error_arcmin[0])
        strings.write_f32_be(w, self.control_error_arcmin[1])
        strings.write_f32_be(w, self.control_error_arcmin[2])
        strings.write_f32_be(w, self.attitude_sigma_arcmin[0])
        strings.write_f32_be(w, self.attitude_sigma_arcmin[1])
        strings.write_f32_be(w, self.attitude_sigma_arcmin[2])
        strings.write_f32_be(w, self.bias_sigma_deg_h[0])
        strings.write_f32_be(w, self.bias_sigma_deg_h[1])
        strings.write_f32_be(w, self.bias_sigma_deg_h[2])
        strings.write_f32_be(w, self.momentum_nms[0])
        strings.write_f32_be(w, self.momentum_nms[1])
        strings.write_f32_be(w, self.momentum_nms[2])
        strings.write_f32_be(w, self.sun_angle_deg)
        strings.write_f32_be(w, self.field_nt[0])
        strings.write_f32_be(w, self.field_nt[1])
        strings.write_f32_be(w, self.field_nt[2])
        return finish(w)

    @staticmethod
    def decode(p: bytes) -> "AttitudeTelemetry":
        return AttitudeTelemetry(
            p[10],
            (
                strings.read_f64_be(p, 11),
                strings.read_f64_be(p, 19),
                strings.read_f64_be(p, 27),
                strings.read_f64_be(p, 35),
            ),
            (
                strings.read_f64_be(p, 43),
                strings.read_f64_be(p, 51),
                strings.read_f64_be(p, 59),
                strings.read_f64_be(p, 67),
            ),
            (strings.read_f32_be(p, 75), strings.read_f32_be(p, 79), strings.read_f32_be(p, 83)),
            (strings.read_f32_be(p, 87), strings.read_f32_be(p, 91), strings.read_f32_be(p, 95)),
            (strings.read_f32_be(p, 99), strings.read_f32_be(p, 103), strings.read_f32_be(p, 107)),
            (strings.read_f32_be(p, 111), strings.read_f32_be(p, 115), strings.read_f32_be(p, 119)),
            (strings.read_f32_be(p, 123), strings.read_f32_be(p, 127), strings.read_f32_be(p, 131)),
            strings.read_f32_be(p, 135),
            (strings.read_f32_be(p, 139), strings.read_f32_be(p, 143), strings.read_f32_be(p, 147)),
        )


@final
@mypyc_attr(acyclic=True, free_list_len=1)
class HousekeepingTelemetry:
    """Counters."""

    KIND: Final = 0x51

    def __init__(
        self,
        commands_executed: int,
        commands_rejected: int,
        commands_queued: int,
        last_rejection: int,
        filter_resets: int,
        bad_packets: int,
    ) -> None:
        self.commands_executed = commands_executed
        self.commands_rejected = commands_rejected
        self.commands_queued = commands_queued
        self.last_rejection = last_rejection
        self.filter_resets = filter_resets
        self.bad_packets = bad_packets

    def encode(self, sender: Sender, tick: int) -> bytes:
        w = sender.begin(0x51, False, 31, tick)
        strings.write_u32_be(w, self.commands_executed)
        strings.write_u32_be(w, self.commands_rejected)
        strings.write_u16_be(w, self.commands_queued)
        w.append(self.last_rejection)
        strings.write_u32_be(w, self.filter_resets)
        strings.write_u32_be(w, self.bad_packets)
        return finish(w)

    @staticmethod
    def decode(p: bytes) -> "HousekeepingTelemetry":
        return HousekeepingTelemetry(
            int(strings.read_u32_be(p, 10)),
            int(strings.read_u32_be(p, 14)),
            int(strings.read_u16_be(p, 18)),
            p[20],
            int(strings.read_u32_be(p, 21)),
            int(strings.read_u32_be(p, 25)),
        )


@final
@mypyc_attr(acyclic=True, free_list_len=1)
class GyroTelemetry:
    """One gyro."""

    KIND: Final = 0x52

    def __init__(
        self,
        gyro_rate_deg_s: float,
        gyro_bias_deg_h: float,
        gyro_range: int,
        gyro_in_use: int,
        stale: int,
        failed: int,
    ) -> None:
        self.gyro_rate_deg_s = gyro_rate_deg_s
        self.gyro_bias_deg_h = gyro_bias_deg_h
        self.gyro_range = gyro_range
        self.gyro_in_use = gyro_in_use
        self.stale = stale
        self.failed = failed

    def encode(self, sender: Sender, tick: int) -> bytes:
        w = sender.begin(0x52, False, 24, tick)
        strings.write_f32_be(w, self.gyro_rate_deg_s)
        strings.write_f32_be(w, self.gyro_bias_deg_h)
        w.append(self.gyro_range)
        w.append(self.gyro_in_use)
        w.append(self.stale)
        w.append(self.failed)
        return finish(w)

    @staticmethod
    def decode(p: bytes) -> "GyroTelemetry":
        return GyroTelemetry(
            strings.read_f32_be(p, 10),
            strings.read_f32_be(p, 14),
            p[18],
            p[19],
            p[20],
            p[21],
        )


@final
@mypyc_attr(acyclic=True, free_list_len=1)
class TrackerTelemetry:
    """One star tracker head."""

    KIND: Final = 0x53

    def __init__(
        self,
        star_state: int,
        stars_tracked: int,
        star_residual_arcsec: float,
        stale: int,
        failed: int,
    ) -> None:
        self.star_state = star_state
        self.stars_tracked = stars_tracked
        self.star_residual_arcsec = star_residual_arcsec
        self.stale = stale
        self.failed = failed

    def encode(self, sender: Sender, tick: int) -> bytes:
        w = sender.begin(0x53, False, 20, tick)
        w.append(self.star_state)
        w.append(self.stars_tracked)
        strings.write_f32_be(w, self.star_residual_arcsec)
        w.append(self.stale)
        w.append(self.failed)
        return finish(w)

    @staticmethod
    def decode(p: bytes) -> "TrackerTelemetry":
        return TrackerTelemetry(
            p[10],
            p[11],
            strings.read_f32_be(p, 12),
            p[16],
            p[17],
        )


@final
@mypyc_attr(acyclic=True, free_list_len=1)
class SunTelemetry:
    """One Sun sensor."""

    KIND: Final = 0x54

    def __init__(
        self,
        sun_present: int,
        measured_sun_angle_deg: float,
        measured_sun: tuple[float, float, float],
        stale: int,
        failed: int,
    ) -> None:
        self.sun_present = sun_present
        self.measured_sun_angle_deg = measured_sun_angle_deg
        self.measured_sun = measured_sun
        self.stale = stale
        self.failed = failed

    def encode(self, sender: Sender, tick: int) -> bytes:
        w = sender.begin(0x54, False, 31, tick)
        w.append(self.sun_present)
        strings.write_f32_be(w, self.measured_sun_angle_deg)
        strings.write_f32_be(w, self.measured_sun[0])
        strings.write_f32_be(w, self.measured_sun[1])
        strings.write_f32_be(w, self.measured_sun[2])
        w.append(self.stale)
        w.append(self.failed)
        return finish(w)

    @staticmethod
    def decode(p: bytes) -> "SunTelemetry":
        return SunTelemetry(
            p[10],
            strings.read_f32_be(p, 11),
            (strings.read_f32_be(p, 15), strings.read_f32_be(p, 19), strings.read_f32_be(p, 23)),
            p[27],
            p[28],
        )


@final
@mypyc_attr(acyclic=True, free_list_len=1)
class MagnetometerTelemetry:
    """One magnetometer."""

    KIND: Final = 0x55

    def __init__(
        self, measured_field_nt: tuple[float, float, float], stale: int, failed: int
    ) -> None:
        self.measured_field_nt = measured_field_nt
        self.stale = stale
        self.failed = failed

    def encode(self, sender: Sender, tick: int) -> bytes:
        w = sender.begin(0x55, False, 26, tick)
        strings.write_f32_be(w, self.measured_field_nt[0])
        strings.write_f32_be(w, self.measured_field_nt[1])
        strings.write_f32_be(w, self.measured_field_nt[2])
        w.append(self.stale)
        w.append(self.failed)
        return finish(w)

    @staticmethod
    def decode(p: bytes) -> "MagnetometerTelemetry":
        return MagnetometerTelemetry(
            (strings.read_f32_be(p, 10), strings.read_f32_be(p, 14), strings.read_f32_be(p, 18)),
            p[22],
            p[23],
        )


@final
@mypyc_attr(acyclic=True, free_list_len=1)
class WheelTelemetry:
    """One wheel."""

    KIND: Final = 0x56

    def __init__(
        self,
        wheel_speed_rpm: float,
        wheel_target_rpm: float,
        motor_torque_nm: float,
        wheel_driven: int,
        stale: int,
        failed: int,
    ) -> None:
        self.wheel_speed_rpm = wheel_speed_rpm
        self.wheel_target_rpm = wheel_target_rpm
        self.motor_torque_nm = motor_torque_nm
        self.wheel_driven = wheel_driven
        self.stale = stale
        self.failed = failed

    def encode(self, sender: Sender, tick: int) -> bytes:
        w = sender.begin(0x56, False, 27, tick)
        strings.write_f32_be(w, self.wheel_speed_rpm)
        strings.write_f32_be(w, self.wheel_target_rpm)
        strings.write_f32_be(w, self.motor_torque_nm)
        w.append(self.wheel_driven)
        w.append(self.stale)
        w.append(self.failed)
        return finish(w)

    @staticmethod
    def decode(p: bytes) -> "WheelTelemetry":
        return WheelTelemetry(
            strings.read_f32_be(p, 10),
            strings.read_f32_be(p, 14),
            strings.read_f32_be(p, 18),
            p[22],
            p[23],
            p[24],
        )


@final
@mypyc_attr(acyclic=True, free_list_len=1)
class RodTelemetry:
    """One torque rod."""

    KIND: Final = 0x57

    def __init__(self, dipole_am2: float) -> None:
        self.dipole_am2 = dipole_am2

    def encode(self, sender: Sender, tick: int) -> bytes:
        w = sender.begin(0x57, False, 16, tick)
        strings.write_f32_be(w, self.dipole_am2)
        return finish(w)

    @staticmethod
    def decode(p: bytes) -> "RodTelemetry":
        return RodTelemetry(
            strings.read_f32_be(p, 10),
        )


@final
@mypyc_attr(acyclic=True, free_list_len=1)
class SafetyTelemetry:
    """Fault detection and safe-hold."""

    KIND: Final = 0x58

    def __init__(
        self,
        alarms: int,
        first_cause: int,
        first_cause_box: int,
        safe_hold_cause: int,
        processor: int,
        corrected_bits: int,
        attitude_known: int,
        star_updates: int,
        safe_hold_rate_deg_s: tuple[float, float, float],
    ) -> None:
        self.alarms = alarms
        self.first_cause = first_cause
        self.first_cause_box = first_cause_box
        self.safe_hold_cause = safe_hold_cause
        self.processor = processor
        self.corrected_bits = corrected_bits
        self.attitude_known = attitude_known
        self.star_updates = star_updates
        self.safe_hold_rate_deg_s = safe_hold_rate_deg_s

    def encode(self, sender: Sender, tick: int) -> bytes:
        w = sender.begin(0x58, False, 38, tick)
        strings.write_u32_be(w, self.alarms)
        w.append(self.first_cause)
        w.append(self.first_cause_box)
        w.append(self.safe_hold_cause)
        w.append(self.processor)
        strings.write_u32_be(w, self.corrected_bits)
        w.append(self.attitude_known)
        w.append(self.star_updates)
        strings.write_f32_be(w, self.safe_hold_rate_deg_s[0])
        strings.write_f32_be(w, self.safe_hold_rate_deg_s[1])
        strings.write_f32_be(w, self.safe_hold_rate_deg_s[2])
        return finish(w)

    @staticmethod
    def decode(p: bytes) -> "SafetyTelemetry":
        return SafetyTelemetry(
            int(strings.read_u32_be(p, 10)),
            p[14],
            p[15],
            p[16],
            p[17],
            int(strings.read_u32_be(p, 18)),
            p[22],
            p[23],
            (strings.read_f32_be(p, 24), strings.read_f32_be(p, 28), strings.read_f32_be(p, 32)),
        )


@final
@mypyc_attr(acyclic=True, free_list_len=1)
class CommandReport:
    """What became of a ground command."""

    KIND: Final = 0x70

    def __init__(self, apid: int, sequence: int, outcome: int, reason: int, value: float) -> None:
        self.apid = apid
        self.sequence = sequence
        self.outcome = outcome
        self.reason = reason
        self.value = value

    def encode(self, sender: Sender, tick: int) -> bytes:
        w = sender.begin(0x70, False, 22, tick)
        strings.write_u16_be(w, self.apid)
        strings.write_u16_be(w, self.sequence)
        w.append(self.outcome)
        w.append(self.reason)
        strings.write_f32_be(w, self.value)
        return finish(w)

    @staticmethod
    def decode(p: bytes) -> "CommandReport":
        return CommandReport(
            int(strings.read_u16_be(p, 10)),
            int(strings.read_u16_be(p, 12)),
            p[14],
            p[15],
            strings.read_f32_be(p, 16),
        )


@final
@mypyc_attr(acyclic=True, free_list_len=1)
class Event:
    """Something that the flight software did by itself."""

    KIND: Final = 0x71

    def __init__(self, code: int, index: int, value: float) -> None:
        self.code = code
        self.index = index
        self.value = value

    def encode(self, sender: Sender, tick: int) -> bytes:
        w = sender.begin(0x71, False, 18, tick)
        w.append(self.code)
        w.append(self.index)
        strings.write_f32_be(w, self.value)
        return finish(w)

    @staticmethod
    def decode(p: bytes) -> "Event":
        return Event(
            p[10],
            p[11],
            strings.read_f32_be(p, 12),
        )


@final
@mypyc_attr(acyclic=True, free_list_len=1)
class Alarm:
    """A fault rule has tripped."""

    KIND: Final = 0x72

    def __init__(self, rule: int, box: int, response: int, value: float) -> None:
        self.rule = rule
        self.box = box
        self.response = response
        self.value = value

    def encode(self, sender: Sender, tick: int) -> bytes:
        w = sender.begin(0x72, False, 19, tick)
        w.append(self.rule)
        w.append(self.box)
        w.append(self.response)
        strings.write_f32_be(w, self.value)
        return finish(w)

    @staticmethod
    def decode(p: bytes) -> "Alarm":
        return Alarm(
            p[10],
            p[11],
            p[12],
            strings.read_f32_be(p, 13),
        )
