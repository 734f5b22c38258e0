from itertools import combinations

import numpy as np
import pytest
from pytest import approx

from gnc.estimation.sun_rate import rate_from_sun
from gnc.faults.memory import WORD_BITS, ProtectedMemory

from support import failures, run, scenario, shared, unit_vectors, vector

WHEELS = ["MW-A", "MW-B", "MW-C", "MW-D"]
SAFE_HOLD = [{"at_s": 0, "command": "safe_hold"}]


def test_the_rate_is_that_of_eq_4_132_to_4_135():
    rng = np.random.default_rng(1)
    for sun, u in zip(unit_vectors(rng, 20), unit_vectors(rng, 20), strict=True):
        rate = rng.normal(size=3)
        change, gyro, c = -np.cross(rate, sun), rate @ u, (sun @ u) * u[1]
        along_u = (gyro * sun[1] - np.cross(u, change)[1]) / c
        along_x = (gyro * np.cross(sun, u)[2] + (change @ u) * u[2] - change[2]) / c
        along_z = -(gyro * np.cross(sun, u)[0] + (change @ u) * u[0] - change[0]) / c
        ours = rate_from_sun(vector(sun), vector(change), vector(u), gyro)
        assert ours == approx(rate)
        assert ours == approx(along_u * u + np.array([along_x, 0, along_z]))


def test_any_one_flipped_bit_is_corrected_and_any_two_are_detected():
    inertia = scenario().spacecraft.inertia_kg_m2
    for bits in [*combinations(range(WORD_BITS), 1), *combinations(range(WORD_BITS), 2)]:
        memory = ProtectedMemory(inertia)
        memory.flip(4, sum(1 << bit for bit in bits))
        assert (memory.scrub(), memory.has_error) == ((1, False) if len(bits) == 1 else (0, True))
        assert memory.has_error or np.allclose(memory.inertia_kg_m2(), inertia, rtol=1e-7)


@pytest.mark.long
@pytest.mark.parametrize("wheel", WHEELS)
def test_the_wheel_failure_example_passes_on_the_other_pair(wheel):
    result = run(shared("examples/wheel-failure.yaml"), **{"timeline.0.device": wheel})
    assert failures(result) == []
    turning = abs(result.signals["truth.wheel_speed_rpm"][-1]) > 1
    assert turning.tolist() == (
        [False, False, True, True] if wheel in WHEELS[:2] else [True, True, False, False]
    )


def test_safe_hold_needs_no_tracker_no_attitude_and_one_gyro():
    dead = [
        {"at_s": 0, "fault": "power_off", "device": name}
        for name in ("STT-A", "STT-B", "NSAS-A", "IRU-X", "IRU-Z", "IRU-S1", "IRU-S2")
    ]
    settings = {"duration_s": 2500, "initial.mode": "safe_hold"}
    whole = run(**settings).signals
    crippled = run(**settings, timeline=dead, initial__knowledge_error_deg=[90, 40, 0]).signals
    assert np.array_equal(whole["truth.attitude"], crippled["truth.attitude"])


def test_the_rate_follows_truth_in_sunlight_and_the_wheels_hold_in_eclipse():
    signals = run("astro-e/safe-hold", duration_s=9600).signals
    dark = signals["truth.sunlit"] < 0.4
    error = (signals["flight.safe_hold_rate_deg_s"] - signals["truth.rate_deg_s"])[700:]
    assert np.sqrt(np.nanmean(error**2)) < 0.005
    assert np.isnan(signals["flight.safe_hold_rate_deg_s"][dark]).all()
    assert dark[7600:].all()
    assert np.ptp(signals["truth.wheel_speed_rpm"][7600:, :2], axis=0).max() < 1
    assert not signals["flight.dipole_am2"][7600:].any()
    assert signals["truth.sun_angle_deg"].max() < 30


def test_a_wheel_that_fails_in_safe_hold_hands_over_to_the_other_pair():
    timeline = [*SAFE_HOLD, {"at_s": 20, "fault": "runaway", "device": "MW-B"}]
    signals = run(duration_s=60, timeline=timeline).signals
    assert signals["flight.wheel_driven"][[10, -1]].tolist() == [[1, 1, 0, 0], [0, 0, 1, 1]]
    assert signals["truth.motor_torque_nm.MW-B"][[22, -1]] == approx([0.06, 0], abs=0.007)


def test_a_slew_is_rejected_until_the_attitude_is_known_again():
    slew = {"at_s": 9, "command": "slew", "to": {"axis": [0, 1, 0], "angle_deg": 5}}
    timeline = [*SAFE_HOLD, {"at_s": 5, "command": "set_mode", "mode": "pointing"}, slew]
    assert (
        run(duration_s=10, timeline=timeline).signals["flight.last_rejection"][-1] == "no_attitude"
    )


def test_the_ground_uploads_no_attitude_that_it_cannot_find():
    result = run(duration_s=3, timeline=[{"at_s": 0, "command": "upload_attitude"}])
    assert "too little Sun and field telemetry" in result.summary["warnings"][0]["text"]


@pytest.mark.long
@pytest.mark.parametrize(
    "fault",
    [
        {"fault": "bias_step", "device": "IRU-Y"},
        {"fault": "stopped_clock"},
        *({"fault": "seizure", "device": wheel} for wheel in WHEELS[1:]),
    ],
)
def test_observation_resumes_on_what_is_left(fault):
    result = run("astro-e/recovery", **{"timeline.0": {"device": None} | fault})
    assert {v.id for v in result.verdicts if not v.passed} <= {"CAUSE", "POWER", "ONE-ALARM"}
    assert np.nanmax(result.signals["flight.alarms"]) == 1  # a stopped computer sends nothing
    assert result.signals["truth.sun_angle_deg"][12700:].max() < 30
    if "IRU-Y" in fault.values():
        assert result.signals["flight.gyro_in_use"][-1].tolist() == [1, 0, 1, 1, 0]


def test_a_radiation_hit_costs_nothing_where_there_is_a_fourth_star():
    signals = run(
        duration_s=1500, timeline=[{"at_s": 1200, "fault": "radiation_hit", "device": "STT-A"}]
    ).signals
    assert np.median(signals["flight.stars_tracked.STT-A"][1210:]) == 3
    assert signals["flight.filter_resets"][-1] == 0
    assert abs(signals["truth.pointing_error_arcmin"][1200:]).max() < 0.3


@pytest.mark.parametrize(
    ("fault", "signal", "expected"),
    [
        ({"fault": "density_storm", "factor": 7}, "truth.density_kg_m3", lambda x: 7 * x),
        ({"fault": "reversed_polarity", "device": "MTQ-Y"}, "truth.dipole_am2.MTQ-Y", lambda x: -x),
        ({"fault": "open_circuit", "device": "MTQ-Y"}, "truth.dipole_am2.MTQ-Y", lambda x: 0),
        (
            {"fault": "open_circuit", "device": "MTQ-Y", "windings": 1},
            "truth.dipole_am2.MTQ-Y",
            lambda x: x / 2,
        ),
        ({"fault": "blinding", "device": "STT-A"}, "truth.stars_seen.STT-A", lambda x: 0),
        (
            {"fault": "bias_step", "device": "IRU-S1", "step_deg_h": 3},
            "truth.gyro_bias_deg_h.IRU-S1",
            lambda x: x + 3,
        ),
    ],
)
def test_a_fault_acts_from_its_start_to_its_end(fault, signal, expected):
    settings = {"duration_s": 40, "initial.momentum": {"size_nms": 40, "sun_angle_deg": 15}}
    clean = run("astro-e/bench", **settings).signals[signal]
    faulty = run(
        "astro-e/bench", **settings, timeline=[{"at_s": 10, "until_s": 20, **fault}]
    ).signals[signal]
    assert clean[15] != 0
    assert faulty[15] == approx(expected(clean[15]), rel=0.05, abs=0)
    assert faulty[[5, 30]] == approx(clean[[5, 30]], rel=0.2, abs=0)


def test_a_trackers_wobble_goes_into_the_estimate():
    timeline = [{"at_s": 0, "fault": "thermal_wobble", "device": "STT-A", "period_s": 1200}]
    signals = run(
        "astro-e/bench", timeline=[*timeline, {"at_s": 0, "fault": "blinding", "device": "STT-B"}]
    ).signals
    head_x = np.array(scenario().spacecraft.star_trackers["STT-A"].head_from_body[0])
    assert (signals["truth.knowledge_error_arcmin"][280:] @ head_x).mean() == approx(0.9, abs=0.15)
