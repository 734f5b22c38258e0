"""The rendezvous in closed loop, judged on truth."""

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import linprog

from gnc.control.jet_array import least_firing
from hil.tools.campaign.results import TrialResult
from hil.tools.campaign.store import read_runs

from support import ROOT, command_line, failures, run, scenario

ORBIT_S = 5739
long = pytest.mark.long


@pytest.mark.parametrize("failed", [None, *range(16)])
def test_any_fifteen_thrusters_give_every_force_and_torque_for_the_least_propellant(failed):
    jets = [
        t for i, t in enumerate(scenario("ets7/r-bar").spacecraft.thrusters.values()) if i != failed
    ]
    wrenches = np.array([[*t.direction, *np.cross(t.position_m, t.direction) / 1.27] for t in jets])
    for wanted in [*np.eye(6), *-np.eye(6)]:
        times = np.array(least_firing(wrenches.tolist(), wanted.tolist()))
        assert times.min() >= 0
        assert times @ wrenches == approx(wanted, abs=1e-3)
        assert times.sum() == approx(
            linprog([1] * len(jets), A_eq=wrenches.T, b_eq=wanted).fun, rel=0.01
        )


def test_the_flight_computer_refuses_a_singular_route():
    result = run("ets7/r-bar", duration_s=20, **{"timeline.0.route.1.at_s": 400 + ORBIT_S})
    assert any("rejected: singular_transfer (leg 1" in text for _, text in result.log)
    assert result.signals["flight.mode"][-1] == "drift"


def missed_stop(measured_by, trims):
    return run(
        "ets7/missed-burn",
        duration_s=6200,
        spacecraft__docking__burns_measured_by=measured_by,
        spacecraft__flight__modes__relative_approach__trims_recovery=trims,
    )


def test_the_accelerometer_shows_a_missed_burn_at_once():
    result = missed_stop("accelerometer", True)
    assert result.signals["flight.burn_achieved_m_s"][3330] == approx(0, abs=0.002)
    assert result.signals["flight.alarms"][-1] == 0
    assert result.signals["truth.relative_position_m"][5601] == approx([-9000, 0, 5.8], abs=30)


def test_untrimmed_the_recovery_burns_are_as_published():
    log = missed_stop("navigation", False).log
    error_m_s = next(float(text.split()[-2]) for _, text in log if "recovery" in text)
    missed, *burns = [
        (t, float(text.split()[2])) for t, text in log if t > 3000 and text.startswith("burn")
    ]
    assert [size for _, size in burns[:2]] == approx([-3.827 * error_m_s, -error_m_s], abs=0.003)
    # The log has each burn's start, which is early by half of its length.
    lead_s_per_m_s = (3270 - missed[0]) / missed[1]
    middles_s = [t + lead_s_per_m_s * size for t, size in burns[:2]]
    assert middles_s == approx(3270 + 0.203 * ORBIT_S * np.array([1, 2]), abs=10)


def test_a_stuck_thruster_is_shut_off_and_the_chaser_docks():
    assert failures(run("ets7/thruster-failure", **{"timeline.1.fault": "stuck_open"})) == []


def test_leaving_the_corridor_holds_the_approach():
    rule = {"spacecraft__flight__fault_rules__corridor_mild__limit": 0.001}
    modes = run("ets7/thruster-failure", duration_s=700, **rule).signals
    assert modes["flight.mode"][-1] == "hold"
    assert modes["truth.range_m"][-1] == approx(modes["truth.range_m"][-100], abs=2)


def test_a_retreat_goes_back_along_the_axis():
    retreat = {"at_s": 900, "command": "set_mode", "mode": "retreat"}
    timeline = [{"at_s": 200, "command": "approach"}, retreat]
    signals = run(
        "ets7/thruster-failure", duration_s=2400, timeline=timeline, requirements=[]
    ).signals
    assert signals["flight.mode"][-1] == "hold"
    assert signals["truth.port_position_m"][-1] == approx([150, 0, 0], abs=2)


@pytest.mark.long
@pytest.mark.parametrize("axis", ["v_bar", "r_bar"])
@pytest.mark.parametrize(
    "at_s", [2470, *(pytest.param(t, marks=long) for t in (400, 500, 800, 1100, 1500, 2000, 2200))]
)
def test_after_the_avoidance_burn_the_chaser_leaves_and_stays_away(axis, at_s, request):
    """At 2470 s it is centimetres from capture. Only `--all` waits for the five orbits."""
    drift_s = 6 * ORBIT_S if request.config.getoption("--all") else ORBIT_S
    from_below = {"target__port": "r_bar", "target__chaser_position_m": [5, 5, 250]}
    from_below |= {"initial__attitude": {"hill_deg": [0, -90, 0]}}
    approach = {"at_s": 0 if axis == "r_bar" else 200, "command": "approach", "axis": axis}
    at_s -= 0 if axis == "v_bar" else 260  # that approach starts sooner
    signals = run(
        "ets7/abort",
        duration_s=at_s + drift_s,
        timeline=[approach, {"at_s": at_s, "command": "safe_hold"}],
        requirements=[],
        **(from_below if axis == "r_bar" else {}),
    ).signals
    assert signals["flight.mode"][at_s - 1] in ("final_approach", "vp_hold", "docking")
    assert signals["truth.clearance_m"].min() > 0
    assert not signals["truth.captured"].any()
    assert signals["truth.range_m"][at_s + ORBIT_S // 4 :].min() > 200


@long
def test_a_hundred_runs_dock_and_95_do_as_well_as_the_flight(tmp_path, record_property):
    done = command_line(
        "campaign", "ets7/rendezvous", "--runs=100", "--out", tmp_path, timeout_s=3600
    )
    assert done.returncode == 0, done.stdout
    path = tmp_path / "runs.jsonl"
    runs = [
        {v.id: v.value for v in r.verdicts}
        for r in read_runs(TrialResult, path, path.read_text().splitlines())
    ]
    errors = np.array(
        [
            [
                np.linalg.norm([r["TF-X"] - 250, r["TF-Y"], r["TF-Z"]]),
                np.hypot(r["DOCK-Y"], r["DOCK-Z"]),
                np.linalg.norm([r["DOCK-ROLL"], r["DOCK-PITCH"], r["DOCK-YAW"]]),
            ]
            for r in runs
        ]
    )
    record_property("median, worst", str(np.percentile(errors, [50, 100], axis=0)))
    assert (errors <= [30, 0.01, 0.3]).all(axis=1).sum() >= 95


def test_without_its_recovery_a_missed_burn_is_hundreds_of_metres_out():
    result = run(ROOT / "tests/cases/seeds/no-recovery.yaml", duration_s=5610)
    (back,) = (verdict for verdict in result.verdicts if verdict.id == "BACK-1-X")
    assert not back.passed
    assert abs(back.value + 9000) > 300


def piloted(*more, delay_s=6):
    timeline = [
        {"at_s": 120, "command": "set_mode", "mode": "separation"},
        {"at_s": 250, "command": "set_mode", "mode": "remote"},
        {"at_s": 260, "command": "pilot", "to_m": [8, 0, 0], "delay_s": delay_s},
    ]
    return run("ets7/remote-pilot", duration_s=700, timeline=[*timeline, *more], requirements=[])


@pytest.mark.parametrize("delay_s", [6, 30])
def test_a_remote_pilot_overshoots_as_an_integrator_behind_a_delay_does(delay_s):
    lag_s, range_m = delay_s + 2, [2.0] * 60  # telemetry and the thrusters each take a second
    for _ in range(440):
        range_m.append(range_m[-1] + np.clip((8 - range_m[-1 - lag_s]) / 25, -0.03, 0.03))
    assert (max(range_m) > 8.5) == (delay_s > 25 / np.e)
    flown_m = piloted(delay_s=delay_s).signals["truth.range_m"]
    assert flown_m.max() == approx(max(range_m), abs=0.1)


def test_a_piloted_chaser_stops_when_the_link_is_lost():
    range_m = piloted({"at_s": 330, "fault": "disconnect", "device": "ground"}).signals
    assert range_m["truth.range_m"][330] - range_m["truth.range_m"][320] == approx(0.3, abs=0.03)
    assert range_m["truth.range_m"][440] - range_m["truth.range_m"][340] == approx(0, abs=0.15)


def test_a_pilot_cannot_undo_an_abort():
    result = piloted({"at_s": 330, "command": "safe_hold"})
    assert "remote" not in result.signals["flight.mode"][331:]
    assert any("the pilot lets go" in text for _, text in result.log)
    assert result.signals["truth.range_m"][-1] > 100
