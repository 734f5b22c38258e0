import math

import numpy as np
import pytest
from pytest import approx
from scipy.spatial.transform import Rotation

from dynamics.body import Body, Rotor
from dynamics.flex import FlexMode
from dynamics.surfaces import Panel, air_load, light_load

from support import angle_between_attitudes, run, shared, unit_vectors, vector

INERTIA = ((354.0, 2.0, 5.0), (2.0, 349.0, -6.0), (5.0, -6.0, 90.0))


def test_momentum_is_conserved_while_wheels_run_stick_and_reverse():
    rng = np.random.default_rng(1)
    frictions = {"coulomb_nm": 0.003, "viscous_nm_s": 2e-5, "static_nm": 0.018}
    rotors = [
        Rotor(axis_body=vector(axis), inertia_kg_m2=0.07, speed_rad_s=speed, **frictions)
        for axis, speed in zip(unit_vectors(rng, 4), [300.0, -4.0, 0.0, 1.0], strict=True)
    ]
    body = Body(INERTIA, rotors, (0.0, 0.0, 0.0, 1.0), (0.02, -0.03, 0.05))

    def momentum():
        stored = sum(r.inertia_kg_m2 * r.speed_rad_s * np.array(r.axis_body) for r in rotors)
        return Rotation.from_quat(body.attitude).apply(np.dot(INERTIA, body.rate_rad_s) + stored)

    start, held = momentum(), 0
    for _ in range(60):
        for rotor in rotors:
            rotor.motor_nm = float(rng.choice([0.0, 0.01, -0.05, 0.05]))
        for _ in range(320):
            body.step((0.0, 0.0, 0.0), 1 / 32)
        held += sum(rotor.held for rotor in rotors)
        assert momentum() == approx(start, abs=1e-9 * np.linalg.norm(start))
    assert held > 0


def test_a_slew_without_outside_torque_conserves_momentum():
    signals = run(
        duration_s=600,
        environment__disturbances=[],
        timeline=[
            {"at_s": 0, "command": "disable", "function": "momentum_control"},
            {"at_s": 10, "command": "slew", "to": {"axis": [1, 1, 1], "angle_deg": 20}},
        ],
    ).signals
    attitudes = Rotation.from_quat(signals["truth.attitude"])
    inertial = attitudes.apply(signals["truth.momentum_nms"])
    assert (attitudes[0].inv() * attitudes[-1]).magnitude() == approx(math.radians(20), abs=2e-3)
    assert np.ptp(inertial[5:], axis=0).max() < 1e-9


def test_a_symmetric_top_nutates_at_eulers_rate():
    inertia = ((300.0, 0.0, 0.0), (0.0, 300.0, 0.0), (0.0, 0.0, 100.0))
    body = Body(inertia, [], (0.0, 0.0, 0.0, 1.0), (0.01, 0.0, 0.5))
    for _ in range(3200):
        body.step((0.0, 0.0, 0.0), 1 / 32)
    phase = (100 - 300) / 300 * 0.5 * 100
    expected = (0.01 * math.cos(phase), 0.01 * math.sin(phase), 0.5)
    assert body.rate_rad_s == approx(expected, abs=1e-9)


def test_free_drift_matches_the_reference():
    reference = np.loadtxt(shared("reference/free_drift.csv"), delimiter=",", skiprows=1)
    result = run(shared("examples/free-drift.yaml"))
    rows = reference[:, 0].astype(int)
    assert result.passed
    position_error = result.signals["truth.position_m"][rows] - reference[:, 1:4]
    assert np.linalg.norm(position_error, axis=1).max() < 0.1
    attitudes = result.signals["truth.attitude"][rows]
    assert angle_between_attitudes(attitudes, reference[:, 7:11]).max() < 1e-6


@pytest.mark.parametrize(("specular", "diffuse", "factor"), [(0, 0, 1), (1, 0, 2), (0, 1, 5 / 3)])
def test_light_presses_on_black_mirror_and_white_plates(specular, diffuse, factor):
    plate = Panel(2.0, (1.0, 0.0, 0.0), (0.0, 3.0, 0.0), float(specular), float(diffuse))
    force, torque = light_load([plate], (5.0, 0.0, 0.0), 4.5e-6)
    assert force == approx((-9e-6 * factor, 0, 0))
    assert torque == approx((0, 0, 27e-6 * factor))
    assert light_load([plate], (-1.0, 0.0, 0.0), 4.5e-6)[0] == (0, 0, 0)


def test_drag_is_dynamic_pressure_on_the_projected_area():
    plate = Panel(2.0, (0.6, 0.8, 0.0), (0.0, 0.0, 0.0), 0.0, 0.0)
    force, _ = air_load([plate], (7000.0, 0.0, 0.0), 1e-12, 2.2)
    assert force == approx((-0.5e-12 * 7000**2 * 2.2 * 1.2, 0, 0))


def test_a_mode_rings_at_its_free_frequency_and_decays_at_its_damping():
    """With the body free, both are 1/√(1 - D²/I) times those with it held: eq. C.3 and C.4."""
    mode = FlexMode((0.0, 0.0, 6.0), 2 * np.pi * 1.5, 0.002)
    body = Body(
        ((90.0, 0.0, 0.0), (0.0, 80.0, 0.0), (0.0, 0.0, 100.0)),
        [],
        (0.0, 0.0, 0.0, 1.0),
        (0.0, 0.0, 0.0),
        [mode],
    )
    mode.displacement, swings = 1e-3, []
    for _ in range(32 * 64):
        body.step((0.0, 0.0, 0.0), 1 / 32)
        swings.append(mode.displacement)
    assert np.count_nonzero(np.diff(np.sign(swings))) / 128 == approx(1.5 / 0.8, rel=0.015)
    decay = np.std(swings[1024:]) / np.std(swings[:1024])
    assert -np.log(decay) / 32 == approx(0.002 * 2 * np.pi * 1.5 / 0.64, rel=0.05)
    assert body.momentum_body_nms == (0, 0, 0)
