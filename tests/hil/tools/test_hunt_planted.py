"""The hunt against random draws, on faults whose share of the envelope is known in closed form."""

import math
from dataclasses import dataclass

import numpy as np
import pytest
import yaml
from scipy.stats import truncnorm

from hil.files.plugin_registry import load_plugin
from hil.rig.loading import load_rig
from hil.scenario.loading import load_scenario
from hil.tools.campaign.store import Store
from hil.tools.hunt.hunt import hunt
from hil.tools.hunt.runs import Run, Runs
from hil.tools.hunt.space import Space
from hil.tools.parallel import Workers

from support import COASTING, unit_vectors

SOFTWARE = """
import numpy as np
import hil

AXES = np.array([[1, 1, 1], [-1, 1, 1], [-1, -1, 1], [1, -1, 1]]) / np.sqrt(3)

class Idle(hil.FlightSoftware, name="planted_idle"):
    def step(self):
        pass

class RateHold(hil.FlightSoftware, name="planted_rate_hold"):
    aim_deg_h = 0.0
    summed = np.zeros(3)

    def step(self):
        error = np.array([self.boxes[f"GYRO-{axis}.rate_rad_s"] for axis in "XYZ"])
        error[0] -= np.radians(self.aim_deg_h / 3600)
        self.summed = self.summed + error / 20
        torque = 0.75 * AXES @ (np.array([0.13, 0.16, 0.06]) * (4 * error + 5 * self.summed))
        for number, each in enumerate(torque, 1):
            self.boxes[f"RW-{number}.torque_nm"] = each
"""
# Beside these, which do not matter, the CubeSat has about a hundred parameter errors.
DECOYS = {
    "orbit.altitude_km": {"uniform": [400, 700]},
    "orbit.raan_deg": {"uniform": [0, 360]},
    "environment.f107_sfu": {"uniform": [70, 250]},
    "spacecraft.mass_kg": {"normal_percent": 5},
}
ANY_DATE = {"epoch": {"dates": ["2026-01-01", "2027-01-01"]}}
ANY_ATTITUDE = {"initial.attitude": {"attitudes_within_deg": 180}}
DRAWS = 2_000_000
ERROR = "parameter_errors_sigma.GYRO-{}.bias_deg_h"


@dataclass
class Planted:
    settings: dict
    vary: dict
    share: float
    needed: set
    helping: frozenset = frozenset()


def corner():
    """Too much momentum: the fastest tumble, about an axis that has been made heavier."""
    rng, limit = np.random.default_rng(1), 0.161 * 5
    rates = unit_vectors(rng, DRAWS) * rng.uniform(0, 5, (DRAWS, 1))
    momenta = rates @ np.array([[0.13, 0.001, -0.002], [0.001, 0, 0.001], [-0.002, 0.001, 0.06]])
    momenta[:, 1] += rates[:, 1] * rng.uniform(0.13, 0.185, DRAWS)
    vary = {
        "initial.rate_deg_s": {"any_direction": [0, 5]},
        "spacecraft.inertia_kg_m2.1.1": {"uniform": [0.13, 0.185]},
    }
    settings = {
        "spacecraft": {"extends": "cubesat", "inertia_sigma_percent": 0},
        "requirements": [{"signal": "truth.momentum_size_nms", "max": math.radians(limit)}],
    }
    share = np.mean(np.linalg.norm(momenta, axis=1) > limit)
    return Planted(settings, vary | ANY_DATE | ANY_ATTITUDE, share, set(vary))


def island():
    """The Sun within 6° of +Y, which lies on no face of the envelope."""
    settings = {"requirements": [{"signal": "truth.sun_angle_deg", "min": 6}]}
    share = (1 - math.cos(math.radians(6))) / 2
    return Planted(settings, ANY_ATTITUDE, share, {"initial.attitude"})


def errors():
    """The software's aim and its gyros' biases add up to too much drift."""
    rng, limit = np.random.default_rng(1), 430
    x, y = truncnorm.rvs(-3, 3, scale=100, size=(2, DRAWS), random_state=rng)
    share = np.mean(np.hypot(rng.uniform(-250, 250, DRAWS) - x, y) > limit)
    drift = {"signal": "truth.rate_deg_s", "across": [0, 0, 1], "from_s": 4, "measure": "mean"}
    software = {"plugin": {"name": "planted_rate_hold"}, "rate_hz": 20, "values": {"aim_deg_h": 0}}
    settings = {
        "duration_s": 8,
        "flight_software": software,
        "requirements": [drift | {"max": limit / 3600}],
    }
    aim = "flight_software.values.aim_deg_h"
    vary = {aim: {"uniform": [-250, 250]}} | ANY_DATE | ANY_ATTITUDE
    return Planted(settings, vary, share, {aim, ERROR.format("X")}, frozenset([ERROR.format("Y")]))


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("planted")
    (folder / "software.py").write_text(SOFTWARE)
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("HIL_PLUGINS", "")
        load_plugin(folder / "software.py")
        yield folder


@pytest.mark.long
@pytest.mark.parametrize("plant", [corner, island, errors])
def test_the_hunt_needs_a_fifth_of_the_random_draws_and_names_only_true_causes(plant, folder):
    planted, path = plant(), folder / f"{plant.__name__}.yaml"
    whole = COASTING | {
        "duration_s": 1,
        "flight_software": {"plugin": {"name": "planted_idle"}, "rate_hz": 4},
        "initial": {"attitude": COASTING["initial"]["attitude"], "wheels_rpm": 0},
        "campaign": {"vary": planted.vary | DECOYS},
        **planted.settings,
    }
    whole["requirements"][0]["id"] = "PLANTED"
    path.write_text(yaml.safe_dump(whole))
    random_median = math.log(0.5) / math.log(1 - planted.share)
    counts, totals = [], []
    for seed in range(1, 8):
        loaded, rig = load_scenario(path, seed=seed), load_rig()
        store = Store("hunt", Run, loaded, rig)
        store.open(folder / f"{plant.__name__}-{seed}", overwrite=False)
        failure = hunt(Runs(Space(loaded, rig), store, Workers(), lambda _: None), 200)
        assert planted.needed <= set(failure.shrunken.case) <= planted.needed | planted.helping
        counts.append(failure.first.number)
        totals.append(len(store.results))
    print(f"{planted.share:.3%}: random {random_median:.0f}, hunt {counts}, in all {totals}")
    assert 0.001 < planted.share < 0.01
    assert np.median(counts) <= random_median / 5
