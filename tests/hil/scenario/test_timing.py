import re

import numpy as np
import pytest

import hil
from hil.results.recording.reader import Recording

from support import command_line, failures, run, scenario

CUBESAT = "cubesat/commissioning"


@pytest.mark.parametrize(
    ("rate_hz", "hz"), [(None, 32), (4, 32), (5, 40), (10, 40), (20, 40), (50, 200), (400, 400)]
)
def test_the_clock_is_the_slowest_from_32_hz_that_every_period_divides(rate_hz, hz):
    """The CubeSat's tracker has a latency of 1/8 s."""
    clock = scenario(CUBESAT, spacecraft__flight__rate_hz=rate_hz).clock
    assert (clock.hz, clock.cycle_s) == (hz, 1 / (rate_hz or 8))


def test_periods_that_share_no_clock_are_refused_with_values_that_do():
    with pytest.raises(hil.InputError, match=r"cubesat.yaml:\d+: .*latency_s shares no") as refusal:
        scenario(CUBESAT, spacecraft__flight__rate_hz=75)
    *latencies_s, slower, faster = re.findall(
        r"\d[\d.]*\d", str(refusal.value).partition("Give")[2]
    )
    assert float(latencies_s[0]) < 0.125 < float(latencies_s[1])
    for latency_s in map(float, latencies_s):
        changed = {"spacecraft__attitude_trackers__ST__latency_s": latency_s}
        assert scenario(CUBESAT, spacecraft__flight__rate_hz=75, **changed).clock.hz % 75 == 0
    for rate_hz in (int(slower), int(faster)):
        assert scenario(CUBESAT, spacecraft__flight__rate_hz=rate_hz).clock.hz % rate_hz == 0


def test_a_released_file_whose_box_fits_no_clock_still_runs_and_is_told():
    result = run(CUBESAT, duration_s=1, spacecraft__other_boxes={"ODD": {"period_s": 0.333}})
    assert "taken as 0.34375 s" in result.summary["warnings"][0]["text"]


@pytest.mark.parametrize("rate_hz", [5, 10, 50])
def test_our_software_flies_the_cubesat_at_any_rate(rate_hz):
    assert failures(run("cubesat/ground-target", spacecraft__flight__rate_hz=rate_hz)) == []


@pytest.mark.long
@pytest.mark.parametrize("rate_hz", [5, 10, 50])
@pytest.mark.parametrize(
    "name", [CUBESAT, "astro-e/slew-111", "ets7/arm-feedforward", "ets7/abort"]
)
def test_other_scenarios_pass_at_other_rates(name, rate_hz):
    assert failures(run(name, seed=rate_hz, spacecraft__flight__rate_hz=rate_hz)) == []


def test_a_gyros_random_walk_does_not_depend_on_the_rate():
    """0.2°/√h gives a rate noise of 0.2/60 × √(rate) °/s in each sample."""
    for rate_hz in (5, 50):
        still = {"initial__mode": "detumble", "initial__rate_deg_s": [0, 0, 0], "duration_s": 200}
        result = run(CUBESAT, spacecraft__flight__rate_hz=rate_hz, **still)
        errors = result.signals["flight.gyro_rate_deg_s"] - result.signals["truth.rate_deg_s"]
        assert np.std(errors[1:], axis=0).mean() == pytest.approx(0.2 / 60 * rate_hz**0.5, rel=0.12)


def test_faults_links_and_recordings_follow_the_clock(tmp_path):
    changes = {"spacecraft.flight.rate_hz": 50, "duration_s": 3}
    changes["timeline"] = [{"at_s": 1.005, "fault": "power_off", "device": "MAG"}]
    result = hil.run(CUBESAT, overrides=changes, out=tmp_path / "run")
    assert (1.005, "fault injected: power_off on MAG") in result.log
    assert len(list(Recording(tmp_path / "run").exchanges())) == 3 * 200 + 1
    assert hil.run(CUBESAT, overrides=changes, link="pty").digest == result.digest
    assert command_line("replay", tmp_path / "run").returncode == 0
    slower = command_line("replay", tmp_path / "run", "--set=spacecraft.flight.rate_hz=10")
    assert (slower.returncode, "at 50 Hz" in slower.stderr) == (2, True)
    paced = hil.run(CUBESAT, overrides=changes, speed=3.0)
    assert (paced.digest, paced.summary["timing"]["ticks"]) == (result.digest, 601)


def test_the_gyros_noise_in_a_short_cycle_does_not_hold_up_a_slew():
    slew = {"at_s": 5, "command": "slew", "to": {"axis": [0, 1, 0], "angle_deg": 1}}
    result = run(duration_s=40, timeline=[slew], seed=50, spacecraft__flight__rate_hz=50)
    assert "coarse_2" in result.signals["flight.mode"]
