"""Paths for the hand: against the base, without reaction (eq. 5), or in inertial space (eq. 7)."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from itertools import pairwise

import numpy as np

from astro.arm import Shape
from astro.constants import DEG
from astro.ephemeris import as_vector
from astro.quaternion import (
    Quat,
    conjugate,
    from_rotation_vector,
    multiply,
    rotate,
    to_rotation_vector,
    unrotate,
)
from astro.vector import ZERO, Vec3, add_scaled, norm, scale, sub, unit
from ground.arm.model import ArmSituation, Array, FreeBase, fixed_jacobian, generalized_jacobian
from ground.arm.paths import JointPath, check_angles, progress, within_limits
from ground.planning.situation import PlanError
from icd.limits import ARM_PATH_POINTS

_CLOSE = 1e-7  # rad, or reaches of the arm
_ITERATIONS = 12
# A singularity is near where the joints must turn this many times as far as the hand moves.
_WORST_GAIN = 100.0
_LONGEST_STEP = 0.01
_MOST_REACTION = 0.05  # along a reactionless curve, against that of the worst direction
_MOST_STRAY_RAD = 30.0 * DEG

Pose = tuple[Vec3, Quat]


@dataclass(frozen=True)
class HandMove:
    """In the body axes of its start. What is None is left free."""

    by_m: Vec3 | None
    turn_rad: Vec3 | None
    speed_m_s: float
    rate_rad_s: float

    def cruise_s(self) -> float:
        by_m, turn_rad = norm(self.by_m or ZERO), norm(self.turn_rad or ZERO)
        return max(by_m / self.speed_m_s, turn_rad / self.rate_rad_s)

    def error(self, start: Pose, part: float, pose: Pose) -> Array:
        """From a pose to where the hand should be, that part of the way along."""
        position_m = add_scaled(start[0], part, self.by_m or ZERO)
        attitude = multiply(from_rotation_vector(scale(part, self.turn_rad or ZERO)), start[1])
        turn_rad = to_rotation_vector(multiply(attitude, conjugate(pose[1])))
        return np.array([*sub(position_m, pose[0]), *turn_rad])


class _Tracker:
    """Newton's method for each step, with the smallest joint motion that will do."""

    def __init__(self, now: ArmSituation, move: HandMove) -> None:
        lengths_m = [norm(segment.origin_m) for segment in now.chain.segments[1:]]
        self._now = now
        self._move = move
        self._reach_m = max(sum(lengths_m) + norm(now.chain.hand_m), 1e-3)
        self.weights = np.repeat(
            [(move.by_m is not None) / self._reach_m, float(move.turn_rad is not None)], 3
        )

    def parts_between(self, first: float, last: float) -> list[float]:
        """A path has few points, and a long step could leap over a singularity."""
        size = norm(self._move.by_m or ZERO) / self._reach_m + norm(self._move.turn_rad or ZERO)
        steps = max(math.ceil((last - first) * size / _LONGEST_STEP), 1)
        return [first + (last - first) * (step + 1) / steps for step in range(steps)]

    def path(
        self, linearised: Callable[[Array, float, Array], tuple[Array, Array]], slowing: float
    ) -> JointPath:
        """`linearised` takes a step's first angles, the part of the way, and the angles to try."""
        times_s, parts = progress(self._move.cruise_s(), slowing)
        poses_rad = [self._now.angles_rad]
        for ends in pairwise(parts.tolist()):
            angles_rad = poses_rad[-1]
            for part in self.parts_between(*ends):
                angles_rad = self.solve(angles_rad, part, partial(linearised, angles_rad, part))
            poses_rad.append(angles_rad)
        return JointPath(times_s, np.array(poses_rad))

    def solve(
        self, start_rad: Array, part: float, linearised: Callable[[Array], tuple[Array, Array]]
    ) -> Array:
        """`linearised` gives the weighted Jacobian and error at some joint angles."""
        angles_rad, asked = start_rad, 0.0
        for _ in range(_ITERATIONS):
            jacobian, error = linearised(angles_rad)
            asked = asked or float(np.linalg.norm(error))
            if np.linalg.norm(angles_rad - start_rad) > _WORST_GAIN * asked:
                break
            if np.linalg.norm(error) < _CLOSE:
                check_angles(self._now, angles_rad, part)
                return angles_rad
            angles_rad = angles_rad + np.linalg.lstsq(jacobian, error, rcond=1e-9)[0]
        if len(start_rad) < 6:
            cause = f"its {len(start_rad)} joints are too few for this move, or it is singular"
        else:
            cause = "it meets a singularity"
        raise PlanError(f"the arm cannot go on, {part:.0%} of the way along: {cause}")


def against_base(now: ArmSituation, move: HandMove, is_reactionless: bool) -> JointPath:
    """Without reaction, each step also solves eq. 4, and so lies in the reaction null space."""
    tracker, first = _Tracker(now, move), now.shape(now.angles_rad)
    start = (first.hand_m, first.hand_attitude)
    per_coupling = 1.0 / max(float(np.linalg.norm(first.coupling_kg_m2)), 1e-12)

    def linearised(from_rad: Array, part: float, angles_rad: Array) -> tuple[Array, Array]:
        shape = now.shape(angles_rad)
        jacobian = tracker.weights[:, None] * fixed_jacobian(shape)
        error = tracker.weights * move.error(start, part, (shape.hand_m, shape.hand_attitude))
        if not is_reactionless:
            return jacobian, error
        middle = now.shape(0.5 * (from_rad + angles_rad))
        reaction = middle.reaction_nms((from_rad - angles_rad).tolist())
        return (
            np.vstack([jacobian, per_coupling * np.transpose(shape.coupling_kg_m2)]),
            np.append(error, scale(per_coupling, reaction)),
        )

    return within_limits(now, partial(tracker.path, linearised))


def along_reactionless_curve(now: ArmSituation, move: HandMove) -> JointPath:
    """The hand keeps its attitude, and gains `by_m` along the curve with almost no reaction.

    Attitude and reaction take all of six joints' freedoms. But a hand that moves straight toward
    or away from the centre of mass has almost no lever, so one of the three conditions of eq. 4
    nearly holds by itself. Each step solves the other two, and lets the hand stray to the side.
    """
    tracker, first = _Tracker(now, move), now.shape(now.angles_rad)
    start, ahead = (first.hand_m, first.hand_attitude), np.array(unit(move.by_m or ZERO))
    per_coupling = 1.0 / max(float(np.linalg.norm(first.coupling_kg_m2)), 1e-12)
    judged = np.block([[ahead, np.zeros(3)], [np.zeros((3, 3)), np.eye(3)]]) * tracker.weights

    def linearised(from_rad: Array, part: float, angles_rad: Array) -> tuple[Array, Array]:
        shape, middle = now.shape(angles_rad), now.shape(0.5 * (from_rad + angles_rad))
        jacobian, coupling = fixed_jacobian(shape), np.transpose(shape.coupling_kg_m2)
        reactions, sizes, ways = np.linalg.svd(coupling @ np.linalg.pinv(jacobian)[:, :3])
        if sizes[2] > _MOST_REACTION * sizes[0]:
            raise PlanError(
                f"{part:.0%} of the way along, every move that keeps the hand's attitude has a "
                "reaction. Remove turn_deg, to let the hand turn"
            )
        if abs(ways[2] @ ahead) < math.cos(_MOST_STRAY_RAD):
            way = ", ".join(f"{each:.2f}" for each in np.copysign(1.0, ways[2] @ ahead) * ways[2])
            raise PlanError(
                f"{part:.0%} of the way along, the hand keeps its attitude without reaction only "
                f"toward ({way}). Give by_m within {_MOST_STRAY_RAD / DEG:.0f}° of that"
            )
        cancelled = per_coupling * reactions.T[:2]
        error = move.error(start, part, (shape.hand_m, shape.hand_attitude))
        reaction = middle.reaction_nms((from_rad - angles_rad).tolist())
        return (
            np.vstack([judged @ jacobian, cancelled @ coupling]),
            np.append(judged @ error, cancelled @ reaction),
        )

    return within_limits(now, partial(tracker.path, linearised))


def in_space(first: FreeBase, move: HandMove, hold_s: float) -> JointPath:
    """The hand goes straight in inertial space, and stays for `hold_s`, whatever the base does."""
    now, tracker = first.now, _Tracker(first.now, move)

    def seen(base: FreeBase) -> tuple[Shape, Quat, Pose]:
        """In the body axes of the start, from the centre of mass of the whole."""
        shape, turn = now.shape(base.angles_rad), multiply(conjugate(first.attitude), base.attitude)
        position_m = rotate(turn, sub(shape.hand_m, shape.centre_m))
        return shape, turn, (position_m, multiply(turn, shape.hand_attitude))

    start = seen(first)[2]

    def linearised(base: FreeBase, dt_s: float, part: float, to_rad: Array) -> tuple[Array, Array]:
        shape, turn, pose = seen(base.moved(to_rad, dt_s))
        error = move.error(start, part, pose).tolist()
        error_body = [*unrotate(turn, as_vector(error[:3])), *unrotate(turn, as_vector(error[3:]))]
        jacobian = generalized_jacobian(shape, now.inertia_kg_m2(shape))
        return tracker.weights[:, None] * jacobian, tracker.weights * error_body

    def path_at(slowing: float) -> JointPath:
        held = min(math.ceil(hold_s), ARM_PATH_POINTS // 2)
        times_s, parts = progress(move.cruise_s(), slowing, ARM_PATH_POINTS - held)
        times_s = np.append(times_s, times_s[-1] + np.linspace(0.0, hold_s, held + 1)[1:])
        base, poses_rad = first, [first.angles_rad]
        for span_s, ends in zip(
            np.diff(times_s).tolist(), pairwise([*parts.tolist(), *[1.0] * held]), strict=True
        ):
            steps = tracker.parts_between(*ends)
            for part in steps:
                dt_s = span_s / len(steps)
                to_rad = tracker.solve(base.angles_rad, part, partial(linearised, base, dt_s, part))
                base = base.moved(to_rad, dt_s)
            poses_rad.append(base.angles_rad)
        return JointPath(times_s, np.array(poses_rad))

    return within_limits(now, path_at)
