"""Compiles the code that runs at every tick with mypyc, if there is a C compiler."""

import hashlib
import os
import shlex
import subprocess
import sys
import sysconfig
from pathlib import Path
from typing import Any

from setuptools import find_packages, setup
from setuptools.command.build_ext import build_ext

# Each group is one C file. They are built side by side, and only when their C has changed.
GROUPS = {
    "flight": """
        gnc/*.py gnc/control/*.py gnc/devices/*.py gnc/estimation/*.py gnc/faults/*.py
        gnc/guidance/*.py gnc/modes/*.py gnc/rendezvous/*.py
    """,
    "truth": """
        astro/constants.py astro/vector.py astro/matrix.py astro/quaternion.py
        astro/arm.py astro/blow_down.py astro/geomagnetism.py astro/gps.py astro/gravity.py
        astro/hill.py astro/light.py
        dynamics/appendage.py dynamics/arm.py dynamics/body.py dynamics/box.py
        dynamics/earthlight.py dynamics/environment.py dynamics/flex.py dynamics/noise.py
        dynamics/surfaces.py dynamics/tanks.py dynamics/target.py dynamics/truth.py
    """,
    "boxes": """
        sensors/*.py actuators/*.py
        hil/links/link.py hil/recording/traffic.py hil/rig/downlink.py hil/rig/loop.py
        hil/rig/sampler.py hil/rig/target_probes.py hil/rig/truth_probes.py hil/rig/wires.py
    """,
    "packets": """
        icd/ccsds.py icd/clock.py icd/limits.py icd/packet_crc.py icd/slip.py icd/sun_optics.py
        icd/packets/*.py
    """,
}
# Compiled and interpreted runs must give the same bits: no fused multiply-add, and no libm call
# that the compiler has merged or worked out by itself.
EXACT = ["-ffp-contract=off", *(f"-fno-builtin-{name}" for name in ("sin", "cos", "pow"))]

# Calls within a group need no table, and small functions can then be inlined.
DIRECT = (
    ["-fvisibility=hidden", "-fno-plt", "--param=max-inline-insns-auto=40"]
    if sys.platform == "linux"
    else []
)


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


def sources(patterns: str) -> list[str]:
    paths = (path for pattern in patterns.split() for path in sorted(Path().glob(pattern)))
    return [path.as_posix() for path in paths if path.name != "__init__.py"]


def has_compiler() -> bool:
    compiler = os.environ.get("CC") or sysconfig.get_config_var("CC")
    if not compiler:
        return False
    command = [*shlex.split(compiler), "-I", sysconfig.get_path("include"), "-E", "-xc", "-"]
    try:
        probe = subprocess.run(command, input=b"#include <Python.h>\n", capture_output=True)
    except OSError:
        return False
    return probe.returncode == 0


def mend(c_file: Path) -> None:
    """mypyc 2.5 negates only half of its test for an unset tuple of floats, which breaks `ZERO`."""
    code = c_file.read_bytes()
    wrong, right = b"!= -113.0 && PyErr_Occurred()", b"!= -113.0 || !PyErr_Occurred()"
    if wrong in code:
        c_file.write_bytes(code.replace(wrong, right))


def extensions() -> list[Any]:
    if {"egg_info", "dist_info", "sdist"} & set(sys.argv):
        return []
    if not has_compiler():
        print("No C compiler or Python headers: gnc-hil will run uncompiled.", file=sys.stderr)
        return []
    from mypyc.build import mypycify

    # Only the compiled modules need checking here. Reading the libraries would take 20 s.
    options = [
        "--config-file=",
        f"--cache-dir={os.devnull}",  # mypyc 2.5 fails on groups that it reads from its cache
        "--follow-imports=silent",
        "--no-site-packages",
        "--ignore-missing-imports",
    ]
    groups: Any = [(sources(patterns), f"gnc_hil_{name}") for name, patterns in GROUPS.items()]
    files = [file for group, _ in groups for file in group]
    modules: list[Any] = mypycify(
        [*options, *files], opt_level="2", debug_level="0", separate=groups
    )
    for module in modules:
        module.extra_compile_args = [*module.extra_compile_args, *EXACT, *DIRECT, "-Wno-error"]
        for source in module.sources:
            mend(Path(source))
    return modules


if __name__ == "__main__":
    setup(
        packages=[*find_packages(exclude=["tests*"]), "hil.configs"],
        package_dir={"hil.configs": "configs"},
        package_data={
            "hil": ["py.typed", "**/*.css", "**/*.js", "**/*.html"],
            "hil.configs": ["**/*.yaml", "starter/**/*"],
        },
        ext_modules=extensions(),
        cmdclass={"build_ext": BuildChanged},
    )
