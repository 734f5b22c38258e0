import math
from dataclasses import replace
from datetime import UTC, datetime

import erfa
import numpy as np
import pytest
from scipy.optimize import brentq

from astro.earth_orientation import earth_orientation
from astro.elements import state_from_elements
from astro.time import tt_from_datetime, utc_julian_date
from ground.orbit.earth import frame_at
from ground.orbit.elements import elements_of, elements_with_sigmas
from ground.orbit.filter import OrbitFilter, step_all
from ground.orbit.forces import Forces
from ground.orbit.measurements import ANGLE_AXES, Measurement, predict
from ground.orbit.smoother import smooth
from hil.files.overrides import plain_overrides
from hil.rig.tracking.stations import Stations
from hil.tools.orbit.session import load_brief

from support import ROOT, dotted, vector

CASES = ROOT / "tests/cases/truth"
C, MU = 299792458.0, 3.986004418e14


def brief(name="drts/apogee-burn", **overrides):
    return load_brief(str(name), plain_overrides(dotted(overrides)))


def line(state):
    return lambda t: vector(np.add(state[0], np.multiply(t, state[1])))


def test_earth_orientation_is_that_of_the_sofa_example():
    """SOFA Tools for Earth Attitude, section 5.1."""
    x, y, ahead_s = earth_orientation(tt_from_datetime(datetime(2007, 4, 5, 12, tzinfo=UTC)))
    assert (x / erfa.DAS2R, y / erfa.DAS2R) == pytest.approx((0.0349282, 0.4833163), abs=1e-3)
    assert ahead_s == pytest.approx(-0.072073685, abs=1e-3)
    assert earth_orientation(tt_from_datetime(datetime(2049, 1, 1, tzinfo=UTC))) is None


def test_ut1_does_not_smear_a_leap_second_over_its_day():
    hours = [tt_from_datetime(datetime(2016, 12, 31, hour, tzinfo=UTC)) for hour in (1, 23)]
    assert earth_orientation(hours[0])[2] == pytest.approx(earth_orientation(hours[1])[2], abs=3e-3)


def half_path_m(setup, names, in_space, time_s):
    """By ERFA's whole rotation at each moment, and a root finder. It has no air."""

    def site(name):
        def position(t):
            tt_s = setup.epoch_tt_s + t
            x, y, ahead_s = earth_orientation(tt_s)
            day, part = utc_julian_date(setup.epoch_tt_s)
            to_fixed = erfa.c2t06a(2451545.0, tt_s / 86400, day, part + (t + ahead_s) / 86400, x, y)
            return to_fixed.T @ setup.stations[name].site.fixed_m

        return position

    here, t = site(names[0])(time_s), time_s
    for place in (*in_space, site(names[1])):

        def miss(s, place=place, here=here, t=t):
            return math.dist(place(s), here) - C * (t - s)

        t = brentq(miss, t - 1.0, t, xtol=1e-15)
        here = place(t)
    return 0.5 * C * (time_s - t)


@pytest.mark.parametrize(
    ("name", "stations", "is_relayed"),
    [
        ("drts/apogee-burn", ("Masuda", "Masuda"), False),
        ("drts/apogee-burn", ("Canberra", "Masuda"), False),
        ("alos/relay-pass", ("Tsukuba", "Tsukuba"), True),
    ],
)
def test_range_and_doppler_have_the_light_time_of_each_leg(name, stations, is_relayed):
    setup = brief(name).setup
    spacecraft, relay = line(setup.guess.state), setup.relay and line(setup.relay.state)
    in_space = [relay, spacecraft, relay] if is_relayed else [spacecraft]
    before_m, after_m = (half_path_m(setup, stations, in_space, t) for t in (10.0, 20.0))
    ranged = Measurement(20.0, "range", 0.0, *stations, is_relayed)
    air_m = predict(setup, ranged, 20.0, spacecraft, relay).value - after_m
    assert 2.2 < air_m < 6.5  # 2.4 m overhead, and these stations see it above 22°
    counted = ranged._replace(kind="doppler", count_s=10.0)
    rate_m_s = predict(setup, counted, 20.0, spacecraft, relay).value
    assert rate_m_s == pytest.approx((after_m - before_m) / 10.0, abs=1e-3)
    before_m, after_m = (half_path_m(setup, stations, in_space, t) for t in (14.0, 16.0))
    rate_m_s = predict(
        setup, counted._replace(time_s=15.0, count_s=0.0), 20.0, spacecraft, relay
    ).value
    assert rate_m_s == pytest.approx((after_m - before_m) / 2.0, abs=1e-3)


def test_the_filters_and_the_emulators_agree_within_the_weather():
    """The two share no formula, so each checks the other, down to the mask of a low pass."""
    quiet = {"range_noise_m": 1e-6, "doppler_noise_m_s": 1e-6, "angle_noise_deg": 1e-6}
    quiet |= {"range_period_s": 5, "angle_period_s": 5, "doppler_period_s": 5}
    given = brief(CASES / "coasting.yaml", tracking__stations__Kiruna=quiet)
    stations, forces = (
        Stations(given.settings.tracking, given.setup, 1),
        Forces(given.setup, "precise"),
    )
    state, worst = given.setup.guess.state, {}
    for second in range(700):
        for m in (m for m in stations.measure(state) if m.station == "Kiruna"):
            found = predict(given.setup, m, second, forces.track(state, second, (0, 0, 0)), None)
            sigmas = abs(m.value - found.value) / math.hypot(*found.errors)
            worst[m.kind] = max(worst.get(m.kind, 0), sigmas)
        state = forces.step(state, second, 1.0, (0.0, 0.0, 0.0))
    assert len(worst) == 4
    assert all(1e-3 < sigmas < 4 for sigmas in worst.values()), worst


def test_each_kind_of_angle_is_that_of_spherical_trigonometry():
    setup = brief().setup
    site, frame = setup.stations["Masuda"].site, frame_at(setup.epoch_tt_s, 0.0)
    place_m = setup.guess.state[0]
    sight_m = np.subtract(place_m, frame.inertial(site.fixed_m, 0.0))

    def angles(axes):
        pair = (
            Measurement(0.0, k, 0.0, "Masuda", "Masuda", axes=axes) for k in ("angle_1", "angle_2")
        )
        return [predict(setup, each, 0.0, lambda _: place_m, None).value for each in pair]

    ra, dec = erfa.c2s(sight_m)
    assert angles("RADEC") == pytest.approx([ra % math.tau, dec], abs=1e-12)
    longitude, latitude = erfa.c2s(np.array(frame.fixed_from_inertial(0.0)) @ sight_m)
    azimuth, elevation = erfa.hd2ae(
        math.radians(131.016) - longitude, latitude, math.radians(30.556)
    )
    a, e = angles("AZEL")
    assert a == pytest.approx(azimuth, abs=1e-9)
    assert e - elevation == pytest.approx(3.1e-4 / math.tan(elevation), rel=0.03)
    x_east, y_north = math.atan(math.sin(a) / math.tan(e)), math.asin(math.cos(e) * math.cos(a))
    assert angles("XEYN") == pytest.approx([x_east % math.tau, y_north])
    x_south, y_east = math.atan(-math.cos(a) / math.tan(e)), math.asin(math.cos(e) * math.sin(a))
    assert angles("XSYE") == pytest.approx([x_south % math.tau, y_east])


@pytest.mark.parametrize("axes", ANGLE_AXES)
@pytest.mark.parametrize("kind", ["angle_1", "angle_2"])
def test_an_angles_row_of_h_is_its_slope(kind, axes):
    kalman = OrbitFilter(brief().setup, "precise")
    measured = [Measurement(0.0, kind, 1.0, "Masuda", "Masuda", axes=axes)]
    h = next(kalman.compare(measured, kalman.x, 0.0))[2]
    for index, nudge in enumerate(100 * np.eye(len(h))[:3]):
        less, more = (next(kalman.compare(measured, kalman.x + s * nudge, 0.0))[0] for s in (1, -1))
        assert h[index] == pytest.approx((more - less) / 200, abs=2e-3 * math.hypot(*h))


@pytest.mark.parametrize("kind", ["range", "doppler"])
def test_each_row_of_h_is_the_slope_of_its_measurement(kind):
    kalman = OrbitFilter(brief("alos/relay-pass").setup, "relay")
    measured = [Measurement(0.0, kind, 0.0, "Tsukuba", "Tsukuba", True, float(kind == "doppler"))]
    h = next(kalman.compare(measured, kalman.x, 0.0))[2]
    for index, nudge in enumerate(np.eye(len(h))):
        less, more = (next(kalman.compare(measured, kalman.x + s * nudge, 0.0))[0] for s in (1, -1))
        assert h[index] == pytest.approx(0.5 * (more - less), rel=1e-3, abs=5e-5), index


def test_the_transition_matrix_is_the_slope_of_the_motion():
    def moved(change):
        kalman = OrbitFilter(brief("alos/relay-pass").setup, "relay")
        kalman.x = kalman.x + change
        kalman.x[6:9] += 0.01
        kalman.predict(90.0)
        return kalman

    nudges = np.diag(
        [10.0] * 3 + [0.01] * 3 + [1e-4] * 3 + [1e-3] * 3 + [10.0] * 3 + [0.01] * 3 + [1.0, 100.0]
    )
    middle = moved(0.0)
    for nudge in [*nudges[::2], nudges[-1]]:
        expected = 0.5 * (moved(nudge).x - moved(-nudge).x)
        assert middle.transition @ nudge == pytest.approx(expected, rel=5e-3, abs=2e-7)


def test_nothing_is_measured_below_the_mask_or_behind_the_earth():
    setup = brief("alos/relay-pass").setup
    relay, relayed = (
        line(setup.relay.state),
        Measurement(0.0, "range", 0.0, "Tsukuba", "Tsukuba", True),
    )
    for side in (1, -1):
        low = (np.multiply(side / 6, setup.relay.state[0]), (0.0, 0.0, 7500.0))
        assert predict(setup, relayed, 0.0, line(low), relay).is_in_view == (side == 1)
    # By plane trigonometry, Tsukuba sees that relay at 24°.
    for mask_deg in (22, 26):
        setup = brief("alos/relay-pass", tracking__stations__Tsukuba__mask_deg=mask_deg).setup
        direct = relayed._replace(is_relayed=False)
        assert predict(setup, direct, 0.0, relay, None).is_in_view == (mask_deg == 22)


def test_the_coarse_model_closes_a_kepler_ellipse():
    setup = brief().setup
    period_s = 2 * math.pi * math.sqrt((6378137 + 0.5 * (450e3 + 35786e3)) ** 3 / MU)
    after = Forces(setup, "coarse").fly(setup.guess.state, 0.0, period_s)
    assert math.dist(after[0], setup.guess.state[0]) < 1.0


def test_the_precise_model_has_drag_and_light_pressure():
    setup = brief("alos/relay-pass").setup

    def extra(state):
        both = (Forces(setup, "precise", is_of_relay) for is_of_relay in (False, True))
        return np.subtract(*(forces.push_m_s2(state, 0.0) for forces in both))

    # 4.6 µPa in March, on a sphere that reflects 30%; and 2 to 4e-11 kg/m³ at 300 km.
    light = extra(setup.relay.state)
    assert np.linalg.norm(light) == pytest.approx(1.3 * 4.62e-6 * 55 / 4000, rel=0.01)
    drag = extra(((0.0, 0.0, 6678137.0), (0.0, 7726.0, 0.0)))
    assert 1.5e-11 < -drag[1] / (0.5 * 2.2 * 7726.0**2 * 55 / 4000) < 4e-11


def test_elements_and_their_errors():
    state = state_from_elements(24000e3, 0.7, *np.radians([28.0, 359.99999, 200.0, 100.0]))
    expected = [24000, 0.7, 28, 359.99999, 200, 300, 7200 - 6378.137]
    assert elements_of(state) == pytest.approx(expected)
    x, spread = np.ravel(state), np.array([300, 300, 300, 0.1, 0.2, 0.3])
    draws = x + spread * np.random.default_rng(1).normal(size=(2000, 6))
    errors = np.array([elements_of((vector(d[:3]), vector(d[3:]))) for d in draws]) - expected
    errors[:, 3] = (errors[:, 3] + 180) % 360 - 180
    assert elements_with_sigmas(x, np.diag(spread**2))[1] == pytest.approx(
        errors.std(axis=0), rel=0.06
    )


def epochs_under(given, thrust_m_s2, seconds):
    stations, forces = (
        Stations(given.settings.tracking, given.setup, 1),
        Forces(given.setup, "precise"),
    )
    state = given.setup.guess.state
    for second in range(seconds):
        yield float(second), stations.measure(state), state
        state = forces.step(state, second, 1.0, vector(thrust_m_s2(second + 0.5)))


def test_the_correlation_time_of_a_dying_leak_is_found():
    given = brief(tracking__burn=None, tracking__correlation_time_s=600)
    kalman = OrbitFilter(given.setup, "precise")
    kalman.x[6] = 0.05
    for time_s, measurements, _ in epochs_under(
        given, lambda t: (0.05 * math.exp(-t / 200), 0, 0), 300
    ):
        (estimate,) = step_all([kalman], time_s, measurements)
    assert math.exp(estimate.x[9]) == pytest.approx(200, rel=0.1)


def test_an_outlier_that_comes_first_does_not_shut_out_the_good_ranges():
    given = brief(tracking__burn=None)
    kalman = OrbitFilter(given.setup, "precise")
    for time_s, measurements, true in epochs_under(given, lambda t: (0, 0, 0), 100):
        wrong = [
            m._replace(value=m.value + 1000 * (m.kind == "range" and time_s == 10))
            for m in measurements
        ]
        (estimate,) = step_all([kalman], time_s, wrong)
        radial_m = np.linalg.norm(estimate.state[0]) - np.linalg.norm(true[0])
        assert time_s != 10 or radial_m > 900
    assert abs(radial_m) < 150


def test_one_bad_station_is_left_out_and_not_taken_for_thrust():
    given = brief(tracking__burn=None)
    kalman = OrbitFilter(given.setup, "coarse")
    for time_s, measurements, true in epochs_under(given, lambda t: (0, 0, 0), 100):
        wrong = [
            m._replace(value=m.value + (m.station == "Okinawa" and time_s > 50))
            for m in measurements
        ]
        (estimate,) = step_all([kalman], time_s, wrong)
        assert not estimate.has_jumped
        assert math.dist(estimate.state[1], true[1]) < 0.4


def test_the_smoother_is_a_batch_least_squares_fit_when_nothing_wanders():
    quiet = {"tracking__acceleration_sigma_m_s2": 1e-12, "tracking__gate_sigmas": 1e6}
    given = brief(tracking__burn=None, tracking__stations__Masuda__outlier_percent=0, **quiet)
    epochs = [
        (t, [m for m in ms if m.station == "Masuda"])
        for t, ms, _ in epochs_under(given, lambda t: (0, 0, 0), 61)
    ]
    setup = replace(given.setup, stations={"Masuda": given.setup.stations["Masuda"]})
    forces, guess = Forces(setup, "precise"), np.array([*np.ravel(setup.guess.state), 0.0])
    sigmas = np.array([500.0] * 3 + [0.05] * 3 + [20.0])

    def misses(scaled):
        x, rows = guess + scaled * sigmas, list(scaled)
        track = forces.track((vector(x[:3]), vector(x[3:6])), 0.0, (0.0, 0.0, 0.0))
        for m in (m for _, measurements in epochs for m in measurements):
            miss = m.value - predict(setup, m, 0.0, track, None).value
            rows.append((miss - x[6]) / 10.0 if m.kind == "range" else miss / 0.005)
        return np.array(rows)

    at_guess = misses(np.zeros(7))
    slopes = np.column_stack([misses(nudge) - at_guess for nudge in np.eye(7)])
    fitted = guess + sigmas * np.linalg.lstsq(slopes, -at_guess)[0]
    spread = sigmas * np.sqrt(np.linalg.inv(slopes.T @ slopes).diagonal())
    (first, *_), has_settled = smooth(setup, "precise", epochs)
    assert has_settled
    assert (np.abs(first.x[:6] - fitted[:6]) < 0.05 * spread[:6]).all()
    assert np.sqrt(first.covariance.diagonal()[:6]) == pytest.approx(spread[:6], rel=0.01)
