"""The checkout's source files as they are now, and the keys that name what is made of them."""

import hashlib
import os
import re
import shutil
import sys
from collections.abc import Iterable
from pathlib import Path

from _environments import CONSTRAINTS, PROJECT, ROOT

_PACKAGES: list[str] = PROJECT["tool"]["importlinter"]["root_packages"]
_IMPORT = re.compile(rb"^from ([\w.]+) import (\([^)]*\)|.*)", re.M)


class Sources:
    """Each file is read once, so that a key and a copy agree even if an editor saves meanwhile."""

    def __init__(self, root: Path = ROOT) -> None:
        paths = [root / "setup.py", root / "pyproject.toml"]
        paths += [
            path
            for top in (*_PACKAGES, "configs")
            for path in sorted((root / top).rglob("*"))
            if path.is_file() and "__pycache__" not in path.parts
        ]
        self._files = {path.relative_to(root).as_posix(): path.read_bytes() for path in paths}

    def key(self) -> str:
        return self._digest(self._files, self.compiled_key())

    def compiled_key(self) -> str:
        """It covers the compiled modules, all that they import, and the tools that compile them."""
        lists = PROJECT["tool"]["gnc-hil"]
        names = {"setup.py"}
        waiting = [
            name
            for name in self._files
            if name not in lists["interpreted"]
            and any(Path("/", name).match(f"/{pattern}") for pattern in lists["compiled"])
        ]
        compiled = sorted(waiting)
        while waiting:
            if (name := waiting.pop()) in self._files and name not in names:
                names.add(name)
                waiting += _imported(self._files[name])
        compiler = shutil.which(os.environ.get("CC", "cc").split(" ")[0]) or ""
        tools = [sys.version, compiler, CONSTRAINTS.read_text(encoding="utf-8")]
        return self._digest(sorted(names), *compiled, *tools)

    def write(self, folder: Path) -> None:
        for name, content in self._files.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_bytes(content)

    def _digest(self, names: Iterable[str], *words: str) -> str:
        parts = [name.encode() + b"\0" + self._files[name] for name in names]
        return hashlib.sha256(b"\0".join([*parts, *map(str.encode, words)])).hexdigest()[:16]


def _imported(code: bytes) -> list[str]:
    """The files that its imports could mean."""
    modules = []
    for package, names in _IMPORT.findall(code):
        modules += [package, *(package + b"." + name for name in re.findall(rb"\w+", names))]
    stems = [module.decode().replace(".", "/") for module in modules]
    return [name for stem in stems for name in (f"{stem}.py", f"{stem}/__init__.py")]
