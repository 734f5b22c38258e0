import json
import shlex
import signal
import subprocess
import sys
from contextlib import ExitStack

import numpy as np
import pytest
from pytest import approx

import hil
from hil.files.overrides import plain_overrides
from hil.scenario.faults.registry import FAULTS
from hil.scenario.faults.wire import OnBus
from hil.scenario.loading import load_scenario
from hil.tools.campaign.plan import plan_trials
from hil.tools.campaign.sameness import dumped, first_difference
from hil.tools.campaign.statistics import _influences, pass_rate

from support import ENVIRONMENT, SHORT, command_line, free_port, started, wait_until

FILE = (
    SHORT
    + """
requirements: [{id: HEIGHT, signal: truth.altitude_km, max: 555}]
campaign:
  vary:
    orbit.altitude_km: {normal: 5}
    initial.rate_deg_s.1: {uniform: [-0.01, 0.01]}
"""
)


def lines_in(folder):
    path = folder / "runs.jsonl"
    return path.read_text().splitlines()[1:] if path.exists() else []


def trials(vary, runs=400, name="astro-e/wheel-monte-carlo"):
    return plan_trials(load_scenario(name, plain_overrides({"campaign.vary": vary})), runs)


def test_draws_have_their_spread_and_reach_the_scenario():
    planned = trials(
        {
            "spacecraft.wheels.MW-A.lag_s": {"normal_percent": 10},
            "initial.rate_deg_s.2": {"normal": 0.01},
        },
        200,
    )
    scenarios = [trial.load().scenario for trial in planned]
    lags = [s.spacecraft.wheels["MW-A"].lag_s for s in scenarios]
    assert (np.mean(lags), np.std(lags)) == (approx(0.02, rel=0.03), approx(0.002, rel=0.15))
    assert np.std([s.initial.rate_deg_s for s in scenarios], axis=0) == approx(
        [0, 0, 0.01], rel=0.15
    )
    assert np.mean([s.faults[0].at_s for s in scenarios]) == approx(500, abs=50)
    assert len({s.faults[0].device for s in scenarios}) == 4
    assert len({s.seed for s in scenarios}) == 200


@pytest.mark.parametrize(
    ("vary", "message"),
    [
        (
            {"orbit.altitude": {"normal": 1}},
            "is not a setting that can vary. Did you mean altitude_km",
        ),
        ({"timeline.3.at_s": {"normal": 1}}, "is not a setting that can vary"),
        ({"initial.rate_deg_s": {"normal": 1}}, "is not one number"),
        ({"initial.rate_deg_s.0": {"normal_percent": 1}}, "would vary nothing"),
        (
            {"spacecraft.mass_kg": {"normal": 1e4}},
            r"run \d+: spacecraft.mass_kg must be more than 0",
        ),
    ],
)
def test_a_dispersion_that_cannot_be_applied_is_an_error(vary, message):
    with pytest.raises(hil.InputError, match=message):
        trials(vary, 20)


def test_bounds_are_those_of_the_published_tables():
    assert pass_rate(100, 100)["bounds_95"] == approx([0.025**0.01, 1.0])
    assert pass_rate(95, 100)["bounds_95"] == approx([0.8872, 0.9836], abs=1e-4)


def test_only_a_real_influence_is_named():
    rng = np.random.default_rng(1)
    inputs = {f"x{n}": rng.normal(size=100).tolist() for n in range(100)}
    outcome = 2 * abs(np.array(inputs["x7"])) - np.array(inputs["x3"]) + 0.3 * rng.normal(size=100)
    found = _influences(dict(enumerate(outcome)), inputs)
    assert {(each["setting"], each["by_size"]) for each in found} == {("x7", True), ("x3", False)}
    assert _influences(dict(enumerate(rng.normal(size=100))), inputs) == []


def test_a_campaign_finds_what_matters_and_its_worst_run_can_be_repeated(tmp_path):
    (tmp_path / "s.yaml").write_text(FILE)
    done = command_line(
        "campaign",
        "s.yaml",
        "--runs=30",
        "--out=c",
        "--vary=environment.ap={uniform: [5, 9]}",
        cwd=tmp_path,
    )
    summary = json.loads((tmp_path / "c/summary.json").read_bytes())
    runs = {run["number"]: run for run in map(json.loads, lines_in(tmp_path / "c"))}
    heights = {number: run["drawn"]["orbit.altitude_km"] for number, run in runs.items()}
    assert done.returncode == 1
    assert summary["pass_rate"]["passed"] == sum(height < 555 for height in heights.values())
    assert summary["requirements"][0]["influences"][0]["setting"] == "orbit.altitude_km"
    worst = summary["worst_run"]
    assert worst["number"] == max(heights, key=heights.get)
    command_line(*shlex.split(worst["command"])[1:], "--out=w", cwd=tmp_path)
    assert (
        json.loads((tmp_path / "w/summary.json").read_bytes())["digest"]
        == runs[worst["number"]]["digest"]
    )


@pytest.mark.long
@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGKILL])
def test_a_campaign_resumes_after_an_interruption(number, tmp_path):
    (tmp_path / "s.yaml").write_text(FILE)
    campaign = ["campaign", "s.yaml", "--set=duration_s=300", "--runs=16", "--jobs=2"]
    folder = tmp_path / "runs/s-campaign"
    with started(*campaign, cwd=tmp_path) as first:
        wait_until(lambda: len(lines_in(folder)) >= 2)
        first.send_signal(number)
        assert first.wait(60) == (130 if number == signal.SIGINT else -9)
        assert "Traceback" not in first.stderr.read()  # which also waits for its workers to end
    kept = lines_in(folder)
    with (folder / "runs.jsonl").open("a") as file:
        file.write('{"number": 15, "ca')
    assert f"{len(kept)} of 16 runs are already in" in command_line(*campaign, cwd=tmp_path).stderr
    assert (lines_in(folder)[: len(kept)], len(lines_in(folder))) == (kept, 16)
    other = command_line(*campaign, "--seed=2", "--out", folder, cwd=tmp_path)
    assert (other.returncode, "other settings: seed" in other.stderr) == (2, True)


def test_a_later_setting_stops_a_resume_only_if_it_is_used_and_a_new_default_always_does():
    def now(**changes):
        return load_scenario("astro-e/pointing", plain_overrides(changes)).scenario

    stored = json.loads(json.dumps(dumped(now())))
    del stored["ground"]["orbit_sigma_m"]
    assert first_difference(now(), stored) is None
    assert first_difference(now(ground={"orbit_sigma_m": 5}), stored) == "ground.orbit_sigma_m"
    stored["environment"]["ap"] += 1
    assert first_difference(now(), stored) == "environment.ap"


@pytest.mark.parametrize(
    ("runs", "duration_s"), [(12, 300), pytest.param(100, 1500, marks=pytest.mark.long)]
)
def test_a_dask_cluster_gives_the_same_numbers_though_a_worker_is_killed(
    runs, duration_s, tmp_path
):
    campaign = [
        "campaign",
        "astro-e/wheel-monte-carlo",
        f"--runs={runs}",
        f"--set=duration_s={duration_s}",
    ]
    port = free_port()
    address, local = (
        f"tcp://127.0.0.1:{port}",
        ["--host=127.0.0.1", "--no-dashboard", "--dashboard-address=127.0.0.1:0"],
    )
    with ExitStack() as stack:

        def dask(*arguments):
            command = [sys.executable, "-P", "-m", "dask", *arguments, *local]
            process = subprocess.Popen(
                command, env=ENVIRONMENT, cwd=tmp_path, stderr=subprocess.DEVNULL
            )
            stack.callback(process.wait)
            stack.callback(process.kill)
            return process

        dask("scheduler", f"--port={port}")
        workers = [dask("worker", address, "--nthreads=1", "--no-nanny") for _ in range(2)]
        command_line(*campaign, "--out=local", cwd=tmp_path)
        with started(*campaign, "--scheduler", address, "--out=far", cwd=tmp_path) as far:
            wait_until(lambda: len(lines_in(tmp_path / "far")) >= 2 or far.poll() is not None)
            workers[0].kill()
            assert far.wait(900) in (0, 1), far.stderr.read()
    assert sorted(lines_in(tmp_path / "far")) == sorted(lines_in(tmp_path / "local"))
    assert (tmp_path / "far/summary.json").read_bytes() == (
        tmp_path / "local/summary.json"
    ).read_bytes()


def test_the_shipped_fault_campaign_tries_every_fault():
    planned = plan_trials(load_scenario("astro-e/every-fault"), None)
    spacecraft = planned[0].load().scenario.spacecraft
    assert {trial.load().scenario.faults[0].fault for trial in planned} == {
        name
        for name, kind in FAULTS.items()
        if kind.devices(spacecraft) and not issubclass(kind, OnBus)  # ASTRO-E has no I2C bus
    }


@pytest.mark.long
def test_every_fault_on_redundant_equipment_ends_power_safe(tmp_path):
    with started("campaign", "astro-e/every-fault", "--out", tmp_path) as campaign:
        output, _ = campaign.communicate()
    assert campaign.returncode == 0, output
