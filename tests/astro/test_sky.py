import math
from datetime import UTC, datetime

import erfa
import numpy as np
import ppigrf
import pytest
from pytest import approx

from astro.constants import ARCSEC, AU_M, DEG, EARTH_RADIUS_M, LIGHT_SPEED_M_S
from astro.geomagnetism import FieldModel
from astro.igrf import gauss_coefficients_nt
from astro.light import (
    aberrated,
    approximate_earth_velocity_m_s,
    approximate_sun_position_m,
    sunlit_fraction,
)
from astro.stars import Sky, hipparcos
from astro.time import tt_from_datetime, utc_seconds
from astro.vector import angle_between, from_ra_dec

from support import Stand, unit_vectors, vector


@pytest.mark.parametrize(("year", "leap_seconds"), [(1999, 32), (2005, 32), (2006, 33), (2024, 37)])
def test_terrestrial_time_leads_utc_by_the_leap_seconds(year, leap_seconds):
    moment = datetime(year, 3, 20, tzinfo=UTC)
    calendar_s = (moment - datetime(2000, 1, 1, 12, tzinfo=UTC)).total_seconds()
    assert tt_from_datetime(moment) - calendar_s == approx(leap_seconds + 32.184, abs=1e-4)
    assert utc_seconds(tt_from_datetime(moment)) == approx(calendar_s, abs=1e-4)


def ppigrf_field_nt(position_m, moment):
    """In Earth-fixed axes."""
    r = np.linalg.norm(position_m)
    colatitude, longitude = math.acos(position_m[2] / r), math.atan2(position_m[1], position_m[0])
    parts = ppigrf.igrf_gc(r / 1e3, colatitude / DEG, longitude / DEG, moment)
    up = np.array(position_m) / r
    east = np.array([-math.sin(longitude), math.cos(longitude), 0.0])
    return np.ravel(parts) @ np.array([up, np.cross(east, up), east])


@pytest.mark.parametrize("year", [1993, 2005, 2027])
def test_the_field_equals_ppigrf(year):
    moment, rng = datetime(year, 7, 1), np.random.default_rng(year)
    model = FieldModel(gauss_coefficients_nt(tt_from_datetime(moment.replace(tzinfo=UTC))))
    for direction in unit_vectors(rng, 8):
        position_m = vector(direction * rng.uniform(6.5e6, 8e6))
        field_nt = 1e9 * np.array(model.field_t(position_m))
        assert field_nt == approx(ppigrf_field_nt(position_m, moment), abs=0.5)


def test_truth_has_the_field_and_sun_of_ppigrf_and_erfa_between_its_samples():
    stand = Stand()
    stand.advance([], 32 * 437 + 11)
    elapsed_s, truth = stand.tick / 32, stand.truth
    utc = erfa.dtf2d("UTC", 2005, 3, 20, 12, 7, elapsed_s - 420)
    tt = erfa.taitt(*erfa.utctai(*utc))
    to_fixed = erfa.c2t06a(*tt, *utc, 0.0, 0.0)
    expected_nt = to_fixed.T @ ppigrf_field_nt(to_fixed @ truth.position_m, datetime(2005, 3, 20))
    assert 1e9 * np.array(truth.environment.field_t(11 / 32)) == approx(expected_nt, abs=0.5)
    sun_m = -AU_M * erfa.epv00(*tt)[0]["p"] - truth.position_m
    assert angle_between(truth.sun_inertial(), vector(sun_m)) < 0.05 * ARCSEC
    moon = vector(erfa.moon98(*tt)["p"])
    assert angle_between(truth.environment.moon_position_m, moon) < 1.0 * ARCSEC


def test_the_onboard_sun_and_earth_velocity_follow_erfa():
    for days in np.linspace(-28 * 365, 49 * 365, 300):
        heliocentric, barycentric = erfa.epv00(2451545.0, days)
        sun = approximate_sun_position_m(days * 86400)
        assert angle_between(sun, vector(-heliocentric["p"])) < 0.012 * DEG
        velocity = barycentric["v"] * AU_M / 86400
        assert np.linalg.norm(approximate_earth_velocity_m_s(days * 86400) - velocity) < 35.0


def test_aberration_equals_erfa():
    velocity = np.array([2.1e4, -2.5e4, 1.4e4])
    beta = velocity / LIGHT_SPEED_M_S
    for star in unit_vectors(np.random.default_rng(3), 20):
        expected = erfa.ab(star, beta, 1.0, math.sqrt(1.0 - beta @ beta))
        seen = aberrated(vector(star), vector(velocity))
        assert angle_between(seen, vector(expected)) < 0.002 * ARCSEC


def test_the_shadow_has_the_width_of_the_earths_cones():
    sun, behind_m = (AU_M, 0.0, 0.0), 7e6
    umbra_m = EARTH_RADIUS_M - behind_m * (6.957e8 - EARTH_RADIUS_M) / AU_M
    penumbra_m = EARTH_RADIUS_M + behind_m * (6.957e8 + EARTH_RADIUS_M) / AU_M

    def lit(across_m):
        return sunlit_fraction((-behind_m, across_m, 0.0), sun)

    assert lit(umbra_m - 300) == 0.0 < lit(umbra_m + 300)
    assert lit(penumbra_m - 300) < 1.0 == lit(penumbra_m + 300)
    assert lit(EARTH_RADIUS_M) == approx(0.5, abs=0.01)


def test_arcturus_is_at_its_j2000_place_and_moves_two_arcseconds_a_year():
    place = from_ra_dec(213.915300 * DEG, 19.182409 * DEG)
    for years, moved_arcsec in [(0, 0.0), (30, 30 * 2.279)]:
        sky = Sky(hipparcos(1.0), years * 365.25 * 86400)
        [(_, direction, magnitude)] = sky.near(place, 0.1 * DEG)
        assert angle_between(direction, place) / ARCSEC == approx(moved_arcsec, abs=0.2)
        assert magnitude == approx(0.11, abs=0.02)
