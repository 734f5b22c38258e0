"""Settings of a robot arm."""

from collections.abc import Sequence
from functools import partial
from typing import Annotated, Self

import numpy as np
from pydantic import Field, model_validator

from actuators.arm import ArmDrive, JointServo
from astro.arm import Chain, Segment, from_roll_pitch_yaw
from astro.clock import Clock
from astro.constants import DEG
from astro.matrix import diagonal, matrix_plus
from astro.quaternion import multiply, rotate
from astro.vector import add, scale
from dynamics.box import Box
from gnc.arm.joints import ArmDevice, JointLimits
from gnc.devices.device import Device
from hil.errors import suggest
from hil.files.settings import (
    Direction,
    Matrix,
    Name,
    NonNegative,
    Pair,
    Percent,
    Positive,
    SettingError,
    Settings,
    Vector,
)
from hil.scenario.boxes.box import BoxSettings, Mount
from hil.scenario.boxes.draws import Draws
from hil.scenario.boxes.quantities import Interface, Quantity
from icd.limits import (
    ARM_JOINTS,
    JOINT_RAD_PER_COUNT,
    JOINT_RANGE_DEG,
)

JointAngle = Annotated[float, Field(strict=True, ge=-JOINT_RANGE_DEG, le=JOINT_RANGE_DEG)]


class JointSettings(Settings):
    """A revolute joint and the link that it turns, which share one frame, as in a URDF."""

    origin_m: Vector = (0.0, 0.0, 0.0)
    """The joint's position in the frame of the joint before, or of the arm's mount."""
    rpy_deg: Vector = (0.0, 0.0, 0.0)
    """The rotation from the previous frame to this one at zero angle: turns about fixed X, Y and
    Z."""
    axis: Direction
    """The joint's axis, in its own frame."""
    limits_deg: Pair = (-JOINT_RANGE_DEG, JOINT_RANGE_DEG)
    """The lowest and the highest angle."""
    max_rate_deg_s: Annotated[float, Field(strict=True, ge=1e-3, le=1e4)]
    """The highest rate of the joint's servo."""
    mass_kg: NonNegative
    """The link's mass."""
    centre_m: Vector = (0.0, 0.0, 0.0)
    """The link's centre of mass, in the joint's frame."""
    inertia_kg_m2: Matrix
    """The link's inertia about its centre of mass."""

    @model_validator(mode="after")
    def _check(self) -> Self:
        if not -JOINT_RANGE_DEG <= self.limits_deg[0] < self.limits_deg[1] <= JOINT_RANGE_DEG:
            problem = f"must be [lowest, highest], within ±{JOINT_RANGE_DEG:g}°."
            raise SettingError(problem, "limits_deg")
        inertia = np.array(self.inertia_kg_m2)
        rounding = 1e-9 * np.abs(inertia).max()
        if not np.allclose(inertia, inertia.T, rtol=0.0, atol=rounding):
            raise SettingError("is not symmetric. Check the products of inertia.", "inertia_kg_m2")
        if np.linalg.eigvalsh(inertia)[0] < -rounding:
            raise SettingError("has a principal moment below zero. Check it.", "inertia_kg_m2")
        return self


class ArmSettings(BoxSettings):
    """A serial arm. The spacecraft's `mass_kg` and `inertia_kg_m2` leave it out."""

    position_m: Vector = (0.0, 0.0, 0.0)
    """The mount's position, from the centre of mass of the spacecraft without the arm."""
    rpy_deg: Vector = (0.0, 0.0, 0.0)
    """The rotation from body axes to the mount's: turns about fixed X, Y and Z."""
    joints: Annotated[dict[Name, JointSettings], Field(min_length=1, max_length=ARM_JOINTS)]
    """The joints by name, from the base to the hand. Leave it out if there is a `urdf`."""
    urdf: str | None = None
    """A file that gives `joints` and `hand_m`. Its root link stands for the mount."""
    hand_m: Vector = (0.0, 0.0, 0.0)
    """The hand's position in the last joint's frame."""
    unchecked_inertias: list[str] = Field(default_factory=list)
    """Joints whose links may have moments that no body could, as some published ones do."""
    lag_s: Annotated[NonNegative, Field(le=30)] = 0.0
    """The time constant of each servo."""
    resolution_deg: Annotated[float, Field(strict=True, ge=1e-5, le=1)] = 1e-4
    """The resolution of each joint's encoder."""
    tracking_limit_deg: Positive = 1.0
    """A move is stopped if a joint falls behind by this much more than its lag explains."""
    lag_sigma_percent: Percent = 0.0
    """Error of each servo's lag."""
    mass_sigma_percent: Percent = 0.0
    """Error of each link's mass and inertia."""

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.urdf is not None:
            raise SettingError("must be the path of a file, and cannot change a recording.", "urdf")
        for name in self.unchecked_inertias:
            if name not in self.joints:
                fix = suggest(name, self.joints, "joints")
                raise SettingError(f"names no joint: {name}. {fix}", "unchecked_inertias")
        for name, joint in self.joints.items():
            small, middle, large = np.linalg.eigvalsh(joint.inertia_kg_m2)
            if large > (small + middle) * 1.001 and name not in self.unchecked_inertias:
                problem = (
                    f"is impossible: of its principal moments, {large:.4g} is more than "
                    f"{small:.4g} + {middle:.4g}. Correct it, or list {name} in unchecked_inertias."
                )
                raise SettingError(problem, "joints", name, "inertia_kg_m2")
        return self

    def check_angles(self, angles_deg: Sequence[float], *at: str | int) -> None:
        if len(angles_deg) != len(self.joints):
            problem = (
                f"has {len(angles_deg)} angles. Give one for each of {', '.join(self.joints)}."
            )
            raise SettingError(problem, *at)
        for angle_deg, (name, joint) in zip(angles_deg, self.joints.items(), strict=True):
            low, high = joint.limits_deg
            if not low <= angle_deg <= high:
                problem = f"puts {name} at {angle_deg:g}°. Keep it from {low:g}° to {high:g}°."
                raise SettingError(problem, *at)

    def chain(self, base_mass_kg: float, draws: Draws | None = None) -> Chain:
        """The nominal one, unless there are draws."""
        segments: list[Segment] = []
        for name, joint in self.joints.items():
            factor = draws.factor(f"{name}.mass", self.mass_sigma_percent) if draws else 1.0
            origin_m, turn = joint.origin_m, from_roll_pitch_yaw(scale(DEG, joint.rpy_deg))
            if not segments:
                mount = from_roll_pitch_yaw(scale(DEG, self.rpy_deg))
                origin_m, turn = (
                    add(self.position_m, rotate(mount, origin_m)),
                    multiply(mount, turn),
                )
            inertia = matrix_plus(diagonal(0.0), factor, joint.inertia_kg_m2)
            segments.append(
                Segment(origin_m, turn, joint.axis, factor * joint.mass_kg, joint.centre_m, inertia)
            )
        return Chain(segments, self.hand_m, base_mass_kg)

    def limits(self) -> list[JointLimits]:
        return [
            JointLimits(name, j.limits_deg[0] * DEG, j.limits_deg[1] * DEG, j.max_rate_deg_s * DEG)
            for name, j in self.joints.items()
        ]

    def interface(self, clock: Clock) -> Interface:
        joints = partial(
            Quantity,
            "joints",
            "rad",
            fields="angle_counts",
            per_count=JOINT_RAD_PER_COUNT,
            components=tuple(self.joints),
        )
        quantities = [
            joints("Each joint's angle, from its encoder."),
            joints("Where each joint is to be in a quarter of a second.", command="ArmCommand"),
        ]
        return Interface(quantities, "ArmData", clock.cycle_ticks)

    def emulator(self, mount: Mount) -> Box:
        servos = [
            JointServo(
                mount.clock,
                joint.lowest_rad,
                joint.highest_rad,
                joint.max_rate_rad_s,
                self.lag_s * mount.draws.factor(f"{joint.name}.lag", self.lag_sigma_percent),
            )
            for joint in self.limits()
        ]
        return ArmDrive(mount.clock, mount.unit, servos, self.resolution_deg * DEG)

    def device(self, clock: Clock, unit: int) -> Device:
        return ArmDevice(clock, unit, len(self.joints))
