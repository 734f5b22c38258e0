"""Truth's orbit and shadows, against other people's orbits and models."""

import math
from datetime import UTC, datetime

import erfa
import numpy as np
import pytest
import satkit
from astropy import units
from astropy.coordinates import GCRS, ITRS, CartesianRepresentation
from astropy.time import Time
from astropy.utils import iers
from pytest import approx

import hil
from astro.constants import EGM2008_MU_M3_S2
from astro.egm2008 import beyond_j2_m_s2
from astro.ephemeris import ephemeris_at
from astro.gravity import gravity_m_s2
from astro.light import past_the_moon_fraction, sunlit_fraction
from astro.matrix import diagonal
from astro.time import tt_from_datetime
from dynamics.environment import Environment
from dynamics.gravity import Fall

from support import ROOT, Stand, failures, run, scenario, unit_vectors, vector

CASES = ROOT / "tests/cases/truth"
POLE = (0.0, 0.0, 1.0)


def hourly_positions_m(name, **overrides):
    """Truth's gravity alone, at a step of 2.5 s."""
    given = scenario(name, **overrides)
    fall, environment = Fall(given.environment.true_gravity()), Environment(given.epoch_tt_s, None)
    state, found = given.orbit.state(given.epoch_tt_s, fall.gravity.mu_m3_s2), []
    for second in range(0, given.duration_s + 1, 5):
        if second % 600 == 0:
            environment.update(second, *state)
        if second % 3600 == 0:
            found.append(state[0])
        fall.sample(environment, second, state)
        for _ in range(2):
            state = fall.step(state, (0.0, 0.0, 0.0), environment.pole, 2.5)
    return np.array(found)


def worst_miss_m(positions_m):
    return np.linalg.norm(positions_m - np.loadtxt(CASES / "low-orbit.txt")[:, 1:], axis=1).max()


@pytest.mark.parametrize(("gravity", "limit_m"), [({"degree": 50}, 50), (None, 500)])
def test_a_day_in_low_orbit_follows_another_propagator(gravity, limit_m):
    overrides = {"environment__gravity": gravity} if gravity else {}
    assert worst_miss_m(hourly_positions_m(CASES / "low-orbit.yaml", **overrides)) < limit_m


@pytest.mark.long
def test_the_whole_loop_flies_that_day_alike():
    result = run(CASES / "low-orbit.yaml", environment__gravity={"degree": 50})
    assert worst_miss_m(result.signals["truth.position_m"][::3600]) < 50


@pytest.mark.long
def test_a_geostationary_day_follows_the_real_orbit_of_beidou_c03():
    last_m = run(CASES / "geostationary.yaml").signals["truth.position_m"][-1]
    assert math.dist(last_m, (37409101.6, -19393133.0, -980080.8)) < 100


def test_the_loop_feels_the_whole_field_from_the_first_hour():
    found_m = run(CASES / "low-orbit.yaml", duration_s=3600).signals["truth.position_m"][-1]
    assert math.dist(found_m, np.loadtxt(CASES / "low-orbit.txt")[1, 1:]) < 5


def test_nasas_case_3b_is_as_near_as_other_models_of_the_field_are(monkeypatch):
    """It was flown with GEM-T1, of 1988. JGM-2, of 1994, stands in for its age."""
    ours_m = hourly_positions_m("nasa/case-3b")[-1]
    gravity = satkit.gravity
    monkeypatch.setattr(
        satkit, "gravity", lambda at, **keys: gravity(at, **keys | {"model": satkit.gravmodel.jgm2})
    )
    between_models_m = math.dist(ours_m, hourly_positions_m("nasa/case-3b")[-1])
    print("JGM-2 moves it by", between_models_m)
    assert math.dist(ours_m, (-1255261.1738, -6089429.2113, 2656935.9660)) < between_models_m < 10


@pytest.mark.parametrize("degree", [2, 20, 70])
def test_the_field_is_brahes(degree):
    brahe = pytest.importorskip("brahe")
    model = brahe.GravityModel.from_model_type(brahe.GravityModelType.EGM2008_120)
    for place_m in 6.7e6 * unit_vectors(np.random.default_rng(1), 5):
        small = beyond_j2_m_s2(vector(place_m), diagonal(1.0), POLE, degree, EGM2008_MU_M3_S2)
        large = np.multiply(gravity_m_s2(vector(place_m), POLE, 2), 3.986004415 / 3.986004418)
        expected = model.compute_spherical_harmonics(place_m, degree, degree)
        assert large + small == approx(expected, abs=1e-10)


@pytest.mark.parametrize(
    ("environment", "pulls"),
    [
        ({}, True),
        ({"gravity": {"degree": 4}}, True),
        ({"gravity": "point_mass"}, False),
        ({"gravity": "zonal"}, False),
        ({"gravity": "point_mass", "sun_and_moon": True}, True),
        ({"sun_and_moon": False}, False),
    ],
)
def test_the_sun_and_moon_pull_unless_a_simple_gravity_is_named(environment, pulls):
    assert scenario(environment=environment).environment.true_gravity().sun_and_moon == pulls


def test_a_circle_keeps_keplers_period_for_the_mu_that_is_set():
    environment = {"gravity": "point_mass", "mu_m3_s2": 3.981e14, "disturbances": []}
    orbit = {"altitude_km": 500, "inclination_deg": 0}
    found = hourly_positions_m("astro-e/pointing", environment=environment, orbit=orbit)
    angle = 3600 * math.sqrt(3.981e14 / 6878137**3)
    assert found[1] == approx(6878137 * np.array([math.cos(angle), math.sin(angle), 0]), abs=1e-3)


@pytest.mark.parametrize(
    ("gravity", "words"),
    [({"degree": 71}, "gravity.degree must be at most 70"), ("egm2008", "write {degree: 70}")],
)
def test_a_wrong_gravity_is_named(gravity, words):
    with pytest.raises(hil.InputError, match=words.replace("{", r"\{")):
        scenario(environment__gravity=gravity)


def test_a_target_falls_as_its_chaser_does():
    """Pulled alone by the Moon and the field's small terms, a chaser would stray by metres."""
    gaps_m = []
    for environment in ({"gravity": "j2"}, {"gravity": {"degree": 70}, "sun_and_moon": True}):
        stand = Stand(name="ets7/r-bar", **{f"environment__{k}": v for k, v in environment.items()})
        stand.advance([], 32 * 200)
        gaps_m.append(np.subtract(stand.truth.position_m, stand.truth.target.position_m))
    assert math.dist(*gaps_m) < 0.005


@pytest.mark.parametrize("day", [(2016, 12, 31, 23), (2024, 3, 20, 0)])
def test_the_earth_is_turned_as_astropy_turns_it(day):
    """With UT1 taken as UTC, the first would be 170 m off; without polar motion, 8 m."""
    moment, place_m = datetime(*day, tzinfo=UTC), np.array([4e6, 3e6, 4e6])
    environment = Environment(tt_from_datetime(moment), None)
    environment.update(0, vector(2 * place_m), (0.0, 5e3, 0.0))
    with iers.conf.set_temp("auto_download", False):
        time = Time(moment) + 500 * units.s
        inertial = GCRS(CartesianRepresentation(place_m * units.m), obstime=time)
        expected_m = inertial.transform_to(ITRS(obstime=time)).cartesian.xyz.value
    assert np.array(environment.fixed_from_inertial(500.0)) @ place_m == approx(expected_m, abs=0.1)


def test_the_earth_turns_evenly_through_a_leap_second():
    start_s = tt_from_datetime(datetime(2016, 12, 31, 23, 59, 57, tzinfo=UTC))
    axes = [ephemeris_at(start_s + 0.25 * k).turning_from_inertial[0] for k in range(28)]
    steps = np.linalg.norm(np.diff(axes, axis=0), axis=1)
    assert steps == approx(0.25 * 7.292115e-5, rel=1e-4)


def test_the_shadow_is_21_km_narrower_over_the_pole():
    sun_m, (equator_m, flattening) = (1.496e11, 0.0, 0.0), erfa.eform(1)
    assert sunlit_fraction((-3e6, equator_m, 0.0), sun_m) == approx(0.5, abs=0.01)
    assert sunlit_fraction((-3e6, 0.0, equator_m * (1 - flattening)), sun_m) == approx(
        0.5, abs=0.01
    )
    assert sunlit_fraction((-3e6, 0.0, equator_m), sun_m) == 1.0


def test_the_eclipse_of_2027_is_dark_and_an_annular_one_leaves_a_ring():
    assert failures(run(CASES / "moon-shadow.yaml")) == []
    ring = 1 - (1737.4 / 405e3 / (695700 / 1.496e8)) ** 2
    found = past_the_moon_fraction((0.0, 0.0, 0.0), (1.496e11, 0.0, 0.0), (4.05e8, 0.0, 0.0))
    assert found == approx(ring, abs=1e-4)
