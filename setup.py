"""Compiles the code that runs at every tick with mypyc, if there is a C compiler."""

import hashlib
import os
import shlex
import subprocess
import sys
import sysconfig
import tempfile
import tomllib
from pathlib import Path
from typing import Any

from setuptools import find_packages, setup
from setuptools.command.build_ext import build_ext

# Compiled and interpreted runs must give the same bits: no fused multiply-add, and no libm call
# that the compiler has merged or worked out by itself.
EXACT = ["-ffp-contract=off", *(f"-fno-builtin-{name}" for name in ("sin", "cos", "pow"))]

# Link-time optimisation is how GCC spreads one unit over the cores.
FAST = [
    "-flto=auto",
    "-fno-math-errno",
    "-fno-plt",
    "--param=max-inline-insns-auto=70",
    "--param=inline-unit-growth=150",
    "--param=large-function-growth=300",
]


class BuildChanged(build_ext):  # type: ignore[misc]
    """Goes by content, not by time stamps, which mypyc and `mend` renew at every build."""

    def finalize_options(self) -> None:
        super().finalize_options()
        self.force = True
        self.parallel = os.cpu_count()

    def build_extension(self, extension: Any) -> None:
        files = [Path(name) for name in (*extension.sources, *extension.depends)]
        parts = [path.read_bytes() for path in files if path.exists()]
        key = hashlib.sha256(repr([parts, extension.extra_compile_args]).encode()).hexdigest()
        stamp = Path(self.build_temp, f"{extension.name}.built")
        built = Path(self.get_ext_fullpath(extension.name))
        if not (built.exists() and stamp.exists() and stamp.read_text() == key):
            stamp.unlink(missing_ok=True)
            super().build_extension(extension)
            stamp.write_text(key)


def sources() -> list[str]:
    lists = tomllib.loads(Path("pyproject.toml").read_text(encoding="utf-8"))["tool"]["gnc-hil"]
    paths = (path for pattern in lists["compiled"] for path in sorted(Path().glob(pattern)))
    names = (path.as_posix() for path in paths if path.name != "__init__.py")
    return [name for name in names if name not in lists["interpreted"]]


def can_build(flags: list[str]) -> bool:
    compiler = os.environ.get("CC") or sysconfig.get_config_var("CC")
    if not compiler:
        return False
    command = [*shlex.split(compiler), *flags, "-I", sysconfig.get_path("include"), "-xc", "-"]
    program = b"#include <Python.h>\nint main(void) { return 0; }\n"
    with tempfile.TemporaryDirectory() as folder:
        try:
            probe = subprocess.run(command, input=program, capture_output=True, cwd=folder)
        except OSError:
            return False
    return probe.returncode == 0


def mend(c_files: list[Path]) -> None:
    """mypyc 2.5 negates only half of its test for an unset tuple of floats.

    Left so, every read of a constant such as `ZERO` raises NameError. Without `Final` the test
    would not be made, but each read would then be a dictionary look-up and an unboxing.
    """
    wrong, right = b"!= -113.0 && PyErr_Occurred()", b"!= -113.0 || !PyErr_Occurred()"
    codes = {path: path.read_bytes() for path in c_files}
    if not any(wrong in code for code in codes.values()):
        sys.exit(
            "setup.py: mypyc no longer writes the test that `mend` corrects. Run "
            "tests/scripts/test_build.py: if the fault has gone, remove `mend`; else update it."
        )
    for path, code in codes.items():
        path.write_bytes(code.replace(wrong, right))


def extensions() -> list[Any]:
    if {"egg_info", "dist_info", "sdist"} & set(sys.argv):
        return []
    if not can_build([]):
        print("No C compiler or Python headers: gnc-hil will run uncompiled.", file=sys.stderr)
        return []
    from mypyc.build import mypycify

    # Only the compiled modules need checking here. Reading the libraries would take 20 s.
    options = [
        "--config-file=",
        f"--cache-dir={os.devnull}",  # mypyc 2.5 fails on what it reads from its cache
        "--follow-imports=silent",
        "--no-site-packages",
        "--ignore-missing-imports",
    ]
    modules: list[Any] = mypycify(
        [*options, *sources()], opt_level="2", debug_level="0", group_name="gnc_hil"
    )
    library = modules[0]  # the others only import it
    flags = [*EXACT, *(FAST if can_build([*FAST, "-Werror"]) else [])]
    # No warnings: on a file of this size, GCC spends two minutes in looking for them.
    library.extra_compile_args = [
        *library.extra_compile_args,
        *flags,
        "-w",
        "-Wno-misleading-indentation",
    ]
    library.extra_link_args = ["-O2", "-g0", *flags]
    mend([Path(source) for source in library.sources])
    return modules


if __name__ == "__main__":
    setup(
        packages=[*find_packages(exclude=["tests*"]), "hil.configs"],
        package_dir={"hil.configs": "configs"},
        package_data={
            "hil": ["py.typed", "**/*.css", "**/*.js", "**/*.html"],
            "hil.configs": ["**/*.yaml", "starters/**/*"],
        },
        ext_modules=extensions(),
        cmdclass={"build_ext": BuildChanged},
    )
