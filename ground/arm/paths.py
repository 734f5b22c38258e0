"""Joint paths in time, and the limits that every one must keep."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from astro.constants import DEG
from ground.arm.model import ArmSituation, Array
from ground.planning.situation import PlanError
from icd.limits import ARM_PATH_POINTS

_STEP_S = 0.5
_RAMP_S = 2.0
_RATE_SHARE = 0.95  # of a servo's rate: it needs the rest to catch up
_MOST_SLOWINGS = 8
_LONGEST_S = 20_000.0


@dataclass(frozen=True)
class JointPath:
    times_s: Array
    angles_rad: Array  # a row for each time
    notes: tuple[str, ...] = ()

    def recoil_rad(self, now: ArmSituation) -> float:
        """The most that it would turn a base with no control and no momentum."""
        steps = [now.recoil_rad(*pair) for pair in pairwise(self.angles_rad)]
        return float(np.linalg.norm(np.cumsum(steps, axis=0), axis=1).max())


def progress(
    cruise_s: float, slowing: float, most_points: int = ARM_PATH_POINTS
) -> tuple[Array, Array]:
    """Times, and the part of the way done at each. The ramps add to the time at full speed."""
    cruise_s = slowing * max(cruise_s, _RAMP_S)
    if cruise_s > _LONGEST_S:
        raise PlanError(f"the move would take over {_LONGEST_S:.0f} s. Make it faster or shorter")
    whole_s = cruise_s + _RAMP_S
    times_s = np.linspace(0.0, whole_s, min(math.ceil(whole_s / _STEP_S) + 1, most_points))

    def ramped(t: Array) -> Array:
        return np.where(t < _RAMP_S, 0.5 * np.maximum(t, 0.0) ** 2 / _RAMP_S, t - 0.5 * _RAMP_S)

    return times_s, (ramped(times_s) - ramped(times_s - cruise_s)) / cruise_s


def through(poses_rad: Sequence[Array], rate_rad_s: float, slowing: float) -> JointPath:
    """Straight legs in joint space, with a stop at each pose. The busiest joint has this rate."""
    times_s, angles_rad = [np.zeros(1)], [poses_rad[0][None]]
    for start, end in pairwise(poses_rad):
        cruise_s = float(abs(end - start).max()) / rate_rad_s
        leg_s, parts = progress(cruise_s, slowing, ARM_PATH_POINTS // (len(poses_rad) - 1))
        times_s.append(times_s[-1][-1] + leg_s[1:])
        angles_rad.append(start + np.outer(parts[1:], end - start))
    return JointPath(np.concatenate(times_s), np.concatenate(angles_rad))


def within_limits(now: ArmSituation, path_at: Callable[[float], JointPath]) -> JointPath:
    """`path_at` is given how many times slower to go. Raises PlanError at a joint's limit."""
    slowing, note = 1.0, ""
    for _ in range(_MOST_SLOWINGS):
        path = path_at(slowing)
        for index, angles_rad in enumerate(path.angles_rad):
            check_angles(now, angles_rad, path.times_s[index] / path.times_s[-1])
        rates_rad_s = abs(np.diff(path.angles_rad, axis=0).T / np.diff(path.times_s)).max(axis=1)
        loads = rates_rad_s / [_RATE_SHARE * joint.max_rate_rad_s for joint in now.limits]
        if loads.max() <= 1.0:
            notes = (f"slowed {slowing:.2f} times: {note}",) if note else ()
            return replace(path, notes=(*path.notes, *notes))
        joint = now.limits[int(loads.argmax())]
        note = note or (
            f"{joint.name} would turn at {rates_rad_s[loads.argmax()] / DEG:.3g}°/s, "
            f"and its limit is {joint.max_rate_rad_s / DEG:.3g}°/s"
        )
        slowing *= 1.02 * float(loads.max())
    raise PlanError(f"{note}, and going slower does not help")


def check_angles(now: ArmSituation, angles_rad: Array, part: float) -> None:
    for joint, angle_rad in zip(now.limits, angles_rad.tolist(), strict=True):
        nearest_rad = min(max(angle_rad, joint.lowest_rad), joint.highest_rad)
        if abs(angle_rad - nearest_rad) > 1e-6:
            raise PlanError(
                f"{joint.name} would pass its limit of {nearest_rad / DEG:.4g}°, "
                f"{part:.0%} of the way along"
            )


def joint_move(now: ArmSituation, to_rad: Array, rate_rad_s: float) -> JointPath:
    return within_limits(now, lambda slow: through([now.angles_rad, to_rad], rate_rad_s, slow))
