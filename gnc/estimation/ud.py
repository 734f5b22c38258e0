"""A Kalman filter's covariance as U D Uᵀ, which round-off cannot make indefinite."""

from typing import final

from librt.vecs import vec
from mypy_extensions import i64


@final
class UDCovariance:
    """U is unit upper triangular and D diagonal: ISAS Report 121, eq. 4.45.

    Inside, a matrix is one `vec`, row after row. Unlike a list, that holds its floats unboxed.
    """

    def __init__(self, variances: list[float]) -> None:
        self._size = size = i64(len(variances))
        self._u = vec[float]([0.0] * (size * size))
        self._d = vec[float](variances)
        self.reset_leading(variances)

    def factors(self) -> tuple[list[list[float]], list[float]]:
        """Copies of U and of D's diagonal."""
        size = self._size
        return [list(self._u[i * size : (i + 1) * size]) for i in range(size)], list(self._d)

    def reset_leading(self, variances: list[float]) -> None:
        """Gives the first states new, independent variances. The others keep their covariance."""
        for i, variance in enumerate(variances):
            for j in range(self._size):
                self._u[i * self._size + j] = 1.0 if i == j else 0.0
            self._d[i] = variance

    def variance(self, state: int) -> float:
        return _weighted_dot(self._u, state * self._size, state * self._size, self._d)

    def variance_of(self, h: list[float]) -> float:
        """h P hᵀ"""
        f = vec[float](h)
        self._multiply_by_u(f, 0)
        return _weighted_dot(f, 0, 0, self._d)

    def propagate(
        self, transition: list[list[float]], drive: list[list[float]], drive_variances: list[float]
    ) -> None:
        """P ← F P Fᵀ + G Q Gᵀ, for diagonal Q, by Thornton's weighted Gram-Schmidt.

        Eq. 4.81 is this for one axis alone, and drops the cross terms that updates create.
        """
        size, u, d = self._size, self._u, self._d
        width = size + i64(len(drive_variances))
        rows, weights = vec[float]([0.0] * (size * width)), vec[float]([0.0] * width)
        for k in range(width):
            weights[k] = d[k] if k < size else drive_variances[k - size]
        for i in range(size):
            left, right = transition[i], drive[i]
            for k in range(width):
                rows[i * width + k] = left[k] if k < size else right[k - size]
            self._multiply_by_u(rows, i * width)
        for j in range(size - 1, -1, -1):
            pivot = j * width
            d[j] = variance = _weighted_dot(rows, pivot, pivot, weights)
            for i in range(j):
                overlap = _weighted_dot(rows, i * width, pivot, weights)
                u[i * size + j] = overlap = overlap / variance if variance > 0.0 else 0.0
                for k in range(width):
                    rows[i * width + k] -= overlap * rows[pivot + k]

    def update(self, state: list[float], h: list[float], measured: float, variance: float) -> None:
        """Bierman's update of `state` and P with one measurement of h·state: eq. 4.90.

        The gain takes each column of U from before its update. The report prints the one after.
        """
        size, u, d = self._size, self._u, self._d
        f, gain = vec[float](h), vec[float]([0.0] * size)
        self._multiply_by_u(f, 0)
        alpha, innovation = variance, measured
        for j in range(size):
            innovation -= h[j] * state[j]
            g = d[j] * f[j]
            step = f[j] / alpha
            alpha_before, alpha = alpha, alpha + f[j] * g
            d[j] *= alpha_before / alpha
            for i in range(j):
                before = u[i * size + j]
                u[i * size + j] = before - step * gain[i]
                gain[i] += g * before
            gain[j] = g
        for j in range(size):
            state[j] += gain[j] / alpha * innovation

    def _multiply_by_u(self, rows: vec[float], start: i64) -> None:
        """In place, from the row's end, since each element needs only those before it."""
        size, u = self._size, self._u
        for j in range(size - 1, 0, -1):
            total = rows[start + j]
            for i in range(j):
                total += rows[start + i] * u[i * size + j]
            rows[start + j] = total


def _weighted_dot(rows: vec[float], first: i64, second: i64, weights: vec[float]) -> float:
    """Of the two rows that start at these places."""
    total = 0.0
    for k in range(len(weights)):
        total += rows[first + k] * weights[k] * rows[second + k]
    return total
