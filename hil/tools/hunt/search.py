"""Chooses the next points of the unit cube: some to cover it, and the rest for the least margin."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple, Protocol

import numpy as np
from scipy.optimize import Bounds, differential_evolution
from scipy.stats import qmc

from hil.results.recording.reader import Array
from hil.tools.hunt.surrogate import Surrogate

_FIRST_COVER = 8
_COVERS_EVERY = 4
# A margin that has led nowhere in this many runs gets only every second one.
_PATIENCE = 60
_MOST_REMEMBERED = 100
_BOLDNESS = (0.5, 2.5)  # in deviations below the predicted margin


class Cube(Protocol):
    size: int
    prices: Array  # of each feature

    def features(self, points: Array) -> Array: ...

    def coordinates_of(self, features: Sequence[int]) -> list[int]: ...


class Sample(NamedTuple):
    point: Sequence[float]
    margins: Mapping[str, float]  # by requirement


class Search:
    """It keeps nothing between rounds, so a hunt resumes from its runs alone."""

    def __init__(self, cube: Cube, seed: int, samples: Sequence[Sample]) -> None:
        self._cube, self._seed, self._samples = cube, seed, samples
        self._models: dict[str, Surrogate | None] = {}

    def propose(self, index: int) -> tuple[Array, bool]:
        """The search's point of that index, from 0, and whether a margin steered it."""
        rng = np.random.default_rng([self._seed, index])
        if not self._cube.size:  # only the noise differs
            return np.empty(0), False
        names = self._nearest_first()
        if not _covers(index) and names:
            odds = 1.0 / np.arange(1.0, len(names) + 1.0) ** 2
            if model := self.model(names[rng.choice(len(names), p=odds / odds.sum())]):
                return self._least(model, rng.uniform(*_BOLDNESS), rng), True
        if _covers(index):
            sobol = qmc.Sobol(self._cube.size, seed=self._seed)
            if earlier := sum(map(_covers, range(index))):
                sobol.fast_forward(earlier)
            return sobol.random(1)[0], False
        return rng.random(self._cube.size), False

    def deepen(self, index: int, name: str) -> Array | None:
        """A point at which that requirement should fail by more."""
        model, rng = self.model(name), np.random.default_rng([self._seed, index])
        return self._least(model, 0.0, rng) if model else None

    def model(self, name: str) -> Surrogate | None:
        """None if no feature is seen to move that margin."""
        if name not in self._models:
            having = [sample for sample in self._samples if name in sample.margins]
            points = np.array([sample.point for sample in having])
            margins = np.array([sample.margins[name] for sample in having])
            model = None
            if points.size and np.ptp(margins) > 0.0:
                half = _MOST_REMEMBERED // 2
                kept = np.union1d(np.argsort(margins)[:half], np.arange(len(margins))[-half:])
                if np.ptp(margins[kept]) > 0.0:
                    features = self._cube.features(points[kept])
                    model = Surrogate(features, _tamed(margins[kept]), self._cube.prices)
            self._models[name] = model if model and model.used else None
        return self._models[name]

    def _nearest_first(self) -> list[str]:
        """By the least margin over its spread: one that nothing moves is no lead, however thin."""
        reach = {}
        for name in {name: None for sample in self._samples for name in sample.margins}:
            margins = [s.margins[name] for s in self._samples if name in s.margins]
            if spread := max(margins) - min(margins):
                reach[name] = min(margins) / spread
        return sorted(reach, key=reach.__getitem__)

    def _least(self, model: Surrogate, boldness: float, rng: np.random.Generator) -> Array:
        """What the model does not use is drawn afresh, so that it can still show an effect."""
        point, steered = rng.random(self._cube.size), self._cube.coordinates_of(model.used)

        def hoped(columns: Array) -> Array:
            points = np.tile(point, (columns.shape[1], 1))
            points[:, steered] = columns.T
            mean, deviation = model.predict(self._cube.features(np.clip(points, 0.0, 1.0)))
            return mean - boldness * deviation

        # The bounds overhang the cube, so that its faces, where most failures are, can be hit.
        found = differential_evolution(
            hoped,  # type: ignore[arg-type]
            Bounds(np.full(len(steered), -0.1), np.full(len(steered), 1.1)),
            maxiter=25,
            popsize=max(200 // len(steered), 15),
            tol=0.0,
            polish=False,
            updating="deferred",
            vectorized=True,
            seed=rng,
        )
        point[steered] = np.clip(found.x, 0.0, 1.0)
        return point


def _covers(index: int) -> bool:
    return index < _FIRST_COVER or index % (_COVERS_EVERY if index < _PATIENCE else 2) == 1


def _tamed(margins: Array) -> Array:
    """A run that tumbles must not hide the slope among the others."""
    middle = np.median(margins)
    usual = 3.0 * np.median(abs(margins - middle)) or margins.std()
    return np.asarray(np.arcsinh((margins - middle) / usual))
