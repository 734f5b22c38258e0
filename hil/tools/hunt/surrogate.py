"""Predicts a margin from the runs so far: a Gaussian process on the few features that move it.

Rasmussen and Williams, Gaussian Processes for Machine Learning, algorithm 2.1 and eq. 5.9. A run
has a hundred features and a hunt some dozens of runs, so a feature joins the model only if it
raises the marginal likelihood by more than its price.
"""

import numpy as np
from scipy.linalg import cho_factor, cho_solve, solve_triangular
from scipy.optimize import minimize

from hil.results.recording.reader import Array

_MOST_FEATURES = 12
_FINALISTS = 3
# Weights are inverse squared lengths, on features that span 1. Margins have a variance of 1.
_TRIAL_WEIGHTS = (0.3, 5.0)
_WEIGHTS, _VARIANCES, _NOISES = (1e-3, 100.0), (0.5, 10.0), (1e-4, 1.0)


class Surrogate:
    def __init__(self, features: Array, margins: Array, prices: Array) -> None:
        self._centre, self._scale = float(margins.mean()), float(margins.std())
        self._y = (margins - self._centre) / self._scale
        self._squares = (features.T[:, :, None] - features.T[:, None, :]) ** 2
        self.used: list[int] = []
        # The logarithms of the variance, the noise and each used feature's weight.
        self._logs = np.zeros(2)
        self._select(prices)
        self._x = features[:, self.used]
        self._lower = np.linalg.cholesky(self._covariance(self._logs, self.used)[1])
        self._alpha = cho_solve((self._lower, True), self._y)

    @property
    def weights(self) -> Array:
        return np.exp(self._logs[2:])

    def predict(self, features: Array) -> tuple[Array, Array]:
        """The mean and the deviation of each row's margin."""
        squares = (features[:, None, self.used] - self._x) ** 2
        variance = np.exp(self._logs[0])
        across = variance * np.exp(-0.5 * squares @ self.weights)
        known = solve_triangular(self._lower, across.T, lower=True, check_finite=False)
        deviation = np.sqrt(np.maximum(variance - (known**2).sum(axis=0), 0.0))
        return self._centre + self._scale * (across @ self._alpha), self._scale * deviation

    def _select(self, prices: Array) -> None:
        cost = 0.5 * len(self._y)  # of calling it all noise
        free = [int(each) for each in np.flatnonzero(self._squares.any(axis=(1, 2)))]
        while free and len(self.used) < min(_MOST_FEATURES, len(self._y) // 3):
            fits = [(*self._fit(new, start), new) for new, start in self._finalists(free, prices)]
            fitted, logs, new = min(fits, key=lambda fit: fit[0] + prices[fit[2]])
            if fitted + prices[new] > cost:
                return
            cost, self._logs = fitted, logs
            self.used.append(new)
            free.remove(new)

    def _finalists(self, free: list[int], prices: Array) -> list[tuple[int, Array]]:
        """Those that do best if they explain half of what is now noise."""
        logs = self._logs - np.log([1.0, 2.0, *[1.0] * len(self.used)])
        signal, whole = self._covariance(logs, self.used)
        trials = []
        for new in free:
            noise = np.exp(logs[1])
            # One weight to suit a slope as large as the noise, and one to suit a bump.
            for weight in (
                min(3.0 * noise / np.exp(logs[0]), _TRIAL_WEIGHTS[0]),
                _TRIAL_WEIGHTS[1],
            ):
                covariance = whole + signal * np.expm1(-0.5 * weight * self._squares[new])
                trials.append((self._cost(covariance)[0] + prices[new], new, weight))
        best = {new: weight for _, new, weight in sorted(trials, reverse=True)}
        order = list(dict.fromkeys(new for _, new, _ in sorted(trials)))
        return [(new, np.append(logs, np.log(best[new]))) for new in order[:_FINALISTS]]

    def _fit(self, new: int, start: Array) -> tuple[float, Array]:
        used = [*self.used, new]
        squares = self._squares[used]

        def cost_and_slope(logs: Array) -> tuple[float, Array]:
            signal, covariance = self._covariance(logs, used)
            cost, factor, alpha = self._cost(covariance)
            inner = 0.5 * (cho_solve((factor, True), np.eye(len(alpha))) - np.outer(alpha, alpha))
            by_weight = -0.5 * np.exp(logs[2:]) * np.tensordot(squares, inner * signal)
            by_noise = np.exp(logs[1]) * np.trace(inner)
            return cost, np.array([(inner * signal).sum(), by_noise, *by_weight])

        bounds = np.log([_VARIANCES, _NOISES, *[_WEIGHTS] * len(used)])
        found = minimize(
            cost_and_slope,
            np.clip(start, *bounds.T),
            jac=True,
            method="L-BFGS-B",
            bounds=bounds.tolist(),
            options={"ftol": 1e-3},
        )
        return float(found.fun), found.x

    def _covariance(self, logs: Array, used: list[int]) -> tuple[Array, Array]:
        """Without the noise, and with it."""
        distances = np.tensordot(np.exp(logs[2:]), self._squares[used], 1)
        signal = np.exp(logs[0] - 0.5 * distances)
        return signal, signal + np.exp(logs[1]) * np.eye(len(signal))

    def _cost(self, covariance: Array) -> tuple[float, Array, Array]:
        """The negative logarithm of the marginal likelihood, and the terms that it is made of."""
        factor = cho_factor(covariance, lower=True, check_finite=False)[0]
        alpha = cho_solve((factor, True), self._y, check_finite=False)
        return float(0.5 * self._y @ alpha + np.log(np.diag(factor)).sum()), factor, alpha
