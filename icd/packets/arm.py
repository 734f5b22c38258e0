"""Generated from `icd.definitions` by `scripts/generate`: do not edit."""

from typing import Final, final

from librt import strings
from mypy_extensions import mypyc_attr

from icd.ccsds import Sender, finish


@final
@mypyc_attr(acyclic=True, free_list_len=1)
class ArmCommand:
    """The joint angles to reach in 0.25 s, at 4 Hz."""

    KIND: Final = 0x1F

    def __init__(self, angle_counts: list[int]) -> None:
        self.angle_counts = angle_counts

    def encode(self, sender: Sender, tick: int) -> bytes:
        w = sender.begin(0x1F, True, 76, tick)
        for i in range(16):
            strings.write_i32_be(w, self.angle_counts[i] if i < len(self.angle_counts) else 0)
        return finish(w)

    @staticmethod
    def decode(p: bytes) -> "ArmCommand":
        return ArmCommand(
            [int(strings.read_i32_be(p, 10 + 4 * i)) for i in range(16)],
        )


@final
@mypyc_attr(acyclic=True, free_list_len=1)
class ArmData:
    """The arm's joint encoders, each cycle."""

    KIND: Final = 0x20

    def __init__(self, angle_counts: list[int]) -> None:
        self.angle_counts = angle_counts

    def encode(self, sender: Sender, tick: int) -> bytes:
        w = sender.begin(0x20, False, 76, tick)
        for i in range(16):
            strings.write_i32_be(w, self.angle_counts[i] if i < len(self.angle_counts) else 0)
        return finish(w)

    @staticmethod
    def decode(p: bytes) -> "ArmData":
        return ArmData(
            [int(strings.read_i32_be(p, 10 + 4 * i)) for i in range(16)],
        )


@final
@mypyc_attr(acyclic=True, free_list_len=1)
class LoadArmPoint:
    """Loads one point of an arm's path."""

    KIND: Final = 0x45

    def __init__(
        self, execute_tick: int, path: int, index: int, after_s: float, joints_rad: list[float]
    ) -> None:
        self.execute_tick = execute_tick
        self.path = path
        self.index = index
        self.after_s = after_s
        self.joints_rad = joints_rad

    def encode(self, sender: Sender, tick: int) -> bytes:
        w = sender.begin(0x45, True, 90, tick)
        strings.write_u32_be(w, self.execute_tick)
        strings.write_u32_be(w, self.path)
        strings.write_u16_be(w, self.index)
        strings.write_f32_be(w, self.after_s)
        for i in range(16):
            strings.write_f32_be(w, self.joints_rad[i] if i < len(self.joints_rad) else 0.0)
        return finish(w)

    @staticmethod
    def decode(p: bytes) -> "LoadArmPoint":
        return LoadArmPoint(
            int(strings.read_u32_be(p, 10)),
            int(strings.read_u32_be(p, 14)),
            int(strings.read_u16_be(p, 18)),
            strings.read_f32_be(p, 20),
            [strings.read_f32_be(p, 24 + 4 * i) for i in range(16)],
        )


@final
@mypyc_attr(acyclic=True, free_list_len=1)
class MoveArm:
    """Checks a path, and follows it."""

    KIND: Final = 0x46

    def __init__(self, execute_tick: int, count: int) -> None:
        self.execute_tick = execute_tick
        self.count = count

    def encode(self, sender: Sender, tick: int) -> bytes:
        w = sender.begin(0x46, True, 18, tick)
        strings.write_u32_be(w, self.execute_tick)
        strings.write_u16_be(w, self.count)
        return finish(w)

    @staticmethod
    def decode(p: bytes) -> "MoveArm":
        return MoveArm(
            int(strings.read_u32_be(p, 10)),
            int(strings.read_u16_be(p, 14)),
        )


@final
@mypyc_attr(acyclic=True, free_list_len=1)
class StopArm:
    """Ends a move at once."""

    KIND: Final = 0x47

    def __init__(self, execute_tick: int) -> None:
        self.execute_tick = execute_tick

    def encode(self, sender: Sender, tick: int) -> bytes:
        w = sender.begin(0x47, True, 16, tick)
        strings.write_u32_be(w, self.execute_tick)
        return finish(w)

    @staticmethod
    def decode(p: bytes) -> "StopArm":
        return StopArm(
            int(strings.read_u32_be(p, 10)),
        )


@final
@mypyc_attr(acyclic=True, free_list_len=1)
class ArmTelemetry:
    """The arm as a whole."""

    KIND: Final = 0x62

    def __init__(
        self, arm_moving: int, reaction_momentum_nms: tuple[float, float, float], stale: int
    ) -> None:
        self.arm_moving = arm_moving
        self.reaction_momentum_nms = reaction_momentum_nms
        self.stale = stale

    def encode(self, sender: Sender, tick: int) -> bytes:
        w = sender.begin(0x62, False, 26, tick)
        w.append(self.arm_moving)
        strings.write_f32_be(w, self.reaction_momentum_nms[0])
        strings.write_f32_be(w, self.reaction_momentum_nms[1])
        strings.write_f32_be(w, self.reaction_momentum_nms[2])
        w.append(self.stale)
        return finish(w)

    @staticmethod
    def decode(p: bytes) -> "ArmTelemetry":
        return ArmTelemetry(
            p[10],
            (strings.read_f32_be(p, 11), strings.read_f32_be(p, 15), strings.read_f32_be(p, 19)),
            p[23],
        )


@final
@mypyc_attr(acyclic=True, free_list_len=1)
class JointTelemetry:
    """One joint of the arm."""

    KIND: Final = 0x63

    def __init__(self, joint_deg: float, joint_rate_deg_s: float, joint_target_deg: float) -> None:
        self.joint_deg = joint_deg
        self.joint_rate_deg_s = joint_rate_deg_s
        self.joint_target_deg = joint_target_deg

    def encode(self, sender: Sender, tick: int) -> bytes:
        w = sender.begin(0x63, False, 24, tick)
        strings.write_f32_be(w, self.joint_deg)
        strings.write_f32_be(w, self.joint_rate_deg_s)
        strings.write_f32_be(w, self.joint_target_deg)
        return finish(w)

    @staticmethod
    def decode(p: bytes) -> "JointTelemetry":
        return JointTelemetry(
            strings.read_f32_be(p, 10),
            strings.read_f32_be(p, 14),
            strings.read_f32_be(p, 18),
        )
