"""The folder into which a run writes."""

import itertools
import os
import re
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

from hil.errors import InputError

RECORDING = "run.mcap"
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
        with _locked(folder):
            for name in _FILES:
                (folder / name).unlink(missing_ok=True)
    except OSError as error:
        raise InputError(
            f"{folder}: cannot hold a run: {error.strerror}. Choose another folder."
        ) from None


@contextmanager
def claimed(folder: Path) -> Iterator[None]:
    """For a run, from before it waits for its links. No other can write here until it ends."""
    with _locked(folder):
        check_folder(folder, overwrite=False)
        yield


@contextmanager
def _locked(folder: Path) -> Iterator[None]:
    """The system lets go of the lock however the process ends."""
    with ExitStack() as stack:
        try:
            import fcntl

            stack.callback(os.close, handle := os.open(folder, os.O_RDONLY))
            fcntl.flock(handle, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise InputError(f"{folder}: is in use by a run. Choose another folder.") from None
        except (ImportError, OSError):
            pass  # this system, or this file system, has no such locks
        yield


def choose_folder(out: Path | None, name: str, overwrite: bool, *sources: Path) -> Path:
    """`sources` are recordings being read, which even `overwrite` must not replace."""
    if out and any((out / RECORDING).resolve() == source.resolve() for source in sources):
        raise InputError(f"{out}: holds the recording that is being read. Choose another folder.")
    if out is None:
        return fresh_folder(Path("runs"), name)
    prepare_folder(out, overwrite)
    return out


@contextmanager
def writing(folder: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        problem = f"cannot be written: {error.strerror}. Free it, or choose another."
        raise InputError(f"{folder}: {problem}") from None


def check_beside(folder: Path, recording: Path) -> None:
    """One run's report must not take the place of another's."""
    other = folder / RECORDING
    if other.exists() and not other.samefile(recording):
        raise InputError(f"{folder}: holds another run. Choose another folder with --out.")


def check_no_run(folder: Path | None) -> None:
    if folder and (folder / RECORDING).exists():
        raise InputError(f"{folder}: holds a single run. Choose another folder.")
