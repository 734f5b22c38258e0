"""The checkout's own Python environment and compiled copy, both in `.build/`, made on demand.

The sources are compiled in a copy, never in place, where a stale extension would hide an edit.
"""

import fcntl
import hashlib
import os
import py_compile
import shutil
import subprocess
import sys
import time
from pathlib import Path

if sys.version_info < (3, 11):  # noqa: UP036 (this runs before anything has checked the version)
    sys.exit(f"gnc-hil needs Python 3.11 or newer, and this is {sys.version.split()[0]}.")

import tomllib

ROOT = Path(__file__).resolve().parent.parent
BUILD = ROOT / ".build"
_COPY = BUILD / "lib"
_PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
_PACKAGES: list[str] = _PROJECT["tool"]["importlinter"]["root_packages"]
_CONSTRAINTS = ROOT / "constraints.txt"


def prepare(*extras: str, compiled: bool = True) -> tuple[Path, dict[str, str]]:
    """The environment's Python, and the variables with which it imports the current sources."""
    BUILD.mkdir(exist_ok=True)
    with (BUILD / "lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        wanted = [*_PROJECT["build-system"]["requires"], *_PROJECT["project"]["dependencies"]]
        python = environment("venv", wanted)
        for extra in extras:
            environment("venv", _PROJECT["project"]["optional-dependencies"][extra])
        compiled = compiled and os.environ.get("HIL_UNCOMPILED", "0") in ("", "0")
        if compiled:
            _copy_sources()
            _compile(python)
    paths = [str(_COPY if compiled else ROOT), os.environ.get("PYTHONPATH", "")]
    return python, os.environ | {"PYTHONPATH": os.pathsep.join(filter(None, paths))}


def environment(name: str, requirements: list[str]) -> Path:
    """The Python of a virtual environment in which these are installed, at the pinned versions."""
    folder = BUILD / name
    python = folder / "bin" / "python"
    if not python.exists():
        shutil.rmtree(folder, ignore_errors=True)
        _step(f"Making {folder.relative_to(ROOT)}", [sys.executable, "-m", "venv", str(folder)])
    stamp = folder / f"installed-{_digest([_CONSTRAINTS], *requirements)}"
    if not stamp.exists():
        pins = ["-c", str(_CONSTRAINTS)] if name == "venv" else []
        _step("Installing packages", [str(python), "-m", "pip", "install", *pins, *requirements])
        stamp.touch()
    return python


def _copy_sources() -> None:
    sources = {
        path.relative_to(ROOT): path
        for top in (*_PACKAGES, "configs")
        for path in (ROOT / top).rglob("*")
        if path.is_file() and "__pycache__" not in path.parts
    }
    sources[Path("setup.py")] = ROOT / "setup.py"
    for name, source in sources.items():
        copy = _COPY / name
        if not copy.exists() or copy.read_bytes() != source.read_bytes():
            copy.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(source, copy)
            if name.suffix == ".py":  # as pip would; the time stamp of a quick edit may not differ
                py_compile.compile(str(copy), quiet=2)
    for top in (*_PACKAGES, "configs"):
        for copy in list((_COPY / top).rglob("*")):
            made_here = copy.suffix in (".so", ".pyc")
            if copy.is_file() and not made_here and copy.relative_to(_COPY) not in sources:
                copy.unlink()


def _compile(python: Path) -> None:
    stamp = _COPY / "compiled"
    if stamp.exists() and stamp.read_text() == _compiled_state():
        return
    stamp.unlink(missing_ok=True)
    for stale in [*_COPY.glob("*.so"), *_extensions()]:
        stale.unlink()
    command = [str(python), "setup.py", "build_ext", "--inplace"]
    _step("Compiling (a minute or two; HIL_UNCOMPILED=1 skips it)", command, _COPY)
    stamp.write_text(_compiled_state())


def _extensions() -> list[Path]:
    return [path for top in _PACKAGES for path in sorted((_COPY / top).rglob("*.so"))]


def _compiled_state() -> str:
    """It covers the sources that have an extension, and what decides which do."""
    sources = [path.with_name(path.name.partition(".")[0] + ".py") for path in _extensions()]
    names = [str(path) for top in _PACKAGES for path in sorted((_COPY / top).rglob("*.py"))]
    folders = {str(path.parent) for path in sources}
    beside = [name for name in names if str(Path(name).parent) in folders]
    compiler = shutil.which(os.environ.get("CC", "cc")) or ""
    present = [path for path in sources if path.exists()]
    return _digest([_COPY / "setup.py", _CONSTRAINTS, *present], compiler, *beside)


def _digest(files: list[Path], *words: str) -> str:
    parts = [*(path.read_bytes() for path in files), *(word.encode() for word in words)]
    return hashlib.sha256(b"\0".join(parts)).hexdigest()[:16]


def _step(doing: str, command: list[str], folder: Path = ROOT) -> None:
    print(f"{doing} ... ", end="", file=sys.stderr, flush=True)
    began = time.monotonic()
    try:
        done = subprocess.run(command, cwd=folder, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    except KeyboardInterrupt:
        sys.exit(130)
    if done.returncode:
        sys.exit(f"failed:\n{done.stdout.decode(errors='replace')[-6000:]}")
    print(f"{time.monotonic() - began:.0f} s", file=sys.stderr)
