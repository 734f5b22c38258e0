import pytest

import hil
from hil.files.library import shipped
from hil.scenario.loading import load_scenario
from hil.tools.campaign.plan import plan_trials

from support import command_line, failures, run, scenario, shared

REPLAYED_SEED = 2
OF_EACH_KIND = (
    *("asca/axis-change", "astro-e/noisy-link", "astro-e/spin-rate", "cubesat/commissioning"),
    *("drts/moving-mass", "ets7/arm-inertial", "ets7/separation", "geostationary/week"),
    *("imager/site", "nasa/case-6c", "passive-1u/settling", "rods-3u/no-gyro"),
)


def cases():
    for name in shipped("scenarios"):
        duration_s = scenario(name).duration_s
        is_short = duration_s <= 9000
        # NASA's cases have no noise. The week has a campaign, whose figures are in the manual.
        has_one_seed = name.startswith("nasa/") or duration_s > 500_000
        for seed in range(1, 2 if has_one_seed else 6 if duration_s < 200_000 else 4):
            yield pytest.param(name, seed, marks=[] if is_short and seed == 1 else pytest.mark.long)


@pytest.mark.parametrize(("name", "seed"), list(cases()))
def test_a_shipped_scenario_passes(name, seed, record_property, tmp_path):
    """The run on one seed must also replay exactly, from its start to its end."""
    result = hil.run(name, seed=seed, out=tmp_path if seed == REPLAYED_SEED else None)
    record_property("values", {verdict.id: verdict.value for verdict in result.verdicts})
    assert result.verdicts
    assert failures(result) == []
    if seed == REPLAYED_SEED:
        assert_replays(tmp_path)


@pytest.mark.parametrize("name", OF_EACH_KIND)
def test_the_start_of_a_shipped_scenario_replays_exactly(name, tmp_path):
    hil.run(name, overrides={"duration_s": min(scenario(name).duration_s, 1300)}, out=tmp_path)
    assert_replays(tmp_path)


def assert_replays(folder):
    done = command_line("replay", folder, cwd=folder)
    (folder / "run.mcap").unlink()
    assert (done.returncode, "are the same" in done.stdout) == (0, True)


def test_the_slew_example_passes():
    assert failures(run(shared("examples/slew.yaml"))) == []


def test_momentum_comes_home_within_an_hour():
    assert failures(run("astro-e/momentum", duration_s=9000)) == []


def test_pointing_fails_without_the_stars():
    timeline = [{"at_s": 0, "command": "disable", "function": "star_updates"}]
    assert any(text.startswith("POINT-Y") for text in failures(run(timeline=timeline)))


def test_momentum_fails_without_the_rods():
    timeline = [{"at_s": 0, "command": "disable", "function": "momentum_control"}]
    failed = failures(run("astro-e/momentum", duration_s=5000, timeline=timeline))
    assert any(text.startswith("MOMENTUM-SUN") for text in failed)


@pytest.mark.parametrize("name", [n for n in shipped("scenarios") if not n.startswith("nasa/")])
def test_a_shipped_scenario_has_an_envelope_that_can_be_drawn(name):
    trials = plan_trials(load_scenario(name), 1)
    assert trials[0].drawn or trials[0].case
