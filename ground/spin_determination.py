"""A spin axis from telemetry: each sight of the Sun or the field puts it on a cone."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from astro.constants import DEG
from astro.ephemeris import as_vector
from astro.vector import Vec3

_SIGHT_SIGMA_RAD = 0.5 * DEG
_FEWEST_SIGHTS = 12
_WORST_SIGMA_RAD = 2.0 * DEG
# Two cones cross twice. The other crossing must be the same place, or fit this much worse, in χ².
_CLEARLY_WORSE = 25.0


@dataclass(frozen=True)
class Cone:
    """The axis was at the angle with this cosine from a J2000 direction, `age_s` ago."""

    about_inertial: Vec3
    cosine: float
    age_s: float


def fit_spin_axis(cones: list[Cone], drift_rad_s: float) -> Vec3 | None:
    """In J2000; None unless the cones fix one axis.

    Outside torques move the axis at up to `drift_rad_s`, so an old sight counts for less.
    """
    from scipy.optimize import least_squares

    if len(cones) < _FEWEST_SIGHTS:
        return None
    about = np.array([cone.about_inertial for cone in cones])
    cosines = np.array([cone.cosine for cone in cones])
    weights = 1.0 / np.hypot(_SIGHT_SIGMA_RAD, [drift_rad_s * cone.age_s for cone in cones])

    def residuals(axis: NDArray[np.float64]) -> NDArray[np.float64]:
        size = np.linalg.norm(axis)
        return np.append(weights * (about @ axis / size - cosines), (size - 1.0) / _SIGHT_SIGMA_RAD)

    # The directions lie near one plane, so the search starts from both sides of it.
    left, sizes, axes = np.linalg.svd(weights[:, None] * about, full_matrices=False)
    if sizes[1] * _WORST_SIGMA_RAD < 1.0:
        return None
    in_plane = (left.T @ (weights * cosines))[:2] / sizes[:2] @ axes[:2]
    height = math.sqrt(max(1.0 - in_plane @ in_plane, 0.01))
    best, other = sorted(
        (least_squares(residuals, in_plane + side * height * axes[2]) for side in (1.0, -1.0)),
        key=lambda fit: fit.cost,
    )
    is_elsewhere = np.linalg.norm(best.x - other.x) > _WORST_SIGMA_RAD
    if is_elsewhere and 2.0 * (other.cost - best.cost) < _CLEARLY_WORSE:
        return None
    if np.linalg.svd(np.asarray(best.jac), compute_uv=False)[-1] * _WORST_SIGMA_RAD < 1.0:
        return None
    return as_vector((best.x / np.linalg.norm(best.x)).tolist())
