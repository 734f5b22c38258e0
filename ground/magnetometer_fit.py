"""A magnetometer's bias, scale and skew, from the field's size alone, so with no attitude."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import least_squares

Array = NDArray[np.float64]
FEWEST_SAMPLES = 30
_MOST_MISS = 0.1  # of the field's size
_MOST_LOG_GAIN = 1.5  # a gain beyond 4.5 is a wrong unit, or a fit that has shrunk to a point


@dataclass(frozen=True)
class MagnetometerFit:
    """field = matrix × (reading − bias). The matrix is symmetric: a size cannot show a rotation."""

    bias_nt: Array
    matrix: Array
    bias_sigma_nt: Array
    matrix_sigma: float  # of its worst element
    rms_before_nt: float
    rms_nt: float
    is_lost: bool


def _matrix(parameters: Array) -> Array:
    xx, yy, zz, xy, xz, yz = parameters[3:]
    return np.array([[xx, xy, xz], [xy, yy, yz], [xz, yz, zz]])


def fit_magnetometer(readings_nt: Array, sizes_nt: Array) -> MagnetometerFit:
    unit_nt = float(sizes_nt.mean())
    readings, sizes = readings_nt / unit_nt, sizes_nt / unit_nt

    def misses(parameters: Array) -> Array:
        fields = (readings - parameters[:3]) @ _matrix(parameters)
        gaps: Array = np.linalg.norm(fields, axis=1) - sizes
        return gaps

    # |m|² − |B|² = 2 m·b − |b|² is linear in b, and good for a start however large b is.
    design = np.column_stack([2.0 * readings, np.ones(len(sizes))])
    bias = np.linalg.lstsq(design, (readings**2).sum(axis=1) - sizes**2)[0][:3]
    fit = least_squares(misses, [*bias, 1.0, 1.0, 1.0, 0.0, 0.0, 0.0])
    rms = float(np.sqrt(np.mean(fit.fun**2)))
    _, strengths, directions = np.linalg.svd(np.asarray(fit.jac), full_matrices=False)
    sigmas = rms * np.linalg.norm(directions.T / np.maximum(strengths, 1e-12), axis=1)
    gains = np.maximum(abs(np.linalg.eigvalsh(_matrix(fit.x))), 1e-30)
    before = float(np.sqrt(np.mean((np.linalg.norm(readings, axis=1) - sizes) ** 2)))
    return MagnetometerFit(
        bias_nt=unit_nt * fit.x[:3],
        matrix=_matrix(fit.x),
        bias_sigma_nt=unit_nt * sigmas[:3],
        matrix_sigma=float(sigmas[3:].max()),
        rms_before_nt=unit_nt * before,
        rms_nt=unit_nt * rms,
        is_lost=rms > _MOST_MISS
        or not fit.success
        or bool(abs(np.log(gains)).max() > _MOST_LOG_GAIN),
    )
