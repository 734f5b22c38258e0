"""The commands of a timeline that move an arm, or plan its move."""

from typing import Annotated, ClassVar, Literal, Self

import numpy as np
from pydantic import AfterValidator, Field, model_validator

from astro.constants import DEG
from astro.vector import ZERO, Vec3, norm, scale
from ground.arm import hand
from ground.arm.model import ArmSituation, FreeBase
from ground.arm.nonholonomic import to_joints_and_attitude
from ground.arm.paths import JointPath, joint_move
from ground.planning.situation import Situation
from hil.files.settings import NonNegative, Number, SettingError, Settings, Vector
from hil.scenario.spacecraft import Spacecraft
from hil.scenario.timeline.base import CommandEntry, Pass
from hil.scenario.timeline.plans import Plan, PlanEntry
from icd import packets
from icd.ccsds import kind_of
from icd.limits import ARM_PATH_POINTS

_LEAD_S = 10  # from a plan to its move. The longest path goes up in 8 s.
JointRate = Annotated[float, Field(strict=True, ge=1e-3, le=1000)]
Shift = Annotated[Vector, AfterValidator(lambda vector: _at_most(vector, 1000.0))]


def _at_most(vector: Vec3, size: float) -> Vec3:
    if norm(vector) > size:
        raise SettingError(f"must be at most {size:g} in size. Check its unit.")
    return vector


class PathPoint(Settings):
    after_s: Annotated[NonNegative, Field(le=1e6)]
    """The point's time from the start of the move. A point at 0 says where the arm must be, or the
    move is refused."""
    joints_deg: list[Number]
    """The joint angles, from the base to the hand."""


class MoveArm(CommandEntry):
    """Uploads a path, a point a tick. The arm starts once all is up and `at_s` has come."""

    command: Literal["move_arm"]
    path: Annotated[list[PathPoint], Field(min_length=1, max_length=ARM_PATH_POINTS)]
    """The joints go at even rates from where they are to each point in turn."""

    def check(self, spacecraft: Spacecraft) -> None:
        arm = spacecraft.require_arm("command")
        for index, point in enumerate(self.path):
            arm.check_angles(point.joints_deg, "path", index, "joints_deg")
            if index and point.after_s <= self.path[index - 1].after_s:
                raise SettingError("must be later than the point before.", "path", index, "after_s")

    def send(self, contact: Pass) -> None:
        # After any path that is still going up, or the points of the two would mix.
        busy = [
            t + 1 for t, sent in contact.station.uplink if kind_of(sent) == packets.MoveArm.KIND
        ]
        tick, count = max([contact.send_tick, *busy]), len(self.path)
        for index, point in enumerate(self.path):
            angles_rad = [DEG * angle for angle in point.joints_deg]
            load = packets.LoadArmPoint(0, contact.execute_tick, index, point.after_s, angles_rad)
            contact.station.send(load, tick + index)
        contact.station.send(
            packets.MoveArm(contact.execute_tick, count), tick + count - 1, self.command
        )


class StopArm(CommandEntry):
    """Ends the arm's move where it is, and drops any path that waits on board."""

    command: Literal["stop_arm"]

    def check(self, spacecraft: Spacecraft) -> None:
        spacecraft.require_arm("command")

    def send(self, contact: Pass) -> None:
        contact.station.send(packets.StopArm(contact.execute_tick), contact.send_tick, self.command)


class _ArmPlan(PlanEntry):
    needs_drift: ClassVar[bool] = False

    def check(self, spacecraft: Spacecraft) -> None:
        super().check(spacecraft)
        spacecraft.require_arm("command")

    def path(self, now: ArmSituation) -> JointPath:
        raise NotImplementedError

    def plan(self, contact: Pass, now: Situation) -> Plan:
        arm = contact.arm(now, self.needs_drift)
        path, start_s = self.path(arm), now.time_s + _LEAD_S
        low, high = np.transpose(
            [j.limits_deg for j in contact.spacecraft.require_arm().joints.values()]
        )
        angles_deg = np.clip((path.angles_rad / DEG).round(5), low, high).tolist()
        points = [
            {"after_s": time_s, "joints_deg": angles_deg[index]}
            for index, time_s in enumerate(path.times_s.round(4).tolist())
        ]
        finding = (
            f"{path.times_s[-1]:.1f} s from {start_s:g} s; its reaction would turn a free base "
            f"by up to {path.recoil_rad(arm) / DEG:.3f}°"
        )
        move = {"at_s": start_s, "upload_s": now.time_s + 1, "command": "move_arm", "path": points}
        return Plan([finding, *path.notes], [move])


class _ToJoints(_ArmPlan):
    to_deg: list[Number]
    """The joint angles at the end, from the base to the hand."""
    rate_deg_s: JointRate = 1.0
    """The rate of the joint that has furthest to go."""

    def check(self, spacecraft: Spacecraft) -> None:
        super().check(spacecraft)
        spacecraft.require_arm().check_angles(self.to_deg, "to_deg")


class JointsPlan(_ToJoints):
    """Moves the arm from point to point, straight in joint space. It starts 10 s later."""

    command: Literal["plan_arm_joints"]

    def path(self, now: ArmSituation) -> JointPath:
        return joint_move(now, DEG * np.array(self.to_deg), DEG * self.rate_deg_s)


class NonholonomicPlan(_ToJoints):
    """Brings the joints and a drifting base's attitude to a goal together. It starts 10 s later."""

    needs_drift = True
    command: Literal["plan_arm_nonholonomic"]
    base_turn_deg: Shift = (0.0, 0.0, 0.0)
    """The base's rotation from the start of the move to its end, relative to the Hill axes, about
    body axes."""

    def path(self, now: ArmSituation) -> JointPath:
        first, turn_rad = FreeBase.after(now, _LEAD_S), scale(DEG, self.base_turn_deg)
        to_rad = DEG * np.array(self.to_deg)
        return to_joints_and_attitude(first, to_rad, turn_rad, DEG * self.rate_deg_s)


class _HandPlan(_ArmPlan):
    by_m: Shift | None = None
    """How far the hand goes, in a straight line, in the body axes of the start."""
    turn_deg: Shift | None = None
    """How far the hand turns, as a rotation vector in the body axes of the start."""
    speed_m_s: Annotated[float, Field(strict=True, ge=1e-5, le=10)] = 0.01
    """The hand's highest speed along `by_m`."""
    rate_deg_s: JointRate = 1.0
    """The hand's highest angular rate through `turn_deg`."""

    def move(self, unless_given: Vec3 | None) -> hand.HandMove:
        turn_rad = scale(DEG, self.turn_deg) if self.turn_deg else unless_given
        return hand.HandMove(
            self.by_m or unless_given, turn_rad, self.speed_m_s, DEG * self.rate_deg_s
        )


class LinePlan(_HandPlan):
    """Moves the hand from point to point, straight against the base. It starts 10 s later."""

    command: Literal["plan_arm_line"]

    @model_validator(mode="after")
    def _check_move(self) -> Self:
        if not self.given("by_m", "turn_deg"):
            raise SettingError("is missing. Give it, turn_deg or both.", "by_m")
        return self

    def path(self, now: ArmSituation) -> JointPath:
        return hand.against_base(now, self.move(ZERO), is_reactionless=False)


class ReactionlessPlan(_HandPlan):
    """Moves or turns the hand, and leaves the base unturned. It starts 10 s later. With `by_m` and
    a `turn_deg` of zero, six joints keep the hand's attitude, and it strays to the side."""

    command: Literal["plan_arm_reactionless"]

    @model_validator(mode="after")
    def _check_move(self) -> Self:
        if not self.given("by_m", "turn_deg"):
            raise SettingError("is missing. Give it or turn_deg.", "by_m")
        return self

    def check(self, spacecraft: Spacecraft) -> None:
        super().check(spacecraft)
        fewest = 6 if self._holds_attitude else 9
        if len(self.given("by_m", "turn_deg")) == 2 and len(spacecraft.joints) < fewest:
            problem = "can go with by_m only on nine joints or more, or on six if it is zero."
            raise SettingError(f"{problem} Remove one.", "turn_deg")

    @property
    def _holds_attitude(self) -> bool:
        return self.turn_deg == ZERO and norm(self.by_m or ZERO) > 0.0

    def path(self, now: ArmSituation) -> JointPath:
        if self._holds_attitude and len(now.limits) < 9:
            return hand.along_reactionless_curve(now, self.move(None))
        return hand.against_base(now, self.move(None), is_reactionless=True)


class InertialPlan(_HandPlan):
    """Moves the hand straight in inertial space, while the base drifts. It starts 10 s later."""

    needs_drift = True
    command: Literal["plan_arm_inertial"]
    hold_s: Annotated[NonNegative, Field(le=1000)] = 0.0
    """How long the hand is then kept still in inertial space."""

    def path(self, now: ArmSituation) -> JointPath:
        return hand.in_space(FreeBase.after(now, _LEAD_S), self.move(ZERO), self.hold_s)


COMMANDS: list[type[CommandEntry]] = [
    MoveArm,
    StopArm,
    JointsPlan,
    LinePlan,
    ReactionlessPlan,
    InertialPlan,
    NonholonomicPlan,
]
