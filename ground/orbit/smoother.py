"""The best estimate from all of the data: a Rauch-Tung-Striebel smoother, iterated.

Each pass is linearised about the one before, so that a poor first guess leaves no trace.
"""

import tempfile
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ground.orbit.estimate import Estimate
from ground.orbit.filter import OrbitFilter
from ground.orbit.forces import Array
from ground.orbit.measurements import Measurement
from ground.orbit.setup import Setup, Variant

Epoch = tuple[float, list[Measurement]]
_MOST_PASSES = 8
_SETTLED_SIGMAS = 0.1
_KEPT = 9  # the states whose covariance is wanted afterwards


def smooth(setup: Setup, variant: Variant, epochs: Sequence[Epoch]) -> tuple[list[Estimate], bool]:
    """An estimate for each epoch, and whether the passes came to agree."""
    estimates = _pass(setup, variant, epochs, None)
    for _ in range(_MOST_PASSES - 1):
        before, estimates = estimates, _pass(setup, variant, epochs, [e.x for e in estimates])
        if all(
            (
                np.abs(new.x - old.x)[:6] < _SETTLED_SIGMAS * np.sqrt(new.covariance.diagonal()[:6])
            ).all()
            for old, new in zip(before, estimates, strict=True)
        ):
            return estimates, True
    return estimates, False


def _pass(
    setup: Setup, variant: Variant, epochs: Sequence[Epoch], about: list[Array] | None
) -> list[Estimate]:
    kalman = OrbitFilter(setup, variant)
    size, last, filtered = len(kalman.x), None, []
    # The matrices of a long pass would not fit in memory.
    with tempfile.TemporaryFile() as file:
        spool = np.memmap(file, np.float64, "w+", shape=(len(epochs), 2 * size + 1, size))
        for k, (time_s, measurements) in enumerate(epochs):
            kalman.predict(time_s, about[k - 1] if about and k else None)
            estimate = kalman.update(measurements, about[k] if about else None)
            if last is not None:
                spool[k] = _link(last, kalman)
            filtered.append(replace(estimate, covariance=np.empty(0)))
            last = estimate
        assert last is not None
        x, covariance, smoothed = last.x, last.covariance, []
        for k in reversed(range(len(epochs))):
            (time_s, measurements), forward = epochs[k], filtered.pop()
            compared = zip(forward.residuals, kalman.compare(measurements, x, time_s), strict=True)
            smoothed.append(
                replace(
                    forward,
                    x=x,
                    covariance=covariance[:_KEPT, :_KEPT].copy(),
                    thrust_m_s2=kalman.thrust_m_s2(x, time_s),
                    residuals=[each._replace(value=value) for each, (value, *_) in compared],
                )
            )
            link = np.array(spool[k])
            gain = link[:size]
            x, covariance = link[-1] + gain @ x, link[size:-1] + gain @ covariance @ gain.T
    return smoothed[::-1]


def _link(before: Estimate, kalman: OrbitFilter) -> Array:
    """C, A and b, such that the smoothed x is b + C x′ and its covariance A + C P′ Cᵀ."""
    x, rows, d = kalman.prior
    u = np.array(rows)
    whitened = np.linalg.solve(u, kalman.transition @ before.covariance)
    scaled = whitened / np.array(d)[:, None]
    gain = np.linalg.solve(u.T, scaled).T
    return np.vstack([gain, before.covariance - whitened.T @ scaled, before.x - gain @ x])
