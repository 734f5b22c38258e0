import pytest

from hil.files.library import shipped
from hil.scenario.loading import load_scenario
from hil.tools.campaign.plan import plan_trials

from support import failures, run, scenario, shared

ENVELOPED = ("alos", "asca", "astro-e", "drts", "ets7")


def cases():
    for name in shipped("scenarios"):
        duration_s = scenario(name).duration_s
        is_short = duration_s <= 30_000
        # NASA's cases have no noise. The week has a campaign, whose figures are in the manual.
        has_one_seed = name.startswith("nasa/") or duration_s > 500_000
        for seed in range(1, 2 if has_one_seed else 6 if duration_s < 200_000 else 4):
            yield pytest.param(name, seed, marks=[] if is_short and seed == 1 else pytest.mark.long)


@pytest.mark.parametrize(("name", "seed"), list(cases()))
def test_a_shipped_scenario_passes(name, seed, record_property):
    result = run(name, seed)
    record_property("values", {verdict.id: verdict.value for verdict in result.verdicts})
    assert result.verdicts
    assert failures(result) == []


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


@pytest.mark.parametrize("name", [n for n in shipped("scenarios") if n.split("/")[0] in ENVELOPED])
def test_a_shipped_scenario_has_an_envelope_that_can_be_drawn(name):
    trials = plan_trials(load_scenario(name), 1)
    assert trials[0].drawn or trials[0].case
