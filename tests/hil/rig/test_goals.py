"""The pointing error counts from the scenario's goal, whatever the software believes."""

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

import hil

from support import c_library, needs_cc, own_scenario, run

ERROR = "truth.pointing_error_arcmin"
SLEW = {"at_s": 10, "command": "slew", "to": {"axis": [0, 1, 0], "angle_deg": 10}}
SITE = {"latitude_deg": 42.9, "longitude_deg": 145.6}


def size_deg(result):
    return np.linalg.norm(result.signals[ERROR], axis=1) / 60


def tumbling(*goals):
    return run("cubesat/commissioning", duration_s=40, events=None, requirements=[], goals=[*goals])


@pytest.mark.parametrize(
    ("to", "angle"),
    [("sun", "to_sun_deg"), ("nadir", "to_nadir_deg"), (SITE, "to_site_deg")],
)
def test_one_axis_on_a_direction_leaves_the_roll_free(to, angle):
    result = tumbling({"axis": [0, 0, 1], "to": to})
    assert size_deg(result) == pytest.approx(result.signals[f"truth.{angle}.z"], abs=1e-4)
    assert result.signals[f"{ERROR}.z"] == pytest.approx(0, abs=1e-6)


def test_two_axes_give_the_attitude_that_scipy_aligns():
    star = {"ra_deg": 30, "dec_deg": 60}
    result = tumbling(
        {"axis": [0, 1, 0], "to": "velocity", "roll_axis": [1, 1, 0], "roll_to": "nadir"},
        {
            "from_s": 20,
            "axis": [1, 0, 0],
            "to": star,
            "roll_axis": [0, 0, 1],
            "roll_to": "orbit_normal",
        },
    )
    s = result.signals
    for at in (5, 19, 20, 33):
        place, speed = s["truth.position_m"][at], s["truth.velocity_m_s"][at]
        pair = ([speed, -place], [[0, 1, 0], [1, 1, 0]])
        if at >= 20:
            pair = ([[3**0.5, 1, 12**0.5], np.cross(place, speed)], [[1, 0, 0], [0, 0, 1]])
        goal = Rotation.align_vectors(*pair, weights=[np.inf, 1])[0]
        error = goal.inv() * Rotation.from_quat(s["truth.attitude"][at])
        assert s[ERROR][at] == pytest.approx(60 * error.as_rotvec(degrees=True), abs=1e-3)
    assert set(s["truth.goal_source"]) == {"stated"}


def test_software_with_a_wrong_orbit_is_judged_on_the_true_site():
    blind = {"spacecraft__gps_receivers": None, "spacecraft__flight__fault_rules": None}
    result = run(
        "cubesat/ground-target", ground={"uploads_orbit": True, "orbit_sigma_m": 5000}, **blind
    )
    missed_deg = result.signals["truth.to_site_deg.z"][480:900]
    across_deg = np.hypot(*result.signals[ERROR][480:900, :2].T) / 60
    assert across_deg == pytest.approx(missed_deg, rel=1e-3)
    assert missed_deg.max() > 0.2


def test_a_rejected_slew_keeps_the_old_goal():
    into_sun = SLEW | {"to": {"axis": [1, 0, 0], "angle_deg": 90}}
    result = run(duration_s=60, timeline=[into_sun], requirements=[])
    assert result.signals["flight.commands_rejected"][-1] == 1
    assert size_deg(result).max() < 0.2
    assert result.signals["ground.unanswered_commands"].max() == 0


def test_an_accepted_slew_moves_the_goal_when_it_is_due():
    errors_deg = size_deg(run(duration_s=20, timeline=[SLEW], requirements=[]))
    assert errors_deg[9] < 0.2 and errors_deg[11] == pytest.approx(10, abs=0.2)


def test_a_goal_that_only_a_plug_in_gives_is_called_self_declared():
    class Smug(hil.Law, name="smug"):
        def step(self, flight):
            flight.set_target(flight.attitude)

    keys = {
        "duration_s": 30,
        "spacecraft__flight__modes__smug": {"law": "smug"},
        "initial__mode": "smug",
        "requirements": [{"id": "P", "signal": f"{ERROR}.x", "from_s": 5, "max": 60}],
    }
    assert "self-declared" in run("cubesat/ground-target", timeline=[], **keys).verdicts[0].note
    goals = [{"axis": [0, 1, 0], "to": "nadir"}]
    (stated,) = run("cubesat/ground-target", timeline=[], goals=goals, **keys).verdicts
    assert "self-declared" not in stated.note and abs(stated.value) > 3000


@needs_cc
def test_own_software_has_no_goal_until_the_scenario_states_one(tmp_path):
    software = {"library": c_library(tmp_path, "void step(void) {}"), "step": "step"}
    wanted = [{"id": "P", "signal": f"{ERROR}.x", "measure": "peak", "max": 1e6}]
    with pytest.raises(hil.InputError, match="goals"):
        hil.run(own_scenario(tmp_path, software, requirements=wanted))
    late = [{"from_s": 2, "hold": True}]
    (verdict,) = hil.run(own_scenario(tmp_path, software, requirements=wanted, goals=late)).verdicts
    assert not verdict.passed and verdict.note == "there is no goal at 0 s"
