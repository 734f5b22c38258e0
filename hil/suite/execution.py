"""Runs a suite's scenarios, each in a folder of its own."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from hil.analysis.verdicts import Verdict
from hil.config.loading import LoadedRig, LoadedScenario
from hil.errors import LinkError
from hil.rig.bench import Bench
from hil.run_folder import check_folder, fresh_folder, prepare_folder, slug
from hil.runner import Progress, run_bench


@dataclass(frozen=True)
class Outcome:
    name: str
    exit_status: int
    verdicts: list[Verdict]
    stopped: str | None  # why the run ended early
    loop_s: float


def plan_folders(
    cases: Sequence[LoadedScenario], root: Path | None, overwrite: bool
) -> tuple[Path, list[Path]]:
    """The suite's folder and each case's, none of which holds a run that must be kept."""
    root = root or fresh_folder(Path("runs"), "test")
    folders: list[Path] = []
    for case in cases:
        folder = root / slug(case.name)
        folders.append(root / f"{folder.name}-{len(folders)}" if folder in folders else folder)
        check_folder(folders[-1], overwrite)
    return root, folders


def run_case(
    case: LoadedScenario, rig: LoadedRig, folder: Path, progress: Progress | None
) -> Outcome:
    prepare_folder(folder, overwrite=True)
    try:
        result = run_bench(Bench(case, rig), folder, progress)
    except LinkError as error:
        return Outcome(case.name, error.exit_status, [], str(error), 0.0)
    stopped, loop_s = result.summary["stopped"], result.summary["loop_s"]
    return Outcome(case.name, 0 if result.passed else 1, result.verdicts, stopped, loop_s)
