"""Finds the scenarios that a list of files, folders and names means, and checks them all."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from hil.errors import InputError, suggest
from hil.files.library import YAML_SUFFIXES, is_scenario, locate, shipped
from hil.files.yaml_tree import Node
from hil.rig.bench import Bench
from hil.rig.loading import LoadedRig
from hil.scenario.loading import LoadedScenario, load_scenario


def collect(
    targets: Sequence[str], overrides: Sequence[Node], seed: int | None, rig: LoadedRig
) -> list[LoadedScenario]:
    """Raises one InputError for all the files that are wrong."""
    found = [path for target in targets for path in _expand(target)]
    unique = {path.resolve(): path for path in found or shipped("scenarios").values()}
    cases, problems = {}, []
    for path in unique.values():
        try:
            cases[path] = load_scenario(path, overrides, seed)
            Bench(cases[path], rig)
        except InputError as error:
            problems.append(str(error))
    if problems:
        raise InputError("\n".join(dict.fromkeys(problems)))
    uses = Counter(case.name for case in cases.values())
    return [
        case if uses[case.name] == 1 else replace(case, name=path.as_posix())
        for path, case in cases.items()
    ]


def with_tags(
    cases: list[LoadedScenario], wanted: Sequence[str], skipped: Sequence[str]
) -> list[LoadedScenario]:
    known = sorted({tag for case in cases for tag in case.scenario.tags})
    for tag in wanted:
        if tag not in known:
            raise InputError(f"--tag {tag}: no scenario has it. {suggest(tag, known, 'tags')}")
    chosen = [
        case
        for case in cases
        if (not wanted or {*wanted} & {*case.scenario.tags})
        and not {*skipped} & {*case.scenario.tags}
    ]
    if not chosen:
        raise InputError("--skip-tag leaves no scenario to run. Skip fewer.")
    return chosen


def _expand(target: str) -> list[Path]:
    if Path(target).is_dir():
        paths = sorted(p for p in Path(target).rglob("*") if _is_scenario(p, Path(target)))
        if not paths:
            raise InputError(f"{target}: holds no scenario. Their names end in .yaml or .yml.")
        return paths
    prefix = f"{target.rstrip('/')}/"
    group = [path for name, path in shipped("scenarios").items() if name.startswith(prefix)]
    return group or [locate(target, "scenarios", Path())]


def _is_scenario(path: Path, top: Path) -> bool:
    """Spacecraft and other YAML files can share the folder. A leading _ or . hides a file."""
    hidden = any(part.startswith((".", "_")) for part in path.relative_to(top).parts)
    if hidden or path.suffix.lower() not in YAML_SUFFIXES or not path.is_file():
        return False
    return is_scenario(path)
