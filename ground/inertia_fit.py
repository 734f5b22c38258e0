"""A rigid body's inertia, from the momentum that its wheels trade with it in slews.

The total momentum changes only by outside torques, which are taken as small and slow. The result
scales with the rotors' inertia, so their uncertainty is part of its own. The gyros are trusted.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from astro.ephemeris import as_vector
from astro.vector import perpendicular
from ground.least_squares import Array, Problem, banded, solve
from ground.turns import gyro_frames

ELEMENTS = {"xx": (0, 0), "yy": (1, 1), "zz": (2, 2), "xy": (0, 1), "xz": (0, 2), "yz": (1, 2)}
FEWEST_WINDOWS = 20
_MOST_WINDOWS = 1500
_WINDOW_S = 10.0
_MOST_NOISE = 0.05  # of the rates' information, beyond which they were no slews
_MOST_MISS = 0.3  # of the wheels' own changes of momentum


@dataclass(frozen=True)
class Rotor:
    axis: Array
    inertia_kg_m2: float
    inertia_sigma: float  # as a part of it
    alignment_sigma_rad: float


@dataclass(frozen=True)
class SlewFit:
    inertia_kg_m2: Array
    sigma_kg_m2: Array
    windows: int
    miss: float  # the part of the wheels' changes of momentum that it does not explain
    is_determined: bool
    is_lost: bool


def fit_slews(
    times_s: Array,
    rates_rad_s: Array,
    speeds_rad_s: Array,
    rotors: Sequence[Rotor],
    max_gap_s: float,
) -> SlewFit | None:
    """None if there are too few samples."""
    step_s = float(np.median(np.diff(times_s)))
    size = 2 * max(round(min(_WINDOW_S, np.ptp(times_s) / 60) / step_s / 2), 1)
    count = len(times_s) // size
    if count < FEWEST_WINDOWS:
        return None
    frames = gyro_frames(times_s, rates_rad_s)[: count * size]
    window_s = times_s[: count * size].reshape(count, size)
    first, second = np.diff(window_s.mean(axis=1))[:-1], np.diff(window_s.mean(axis=1))[1:]

    def bends(body: Array, weights: Array | float = 1.0) -> Array:
        """Of each window's mean in fixed axes: its second difference, free of a steady torque."""
        fixed = np.einsum("nij,nj->ni", frames, body[: count * size]).reshape(count, size, 3)
        steps = np.diff((fixed * weights).mean(axis=1), axis=0)
        return np.asarray(steps[1:] * (first / second)[:, None] - steps[:-1])

    stored = speeds_rad_s @ np.array([rotor.inertia_kg_m2 * rotor.axis for rotor in rotors])
    bases = [_symmetric(np.eye(6)[index]) for index in range(6)]
    columns, observed = [bends(rates_rad_s @ base) for base in bases], -bends(stored)
    # Alternate samples with opposite signs keep the gyros' noise, and lose the motion.
    signs = np.resize([1.0, -1.0], size)[:, None]
    rough = rates_rad_s - np.column_stack(
        [np.convolve(np.pad(axis, 1, "edge"), [0.25, 0.5, 0.25], "valid") for axis in rates_rad_s.T]
    )
    noise = np.dstack([bends(rough @ base, signs) for base in bases])
    large = 1e3 * max(float(abs(stored).max()), 1e-12)
    priors = [large / max(float(abs(rates_rad_s).max()), 1e-12)] * 6
    for rotor, speeds in zip(rotors, speeds_rad_s.T, strict=True):
        across = np.array(perpendicular(as_vector(rotor.axis.tolist())))
        for axis in (rotor.axis, across, np.cross(rotor.axis, across)):
            columns.append(bends(np.outer(rotor.inertia_kg_m2 * speeds, axis)))
        priors += [rotor.inertia_sigma, rotor.alignment_sigma_rad, rotor.alignment_sigma_rad]
    # A gyro's bias looks like momentum that is fixed in the body. The wheels may be read late.
    columns += [bends(np.broadcast_to(axis, stored.shape)) for axis in np.eye(3)]
    columns.append(bends(np.gradient(stored, times_s, axis=0)))
    priors += [large, large, large, step_s]
    has_gap = np.append(np.diff(times_s) > max_gap_s, False)[: count * size].reshape(count, size)
    picks = np.flatnonzero(np.convolve(has_gap.any(axis=1), [1, 1, 1], "valid") == 0)
    activity = np.convolve(np.linalg.norm(observed, axis=1), np.ones(9), "same")[picks]
    picks = np.sort(picks[np.argsort(-activity)[:_MOST_WINDOWS]])
    if len(picks) < FEWEST_WINDOWS:
        return None
    design = np.dstack(columns)[picks].reshape(3 * len(picks), -1)
    # With the rotors' errors free, nothing at all would fit best. So they act through the answer.
    core, wheels = [*range(6), *range(-4, 0)], slice(6, -4)
    sigmas = np.maximum(priors, 1e-12)
    noises = _noises(picks, np.linalg.norm(observed[picks], axis=1))
    wanted = observed[picks].ravel()
    solution = solve(Problem(design[:, core], wanted, noises, sigmas[core]))
    white = solution.whitened(design)
    gain = solution.covariance @ white[:, core].T
    from_rotors = (gain @ white[:, wheels] * sigmas[wheels])[:6]
    white_noise = solution.whitened(noise[picks].reshape(-1, 6))
    # Noise in the rates pulls the fit toward zero by this part of it.
    pull = solution.covariance[:6, :6] @ white_noise.T @ white_noise
    values = solution.values[:6]
    variances = (
        solution.covariance.diagonal()[:6] + (from_rotors**2).sum(axis=1) + (pull @ values) ** 2
    )
    inertia = _symmetric(values)
    miss = float(
        np.linalg.norm(wanted - design[:, core] @ solution.values)
        / max(float(np.linalg.norm(wanted)), 1e-30)
    )
    moments, spread = np.linalg.eigvalsh(inertia), np.sqrt(variances.max())
    is_impossible = moments[0] <= 0.0 or moments[2] > moments[0] + moments[1] + 3.0 * spread
    is_determined = (
        abs(np.linalg.eigvals(pull)).max() < _MOST_NOISE and spread < 0.1 * abs(moments).max()
    )
    sigma = _symmetric(np.sqrt(variances))
    return SlewFit(
        inertia,
        sigma,
        len(picks),
        miss,
        bool(is_determined),
        bool(is_impossible or miss > _MOST_MISS),
    )


def _symmetric(values: Array) -> Array:
    matrix = np.zeros((3, 3))
    for value, (row, column) in zip(values, ELEMENTS.values(), strict=True):
        matrix[row, column] = matrix[column, row] = value
    return matrix


def _noises(picks: NDArray[np.intp], sizes: Array) -> list[Array]:
    """As second differences see them: a white reading, a white torque, and a wandering torque.

    The last grows with the slew itself, for flexing and for what the samples miss.
    """
    noises = []
    for shape in ((6.0, -4.0, 1.0), (2.0, -1.0, 0.0), (1.0, 0.0, 0.0)):
        blocks = []
        for below in range(3):
            apart = picks[below:] - picks[: len(picks) - below]
            blocks.append(np.append(shape, 0.0)[np.minimum(apart, 3), None, None] * np.eye(3))
        noises.append(banded(*blocks))
    growing = np.zeros_like(noises[0])
    growing[0] = np.repeat(sizes**2, 3)
    return [*noises, growing]
