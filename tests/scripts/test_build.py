"""The correction that setup.py makes to mypyc's C, and the fault that it mends."""

import runpy
import shutil
import subprocess
import sys

import pytest

from support import ROOT

_MODULE = """
from typing import Final

UP: Final[tuple[float, float]] = (0.0, float(len("a")))


def height() -> float:
    return UP[1]
"""
_SETUP = """
import runpy, sys
from pathlib import Path
from mypyc.build import mypycify
from setuptools import setup

modules = mypycify(["--cache-dir=/dev/null", "constant.py"], opt_level="0")
if {mends}:
    runpy.run_path({setup!r})["mend"]([Path(name) for name in modules[0].sources])
setup(ext_modules=modules, py_modules=[])
"""


@pytest.mark.skipif(not shutil.which("cc"), reason="needs a C compiler")
@pytest.mark.parametrize(("mends", "said"), [(False, "NameError"), (True, "1.0")])
def test_a_constant_tuple_of_floats_can_be_read_only_once_mended(mends, said, tmp_path):
    (tmp_path / "constant.py").write_text(_MODULE)
    (tmp_path / "make.py").write_text(_SETUP.format(mends=mends, setup=str(ROOT / "setup.py")))
    subprocess.run([sys.executable, "make.py", "build_ext", "--inplace"], cwd=tmp_path, check=True)
    (tmp_path / "constant.py").unlink()
    use = [sys.executable, "-c", "import constant; print(constant.height())"]
    done = subprocess.run(use, cwd=tmp_path, capture_output=True, text=True)
    assert said in done.stdout + done.stderr


def test_the_build_fails_if_the_construct_is_not_found(tmp_path):
    (tmp_path / "unit.c").write_text("int main(void) { return 0; }")
    with pytest.raises(SystemExit, match="no longer writes"):
        runpy.run_path(str(ROOT / "setup.py"))["mend"]([tmp_path / "unit.c"])
