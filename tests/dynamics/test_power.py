"""Cells, the battery, the boxes' draw, and what an empty battery does."""

import numpy as np
import pytest
from astropy.coordinates import get_sun
from astropy.time import Time
from pytest import approx
from scipy.spatial.transform import Rotation

import hil

from support import command_line, dotted, own_scenario, run, scenario

EPOCH = "2026-03-20T12:00:00Z"  # the Sun is on +X, so the orbit starts at noon
SUN_AU = get_sun(Time(EPOCH[:-1])).cartesian.xyz.to_value("au")
SUN = SUN_AU / np.linalg.norm(SUN_AU)
PEAK = {"id": "PEAK", "signal": "truth.load_power_w", "measure": "peak", "max": 10}
NIGHT = {"orbit__latitude_argument_deg": 180, "requirements": []}
# 0.01 Wh is 36 J. From half of that, 0.72 W in the shadow leaves nothing after 25 s.
FLAT = {
    "spacecraft__power__battery_wh": 0.01,
    "initial__charge_percent": 50,
    "orbit__latitude_argument_deg": 244,
    "duration_s": 120,
    "requirements": [],
}


def test_cells_follow_the_cosine_and_the_suns_distance_and_the_battery_takes_the_rest():
    result = run("passive-1u/settling", duration_s=60, initial__charge_percent=50, requirements=[])
    sun_body = Rotation.from_quat(result.signals["truth.attitude"]).inv().apply(SUN)
    solar_w = 2.1 * abs(sun_body).sum(axis=1) / (SUN_AU @ SUN_AU)
    assert result.signals["truth.solar_power_w"] == approx(solar_w, rel=1e-3)
    gained_percent = 100 * 0.9 * np.trapezoid(solar_w - 0.7) / 36000
    assert result.signals["truth.charge_percent"][-1] - 50 == approx(gained_percent, rel=0.01)


def test_in_the_shadow_the_battery_carries_the_load():
    result = run("passive-1u/settling", duration_s=360, **NIGHT)
    assert result.signals["truth.charge_percent"][-1] == approx(100 - 100 * 0.07 / 10)


def test_rods_draw_by_the_square_of_their_dipole_and_a_dead_box_draws_nothing():
    dead = {"at_s": 20, "fault": "power_off", "device": "GYRO-X"}
    result = run("rods-3u/sun", duration_s=40, dispersions=False, timeline=[dead], requirements=[])
    standing_w = 1.7 + 0.05 + 0.03 * np.where(result.time_s < 20, 3, 2)
    rods_w = 0.25 * ((result.signals["truth.dipole_am2"] / 0.2) ** 2).sum(axis=1)
    assert result.signals["truth.load_power_w"] == approx(standing_w + rods_w)
    on_off = run("coils-1u/detumble", duration_s=20, dispersions=False, requirements=[PEAK])
    assert on_off.verdicts[0].value == approx(0.72 + 3 * 0.2, rel=0.01)


def test_wheels_draw_their_loss_and_their_shafts_power():
    still = {"timeline": [], "requirements": [], "dispersions": False, "duration_s": 10}
    signals = run("imager/site", spacecraft__rods=None, **still).signals
    torque_nm = signals["truth.motor_torque_nm"]
    shaft_w = np.maximum(torque_nm * signals["truth.wheel_speed_rpm"] * np.pi / 30, 0)
    wheels_w = (2 + 25 * (torque_nm / 0.1) ** 2 + shaft_w).sum(axis=1)
    assert np.ptp(wheels_w) > 0.5
    assert signals["truth.load_power_w"] == approx(35 + 6 * 1.5 + 0.3 + wheels_w)


def test_an_empty_battery_stops_the_computer_until_the_sun_has_charged_it(tmp_path):
    result = hil.run("coils-1u/detumble", overrides=dotted(FLAT), out=tmp_path)
    off = np.flatnonzero(result.signals["truth.powered"] == 0)
    sunrise = np.flatnonzero(result.signals["truth.sunlit"] > 0)[0]
    assert 18 / 1.32 < off[0] <= 18 / 0.72 < sunrise < off[-1] < sunrise + 20
    assert not result.signals["truth.rod_torque_nm"][off[1:]].any()
    rates_deg_s = result.signals["truth.rate_size_deg_s"]
    assert rates_deg_s[-1] < rates_deg_s[off[-1]] - 0.3
    for words in ("the battery is empty", "the computer has restarted"):
        assert sum(words in text for _, text in result.log) == 1
    assert "are the same" in command_line("replay", tmp_path, cwd=tmp_path).stdout


def test_our_software_wakes_in_its_first_mode_and_knows_nothing():
    result = run(
        "rods-3u/sun",
        epoch=EPOCH,
        orbit={"raan_deg": 0},
        initial={"mode": "nadir", "attitude_known": True, "rate_deg_s": [1, 0, 0]},
        **FLAT,
    )
    assert result.signals["truth.powered"][[0, 30, -1]].tolist() == [1, 0, 1]
    assert result.signals["flight.mode"][[1, -1]].tolist() == ["nadir", "detumble"]
    assert result.signals["flight.attitude_known"][[1, -1]].tolist() == [1, 0]


lives = []


class Counter(hil.FlightSoftware, name="counts_its_steps"):
    def step(self):
        if not any(life[0] is self for life in lives):
            lives.append([self, 0])
        lives[-1][1] += 1


def test_a_users_software_is_not_stepped_without_power_and_starts_afresh(tmp_path):
    path = own_scenario(
        tmp_path,
        {"plugin": {"name": "counts_its_steps"}},
        spacecraft="coils-1u",
        epoch=EPOCH,
        orbit={"altitude_km": 500, "inclination_deg": 51.6},
    )
    powered = run(path, **FLAT).signals["truth.powered"]
    steps = [count for _, count in lives]
    assert steps == approx([250, 10 * (powered[30:].sum() - 0.5)], abs=6)


def test_the_beta_angle_is_the_suns_from_the_orbits_plane():
    orbit = {"inclination_deg": 60, "raan_deg": 90}
    signals = run("passive-1u/settling", orbit=orbit, duration_s=1, requirements=[]).signals
    assert signals["truth.beta_angle_deg"][0] == approx(60, abs=0.2)


def test_the_panel_can_be_on_any_side():
    """The imager's is on -Z."""
    result = run("imager/site", initial__mode="sun", duration_s=150, timeline=[], requirements=[])
    signals = result.signals
    assert signals["truth.sun_angle_deg"] == approx(180 - signals["truth.to_sun_deg.z"], abs=1e-3)
    assert signals["truth.sun_angle_deg"][-1] < 0.1
    assert signals["flight.sun_angle_deg"][-1] < 0.1


@pytest.mark.parametrize(
    ("name", "change", "words"),
    [
        ("rods-3u/sun", {"spacecraft__surfaces__0__cells_w": 50}, "more than the 40.8 W of sun"),
        ("rods-3u/sun", {"spacecraft__power": None}, "charge_percent needs a battery"),
        ("astro-e/pointing", {"spacecraft__panel_axis": [1, 0, 0]}, "Use sun_pointing"),
    ],
)
def test_power_that_makes_no_sense_is_refused(name, change, words):
    with pytest.raises(hil.InputError, match=words):
        scenario(name, **change)
