"""A thruster's impulse is what it gave, and a command that is cut is reported."""

import pytest
import yaml

import hil

from support import command_line, run


class Once(hil.Law, name="fire_once"):
    def step(self, flight):
        if flight.time_s == 1:
            flight.fire("T", 100.0)


def warnings(result):
    return [each["text"] for each in result.summary["warnings"]]


def burn(folder, **spacecraft):
    thruster = {"direction": [0, 0, 1], "position_m": [0, 0, 0], "force_n": 1}
    whole = {
        "spacecraft": {
            "mass_kg": 100,
            "inertia_kg_m2": [[30, 0, 0], [0, 30, 0], [0, 0, 30]],
            "thrusters": {"T": thruster},
            "flight": {"modes": {"burn": {"law": "fire_once"}}},
        }
        | spacecraft,
        "epoch": "2026-03-20T12:00:00Z",
        "duration_s": 110,
        "orbit": {"altitude_km": 500, "inclination_deg": 51.6},
        "initial": {"attitude": {"quaternion": [0, 0, 0, 1]}},
    }
    (folder / "burn.yaml").write_text(yaml.safe_dump(whole))
    return hil.run(folder / "burn.yaml")


def test_a_long_burn_is_given_whole(tmp_path):
    result = burn(tmp_path, propellant_kg=5)
    assert result.signals["truth.impulse_ns.T"][-1] == pytest.approx(100, rel=1e-3)


def test_with_no_propellant_there_is_no_impulse_and_a_warning(tmp_path):
    result = burn(tmp_path)
    assert result.signals["truth.impulse_ns.T"][-1] == 0
    assert any("no propellant" in text for text in warnings(result))
    text = (tmp_path / "burn.yaml").read_text().replace("fire_once", "idle")
    (tmp_path / "burn.yaml").write_text(text)
    done = command_line("validate", "burn.yaml", "--strict", cwd=tmp_path)
    assert done.returncode == 1 and "propellant_kg" in done.stdout + done.stderr


def test_a_tank_gives_no_more_than_the_rocket_equation_allows():
    result = run("drts/apogee-burn", initial__propellant_kg=100, requirements=[])
    assert result.signals["truth.propellant_kg"][-1] == 0
    assert 0.95 < result.signals["truth.impulse_ns"][-1].sum() / (100 * 315 * 9.80665) <= 1


def test_a_plug_ins_command_that_is_cut_is_a_warning():
    class Greedy(hil.Law, name="greedy"):
        def step(self, flight):
            flight.command_torque([5, 0, 0])
            flight.command_dipole([0, 50, 0])

    modes = {"spacecraft__flight__modes__greedy": {"law": "greedy"}, "initial__mode": "greedy"}
    result = run("cubesat/ground-target", duration_s=5, timeline=[], requirements=[], **modes)
    cut = [text for text in warnings(result) if " cut " in text]
    assert len(cut) == 2 and "torque" in cut[0] and "dipole" in cut[1]
