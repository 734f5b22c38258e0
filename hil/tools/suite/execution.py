"""Runs a suite's scenarios, each in a folder of its own."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

from hil.errors import LinkError
from hil.files.run_folder import check_folder, fresh_folder, prepare_folder, slug
from hil.results.judging.verdicts import Verdict
from hil.results.result import Result
from hil.rig.bench import Bench
from hil.rig.loading import LoadedRig
from hil.runner import Progress, run_bench
from hil.scenario.loading import LoadedScenario


@dataclass(frozen=True)
class Regression:
    requirement: str
    text: str


@dataclass(frozen=True)
class Outcome:
    name: str
    exit_status: int
    verdicts: list[Verdict]
    stopped: str | None  # why the run ended early
    loop_s: float
    folder: Path | None
    regressions: list[Regression] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)  # with the caveats first


@dataclass(frozen=True)
class Job:
    case: LoadedScenario
    rig: LoadedRig
    folder: Path


def plan_jobs(
    cases: Sequence[LoadedScenario], rig: LoadedRig, root: Path | None, overwrite: bool
) -> tuple[Path, list[Job]]:
    """The suite's folder, and a job for each case. No folder holds a run that must be kept."""
    root = root or fresh_folder(Path("runs"), "test")
    folders: list[Path] = []
    for case in cases:
        folder = root / slug(case.name)
        folders.append(root / f"{folder.name}-{len(folders)}" if folder in folders else folder)
        check_folder(folders[-1], overwrite)
    return root, [Job(case, rig, folder) for case, folder in zip(cases, folders, strict=True)]


def run_job(job: Job, progress: Progress | None = None) -> Outcome:
    prepare_folder(job.folder, overwrite=True)
    try:
        return outcome_of(run_bench(Bench(job.case, job.rig), job.folder, progress))
    except LinkError as error:
        return Outcome(job.case.name, error.exit_status, [], str(error), 0.0, job.folder)


def outcome_of(result: Result) -> Outcome:
    summary, status = result.summary, 0 if result.passed else 1
    loop_s = summary["loop_s"] or 0.0
    name, stopped = summary["scenario"], summary["stopped"]
    warnings = [*summary["caveats"], *(entry["text"] for entry in summary["warnings"])]
    return Outcome(name, status, result.verdicts, stopped, loop_s, result.folder, warnings=warnings)
