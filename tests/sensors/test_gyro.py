import numpy as np
import pytest
from pytest import approx

from icd.packets import GyroCommand, GyroData, GyroRange

from support import Stand

PERFECT = {"angle_noise_arcsec": 0, "angle_walk_deg_sqrt_h": 0, "bias_walk_deg_h_sqrt_h": 0}
FINE = {"narrow": {"pulse_arcsec": 0.001, "limit_deg_s": 0.32}}


def stand_with(settings, **overrides):
    return Stand(**{"spacecraft.gyros.IRU-Z": PERFECT | settings}, **overrides)


def spinning(rate_deg_s, settings=None, **overrides):
    inertia = [[3000, 0, 0], [0, 3000, 0], [0, 0, 900]]
    rate = [0, 0, rate_deg_s]
    return stand_with(
        settings or {}, spacecraft__inertia_kg_m2=inertia, initial__rate_deg_s=rate, **overrides
    )


def pulses(stand, seconds, name="IRU-Z"):
    counts = [data.pulses for data in stand.listen(name, GyroData, seconds)]
    return np.array(counts, dtype=np.uint32).astype(np.int32).astype(float)


@pytest.mark.parametrize("rate_deg_s", [1e-5, -0.2])
def test_pulses_carry_their_remainder(rate_deg_s):
    counted = pulses(spinning(rate_deg_s), 100)
    expected = rate_deg_s * 3600 * np.arange(800) / 8 / 0.16
    assert np.abs(counted - expected).max() <= 0.5001


def test_the_narrow_range_saturates_and_the_wide_one_does_not():
    stand = spinning(1.0)
    *_, a, b = stand.listen("IRU-Z", GyroData, 1)
    assert (b.pulses - a.pulses, b.saturated) == (approx(0.32 * 3600 / 8 / 0.16, abs=1), 1)
    stand.send("IRU-Z", GyroCommand(GyroRange.WIDE))
    *_, a, b = stand.listen("IRU-Z", GyroData, 1)
    assert (b.pulses - a.pulses, b.saturated) == (approx(3600 / 8 / 1.6, abs=1), 0)


def test_readout_noise_is_white_and_has_its_set_size():
    arcsec = 0.001 * pulses(stand_with(FINE | {"angle_noise_arcsec": 0.5}), 2000)
    assert arcsec.std() == approx(0.5, rel=0.03)
    assert abs(np.corrcoef(arcsec[1:], arcsec[:-1])[0, 1]) < 0.03


def test_angle_walk_grows_with_the_root_of_time():
    arcsec = 0.001 * pulses(stand_with(FINE | {"angle_walk_deg_sqrt_h": 0.01}), 4000)
    for samples in (1, 16):
        expected_deg = 0.01 * np.sqrt(samples / 8 / 3600)
        assert np.diff(arcsec[::samples]).std() / 3600 == approx(expected_deg, rel=0.05)


def test_bias_walk_has_the_allan_deviation_of_its_setting():
    arcsec = 0.001 * pulses(stand_with(FINE | {"bias_walk_deg_h_sqrt_h": 5.0}), 8000)
    rates_deg_h = np.diff(arcsec[::32]) / 4
    allan = np.sqrt(0.5 * np.mean(np.diff(rates_deg_h) ** 2))
    assert allan == approx(5.0 * np.sqrt(4 / 3600 / 3), rel=0.05)


def test_the_recorded_bias_and_scale_errors_are_the_ones_applied():
    settings = FINE | {"bias_sigma_deg_h": 50, "scale_sigma_percent": 2}
    stand = spinning(0.1, settings, dispersions=True)
    drawn = stand.plant.dispersions
    expected = 360 * (1 + drawn["IRU-Z.scale_percent"] / 100) + drawn["IRU-Z.bias_deg_h"]
    assert abs(expected - 360) > 1
    assert 0.001 * np.diff(pulses(stand, 10)).mean() * 8 == approx(expected, rel=1e-5)


def test_two_gyros_have_unrelated_noise():
    x, y = (np.diff(pulses(Stand(), 1000, name)) for name in ("IRU-X", "IRU-Y"))
    assert abs(np.corrcoef(x, y)[0, 1]) < 0.05


def test_adding_a_box_leaves_the_noise_of_the_others_alone():
    extra = {"axis": [1, 2, 3], "narrow": FINE["narrow"], "angle_noise_arcsec": 1}
    more = Stand(spacecraft__gyros__EXTRA=extra, dispersions=True)
    assert list(pulses(more, 20)) == list(pulses(Stand(dispersions=True), 20))


def test_the_shipped_gyro_comes_near_the_noise_equivalent_angles_of_table_5_9():
    arcsec = 0.16 * pulses(Stand(), 3600)
    time = np.arange(len(arcsec))
    arcsec -= np.polyval(np.polyfit(time, arcsec, 1), time)
    for seconds, limit_arcsec in [(1, 1.5), (60, 2.0), (3600, 2.5)]:
        typical = np.median(np.ptp(arcsec.reshape(-1, 8 * seconds), axis=1))
        assert 0.5 * limit_arcsec < typical < 1.2 * limit_arcsec
