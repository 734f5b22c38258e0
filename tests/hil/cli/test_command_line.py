import csv
import json
import re
import signal
from xml.etree import ElementTree

import numpy as np
import pytest
import typer

import hil
from hil.cli.app import app
from hil.results.recording.reader import Recording

from support import SHORT, command_line, started, wait_for_rows

PASSES = SHORT + "requirements: [{id: POWER, signal: truth.sun_angle_deg, max: 30}]\n"
NASTY = "</script><img src=x onerror=alert(1)>[bold]&"
FAILS = SHORT + (
    f"description: '{NASTY}'\n"
    f"requirements: [{{id: '{NASTY}', signal: truth.altitude_km, max: 500}}]\n"
)


def test_list_shows_scenarios_and_spacecraft():
    listed = command_line("list").stdout
    assert "astro-e/slew-x50" in listed
    assert "X-ray observatory" in listed


def test_a_run_writes_its_three_files_and_never_overwrites_them_silently(tmp_path):
    (tmp_path / "s.yaml").write_text(PASSES)
    done = command_line("run", "s.yaml", cwd=tmp_path)
    assert (done.returncode, "1 of 1 requirements met" in done.stdout) == (0, True)
    folder = tmp_path / "runs/s"
    assert {path.name for path in folder.iterdir()} == {"run.mcap", "report.html", "summary.json"}
    summary = json.loads((folder / "summary.json").read_bytes())
    assert {"passed", "digest", "compiled", "simulated_s", "loop_s"} <= summary.keys()
    assert {"id", "passed", "value"} <= summary["requirements"][0].keys()
    assert command_line("run", "s.yaml", "--out", folder, cwd=tmp_path).returncode == 2
    assert command_line("run", "s.yaml", cwd=tmp_path).returncode == 0
    assert (tmp_path / "runs/s-2/run.mcap").exists()


def test_a_failure_exits_1_and_a_users_text_stays_text(tmp_path):
    (tmp_path / "s.yaml").write_text(FAILS)
    done = command_line("run", "s.yaml", "--out", "out", cwd=tmp_path)
    assert (done.returncode, NASTY in done.stdout) == (1, True)
    page = (tmp_path / "out/report.html").read_text(encoding="utf-8")
    assert "<img src=x" not in page
    assert "&lt;img src=x" in page
    assert "<script src" not in page


def test_a_run_without_requirements_says_that_nothing_was_judged(tmp_path):
    done = command_line(
        "run", "astro-e/pointing", "--set=duration_s=5", "--set=requirements=[]", cwd=tmp_path
    )
    assert (done.returncode, "nothing was judged" in done.stdout) == (0, True)


def test_a_folder_of_scenarios_gives_a_junit_case_for_each_requirement(tmp_path):
    (tmp_path / "good.yaml").write_text(PASSES)
    (tmp_path / "bad.yaml").write_text(FAILS)
    (tmp_path / "craft.yaml").write_text("extends: astro-e\n")
    assert command_line("test", ".", "--junit", "j.xml", cwd=tmp_path).returncode == 1
    cases = ElementTree.parse(tmp_path / "j.xml").iter("testcase")
    failed = {case.get("name"): case.find("failure") is not None for case in cases}
    assert failed == {"POWER": False, NASTY: True}


def test_export_gives_the_same_numbers_as_the_python_api(tmp_path):
    result = hil.run("astro-e/pointing", overrides={"duration_s": 20}, out=tmp_path)
    assert command_line("export", tmp_path, "--csv", tmp_path / "a.csv").returncode == 0
    rows = list(csv.DictReader((tmp_path / "a.csv").read_text().splitlines()))
    assert [float(row["time_s"]) for row in rows] == list(range(21))
    assert [row["flight.mode"] for row in rows] == result.signals["flight.mode"].tolist()
    attitude = [[float(row[f"truth.attitude.{part}"]) for part in "xyzw"] for row in rows]
    assert np.array_equal(attitude, result.signals["truth.attitude"])


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_an_interrupted_run_exits_130_and_keeps_what_it_has(number, tmp_path):
    with started("run", "astro-e/pointing", "--set=duration_s=200000", "--out", tmp_path) as rig:
        wait_for_rows(tmp_path)
        rig.send_signal(number)
        assert rig.wait(60) == 130
    summary = json.loads((tmp_path / "summary.json").read_bytes())
    assert (summary["passed"], summary["stopped"]) == (False, "interrupted")
    assert sum(len(times) for times, _ in Recording(tmp_path).blocks()) > 1


def test_a_folder_with_spaces_and_japanese_in_its_name_works(tmp_path):
    folder = tmp_path / "姿勢 試験"
    folder.mkdir()
    (folder / "機体 1.yaml").write_text("extends: astro-e\n", encoding="utf-8")
    (folder / "観測 1.yaml").write_text(
        f"{SHORT}spacecraft: 機体 1.yaml\nrequirements: []\n", encoding="utf-8"
    )
    assert command_line("run", folder / "観測 1.yaml", cwd=folder).returncode == 0
    assert command_line("replay", folder / "runs/観測-1", cwd=folder).returncode == 0


def test_help_imports_no_heavy_or_unix_only_module():
    said = command_line("--help", PYTHONPROFILEIMPORTTIME="1").stderr
    imported = {line.rpartition("|")[2].strip() for line in said.splitlines()}
    assert "typer" in imported
    assert not imported & {"numpy", "pydantic", "scipy", "termios", "pty", "tty", "serial"}


def test_a_run_that_diverges_stops_and_names_the_signal_and_the_time(tmp_path):
    (tmp_path / "s.yaml").write_text(
        "extends: astro-e/separation\n"
        "spacecraft:\n  thrusters:\n"
        "    C1: &huge {force_n: 3e4, specific_impulse_s: 1e9}\n"
        "    C2: *huge\n    C3: *huge\n    C4: *huge\n"
        "timeline: [{at_s: 1, fault: stuck_open, device: C1}]\n"
    )
    done = command_line("run", "s.yaml", cwd=tmp_path)
    assert done.returncode == 1
    assert re.search(r"diverged: truth.rate_size_deg_s is \S+ at \d+ s", done.stdout), done.stdout


@pytest.mark.parametrize(
    ("words", "waits"),
    [
        ("run astro-e/pointing --set duration_s=2", False),
        ("validate cubesat", False),
        ("campaign --help", False),
        ("run astro-e/pointing --realtime", True),
        ("run asca/launch", True),
        ("campaign astro-e/pointing", True),
        ("test astro-e/pointing", True),
    ],
)
def test_only_a_job_that_needs_the_speed_waits_for_the_compiler(words, waits, tmp_path):
    script = tmp_path / "again"
    script.write_text('#!/bin/sh\necho "$@"\n')
    script.chmod(0o755)
    done = command_line(*words.split(), cwd=tmp_path, HIL_COMPILE_FIRST=str(script))
    assert (done.stdout == f"--compile-first {words}\n") == waits
    assert not (waits and (tmp_path / "runs").exists())


def test_help_gives_every_command_in_a_group_and_in_a_whole_sentence():
    text = command_line("--help").stdout.partition("Set up a project:")[2]
    entries = dict(re.findall(r"^  (\w+) +(.*(?:\n {5}.*)*)", text, re.M))
    assert entries.keys() == typer.main.get_command(app).commands.keys()
    assert all(re.search(r"\w\.$", words) for words in entries.values())


def test_margins_writes_into_its_folder_and_keeps_what_is_there(tmp_path):
    statuses = [command_line("margins", "cubesat", "--out", tmp_path).returncode for _ in "12"]
    assert (statuses, (tmp_path / "report.html").exists()) == ([0, 2], True)
