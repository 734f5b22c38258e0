import erfa
import numpy as np
import pytest
from pytest import approx
from scipy import stats
from scipy.spatial.transform import Rotation

import hil
from dynamics.noise import Noise
from hil.files.overrides import plain_overrides
from hil.rig.loading import load_rig
from hil.scenario.loading import load_scenario
from hil.tools.campaign.envelope import Envelope
from hil.tools.campaign.plan import plan_trials

from support import scenario


def loaded(vary, name="astro-e/pointing"):
    return load_scenario(name, plain_overrides({"campaign.vary": vary}))


def drawn(vary, count=400):
    own, noise = loaded(vary), Noise(1, "test")
    envelope = Envelope(own, own.scenario.campaign.vary, load_rig().rig)
    return [envelope.values(lambda _, axis, sun: axis.draw(noise, sun)) for _ in range(count)]


def first(vary, name="astro-e/pointing"):
    (trial,) = plan_trials(loaded(vary, name), 1)
    return trial.load().scenario, *trial.drawn.values()


def is_even(values, low, high):
    return stats.kstest(values, "uniform", (low, high - low)).pvalue > 0.001


def test_sky_targets_are_even_over_their_band_about_each_dates_sun():
    band = {"sky": {"sun_angle_deg": [60, 100]}}
    draws = drawn({"initial.attitude": band, "epoch": {"dates": ["2005-01-01", "2006-01-01"]}})
    dates = np.array([each["epoch"][:-1] for each in draws], "datetime64[s]")
    days = (dates - np.datetime64("2000-01-01T12")) / np.timedelta64(1, "D")
    suns = erfa.pn(-erfa.epv00(2451545.0, days)[0]["p"])[1]
    targets = erfa.s2c(*np.radians([[*each["initial.attitude"].values()] for each in draws]).T)
    cosines, band = erfa.pdp(suns, targets), np.cos(np.radians([100, 60]))
    assert band[0] - 1e-3 < cosines.min() < cosines.max() < band[1] + 1e-3
    assert is_even(cosines, *band)
    assert is_even(days, 1826.5, 2191.5)


def test_attitudes_are_even_over_all_rotations_or_keep_near_the_nominal():
    def attitudes(within_deg):
        draws = drawn({"initial.attitude": {"attitudes_within_deg": within_deg}})
        return Rotation.from_quat([each["initial.attitude"]["quaternion"] for each in draws])

    anywhere, near = attitudes(180), attitudes(10)
    assert stats.ks_2samp(anywhere.magnitude(), Rotation.random(4000, 1).magnitude()).pvalue > 0.001
    assert all(is_even(part, -1, 1) for part in anywhere.as_matrix().reshape(-1, 9).T)
    crab = erfa.s2c(*np.radians([83.63, 22.01]))
    assert 9 < np.degrees(erfa.sepp(near.apply([0, 0, 1]), crab)).max() < 10.001


def test_a_tumble_is_even_in_direction_and_magnitude():
    draws = drawn({"initial.rate_deg_s": {"any_direction": [1, 3]}})
    sizes, directions = erfa.pn([each["initial.rate_deg_s"] for each in draws])
    assert is_even(sizes, 1, 3)
    assert all(is_even(part, -1, 1) for part in directions.T)


def test_a_fault_of_any_kind_joins_the_timeline_beside_a_varied_entry():
    faults = [each["timeline"] for each in drawn({"timeline": {"fault": {"at_s": [5, 9]}}}, 1500)]
    boxes = set(scenario().spacecraft.box_names())
    assert {each["device"] for each in faults} == boxes | {"computer", "environment"}
    assert is_even([each["at_s"] for each in faults], 5, 9)
    wanted = {"at_s": [5, 9], "lasts_s": [1, 2], "kinds": ["drop"], "links": ["GAS"]}
    vary = {"timeline.0.at_s": {"uniform": [77, 78]}, "timeline": {"fault": wanted}}
    own, added = first(vary, "astro-e/wheel-monte-carlo")[0].faults
    assert (int(own.at_s), added.fault, added.device) == (77, "drop", "GAS")
    assert 1 <= added.until_s - added.at_s <= 2


def test_a_product_of_inertia_varies_on_both_sides():
    varied, product = first({"spacecraft.inertia_kg_m2.0.2": {"uniform": [5, 9]}})
    inertia = varied.spacecraft.inertia_kg_m2
    assert inertia[0][2] == inertia[2][0] == product


def test_a_setting_that_no_file_writes_varies_about_what_it_stands_for():
    keys = ["orbit.perigee_argument_deg", "environment.mu_m3_s2", "initial.joints_deg.2"]
    varied, *values = first({key: {"normal": 0.5} for key in keys}, "ets7/arm-inertial")
    assert values == approx([0, 3.986004415e14, 0], abs=3)
    assert values[:2] == [varied.orbit.perigee_argument_deg, varied.environment.mu_m3_s2]
    varied, size = first({"initial.momentum.size_nms": {"uniform": [35, 45]}})
    assert varied.initial.momentum.size_nms == size


@pytest.mark.parametrize(
    ("key", "spread", "message"),
    [
        ("initial.wheels_rpm", {"normal": 1}, "is left out.*Give it one, or use uniform"),
        ("orbit.position_m.0", {"uniform": [0, 1]}, "part of orbit.position_m, which is left out"),
        ("orbit.perigee_km", {"uniform": [400, 500]}, "is missing.*came from campaign.vary"),
        ("epoch", {"normal": 1}, "Use dates"),
        ("seed", {"choice": [1]}, "cannot vary"),
        ("duration_s", {"dates": ["2005-01-01", "2006-01-01"]}, "is not a date"),
        ("epoch", {"dates": ["2006-01-01", "2005-01-01"]}, r"must be \[first, last\]"),
        ("orbit", {"sky": {}}, "takes no sky target"),
        ("orbit", {"attitudes_within_deg": 5}, "is not an attitude"),
        ("orbit.raan_deg", {"any_direction": [0, 1]}, "is not a vector"),
        ("orbit", {"fault": {"at_s": [0, 1]}}, "under the key `timeline`"),
        ("timeline", {"fault": {"at_s": [0, 1e5]}}, "beyond the run's end"),
        ("timeline", {"fault": {"at_s": [0, 1], "kinds": ["seizur"]}}, "Did you mean seizure"),
        ("timeline", {"fault": {"at_s": [0, 1], "devices": ["MW-E"]}}, "cannot hold MW-E"),
    ],
)
def test_a_spread_that_does_not_fit_its_setting_says_why(key, spread, message):
    with pytest.raises(hil.InputError, match=message):
        plan_trials(loaded({key: spread}), 2)
