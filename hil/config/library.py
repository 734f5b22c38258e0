"""Finds a scenario or a spacecraft, by its path or by its shipped name."""

from pathlib import Path
from typing import Literal

from hil.errors import InputError, suggest

Shelf = Literal["scenarios", "spacecraft"]
SHELVES: tuple[Shelf, ...] = ("scenarios", "spacecraft")
YAML_SUFFIXES = (".yaml", ".yml")

_PACKAGE = Path(__file__).parent.parent
# Inside the package once it is built; beside it in a checkout.
_ROOT = _PACKAGE / "configs" if (_PACKAGE / "configs").is_dir() else _PACKAGE.parent / "configs"


def shipped(shelf: Shelf) -> dict[str, Path]:
    folder = _ROOT / shelf
    paths = {p.relative_to(folder).with_suffix("").as_posix(): p for p in folder.rglob("*.yaml")}
    return dict(sorted(paths.items()))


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


def display_name(path: Path) -> str:
    names = {found: name for name, found in shipped("scenarios").items()}
    return names.get(path, path.stem)
