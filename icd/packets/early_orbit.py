"""Generated from `icd.definitions` by `scripts/generate`: do not edit."""

from typing import Final, final

from librt import strings
from mypy_extensions import mypyc_attr

from icd.ccsds import Sender, finish


@final
@mypyc_attr(acyclic=True, free_list_len=1)
class SpinSunData:
    """The Sun's last crossing of a spin Sun sensor's fan, at each crossing and at 1 Hz."""

    KIND: Final = 0x1B

    def __init__(
        self, pulses: int, sense: int, angle_counts: int, age_ms: int, period_ms: int
    ) -> None:
        self.pulses = pulses
        self.sense = sense
        self.angle_counts = angle_counts
        self.age_ms = age_ms
        self.period_ms = period_ms

    def encode(self, sender: Sender, tick: int) -> bytes:
        w = sender.begin(0x1B, False, 24, tick)
        w.append(self.pulses)
        strings.write_i8(w, self.sense)
        strings.write_u16_be(w, self.angle_counts)
        strings.write_u32_be(w, self.age_ms)
        strings.write_u32_be(w, self.period_ms)
        return finish(w)

    @staticmethod
    def decode(p: bytes) -> "SpinSunData":
        return SpinSunData(
            p[10],
            int(strings.read_i8(p, 11)),
            int(strings.read_u16_be(p, 12)),
            int(strings.read_u32_be(p, 14)),
            int(strings.read_u32_be(p, 18)),
        )


@final
@mypyc_attr(acyclic=True, free_list_len=1)
class DeployCommand:
    """Releases a deployable, for good."""

    KIND: Final = 0x1C

    def encode(self, sender: Sender, tick: int) -> bytes:
        w = sender.begin(0x1C, True, 12, tick)
        return finish(w)

    @staticmethod
    def decode(p: bytes) -> "DeployCommand":
        return DeployCommand()


@final
@mypyc_attr(acyclic=True, free_list_len=1)
class DeployData:
    """How far out a deployable is, at 1 Hz."""

    KIND: Final = 0x1D

    def __init__(self, percent: int) -> None:
        self.percent = percent

    def encode(self, sender: Sender, tick: int) -> bytes:
        w = sender.begin(0x1D, False, 13, tick)
        w.append(self.percent)
        return finish(w)

    @staticmethod
    def decode(p: bytes) -> "DeployData":
        return DeployData(
            p[10],
        )


@final
@mypyc_attr(acyclic=True, free_list_len=1)
class TankData:
    """The gas's pressure, at 1 Hz."""

    KIND: Final = 0x1E

    def __init__(self, pressure_counts: int) -> None:
        self.pressure_counts = pressure_counts

    def encode(self, sender: Sender, tick: int) -> bytes:
        w = sender.begin(0x1E, False, 14, tick)
        strings.write_u16_be(w, self.pressure_counts)
        return finish(w)

    @staticmethod
    def decode(p: bytes) -> "TankData":
        return TankData(
            int(strings.read_u16_be(p, 10)),
        )


@final
@mypyc_attr(acyclic=True, free_list_len=1)
class StartMode:
    """Enters a mode, with settings."""

    KIND: Final = 0x42

    def __init__(self, execute_tick: int, mode: int, values: list[float]) -> None:
        self.execute_tick = execute_tick
        self.mode = mode
        self.values = values

    def encode(self, sender: Sender, tick: int) -> bytes:
        w = sender.begin(0x42, True, 81, tick)
        strings.write_u32_be(w, self.execute_tick)
        w.append(self.mode)
        for i in range(8):
            strings.write_f64_be(w, self.values[i] if i < len(self.values) else 0.0)
        return finish(w)

    @staticmethod
    def decode(p: bytes) -> "StartMode":
        return StartMode(
            int(strings.read_u32_be(p, 10)),
            p[14],
            [strings.read_f64_be(p, 15 + 8 * i) for i in range(8)],
        )


@final
@mypyc_attr(acyclic=True, free_list_len=1)
class Deploy:
    """Commands a deployable's release."""

    KIND: Final = 0x43

    def __init__(self, execute_tick: int) -> None:
        self.execute_tick = execute_tick

    def encode(self, sender: Sender, tick: int) -> bytes:
        w = sender.begin(0x43, True, 16, tick)
        strings.write_u32_be(w, self.execute_tick)
        return finish(w)

    @staticmethod
    def decode(p: bytes) -> "Deploy":
        return Deploy(
            int(strings.read_u32_be(p, 10)),
        )


@final
@mypyc_attr(acyclic=True, free_list_len=1)
class EnableTracker:
    """Switches the use of a star tracker head on or off."""

    KIND: Final = 0x44

    def __init__(self, execute_tick: int, enabled: int) -> None:
        self.execute_tick = execute_tick
        self.enabled = enabled

    def encode(self, sender: Sender, tick: int) -> bytes:
        w = sender.begin(0x44, True, 17, tick)
        strings.write_u32_be(w, self.execute_tick)
        w.append(self.enabled)
        return finish(w)

    @staticmethod
    def decode(p: bytes) -> "EnableTracker":
        return EnableTracker(
            int(strings.read_u32_be(p, 10)),
            p[14],
        )


@final
@mypyc_attr(acyclic=True, free_list_len=1)
class SpinTelemetry:
    """The spin about Z."""

    KIND: Final = 0x5E

    def __init__(self, spin_rpm: float, spin_sun_angle_deg: float, burns_inhibited: int) -> None:
        self.spin_rpm = spin_rpm
        self.spin_sun_angle_deg = spin_sun_angle_deg
        self.burns_inhibited = burns_inhibited

    def encode(self, sender: Sender, tick: int) -> bytes:
        w = sender.begin(0x5E, False, 22, tick)
        strings.write_f32_be(w, self.spin_rpm)
        strings.write_f32_be(w, self.spin_sun_angle_deg)
        strings.write_u16_be(w, self.burns_inhibited)
        return finish(w)

    @staticmethod
    def decode(p: bytes) -> "SpinTelemetry":
        return SpinTelemetry(
            strings.read_f32_be(p, 10),
            strings.read_f32_be(p, 14),
            int(strings.read_u16_be(p, 18)),
        )


@final
@mypyc_attr(acyclic=True, free_list_len=1)
class DeployTelemetry:
    """One deployable."""

    KIND: Final = 0x5F

    def __init__(self, deployed: float) -> None:
        self.deployed = deployed

    def encode(self, sender: Sender, tick: int) -> bytes:
        w = sender.begin(0x5F, False, 16, tick)
        strings.write_f32_be(w, self.deployed)
        return finish(w)

    @staticmethod
    def decode(p: bytes) -> "DeployTelemetry":
        return DeployTelemetry(
            strings.read_f32_be(p, 10),
        )


@final
@mypyc_attr(acyclic=True, free_list_len=1)
class TankTelemetry:
    """The tanks."""

    KIND: Final = 0x60

    def __init__(self, propellant_used_kg: float) -> None:
        self.propellant_used_kg = propellant_used_kg

    def encode(self, sender: Sender, tick: int) -> bytes:
        w = sender.begin(0x60, False, 16, tick)
        strings.write_f32_be(w, self.propellant_used_kg)
        return finish(w)

    @staticmethod
    def decode(p: bytes) -> "TankTelemetry":
        return TankTelemetry(
            strings.read_f32_be(p, 10),
        )


@final
@mypyc_attr(acyclic=True, free_list_len=1)
class AccelerometerTelemetry:
    """One accelerometer."""

    KIND: Final = 0x61

    def __init__(self, felt_m_s2: tuple[float, float, float]) -> None:
        self.felt_m_s2 = felt_m_s2

    def encode(self, sender: Sender, tick: int) -> bytes:
        w = sender.begin(0x61, False, 24, tick)
        strings.write_f32_be(w, self.felt_m_s2[0])
        strings.write_f32_be(w, self.felt_m_s2[1])
        strings.write_f32_be(w, self.felt_m_s2[2])
        return finish(w)

    @staticmethod
    def decode(p: bytes) -> "AccelerometerTelemetry":
        return AccelerometerTelemetry(
            (strings.read_f32_be(p, 10), strings.read_f32_be(p, 14), strings.read_f32_be(p, 18)),
        )
