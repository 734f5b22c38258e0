"""Each of ASTRO-E's rules, in closed loop: just over its limit, and just short of it."""

import numpy as np
import pytest

from support import run, scenario


def fault(kind, device, until_s, **settings):
    return {
        "timeline": [{"at_s": 10, "until_s": until_s, "fault": kind, "device": device, **settings}]
    }


def sun_off(angle_deg):
    return {"initial.attitude": {"ra_deg": 89.95 + angle_deg, "dec_deg": 0}}


def slew_to_sun_angle(angle_deg):
    slew = {"at_s": 1, "command": "slew", "to": {"ra_deg": 89.95 + angle_deg, "dec_deg": 0}}
    return sun_off(30) | {
        "spacecraft.flight.sun_limit_deg": 60,
        "timeline": [slew],
        "duration_s": 400,
    }


def misled(angle_deg):
    return {"initial.knowledge_error_deg": [angle_deg, 0, 0]}


def momentum(size_nms, angle_deg):
    return {"initial.momentum": {"size_nms": size_nms, "sun_angle_deg": angle_deg}}


def without(rule):
    return {f"spacecraft.flight.fault_rules.{rule}.enabled": False}


def pushed(torque_nm):
    """By a magnet at right angles to the field, with the rods off."""
    field_t = 1e-9 * run(duration_s=25).signals["truth.field_nt"][-1]
    across = np.cross(field_t, [1, 0, 0])
    return {
        "spacecraft.residual_dipole_am2": across
        * torque_nm
        / np.linalg.norm(np.cross(across, field_t)),
        "environment.disturbances": ["residual_dipole"],
        "timeline": [{"at_s": 0, "command": "disable", "function": "momentum_control"}],
        "duration_s": 60,
    }


# For each rule: how to provoke it, a value just short, one just over, and the mode that follows.
CASES = {
    "wheel_speed": (lambda s: fault("motor_off", "MW-B", s), 25, 29, "safe_hold"),
    "gyro_parity": (lambda b: fault("bias_step", "IRU-Z", 30, step_deg_h=b), 33, 39, "safe_hold"),
    "stale_link": (lambda s: fault("power_off", "MW-A", s), 12.9, 13.1, "safe_hold"),
    "stale_sensor": (lambda s: fault("power_off", "GAS", s), 19.9, 20.1, "pointing"),
    "stuck_sensor": (lambda s: fault("stuck_output", "NSAS-A", s), 20.9, 21.1, "pointing"),
    "stuck_magnetometer": (
        lambda s: fault("stuck_output", "GAS", s) | {"duration_s": 140},
        125,
        131.1,
        "pointing",
    ),
    "sun_angle_mild": (slew_to_sun_angle, 31.9, 33, "pointing"),
    "sun_angle": (sun_off, 34.7, 35.3, "safe_hold"),
    "measured_sun_angle": (lambda a: sun_off(a) | without("sun_angle"), 39.7, 40.3, "safe_hold"),
    "sun_direction_mild": (misled, 1.9, 2.1, "pointing"),
    "sun_direction": (lambda a: misled(a) | without("sun_direction_mild"), 4.9, 5.1, "safe_hold"),
    "momentum_direction": (lambda angle: momentum(40, angle), 24, 26, "safe_hold"),
    "momentum_size": (lambda size: momentum(size, 0), 25.5, 24.5, "safe_hold"),
    "momentum_rate": (pushed, 0.045, 0.055, "safe_hold"),
    "software_watchdog": (lambda s: fault("hung_task", "computer", s), 11.9, 12.1, "safe_hold"),
    "hardware_watchdog": (lambda s: fault("stopped_clock", "computer", s), 11.9, 12.1, "safe_hold"),
    "memory_error": (
        lambda n: fault("memory_corruption", "computer", 11, bits=n),
        1,
        2,
        "safe_hold",
    ),
    "memory_checksum": (
        lambda n: fault("memory_corruption", "computer", 11, bits=n) | without("memory_error"),
        1,
        7,
        "safe_hold",
    ),
}


def fly(rule, value):
    return run(**{"duration_s": 40} | CASES[rule][0](value)).signals


def test_every_rule_has_its_cases():
    assert list(CASES) == list(scenario().spacecraft.flight.fault_rules)


@pytest.mark.parametrize("rule", CASES)
def test_just_short_of_its_limit_a_rule_is_quiet(rule):
    assert fly(rule, CASES[rule][1])["flight.alarms"][-1] == 0


@pytest.mark.parametrize("rule", CASES)
def test_just_over_its_limit_a_rule_trips(rule):
    signals = fly(rule, CASES[rule][2])
    assert (signals["flight.first_cause"][-1], signals["flight.mode"][-1]) == (rule, CASES[rule][3])


def test_a_mild_anomaly_stops_a_slew_where_it_is():
    signals = run(**slew_to_sun_angle(34.5) | {"duration_s": 600}).signals
    assert signals["truth.sun_angle_deg"][-1] == pytest.approx(32.1, abs=0.2)
    assert "safe_hold" not in signals["flight.mode"]


def test_a_mild_anomaly_in_pointing_stops_the_star_updates():
    signals = run(
        duration_s=20,
        **misled(0.35),
        spacecraft__flight__fault_rules__sun_direction_mild__limit_deg=0.2,
        timeline=[{"at_s": 0, "command": "disable", "function": "sun_updates"}],
    ).signals
    assert signals["flight.star_updates"][[0, -1]].tolist() == [1, 0]
    assert set(signals["flight.mode"]) == {"pointing"}


def test_a_rule_can_be_switched_by_command():
    timeline = [
        {"at_s": 0, "command": "disable", "rule": "sun_angle"},
        {"at_s": 20, "command": "enable", "rule": "sun_angle"},
    ]
    modes = run(duration_s=30, timeline=timeline, **sun_off(36)).signals["flight.mode"]
    assert modes[[23, 24]].tolist() == ["pointing", "safe_hold"]


def test_the_first_cause_is_latched_until_it_is_cleared():
    timeline = [
        {"at_s": 5, "until_s": 30, "fault": "power_off", "device": "IRU-S2"},
        {"at_s": 20, "fault": "seizure", "device": "MW-C"},
        {"at_s": 40, "command": "clear_faults"},
    ]
    result = run(duration_s=41, timeline=timeline)
    latched = [
        result.signals[f"flight.{name}"]
        for name in ("first_cause", "first_cause_box", "safe_hold_cause")
    ]
    assert [each[39] for each in latched] == ["stale_link", "IRU-S2", "wheel_speed"]
    assert [each[40] for each in latched] == ["none"] * 3
    stories = [(s["device"], s["box"], s["response"]) for s in result.summary["faults"]]
    assert stories == [("IRU-S2", "IRU-S2", "report"), ("MW-C", "MW-C", "safe_hold")]


@pytest.mark.parametrize("gyro", scenario().spacecraft.gyros)
def test_the_other_four_gyros_name_the_one_that_is_wrong(gyro):
    signals = run(duration_s=30, **fault("bias_step", gyro, 99)).signals
    assert (signals["flight.first_cause_box"][-1], signals["flight.failed"][-1].sum()) == (gyro, 1)


@pytest.mark.parametrize("kind", ["power_off", "stopped_clock", "hung_task"])
def test_the_standby_computer_takes_over_and_keeps_the_cause(kind):
    signals = run(duration_s=30, **fault(kind, "computer", 99)).signals
    assert signals["flight.processor"][[9, 15]].tolist() == ["primary", "standby"]
    assert signals["flight.safe_hold_cause"][-1].endswith("watchdog")
    assert signals["flight.wheel_driven"][-1].tolist() == [1, 1, 0, 0]
