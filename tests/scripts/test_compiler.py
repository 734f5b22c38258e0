"""`scripts/hil` in a toy checkout, whose compile lasts until the test lets it end."""

import os
import shutil
import signal
import subprocess

import pytest

from support import ROOT, has_ended, wait_until

_SETUP = """
import os, time
from pathlib import Path

control, law = Path(os.environ["CONTROL"]), Path("gnc/law.py").read_text()
Path("gnc/law.so").write_text("half-made")
with (control / "starts").open("a") as starts:
    print(os.getpid(), os.getppid(), os.nice(0), file=starts)
while not (control / "go").exists():
    time.sleep(0.02)
assert "mistake" not in law, "a type error"
Path("gnc/law.so").write_text(f"compiled {law}")
"""
_MAIN = """
from pathlib import Path

built = Path(__file__).parents[1] / "gnc/law.so"
print(built.read_text() if built.exists() else "source")
"""


class Checkout:
    def __init__(self, root):
        self.root = root
        shutil.copytree(ROOT / "scripts", root / "scripts")
        for name in ("pyproject.toml", "constraints.txt"):
            shutil.copy(ROOT / name, root)
        for name in (".build", "gnc", "hil"):
            (root / name).mkdir()
        for name in ("venv", "compiler"):
            if not (ROOT / ".build" / name).exists():
                pytest.skip("needs the environments that scripts/test makes")
            (root / ".build" / name).symlink_to(ROOT / ".build" / name)
        (root / "setup.py").write_text(_SETUP)
        (root / "hil/__init__.py").touch()
        (root / "hil/__main__.py").write_text(_MAIN)
        self.edit("first")

    def edit(self, text):
        (self.root / "gnc/law.py").write_text(text)

    def hil(self, *words):
        variables = {"CONTROL": str(self.root), "PYTHONPATH": "", "HIL_UNCOMPILED": ""}
        command = [self.root / "scripts/hil", *words]
        return subprocess.run(command, env=os.environ | variables, capture_output=True, text=True)

    def starts(self, count):
        """Each compile's process, its parent and its niceness, once there are so many."""
        path = self.root / "starts"
        wait_until(lambda: path.exists() and path.read_text().count("\n") >= count)
        return [tuple(map(int, line.split())) for line in path.read_text().splitlines()]

    def let_go(self):
        (self.root / "go").touch()


@pytest.fixture
def checkout(tmp_path):
    toy = Checkout(tmp_path)
    yield toy
    toy.let_go()


def test_a_short_job_runs_the_source_and_a_later_one_is_compiled(checkout):
    for _ in range(3):
        done = checkout.hil()
        assert done.stdout == "source\n"
        assert "in the background" in done.stderr
    assert checkout.starts(1)[0][2] == 19
    checkout.let_go()
    wait_until(lambda: checkout.hil().stdout == "compiled first\n")
    assert checkout.hil().stderr == ""
    assert len(checkout.starts(1)) == 1


def test_an_edit_never_runs_the_old_compile_and_other_edits_need_none(checkout):
    checkout.let_go()
    assert checkout.hil("--compile-first").stdout == "compiled first\n"
    (checkout.root / "hil/page.py").write_text("# not compiled")
    assert checkout.hil().stdout == "compiled first\n"
    checkout.edit("second")
    assert checkout.hil().stdout == "source\n"
    assert checkout.hil("--compile-first").stdout == "compiled second\n"


def test_an_edit_during_a_compile_replaces_it(checkout):
    checkout.hil()
    ((first, _, _),) = checkout.starts(1)
    checkout.edit("second")
    checkout.hil()
    checkout.starts(2)
    assert has_ended(first)
    checkout.let_go()
    wait_until(lambda: checkout.hil().stdout == "compiled second\n")


def test_a_killed_compile_leaves_nothing_in_use(checkout):
    checkout.hil()
    ((compiler, server, _),) = checkout.starts(1)
    for pid in (server, compiler):
        os.kill(pid, signal.SIGKILL)
    wait_until(lambda: has_ended(compiler) and has_ended(server))
    assert checkout.hil().stdout == "source\n"
    checkout.let_go()
    assert checkout.hil("--compile-first").stdout == "compiled first\n"


def test_a_failed_compile_is_told_and_not_tried_again_and_again(checkout):
    checkout.edit("mistake")
    checkout.let_go()
    done = checkout.hil("--compile-first")
    assert (done.returncode, done.stdout) == (1, "")
    assert "Compiling" in done.stderr
    assert "a type error" in done.stderr
    done = checkout.hil()
    assert done.stdout == "source\n"
    assert "does not compile" in done.stderr
    assert len(checkout.starts(1)) == 1
