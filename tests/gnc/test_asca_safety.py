"""ASCA's safe-hold, fault checks and guide stars: ISAS Report 121, 2.2.7, 2.2.8 and table 2-1."""

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from astro.stars import Sky, hipparcos
from ground.guide_stars import pick_guide_stars
from hil.tools.design.warnings import design_warnings

from support import ROOT, failures, run, scenario, vector

long = pytest.mark.long
SEEDS = ROOT / "tests/cases/seeds"
SAFE_HOLD = "spacecraft__flight__modes__safe_hold"
PAIRS = {"A-B": ["RW-A", "RW-B"], "C-D": ["RW-C", "RW-D"]}
TOO_QUICK = {"speed_time_s": 30, "nutation_time_s": 100}


@pytest.mark.parametrize(
    "name",
    ["wheel-off", "stopped-clock", *(pytest.param(n, marks=long) for n in ("other-pair", "m31"))],
)
def test_a_case_away_from_the_shipped_scenarios_passes(name):
    assert failures(run(SEEDS / f"asca-{name}.yaml")) == []


def nutation_deg_s(pair, gyro, **tuning):
    """The largest rate across Y, early and late in a safe-hold that begins 25° from the Sun."""
    rates = run(
        "asca/pointing",
        duration_s=6000,
        initial__attitude={"ra_deg": 115, "dec_deg": 0},
        timeline=[{"at_s": 0, "command": "safe_hold"}],
        events=None,
        requirements=[],
        **{SAFE_HOLD: {"pairs": [PAIRS[pair]], "gyros": [gyro], **tuning}},
    ).signals["truth.rate_deg_s"]
    across = np.hypot(rates[:, 0], rates[:, 2])
    return across[:1500].max(), across[5000:].max()


@pytest.mark.parametrize(
    ("pair", "gyro"),
    [
        ("C-D", "IRU-X"),
        *(pytest.param(*both, marks=long) for both in [("A-B", "IRU-X"), ("A-B", "IRU-Z")]),
        pytest.param("C-D", "IRU-Z", marks=long),
    ],
)
def test_safe_hold_damps_nutation_on_every_pair_and_gyro(pair, gyro):
    early, late = nutation_deg_s(pair, gyro)
    assert late < 0.3 * early


def test_a_safe_hold_that_tumbles_in_flight_is_warned_of():
    def unstable(**tuning):
        spacecraft = scenario("asca/pointing", **{SAFE_HOLD: tuning}).spacecraft
        texts = [text for _, text in design_warnings(spacecraft, 6928e3, 150, 15)]
        return [text.split(":")[0] for text in texts if "nutation" in text]

    assert unstable() == []
    assert unstable(**TOO_QUICK) == [
        "is unstable on RW-C and RW-D with IRU-X",
        "is unstable on RW-A and RW-B with IRU-Z",
    ]
    early, late = nutation_deg_s("C-D", "IRU-X", **TOO_QUICK)
    assert late > early


@pytest.mark.parametrize(
    ("fault", "cause", "processor"),
    [
        ({"fault": "hung_task"}, "software_watchdog", "standby"),
        ({"fault": "hung_task", "task": "monitor"}, "hardware_watchdog", "standby"),
        ({"fault": "memory_corruption", "bits": 2}, "memory_error", "standby"),
        ({"fault": "bias_step", "device": "IRU-X", "step_deg_h": 1000}, "momentum_rate", "primary"),
    ],
)
def test_a_fault_leads_to_safe_hold(fault, cause, processor):
    timeline = [{"at_s": 20, **fault}]
    rules = {"spacecraft__flight__fault_rules__sun_direction__enabled": False}
    signals = run("asca/every-fault", duration_s=60, timeline=timeline, **rules).signals
    last = [signals[f"flight.{name}"][-1] for name in ("mode", "first_cause", "processor")]
    assert last == ["safe_hold", cause, processor]


def test_a_head_that_sees_a_star_is_nearly_always_given_one(record_property):
    rng, sky = np.random.default_rng(1), Sky(hipparcos(7.0), 0.0)
    head = scenario("asca/pointing").spacecraft.star_trackers["STT-A"].ground_view("STT-A")
    mounting = Rotation.from_matrix(np.transpose(head.head_from_body))
    stars = sky.directions[(sky.magnitudes >= 2) & (sky.magnitudes <= 6)]
    empty = none = 0
    for target in Rotation.from_quat(rng.normal(size=(2000, 4))):
        seen = (target * mounting).apply(stars, inverse=True)
        empty += not (abs(seen[:, :2]) < np.tan(np.radians([5, 2.5])) * seen[:, 2:]).all(1).any()
        none += not pick_guide_stars(sky, head, vector(target.as_quat()))
    record_property("empty, given none", (empty, none))
    assert empty <= none <= empty + 0.005 * 2000
