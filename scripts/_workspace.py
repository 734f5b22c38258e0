"""Gives a script the checkout's own Python, and the sources or a compiled copy of them."""

import os
import sys
from pathlib import Path
from typing import Literal

from _environments import PROJECT, ROOT, environment  # isort: skip (it checks Python's version)
from _compiler import BYTECODE, compile_in_background, compile_now, log_path, ready_copy
from _sources import Sources

Compiled = Literal["always", "if_ready", "never"]


def prepare(*extras: str, compiled: Compiled = "always") -> tuple[Path, dict[str, str]]:
    """The environment's Python, and the variables with which it imports the current sources."""
    python = environment("venv", PROJECT["project"]["dependencies"])
    for extra in extras:
        environment("venv", PROJECT["project"]["optional-dependencies"][extra])
    variables = {key: value for key, value in os.environ.items() if key != "HIL_COMPILE_FIRST"}
    # Packages are installed without bytecode, so keeping none would cost each command a second.
    if variables.pop("PYTHONDONTWRITEBYTECODE", ""):
        variables.setdefault("PYTHONPYCACHEPREFIX", str(BYTECODE))
    copy = None
    if compiled != "never" and os.environ.get("HIL_UNCOMPILED", "0") in ("", "0"):
        sources = Sources()
        copy = ready_copy(sources)
        if copy is None and compiled == "always":
            try:
                compile_now(sources)
            except KeyboardInterrupt:
                sys.exit(130)
            copy = ready_copy(sources)
        elif copy is None:
            _start_compile(sources)
            variables["HIL_COMPILE_FIRST"] = str(ROOT / "scripts" / "hil")
    paths = [str(copy or ROOT), os.environ.get("PYTHONPATH", "")]
    return python, variables | {"PYTHONPATH": os.pathsep.join(filter(None, paths))}


def _start_compile(sources: Sources) -> None:
    if (log := log_path(sources.compiled_key())).exists():
        print(f"Running the source, since it does not compile: see {log}", file=sys.stderr)
    else:
        compile_in_background(sources)
        text = "Running the source. A compiled copy is being made in the background, for next time."
        print(text, file=sys.stderr)
