"""A run's verdicts see every tick. A torque shakes a free body, whose motion has a closed form."""

import csv
import math
import xml.etree.ElementTree as ET

import numpy as np
import pytest
import yaml

import hil

from support import ROOT, command_line, run

# The rate is a sine, which is zero at every whole second. The torque is held through each tick.
SIZE_DEG_S = math.degrees(0.5 / 7 / 64 / math.sin(math.pi / 16))
RATE = "truth.rate_deg_s.x"


class Shake(hil.Emulator, name="shake_at_2_hz"):
    def step(self, truth):
        truth.apply_torque([0.5 * math.cos(4 * math.pi * (truth.time_s + 1 / 64)), 0, 0])


class Rest(hil.Law, name="do_nothing"):
    def step(self, flight): ...


def shaken(folder, *requirements, **more):
    whole = {
        "spacecraft": {
            "mass_kg": 100,
            "inertia_kg_m2": [[7, 0, 0], [0, 7, 0], [0, 0, 7]],
            "other_boxes": {"COOLER": {"period_s": 1 / 32, "plugin": {"name": "shake_at_2_hz"}}},
            "flight": {"modes": {"rest": {"law": "do_nothing"}}},
        },
        "epoch": "2026-03-20T12:00:00Z",
        "duration_s": 100,
        "orbit": {"altitude_km": 500, "inclination_deg": 51.6},
        "environment": {"disturbances": []},
        "initial": {"attitude": {"quaternion": [0, 0, 0, 1]}},
        "requirements": wanted(*requirements),
    }
    (folder / "shaken.yaml").write_text(yaml.safe_dump(whole | more))
    return hil.run(folder / "shaken.yaml", out=folder / "run")


def wanted(*requirements):
    return [{"id": f"R{n}", "signal": RATE, "max": 0.05} | r for n, r in enumerate(requirements)]


def check(folder, *requirements):
    (folder / "new.yaml").write_text(yaml.safe_dump({"requirements": wanted(*requirements)}))
    return command_line("check", "run", "--requirements=new.yaml", "--junit=j.xml", cwd=folder)


def test_every_measure_sees_a_shake_that_the_rows_miss(tmp_path):
    expected = {None: 1, "peak": 1, "rms": 0.5**0.5, "three_sigma": 3 * 0.5**0.5, "mean": 0}
    result = shaken(tmp_path, *({"measure": measure} for measure in expected))
    assert abs(result.signals[RATE]).max() < 1e-9
    figures = [verdict.value / SIZE_DEG_S for verdict in result.verdicts]
    assert figures == pytest.approx(list(expected.values()), abs=1e-3)
    assert result.verdicts[0].note == "first missed in the second from 0 s"


def test_a_later_check_sees_it_too_and_junit_has_the_text(tmp_path):
    shaken(tmp_path)
    text = "The roll rate shall be < 0.05°/s & steady."
    done = check(tmp_path, {"measure": "peak", "text": text})
    assert done.returncode == 1 and f"{SIZE_DEG_S:.4g}" in done.stdout
    assert text in "".join(ET.parse(tmp_path / "j.xml").getroot().itertext())


def test_a_change_within_a_second_is_judged_on_every_tick(tmp_path):
    (verdict,) = shaken(tmp_path, {"change_over_s": 0.25, "measure": "peak"}).verdicts
    assert verdict.value == pytest.approx(2 * SIZE_DEG_S, rel=1e-5)


@pytest.mark.parametrize(
    "keys",
    [
        {"change_over_s": 0.25},
        {"measure": "rpe", "window_s": 2},
        {"share_percent": 90},
        {"measure": "percentile", "percent": 90, "from_s": 10, "to_s": 30},
    ],
)
def test_what_the_recording_cannot_support_is_refused(tmp_path, keys):
    shaken(tmp_path, record=[{"signals": [RATE], "from_s": 20, "to_s": 40}])
    done = check(tmp_path, keys)
    assert done.returncode == 2 and "Run again" in " ".join(done.stderr.split())
    assert check(tmp_path, keys | {"from_s": 25, "to_s": 35}).returncode == 1


def test_a_window_from_an_event_fails_where_it_leaves_the_recorded_time(tmp_path):
    shaken(tmp_path, record=[{"signals": [RATE], "to_s": 40}])
    criteria = {"events": {"go": {"signal": RATE, "from_s": 30, "max": 1}}}
    criteria["requirements"] = wanted({"after": "go", "share_percent": 1, "max": 9})
    (tmp_path / "new.yaml").write_text(yaml.safe_dump(criteria))
    done = command_line("check", "run", "--requirements=new.yaml", cwd=tmp_path, COLUMNS="200")
    assert done.returncode == 1 and "not recorded at every tick at 41 s" in done.stdout


def test_a_change_that_falls_between_samples_is_refused(tmp_path):
    with pytest.raises(hil.InputError, match=r"1 a second\. Give 1\."):
        shaken(tmp_path, {"signal": "flight.rate_deg_s.x", "change_over_s": 0.5})


def test_a_recorded_window_has_its_samples_and_its_spectrum(tmp_path):
    track = {"signals": ["truth.rate_deg_s"], "rate_hz": 16, "from_s": 20, "to_s": 60}
    times, values = shaken(tmp_path, record=[track]).samples(RATE)
    assert len(times) == 101 + 41 * 15
    assert values == pytest.approx(SIZE_DEG_S * np.sin(4 * np.pi * times), abs=1e-6)
    assert "√Hz" in (tmp_path / "run/report.html").read_text().replace("\\u221a", "√")
    assert command_line("export", "run", "--samples=s.csv", cwd=tmp_path).returncode == 0
    with (tmp_path / "s.csv").open() as file:
        rows = list(csv.DictReader(file))
    assert max(float(r["value"]) for r in rows if r["signal"] == RATE) == pytest.approx(
        SIZE_DEG_S, rel=1e-5
    )


def test_pulsed_rods_do_not_read_as_off():
    peak = {"measure": "peak", "max": 1e-7}
    dipole, torque = run(
        "cubesat/commissioning",
        duration_s=600,
        events=None,
        dispersions=False,
        requirements=wanted(
            peak | {"signal": "truth.dipole_am2.MTQ-X"}, peak | {"signal": "truth.rod_torque_nm.y"}
        ),
    ).verdicts
    assert dipole.value == pytest.approx(0.6, rel=1e-3) and torque.value > 2.5e-5


def test_a_limit_holds_only_while_its_condition_does():
    lit, dark = ({"signal": "truth.sunlit", bound: 0.5} for bound in ("min", "max"))
    same = {"signal": "truth.sunlit", "min": 0.5, "max": 1}
    in_mode = {"signal": "flight.mode", "equals": "safe_hold"}
    result = run(
        duration_s=4000,
        requirements=wanted(same, *(same | {"while": each} for each in (lit, dark, in_mode))),
    )
    assert [verdict.passed for verdict in result.verdicts] == [False, True, False, False]
    assert result.verdicts[3].note == "the window holds no sample"


def test_a_window_that_outlasts_the_run_fails():
    (verdict,) = run(duration_s=5, requirements=wanted({"to_s": 50, "max": 9})).verdicts
    assert not verdict.passed and "the run ends at 5 s" in verdict.note


def test_a_released_recording_says_that_it_saw_only_its_rows():
    recording = next((ROOT / "tests").rglob("run.mcap"))
    assert "one sample a second" in " ".join(command_line("check", recording).stdout.split())
