"""Runs a hunt's cases, each only once. What is in the store is not run again."""

import json
from collections.abc import Callable, Sequence
from typing import Literal

from hil.errors import InputError
from hil.rig.bench import Bench
from hil.tools.campaign.plan import Trial
from hil.tools.campaign.results import TrialResult, result_of
from hil.tools.campaign.store import Numbered, Store
from hil.tools.hunt.space import Case, Space
from hil.tools.parallel import Workers

Stage = Literal["nominal", "cover", "steer", "deepen", "shrink", "edge"]
STOPPED = ""  # stands for a requirement's id, where the failure is that the run stopped


class Run(Numbered):
    number: int = 0
    stage: Stage
    case: Case
    index: int = -1  # among the search's points
    point: list[float] = []  # noqa: RUF012
    result: TrialResult | None = None
    refused: str = ""  # why its settings could not be run together

    @property
    def has_failed(self) -> bool:
        return self.result is not None and not self.result.passed

    def fails(self, requirement: str) -> bool:
        if self.result is None or requirement == STOPPED:
            return bool(self.result and self.result.stopped)
        return any(v.id == requirement and not v.passed for v in self.result.verdicts)

    def margins(self) -> dict[str, float]:
        """A run that stopped early has seen too little to have any."""
        verdicts = self.result.verdicts if self.result and not self.result.stopped else []
        return {v.id: v.margin for v in verdicts if v.margin is not None}


def _finish(job: tuple[Run, Trial]) -> str:
    run, trial = job
    try:
        bench = Bench(trial.load(), trial.rig)
    except InputError as error:
        return run.model_copy(update={"refused": str(error)}).model_dump_json()
    return run.model_copy(update={"result": result_of(trial, bench)}).model_dump_json()


class Runs:
    def __init__(
        self, space: Space, store: Store[Run], workers: Workers, tell: Callable[[Stage], None]
    ) -> None:
        self.space, self._store, self._workers, self._tell = space, store, workers, tell
        self.width = workers.count
        self._by_case = {_key(run.case): run for run in store.results.values()}

    def of(self, *stages: Stage) -> list[Run]:
        stored = sorted(self._store.results.items())
        return [run for _, run in stored if not stages or run.stage in stages]

    def run(self, wanted: Sequence[Run]) -> list[Run]:
        """Side by side."""
        new = {_key(run.case): run for run in wanted if _key(run.case) not in self._by_case}
        numbers = range(first := max(self._store.results, default=0) + 1, first + len(new))
        jobs = [
            (run.model_copy(update={"number": number}), self.space.trial(number, run.case))
            for number, run in zip(numbers, new.values(), strict=True)
        ]
        for line in self._workers.map(_finish, jobs) if jobs else ():
            run = self._store.add(line)
            self._by_case[_key(run.case)] = run
            self._tell(run.stage)
        return [self._by_case[_key(run.case)] for run in wanted]


def _key(case: Case) -> str:
    return json.dumps(case, sort_keys=True)
