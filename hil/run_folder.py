"""The folder into which a run writes."""

import itertools
import re
from pathlib import Path

from hil.errors import InputError
from hil.recording.reader import FILE_NAME

RECORDING = FILE_NAME
SUMMARY = "summary.json"
REPORT = "report.html"
_FILES = (RECORDING, SUMMARY, REPORT)


def slug(name: str) -> str:
    return re.sub(r"[^\w.-]+", "-", name).strip(".-") or "run"


def fresh_folder(parent: Path, name: str) -> Path:
    """Makes NAME, or else the first of NAME-2, NAME-3, ... that is not there yet."""
    for number in itertools.count(1):
        folder = parent / (slug(name) if number == 1 else f"{slug(name)}-{number}")
        if not folder.exists():
            prepare_folder(folder, overwrite=False)
            break
    return folder


def check_folder(folder: Path, overwrite: bool) -> None:
    if not overwrite and any((folder / name).exists() for name in _FILES):
        raise InputError(
            f"{folder}: already holds a run. Choose another folder, or use --overwrite."
        )


def prepare_folder(folder: Path, overwrite: bool) -> None:
    try:
        check_folder(folder, overwrite)
        folder.mkdir(parents=True, exist_ok=True)
        for name in _FILES:
            (folder / name).unlink(missing_ok=True)
    except OSError as error:
        raise InputError(
            f"{folder}: cannot hold a run: {error.strerror}. Choose another folder."
        ) from None


def choose_folder(out: Path | None, name: str, overwrite: bool) -> Path:
    if out is None:
        return fresh_folder(Path("runs"), name)
    prepare_folder(out, overwrite)
    return out


def cannot_write(folder: Path, error: OSError) -> InputError:
    return InputError(f"{folder}: cannot be written: {error.strerror}. Free it, or choose another.")
