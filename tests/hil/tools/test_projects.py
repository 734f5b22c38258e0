"""`hil new --like`"""

import pytest

import hil
from hil.files.library import shipped
from hil.scenario.loading import load_scenario
from hil.tools.design.projects import USUAL, project_files

from support import command_line


@pytest.mark.parametrize("like", sorted(shipped("spacecraft").keys() - {USUAL}))
def test_every_scenario_of_a_new_project_flies_its_own_spacecraft(like, tmp_path, monkeypatch):
    monkeypatch.setattr("hil.tools.design.projects.json_schema", lambda _: {})  # it is slow
    files = project_files("ours", like)
    files["spacecraft.yaml"] = files["spacecraft.yaml"].replace("description: ", "description: My ")
    (tmp_path / "scenarios").mkdir()
    names = [name for name in files if name.startswith("scenarios/")]
    for name in ["spacecraft.yaml", *names]:
        (tmp_path / name).write_text(files[name], encoding="utf-8")
    assert names
    for name in names:
        assert load_scenario(str(tmp_path / name)).scenario.spacecraft.description.startswith("My ")


def test_a_new_imager_passes_its_own_tests(tmp_path):
    assert command_line("new", tmp_path, "--like", "imager").returncode == 0
    result = hil.run(tmp_path / "scenarios/strip.yaml", rig=tmp_path / "rig.yaml")
    assert [(each.id, each.passed) for each in result.verdicts] == [("STRIP", True), ("YAW", True)]


@pytest.mark.parametrize(
    ("software", "like", "words"),
    [("ours", "rod-3u", "Did you mean rods-3u"), ("c", "imager", "flies only cubesat")],
)
def test_a_start_that_there_is_not_is_refused(software, like, words):
    with pytest.raises(hil.InputError, match=words):
        project_files(software, like)
