"""Compiles the sources, in the background or while a job waits, and hands out whole copies.

In `.build/`, `extensions/KEY` holds one compile's output, and `copies/KEY` the sources with those
extensions beside them. Each is named by its content, appears by a rename, and never changes, so
that no kill and no edit can put a stale or half-made one in use.
"""

import fcntl
import os
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import IO

from _environments import BUILD, PROJECT, environment
from _sources import Sources

_EXTENSIONS, _COPIES, _WORK = BUILD / "extensions", BUILD / "copies", BUILD / "work"
BYTECODE = BUILD / "bytecode"  # for a Python that is told to write none beside the sources
_WANTED = BUILD / "wanted"  # the key that was last asked for
_KEPT = 3  # older extensions and copies, for going back to another branch
_POLL_S = 0.5
_LINE_S = 30.0


def log_path(key: str) -> Path:
    """It stays only if that compile has failed."""
    return BUILD / f"failed-{key}.log"


def ready_copy(sources: Sources) -> Path | None:
    """It is kept for as long as this process, or a program that it becomes, is running."""
    extensions, copy = _EXTENSIONS / sources.compiled_key(), _COPIES / sources.key()
    if not extensions.exists():
        return None
    _COPIES.mkdir(exist_ok=True)
    with (BUILD / "copies.lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not copy.exists():
            draft = Path(tempfile.mkdtemp(dir=_COPIES))
            shutil.copytree(extensions, draft, copy_function=os.link, dirs_exist_ok=True)
            sources.write(draft)
            draft.rename(copy)
        for folder in (extensions, copy):
            os.utime(folder)
        in_use = os.open(copy, os.O_RDONLY)
        fcntl.flock(in_use, fcntl.LOCK_SH)
        os.set_inheritable(in_use, True)
        _prune(_COPIES)
        _prune(_EXTENSIONS)
    return copy


def compile_in_background(sources: Sources) -> None:
    _WANTED.write_text(sources.compiled_key())
    quiet = subprocess.DEVNULL
    subprocess.Popen(
        [sys.executable, __file__], stdin=quiet, stdout=quiet, stderr=quiet, start_new_session=True
    )


def compile_now(sources: Sources) -> None:
    """It joins a compile that is under way. Exits if the compile fails."""
    key, began, line_due = sources.compiled_key(), time.monotonic(), 0.0
    log_path(key).unlink(missing_ok=True)
    _WANTED.write_text(key)

    def show() -> bool:
        nonlocal line_due
        spent_s = time.monotonic() - began
        text = (
            f"This job needs the compiled copy. Compiling: {spent_s:.0f} s of two or three minutes"
        )
        if sys.stderr.isatty():
            print(f"\r{text}", end="", file=sys.stderr, flush=True)
        elif spent_s >= line_due:
            print(text, file=sys.stderr, flush=True)
            line_due += _LINE_S
        return True

    with (BUILD / "compiling.lock").open("w") as lock:
        while not (_take(lock) or (_EXTENSIONS / key).exists()):
            show()
            time.sleep(_POLL_S)
        if not ((_EXTENSIONS / key).exists() or log_path(key).exists()):
            _compile(sources, lock, show)
    print("\r\033[K" * sys.stderr.isatty(), end="", file=sys.stderr)
    if not (_EXTENSIONS / key).exists():
        sys.exit(f"The compile failed:\n{log_path(key).read_text(errors='replace')[-6000:]}")


def _serve() -> None:
    """Compiles until what was last asked for is there, unless another process is doing so."""
    os.nice(19)
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(1))
    with (BUILD / "compiling.lock").open("w") as lock:
        while _take(lock):
            sources, wanted = Sources(), _WANTED.read_text()
            key = sources.compiled_key()
            if (_EXTENSIONS / key).exists() or log_path(key).exists():
                return
            _compile(sources, lock, lambda: _WANTED.read_text() in (wanted, key, ""))  # noqa: B023
            if _WANTED.read_text() == wanted:
                return


def _compile(sources: Sources, lock: IO[str], goes_on: Callable[[], bool]) -> None:
    """In a folder of its own, which the compilers of a killed build cannot write into."""
    python = environment("compiler", PROJECT["build-system"]["requires"])
    key, reusable = sources.compiled_key(), _WORK / "objects"
    _WORK.mkdir(exist_ok=True)
    for left in set(_WORK.iterdir()) - {reusable}:
        shutil.rmtree(left, ignore_errors=True)
    work = Path(tempfile.mkdtemp(dir=_WORK))
    sources.write(work)
    (work / "README.md").touch()
    if reusable.exists():
        reusable.rename(work / "build")
    with (work / "log").open("w") as log:
        # It holds the lock too, so that a second compile cannot start beside an orphan.
        process = subprocess.Popen(
            [python, "setup.py", "build_ext", "--inplace"],
            cwd=work,
            stdout=log,
            stderr=log,
            pass_fds=[lock.fileno()],
            process_group=0,
        )
    try:
        while process.poll() is None and goes_on():
            time.sleep(_POLL_S)
    finally:
        with suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGKILL)
    if process.wait() > 0:
        (work / "log").rename(log_path(key))
    elif process.returncode == 0:
        _publish(work, _EXTENSIONS / key)
    if process.returncode >= 0 and (work / "build").exists():
        (work / "build").rename(reusable)
    shutil.rmtree(work, ignore_errors=True)


def _publish(work: Path, folder: Path) -> None:
    made = [path.relative_to(work) for path in work.rglob("*.so")]
    draft = work / "extensions"
    draft.mkdir()
    for name in (name for name in made if name.parts[0] != "build"):
        (draft / name).parent.mkdir(parents=True, exist_ok=True)
        (work / name).rename(draft / name)
    folder.parent.mkdir(exist_ok=True)
    draft.rename(folder)
    for log in BUILD.glob("failed-*.log"):
        log.unlink()


def _take(lock: IO[str] | int) -> bool:
    try:
        fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except BlockingIOError:
        return False
    return True


def _prune(parent: Path) -> None:
    for folder in sorted(parent.iterdir(), key=lambda path: -path.stat().st_mtime)[_KEPT:]:
        handle = os.open(folder, os.O_RDONLY)
        if _take(handle):
            # Renamed first, so that a kill cannot leave part of it under its key.
            shutil.rmtree(folder.rename(tempfile.mkdtemp(dir=parent)))
            shutil.rmtree(BYTECODE / folder.relative_to(folder.anchor), ignore_errors=True)
        os.close(handle)


if __name__ == "__main__":
    _serve()
