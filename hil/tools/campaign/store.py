"""The runs of a campaign or a hunt, in a file that only grows, so that it can resume."""

import itertools
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any, Generic, Literal, TypeVar

from pydantic import BaseModel, ValidationError

from hil.errors import InputError
from hil.files.run_folder import slug, writing
from hil.rig.loading import LoadedRig
from hil.scenario.loading import LoadedScenario
from hil.tools.campaign import format_1
from hil.tools.campaign.sameness import dumped, first_difference

RUNS_FILE = "runs.jsonl"


class Numbered(BaseModel):
    number: int  # from 1


Run = TypeVar("Run", bound=Numbered)


class _Header(BaseModel):
    format_version: Literal[1, 2]
    job: str = "campaign"
    fingerprint: str = ""  # all that format 1 has
    build: str = ""  # the digest of the user's software
    settings: dict[str, Any] = {}
    rig: dict[str, Any] = {}


class Store(Generic[Run]):
    """The first line says which job it is. Each further one is a run."""

    def __init__(self, job: str, kind: type[Run], loaded: LoadedScenario, rig: LoadedRig) -> None:
        self._kind, self._loaded, self._rig = kind, loaded, rig.rig
        self._header = _Header(
            format_version=2,
            job=job,
            build=loaded.scenario.build_digest(),
            settings=dumped(loaded.scenario),
            rig=dumped(rig.rig),
        )
        self.folder, self.was_there = Path(), False
        self.results: dict[int, Run] = {}

    def unfinished_or_fresh(self, is_finished: Callable[[Path, int], bool]) -> Path:
        """A folder in runs/. `is_finished` is given one, and the count of its runs."""
        name = f"{slug(self._loaded.name)}-{self._header.job}"
        for number in itertools.count(1):
            folder = Path("runs") / (name if number == 1 else f"{name}-{number}")
            lines = _whole_lines(folder / RUNS_FILE)
            is_open = lines and not is_finished(folder, len(lines) - 1)
            if not folder.exists() or (is_open and not self._objection(lines[0])):
                break
        return folder

    def open(self, folder: Path, overwrite: bool, trusts_format_1: bool = False) -> None:
        self.folder, path = folder, folder / RUNS_FILE
        with writing(folder):
            folder.mkdir(parents=True, exist_ok=True)
            self.was_there = path.is_file()
            lines = [] if overwrite else _whole_lines(path)
            if lines and (objection := self._objection(lines[0], trusts_format_1)):
                raise InputError(
                    f"{folder}: {objection}. Choose another folder, or use --overwrite."
                )
            self.results = {run.number: run for run in read_runs(self._kind, path, lines)}
            with path.open("ab") as file:
                file.truncate(sum(len(line.encode()) + 1 for line in lines))  # a line cut by a kill
        if not lines:
            self._append(self._header.model_dump_json(exclude={"fingerprint"}))

    def add(self, line: str) -> Run:
        self._append(line)
        run = self._kind.model_validate_json(line)
        self.results[run.number] = run
        return run

    def _append(self, line: str) -> None:
        with writing(self.folder), (self.folder / RUNS_FILE).open("ab") as file:
            file.write(f"{line}\n".encode())

    def _objection(self, line: str, trusts_format_1: bool = False) -> str:
        try:
            stored = _Header.model_validate_json(line)
        except ValidationError:
            return f"holds a {RUNS_FILE} of a later version, or one whose first line is damaged"
        holds = f"holds a {stored.job}"
        if stored.job != self._header.job:
            return holds
        if key := first_difference(self._rig, stored.rig):
            return f"{holds} on another rig: {key} differs"
        if stored.format_version == 1:
            if trusts_format_1 or stored.fingerprint == format_1.fingerprint(self._loaded):
                return ""
            return (
                f"{holds} of the first release with other settings. If only a shipped file has "
                "changed since, --keep-old-runs resumes it"
            )
        if key := first_difference(self._loaded.scenario, stored.settings):
            return f"{holds} with other settings: {key} differs"
        if stored.build != self._header.build:
            return f"{holds} with other settings: the flight software has been rebuilt"
        return ""


def _whole_lines(path: Path) -> list[str]:
    return path.read_bytes().decode(errors="replace").split("\n")[:-1] if path.is_file() else []


def read_runs(kind: type[Run], path: Path, lines: Sequence[str]) -> list[Run]:
    runs = []
    for number, line in enumerate(lines[1:], start=2):
        try:
            runs.append(kind.model_validate_json(line))
        except ValidationError:
            raise InputError(f"{path}:{number}: is damaged. Remove that line.") from None
    return runs
