"""What was written against the release still works. Never remake the files in this folder."""

import json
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


def resumed(folder, *flags):
    (folder / "c").mkdir(exist_ok=True)
    if not (folder / "c/runs.jsonl").exists():
        shutil.copy(HERE / "campaign/runs.jsonl", folder / "c")
    scenario = HERE / "campaign/scenario.yaml"
    return command_line("campaign", scenario, "--runs=3", "-j1", "--out=c", *flags, cwd=folder)


def test_a_released_campaign_resumes_and_says_which_runs_are_old(tmp_path):
    done = resumed(tmp_path)
    assert (done.returncode, "2 of 3 runs are already in" in done.stderr) == (0, True)
    lines = (tmp_path / "c/runs.jsonl").read_text().splitlines()
    assert lines[:-1] == (HERE / "campaign/runs.jsonl").read_text().splitlines()
    (caveat,) = json.loads((tmp_path / "c/summary.json").read_bytes())["caveats"]
    assert "The first release made 2 of the 3 runs" in caveat
    assert caveat in done.stdout
    assert caveat in (tmp_path / "c/report.html").read_text(encoding="utf-8")


def test_a_released_campaign_with_other_settings_is_kept_only_on_request(tmp_path):
    for change in ("duration_s=5", "spacecraft.flight.rate_hz=64"):
        refused = resumed(tmp_path, "--set", change)
        assert (refused.returncode, "with other settings" in refused.stderr) == (2, True)
    assert resumed(tmp_path, "--set=duration_s=5", "--keep-old-runs").returncode == 0
    assert "another case, seed" in resumed(tmp_path, "--seed=2", "--keep-old-runs").stderr
