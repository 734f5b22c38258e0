"""The experiments of Yoshida et al. 2002, and what the arm does when things go wrong."""

import numpy as np
import pytest
import yaml
from pytest import approx

import hil
from hil.rig.plant.assembly import build_plant
from icd.packets import ArmCommand, ArmData

from support import Stand, command_line, failures, run, scenario

INERTIAL = "ets7/arm-inertial"
ZEROS = [0, 0, 0, 0, 0, 0]
B_DEG = [31.63, 21.43, -8.80, 77.36, 0, 68.63]


def fly(*timeline, duration_s=60, joints_deg=ZEROS, seed=None, **more):
    more |= {"timeline": list(timeline), "requirements": [], "initial__joints_deg": joints_deg}
    return run(INERTIAL, seed, duration_s=duration_s, **more)


def plan(name, **settings):
    return {"at_s": 5, "command": f"plan_arm_{name}", **settings}


def move(*points, at_s=5):
    path = [{"after_s": after_s, "joints_deg": angles} for after_s, angles in points]
    return {"at_s": at_s, "command": "move_arm", "path": path}


def log_of(result):
    return "\n".join(text for _, text in result.log)


@pytest.mark.parametrize(
    ("joints_deg", "hand_m"), [(ZEROS, [1.162, -0.267, 1.497]), (B_DEG, [1.170, 0.407, 0.490])]
)
def test_the_hand_is_at_the_papers_points_a_and_b(joints_deg, hand_m):
    position_m = fly(duration_s=1, joints_deg=joints_deg).signals["truth.hand_position_m"][0]
    assert position_m - [-0.79, -0.29, 1.0] == approx(hand_m, abs=5e-4)


def test_a_servo_trails_a_ramp_by_its_lag_and_keeps_its_limits():
    stand = Stand(name=INERTIAL, initial__joints_deg=ZEROS)
    stand.advance(["ERA"])
    for step in range(1, 101):
        angles_deg = [0.25 * step, 0, 140, -140, 0, 0]
        stand.send("ERA", ArmCommand([round(np.radians(a) * 1e7) for a in angles_deg]))
        stand.advance(["ERA"], 8)
    reached_deg = np.degrees(stand.truth.arm.angles_rad)
    assert reached_deg[[0, 2, 3]] == approx([25 - 0.3, 70, -5 * 25], abs=1e-3)
    readings = stand.listen("ERA", ArmData, 10)
    assert len(readings) == 80
    assert np.degrees(readings[-1].angle_counts[0] * 1e-7) == approx(25, abs=1e-4)


def test_free_drift_pitch_follows_eq_13():
    """With the base and the links as point masses and moments, added up here."""
    signals = fly(
        duration_s=200,
        dispersions=False,
        initial__wheels_rpm=0,
        environment__disturbances=["gravity_gradient"],
        environment__gravity="point_mass",
    ).signals
    masses = np.array([2550, 35.0, 22.5, 21.9, 16.5, 26.0, 18.5])
    x = np.array([0, -0.79, -0.79, -0.475, -0.16, -0.16, 0.106])
    z = np.array([0, 1.175, 1.785, 2.22, 2.3585, 2.497, 2.497])
    x, z = x - masses @ x / masses.sum(), z - masses @ z / masses.sum()
    product, moment = 120 - masses @ (x * z), 3540 + masses @ (x * x + z * z) + 7.72
    torque_nm = 3 * 3.986004418e14 / (6378137 + 550e3) ** 3 * product
    assert signals["truth.gravity_gradient_torque_nm.y"][0] == approx(torque_nm, rel=1e-3)
    pitch_deg = np.degrees(0.5 * torque_nm / moment * 200**2)
    assert signals["truth.base_attitude_deg.y"][200] == approx(pitch_deg, rel=0.02)


def test_the_gravity_gradient_follows_the_arms_shape():
    folded = [0, 30, 0, 0, 0, 0]
    held = {"initial__mode": "arm_momentum", "duration_s": 250}
    moved, there = fly(move((60, folded)), **held), fly(joints_deg=folded, **held)
    torques_nm = [r.signals["truth.gravity_gradient_torque_nm.y"] for r in (moved, there)]
    assert torques_nm[0][-1] == approx(torques_nm[1][-1], abs=3e-6)
    assert abs(torques_nm[0][-1] - torques_nm[0][0]) > 0.25 * torques_nm[0][0]


@pytest.mark.parametrize(
    "seed", [1, *(pytest.param(n, marks=pytest.mark.long) for n in (2, 3, 4, 5))]
)
def test_what_remains_of_a_reactionless_move_grows_with_servo_lag(seed):
    def remains_deg(lag_s):
        raising = plan("reactionless", by_m=[0, 0, 0.35], speed_m_s=0.015)
        more = {"spacecraft__arms__ERA__lag_s": lag_s, "joints_deg": B_DEG, "seed": seed}
        signals = fly(raising, **more).signals
        return np.linalg.norm(
            np.cumsum(signals["truth.reaction_momentum_nms"], axis=0), axis=1
        ).max()

    short, usual, long = map(remains_deg, (0.3, 3, 6))
    assert short < usual < long


def test_the_hand_can_turn_without_reaction():
    turning = {"turn_deg": [0, 10, 0]}
    free, held = (
        fly(plan(name, **turning), joints_deg=B_DEG).signals for name in ("reactionless", "line")
    )
    peaks = [np.abs(signals["truth.reaction_momentum_nms"]).max() for signals in (free, held)]
    assert 0 < peaks[0] < 0.1 * peaks[1]


def test_unequal_servo_lags_do_not_turn_the_hand():
    """Open loop, each joint would trail by its own lag, and the hand would turn by their sum."""
    lags = {f"ERA.J{n}.lag_percent": sigma for n, sigma in ((2, -3), (3, -3), (4, 3))}
    assert failures(run(INERTIAL, parameter_errors_sigma=lags)) == []


def three_controls(**more):
    """For each: the first pitch, the swing back, and the seconds to stay within 0.05°."""
    pitch_deg = run("ets7/arm-feedforward", **more).signals["truth.base_turn_deg.y"]
    moves = [pitch_deg[start + 1 : start + 199] for start in (100, 500, 900)]
    return [(m.min(), m.max(), np.flatnonzero(abs(m) > 0.05)[-1] - 34) for m in moves]


def test_the_three_controls_rank_as_in_flight():
    """Yoshida et al. 2002, 3.5. The wheel's torque and the offset are fitted to give this."""
    feedback, momentum, offset = three_controls()
    assert momentum[0] > feedback[0] and momentum[1] > feedback[1]
    assert offset[1] - offset[0] < feedback[1] - feedback[0]
    assert offset[2] < feedback[2]


def test_a_move_against_the_base_does_not_hold_the_hand_in_space():
    line = {"at_s": 20, "command": "plan_arm_line", "by_m": [0.184, 0, 0.078]}
    assert any(text.startswith("HAND-OUT") for text in failures(run(INERTIAL, timeline=[line])))


def test_a_straight_move_to_zero_leaves_the_base_turned():
    straight = {"timeline.0.command": "plan_arm_joints"}
    failed = failures(run("ets7/arm-nonholonomic", **straight))
    assert [text.split(":")[0] for text in failed] == ["BEATS-STRAIGHT"]


def test_a_closed_loop_of_the_joints_turns_the_base():
    looping = plan("nonholonomic", to_deg=ZEROS, base_turn_deg=[0, 0, 0.5], rate_deg_s=4)
    signals = fly(looping, duration_s=150).signals
    end = np.flatnonzero(signals["flight.arm_moving.ERA"])[-1] + 4
    assert signals["truth.joint_deg"][end] == approx(ZEROS, abs=0.01)
    assert signals["truth.base_turn_deg"][end] == approx([0, 0, 0.5], abs=0.1)


@pytest.mark.parametrize(
    ("entry", "more", "words"),
    [
        (plan("line", by_m=[2, 0, 0]), {}, "of the way along: it meets a singularity"),
        (
            plan("reactionless", by_m=[0, 0.3, 0]),
            {"joints_deg": B_DEG},
            "J6 would pass its limit of 150°",
        ),
        (
            plan("reactionless", by_m=[0, 0.1, 0], turn_deg=[0, 0, 0]),
            {"joints_deg": B_DEG},
            "without reaction only toward (0.18, 0.05, 0.98)",
        ),
        (plan("inertial", by_m=[0.1, 0, 0]), {"initial__mode": "arm_offset"}, "free_drift first"),
        pytest.param(
            plan("nonholonomic", to_deg=ZEROS, base_turn_deg=[90, 0, 0]),
            {},
            "no path within the",
            marks=pytest.mark.long,
        ),
        (plan("inertial", by_m=[0.1, 0, 0]) | {"at_s": 2}, {}, "needs 4 s of the base's rate"),
        (plan("line", by_m=[0.1, 0, 0]) | {"at_s": 0}, {}, "no telemetry"),
        (move((1, [20, 0, 0, 0, 0, 0])), {}, "rejected: joint_rate (joint 1)"),
        (move((0, [0, 3, 0, 0, 0, 0]), (9, ZEROS)), {}, "rejected: arm_elsewhere (joint 2)"),
    ],
)
def test_a_move_that_cannot_be_made_is_refused_with_the_reason(entry, more, words):
    result = fly(entry, duration_s=20, **more)
    assert words in log_of(result)
    assert np.ptp(result.signals["truth.joint_deg"], axis=0).max() < 1e-9


def test_a_move_that_is_too_fast_is_slowed_and_arrives():
    result = fly(plan("line", by_m=[0.2, 0, 0], speed_m_s=10), duration_s=30)
    assert "and its limit is 5°/s" in log_of(result)
    hand_m = result.signals["truth.hand_position_m"]
    assert hand_m[-1] - hand_m[0] == approx([0.2, 0, 0], abs=1e-4)


def test_a_path_with_a_lost_point_is_not_followed():
    long = move(*((n + 1, [0.1 * n, 0, 0, 0, 0, 0]) for n in range(100)))
    cut = {"at_s": 6, "until_s": 6.2, "fault": "disconnect", "device": "ground"}
    result = fly(long, cut, duration_s=15)
    assert "rejected: path_incomplete" in log_of(result)
    assert not result.signals["truth.joint_deg"].any()


@pytest.mark.parametrize(
    ("entry", "words", "last_deg"),
    [
        ({"fault": "stuck_joint", "device": "J2"}, "arm stopped: joint 2", [9.7 + 3, 9.7]),
        ({"fault": "power_off", "device": "ERA"}, "its encoders are silent", [9.7, 9.7]),
        ({"command": "stop_arm"}, "stop_arm executed", [9.7, 9.7]),
    ],
)
def test_a_move_stops(entry, words, last_deg):
    result = fly(move((30, [30, 30, 0, 0, 0, 0])), entry | {"at_s": 15}, duration_s=25)
    assert words in log_of(result)
    assert result.signals["truth.joint_deg"][-1, :2] == approx(last_deg, abs=0.4)


@pytest.mark.parametrize(
    ("more", "words"),
    [
        ({"joints_deg": [0, 0]}, "has 2 angles. Give one for each of J1"),
        ({"joints_deg": [0, 0, 80, 0, 0, 0]}, "puts J3 at 80°"),
        ({"spacecraft__arms__ERA__unchecked_inertias": []}, "list J1 in unchecked_inertias"),
    ],
)
def test_bad_settings_are_refused(more, words):
    with pytest.raises(hil.InputError, match=words):
        fly(**more)


@pytest.mark.long
def test_a_plan_from_the_command_line_flies_as_the_timelines_does(tmp_path):
    arguments = ["--at-s=5", "--by-m=0.05,0,0", "--out", tmp_path / "plan.yaml"]
    assert command_line("plan", "arm-inertial", INERTIAL, *arguments).returncode == 0
    start = {"joints_deg": [0, 0, 0, -23, 0, 0], "duration_s": 25}
    (tmp_path / "s.yaml").write_text(
        f"extends: {INERTIAL}\nduration_s: 25\ntimeline: [include: plan.yaml]\nrequirements: []\n"
    )
    assert (
        run(tmp_path / "s.yaml").digest == fly(plan("inertial", by_m=[0.05, 0, 0]), **start).digest
    )


def identified(folder, *arguments):
    done = command_line("calibrate", folder, "--inertia", *arguments)
    return np.array(yaml.safe_load(done.stdout)["inertia_kg_m2"]), done.stdout


def true_inertia(name, seed, **more):
    truth = build_plant(scenario(name, seed, **more)).truth
    return np.subtract(truth.body.inertia_kg_m2, truth.arm.shape.inertia_kg_m2)


@pytest.mark.parametrize(
    "seed", [1, *(pytest.param(n, marks=pytest.mark.long) for n in (2, 3, 4, 5))]
)
def test_an_inertia_that_is_ten_percent_off_is_found_to_two(seed, tmp_path):
    hil.run("ets7/arm-identification", seed=seed, out=tmp_path)
    true = true_inertia("ets7/arm-identification", seed)
    for factor in (0.9, 1.1):
        found, text = identified(
            tmp_path, f"--set=spacecraft.inertia_kg_m2={(factor * true).tolist()}"
        )
        assert np.diag(found) == approx(np.diag(true), rel=0.02)
        assert found == approx(true, abs=0.02 * true.diagonal().max())
        assert found[0, 2] == approx(true[0, 2], abs=25)
        assert "cannot determine" not in text


@pytest.mark.long
def test_identification_says_what_the_data_cannot_determine(tmp_path):
    """A move in the pitch plane says nothing of roll or yaw, and an arm at rest nothing at all."""
    hil.run(INERTIAL, out=tmp_path / "pitch")
    found, text = identified(tmp_path / "pitch")
    assert "cannot determine xx, zz," in text
    assert (found[0, 0], found[2, 2]) == (6200, 7090)
    hil.run(INERTIAL, overrides={"timeline": []}, out=tmp_path / "rest")
    assert "cannot determine xx, yy, zz, xy, xz, yz" in identified(tmp_path / "rest")[1]
