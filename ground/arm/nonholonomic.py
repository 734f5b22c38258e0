"""Bi-directional planning to joint angles and a base attitude: Yoshida et al. 2002, 2.5.

One arm leaves the start and another the goal. They meet in one pose, which is moved until their
bases meet too. The path is the first arm's, and then the second's in reverse.
"""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

import numpy as np

from astro.constants import DEG
from astro.quaternion import NO_ROTATION, Quat, from_rotation_vector, rotation_between, turned
from astro.vector import Vec3, add, norm
from ground.arm.model import ArmSituation, Array, FreeBase
from ground.arm.paths import JointPath, through, within_limits
from ground.planning.situation import PlanError

_LEG_STEPS = 8
_ITERATIONS = 40
_LONGEST_STEP_RAD = 0.3
_MET_RAD = 1e-6
_ARRIVED_RAD = 0.005 * DEG
_MARGIN = 0.02  # of a joint's range
_CORRECTIONS = 8


def to_joints_and_attitude(
    first: FreeBase, to_rad: Array, base_turn_rad: Vec3, rate_rad_s: float
) -> JointPath:
    """The turn is against the Hill axes, about the body axes of the start."""
    now, goal = first.now, turned(first.in_hill(), base_turn_rad)

    def miss_rad(path: JointPath) -> Vec3:
        base = first
        for span_s, angles_rad in zip(
            np.diff(path.times_s).tolist(), path.angles_rad[1:], strict=True
        ):
            base = base.moved(angles_rad, span_s)
        return rotation_between(base.in_hill(), goal)

    def path_at(slowing: float) -> JointPath:
        direct = through([now.angles_rad, to_rad], rate_rad_s, slowing)
        note = f"a straight move would leave the base {norm(miss_rad(direct)) / DEG:.2f}° out"
        for poses_rad in _first_guesses(now.angles_rad, to_rad):
            aim_rad = base_turn_rad
            # The meeting leaves out momentum and gravity. The aim is moved to make up for them.
            for _ in range(_CORRECTIONS):
                if (met_rad := _meet(now, to_rad, aim_rad, poses_rad)) is None:
                    break
                poses_rad = met_rad
                path = through([now.angles_rad, *poses_rad, to_rad], rate_rad_s, slowing)
                if norm(left_rad := miss_rad(path)) < _ARRIVED_RAD:
                    angles = ", ".join(f"{a / DEG:.1f}" for a in poses_rad[len(poses_rad) // 2])
                    return replace(path, notes=(f"the two halves meet at [{angles}]°", note))
                aim_rad = add(aim_rad, left_rad)
        raise PlanError(
            f"no path within the joint limits was found; {note}. "
            "Ask for a smaller turn, or go faster so that the base drifts less"
        )

    return within_limits(now, path_at)


def _first_guesses(from_rad: Array, to_rad: Array) -> Iterator[Array]:
    """One pose on the way; or three, if the ends are too close for two legs to enclose an area."""
    middle_rad, index = 0.5 * (from_rad + to_rad), np.arange(len(to_rad))
    yield middle_rad[None]
    for phase in (1.0, 2.0, 4.0):
        yield middle_rad + 0.3 * np.sin(np.add.outer([0.0, 1.5, 3.0], phase * index))


def _recoil(now: ArmSituation, attitude: Quat, poses_rad: list[Array]) -> Quat:
    for start, end in pairwise(poses_rad):
        for step in pairwise(np.linspace(start, end, _LEG_STEPS + 1)):
            attitude = turned(attitude, now.recoil_rad(*step))
    return attitude


def _meet(now: ArmSituation, to_rad: Array, turn_rad: Vec3, poses_rad: Array) -> Array | None:
    """Gauss-Newton on the poses between the ends, by the smallest steps, within the limits."""
    half, goal = len(poses_rad) // 2, from_rotation_vector(turn_rad)
    low, high = np.tile([[j.lowest_rad, j.highest_rad] for j in now.limits], (len(poses_rad), 1)).T
    low, high = low + _MARGIN * (high - low), high - _MARGIN * (high - low)

    def gap_rad(flat: Array) -> Array:
        poses = list(flat.reshape(poses_rad.shape))
        forward = _recoil(now, NO_ROTATION, [now.angles_rad, *poses[: half + 1]])
        backward = _recoil(now, goal, [to_rad, *reversed(poses[half:])])
        return np.array(rotation_between(forward, backward))

    flat = np.clip(poses_rad.ravel(), low, high)
    for _ in range(_ITERATIONS):
        gap = gap_rad(flat)
        if np.linalg.norm(gap) < _MET_RAD:
            return flat.reshape(poses_rad.shape)
        slopes = np.transpose([gap_rad(flat + 1e-5 * e) - gap for e in np.eye(len(flat))]) / 1e-5
        step = np.linalg.lstsq(slopes, -gap, rcond=1e-6)[0]
        is_free = ((flat > low) | (step > 0.0)) & ((flat < high) | (step < 0.0))
        step = np.linalg.lstsq(slopes * is_free, -gap, rcond=1e-6)[0]
        flat = np.clip(flat + step / max(abs(step).max() / _LONGEST_STEP_RAD, 1.0), low, high)
    return None
