"""All that a hunt can change: the envelope, the parameter errors, and the noise."""

import itertools
import math
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from hil.errors import InputError
from hil.results.recording.reader import Array
from hil.rig.bench import Bench
from hil.rig.loading import LoadedRig
from hil.rig.plant.assembly import build_plant
from hil.scenario.loading import LoadedScenario
from hil.tools.campaign.axis import SIGMAS, Axis, Range
from hil.tools.campaign.envelope import Envelope
from hil.tools.campaign.plan import SEEDS_APART, Trial, check_draws

# What differs from the nominal run, by key. Whatever is left out is nominal.
Case = dict[str, Any]

ERRORS, SEED = "parameter_errors_sigma", "seed"
# Tracking stations draw their errors as they go, so these can only be on or off.
STATION_ERRORS = "dispersions"
_CHECKED_POINTS = 6
_LEAST_PRICE = 1.5
_IN_SIGMAS = Range(-SIGMAS, SIGMAS, 0.0, unit="σ")


class Space:
    """Raises InputError if its envelope cannot be run."""

    def __init__(self, loaded: LoadedScenario, rig: LoadedRig) -> None:
        self.loaded, self._rig = loaded, rig
        scenario = Bench(loaded, rig).scenario
        if not scenario.requirements:
            raise loaded.tree.error("has no requirements, so no run could fail. Add some.")
        with loaded.placing_errors():
            self.envelope = Envelope(loaded, scenario.campaign.vary, rig.rig)
        self._build = scenario.build_digest()
        self.errors: dict[str, str] = {}  # from each one's key to its name
        self._lay_out(self.envelope.axes)
        names = self._check_and_find_errors()
        if scenario.dispersions and STATION_ERRORS not in self.envelope.axes:
            fixed = scenario.parameter_errors_sigma
            self.errors = {f"{ERRORS}.{name}": name for name in names if name not in fixed}
        self._lay_out(self.envelope.axes | dict.fromkeys(self.errors, _IN_SIGMAS))

    def case(self, point: Array, index: int) -> Case:
        """The search's run of that index has the noise of the campaign's."""
        case = self.envelope.values(lambda key, axis, sun: axis.value(self._part(point, key), sun))
        case |= {key: _IN_SIGMAS.at(*self._part(point, key)) for key in self.errors}
        if self.errors and self.loaded.scenario.tracking:
            case[STATION_ERRORS] = True
        return case | {SEED: self.loaded.scenario.seed * SEEDS_APART + index + 1}

    def trial(self, number: int, case: Mapping[str, Any]) -> Trial:
        scenario = self.loaded.scenario
        others: dict[str, Any] = {}
        if self.errors:
            others[STATION_ERRORS] = are_drawn = STATION_ERRORS in case
            names = self.errors.items()
            if fixed := {name: case.get(k, 0.0) for k, name in names if are_drawn or k in case}:
                others[ERRORS] = fixed
        drawn = {key: case[key] for key in self.envelope.axes if key in case}
        overrides, seed = self.envelope.overrides(case, others), case.get(SEED, scenario.seed)
        name, tree = self.loaded.name, self.loaded.tree
        return Trial(number, "", seed, drawn, overrides, name, tree, self._build, self._rig)

    def features(self, points: Array) -> Array:
        count = len(self.errors)  # which are last, and their own features
        axes = self.envelope.axes.items()
        parts = [axis.features(points[:, self._slices[key]]) for key, axis in axes]
        return np.hstack([*parts, points[:, self.size - count :]])

    def coordinates_of(self, features: Sequence[int]) -> list[int]:
        keys = dict.fromkeys(self.owners[feature] for feature in features)
        return [index for key in keys for index in range(self.size)[self._slices[key]]]

    def _part(self, point: Array, key: str) -> list[float]:
        return [float(each) for each in point[self._slices[key]]]

    def _lay_out(self, axes: dict[str, Axis]) -> None:
        """The more features there are of a kind, the more evidence each needs."""
        self.axes = axes
        starts = [0, *itertools.accumulate(axis.size for axis in axes.values())]
        self.size = starts[-1]
        self._slices = dict(
            zip(axes, itertools.starmap(slice, itertools.pairwise(starts)), strict=True)
        )
        counts = {key: axis.features(np.zeros((1, axis.size))).size for key, axis in axes.items()}
        self.owners = [key for key, count in counts.items() for _ in range(count)]
        rivals = [len(self.errors) if key in self.errors else counts[key] for key in self.owners]
        self.prices = np.array([max(math.log(count), _LEAST_PRICE) for count in rivals])

    def _check_and_find_errors(self) -> list[str]:
        """A setting that varies can be a σ, so the errors are those of several runs."""
        inside = np.random.default_rng(0).random((_CHECKED_POINTS, self.size))
        points = [np.zeros(self.size), np.ones(self.size), *inside] if self.size else []
        cases = [{}, *(self.case(point, 0) for point in points)]
        trials = [self.trial(number, case) for number, case in enumerate(cases)]
        check_draws(trials[1:])
        names: dict[str, float] = {}
        for trial in trials:
            loaded = trial.load()
            try:
                with loaded.placing_errors():
                    names |= build_plant(loaded.scenario).dispersions
            except InputError as error:
                raise InputError(f"{error} Or narrow the spreads in campaign.vary.") from None
        return list(names)
