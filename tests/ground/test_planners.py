"""Each planner's file is included in a scenario, flown, and judged on truth."""

import re

import numpy as np
import pytest
import yaml
from scipy.spatial.transform import Rotation

from astro.constants import DEG
from astro.vector import angle_between, from_ra_dec

from support import command_line, run, vector

HIGH = "orbit: {altitude_km: 550, inclination_deg: 31.1, latitude_argument_deg: -90}\n"


def fly_plan(folder, base, more, *arguments):
    (folder / "before.yaml").write_text(f"extends: {base}\ntimeline: []\nrequirements: []\n{more}")
    done = command_line(
        "plan", arguments[0], "before.yaml", *arguments[1:], "--out=plan.yaml", cwd=folder
    )
    assert done.returncode == 0, done.stderr
    (folder / "after.yaml").write_text("extends: before.yaml\ntimeline: [{include: plan.yaml}]\n")
    return done.stdout, run(folder / "after.yaml")


def miss_deg(result, ra_deg, dec_deg, row=-1):
    axis = from_ra_dec(*np.radians(result.signals["truth.spin_axis_deg"][row]))
    return np.degrees(angle_between(axis, from_ra_dec(ra_deg * DEG, dec_deg * DEG)))


@pytest.mark.long
def test_the_rod_moves_the_spin_axis_to_its_plan(tmp_path):
    more = "duration_s: 12000\ninitial: {rate_deg_s: [0, 0, 8]}\n"
    _, result = fly_plan(tmp_path, "asca/axis-change", more, "spin-axis", "--to=70,-15")
    ended_s = max(time_s for time_s, text in result.log if text == "mode standby")
    assert miss_deg(result, 70, -15, 0) > 15
    assert miss_deg(result, 70, -15, int(ended_s)) < 3


def test_a_rhumb_line_ends_at_its_plan(tmp_path):
    more = f"duration_s: 1500\n{HIGH}initial: {{rate_deg_s: [0, 0, 30]}}\n"
    _, result = fly_plan(
        tmp_path, "astro-e/separation", more, "rhumb-line", "--to=285,5", "--at-s=30"
    )
    assert miss_deg(result, 285, 5, 0) > 45
    assert miss_deg(result, 285, 5) < 3


@pytest.mark.long
def test_a_burn_is_planned_for_the_thrust_that_is_left(tmp_path):
    more = "duration_s: 9500\ninitial: {propellant_kg: 45, rate_deg_s: [0, 0, 30]}\n"
    said, result = fly_plan(
        tmp_path,
        "astro-e/separation",
        more,
        "perigee",
        "--perigee-km=330",
        "--mode=spin_burn",
        "--at-s=10",
    )
    assert f"{92 * 46.4 / (46.4 + 55):.0f}." in said
    assert result.signals["truth.altitude_km"][3500:].min() == pytest.approx(330, abs=4)


def test_occultations_cover_all_blindness_and_little_else(tmp_path):
    _, result = fly_plan(tmp_path, "astro-e/pointing", "", "occultations", "--span-s=5740")
    plan = yaml.safe_load((tmp_path / "plan.yaml").read_text())["timeline"]
    for head in ("STT-A", "STT-B"):
        is_off = np.zeros(5741, bool)
        for command in (c for c in plan if c["tracker"] == head):
            is_off[int(command["at_s"]) :] = command["command"] == "disable"
        is_blind = result.signals[f"truth.tracker_view.{head}"] != "clear"
        assert is_blind.any() and is_off[1:][is_blind[1:]].all()
        assert (is_off & ~is_blind).sum() < 60


def test_a_disabled_head_is_not_used():
    timeline = [{"at_s": 0, "command": "disable", "tracker": "STT-A"}]
    tracked = run(timeline=timeline, duration_s=2000).signals["flight.stars_tracked"]
    assert tracked.max(axis=0).tolist() == [0, 3]


def test_rehearsed_guide_stars_are_identified_in_flight(tmp_path):
    said, result = fly_plan(tmp_path, "astro-e/pointing", "", "guide-stars", "--to=90,15")
    assert "STT-A" in said and "identified" in said
    assert result.signals["flight.stars_tracked"][1000:].max(axis=0).tolist() == [3, 3]


def test_a_small_roll_gives_a_star_to_a_head_that_has_none(tmp_path):
    more = "duration_s: 6000\ninitial: {attitude: {ra_deg: 80, dec_deg: 40}}\n"
    arguments = "asca/pointing", more, "guide-stars", "--to=78,44"
    tracked = []
    for roll_deg in (0, 5):
        (folder := tmp_path / str(roll_deg)).mkdir()
        said, result = fly_plan(folder, *arguments, f"--roll-within-deg={roll_deg}")
        assert ("is rolled by" in said) == bool(roll_deg)
        tracked.append(sorted(result.signals["flight.stars_tracked"][600:].max(axis=0)))
        boresight = Rotation.from_quat(result.signals["truth.attitude"][-1]).apply([0, 0, 1])
        assert np.degrees(angle_between(vector(boresight), from_ra_dec(78 * DEG, 44 * DEG))) < 0.1
    assert tracked == [[0, 1], [1, 1]]


@pytest.mark.parametrize("base", ["astro-e/pointing", "asca/pointing"])
def test_a_slew_takes_the_time_and_the_sun_angle_of_its_preview(base, tmp_path):
    said, result = fly_plan(tmp_path, base, "duration_s: 1500\n", "slew", "--to=110,-30")
    seconds, most_deg = (
        float(re.search(p, said)[1]) for p in (r"in (\d+) s", r"([\d.]+)° at most")
    )
    assert (result.signals["flight.mode"] != "pointing").sum() == pytest.approx(seconds, rel=0.1)
    assert result.signals["truth.sun_angle_deg"].max() == pytest.approx(most_deg, abs=1)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["slew", "astro-e/pointing", "--to=10,0"], "from the panel, past 30°"),
        (["spin-axis", "asca/pointing", "--to=10,0"], "not spinning"),
        (["rhumb-line", "astro-e/separation", "--to=0,0"], "in line with the Sun"),
        (["slew", "astro-e/pointing", "--to=10"], "must be 2 numbers"),
        (
            ["perigee", "astro-e/separation", "--perigee-km=400", "--mode=pointing"],
            "must have the law",
        ),
    ],
)
def test_an_impossible_plan_is_refused_with_its_reason(arguments, words):
    done = command_line("plan", *arguments)
    assert (done.returncode, words in done.stderr) == (2, True), done.stderr
