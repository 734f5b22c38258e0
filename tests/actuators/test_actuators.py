from itertools import pairwise

import numpy as np
import pytest
from pytest import approx

from icd.packets import RodCommand, WheelCommand, WheelData

from support import Stand, run


def wheel_at(rpm, **overrides):
    speeds = {"MW-A": rpm, "MW-B": 0, "MW-C": 0, "MW-D": 0}
    return Stand(initial__wheels_rpm=speeds, **overrides)


def rpm_of(stand):
    return stand.plant.boxes["MW-A"].rotor.speed_rad_s * 30 / np.pi


def minutes_to_reach(stand, rpm, drive_counts):
    rising = rpm > rpm_of(stand)
    while (rpm_of(stand) < rpm) == rising and stand.tick < 32 * 60 * 200:
        stand.send("MW-A", WheelCommand(drive_counts))
        stand.advance(["MW-A"], 16)
    return stand.tick / 32 / 60


@pytest.mark.parametrize("seed", [1, 2, 3])
def test_run_up_and_coast_down_are_inside_table_5_13(seed):
    def wheel(rpm):
        return wheel_at(rpm, seed=seed, dispersions=True)

    assert 13.9 < minutes_to_reach(wheel(0), 6500, 2047) < 20  # 13.9 would be without friction
    assert 9 < minutes_to_reach(wheel(4000), 3000, 0) < 25
    assert 50 < minutes_to_reach(wheel(6500), 1000, 0) < 130


@pytest.mark.parametrize(("torque_nm", "turns"), [(0.0175, False), (0.0185, True)])
def test_the_rotor_breaks_away_at_its_static_friction(torque_nm, turns):
    stand = wheel_at(0)
    stand.send("MW-A", WheelCommand(round(torque_nm / 0.06 * 2047)))
    stand.advance(["MW-A"], 30)
    assert (rpm_of(stand) > 0) == turns


def test_the_motor_is_limited_and_cuts_out_when_commands_stop():
    stand = wheel_at(100)
    rotor = stand.plant.boxes["MW-A"].rotor
    stand.send("MW-A", WheelCommand(-30000))
    stand.advance(["MW-A"], 30)
    assert rotor.motor_nm == approx(-0.06)
    stand.advance(["MW-A"], 30)
    assert rotor.motor_nm == approx(0, abs=1e-9)


@pytest.mark.parametrize("rpm", [1500, -600])
def test_the_tachometer_times_each_turn_with_its_set_jitter(rpm):
    settings = {"coulomb_friction_nm": 0, "viscous_friction_nm_s": 0, "tacho_jitter_percent": 0.2}
    readings = wheel_at(rpm, **{"spacecraft.wheels.MW-A": settings}).listen("MW-A", WheelData, 300)
    fresh = [b for a, b in pairwise(readings) if a.pulses != b.pulses]
    periods_s = np.array([data.period_counts for data in fresh]) / 2e6
    assert len(fresh) == approx(abs(rpm) * 5, abs=1.5)
    assert periods_s.mean() == approx(60 / abs(rpm), rel=2e-4)
    assert periods_s.std() / periods_s.mean() == approx(0.002, rel=0.05)
    assert {data.direction for data in fresh} == {np.sign(rpm)}


def test_a_speed_in_rpm_is_the_same_in_the_file_in_truth_and_in_telemetry():
    signals = run(duration_s=2, initial__wheels_rpm=1234).signals
    assert signals["truth.wheel_speed_rpm"][0] == approx([1234] * 4)
    assert signals["flight.wheel_speed_rpm"][0] == approx([1234] * 4, abs=0.5)


def dipoles_am2(counts):
    stand = Stand()
    stand.send("MTQ-X", RodCommand(counts))
    magnet = stand.plant.boxes["MTQ-X"].magnet
    return np.array([(stand.advance(["MTQ-X"]), magnet.moment_am2)[1] for _ in range(96)])


@pytest.mark.parametrize(("counts", "am2"), [(1, 2.373), (-100, -237.3), (127, 300), (-128, -300)])
def test_a_rod_is_linear_until_its_core_saturates(counts, am2):
    assert dipoles_am2(counts)[-1] == approx(am2, rel=1e-3)


def test_a_rod_rises_in_the_400_ms_of_table_5_15():
    rise = dipoles_am2(50)
    start, end = np.interp([0.1, 0.9], rise / rise[-1], np.arange(96) / 32)
    assert end - start == approx(0.4, abs=0.015)
