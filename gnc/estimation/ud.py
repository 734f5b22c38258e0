"""A Kalman filter's covariance as U D Uᵀ, which round-off cannot make indefinite."""

from typing import final


@final
class UDCovariance:
    """U is unit upper triangular and D diagonal: ISAS Report 121, eq. 4.45."""

    def __init__(self, variances: list[float]) -> None:
        size = len(variances)
        self.u = [[1.0 if i == j else 0.0 for j in range(size)] for i in range(size)]
        self.d = list(variances)

    def reset_leading(self, variances: list[float]) -> None:
        """Gives the first states new, independent variances. The others keep their covariance."""
        for i, variance in enumerate(variances):
            self.u[i] = [1.0 if i == j else 0.0 for j in range(len(self.d))]
            self.d[i] = variance

    def variance(self, state: int) -> float:
        return _weighted_dot(self.u[state], self.d, self.u[state])

    def variance_of(self, h: list[float]) -> float:
        """h P hᵀ"""
        f = self._times_u(h)
        return _weighted_dot(f, self.d, f)

    def propagate(
        self, transition: list[list[float]], drive: list[list[float]], drive_variances: list[float]
    ) -> None:
        """P ← F P Fᵀ + G Q Gᵀ, for diagonal Q, by Thornton's weighted Gram-Schmidt.

        Eq. 4.81 is this for one axis alone, and drops the cross terms that updates create.
        """
        size = len(self.d)
        rows = [self._times_u(transition[i]) + drive[i] for i in range(size)]
        weights = self.d + drive_variances
        for j in range(size - 1, -1, -1):
            pivot = rows[j]
            variance = _weighted_dot(pivot, weights, pivot)
            self.d[j] = variance
            used = [k for k in range(len(pivot)) if pivot[k] != 0.0]  # about half are zero
            for i in range(j):
                row, overlap = rows[i], 0.0
                for k in used:
                    overlap += row[k] * weights[k] * pivot[k]
                overlap = overlap / variance if variance > 0.0 else 0.0
                self.u[i][j] = overlap
                for k in used:
                    row[k] -= overlap * pivot[k]

    def update(self, state: list[float], h: list[float], measured: float, variance: float) -> None:
        """Bierman's update of `state` and P with one measurement of h·state: eq. 4.90.

        The gain takes each column of U from before its update. The report prints the one after.
        """
        size = len(self.d)
        f = self._times_u(h)
        gain = [0.0] * size
        alpha, innovation = variance, measured
        for j in range(size):
            innovation -= h[j] * state[j]
            g = self.d[j] * f[j]
            step = f[j] / alpha
            alpha_before, alpha = alpha, alpha + f[j] * g
            self.d[j] *= alpha_before / alpha
            for i in range(j):
                row = self.u[i]
                before = row[j]
                row[j] = before - step * gain[i]
                gain[i] += g * before
            gain[j] = g
        for j in range(size):
            state[j] += gain[j] / alpha * innovation

    def _times_u(self, row: list[float]) -> list[float]:
        result: list[float] = []
        for j in range(len(row)):
            total = row[j]
            for i in range(j):
                total += row[i] * self.u[i][j]
            result.append(total)
        return result


def _weighted_dot(a: list[float], weights: list[float], b: list[float]) -> float:
    total = 0.0
    for k in range(len(a)):
        total += a[k] * weights[k] * b[k]
    return total
