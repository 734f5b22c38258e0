"""Linear least squares whose errors are correlated in time, and of sizes that are not known.

The sizes are found with the unknowns, by restricted maximum likelihood, so that the stated
uncertainty follows from the data and not from a data sheet.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy.linalg import cho_factor, cho_solve, cholesky_banded, lapack
from scipy.optimize import minimize

Array = NDArray[np.float64]
_LOG_SPAN = (-14.0, 8.0)  # of each variance, about its first guess


@dataclass(frozen=True)
class Problem:
    """observed = design × unknowns + errors.

    The errors' covariance is a sum of `noises`, each times a variance that is to be found. Each is
    in LAPACK's lower banded form: row d holds the entries that are d below the diagonal.
    """

    design: Array
    observed: Array
    noises: Sequence[Array]
    prior_sigmas: Array  # about zero
    drifting: int = 0  # so many last unknowns have priors whose common size is to be found too


@dataclass(frozen=True)
class Solution:
    values: Array
    covariance: Array
    factor: Array  # Cholesky's, of the errors' covariance
    log_sizes: Array
    cost: float

    def whitened(self, rows: Array) -> Array:
        return _whitened(self.factor, rows)


def solve(problem: Problem, log_sizes: Array | None = None) -> Solution:
    """With `log_sizes` from an earlier solution, the noise is taken as known."""
    if log_sizes is None:
        scaled = problem.design * problem.prior_sigmas
        plain = np.linalg.lstsq(scaled, problem.observed)[0]
        # The floor keeps data without any noise from giving a singular covariance.
        variance = max(float(np.mean((problem.observed - scaled @ plain) ** 2)), 1e-22)
        guesses = [
            math.log(variance / max(noise[0].mean(), 1e-30)) - 1.0 for noise in problem.noises
        ]
        guesses += [0.0] * bool(problem.drifting)

        def cost(sizes: Array) -> float:
            return _solved(problem, sizes).cost

        found = minimize(
            cost,
            np.array(guesses, np.float64),
            method="L-BFGS-B",
            bounds=[(guess + _LOG_SPAN[0], guess + _LOG_SPAN[1]) for guess in guesses],
            options={"eps": 1e-4, "ftol": 1e-7, "maxiter": 50},
        )
        log_sizes = found.x
    return _solved(problem, log_sizes)


def _whitened(factor: Array, rows: Array) -> Array:
    return np.asarray(lapack.dtbtrs(factor, rows, uplo="L")[0])


def _solved(problem: Problem, log_sizes: Array) -> Solution:
    sizes, sigmas = np.exp(log_sizes), problem.prior_sigmas.copy()
    if problem.drifting:
        sigmas[-problem.drifting :] *= np.sqrt(sizes[-1])
    bands = np.tensordot(sizes[: len(problem.noises)], np.array(problem.noises), axes=1)
    bands[0] *= 1.0 + 1e-10
    factor = np.asarray(cholesky_banded(bands, lower=True, check_finite=False), np.float64)
    white = _whitened(factor, np.column_stack([problem.design * sigmas, problem.observed]))
    design, observed = white[:, :-1], white[:, -1]
    information = design.T @ design
    information += np.diag(1.0 + 1e-12 * information.diagonal())
    root = cho_factor(information)
    values = cho_solve(root, design.T @ observed)
    misfit = np.sum((observed - design @ values) ** 2) + values @ values
    cost = 0.5 * misfit + np.log(factor[0]).sum() + np.log(root[0].diagonal()).sum()
    covariance = cho_solve(root, np.eye(len(sigmas))) * np.outer(sigmas, sigmas)
    return Solution(values * sigmas, covariance, factor, log_sizes, float(cost))


def banded(*blocks: Array) -> Array:
    """From 3 × 3 blocks: those on the diagonal, then those one below it, and so on."""
    bands = np.zeros((3 * len(blocks), 3 * len(blocks[0])))
    for below, block in enumerate(blocks):
        for row in range(3):
            for column in range(3 if below else row + 1):
                bands[3 * below + row - column, column::3][: len(block)] = block[:, row, column]
    return bands
