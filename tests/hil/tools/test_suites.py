import json
import subprocess
import sys
from xml.etree import ElementTree

import pytest

from support import ENVIRONMENT, SHORT, command_line


@pytest.fixture
def project(tmp_path):
    (tmp_path / "scenarios").mkdir()
    for name, limit in (("low", 600), ("high", 500)):
        requirement = f"{{id: HEIGHT, signal: truth.altitude_km, max: {limit}}}"
        text = f"{SHORT}tags: [{name}]\nrequirements: [{requirement}]\n"
        (tmp_path / f"scenarios/{name}.yaml").write_text(text)
    (tmp_path / "scenarios/craft.yaml").write_text("extends: astro-e\n")
    return tmp_path


def test_parallel_runs_equal_serial_ones_and_get_an_index(project):
    for jobs in "12":
        assert (
            command_line("test", "scenarios", "-j", jobs, "--out", jobs, cwd=project).returncode
            == 1
        )
    digests = {
        json.loads((project / jobs / "low/summary.json").read_bytes())["digest"] for jobs in "12"
    }
    assert len(digests) == 1
    index = (project / "2/index.html").read_text(encoding="utf-8")
    assert all(words in index for words in ('href="low/report.html"', "1 of 2 scenarios", "HEIGHT"))


def test_tags_choose_scenarios_and_an_unknown_tag_is_an_error(project):
    assert command_line("test", "scenarios", "--tag=low", cwd=project).returncode == 0
    assert command_line("test", "scenarios", "--skip-tag=low", cwd=project).returncode == 1
    done = command_line("test", "scenarios", "--tag=lows", cwd=project)
    assert (done.returncode, "Did you mean low?" in done.stderr) == (2, True)


def test_a_baseline_catches_a_margin_that_shrank_while_it_still_passes(project):
    def test(*arguments):
        return command_line(
            "test", "scenarios/low.yaml", "--baseline=b.json", *arguments, cwd=project
        )

    assert test().returncode == 2
    assert test("--update-baseline").returncode == 0
    assert test("--set=orbit.altitude_km=554").returncode == 0  # the margin is 46 km of 50
    done = test("--set=orbit.altitude_km=556", "--junit=j.xml")
    assert (done.returncode, "HEIGHT has a margin of 44, down from 50" in done.stdout) == (1, True)
    assert len(list(ElementTree.parse(project / "j.xml").iter("failure"))) == 1
    assert "had the limit ≤ 600" in test("--set=requirements.0.max=900").stdout
    assert test("--set=orbit.altitude_km=556", "--update-baseline").returncode == 0
    assert test("--set=orbit.altitude_km=556").returncode == 0


def test_pytest_collects_a_users_scenario_files(project):
    def pytest_there(*arguments):
        plugin = ["-p", "no:hil", "-p", "hil.pytest_plugin"]  # a checkout has no entry point
        command = [sys.executable, "-m", "pytest", *plugin, *arguments]
        return subprocess.run(
            command, cwd=project, env=ENVIRONMENT, capture_output=True, text=True
        ).stdout

    output = pytest_there()
    assert "1 failed, 1 passed" in output
    assert "truth.altitude_km is 550" in output
    assert "1 passed, 1 deselected" in pytest_there("-k", "low")
    (project / "test_typo.yaml").write_text(SHORT + "sed: 1\n")
    assert "test_typo.yaml:3: sed is not a setting" in pytest_there()


def test_a_fault_that_never_happens_is_told_by_validate_and_by_test(tmp_path):
    late = "timeline: [{at_s: 50, fault: seizure, device: MW-A}]\n"
    requirement = "requirements: [{id: HEIGHT, signal: truth.altitude_km, max: 600}]\n"
    (tmp_path / "late.yaml").write_text(SHORT + late + requirement)
    checked = command_line("validate", "late.yaml", "--strict", cwd=tmp_path)
    assert (checked.returncode, "late.yaml:3: timeline.0.at_s" in checked.stdout) == (1, True)
    tested = command_line("test", "late.yaml", "--out=out", cwd=tmp_path)
    assert "seizure on MW-A at 50 s is after" in tested.stdout
    assert "seizure on MW-A at 50 s is after" in (tmp_path / "out/index.html").read_text()
