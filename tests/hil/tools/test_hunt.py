import json
import math
import shlex
import signal

import numpy as np
import pytest
import yaml
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from typer.testing import CliRunner

import hil
from hil.cli.app import app
from hil.files.overrides import plain_overrides
from hil.scenario.loading import load_scenario
from hil.tools.campaign.axis import Range
from hil.tools.hunt.edges import find_edges
from hil.tools.hunt.search import Sample, Search
from hil.tools.hunt.short_scenario import write_short_scenario
from hil.tools.hunt.shrinking import needed

from support import (
    COASTING,
    c_library,
    command_line,
    needs_cc,
    own_scenario,
    run,
    scenario,
    started,
    wait_until,
)

HIGH = COASTING | {
    "duration_s": 1,
    "requirements": [{"id": "<HEIGHT>", "signal": "truth.altitude_km", "max": 590}],
    "campaign": {
        "vary": {
            "orbit.altitude_km": {"uniform": [400, 600]},
            "initial.attitude": {"sky": {}},
            "timeline": {"fault": {"at_s": [0, 1]}},
        }
    },
}


@pytest.fixture
def hunted(tmp_path, monkeypatch):
    """In this process, which saves the start of another."""
    monkeypatch.chdir(tmp_path)
    (tmp_path / "s.yaml").write_text(yaml.safe_dump(HIGH))

    def hunt(*flags, name="s.yaml"):
        words = ["hunt", str(name), "--out=h", "-j1", *flags]
        done = CliRunner().invoke(app, words, catch_exceptions=False)
        return done, json.loads((tmp_path / "h/summary.json").read_bytes())

    return hunt


def lines_in(folder):
    path = folder / "runs.jsonl"
    return path.read_text().splitlines()[1:] if path.exists() else []


def test_a_failure_is_shrunk_to_its_cause_and_edge_and_its_scenario_repeats_it(hunted, tmp_path):
    done, summary = hunted("--set=environment.ap=7")
    (cause,) = summary["failure"]["causes"]
    assert (done.exit_code, cause["key"]) == (1, "orbit.altitude_km")
    edge = next(edge for edge in cause["edges"] if edge["passing"])
    assert edge["passing"] <= 590 <= edge["failing"] < edge["passing"] + 2
    short = yaml.safe_load((tmp_path / "h/failure.yaml").read_text(encoding="utf-8"))
    assert set(short) == {"extends", "description", "orbit", "environment", "dispersions"}
    again = command_line(*shlex.split(summary["command"])[1:], "--out=again", cwd=tmp_path)
    digest = json.loads((tmp_path / "again/summary.json").read_bytes())["digest"]
    assert (again.returncode, digest) == (1, summary["failure"]["digest"])
    page = (tmp_path / "h/report.html").read_text(encoding="utf-8")
    assert "&lt;HEIGHT&gt; fails" in page
    assert "<HEIGHT>" not in page
    with pytest.raises(hil.InputError, match="holds the scenario that is hunted"):
        hunted("--overwrite", name="h/failure.yaml")


def test_a_hunt_that_finds_nothing_claims_no_pass_and_can_search_further(hunted, tmp_path):
    low = ["--vary=orbit.altitude_km={uniform: [400, 580]}"]
    hunted(*low, "--runs=3")
    kept = lines_in(tmp_path / "h")
    done, summary = hunted(*low, "--runs=12")
    assert (done.exit_code, summary["found"], "PASS" in done.stdout) == (0, False, False)
    assert "No failure was found in 12 runs" in done.stdout
    assert summary["least_margins"][0]["least"] == approx(10, abs=0.5)
    assert lines_in(tmp_path / "h")[:4] == kept
    assert scenario(tmp_path / "h/nearest.yaml").orbit.altitude_km == approx(580, abs=0.5)
    refused = CliRunner().invoke(app, ["campaign", "s.yaml", "--runs=1", "--out=h"])
    assert "holds a hunt" in str(refused.exception)


@pytest.mark.long
@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGKILL])
def test_a_hunt_on_two_cores_resumes_after_an_interruption(number, tmp_path):
    (tmp_path / "s.yaml").write_text(yaml.safe_dump(HIGH | {"duration_s": 200}))
    words = ["hunt", "s.yaml", "-j2", "--set=campaign.vary.timeline=null"]
    words.append("--vary=orbit.altitude_km={uniform: [400, 600]}")
    folder = tmp_path / "runs/s-hunt"
    with started(*words, cwd=tmp_path) as first:
        wait_until(lambda: len(lines_in(folder)) >= 4)
        first.send_signal(number)
        assert first.wait(60) == (130 if number == signal.SIGINT else -9)
        assert "Traceback" not in first.stderr.read()
    kept = lines_in(folder)
    assert f"{len(kept)} runs are already in" in command_line(*words, cwd=tmp_path).stderr
    assert lines_in(folder)[: len(kept)] == kept
    causes = json.loads((folder / "summary.json").read_bytes())["failure"]["causes"]
    assert [cause["key"] for cause in causes] == ["orbit.altitude_km"]


@needs_cc
def test_a_crash_of_the_users_software_is_a_failure_with_a_cause(hunted, tmp_path):
    source = "#include <stdlib.h>\ndouble gain;\nvoid step(void) { if (gain > 7) abort(); }"
    software = {"library": c_library(tmp_path, source), "step": "step", "values": {"gain": 1}}
    vary = {"flight_software.values.gain": {"uniform": [0, 10]}}
    settings = {"requirements": HIGH["requirements"], "campaign": {"vary": vary}}
    path = own_scenario(tmp_path, software, dispersions=False, duration_s=1, **settings)
    failure = hunted(name=path)[1]["failure"]
    (cause,) = failure["causes"]
    assert (failure["requirement"], cause["key"]) == (None, "flight_software.values.gain")
    assert cause["edges"][0]["passing"] <= 7 < cause["edges"][0]["failing"]
    assert "library" not in (tmp_path / "h/failure.yaml").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ("--set=requirements=[]", "has no requirements"),
        ("--vary=spacecraft.mass_kg={normal: 5}", "mass_kg must be more than 0"),
        ("--set=rig.udp={telemetry_port: 9}", "udp needs a port"),
    ],
)
def test_what_cannot_be_hunted_is_refused_before_the_first_run(change, message, hunted, tmp_path):
    with pytest.raises(hil.InputError, match=message):
        hunted(change)
    assert not (tmp_path / "h").exists()


def test_a_fixed_parameter_error_reaches_truth_and_a_misspelt_one_is_refused():
    fixed = {"parameter_errors_sigma": {"IRU-X.bias_deg_h": -2.5}, "duration_s": 1}
    sigma = scenario().spacecraft.gyros["IRU-X"].bias_sigma_deg_h
    alone = run(**fixed, dispersions=False).summary["dispersions"]
    assert alone == {"IRU-X.bias_deg_h": -2.5 * sigma}
    assert run(**fixed).summary["dispersions"] == run(duration_s=1).summary["dispersions"] | alone
    with pytest.raises(hil.InputError, match=r"Did you mean IRU-X\.bias_deg_h"):
        run(parameter_errors_sigma={"IRU-X.bias_deg": 1})


@pytest.mark.parametrize(
    "changes",
    [
        {"orbit": {"perigee_km": 500, "apogee_km": 600, "inclination_deg": 31.1}},
        {"initial.attitude": {"quaternion": [0, 0, 0, 1]}, "seed": 7, "tags": ["no", "null"]},
        {"timeline.0.device": "MW-B", "requirements.0.text": "1e3", "epoch": "2005-03-21"},
        {"spacecraft.wheels.MW-D.tacho_clock_hz": None, "spacecraft.flight.fault_rules": None},
        {"spacecraft": "asca", "timeline": []},
    ],
)
def test_a_short_scenario_gives_back_the_same_settings(changes, tmp_path):
    name, path = "astro-e/wheel-monte-carlo", tmp_path / "short.yaml"
    failing = load_scenario(name, plain_overrides(changes))
    write_short_scenario(path, name, failing, "")
    assert scenario(path) == failing.scenario.model_copy(update={"description": ""})
    assert "spacecraft" in changes or path.read_text().startswith(f"extends: {name}")


@given(st.sets(st.integers(0, 149), max_size=4), st.integers(1, 4))
def test_shrinking_finds_exactly_the_causes_in_a_few_runs_each(causes, width):
    tried = set()

    def fails(lists):
        tried.update(map(frozenset, lists))
        return [causes <= set(keys) for keys in lists]

    assert set(needed(range(150), fails, width)) == causes
    assert len(tried) <= 1 + len(causes) * width * 2 * math.log2(150)


def test_shrinking_drops_a_suspect_that_only_undid_another():
    def fails(lists):
        return ["cause" in keys and ("harmless" in keys or "cure" not in keys) for keys in lists]

    assert needed(["cure", "harmless", "cause"], fails, 1) == ["cause"]


def test_both_edges_of_an_island_are_found():
    def fails(cases):
        return [3 < case["x"] < 6 for case in cases]

    low, high = find_edges({"x": 5.0}, {"x": Range(0, 10, 1.0)}, fails)
    assert low.passing <= 3 < low.failing < 3.1
    assert 5.9 < high.failing < 6 <= high.passing


class PlainCube:
    size = 40
    prices = np.full(40, math.log(40))

    def features(self, points):
        return points

    def coordinates_of(self, features):
        return list(features)


def test_a_thin_margin_that_nothing_moves_does_not_hide_one_that_can_fail():
    """The corner beyond x + y + z = 2.85 is 0.15³/6 of the cube: one in 1,800."""
    samples = []
    while len(samples) < 60 and all(sample.margins["corner"] > 0 for sample in samples):
        point, _ = Search(PlainCube(), 1, samples).propose(len(samples))
        margins = {"thin": 1e-3 + 1e-6 * point[0], "corner": 2.85 - point[[3, 17, 30]].sum()}
        samples.append(Sample(point, margins))
    assert samples[-1].margins["corner"] < 0
