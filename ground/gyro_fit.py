"""Gyro bias, scale and alignment, from how the gyros' turns miss a star tracker's.

Alignment is against the tracker, whose own mounting error cannot be told from it.
"""

from dataclasses import dataclass

import numpy as np
from scipy.spatial.transform import Rotation

from astro.constants import DEG, DEG_H
from ground.least_squares import Array, Problem, Solution, banded, solve
from ground.turns import gyro_frames, rates_at

FEWEST_INTERVALS = 20
_MOST_INTERVALS = 600
_SHORTEST_S = 10.0
_DRIFT_STEPS = 8
_OUTLIER_MEDIANS = 3.5  # over five sigma
_MOST_NOISE = 0.01  # of the turns' variance, beyond which a scale cannot be fitted
_LOST_RAD = 1.0 * DEG
# The matrix, the bias, and the tracker's delay.
_PRIOR_SIGMAS = np.array([*[1.0] * 9, *[10.0 * DEG] * 3, 1.0])


@dataclass(frozen=True)
class GyroFit:
    """rate = matrix × (reading − bias). The bias is its mean over the data."""

    bias_rad_s: Array
    bias_sigma_rad_s: Array
    matrix: Array
    response: Array  # its inverse: row i is gyro i's axis times its scale factor
    response_sigma: Array
    delay_s: float  # by which the tracker's stamps are late, against the gyros'
    delay_sigma_s: float
    intervals: int
    outliers: int
    rms_rad: float
    has_matrix: bool  # whether the turns were varied enough for one
    is_lost: bool


@dataclass(frozen=True)
class _Data:
    times_s: Array
    readings_rad_s: Array
    ends: list[int]  # the indices of the times that have an attitude
    turns: Rotation  # of the body over each interval, by the tracker
    is_whole: Array  # 0 for an interval with a gap in the gyros
    boresight_body: Array


def fit_gyros(
    gyro: tuple[Array, Array], tracker: tuple[Array, Array], boresight_body: Array, max_gap_s: float
) -> GyroFit | None:
    """Each has times, and rates (rad/s) or quaternions. None if they overlap too little."""
    if (data := _paired(gyro, tracker, boresight_body, max_gap_s)) is None:
        return None
    fit = _fitted(data, has_matrix=True)
    return fit if fit.has_matrix else _fitted(data, has_matrix=False)


def _paired(
    gyro: tuple[Array, Array], tracker: tuple[Array, Array], boresight_body: Array, max_gap_s: float
) -> _Data | None:
    (gyro_s, rates), (tracker_s, attitudes) = gyro, tracker
    inside = np.flatnonzero((tracker_s >= gyro_s[0]) & (tracker_s <= gyro_s[-1]))
    if len(inside) <= FEWEST_INTERVALS:
        return None
    # Long enough to outweigh the tracker's noise, and short enough to turn less than 180°.
    span_s, fastest = np.ptp(tracker_s[inside]), np.quantile(np.linalg.norm(rates, axis=1), 0.99)
    step_s = min(max(_SHORTEST_S, span_s / _MOST_INTERVALS), 1.0 / max(fastest, 1e-9), span_s / 40)
    picks = inside[np.unique(tracker_s[inside] // step_s, return_index=True)[1]]
    times_s = np.union1d(gyro_s, tracker_s[picks])
    times_s = times_s[(times_s >= tracker_s[picks[0]]) & (times_s <= tracker_s[picks[-1]])]
    gaps = np.append(0, np.cumsum(np.diff(gyro_s) > max_gap_s))
    is_whole = np.diff(np.interp(tracker_s[picks], gyro_s, gaps)) == 0.0
    if is_whole.sum() < FEWEST_INTERVALS:
        return None
    seen = Rotation.from_quat(attitudes[picks])
    ends = np.searchsorted(times_s, tracker_s[picks]).tolist()
    readings = rates_at(times_s, gyro_s, rates)
    return _Data(
        times_s, readings, ends, seen[:-1].inv() * seen[1:], 1.0 * is_whole, boresight_body
    )


def _fitted(data: _Data, has_matrix: bool) -> GyroFit:
    """Gauss-Newton, leaving out the intervals that miss by far more than most."""
    matrix, bias, is_used = np.eye(3), np.zeros(3), data.is_whole.copy()
    priors = _PRIOR_SIGMAS.copy()
    if not has_matrix:
        priors[:9] = 1e-9
    solution: Solution | None = None
    for round_ in range(10):
        problem, misses, design = _linearised(data, matrix, bias, is_used, priors)
        # The noise is found roughly while the misses are large, and again once they are small.
        known = None if solution is None or round_ in (3, 6) else solution.log_sizes
        solution = solve(problem, known)
        matrix = matrix + solution.values[:9].reshape(3, 3)
        bias = bias + solution.values[9:12]
        misses = misses - design @ solution.values
        if round_ in (2, 5):
            sizes = np.linalg.norm(misses, axis=1) / np.sqrt(np.diff(data.times_s[data.ends]))
            typical = np.median(sizes[data.is_whole > 0.0])
            is_outlier = data.is_whole * (sizes > _OUTLIER_MEDIANS * typical + 1e-9)
            # One wrong attitude spoils the intervals on both sides, and a long one can hide it.
            is_used = data.is_whole * (np.convolve(is_outlier, [1, 1, 1], "same") == 0.0)
            if is_used.sum() < FEWEST_INTERVALS / 2:
                is_used = data.is_whole - is_outlier
    assert solution is not None
    misses, turns = misses[is_used > 0.0], data.turns.as_rotvec()[is_used > 0.0]
    spans_s = np.diff(data.times_s[data.ends])[is_used > 0.0, None]
    # Noise in a small turn looks like a scale of zero, and pulls the fit that way.
    varied = turns - spans_s * (turns * spans_s).sum(axis=0) / (spans_s**2).sum()
    least = np.linalg.eigvalsh(varied.T @ varied / len(varied))[0]
    pull = float(np.mean(misses**2) / max(least, 1e-30))
    response = np.linalg.pinv(matrix).astype(np.float64)
    to_response = np.kron(response, response.T)
    variances = (to_response @ solution.covariance[:9, :9] @ to_response.T).diagonal().reshape(3, 3)
    sigmas, rms_rad = np.sqrt(solution.covariance.diagonal()), float(np.sqrt(np.mean(misses**2)))
    outliers = int((data.is_whole - is_used).sum())
    return GyroFit(
        bias_rad_s=bias,
        bias_sigma_rad_s=sigmas[9:12],
        matrix=matrix if has_matrix else np.eye(3),
        response=response,
        response_sigma=np.sqrt(variances + np.eye(3) * pull**2),
        delay_s=float(solution.values[12]),
        delay_sigma_s=float(sigmas[12]),
        intervals=len(misses),
        outliers=outliers,
        rms_rad=rms_rad,
        has_matrix=has_matrix and pull < _MOST_NOISE,
        is_lost=rms_rad > _LOST_RAD or is_outlier.sum() > 0.25 * data.is_whole.sum(),
    )


def _linearised(
    data: _Data, matrix: Array, bias: Array, is_used: Array, priors: Array
) -> tuple[Problem, Array, Array]:
    """Each interval's miss is taken in the axes that the gyros carry along from the start.

    Beside the problem come the misses and the design of all intervals, used or not.
    """
    times_s, ends, readings = data.times_s, data.ends, data.readings_rad_s - bias
    rates = readings @ matrix.T
    frames, spans_s = gyro_frames(times_s, rates), np.diff(times_s)
    at_ends = frames[ends]
    by_gyros = Rotation.from_matrix(at_ends[:-1].transpose(0, 2, 1) @ at_ends[1:])
    misses = np.einsum("kij,kj->ki", at_ends[1:], (by_gyros.inv() * data.turns).as_rotvec())

    def integral(values: Array) -> Array:
        steps = 0.5 * (values[:-1] + values[1:]) * spans_s.reshape(-1, *[1] * (values.ndim - 1))
        return np.add.reduceat(steps, ends[:-1])

    by_matrix = [
        integral(frames[:, :, i] * readings[:, j, None]) for i in range(3) for j in range(3)
    ]
    by_bias = -integral(frames) @ matrix
    by_delay = -np.diff(np.einsum("kij,kj->ki", at_ends, rates[ends]), axis=0)
    lengths_s = np.diff(times_s[ends])
    middles = (times_s[ends][:-1] + 0.5 * lengths_s - times_s[0]) / np.ptp(times_s)
    # A wandering bias: ramps one after another, each with a mean of zero.
    ramps = np.clip(_DRIFT_STEPS * middles[:, None] - np.arange(_DRIFT_STEPS), 0.0, 1.0)
    ramps -= np.average(ramps, axis=0, weights=lengths_s)
    by_drift = [by_bias * ramp[:, None, None] for ramp in ramps.T]
    design = np.dstack([*by_matrix, by_bias, by_delay, *by_drift])
    # A rate that changes between samples is not known well.
    roughness = np.add.reduceat((np.diff(rates, axis=0) ** 2).sum(axis=1) * spans_s**2, ends[:-1])
    boresights = at_ends @ data.boresight_body
    roll = boresights[:, :, None] * boresights[:, None, :]
    nothing = np.zeros((len(misses) - 1, 3, 3))
    links = (is_used[:-1] * is_used[1:])[:, None, None]
    noises = [banded(each[:, None, None] * np.eye(3), nothing) for each in (lengths_s, roughness)]
    noises += [
        banded(each[:-1] + each[1:], -links * each[1:-1]) for each in (np.eye(3) - roll, roll)
    ]
    kept = np.repeat(is_used > 0.0, 3)
    return (
        Problem(
            design.reshape(3 * len(misses), -1)[kept],
            misses.ravel()[kept],
            [noise[:, kept] for noise in noises],
            np.append(priors, [DEG_H] * 3 * _DRIFT_STEPS),
            3 * _DRIFT_STEPS,
        ),
        misses,
        design,
    )
