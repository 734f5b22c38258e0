"""Attitude after the fact: the flight filter forward, then Rauch, Tung and Striebel's pass back.

ISAS Report 121, 3.2. What the backward pass needs waits on disk, so length costs no memory.
"""

import tempfile
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import IO

import numpy as np
from numpy.typing import NDArray

from astro.ephemeris import as_vector
from astro.matrix import Mat3, frame_from
from astro.quaternion import Quat, rotation_between, triad, turned, unrotate
from astro.vector import ZERO, Vec3, angle_between, cross, dot, norm, perpendicular
from gnc.estimation.attitude_filter import AttitudeFilter

Array = NDArray[np.float64]
_GATE_SIGMAS = 5.0
_LOST_AFTER_STEPS = 10
_MOST_REJECTED = 0.25
_MOST_RESTARTS, _FEW_REJECTED = 3, 0.02
_LINEAR_LIMIT_RAD = 1e-3
_PATTERN_SIGHTS = 3  # so many identified stars cannot all be outliers
_RECORD = np.dtype(
    [
        ("predicted", "f8", 7),
        ("state", "f8", 7),
        ("transition", "f8", (6, 6)),
        ("predicted_covariance", "f8", (6, 6)),
        ("covariance", "f8", (6, 6)),
    ]
)


@dataclass(frozen=True)
class Sight:
    """A direction, as measured in body axes and as known in J2000."""

    body: Vec3
    inertial: Vec3
    sigma_rad: float


@dataclass(frozen=True)
class Solution:
    """A tracker's whole attitude, with its 1σ about each of the tracker's axes."""

    attitude: Quat
    axes_body: Mat3
    sigmas_rad: Vec3


@dataclass
class Step:
    """From one row's time to the next. `extra_variance` is what the gyros may have missed."""

    turn_rad: Vec3
    dt_s: float
    extra_variance: float = 0.0
    sights: list[Sight] = field(default_factory=list)
    solution: Solution | None = None


@dataclass(frozen=True)
class Estimate:
    attitude: Quat
    bias_rad_s: Vec3
    sigma_rad: Vec3


class ForwardPass:
    def __init__(self, attitude_filter: AttitudeFilter) -> None:
        self.filter = attitude_filter
        self.used = self.rejected = self.restarts = 0
        self.predicted_attitude = attitude_filter.attitude
        self._lost_steps = self._lost_solutions = 0

    def step(self, step: Step, record: NDArray[np.void] | None = None) -> Estimate:
        estimate = self.filter
        estimate.propagate(step.turn_rad, step.dt_s)
        transition = estimate.propagate_covariance(step.extra_variance)
        self.predicted_attitude = estimate.attitude
        good = [sight for sight in step.sights if self._is_likely(sight)]
        if step.sights:
            self._lost_steps = 0 if good else self._lost_steps + 1
        if not good and (
            len(step.sights) >= _PATTERN_SIGHTS or self._lost_steps >= _LOST_AFTER_STEPS
        ):
            # As if the gyros had missed that much, which the backward pass then understands.
            estimate.propagate_covariance(max(map(self._miss_rad, step.sights), default=0.0) ** 2)
            self.restarts += self._lost_steps >= _LOST_AFTER_STEPS
            good, self._lost_steps = step.sights, 0
        solution = step.solution if step.solution and self._accepts(step.solution) else None
        self.used += len(good)
        self.rejected += len(step.sights) - len(good)
        if record is not None:
            record["transition"] = transition
            record["predicted"], record["predicted_covariance"] = self._snapshot()
        self._update(good)
        if solution:
            estimate.linearise_at(solution.attitude)
            for axis, sigma_rad in zip(solution.axes_body, solution.sigmas_rad, strict=True):
                estimate.observe_turn(axis, ZERO, sigma_rad)
            estimate.correct()
        if record is not None:
            record["state"], record["covariance"] = self._snapshot()
        return Estimate(estimate.attitude, estimate.bias_rad_s, estimate.attitude_sigma_rad())

    @property
    def is_lost(self) -> bool:
        """Whether it disagreed with its sensors too often for its own 1σ to mean anything."""
        part = self.rejected / max(self.used + self.rejected, 1)
        return part > _MOST_REJECTED or (self.restarts >= _MOST_RESTARTS and part > _FEW_REJECTED)

    def _accepts(self, solution: Solution) -> bool:
        estimate = self.filter
        miss = rotation_between(estimate.attitude, solution.attitude)
        is_likely = all(
            dot(axis, miss) ** 2
            <= _GATE_SIGMAS**2 * (estimate.covariance.variance_of([*axis, *ZERO]) + sigma_rad**2)
            for axis, sigma_rad in zip(solution.axes_body, solution.sigmas_rad, strict=True)
        )
        self._lost_solutions = 0 if is_likely else self._lost_solutions + 1
        if self._lost_solutions >= _LOST_AFTER_STEPS:
            estimate.propagate_covariance(dot(miss, miss))
            is_likely, self._lost_solutions, self.restarts = True, 0, self.restarts + 1
        self.used += is_likely
        self.rejected += not is_likely
        return is_likely

    def _miss_rad(self, sight: Sight) -> float:
        return angle_between(sight.body, unrotate(self.filter.attitude, sight.inertial))

    def _is_likely(self, sight: Sight) -> bool:
        miss_rad = self._miss_rad(sight)
        if miss_rad <= _GATE_SIGMAS * sight.sigma_rad:
            return True
        across = frame_from(sight.body, perpendicular(sight.body))[:2]
        variance = sum(self.filter.predicted_variance(axis, sight.body) for axis in across)
        return miss_rad**2 <= _GATE_SIGMAS**2 * (variance + sight.sigma_rad**2)

    def _update(self, sights: list[Sight]) -> None:
        estimate = self.filter
        if (
            len(sights) >= _PATTERN_SIGHTS
            and self._miss_rad(sights[0]) + self._miss_rad(sights[1]) > _LINEAR_LIMIT_RAD
        ):
            a = sights[0]
            b = max(sights, key=lambda sight: norm(cross(a.body, sight.body)))
            estimate.linearise_at(triad(a.body, b.body, a.inertial, b.inertial))
        for sight in sights:
            predicted = unrotate(estimate.attitude, sight.inertial)
            axes = frame_from(predicted, perpendicular(predicted))
            estimate.observe(axes, sight.body, predicted, sight.sigma_rad)
        estimate.correct()

    def _snapshot(self) -> tuple[list[float], Array]:
        u, d = map(np.array, self.filter.covariance.factors())
        return [*self.filter.attitude, *self.filter.bias_rad_s], (u * d) @ u.T


def smoothed(forward: ForwardPass, steps: Iterable[Step]) -> Iterator[Estimate]:
    """One for each step, in order, each from all the data before and after it."""
    record, count = np.zeros((), _RECORD), 0
    with tempfile.TemporaryFile() as spool:
        for step in steps:
            forward.step(step, record)
            spool.write(record.tobytes())
            count += 1
        later = None
        for index in reversed(range(count)):
            now = _read(spool, index)
            if later is not None:
                _carry_back(now, later)
                spool.seek(index * _RECORD.itemsize)
                spool.write(now.tobytes())
            later = now
        for index in range(count):
            now = _read(spool, index)
            sigmas = np.sqrt(np.maximum(now["covariance"].diagonal()[:3], 0.0))
            yield Estimate(
                _attitude(now["state"]),
                as_vector(now["state"][4:].tolist()),
                as_vector(sigmas.tolist()),
            )


def _read(spool: IO[bytes], index: int) -> NDArray[np.void]:
    spool.seek(index * _RECORD.itemsize)
    return np.frombuffer(spool.read(_RECORD.itemsize), _RECORD).reshape(()).copy()


def _attitude(state: Array) -> Quat:
    x, y, z, w = state[:4].tolist()
    return (x, y, z, w)


def _carry_back(now: NDArray[np.void], later: NDArray[np.void]) -> None:
    """`later` is already smoothed, and `now` becomes so."""
    predicted = later["predicted_covariance"]
    size = np.sqrt(predicted.diagonal())[:, None]  # angles and biases differ by many orders
    gain = (
        np.linalg.solve(predicted / (size * size.T), later["transition"] @ now["covariance"] / size)
        / size
    ).T
    turn = rotation_between(_attitude(later["predicted"]), _attitude(later["state"]))
    change = gain @ np.concatenate([turn, later["state"][4:] - later["predicted"][4:]])
    attitude = turned(_attitude(now["state"]), as_vector(change[:3].tolist()))
    now["state"] = np.concatenate([attitude, now["state"][4:] + change[3:]])
    now["covariance"] += gain @ (later["covariance"] - predicted) @ gain.T
