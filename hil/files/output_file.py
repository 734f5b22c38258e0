"""Files that a user asks for by name."""

import json
import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TextIO

from hil.errors import InputError

_SETTINGS = "a file of settings"
_INPUTS = {".mcap": "a recording", ".yaml": _SETTINGS, ".yml": _SETTINGS, ".py": "a program"}


def check_outputs(*paths: Path | None) -> None:
    """Before the work, so that a long run cannot end with nowhere to write."""
    given = [path for path in paths if path]
    for index, path in enumerate(given):
        _check_writable(path, is_yaml=False)
        if not _is_device(path) and path.resolve() in (each.resolve() for each in given[:index]):
            raise _cannot_write(path, "another option names it too")


def _check_writable(path: Path, is_yaml: bool) -> None:
    """It makes the file's folder."""
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise _cannot_write(path, error.strerror) from None
    if path.is_dir():
        raise _cannot_write(path, "it is a folder")
    kind = _INPUTS.get(path.resolve().suffix.lower())
    if kind and path.is_file() and not (is_yaml and kind == _SETTINGS):
        raise _cannot_write(path, f"that would replace {kind}")
    if not os.access(path if path.exists() else path.parent, os.W_OK):
        raise _cannot_write(path, "permission denied")


@contextmanager
def replacing(path: Path, never: Path | None = None, is_yaml: bool = False) -> Iterator[TextIO]:
    """UTF-8 text that takes the place of any older file only once it is whole."""
    if never and path.exists() and path.samefile(never):
        raise _cannot_write(path, "it is the file being read")
    _check_writable(path, is_yaml)
    is_device = _is_device(path)
    target = path if is_device else path.resolve()
    draft = target if is_device else target.with_name(f".{target.name}.{os.getpid()}")
    try:
        with draft.open("w", encoding="utf-8", errors="replace", newline="") as file:
            yield file
        if not is_device:
            draft.replace(target)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise _cannot_write(path, error.strerror) from None
    finally:
        if not is_device:
            draft.unlink(missing_ok=True)


def _is_device(path: Path) -> bool:
    return path.exists() and not path.is_file()


def _cannot_write(path: Path, cause: str | None) -> InputError:
    return InputError(f"{path}: cannot be written: {cause}. Choose another name.")


def write_json(path: Path, data: object) -> None:
    with replacing(path) as file:
        file.write(json.dumps(data, indent=2, ensure_ascii=False) + "\n")
