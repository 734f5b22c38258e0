"""Finds a scenario, a spacecraft or a rig, by its path or by its shipped name."""

from pathlib import Path
from typing import Literal

from hil.errors import InputError, suggest
from hil.files.yaml_tree import read_yaml

Shelf = Literal["scenarios", "spacecraft", "rigs"]
SHELVES: tuple[Shelf, ...] = ("scenarios", "spacecraft", "rigs")
YAML_SUFFIXES = (".yaml", ".yml")
# Keys that no spacecraft or rig has.
_SCENARIO_KEYS = {
    "spacecraft",
    "epoch",
    "duration_s",
    "seed",
    "orbit",
    "initial",
    "flight_software",
    "timeline",
    "requirements",
}
_LONGEST_CHAIN = 40

_PACKAGE = Path(__file__).parents[1]
# Inside the package once it is built; beside it in a checkout.
_ROOT = _PACKAGE / "configs" if (_PACKAGE / "configs").is_dir() else _PACKAGE.parent / "configs"
STARTERS = _ROOT / "starters"


def shipped(shelf: Shelf) -> dict[str, Path]:
    folder = _ROOT / shelf
    paths = {p.relative_to(folder).with_suffix("").as_posix(): p for p in folder.rglob("*.yaml")}
    return dict(sorted(paths.items()))


def is_shipped(folder: Path) -> bool:
    return folder.is_relative_to(_ROOT)


def locate(name: str, shelf: Shelf, folder: Path, asked_at: str = "") -> Path:
    """A path, counted from `folder`, wins over a shipped name."""
    path = folder / name
    try:
        if path.is_file():
            return path
    except OSError:
        pass  # a name that no file can have, which the message below covers
    names = shipped(shelf)
    if name in names:
        return names[name]
    prefix = f"{asked_at}: " if asked_at else ""
    if name.endswith(YAML_SUFFIXES):
        raise InputError(f"{prefix}there is no file {path}. Check the name and the folder.")
    fix = suggest(name, names, f"shipped {shelf}")
    raise InputError(f"{prefix}{name} is neither a file nor among the shipped {shelf}. {fix}")


def is_scenario(path: Path, depth: int = 0) -> bool:
    """A broken chain of `extends` counts as one, so that its error is shown."""
    tree = read_yaml(path)
    keys = set(tree.value) if isinstance(tree.value, dict) else set()
    if keys - {"description"} == {"timeline"}:
        return False  # a plan, for scenarios to include
    if keys - {"description"} == {"flight_software"}:
        return False  # for scenarios to extend
    if "tracking" in keys and not keys & {"spacecraft", "extends"}:
        return False  # a set-up for `hil orbit`
    if keys & _SCENARIO_KEYS:
        return True
    parent = tree.child("extends")
    if parent is None or not isinstance(parent.value, str):
        return False
    if depth < _LONGEST_CHAIN and (path.parent / parent.value).is_file():
        return is_scenario(path.parent / parent.value, depth + 1)
    return not any(parent.value in shipped(shelf) for shelf in SHELVES if shelf != "scenarios")


def display_name(path: Path) -> str:
    names = {found: name for name, found in shipped("scenarios").items()}
    return names.get(path, path.stem)
