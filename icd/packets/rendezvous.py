"""Generated from `icd.definitions` by `scripts/generate`: do not edit."""

from typing import Final, final

from librt import strings
from mypy_extensions import mypyc_attr

from icd.ccsds import Sender, finish


@final
@mypyc_attr(acyclic=True, free_list_len=1)
class ThrusterCommand:
    """Fires one thruster pulse, starting now."""

    KIND: Final = 0x0B

    def __init__(self, on_time_ms: int, isolated: int) -> None:
        self.on_time_ms = on_time_ms
        self.isolated = isolated

    def encode(self, sender: Sender, tick: int) -> bytes:
        w = sender.begin(0x0B, True, 15, tick)
        strings.write_u16_be(w, self.on_time_ms)
        w.append(self.isolated)
        return finish(w)

    @staticmethod
    def decode(p: bytes) -> "ThrusterCommand":
        return ThrusterCommand(
            int(strings.read_u16_be(p, 10)),
            p[12],
        )


@final
@mypyc_attr(acyclic=True, free_list_len=1)
class ThrusterBurn:
    """As `ThrusterCommand`, with 32 bits for a long burn's duration."""

    KIND: Final = 0x21

    def __init__(self, on_time_ms: int, isolated: int) -> None:
        self.on_time_ms = on_time_ms
        self.isolated = isolated

    def encode(self, sender: Sender, tick: int) -> bytes:
        w = sender.begin(0x21, True, 17, tick)
        strings.write_u32_be(w, self.on_time_ms)
        w.append(self.isolated)
        return finish(w)

    @staticmethod
    def decode(p: bytes) -> "ThrusterBurn":
        return ThrusterBurn(
            int(strings.read_u32_be(p, 10)),
            p[14],
        )


@final
@mypyc_attr(acyclic=True, free_list_len=1)
class AccelerometerData:
    """An accelerometer's accumulated ΔV, each cycle."""

    KIND: Final = 0x0C

    def __init__(self, pulses: tuple[int, int, int]) -> None:
        self.pulses = pulses

    def encode(self, sender: Sender, tick: int) -> bytes:
        w = sender.begin(0x0C, False, 24, tick)
        strings.write_u32_be(w, self.pulses[0])
        strings.write_u32_be(w, self.pulses[1])
        strings.write_u32_be(w, self.pulses[2])
        return finish(w)

    @staticmethod
    def decode(p: bytes) -> "AccelerometerData":
        return AccelerometerData(
            (
                int(strings.read_u32_be(p, 10)),
                int(strings.read_u32_be(p, 14)),
                int(strings.read_u32_be(p, 18)),
            ),
        )


@final
@mypyc_attr(acyclic=True, free_list_len=1)
class EarthData:
    """The direction to the Earth's centre, at 1 Hz."""

    KIND: Final = 0x0D

    def __init__(self, seen: int, x_counts: int, y_counts: int) -> None:
        self.seen = seen
        self.x_counts = x_counts
        self.y_counts = y_counts

    def encode(self, sender: Sender, tick: int) -> bytes:
        w = sender.begin(0x0D, False, 21, tick)
        w.append(self.seen)
        strings.write_i32_be(w, self.x_counts)
        strings.write_i32_be(w, self.y_counts)
        return finish(w)

    @staticmethod
    def decode(p: bytes) -> "EarthData":
        return EarthData(
            p[10],
            int(strings.read_i32_be(p, 11)),
            int(strings.read_i32_be(p, 15)),
        )


@final
@mypyc_attr(acyclic=True, free_list_len=1)
class GpsData:
    """One epoch's measurements."""

    KIND: Final = 0x0E

    def __init__(
        self, count: int, satellite: list[int], range_counts: list[int], rate_counts: list[int]
    ) -> None:
        self.count = count
        self.satellite = satellite
        self.range_counts = range_counts
        self.rate_counts = rate_counts

    def encode(self, sender: Sender, tick: int) -> bytes:
        w = sender.begin(0x0E, False, 67, tick)
        w.append(self.count)
        for i in range(6):
            w.append(self.satellite[i] if i < len(self.satellite) else 0)
        for i in range(6):
            strings.write_u32_be(w, self.range_counts[i] if i < len(self.range_counts) else 0)
        for i in range(6):
            strings.write_i32_be(w, self.rate_counts[i] if i < len(self.rate_counts) else 0)
        return finish(w)

    @staticmethod
    def decode(p: bytes) -> "GpsData":
        return GpsData(
            p[10],
            [p[11 + 1 * i] for i in range(6)],
            [int(strings.read_u32_be(p, 17 + 4 * i)) for i in range(6)],
            [int(strings.read_i32_be(p, 41 + 4 * i)) for i in range(6)],
        )


@final
@mypyc_attr(acyclic=True, free_list_len=1)
class RadarData:
    """The range and direction to the target's port, at 1 Hz."""

    KIND: Final = 0x0F

    def __init__(self, seen: int, range_counts: int, x_counts: int, y_counts: int) -> None:
        self.seen = seen
        self.range_counts = range_counts
        self.x_counts = x_counts
        self.y_counts = y_counts

    def encode(self, sender: Sender, tick: int) -> bytes:
        w = sender.begin(0x0F, False, 25, tick)
        w.append(self.seen)
        strings.write_u32_be(w, self.range_counts)
        strings.write_i32_be(w, self.x_counts)
        strings.write_i32_be(w, self.y_counts)
        return finish(w)

    @staticmethod
    def decode(p: bytes) -> "RadarData":
        return RadarData(
            p[10],
            int(strings.read_u32_be(p, 11)),
            int(strings.read_i32_be(p, 15)),
            int(strings.read_i32_be(p, 19)),
        )


@final
@mypyc_attr(acyclic=True, free_list_len=1)
class ProximityData:
    """The target's relative position and attitude, at 1 Hz."""

    KIND: Final = 0x10

    def __init__(
        self,
        seen: int,
        position_counts: tuple[int, int, int],
        rotation_counts: tuple[int, int, int],
    ) -> None:
        self.seen = seen
        self.position_counts = position_counts
        self.rotation_counts = rotation_counts

    def encode(self, sender: Sender, tick: int) -> bytes:
        w = sender.begin(0x10, False, 37, tick)
        w.append(self.seen)
        strings.write_i32_be(w, self.position_counts[0])
        strings.write_i32_be(w, self.position_counts[1])
        strings.write_i32_be(w, self.position_counts[2])
        strings.write_i32_be(w, self.rotation_counts[0])
        strings.write_i32_be(w, self.rotation_counts[1])
        strings.write_i32_be(w, self.rotation_counts[2])
        return finish(w)

    @staticmethod
    def decode(p: bytes) -> "ProximityData":
        return ProximityData(
            p[10],
            (
                int(strings.read_i32_be(p, 11)),
                int(strings.read_i32_be(p, 15)),
                int(strings.read_i32_be(p, 19)),
            ),
            (
                int(strings.read_i32_be(p, 23)),
                int(strings.read_i32_be(p, 27)),
                int(strings.read_i32_be(p, 31)),
            ),
        )


@final
@mypyc_attr(acyclic=True, free_list_len=1)
class LatchData:
    """The docking latch, at 1 Hz."""

    KIND: Final = 0x11

    def __init__(self, captured: int) -> None:
        self.captured = captured

    def encode(self, sender: Sender, tick: int) -> bytes:
        w = sender.begin(0x11, False, 13, tick)
        w.append(self.captured)
        return finish(w)

    @staticmethod
    def decode(p: bytes) -> "LatchData":
        return LatchData(
            p[10],
        )


@final
@mypyc_attr(acyclic=True, free_list_len=1)
class LatchCommand:
    """Arms or opens the docking latch."""

    KIND: Final = 0x12

    def __init__(self, armed: int) -> None:
        self.armed = armed

    def encode(self, sender: Sender, tick: int) -> bytes:
        w = sender.begin(0x12, True, 13, tick)
        w.append(self.armed)
        return finish(w)

    @staticmethod
    def decode(p: bytes) -> "LatchCommand":
        return LatchCommand(
            p[10],
        )


@final
@mypyc_attr(acyclic=True, free_list_len=1)
class LoadRoute:
    """Starts an approach."""

    KIND: Final = 0x40

    def __init__(
        self,
        execute_tick: int,
        axis_deg: float,
        count: int,
        ticks: list[int],
        x_m: list[float],
        y_m: list[float],
        z_m: list[float],
    ) -> None:
        self.execute_tick = execute_tick
        self.axis_deg = axis_deg
        self.count = count
        self.ticks = ticks
        self.x_m = x_m
        self.y_m = y_m
        self.z_m = z_m

    def encode(self, sender: Sender, tick: int) -> bytes:
        w = sender.begin(0x40, True, 213, tick)
        strings.write_u32_be(w, self.execute_tick)
        strings.write_f32_be(w, self.axis_deg)
        w.append(self.count)
        for i in range(12):
            strings.write_u32_be(w, self.ticks[i] if i < len(self.ticks) else 0)
        for i in range(12):
            strings.write_f32_be(w, self.x_m[i] if i < len(self.x_m) else 0.0)
        for i in range(12):
            strings.write_f32_be(w, self.y_m[i] if i < len(self.y_m) else 0.0)
        for i in range(12):
            strings.write_f32_be(w, self.z_m[i] if i < len(self.z_m) else 0.0)
        return finish(w)

    @staticmethod
    def decode(p: bytes) -> "LoadRoute":
        return LoadRoute(
            int(strings.read_u32_be(p, 10)),
            strings.read_f32_be(p, 14),
            p[18],
            [int(strings.read_u32_be(p, 19 + 4 * i)) for i in range(12)],
            [strings.read_f32_be(p, 67 + 4 * i) for i in range(12)],
            [strings.read_f32_be(p, 115 + 4 * i) for i in range(12)],
            [strings.read_f32_be(p, 163 + 4 * i) for i in range(12)],
        )


@final
@mypyc_attr(acyclic=True, free_list_len=1)
class PilotVelocity:
    """A remote pilot's stick."""

    KIND: Final = 0x4F

    def __init__(self, execute_tick: int, velocity_m_s: tuple[float, float, float]) -> None:
        self.execute_tick = execute_tick
        self.velocity_m_s = velocity_m_s

    def encode(self, sender: Sender, tick: int) -> bytes:
        w = sender.begin(0x4F, True, 28, tick)
        strings.write_u32_be(w, self.execute_tick)
        strings.write_f32_be(w, self.velocity_m_s[0])
        strings.write_f32_be(w, self.velocity_m_s[1])
        strings.write_f32_be(w, self.velocity_m_s[2])
        return finish(w)

    @staticmethod
    def decode(p: bytes) -> "PilotVelocity":
        return PilotVelocity(
            int(strings.read_u32_be(p, 10)),
            (strings.read_f32_be(p, 14), strings.read_f32_be(p, 18), strings.read_f32_be(p, 22)),
        )


@final
@mypyc_attr(acyclic=True, free_list_len=1)
class RendezvousTelemetry:
    """Navigation and guidance."""

    KIND: Final = 0x59

    def __init__(
        self,
        navigation: int,
        relative_position_m: tuple[float, float, float],
        relative_velocity_m_s: tuple[float, float, float],
        guidance_error_m: tuple[float, float, float],
        burn_planned_m_s: float,
        burn_achieved_m_s: float,
        recoveries: int,
    ) -> None:
        self.navigation = navigation
        self.relative_position_m = relative_position_m
        self.relative_velocity_m_s = relative_velocity_m_s
        self.guidance_error_m = guidance_error_m
        self.burn_planned_m_s = burn_planned_m_s
        self.burn_achieved_m_s = burn_achieved_m_s
        self.recoveries = recoveries

    def encode(self, sender: Sender, tick: int) -> bytes:
        w = sender.begin(0x59, False, 71, tick)
        w.append(self.navigation)
        strings.write_f64_be(w, self.relative_position_m[0])
        strings.write_f64_be(w, self.relative_position_m[1])
        strings.write_f64_be(w, self.relative_position_m[2])
        strings.write_f32_be(w, self.relative_velocity_m_s[0])
        strings.write_f32_be(w, self.relative_velocity_m_s[1])
        strings.write_f32_be(w, self.relative_velocity_m_s[2])
        strings.write_f32_be(w, self.guidance_error_m[0])
        strings.write_f32_be(w, self.guidance_error_m[1])
        strings.write_f32_be(w, self.guidance_error_m[2])
        strings.write_f32_be(w, self.burn_planned_m_s)
        strings.write_f32_be(w, self.burn_achieved_m_s)
        strings.write_u16_be(w, self.recoveries)
        return finish(w)

    @staticmethod
    def decode(p: bytes) -> "RendezvousTelemetry":
        return RendezvousTelemetry(
            p[10],
            (strings.read_f64_be(p, 11), strings.read_f64_be(p, 19), strings.read_f64_be(p, 27)),
            (strings.read_f32_be(p, 35), strings.read_f32_be(p, 39), strings.read_f32_be(p, 43)),
            (strings.read_f32_be(p, 47), strings.read_f32_be(p, 51), strings.read_f32_be(p, 55)),
            strings.read_f32_be(p, 59),
            strings.read_f32_be(p, 63),
            int(strings.read_u16_be(p, 67)),
        )


@final
@mypyc_attr(acyclic=True, free_list_len=1)
class ThrusterTelemetry:
    """One thruster."""

    KIND: Final = 0x5A

    def __init__(self, on_time_s: float, failed: int) -> None:
        self.on_time_s = on_time_s
        self.failed = failed

    def encode(self, sender: Sender, tick: int) -> bytes:
        w = sender.begin(0x5A, False, 17, tick)
        strings.write_f32_be(w, self.on_time_s)
        w.append(self.failed)
        return finish(w)

    @staticmethod
    def decode(p: bytes) -> "ThrusterTelemetry":
        return ThrusterTelemetry(
            strings.read_f32_be(p, 10),
            p[14],
        )
