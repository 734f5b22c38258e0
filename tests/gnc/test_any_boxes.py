"""Any set of boxes flies, or is refused with the law that would fit."""

import numpy as np
import pytest
from pytest import approx

import hil

from support import ROOT, failures, run, scenario, warnings_of

CASES = ROOT / "tests/cases/small-satellites"
AT_REST = {"attitude_known": True, "rate_deg_s": [0, 0, 0]}


def test_rods_alone_turn_the_panel_to_the_sun():
    result = run(CASES / "rods-only-sun.yaml")
    assert [verdict.id for verdict in result.verdicts] == ["DETUMBLE", "SUN"]
    assert failures(result) == []


def test_validate_accepts_rods_alone_one_wheel_and_no_gyro():
    names = ("rods-only.yaml", "one-wheel.yaml", "no-gyro.yaml")
    assert [warnings_of(CASES / name) for name in names] == [[], [], []]


def test_one_wheel_holds_the_panel_on_the_sun_with_no_spin():
    result = run(
        CASES / "rods-only-sun.yaml",
        spacecraft=str(CASES / "one-wheel.yaml"),
        duration_s=5000,
        initial=AT_REST,
        requirements=[
            {"id": "SUN", "signal": "truth.sun_angle_deg", "from_s": 4000, "max": 20},
            {"id": "STILL", "signal": "truth.rate_size_deg_s", "from_s": 4000, "max": 0.3},
        ],
    )
    assert failures(result) == []
    assert result.signals["truth.wheel_speed_rpm.MW"][-1] > 1000


def test_a_star_tracker_with_no_gyro_follows_a_site():
    result = run("cubesat/ground-target", spacecraft=str(CASES / "no-gyro.yaml"), duration_s=900)
    assert "truth.gyro_bias_deg_h" not in result.signals
    assert failures(result) == []


@pytest.mark.long
def test_the_cubesat_is_commissioned_with_no_gyro():
    assert failures(run("cubesat/commissioning", spacecraft=str(CASES / "no-gyro.yaml"))) == []


def test_the_magnetometers_bias_is_found_in_flight():
    """The head's axes are the body's. Its scale and mounting errors would pass for some bias."""
    head = {"bias_sigma_nt": 2000, "scale_sigma_percent": 0, "alignment_sigma_deg": 0}
    result = run(
        "rods-3u/no-gyro",
        spacecraft__magnetometers__MAG=head,
        duration_s=4000,
        initial__rate_deg_s=[1, 1, 1],
        requirements=[],
    )
    errors = result.summary["dispersions"]
    true_nt = [value for name, value in errors.items() if name.startswith("MAG.bias")]
    assert np.linalg.norm(true_nt) > 2000
    assert result.signals["flight.field_bias_nt"][-1] == approx(true_nt, abs=300)


def test_a_saturated_gyro_makes_the_attitude_unknown():
    result = run(CASES / "saturated-gyro.yaml")
    assert not result.signals["flight.attitude_known"][1:].any()
    assert result.signals["flight.attitude_sigma_arcmin"][1:].min() > 60 * 60
    assert any("the attitude is unknown" in text for _, text in result.log)


def test_the_attitude_is_found_again_once_the_gyro_is_back_in_its_range():
    narrow = {f"GYRO-{axis}": {"range_deg_s": 5} for axis in "XYZ"}
    result = run(
        "rods-3u/sun",
        spacecraft__gyros=narrow,
        initial={"attitude_known": True, "rate_deg_s": [5.5, 0, 0]},
        duration_s=1500,
        requirements=[],
    )
    known = result.signals["flight.attitude_known"]
    assert (known[2], known[-1]) == (0, 1)
    errors_deg = np.linalg.norm(result.signals["truth.knowledge_error_arcmin"], axis=1) / 60
    assert result.signals["truth.knowledge_error_size_deg"] == approx(errors_deg)
    assert errors_deg[-1] < 10


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"flight__modes__extra": {"law": "fine_pointing"}}, "or use sun_pointing or nadir"),
        ({"flight__modes__extra": {"law": "site_pointing"}}, "On rods, use nadir_pointing"),
        ({"rods__MTQ-Z": None}, "Add them, or use b_dot"),
        ({"gyros": None, "flight__estimator": {"filter": "gyros"}}, "Use dynamics"),
        ({"flight__keep_out": {"axis": [0, 0, 1], "sun_deg": 30}}, "needs three wheels"),
    ],
)
def test_a_law_that_cannot_fly_is_refused_with_what_would(change, words):
    with pytest.raises(hil.InputError, match=words):
        scenario("rods-3u/sun", **{f"spacecraft__{key}": value for key, value in change.items()})


def test_thrusters_unload_the_wheels_in_a_high_orbit():
    """The tumble starts with 620 kg m² × 0.2°/s, which is 2.2 N m s."""
    result = run(
        "geostationary/week", duration_s=2400, initial__rate_deg_s=[0.2, 0, 0], requirements=[]
    )
    momentum_nms = result.signals["truth.momentum_size_nms"]
    assert momentum_nms[0] == approx(2.2, abs=0.2)
    assert momentum_nms[-1] < 0.4
    assert result.signals["truth.to_nadir_deg.z"][900:].max() < 0.05
    least_kg = (momentum_nms[0] - momentum_nms[-1]) / 0.55 / 4000  # by a lever and any exhaust
    assert least_kg < 20 - result.signals["truth.propellant_kg"][-1] < 10 * least_kg


@pytest.mark.parametrize(
    ("name", "change", "words"),
    [
        (
            "geostationary/week",
            {"spacecraft__flight__momentum__thrusters_above_nms": None},
            "cannot be unloaded, since there are no rods",
        ),
        ("geostationary/week", {"spacecraft__thrusters": None}, "there are no thrusters"),
        ("cubesat/ground-target", {"orbit__altitude_km": 35786}, "too weak for rods"),
    ],
)
def test_validate_warns_of_wheels_that_cannot_be_unloaded(name, change, words):
    assert any(words in text for text in warnings_of(name, **change))
