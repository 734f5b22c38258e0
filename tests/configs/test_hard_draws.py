"""Draws from the shipped envelopes that each need one part of the flight software."""

import pytest

from support import failures, run


def orbit(raan_deg, latitude_argument_deg):
    return {"orbit__raan_deg": raan_deg, "orbit__latitude_argument_deg": latitude_argument_deg}


def test_a_false_star_that_keeps_the_separations_is_given_up():
    result = run(
        "astro-e/false-star",
        seed=41000003,
        duration_s=3700,
        epoch="2005-11-23T18:52:18Z",
        **orbit(323.25, 93.04),
        initial__attitude={"ra_deg": 10.222, "dec_deg": -43.637},
        timeline=[{"at_s": 1816, "fault": "radiation_hit", "device": "STT-B", "offset_arcsec": 89}],
    )
    assert result.signals["flight.filter_resets"][-1] == 0
    assert abs(result.signals["truth.pointing_error_arcmin"][1816:]).max() < 0.3


def test_a_sun_search_does_not_pump_the_nutation_at_the_edge_of_the_sensors_field():
    result = run(
        "astro-e/sun-search-behind",
        seed=41000009,
        duration_s=1500,
        **orbit(20.3954, 283.8062),
        initial__attitude={"quaternion": [0.625479, 0.093075, -0.729307, -0.261198]},
    )
    assert failures(result) == []
    nutation_deg = result.signals["truth.nutation_deg"]
    assert nutation_deg.max() < nutation_deg[0] + 1


@pytest.mark.long
def test_the_rods_keep_three_wheels_from_filling_after_a_long_slew():
    result = run(
        "astro-e/recovery",
        seed=41000006,
        **orbit(123.7416, 3.8375),
        environment__f107_sfu=114.2164,
    )
    assert failures(result) == []
    assert abs(result.signals["truth.wheel_speed_rpm"]).max() < 6400


@pytest.mark.long
@pytest.mark.parametrize(("ahead_x", "is_blinded"), [(1, True), (-1, False)])
def test_the_cubesat_must_fly_with_its_tracker_on_the_dark_side_of_the_orbit(ahead_x, is_blinded):
    result = run(
        "cubesat/commissioning",
        epoch="2026-02-18T18:49:21Z",
        **orbit(74.39, 76.37),
        spacecraft__flight__modes__nadir__ahead_axis=[ahead_x, 0, 0],
    )
    assert [text.split(":")[0] for text in failures(result)] == ["NADIR"] * is_blinded


@pytest.mark.long
def test_ascas_window_waits_for_a_faint_star_that_misses_a_frame():
    result = run(
        "asca/pointing",
        seed=41000056,
        epoch="1994-02-06T23:53:31Z",
        **orbit(257.5081, 228.3283),
        initial__attitude={"ra_deg": 231.721, "dec_deg": -5.24},
        initial__knowledge_error_deg=[0.002184, -0.001677, 0.001111],
        timeline__0__to={"ra_deg": 245.473, "dec_deg": -11.921},
    )
    assert failures(result) == []


def test_a_slew_slows_for_motors_that_are_weaker_than_its_reserve():
    errors = {f"MW-{wheel}.torque_percent": -3 for wheel in "ABCD"}
    errors |= {f"MW-{wheel}.friction_percent": 3 for wheel in "ABCD"}
    signals = run(
        "astro-e/slew-x50",
        seed=3,
        duration_s=800,
        **orbit(0, 111.6),
        timeline__0__at_s=20,
        parameter_errors_sigma=errors,
    ).signals
    assert signals["flight.alarms"].max() == 0
    assert abs(signals["truth.pointing_error_arcmin"][:, 1:]).max() < 60  # off the slew's axis
    assert signals["flight.mode"][-1] == "pointing"
