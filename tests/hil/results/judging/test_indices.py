"""The measures of pointing against their closed forms, on series that no run has made."""

import math

import numpy as np
import pytest
from scipy import signal as dsp
from scipy import stats

from hil.results.judging.judge import Judge
from hil.results.judging.spectra import Spectrum
from hil.results.recording.ticks import Block
from hil.scenario.requirements import Requirement
from hil.scenario.signals import Signal, SignalTable
from hil.scenario.tracks import Track

HZ, END_S = 50, 2000
T = np.arange(END_S * HZ + 1) / HZ
NAMES = ["e.x", "e.y", "e.z"]
SIGNALS = SignalTable([Signal(name, "", "", every_tick=True) for name in NAMES])
WHITE = np.random.default_rng(4).normal(0.0, 2.0, (3, len(T)))


def verdict(x, y=0 * T, z=0 * T, seconds_at_once=97, **keys):
    keys = {"id": "R", "signal": "e" if "across" in keys else "e.x", "max": 1e9} | keys
    judge = Judge([Requirement(**keys)], {}, SIGNALS, {}, [Track(NAMES, HZ, 0, END_S)], END_S)
    table, step = np.column_stack([x, y, z]), seconds_at_once * HZ
    for at in range(0, len(T), step):
        times, values = T[at : at + step], table[at : at + step]
        judge.add(Block(times[::HZ], values[::HZ], None, {0: (times, values)}))
    return judge.verdicts()[0]


def figure(*series, **keys):
    return verdict(*series, **keys).value


@pytest.mark.parametrize("confidence", [50, 95, 100])
def test_the_indices_of_a_sine(confidence):
    size, omega, window_s, apart_s = 3.0, 2 * math.pi / 9.871, 4, 2
    sine, share = size * np.sin(omega * T), math.sin(math.pi / 2 * confidence / 100)
    mean = size * math.sin(omega * window_s / 2) / (omega * window_s / 2)
    drift = 2 * mean * math.sin(omega * apart_s / 2)
    keys = {"confidence_percent": confidence}
    assert figure(sine, measure="ape", **keys) == pytest.approx(size * share, rel=3e-3)
    keys["window_s"] = window_s
    assert figure(sine, measure="mpe", **keys) == pytest.approx(mean * share, rel=3e-3)
    keys["separation_s"] = apart_s
    assert figure(sine, measure="pde", **keys) == pytest.approx(drift * share, rel=3e-3)
    # A window of whole periods has no mean, so all of the sine is relative error.
    quick = 5.0 + size * np.sin(2 * math.pi * 7 / 19.98 * T)
    relative = figure(quick, measure="rpe", window_s=19.98, confidence_percent=confidence)
    assert relative == pytest.approx(size * share, rel=3e-3)


@pytest.mark.parametrize("confidence", [50, 95, 100])
def test_the_indices_of_a_ramp(confidence):
    slope, window_s, share = -0.02, 10, confidence / 100
    ramp, keys = slope * T, {"confidence_percent": confidence}
    assert figure(ramp, measure="ape", **keys) == pytest.approx(0.02 * END_S * share, rel=1e-3)
    keys["window_s"] = window_s
    middle_s = window_s / 2 + share * (END_S - window_s)
    assert figure(ramp, measure="mpe", **keys) == pytest.approx(0.02 * middle_s, rel=1e-3)
    assert figure(ramp, measure="rpe", **keys) == pytest.approx(0.02 * 5 * share, rel=5e-3)
    assert figure(ramp, measure="pde", separation_s=60, **keys) == pytest.approx(0.02 * 60)


@pytest.mark.parametrize("kind", "pk")
@pytest.mark.parametrize("across", [None, [0, 0, 1]])
def test_the_indices_of_white_noise(kind, across):
    """Along one axis the size is half-normal; across a boresight it follows Rayleigh's law."""
    sigmas = (stats.rayleigh if across else stats.halfnorm).ppf(0.95)
    keys, count = {"confidence_percent": 95} | ({"across": across} if across else {}), 10
    drift = "pde" if kind == "p" else "kde"
    for measure, more, sigma in (
        (f"a{kind}e", {}, 2.0),
        (f"m{kind}e", {"window_s": count / HZ}, 2.0 / math.sqrt(count)),
        (f"r{kind}e", {"window_s": count / HZ}, 2.0 * math.sqrt(1 - 1 / count)),
        (drift, {"window_s": count / HZ, "separation_s": 5}, 2.0 * math.sqrt(2 / count)),
    ):
        assert figure(*WHITE, measure=measure, **keys, **more) == pytest.approx(
            sigmas * sigma, rel=0.02
        )


def test_a_turn_about_the_boresight_is_no_error_across_it():
    along = np.outer([0.6, 0.0, 0.8], 7.0 + 0 * T) + np.outer([0.0, 1.0, 0.0], 0.5 + 0 * T)
    assert figure(*along, measure="ape", across=[3, 0, 4]) == pytest.approx(0.5)


@pytest.mark.parametrize("measure", ["mpe", "rpe"])
def test_a_figure_does_not_depend_on_how_the_recording_is_cut(measure):
    keys = {"measure": measure, "window_s": 30, "confidence_percent": 99, "from_s": 100.5}
    figures = [figure(WHITE[0], seconds_at_once=seconds, **keys) for seconds in (7, 500)]
    assert figures[0] == pytest.approx(figures[1], rel=1e-9)


def test_a_window_longer_than_the_judged_time_or_with_a_nan_fails():
    assert not verdict(T, measure="mpe", window_s=60, from_s=100, to_s=150).passed
    assert not verdict(np.where(T == 777.02, np.nan, T), measure="rpe", window_s=1).passed


@pytest.mark.parametrize("percent", [0.1, 50, 99.73, 100])
def test_a_percentile_is_numpys(percent):
    expected = np.percentile(WHITE[0], percent, method="inverted_cdf")
    assert figure(WHITE[0], measure="percentile", percent=percent) == pytest.approx(expected, 1e-4)


def test_a_percentile_never_passes_by_its_rounding():
    exact = np.percentile(WHITE[0] + 1000, 90, method="inverted_cdf")
    keys = {"measure": "percentile", "percent": 90}
    assert not verdict(WHITE[0] + 1000, max=exact - 1e-9, **keys).passed
    assert not verdict(WHITE[0] + 1000, min=exact + 1e-9, **keys).passed


def test_a_sine_is_within_half_its_size_for_a_third_of_the_time():
    sine, keys = np.sin(0.7 * T), {"min": -0.5, "max": 0.5}
    assert figure(sine, share_percent=30, **keys) == pytest.approx(100 / 3, abs=0.1)
    assert not verdict(sine, share_percent=34, **keys).passed


def test_the_overshoot_and_settling_of_a_step():
    zeta, omega, slow = 0.3, 0.01, T.astype(int) * 1.0
    _, step = dsp.step(([omega**2], [1, 2 * zeta * omega, omega**2]), T=np.arange(END_S + 1.0))
    expected = 100 * math.exp(-math.pi * zeta / math.sqrt(1 - zeta**2))
    for series, final in ((5 + 2 * step, 7), (4 - 4 * step, 0)):
        held = series[slow.astype(int)]
        assert figure(held, measure="overshoot", final_value=final) == pytest.approx(expected, 1e-3)
    decay = np.exp(-T / 100)
    assert figure(decay, max=0.02, settles_within_s=500) == math.ceil(-100 * math.log(0.02))
    assert not verdict(decay + (slow == 900), max=0.02, settles_within_s=500).passed
    assert verdict(decay + (slow == END_S), max=0.02, settles_within_s=1e4).note == (
        "it never settled"
    )


def test_the_spectrum_is_scipys():
    spectrum, series = Spectrum(HZ, END_S, 1), WHITE[0] + np.sin(2 * math.pi * 3 * T) + T
    for piece in np.array_split(series, 13):
        spectrum.add(piece[:, None])
    frequencies_hz, density = spectrum.density()
    expected_hz, power = dsp.welch(series, HZ, nperseg=1024, detrend="linear")
    assert frequencies_hz == pytest.approx(expected_hz[1:-1])
    assert density[:, 0] == pytest.approx(np.sqrt(power[1:-1]), rel=1e-6)
