"""What was written against the release still works. Never remake the files in this folder."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from support import ENVIRONMENT, command_line, started, wait_until
from surface import surface

HERE = Path(__file__).parent


def test_every_released_flag_name_key_and_signal_is_still_there():
    released = (HERE / "surface.txt").read_text(encoding="utf-8").splitlines()
    assert len(released) > 1000
    assert sorted(set(released) - set(surface())) == []


def test_the_released_tutorials_files_still_work(tmp_path):
    shutil.copytree(HERE / "tutorial", tmp_path, dirs_exist_ok=True)
    for words in (
        "validate spacecraft.yaml rig.yaml scenarios --strict",
        "test scenarios --jobs 1",
        "run my-sun.yaml --plugin sun_law.py --out mine",
        "replay mine --plugin sun_law.py",
    ):
        done = command_line(*words.split(), cwd=tmp_path)
        assert done.returncode == 0, done.stdout + done.stderr
    procedure = [sys.executable, "-P", "-m", "pytest", "safing_procedure.py"]
    subprocess.run(procedure, cwd=tmp_path, env=ENVIRONMENT, check=True)


@pytest.mark.skipif(
    not (shutil.which("cc") and hasattr(os, "openpty")), reason="needs cc and a pty"
)
def test_a_c_program_built_on_the_released_header_still_flies(tmp_path):
    source = HERE / "c-computer"
    subprocess.run(["cc", "-O2", "-o", tmp_path / "detumble", source / "detumble.c"], check=True)
    with started("serve", source / "tumble.yaml", "--port=pty:link", cwd=tmp_path) as rig:
        wait_until((tmp_path / "link").exists)
        assert subprocess.run(["./detumble", "link"], cwd=tmp_path, timeout=300).returncode == 0
        assert rig.wait(60) == 0, rig.stdout.read()
