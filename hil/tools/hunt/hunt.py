"""A hunt, stage by stage: the nominal run, the search, the deepening, the shrinking, the edges."""

from dataclasses import dataclass

import numpy as np

from hil.results.judging.verdicts import Verdict
from hil.tools.hunt.edges import Edge, find_edges
from hil.tools.hunt.runs import STOPPED, Run, Runs, Stage
from hil.tools.hunt.search import Sample, Search
from hil.tools.hunt.shrinking import needed
from hil.tools.hunt.space import SEED, Case

_DEEPENING_RUNS = 4


@dataclass(frozen=True)
class Failure:
    requirement: str
    first: Run
    shrunken: Run
    edges: list[Edge]


def hunt(runs: Runs, most_runs: int) -> Failure | None:
    """None if the nominal run and `most_runs` of the search all pass."""
    if (first := first_failure(runs, most_runs)) is None:
        return None
    assert first.result is not None
    requirement = STOPPED if first.result.stopped else min(_failed(first), key=Verdict.slack).id
    if first.stage == "nominal":
        return Failure(requirement, first, first, [])
    deepest, probe = _deepened(runs, first, requirement), _Probe(runs, requirement)
    case = probe.shrunk(deepest.case, _likeliest_first(runs, deepest.case, requirement))
    # A cause that only tipped the balance is not needed once the others are at their worst.
    while len(case) > 1 and len(fewer := probe.shrunk(probe.pushed(case), [*case])) < len(case):
        case = fewer
    (shrunken,) = runs.run([Run(stage="shrink", case=case)])
    edges = find_edges(case, runs.space.axes, lambda cases: probe.fails(cases, "edge"))
    return Failure(requirement, first, shrunken, edges)


@dataclass(frozen=True)
class _Probe:
    """Tries changes to a case that fails one requirement."""

    runs: Runs
    requirement: str

    def fails(self, cases: list[Case], stage: Stage = "shrink") -> list[bool | None]:
        """None for one that cannot be run, or that its date puts outside the envelope."""
        return [r.fails(self.requirement) if r else None for r in self._made(cases, stage)]

    def shrunk(self, case: Case, suspects: list[str]) -> Case:
        def only(keys: list[str]) -> Case:
            return {key: case[key] for key in keys}

        def fails(lists: list[list[str]]) -> list[bool]:
            return [*map(bool, self.fails([*map(only, lists)]))]

        return only(needed(suspects, fails, self.runs.width))

    def pushed(self, case: Case) -> Case:
        """Each cause in turn goes to an end of its range, if the margin is less there."""
        axes = self.runs.space.axes
        for key in [key for key in case if key in axes]:
            tried = [case, *(case | {key: end} for end in axes[key].ends(case[key]))]
            failing = [r for r in self._made(tried, "shrink") if r and r.fails(self.requirement)]
            case = min(failing, key=lambda run: run.margins().get(self.requirement, 0.0)).case
        return case

    def _made(self, cases: list[Case], stage: Stage) -> list[Run | None]:
        inside = [case for case in cases if self.runs.space.envelope.admits(case)]
        done = self.runs.run([Run(stage=stage, case=case) for case in inside])
        made = (run if run.result else None for run in done)
        return [next(made) if case in inside else None for case in cases]


def first_failure(runs: Runs, most_runs: int) -> Run | None:
    runs.run([Run(stage="nominal", case={})])
    while True:
        done = runs.of("nominal", "cover", "steer")
        first = next((run for run in done if run.has_failed), None)
        if first or (left := most_runs + 1 - len(done)) <= 0:
            return first
        search, start, wanted = _search(runs), max(run.index for run in done) + 1, []
        for index in range(start, start + min(runs.width, left)):
            point, is_steered = search.propose(index)
            wanted.append(_at(runs, "steer" if is_steered else "cover", point.tolist(), index))
        runs.run(wanted)


def _at(runs: Runs, stage: Stage, point: list[float], index: int) -> Run:
    case = runs.space.case(np.array(point), index)
    return Run(stage=stage, case=case, index=index, point=point)


def _search(runs: Runs) -> Search:
    searched = runs.of("cover", "steer", "deepen")
    samples = [Sample(run.point, run.margins()) for run in searched]
    return Search(runs.space, runs.space.loaded.scenario.seed, samples)


def _failed(run: Run) -> list[Verdict]:
    return [verdict for verdict in run.result.verdicts if not verdict.passed] if run.result else []


def _deepened(runs: Runs, first: Run, requirement: str) -> Run:
    """A run that only just fails needs every small error in it, so it would not shrink."""
    while requirement in first.margins() and len(runs.of("deepen")) < _DEEPENING_RUNS:
        index = max(run.index for run in runs.of()) + 1
        if (point := _search(runs).deepen(index, requirement)) is None:
            break
        runs.run([_at(runs, "deepen", point.tolist(), index)])
    deeper = [r for r in runs.of("deepen") if r.fails(requirement) and requirement in r.margins()]
    return min([first, *deeper], key=lambda run: run.margins().get(requirement, 0.0))


def _likeliest_first(runs: Runs, case: Case, requirement: str) -> list[str]:
    """What the margin follows, then the other settings, the largest errors, and the noise."""
    space, model = runs.space, _search(runs).model(requirement)
    followed = [space.owners[feature] for feature in model.used] if model else []
    errors = sorted(space.errors, key=lambda key: -abs(case[key]))
    rest = [key for key in case if key != SEED]
    return list(dict.fromkeys([*followed, *space.envelope.axes, *errors, *rest, SEED]))
