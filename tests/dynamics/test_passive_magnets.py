"""Permanent magnets and hysteresis rods."""

import numpy as np
import pytest
from pytest import approx
from scipy.constants import mu_0
from scipy.integrate import solve_ivp

import hil
from dynamics.passive_magnets import HysteresisRod

from support import run, scenario

HC_A_M, BR_T, BS_T, VOLUME_M3 = 2.0, 0.01, 0.1, 2e-7
K_M_A = np.tan(np.pi * BR_T / BS_T / 2) / HC_A_M
INERTIA_KG_M2 = 0.002
ALONE = {
    "dispersions": False,
    "environment__disturbances": [],
    "spacecraft__inertia_kg_m2": (INERTIA_KG_M2 * np.eye(3)).tolist(),
    "orbit__inclination_deg": 0,
    "requirements": [],
}


def flux_t(fields_a_m):
    rod = HysteresisRod(
        name="",
        axis_body=(1.0, 0.0, 0.0),
        position_body_m=(0.0, 0.0, 0.0),
        volume_m3=VOLUME_M3,
        coercivity_a_m=HC_A_M,
        remanence_t=BR_T,
        saturation_t=BS_T,
    )
    fluxes_t = []
    for field_a_m in fields_a_m:
        rod.magnetise(float(field_a_m))
        fluxes_t.append(rod.moment_am2 * mu_0 / VOLUME_M3)
    return np.array(fluxes_t)


def integrated_loop(peak_a_m):
    """Flatley and Henretty's equation in B, by SciPy. The third cycle's fields and fluxes."""

    def slope(field_a_m, flux, sense):
        angle = np.pi * flux / (2 * BS_T)
        across = (sense * (field_a_m - np.tan(angle) / K_M_A) + HC_A_M) / (2 * HC_A_M)
        return 2 * K_M_A * BS_T / np.pi * np.cos(angle) ** 2 * across**2

    fields, fluxes, start = [], [], (0.0, 0.0)
    for sense in (1, -1, 1, -1, 1, -1, 1):
        at = np.linspace(start[0], sense * peak_a_m, 400)
        done = solve_ivp(
            slope, at[[0, -1]], [start[1]], t_eval=at, args=(sense,), rtol=1e-9, atol=1e-12
        )
        fields.append(at)
        fluxes.append(done.y[0])
        start = at[-1], done.y[0, -1]
    return np.concatenate(fields), np.concatenate(fluxes)


def test_the_loop_has_its_saturation_remanence_and_coercivity():
    assert flux_t([1e6, 0, -HC_A_M, -1e6, 0, HC_A_M]) == approx(
        [BS_T, BR_T, 0, -BS_T, -BR_T, 0], abs=1e-5
    )


@pytest.mark.parametrize("peak_a_m", [1, 5, 30])
def test_small_and_large_loops_follow_the_differential_equation(peak_a_m):
    fields_a_m, fluxes_t = integrated_loop(peak_a_m)
    assert flux_t(fields_a_m) == approx(fluxes_t, abs=1e-7)


def test_a_spin_loses_the_area_of_each_rods_loop_in_each_turn():
    """The spin is about Z, across the field, so both rods go round their loops."""
    result = run(
        "passive-1u/settling",
        spacecraft__magnets=None,
        initial={"attitude": {"quaternion": [0, 0.7071, 0, 0.7071]}, "rate_deg_s": [0, 0, 60]},
        duration_s=130,
        **ALONE,
    )
    rates_rad_s = np.radians(result.signals["truth.rate_deg_s"][10:])
    energy_j = 0.5 * INERTIA_KG_M2 * (rates_rad_s**2).sum(axis=1)
    peak_a_m = (
        np.linalg.norm(result.signals["truth.field_nt"][10:, :2], axis=1).mean() * 1e-9 / mu_0
    )
    fields_a_m, fluxes_t = (each[-800:] for each in integrated_loop(peak_a_m))
    turns = np.trapezoid(rates_rad_s[:, 2]) / (2 * np.pi)
    expected_j = 2 * turns * VOLUME_M3 * np.trapezoid(fields_a_m, fluxes_t)
    assert energy_j[0] - energy_j[-1] == approx(expected_j, rel=0.02)


def test_a_magnet_swings_about_the_field_as_a_compass_does():
    result = run(
        "passive-1u/settling",
        spacecraft__hysteresis_rods=None,
        initial={"attitude": {"quaternion": [0, 0, 0, 1]}, "rate_deg_s": [0, 0, 0]},
        duration_s=100,
        **ALONE,
    )
    times_s, rates_deg_s = result.time_s, result.signals["truth.rate_size_deg_s"]
    field_t = np.linalg.norm(result.signals["truth.field_nt"][:40], axis=1).mean() * 1e-9
    swing_rad = np.radians(result.signals["truth.magnet_angle_deg"][0])
    half_s = np.pi * np.sqrt(INERTIA_KG_M2 / (0.5 * field_t)) * (1 + swing_rad**2 / 16)
    is_near = (times_s > 0.5 * half_s) & (times_s < 1.5 * half_s)
    assert times_s[is_near][rates_deg_s[is_near].argmin()] == approx(half_s, rel=0.03)


def test_a_loop_that_no_alloy_has_is_refused():
    with pytest.raises(hil.InputError, match="remanence_t must be less than saturation_t"):
        scenario("passive-1u/settling", **{"spacecraft.hysteresis_rods.HYST-X.remanence_t": 0.2})
