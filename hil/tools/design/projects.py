"""The files of a new project."""

import json
import re
from functools import cache
from pathlib import Path

from hil.errors import InputError, suggest
from hil.files.library import STARTERS, shipped
from hil.files.yaml_tree import read_yaml
from hil.tools.design.schema import json_schema

USUAL = "cubesat"  # the starters' scenarios and rig are written for it


def project_files(software: str, like: str) -> dict[str, str]:
    """Each one's text, by its path in the project."""
    spacecraft = shipped("spacecraft")
    if like not in spacecraft:
        raise InputError(f"--like cannot be {like}. {suggest(like, spacecraft, 'spacecraft')}")
    if software != "ours" and like != USUAL:
        raise InputError(f"--software {software} flies only {USUAL}. Leave out one of the flags.")
    files = {
        # A wheel leaves out names that start with a dot.
        path.relative_to(top).as_posix().replace("dot-", "."): _text(path)
        for top in (STARTERS / "common", STARTERS / software)
        for path in sorted(top.rglob("*"))
        if path.is_file() and path.suffix != ".pyc"
    }
    if like != USUAL:
        files = {name: text for name, text in files.items() if not name.startswith("scenarios/")}
        files |= _scenarios(like) | {"rig.yaml": _text(STARTERS / "empty-rig.yaml")}
    whole = _text(spacecraft[like])
    files["spacecraft.yaml"] = whole if software == "ours" else whole.split("\nflight:")[0]
    for kind in ("scenario", "spacecraft", "rig"):
        files[f".schemas/{kind}.json"] = json.dumps(json_schema(kind))
    return files


def _text(path: Path) -> str:
    return path.read_text(encoding="utf-8")


def _scenarios(like: str) -> dict[str, str]:
    """The shipped ones of that spacecraft, made to use the project's own files."""
    own = {name: path for name, path in shipped("scenarios").items() if _flies(name) == like}
    files = {}
    for name, path in own.items():
        text = re.sub(
            rf"^(spacecraft: |spacecraft: {{extends: |  extends: ){like}(?![\w/-])",
            r"\1../spacecraft.yaml",
            _text(path),
            flags=re.MULTILINE,
        )
        for parent in own:
            text = text.replace(f"extends: {parent}\n", f"extends: {Path(parent).name}.yaml\n")
        files[f"scenarios/{Path(name).name}.yaml"] = text
    return files


@cache
def _flies(scenario: str) -> str:
    """The shipped spacecraft that it starts from, if any."""
    given = read_yaml(shipped("scenarios")[scenario]).plain()
    assert isinstance(given, dict)
    spacecraft = given.get("spacecraft")
    name = spacecraft.get("extends") if isinstance(spacecraft, dict) else spacecraft
    return str(name or (_flies(given["extends"]) if "extends" in given else ""))
