"""The attitude that gyros alone give, from rates that are taken as linear between samples."""

import numpy as np
from scipy.spatial.transform import Rotation

from astro.quaternion import NO_ROTATION, turned
from ground.least_squares import Array


def rates_at(times_s: Array, own_times_s: Array, rates: Array) -> Array:
    return np.column_stack([np.interp(times_s, own_times_s, axis) for axis in rates.T])


def step_turns_rad(times_s: Array, rates_rad_s: Array) -> Array:
    """With the coning term of a rate that changes its direction."""
    spans_s, before, after = np.diff(times_s)[:, None], rates_rad_s[:-1], rates_rad_s[1:]
    return 0.5 * spans_s * (before + after) + spans_s**2 / 12.0 * np.cross(before, after)


def gyro_frames(times_s: Array, rates_rad_s: Array) -> Array:
    """For each time, the matrix from body axes to the body's axes at the first time."""
    attitudes = [NO_ROTATION]
    for x, y, z in step_turns_rad(times_s, rates_rad_s).tolist():
        attitudes.append(turned(attitudes[-1], (x, y, z)))
    return np.asarray(Rotation.from_quat(attitudes).as_matrix())
