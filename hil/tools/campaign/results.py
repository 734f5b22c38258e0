"""What is kept of each run, in a file that only grows, so that a campaign can resume."""

import hashlib
import itertools
from collections.abc import Sequence
from pathlib import Path
from typing import Literal

import numpy as np
from pydantic import BaseModel, ValidationError

from hil.errors import InputError
from hil.files.run_folder import slug, writing
from hil.files.version import __version__
from hil.results.judging.fault_story import FaultStory
from hil.results.judging.review import Review
from hil.results.judging.verdicts import Verdict
from hil.rig.bench import Bench
from hil.runner import reviewed
from hil.scenario.loading import LoadedScenario
from hil.tools.campaign.plan import Trial

RUNS_FILE = "runs.jsonl"
_CODE_KEYS = [
    ["flight_software", *key.split()] for key in ("", "library", "fmu", "command", "plugin")
]


class TrialResult(BaseModel):
    number: int
    case: str
    seed: int
    passed: bool
    stopped: str
    digest: str
    drawn: dict[str, object]
    parameter_errors: dict[str, float]
    verdicts: list[Verdict]
    faults: list[FaultStory]
    shown: dict[str, float | str | None]  # the campaign's peaks and finals

    def badness(self) -> tuple[bool, int, float]:
        slack = min((verdict.slack() for verdict in self.verdicts), default=1.0)
        return bool(self.stopped), sum(not verdict.passed for verdict in self.verdicts), -slack


class _Header(BaseModel):
    format_version: Literal[1]
    fingerprint: str


def run_trial(trial: Trial) -> str:
    """As a line of JSON, which any process or machine can send back."""
    bench = Bench(trial.load())
    changes_build = any(key.split(".")[:2] in _CODE_KEYS for key in trial.overrides)
    if not changes_build and bench.scenario.build_digest() != trial.build:
        raise InputError(
            f"run {trial.number}: finds another build of the flight software than the campaign "
            "began with. Give every worker the same files at the same paths, and do not rebuild."
        )
    campaign = bench.scenario.campaign
    with reviewed(bench) as review:
        shown = {f"peak {name}": _peak(review, name) for name in campaign.peaks}
        shown |= {f"last {name}": _last(review, name) for name in campaign.finals}
        return TrialResult(
            number=trial.number,
            case=trial.case,
            seed=trial.seed,
            passed=review.passed,
            stopped=review.stopped,
            digest=review.summary()["digest"],
            drawn=trial.drawn,
            parameter_errors=bench.plant.dispersions,
            verdicts=review.verdicts,
            faults=review.faults,
            shown=shown,
        ).model_dump_json()


def _peak(review: Review, name: str) -> float | str | None:
    values = review.series(name)[1]
    return float(np.nanmax(values)) if np.isfinite(values).any() else None


def _last(review: Review, name: str) -> float | str | None:
    signals = review.recording.signals
    value, labels = float(review.last_row[signals.column(name)]), signals[name].labels
    return labels[int(value)] if 0 <= value < len(labels) else value if value == value else None


class Store:
    """The first line says which campaign it is. Each further one is a run."""

    def __init__(
        self, loaded: LoadedScenario, out: Path | None, count: int, overwrite: bool
    ) -> None:
        settings = loaded.scenario.model_dump_json(exclude={"campaign": {"runs", "may_fail"}})
        settings += loaded.scenario.build_digest()
        fingerprint = hashlib.sha256(f"{__version__} {settings}".encode()).hexdigest()
        self._header = _Header(format_version=1, fingerprint=fingerprint).model_dump_json()
        self.folder = out or self._unfinished_or_fresh(
            Path("runs"), f"{slug(loaded.name)}-campaign", count
        )
        self._path = self.folder / RUNS_FILE
        with writing(self.folder):
            self.folder.mkdir(parents=True, exist_ok=True)
            lines = [] if overwrite else _whole_lines(self._path)
            if lines and lines[0] != self._header:
                raise InputError(
                    f"{self.folder}: holds a campaign with other settings, or of another version. "
                    "Choose another folder, or use --overwrite."
                )
            with self._path.open("ab") as file:
                file.truncate(sum(len(line.encode()) + 1 for line in lines))  # a line cut by a kill
            self.results = {result.number: result for result in read_results(self._path, lines)}
            if not lines:
                self._append(self._header)

    def add(self, line: str) -> None:
        with writing(self.folder):
            self._append(line)
        result = TrialResult.model_validate_json(line)
        self.results[result.number] = result

    def _append(self, line: str) -> None:
        with self._path.open("ab") as file:
            file.write(f"{line}\n".encode())

    def _unfinished_or_fresh(self, parent: Path, name: str, count: int) -> Path:
        for number in itertools.count(1):
            folder = parent / (name if number == 1 else f"{name}-{number}")
            lines = _whole_lines(folder / RUNS_FILE)
            if not folder.exists() or (lines[:1] == [self._header] and len(lines) <= count):
                break
        return folder


def _whole_lines(path: Path) -> list[str]:
    return path.read_bytes().decode(errors="replace").split("\n")[:-1] if path.is_file() else []


def read_results(path: Path, lines: Sequence[str]) -> list[TrialResult]:
    results = []
    for number, line in enumerate(lines[1:], start=2):
        try:
            results.append(TrialResult.model_validate_json(line))
        except ValidationError:
            raise InputError(f"{path}:{number}: is damaged. Remove that line.") from None
    return results
