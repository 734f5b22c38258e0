"""B-dot slows a tumble with any drive, up to a stated rate."""

import pytest

from support import ROOT, failures, run, warnings_of

CASES = ROOT / "tests/cases/small-satellites"


def spun(rate_deg_s, drive="on_off", **more):
    """Across the field of an equatorial orbit, where the law has most effect for good or ill."""
    result = run(
        "coils-1u/detumble",
        duration_s=100,
        orbit__inclination_deg=0,
        initial={
            "attitude": {"quaternion": [0, 0.7071, 0, 0.7071]},
            "rate_deg_s": [0, 0, rate_deg_s],
        },
        spacecraft__rods={f"COIL-{axis}": {"drive": drive} for axis in "XYZ"},
        requirements=[],
        **more,
    )
    warnings = [each["text"] for each in result.summary["warnings"]]
    return result.signals["truth.rate_size_deg_s"][-1] - rate_deg_s, warnings


def test_on_off_rods_detumble():
    result = run(CASES / "on-off-rods.yaml")
    assert result.verdicts
    assert failures(result) == []


def test_a_fast_tumble_slows():
    result = run(CASES / "fast-tumble.yaml")
    assert failures(result) == []
    assert result.signals["truth.rate_size_deg_s"][-1] < 30


@pytest.mark.parametrize("drive", ["on_off", "linear"])
@pytest.mark.parametrize("rate_deg_s", [20, 45, 103, 200, 320])
def test_it_slows_every_rate_of_which_it_does_not_warn(rate_deg_s, drive):
    change_deg_s, warnings = spun(rate_deg_s, drive)
    assert change_deg_s < -0.3
    assert warnings == []


def test_a_slower_computer_has_a_lower_limit_and_keeps_it():
    slow = {"spacecraft__flight__rate_hz": 4}
    change_deg_s, warnings = spun(170, **slow)
    assert (change_deg_s < 0, warnings) == (True, [])
    assert "b_dot is sure to slow" in spun(200, **slow)[1][0]


def test_beyond_its_limit_it_pumps_and_both_the_run_and_validate_say_so():
    change_deg_s, warnings = spun(520)
    assert change_deg_s > 0
    assert "may spin the body up" in warnings[0]
    (text,) = warnings_of("coils-1u/detumble", initial__rate_deg_s=[0, 0, 520])
    assert "may spin the body up" in text
