"""The spin axis that the planners start from comes from Sun and field telemetry."""

import numpy as np
import pytest

from astro.vector import angle_between, from_ra_dec
from ground.spin_determination import Cone, fit_spin_axis

from support import run, vector

AXIS = (0.0, 0.6, 0.8)
ARC = [(np.cos(angle), np.sin(angle), 0.0) for angle in np.linspace(0, 1.5, 40)]


def cones(directions):
    return [Cone(vector(each), float(np.dot(each, AXIS)), 0.0) for each in directions]


def test_cones_about_one_plane_leave_two_axes_and_the_sun_tells_them_apart():
    assert fit_spin_axis(cones(ARC), 0.0) is None
    assert fit_spin_axis(cones(ARC[:1] * 40), 0.0) is None
    assert fit_spin_axis(cones([*ARC, (0.6, 0.0, 0.8)]), 0.0) == pytest.approx(AXIS, abs=1e-6)


def planned(at_s, *more, **settings):
    plan = {"at_s": at_s, "command": "plan_rhumb_line", "to": {"ra_deg": 285, "dec_deg": 5}}
    result = run(
        "astro-e/separation",
        duration_s=at_s + 1,
        timeline=[*more, plan],
        requirements=[],
        ground__spin_axis_sigma_deg=20,
        **settings,
    )
    axis = from_ra_dec(*np.radians(result.signals["truth.spin_axis_deg"][-1]))
    true_deg = np.degrees(angle_between(axis, from_ra_dec(*np.radians([285, 5]))))
    return next(text for _, text in result.log if text.startswith("plan_rhumb_line")), true_deg


def found_deg(text):
    return float(text.split(", ")[1].split("°")[0])


def test_telemetry_gives_the_axis_through_nutation_whatever_the_launcher_says():
    text, true_deg = planned(900)
    assert "by Sun and field telemetry" in text
    assert found_deg(text) == pytest.approx(true_deg, abs=1)


def test_a_magnetometers_error_goes_into_the_plan():
    text, true_deg = planned(900, spacecraft__magnetometers__GAS__bias_sigma_nt=5000)
    assert abs(found_deg(text) - true_deg) > 2


def test_with_no_field_only_an_early_plan_is_made_and_says_on_whose_word():
    off = {"at_s": 0, "fault": "power_off", "device": "GAS"}
    assert "by the launcher's report" in planned(60, off)[0]
    assert "sent nothing: the Sun and field telemetry" in planned(700, off)[0]
