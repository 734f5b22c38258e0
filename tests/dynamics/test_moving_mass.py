"""Tanks, deployments, wings, slosh and arrays: against Basilisk, closed forms and conservation."""

import json
import math
import subprocess
import sys

import numpy as np
import pytest
import scipy.linalg
from pytest import approx
from scipy.spatial.transform import Rotation
from scipy.special import lpmv

import hil
from dynamics.slosh import sphere_pendulum
from icd.packets.early_orbit import DeployCommand

from support import ROOT, Stand, failures, run, scenario

CASES = ROOT / "tests/cases/truth"
BASILISK = json.loads((CASES / "basilisk.json").read_text())
BARE = CASES / "wing.yaml"
NO_MODES = {"spacecraft__flex_modes": [], "timeline": []}


def point(mass_kg, place_m):
    return mass_kg * (np.dot(place_m, place_m) * np.eye(3) - np.outer(place_m, place_m))


def stand(spacecraft, **overrides):
    own = {f"spacecraft__{key}": value for key, value in spacecraft.items()}
    return Stand(name=BARE, **NO_MODES | own | overrides)


def fly(given, seconds, period_s, force_n=0.0):
    """The body rate at each period's end."""
    rates = []
    for _ in range(round(seconds / period_s)):
        for _ in range(given.plant.clock.ticks(period_s)):
            given.truth.jets[0].force_n = force_n
            given.truth.step()
        rates.append(given.truth.body.rate_rad_s)
    return np.array(rates)


def miss_percent(rates, expected):
    print("miss, %:", 100 * np.abs(rates - expected).max() / np.abs(expected).max())
    return 100 * np.abs(rates - expected).max() / np.abs(expected).max()


def inertial(body, momentum_nms):
    return Rotation.from_quat(body.attitude).apply(momentum_nms)


def off_centre_tank():
    tanks = {"K": {"positions_m": [[0.4, 0, 0]], "gas_m3": 0.02, "radius_m": 0.2}}
    given = {"mass_kg": 100, "propellant_kg": 20, "inertia_kg_m2": 30 * np.eye(3), "tanks": tanks}
    return stand(given | {"thrusters__F__position_m": [0, 0, -0.5]})


def test_a_draining_tank_turns_the_body_as_in_basilisk():
    assert miss_percent(fly(off_centre_tank(), 100, 5, 22), BASILISK["tank"][1:]) < 3


def test_a_draining_tank_gives_the_momentum_of_its_moving_lever():
    """It is the integral of F · 0.4 m · used / (100 − used), as 22 N blows down for 100 s."""
    timeline = [{"at_s": 0, "fault": "stuck_open", "device": "T"}]
    modes = {"burn": {"law": "idle"}}
    result = run(CASES / "off-centre-tank.yaml", timeline=timeline, spacecraft__flight__modes=modes)
    used_kg = 20 - result.signals["truth.propellant_kg"][-1]
    assert failures(result) == []
    assert result.signals["truth.momentum_size_nms"][-1] == approx(4.30, rel=0.01)
    assert result.signals["truth.centre_of_mass_m.x"][-1] == approx(
        -0.4 * used_kg / (100 - used_kg)
    )


def test_a_drained_body_has_the_inertia_of_its_parts_and_coasts_with_their_momentum():
    given = off_centre_tank()
    fly(given, 20, 20, 2000)
    body, left_kg = given.truth.body, given.truth.propellant_kg
    centre_m = (80 * np.array([-0.1, 0, 0]) + left_kg * np.array([0.4, 0, 0])) / (80 + left_kg)
    parts = point(80, [-0.1, 0, 0] - centre_m) + point(left_kg, [0.4, 0, 0] - centre_m)
    inertia_kg_m2 = np.diag([30, 26, 26]) + parts
    assert left_kg < 2
    assert np.array(body.inertia_kg_m2) == approx(inertia_kg_m2)
    before_nms = inertial(body, inertia_kg_m2 @ body.rate_rad_s)
    fly(given, 1, 1)
    assert inertial(body, inertia_kg_m2 @ body.rate_rad_s) == approx(before_nms, abs=1e-6)


def hinged_wing(**overrides):
    """Basilisk's. A hinge's mode has T = m d / √J, and D = (J + m d r) / √J along its axis."""
    hinge_kg_m2 = 15 + 20 * 1.5**2
    inertia = np.diag([302, 265, 267]) + point(500, [-0.1, 0, 0]) + point(20, [2.5, 0, 0])
    mode = {
        "frequency_hz": math.sqrt(600 / hinge_kg_m2) / math.tau,
        "damping": 3 / (2 * math.sqrt(600 * hinge_kg_m2)),
        "coupling_sqrt_kg_m2": [0, -(hinge_kg_m2 + 30) / math.sqrt(hinge_kg_m2), 0],
        "translation_sqrt_kg": [0, 0, 30 / math.sqrt(hinge_kg_m2)],
    }
    return stand({"inertia_kg_m2": inertia, "flex_modes": [mode]}, **overrides)


def test_thrust_stirs_a_hinged_wing_as_in_basilisk():
    given = hinged_wing()
    rates = np.concatenate([fly(given, 10, 0.25, 22), fly(given, 10, 0.25)])
    assert miss_percent(rates, BASILISK["wing"][1:]) < 3


def test_the_hub_and_its_ringing_wing_keep_their_momentum():
    given = hinged_wing()
    body, (mode,) = given.truth.body, given.truth.body.modes
    fly(given, 1, 1, 22)
    hub, wing = [], []
    for _ in range(64):
        given.truth.step()
        hub.append(body.inertia_kg_m2[1][1] * body.rate_rad_s[1])
        wing.append(-90 / math.sqrt(60) * mode.speed)
    assert np.ptp(np.add(hub, wing)) < 1e-9 * np.ptp(hub)


def test_a_heavy_and_heavily_damped_mode_comes_to_rest():
    mode = {"frequency_hz": 2.03, "damping": 0.5, "coupling_sqrt_kg_m2": [0, 11, 0]}
    given = stand({"flex_modes": [mode | {"translation_sqrt_kg": [0, 0, 15.9]}]})
    ringing = np.abs(fly(given, 1, 1 / 32, 22)).max()
    assert np.abs(fly(given, 10, 5)[-1] - fly(given, 1 / 32, 1 / 32)).max() < 1e-9 * ringing


def sloshing(rate_deg_s=(0, 0, 5.729578), damping=0.0, **overrides):
    """Basilisk's. Positions are from the centre of mass with the liquid at the tank's centre."""
    slosh = {"length_m": 0.25, "mass_percent": 100, "hanging": [0.6, 0, -0.8], "damping": damping}
    tank = {"positions_m": [[0, 0, -0.44]], "gas_m3": 0.1, "radius_m": 0.4, "lateral_slosh": slosh}
    inertia = np.diag([200, 250, 150]) + point(440, [0, 0, 0.06]) + point(60, [0, 0, -0.44])
    given = {"mass_kg": 500, "propellant_kg": 60, "inertia_kg_m2": inertia, "tanks": {"K": tank}}
    given |= {"thrusters__F__specific_impulse_s": 1e12}
    return stand(
        given, **{"environment__slosh": True, "initial__rate_deg_s": rate_deg_s} | overrides
    )


def test_slosh_swings_the_body_as_basilisks_pendulum_does():
    rates, expected = fly(sloshing(), 30, 0.5, 200), np.array(BASILISK["slosh"][1:])
    assert miss_percent(rates[:, :2], expected[:, :2]) < 3
    assert rates[:, 2] == approx(expected[:, 2], rel=1e-3)


def momentum_and_energy(truth):
    """Of the hub and the bob as two bodies, with nothing of the body's own book-keeping."""
    (bob,), rate = truth.masses.pendulums, np.array(truth.body.rate_rad_s)
    apart_m, hub_kg_m2 = np.subtract(bob.place_m(), [0, 0, 0.06]), np.diag([200, 250, 150])
    apart_m_s, reduced_kg = np.cross(rate, apart_m) + bob.velocity_m_s(), 440 * 60 / 500
    momentum_nms = hub_kg_m2 @ rate + reduced_kg * np.cross(apart_m, apart_m_s)
    energy_j = 0.5 * rate @ hub_kg_m2 @ rate + 0.5 * reduced_kg * apart_m_s @ apart_m_s
    return inertial(truth.body, momentum_nms), energy_j


@pytest.mark.parametrize("damping", [0.0, 0.1])
def test_a_tumbling_tank_keeps_its_momentum_and_loses_energy_only_by_damping(damping):
    given = sloshing((10, -15, 30), damping)
    momentum_nms, energy_j = momentum_and_energy(given.truth)
    fly(given, 60, 60)
    after_nms, after_j = momentum_and_energy(given.truth)
    print("energy", after_j / energy_j)
    assert after_nms == approx(momentum_nms, abs=1e-6)
    assert after_j < 0.99 * energy_j if damping else after_j == approx(energy_j, rel=1e-4)


def test_a_sloshing_tank_can_run_dry():
    tank = {"spacecraft__tanks__K__lateral_slosh": {"length_m": None, "mass_percent": None}}
    given = sloshing(spacecraft__thrusters__F__specific_impulse_s=5, **tank)
    rates = fly(given, 20, 1, 200)
    assert given.truth.propellant_kg == 0
    assert np.abs(rates).max() < 0.11
    assert np.array(given.truth.body.inertia_kg_m2) == approx(np.diag([200, 250, 150]), abs=1e-6)


@pytest.mark.parametrize("depth", [0.3, 0.7, 1.0, 1.3, 1.5])
def test_the_pendulum_has_the_frequency_of_an_ideal_liquid_in_a_sphere(depth):
    """By Rayleigh and Ritz, on the harmonic polynomials that go as the cosine of the azimuth."""
    nodes, weights = np.polynomial.legendre.leggauss(40)
    nodes, weights = 0.5 * (nodes + 1), 0.5 * weights

    def harmonics(r, z):
        z = z + 1 - 0.5 * depth
        return np.array([np.hypot(r, z) ** n * lpmv(1, n, z / np.hypot(r, z)) for n in range(1, 9)])

    z = -1 + depth * nodes[:, None] + 0 * nodes
    wall = np.sqrt(1 - z**2)
    r, volumes = wall * nodes, depth * np.outer(weights, weights) * wall
    slopes = [
        (harmonics(r + a, z + b) - harmonics(r - a, z - b)) / 2e-5 for a, b in 1e-5 * np.eye(2)
    ]
    energy = sum(
        np.einsum("aij,bij,ij", each, each, volumes * r) for each in (*slopes, harmonics(r, z) / r)
    )
    rim = math.sqrt(depth * (2 - depth))
    top = harmonics(rim * nodes, depth - 1 + 0 * nodes)
    surface = (top * rim**2 * nodes * weights) @ top.T
    length, swinging = sphere_pendulum(depth**2 * (3 - depth) / 4)
    assert length == approx(scipy.linalg.eigh(surface, energy)[0][-1], rel=0.005)
    assert length * swinging == approx(-np.sum(volumes * r * z) / np.sum(volumes * r), rel=1e-3)


def test_a_deployment_moves_the_lever_of_thrust_and_of_light():
    panel = {"area_m2": 10, "normal": [1, 0, 0], "centre_m": [0, 0, 0]}
    given = stand(
        {
            "deployables": {"boom": {"duration_s": 2, "centre_shift_m": [0, 0.05, 0]}},
            "surfaces": [panel],
        },
        initial__stowed=["boom"],
        environment__disturbances=["solar_pressure"],
    )
    assert given.truth.light_nm[2] == approx(0.05 * 10 * 4.58e-6, rel=0.01)
    fly(given, 1, 1, 22)
    assert given.truth.body.momentum_body_nms[0] == approx(22 * 0.05, rel=1e-4)
    given.truth.jets[0].force_n = 0.0
    given.send("boom", DeployCommand())
    given.advance(["boom"], 96)
    fly(given, 1, 1, 22)
    assert given.truth.body.momentum_body_nms[0] == approx(22 * 0.05, rel=1e-4)
    assert given.truth.light_nm == approx((0, 0, 0), abs=1e-15)


@pytest.mark.parametrize("rate_deg_s", [360, 720, 1200])
def test_the_airs_mean_torque_on_a_fast_spinner_is_along_r_cross_f(rate_deg_s):
    signals = run(
        CASES / "spinner.yaml", duration_s=6, initial__rate_deg_s=[0, 0, rate_deg_s]
    ).signals
    momenta = Rotation.from_quat(signals["truth.attitude"]).apply(signals["truth.momentum_nms"])
    found, expected = (
        momenta[-1] - momenta[0],
        np.cross([0, 0, 1], -signals["truth.velocity_m_s"][3]),
    )
    cosine = found[:2] @ expected[:2] / np.linalg.norm(found[:2]) / np.linalg.norm(expected[:2])
    assert math.degrees(math.acos(min(cosine, 1))) < 0.5


ARRAY = {"axis": [0, 1, 0], "normal": [0, 0, 1], "inertia_kg_m2": np.diag([40, 5, 45])}
WING = {"area_m2": 10, "normal": [0, 0, 1], "centre_m": [0, 3, 0], "turns_with": "W"}


def test_an_array_follows_the_sun_and_catches_its_light():
    """At the equinox the Sun is near +X. The body pitches at 0.06°/s, as in a low orbit."""
    given = {
        "arrays": {"W": ARRAY},
        "surfaces": [WING],
        "flex_modes": [],
        "inertia_kg_m2": 1e7 * np.eye(3),
    }
    motion = {"initial__rate_deg_s": [0, 0.06, 0], "environment__disturbances": ["solar_pressure"]}
    signals = run(BARE, spacecraft=given, timeline=[], duration_s=200, **motion).signals
    assert signals["truth.array_angle_deg.W"][0] == approx(90, abs=0.3)
    lag_deg = 0.06 * 2
    assert np.ptp(signals["truth.array_angle_deg.W"]) == approx(0.06 * 200 - lag_deg, abs=0.01)
    assert signals["truth.array_sun_angle_deg.W"].max() < 0.5
    torque_nm = np.linalg.norm(signals["truth.solar_pressure_torque_nm"], axis=1)
    assert torque_nm == approx(3 * 10 * 4.58e-6, rel=0.01)


def test_an_array_turns_the_body_back_and_halts_at_its_stop():
    array = ARRAY | {"start_deg": 0, "stops_deg": [-10, 60], "max_rate_deg_s": 2}
    given = stand({"arrays": {"W": array}})
    fly(given, 15, 15)
    assert math.degrees(given.truth.arrays[0].rate_rad_s) == approx(2)
    fly(given, 45, 45)
    body = given.truth.body
    assert math.degrees(given.truth.arrays[0].angle_rad) == approx(60, abs=1e-3)
    turn_deg = Rotation.from_quat(body.attitude).as_rotvec(degrees=True)
    assert turn_deg == approx([0, -60 * 5 / 399.7439, 0], abs=1e-3)
    assert body.inertia_kg_m2[0][0] == approx(300 + 5 * math.sin(math.radians(60)) ** 2, abs=1e-3)


@pytest.mark.parametrize(
    ("spacecraft", "words"),
    [
        ({"surfaces": [WING]}, "turns_with is not an array"),
        ({"arrays": {"W": ARRAY | {"normal": [0, 1, 0]}}}, "normal lies along the axis"),
        ({"arrays": {"W": ARRAY | {"inertia_kg_m2": 400 * np.eye(3)}}}, "is too large"),
        ({"arrays": {"W": ARRAY | {"while_deployed": "boom"}}}, "while_deployed"),
        (
            {
                "flex_modes": [
                    {
                        "frequency_hz": 1,
                        "coupling_sqrt_kg_m2": [0, 1, 0],
                        "translation_sqrt_kg": [0, 0, 30],
                    }
                ]
            },
            "translation_sqrt_kg takes too much",
        ),
    ],
)
def test_moving_parts_that_cannot_be_are_refused(spacecraft, words):
    with pytest.raises(hil.InputError, match=words):
        scenario(BARE, spacecraft=spacecraft)


@pytest.mark.long
def test_basilisk_still_gives_the_tables_that_are_kept():
    python = ROOT / ".build/peer/bin/python"
    python = python if python.exists() else sys.executable
    if subprocess.run([python, "-c", "import Basilisk"], capture_output=True).returncode:
        pytest.skip("needs Basilisk, which scripts/benchmark installs")
    for name, table in json.loads(
        subprocess.check_output([python, CASES / "basilisk_cases.py"])
    ).items():
        assert np.array(table) == approx(np.array(BASILISK[name]), rel=1e-3, abs=1e-12)
