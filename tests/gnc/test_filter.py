import numpy as np
import pytest
from pytest import approx
from scipy.linalg import expm
from scipy.spatial.transform import Rotation

from gnc.estimation.attitude_filter import AttitudeFilter
from gnc.estimation.ud import UDCovariance

from support import run


def full(covariance):
    u, d = map(np.array, covariance.factors())
    return u @ np.diag(d) @ u.T


@pytest.mark.parametrize("seed", range(25))
def test_the_ud_filter_equals_the_textbook_filter(seed):
    rng = np.random.default_rng(seed)
    size = int(rng.integers(2, 10))
    variances = rng.uniform(0.1, 10, size)
    ud, p, x = UDCovariance(variances.tolist()), np.diag(variances), np.zeros(size)
    state = x.tolist()
    for _ in range(20):
        f, g = expm(0.2 * rng.normal(size=(size, size))), rng.normal(size=(size, 3))
        q = rng.uniform(0, 1, 3)
        ud.propagate(f.tolist(), g.tolist(), q.tolist())
        p, x, state = f @ p @ f.T + g @ np.diag(q) @ g.T, f @ x, (f @ state).tolist()
        for _ in range(2):
            h, z, r = rng.normal(size=size), rng.normal(), rng.uniform(0.01, 1)
            ud.update(state, h.tolist(), z, r)
            gain = p @ h / (h @ p @ h + r)
            keep = np.eye(size) - np.outer(gain, h)
            x, p = x + gain * (z - h @ x), keep @ p @ keep.T + r * np.outer(gain, gain)
        assert state == approx(x, rel=1e-7, abs=1e-9)
        assert full(ud) == approx(p, rel=1e-7, abs=1e-9)


def attitude_filter():
    return AttitudeFilter(
        attitude_sigma_rad=2e-3,
        slew_sigma_rad=1e-3,
        bias_sigma_rad_s=1e-4,
        readout_sigma_rad=0.0,
        angle_walk_rad_sqrt_s=3e-4,
        bias_walk_rad_s_sqrt_s=2e-5,
    )


def test_at_rest_each_axis_follows_farrenkopfs_closed_form():
    """This is the decoupled case that ISAS Report 121 gives as eq. 4.81."""
    estimate, t = attitude_filter(), 40.0
    for _ in range(40):
        estimate.propagate((0.0, 0.0, 0.0), 1.0)
        estimate.propagate_covariance()
    angle = 2e-3**2 + 1e-8 * t**2 + 3e-4**2 * t + 2e-5**2 * t**3 / 3
    both = -1e-8 * t - 2e-5**2 * t**2 / 2
    expected = np.kron([[angle, both], [both, 1e-8 + 2e-5**2 * t]], np.eye(3))
    assert full(estimate.covariance) == approx(expected, rel=1e-10, abs=1e-20)


def test_while_turning_the_covariance_follows_van_loans_method():
    estimate, rate = attitude_filter(), np.array([0.003, -0.002, 0.001])
    start = full(estimate.covariance)
    for _ in range(300):
        estimate.propagate(tuple(rate.tolist()), 1.0)
        estimate.propagate_covariance()
    a = np.block([[np.cross(rate, np.eye(3)), -np.eye(3)], [np.zeros((3, 6))]])
    noise = np.diag([3e-4**2] * 3 + [2e-5**2] * 3)
    blocks = expm(300 * np.block([[-a, noise], [np.zeros((6, 6)), a.T]]))
    f = blocks[6:, 6:].T
    expected = f @ start @ f.T + f @ blocks[:6, 6:]
    assert full(estimate.covariance) == approx(expected, rel=1e-3, abs=1e-9)
    assert Rotation.from_quat(estimate.attitude).as_rotvec() == approx(300 * rate)


@pytest.mark.long
def test_closed_loop_errors_have_the_size_that_the_covariance_says(record_property):
    """The trackers' mounting errors are left out: no filter without a state for them sees them."""
    aligned = {f"spacecraft.star_trackers.STT-{head}.alignment_sigma_arcsec": 0 for head in "AB"}
    attitude, bias = [], []
    for seed in range(1, 13):
        signals = run(seed=seed, **aligned).signals
        error = signals["truth.knowledge_error_arcmin"] / signals["flight.attitude_sigma_arcmin"]
        attitude.append(error[1200::300])
        miss = (signals["flight.gyro_bias_deg_h"] - signals["truth.gyro_bias_deg_h"])[:, :3]
        bias.append((miss / signals["flight.bias_sigma_deg_h"])[1200::300])
    record_property("mean squares", f"{np.mean(np.square(attitude))}, {np.mean(np.square(bias))}")
    assert np.mean(np.square(attitude)) == approx(1.0, abs=0.3)
    assert np.mean(np.square(bias)) == approx(1.0, abs=0.3)


def test_a_degree_of_error_is_found_from_the_stars_after_a_reset():
    result = run(duration_s=2400, initial__knowledge_error_deg=[0.7, 1.0, -0.5])
    assert result.signals["flight.filter_resets"][-1] >= 1
    assert np.abs(result.signals["truth.pointing_error_arcmin"][-1]).max() < 0.3


def test_the_sun_sensor_alone_corrects_two_axes():
    timeline = [{"at_s": 0, "command": "disable", "function": "star_updates"}]
    result = run(duration_s=60, timeline=timeline, initial__knowledge_error_deg=[0.2, 0, -0.2])
    x, _, z = result.signals["truth.knowledge_error_arcmin"][-1]
    assert max(abs(x), abs(z)) < 0.06 * 60  # the sensor's 0.05° and the Sun model's 0.01°


@pytest.mark.parametrize("gyros", [["IRU-S1", "IRU-Y", "IRU-S2"], ["IRU-X", "IRU-S1", "IRU-Z"]])
def test_any_three_gyros_carry_the_attitude_through_a_slew(gyros):
    timeline = [
        {"at_s": 0, "command": "select_gyros", "gyros": gyros},
        {"at_s": 0, "command": "disable", "function": "star_updates"},
        {"at_s": 0, "command": "disable", "function": "sun_updates"},
        {"at_s": 5, "command": "slew", "to": {"axis": [1, 1, 1], "angle_deg": 20}},
    ]
    signals = run(duration_s=500, timeline=timeline, initial__knowledge_error_deg=[0, 0, 0]).signals
    assert [signals[f"flight.gyro_in_use.{name}"][-1] for name in gyros] == [1, 1, 1]
    assert signals["flight.gyro_in_use"][-1].sum() == 3
    assert np.abs(signals["truth.pointing_error_arcmin"][-1]).max() < 3.0
