"""Verdicts that are literally right, but not what their author meant."""

import pytest
import yaml

import hil
from hil.tools.design.files import file_warnings

from support import COASTING, command_line

ERROR = "truth.pointing_error_arcmin"
ON_SUN = [{"axis": [0, 0, -1], "to": "sun"}]


def written(path, goals, **requirement):
    requirements = [{"id": "AIM", **requirement}]
    path.write_text(yaml.safe_dump(COASTING | {"goals": goals, "requirements": requirements}))
    return path


@pytest.mark.parametrize(
    ("requirement", "words"),
    [
        ({"signal": f"{ERROR}.y", "max": 6}, "any negative"),
        ({"signal": "truth.rate_deg_s.y", "measure": "mean", "max": 0.1}, "any negative"),
        ({"signal": f"{ERROR}.z", "measure": "peak", "max": 6}, "cannot fail"),
        ({"signal": f"{ERROR}.y", "measure": "peak", "max": 6}, ""),
        ({"signal": f"{ERROR}.y", "min": -6, "max": 6}, ""),
        ({"signal": ERROR, "across": [0, 0, 1], "max": 6}, ""),
    ],
)
def test_a_limit_that_misses_its_point_is_named(requirement, words, tmp_path):
    path = written(tmp_path / "a.yaml", ON_SUN, **requirement)
    for texts in (file_warnings(str(path), []), hil.run(path).summary["caveats"]):
        assert [words in text for text in texts] == ([True] if words else [])


def test_a_run_is_not_judged_again_under_other_goals(tmp_path):
    limit = {"signal": ERROR, "across": [0, 0, 1], "max": 10800}
    flown = written(tmp_path / "flown.yaml", [{"axis": [1, 2, 7], "to": "sun"}], **limit)
    other = written(tmp_path / "other.yaml", [{"axis": [0, 0, 1], "to": "sun"}], **limit)
    hil.run(flown, out=tmp_path / "run")
    assert command_line("check", tmp_path / "run", "--requirements", flown).returncode == 0
    refused = command_line("check", tmp_path / "run", "--requirements", other)
    assert (refused.returncode, "other goals" in refused.stderr) == (2, True)


@pytest.mark.parametrize(
    ("event", "is_named"),
    [({"from_s": 28}, True), ({"from_s": 28, "to_s": 29}, False), ({"from_s": 5}, False)],
)
def test_a_window_that_the_software_opens_at_the_last_moment_is_named(event, is_named):
    events = {
        "ready": {"signal": "flight.mode", "equals": "pointing"} | event,
        "then": {"signal": "truth.sun_angle_deg", "max": 30, "after": "ready"},
    }
    requirements = [{"id": "AIM", "signal": "truth.sun_angle_deg", "after": "then", "max": 30}]
    changes = {"duration_s": 30, "timeline": [], "events": events, "requirements": requirements}
    result = hil.run("astro-e/bench", overrides=changes)
    assert result.passed
    said = ["only 2 s" in text and "event ready" in text for text in result.summary["caveats"]]
    assert said == [True] * is_named
