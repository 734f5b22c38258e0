import numpy as np
import pytest

from hil.results.judging.judge import Judge
from hil.results.judging.thinning import Envelope
from hil.results.recording.ticks import Block
from hil.scenario.requirements import Condition, Requirement
from hil.scenario.signals import Signal, SignalTable

SIGNALS = SignalTable([Signal("v", "", "")])
NOISE = np.random.default_rng(1).normal(-5.0, 2.0, 1000)


def judge(values, events=None, **requirement):
    events = {name: Condition(signal="v", **event) for name, event in (events or {}).items()}
    court = Judge([Requirement(id="R", signal="v", **requirement)], events, SIGNALS, {"fault": 2.5})
    rows = np.array(values, dtype=float)[:, None]
    for start in range(0, len(rows), 7):
        court.add(
            Block(np.arange(len(rows), dtype=float)[start : start + 7], rows[start : start + 7])
        )
    return court.verdicts()[0]


@pytest.mark.parametrize(
    ("measure", "expected"),
    [
        ("three_sigma", abs(NOISE.mean()) + 3 * NOISE.std()),
        ("peak", abs(NOISE).max()),
        ("mean", NOISE.mean()),
        ("rms", np.sqrt((NOISE**2).mean())),
        (None, NOISE.max()),
    ],
)
def test_a_measure_is_what_numpy_gives_for_the_whole_window(measure, expected):
    verdict = judge(NOISE, measure=measure, max=100)
    assert (verdict.value, verdict.margin) == pytest.approx((expected, 100 - expected))


def test_one_sample_over_the_limit_fails_and_both_ends_of_a_window_count():
    values = [9, 0, 0, 0, 9]
    assert judge(values, from_s=1, to_s=3, max=0).passed
    assert not judge(values, from_s=0, to_s=3, max=1).passed
    assert judge(values, from_s=1, to_s=4, max=1).note == "first missed at 4 s"


@pytest.mark.parametrize(
    ("requirement", "at_s"),
    [
        ({"max": 1}, 2),
        ({"measure": "peak", "max": 1}, 9),
        ({"measure": "mean", "max": -9}, 8),
        ({"min": 99, "within_s": 4}, 4),
        ({"min": -1, "max": 1, "settles_within_s": 3}, 10),
        ({"max": 99, "to_s": 50}, 11),
        ({"max": 1, "from_s": 50}, None),
    ],
)
def test_a_failure_has_its_moment(requirement, at_s):
    verdict = judge([0, 0, 2, 0, 0, 0, 0, 0, 5, -7, 0, 0], **requirement)
    assert (verdict.passed, verdict.at_s) == (False, at_s)


def test_an_empty_window_or_a_nan_fails():
    assert not judge([0, 0], from_s=5, max=1).passed
    assert not judge([0, np.nan, 0], measure="mean", max=1).passed
    assert judge([np.nan, 0], from_s=1, max=1).passed


def test_a_window_counts_from_its_event_and_fails_without_it():
    values, events = [0] * 10 + [5, 3, 1, 1], {"jump": {"min": 4}}
    verdict = judge(values, events, after="jump", from_s=2, max=1)
    assert (verdict.passed, verdict.from_s) == (True, 12)
    assert judge([0] * 5, events, after="jump", max=1).note == "jump never happened"


def test_within_gives_the_time_until_the_limit_is_first_met():
    values = [1, 0, 0, np.nan, 0, 1, 0]
    verdict = judge(values, after="fault", within_s=3, equals=1)
    assert (verdict.passed, verdict.value, verdict.unit) == (True, 2.5, "s")
    assert not judge(values, after="fault", within_s=2, equals=1).passed
    assert judge(values, after="fault", within_s=9, min=2).note == "it was never met"


def test_a_window_can_end_at_an_event():
    assert judge([0, 0, 0, 9], before="fault", max=1).passed
    assert not judge([0, 0, 9, 0], before="fault", max=1).passed


def test_a_change_is_taken_across_blocks():
    assert judge(np.arange(30.0) ** 2, change_over_s=10, max=1e3).value == 29**2 - 19**2


def test_thinning_keeps_a_spike_of_one_sample():
    rows = np.zeros((100_000, 1))
    rows[54_321] = -7
    envelope = Envelope()
    envelope.add(np.arange(len(rows), dtype=float), rows)
    times, values = envelope.column(0)
    assert len(times) <= 2400
    assert (times[values.argmin()], values.min()) == (54_321, -7)
