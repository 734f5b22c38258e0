"""What an imager needs: wheels away from zero, a cone about the Sun, strips and passes."""

import numpy as np
import pytest
from astropy import units
from astropy.coordinates import EarthLocation
from pytest import approx

import hil

from support import ROOT, failures, run, scenario

NULL = np.array([1, -1, 1, -1]) / 4
# Near the March equinox, the Sun is on J2000's +X axis.
EQUINOX = {"epoch": "2026-03-20T23:00:00Z", "timeline": [], "requirements": []}


def from_equator(latitude_argument_deg):
    """In the plane of the Sun: it is noon at 0° and midnight at 180°."""
    angles = {"raan_deg": 0, "node_longitude_deg": None, "inclination_deg": 90}
    return angles | {"latitude_argument_deg": latitude_argument_deg}


def test_the_wheels_null_bias_is_held_while_imaging():
    result = run(ROOT / "tests/cases/small-satellites/imaging.yaml")
    speeds_rpm = result.signals["truth.wheel_speed_rpm"]
    assert (speeds_rpm * np.sign(NULL)).min() > 300
    assert speeds_rpm[-1] @ NULL == approx(1000, rel=0.03)
    assert next(verdict for verdict in result.verdicts if verdict.id == "POINT").passed


def test_a_wheel_crosses_zero_with_no_bias():
    result = run("imager/site", spacecraft__flight__momentum=None, duration_s=500, requirements=[])
    speeds_rpm = result.signals["truth.wheel_speed_rpm"]
    assert ((speeds_rpm.min(axis=0) < -50) & (speeds_rpm.max(axis=0) > 50)).any()


@pytest.mark.parametrize("has_cone", [True, False])
def test_a_turn_to_the_nadir_goes_around_the_sun(has_cone):
    """The Sun is 100° from the nadir, and the camera starts 50° beyond it."""
    cone = {} if has_cone else {"spacecraft__flight__keep_out": None}
    result = run(
        "imager/site",
        orbit=from_equator(80),
        initial={"attitude": {"hill_deg": [0, -150, 0]}, "rate_deg_s": [0, 0, 0]},
        duration_s=200,
        **EQUINOX | cone,
    )
    nearest_deg = result.signals["truth.to_sun_deg.z"].min()
    assert nearest_deg > 30 if has_cone else nearest_deg < 5
    assert result.signals["truth.to_nadir_deg.z"][-1] < 0.1


def test_the_cone_does_not_count_while_the_earth_hides_the_sun():
    result = run("imager/site", orbit=from_equator(170), duration_s=200, **EQUINOX)
    assert result.signals["truth.to_sun_deg.z"][-1] < 5
    assert result.signals["truth.to_nadir_deg.z"][60:].max() < 0.1


def test_the_camera_is_out_of_the_cone_before_the_sun_rises():
    """The goal is a site at the limb, right under the sunrise."""
    site = {"at_s": 0, "command": "point_at", "latitude_deg": -90, "longitude_deg": 0}
    result = run(
        "imager/site", orbit=from_equator(222), duration_s=450, **EQUINOX | {"timeline": [site]}
    )
    to_sun_deg, is_lit = result.signals["truth.to_sun_deg.z"], result.signals["truth.sunlit"] > 0
    assert to_sun_deg[~is_lit].min() < 30 < to_sun_deg[is_lit].min()


def test_a_commanded_slew_through_the_cone_is_rejected():
    target = {"ra_deg": 0, "dec_deg": 10}
    result = run(
        "astro-e/pointing",
        duration_s=5,
        spacecraft__flight={"keep_out": {"axis": [0, 0, 1], "sun_deg": 30}, "sun_limit_deg": 180},
        timeline=[{"at_s": 2, "command": "slew", "to": target}],
        requirements=[],
    )
    assert result.signals["flight.commands_rejected"][-1] == 1
    assert any("keep_out" in text for _, text in result.log)


def test_a_scan_passes_each_end_of_its_strip_on_time():
    """Judged against each end as a fixed site, so that truth's moving site plays no part."""
    scan = scenario("imager/strip").commands[0]
    goals = [
        {"from_s": from_s, "axis": [0, 0, 1], "to": place.model_dump()}
        for from_s, place in ((500, scan.start), (630, scan.end))
    ]
    result = run("imager/strip", goals=goals, duration_s=661, requirements=[])
    off_arcmin = np.linalg.norm(result.signals["truth.pointing_error_arcmin"], axis=1)
    assert off_arcmin[[600, 660]].max() < 2.5
    assert off_arcmin[[590, 610, 650]].min() > 30


def test_a_stations_elevation_and_the_planned_pass():
    result = run("imager/downlink")
    assert failures(result) == []
    elevation_deg = result.signals["truth.elevation_deg.KUSHIRO"]
    # The law of sines, in the triangle of the centre, the station and the spacecraft.
    station_m = np.linalg.norm(
        [x.to_value(units.m) for x in EarthLocation.from_geodetic(145.6, 42.9).geocentric]
    )
    top = elevation_deg.argmax()
    radius_m = np.linalg.norm(result.signals["truth.position_m"], axis=1)
    nadir_sine = np.sin(np.radians(result.signals["truth.to_nadir_deg.z"]))
    for row in (top - 150, top + 150):
        expected_deg = np.degrees(np.arccos(nadir_sine[row] * radius_m[row] / station_m))
        assert elevation_deg[row] == approx(expected_deg, abs=0.3)  # the vertical's tilt is 0.19°
    assert result.signals["flight.mode"][[0, top, -1]].tolist() == ["nadir", "downlink", "nadir"]


def test_a_station_that_is_never_in_sight_gets_no_pass():
    plan = {"at_s": 2, "command": "plan_pass", "mode": "downlink", "span_s": 600}
    timeline = [plan | {"latitude_deg": -60, "longitude_deg": 0}]
    result = run("imager/downlink", timeline=timeline, duration_s=5, requirements=[])
    assert any("has no pass above 5°" in text for _, text in result.log)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"timeline__0__start_s": 10}, "is before at_s"),
        ({"timeline__0__end": {"latitude_deg": 38, "longitude_deg": 146}}, "between 10 m and"),
        (
            {"spacecraft__flight__momentum__null_bias_rpm": {"RW-2": 2000, "RW-4": 2000}},
            "Check the signs",
        ),
    ],
)
def test_a_strip_or_a_bias_that_makes_no_sense_is_refused(change, words):
    with pytest.raises(hil.InputError, match=words):
        scenario("imager/strip", **change)
