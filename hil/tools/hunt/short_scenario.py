"""Writes a failing case as a scenario that extends the one which was hunted."""

import json
import os
from pathlib import Path
from typing import Any

import yaml

from hil.errors import InputError
from hil.files.layers import load_file
from hil.files.library import locate
from hil.files.output_file import replacing
from hil.scenario.loading import LoadedScenario, load_scenario
from hil.tools.campaign.sameness import dumped, first_difference

FAILURE_FILE, NEAREST_FILE = "failure.yaml", "nearest.yaml"


class _Dumper(yaml.SafeDumper):
    def ignore_aliases(self, data: Any) -> bool:
        return True

    def represent_str(self, data: str) -> yaml.ScalarNode:
        """Text such as 1e3 is a number to our reader, so it is quoted."""
        style = '"' if data[:1] in "+-.0123456789" else None
        return self.represent_scalar("tag:yaml.org,2002:str", data, style)


_Dumper.add_representer(str, _Dumper.represent_str)


def write_short_scenario(path: Path, source: str, failing: LoadedScenario, about: str) -> str:
    """Returns its text. It holds what `--set` changed, too."""
    parent = locate(source, "scenarios", Path())
    try:
        base = load_scenario(source).tree.plain()
    except InputError:  # it is whole only with --set
        base = load_file(parent, "scenarios").plain()
    name = Path(os.path.relpath(parent.resolve(), path.parent.resolve())).as_posix()
    name = name if Path(source).is_file() else source
    wanted, unused = failing.tree.plain(), {"campaign": None, "description": None}
    changes = _changes(base | unused, wanted | unused)
    if "seed" not in base and changes.get("seed") == 1:
        del changes["seed"]
    old, new = base.get("timeline") or [], changes.get("timeline")
    if old and new and new[: len(old)] == old:
        changes["timeline"] = [{"include": name}, *new[len(old) :]]
    text = _write(path, parent, {"extends": name, "description": about} | changes)
    if not _repeats(path, failing):  # layers cannot say all, such as the order of boxes
        text = _write(path, parent, wanted | {"description": about})
    return text


def _write(path: Path, parent: Path, content: dict[str, Any]) -> str:
    text = yaml.dump(
        content, Dumper=_Dumper, sort_keys=False, allow_unicode=True, default_flow_style=None
    )
    with replacing(path, never=parent, is_yaml=True) as file:
        file.write(text)
    return text


def _repeats(path: Path, failing: LoadedScenario) -> bool:
    try:
        written = load_scenario(path).scenario
    except InputError:
        return False
    unused = {key: getattr(failing.scenario, key) for key in ("campaign", "description")}
    return not first_difference(written.model_copy(update=unused), dumped(failing.scenario))


def _changes(base: dict[str, Any], wanted: dict[str, Any]) -> dict[str, Any]:
    """A setting that has lost a key may be in another form, and is written whole."""
    gone = dict.fromkeys(key for key in base if key not in wanted)
    changes = {}
    for key, value in wanted.items():
        old = base.get(key)
        if isinstance(old, dict) and isinstance(value, dict):
            inner = _changes(old, value)
            if any(name not in value for name in old) and _is_flat(value):
                inner = value | {name: None for name in inner if name not in value}
            if inner:
                changes[key] = inner
        elif json.dumps(old) != json.dumps(value):
            changes[key] = value
    return changes | gone


def _is_flat(settings: dict[str, Any]) -> bool:
    return not any(isinstance(value, dict) for value in settings.values())
