"""Finds plug-ins: installed ones, and files that the user names. No scenario can name one."""

import hashlib
import importlib.util
import inspect
import os
import sys
from functools import cache
from importlib.metadata import entry_points
from os import PathLike
from pathlib import Path
from typing import Any

from hil.errors import InputError
from hil.files.user_code import blaming

_GROUP = "gnc_hil.plugins"
_VARIABLE = "HIL_PLUGINS"  # which also carries them to worker processes

_classes: dict[str, dict[str, Any]] = {}
_files: set[Path] = set()


def register(kind: str, name: str, cls: type) -> None:
    known = _classes.setdefault(kind, {})
    if name in known and _origin(known[name]) != _origin(cls):
        raise InputError(
            f"{_origin(cls)}: the {kind} {name} is also in {_origin(known[name])}. Rename one."
        )
    known[name] = cls


def registered(kind: str) -> dict[str, Any]:
    _load_installed()
    return _classes.get(kind, {})


def load_plugin(file: str | PathLike[str]) -> None:
    """Runs a Python file, once, so that its plug-ins can be named. It can import its neighbours."""
    path = Path(file).resolve()
    if path in _files:
        return
    name = f"hil_plugin_{hashlib.sha256(os.fsencode(path)).hexdigest()[:12]}"
    spec = importlib.util.spec_from_file_location(name, path)
    if not (path.is_file() and spec and spec.loader):
        raise InputError(f"{file}: is no Python file, so it cannot be a plug-in. Check the name.")
    sys.modules[name] = module = importlib.util.module_from_spec(spec)
    sys.path.append(str(path.parent))
    with blaming(str(path)):
        spec.loader.exec_module(module)
    _files.add(path)
    os.environ[_VARIABLE] = os.pathsep.join(dict.fromkeys([*_named_in_environment(), str(path)]))


@cache
def _load_installed() -> None:
    for entry in entry_points(group=_GROUP):
        with blaming(f"the entry point {entry.name}"):
            entry.load()
    for file in _named_in_environment():
        load_plugin(file)


def _named_in_environment() -> list[str]:
    return list(filter(None, os.environ.get(_VARIABLE, "").split(os.pathsep)))


def _origin(cls: type) -> str:
    try:
        return inspect.getfile(cls)
    except (TypeError, OSError):
        return cls.__module__
