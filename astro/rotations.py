"""Scalar-last quaternions, a row each. Unlike SciPy's rotations, a row may be NaN."""

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]


def normalised(rows: Array) -> Array:
    """A row of zeros becomes NaN."""
    lengths = np.linalg.norm(rows, axis=1, keepdims=True)
    return np.asarray(rows / np.where(lengths > 0.0, lengths, np.nan))


def inverse(quaternions: Array) -> Array:
    return np.asarray(quaternions * [-1.0, -1.0, -1.0, 1.0])


def product(a: Array, b: Array) -> Array:
    vectors = a[:, 3:] * b[:, :3] + b[:, 3:] * a[:, :3] + np.cross(a[:, :3], b[:, :3])
    return np.column_stack([vectors, a[:, 3] * b[:, 3] - (a[:, :3] * b[:, :3]).sum(axis=1)])


def rotated(quaternions: Array, vectors: Array) -> Array:
    pure = np.column_stack([vectors, np.zeros(len(vectors))])
    return product(product(quaternions, pure), inverse(quaternions))[:, :3]


def turned_axis(quaternions: Array, axis: int) -> Array:
    return rotated(quaternions, np.eye(3)[axis : axis + 1])


def from_rotation_vectors(vectors_rad: Array) -> Array:
    angles_rad = np.linalg.norm(vectors_rad, axis=1, keepdims=True)
    return np.hstack([vectors_rad * np.sinc(angles_rad / (2 * np.pi)) / 2, np.cos(angles_rad / 2)])


def from_euler(axes: str, angles_rad: Array) -> Array:
    """Each turn is about an axis as the turns before it have left it."""
    from scipy.spatial.transform import Rotation

    return np.asarray(Rotation.from_euler(axes.upper(), angles_rad).as_quat())


def from_matrices(matrices: Array) -> Array:
    from scipy.spatial.transform import Rotation

    quaternions, is_known = np.full((len(matrices), 4), np.nan), np.isfinite(matrices).all((1, 2))
    if is_known.any():
        quaternions[is_known] = Rotation.from_matrix(matrices[is_known]).as_quat()
    return quaternions
