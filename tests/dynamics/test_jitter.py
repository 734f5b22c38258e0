"""The shake of unbalanced wheels, and its way into the verdicts."""

import json
import math

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import solve_ivp

import hil
from astro.constants import ARCSEC, RPM
from dynamics.body import Body, Rotor
from dynamics.flex import FlexMode
from dynamics.jitter import Jitter
from dynamics.noise import Noise
from dynamics.vibration import Imbalance

from support import ROOT, Stand, dotted, run, scenario

CASES = ROOT / "tests/cases/truth"
BASILISK = json.loads((CASES / "basilisk.json").read_text())
WHEEL = {"axis": [0, 0, 1], "inertia_kg_m2": 0.004, "max_torque_nm": 0.1, "max_speed_rpm": 6500}


def point(mass_kg, place_m):
    return mass_kg * (np.dot(place_m, place_m) * np.eye(3) - np.outer(place_m, place_m))


def settings(wheel, speed_rpm, **spacecraft):
    given = {
        "mass_kg": 100,
        "inertia_kg_m2": 10 * np.eye(3),
        "flex_modes": [],
        "wheels": {"W": WHEEL | wheel},
    }
    return {"spacecraft": given | spacecraft, "timeline": [], "initial__wheels_rpm": speed_rpm}


@pytest.mark.parametrize(
    ("name", "imbalance"),
    [("static", {"static_imbalance_g_cm": 1}), ("dynamic", {"dynamic_imbalance_g_cm2": 20})],
)
def test_the_shake_through_a_mode_is_that_of_basilisks_fully_coupled_wheel(name, imbalance):
    axis, place_m, wing_m = (
        np.array([0.6, 0, 0.8]),
        np.array([0.2, 0.1, 0.3]),
        np.array([0.8, 0, 0]),
    )
    inertia = np.diag([8.1, 9.25, 10.35]) + 0.002 * (np.eye(3) + np.outer(axis, axis))
    inertia += point(93, -(5 * wing_m + 2 * place_m) / 93) + point(5, wing_m) + point(2, place_m)
    hinge_kg_m2 = 0.25 + 5 * 0.4**2
    mode = {
        "frequency_hz": math.sqrt(15000 / hinge_kg_m2) / math.tau,
        "damping": 6 / (2 * math.sqrt(15000 * hinge_kg_m2)),
        "coupling_sqrt_kg_m2": [0, -(hinge_kg_m2 + 0.8) / math.sqrt(hinge_kg_m2), 0],
        "translation_sqrt_kg": [0, 0, 2 / math.sqrt(hinge_kg_m2)],
    }
    wheel = imbalance | {"axis": axis, "position_m": place_m}
    for speed_rpm, expected_rad in zip((600, 1300, 1920, 6000), BASILISK[name], strict=True):
        given = settings(wheel, speed_rpm, inertia_kg_m2=inertia, flex_modes=[mode])
        stand = Stand(name=CASES / "wing.yaml", **given)
        before_nms = stand.truth.body.momentum_body_nms
        stand.advance([], 32)
        print(np.divide(stand.truth.jitter.amplitude_rad, expected_rad))
        assert stand.truth.jitter.amplitude_rad == approx(expected_rad, rel=0.03)
        assert stand.truth.body.momentum_body_nms == approx(before_nms, abs=1e-12)


def test_a_wheel_that_runs_through_a_mode_rings_it_as_an_integration_in_time_does():
    """A steady state at each speed would peak higher, and nothing would ring after it."""
    nu, gain_rad_s2, start_rad_s = math.tau * 20, 20.0, math.tau * 20 - 30
    frictions = {"coulomb_nm": 0.0, "viscous_nm_s": 0.0, "static_nm": 0.0}
    rotor = Rotor(
        axis_body=(0.0, 0.0, 1.0), inertia_kg_m2=1e-6, speed_rad_s=start_rad_s, **frictions
    )
    inertia = ((10.0, 0.0, 0.0), (0.0, 10.0, 0.0), (0.0, 0.0, 10.0))
    body = Body(
        inertia,
        [rotor],
        (0.0, 0.0, 0.0, 1.0),
        (0.0, 0.0, 0.0),
        [FlexMode((1.0, 0.0, 0.0), nu, 0.005)],
    )
    jitter = Jitter(body, [(rotor, Imbalance((0.0, 0.0, 0.0), 0.0, 1e-6))], Noise(1, "a"), 1 / 32)
    found = []
    for tick in range(128):
        rotor.speed_rad_s = start_rad_s + gain_rad_s2 * (tick + 0.5) / 32
        jitter.step()
        found.append(jitter.amplitude_rad[0])

    def shake(t):
        return 1e-6 * np.exp(1j * (start_rad_s * t + 0.5 * gain_rad_s2 * t * t))

    def rates(t, state):
        """With the momentum 10 θ̇ + η̇ + ẇ at zero, the mode's own equation is all that is left."""
        bend = (1j * gain_rad_s2 - (start_rad_s + gain_rad_s2 * t) ** 2) * shake(t)
        return [state[1], (bend / 10 - nu * nu * state[0] - 0.01 * nu * state[1]) / 0.9]

    first = -(start_rad_s**2) * 1e-7 / (nu * nu - 0.9 * start_rad_s**2 + 0.01j * nu * start_rad_s)
    times = np.arange(1, 129) / 32
    flown = solve_ivp(
        rates, (0, 4), [first, 1j * start_rad_s * first], t_eval=times, rtol=1e-6, atol=1e-14
    )
    expected = np.abs(flown.y[0] + shake(times)) / 10
    assert found == approx(expected, abs=0.02 * expected.max())


@pytest.mark.parametrize(("speed_rpm", "rate_hz"), [(1920, 8), (6000, 50), (6000, 100), (777, 8)])
def test_the_verdicts_see_the_shake_even_when_the_wheel_turns_in_step_with_the_ticks(
    speed_rpm, rate_hz
):
    """A rigid body turns by the product of inertia over its own inertia: 1e-3 / 10, or 20.6″."""
    x = {"signal": "truth.pointing_error_arcmin.x", "max": 0.1}
    requirements = [
        x | {"id": "PEAK", "measure": "peak"},
        x | {"id": "RMS", "measure": "rms"},
        x | {"id": "RPE", "measure": "rpe", "window_s": 5, "confidence_percent": 50},
        x | {"id": "CHANGE", "measure": "peak", "change_over_s": 4},
        {"id": "RATE", "signal": "truth.rate_deg_s.x", "measure": "peak", "max": 0.1},
    ]
    given = settings({"dynamic_imbalance_g_cm2": 1e4}, speed_rpm, flight={"rate_hz": rate_hz})
    goal = {"goals": [{"attitude": {"quaternion": [0, 0, 0, 1]}}]}
    result = run(CASES / "wing.yaml", duration_s=30, requirements=requirements, **given, **goal)
    values, amplitude = {v.id: v.value for v in result.verdicts}, math.degrees(1e-4) * 60
    assert not any(verdict.passed for verdict in result.verdicts)
    assert values["PEAK"] == approx(amplitude, rel=1e-3)
    assert (values["RMS"], values["RPE"]) == approx([amplitude / math.sqrt(2)] * 2, rel=0.06)
    assert values["CHANGE"] <= 2.001 * amplitude
    assert values["RATE"] == approx(math.degrees(1e-4) * speed_rpm * RPM, rel=0.01)
    assert result.signals["truth.jitter_arcsec.y"] == approx(1e-4 / ARCSEC, rel=1e-3)


def test_a_wheel_at_rest_shakes_nothing_and_the_report_plots_the_shake_against_speed(tmp_path):
    mode = {"frequency_hz": 30, "coupling_sqrt_kg_m2": [1, 0, 0]}
    given = settings({"dynamic_imbalance_g_cm2": 20}, 0, flex_modes=[mode]) | {"duration_s": 2}
    result = hil.run(CASES / "wing.yaml", out=tmp_path, overrides=dotted(given))
    assert result.signals["truth.jitter_arcsec"] == approx(0, abs=1e-12)
    assert "Jitter about X" in (tmp_path / "report.html").read_text(encoding="utf-8")


def test_a_static_imbalance_needs_its_lever():
    with pytest.raises(hil.InputError, match="position_m is missing"):
        scenario(
            CASES / "wing.yaml", spacecraft__wheels={"W": WHEEL | {"static_imbalance_g_cm": 1}}
        )
