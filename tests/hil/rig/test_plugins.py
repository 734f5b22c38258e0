"""Users' own code, and test procedures."""

import json
import socket
import threading
import time

import numpy as np
import pytest
from pytest import approx

import hil
from hil.results.recording.reader import Recording
from hil.results.result import Signals

from support import ENVIRONMENT, command_line

PLUGIN = """
import hil

class Kicker(hil.Emulator, name="kicker"):
    torque = [0, 0, 0]
    def command(self, packet):
        self.torque = packet["values"][:3]
    def measure(self, packet, truth):
        truth.apply_torque(self.torque)
        return packet | {"values": truth.rate_rad_s}

class Spin(hil.Law, name="spin"):
    class Settings(hil.Settings):
        rate_rad_s: float
    events, manages_momentum = ("spun",), False
    signals = {"gap_rad_s": "To go."}
    def step(self, flight):
        gap = self.settings.rate_rad_s - flight.read("JET")[2]
        self.report("gap_rad_s", 1 / self.settings.rate_rad_s and gap)
        flight.command("JET", [0, 0, 0.01 * gap])
        return "spun" if gap < 1e-3 else None

class Counter(hil.Driver, name="counter"):
    signals = {"heard": "Bytes."}
    count = 0
    def receive(self, data):
        self.count += len(data)
        self.report("heard", self.count)
        return bool(data)
    def measure(self, packet, truth):
        return packet | {"x_counts": 0, "y_counts": 0, "z_counts": 1000}
    def idle(self):
        self.write(b"idle")
"""
SCENARIO = """
extends: cubesat/ground-target
duration_s: 40
timeline: []
spacecraft:
  other_boxes: {JET: {plugin: {name: kicker}}}
  flight:
    modes: {mine: {law: spin, rate_rad_s: 0.02}, rest: {law: idle}}
    transitions: [{from: [mine], event: spun, to: rest}]
initial: {mode: mine}
requirements:
  - {id: SPUN, signal: truth.rate_deg_s.z, from_s: 25, min: 1.05, max: 1.4}
  - {id: TOLD, signal: flight.gap_rad_s.mine, to_s: 0, min: 0.019, max: 0.021}
  - {id: MODE, signal: flight.mode, from_s: 25, equals: rest}
"""


@pytest.fixture
def project(tmp_path):
    (tmp_path / "mine.py").write_text(PLUGIN)
    (tmp_path / "s.yaml").write_text(SCENARIO)
    return tmp_path


def test_a_plugged_law_and_box_fly_alike_in_every_process(project):
    (project / "t.yaml").write_text("extends: s.yaml\nseed: 1\n")
    for words in ("run s.yaml --out a --link pty", "test s.yaml t.yaml -j2 --out b", "replay a"):
        done = command_line(*words.split(), "--plugin=mine.py", cwd=project)
        assert done.returncode == 0, done.stdout + done.stderr
    digests = {
        json.loads((project / name / "summary.json").read_bytes())["digest"]
        for name in ("a", "b/s", "b/t")
    }
    assert len(digests) == 1
    assert "flight.gap_rad_s" in (project / "a/report.html").read_text(encoding="utf-8")
    assert "--plugin" in command_line("replay", "a", cwd=project).stderr


def test_a_scenario_alone_loads_no_code(project):
    done = command_line("run", "s.yaml", cwd=project)
    assert (done.returncode, "give its file with --plugin" in done.stderr) == (2, True)


def test_an_entry_point_is_found(project):
    (project / "mine-1.dist-info").mkdir()
    (project / "mine-1.dist-info/METADATA").write_text("Name: mine\nVersion: 1\n")
    (project / "mine-1.dist-info/entry_points.txt").write_text("[gnc_hil.plugins]\nmine = mine\n")
    paths = f"{ENVIRONMENT['PYTHONPATH']}:{project}"
    assert command_line("run", "s.yaml", cwd=project, PYTHONPATH=paths).returncode == 0


@pytest.mark.parametrize(
    ("value", "words"),
    [
        ("0", "mine.py:19: the plug-in failed at 0 s: ZeroDivisionError"),
        ("[1]", "mine.rate_rad_s must be a number"),
    ],
)
def test_a_plugins_failure_names_its_place(project, value, words):
    change = f"--set=spacecraft.flight.modes.mine.rate_rad_s={value}"
    done = command_line("run", "s.yaml", "--plugin=mine.py", change, cwd=project)
    assert done.returncode == 2
    assert words in done.stderr


def test_a_plugged_driver_feeds_its_box_and_is_told_to_idle(project):
    heard = []

    def box(server):
        with server.accept()[0] as line:
            line.settimeout(0.02)
            while not heard:
                line.sendall(b"x")
                try:
                    heard.append(line.recv(99))
                except TimeoutError:
                    time.sleep(0)

    with socket.create_server(("127.0.0.1", 0)) as server:
        threading.Thread(target=box, args=[server], daemon=True).start()
        port = f"socket://127.0.0.1:{server.getsockname()[1]}"
        rig = f"--set=rig.boxes.it={{driver: counter, box: MAG, port: '{port}', timeout_s: 30}}"
        command_line("run", "s.yaml", "--plugin=mine.py", "--speed=40", "--out=a", rig, cwd=project)
    signals = Signals(Recording(project / "a"))
    assert heard == [b"idle"]
    assert signals["rig.heard.MAG"][-1] > 1
    assert signals["flight.measured_field_nt.MAG"][-1] == approx([0, 0, 13000])


def test_a_procedure_saved_as_a_scenario_repeats_exactly(tmp_path):
    with hil.start("astro-e/pointing", out=tmp_path, overrides={"requirements": []}) as sat:
        sat.step(5)
        sat.command("slew", to={"axis": [0, 1, 0], "angle_deg": 3})
        sat.inject("runaway", device="MW-B", at_s=20.5)
        assert 15 < sat.wait_until(lambda: sat["flight.mode"] == "safe_hold", timeout_s=120) < 60
        assert sat["truth.wheel_speed_rpm"].shape == (4,)
        with pytest.raises(hil.InputError, match="cannot be MW-Q"):
            sat.inject("motor_off", device="MW-Q")
        with pytest.raises(hil.InputError, match="has passed"):
            sat.command("safe_hold", at_s=3)
    assert sat.result.passed
    command_line("export", tmp_path, "--scenario", tmp_path / "again.yaml")
    assert hil.run(tmp_path / "again.yaml").digest == sat.result.digest


def test_a_failed_procedure_raises_its_own_error_and_keeps_its_run(tmp_path):
    with pytest.raises(TimeoutError), hil.start("astro-e/bench", out=tmp_path) as sat:
        sat.wait_until(lambda: np.isnan(sat["truth.sun_angle_deg"]), timeout_s=3)
    assert "TimeoutError" in json.loads((tmp_path / "summary.json").read_bytes())["stopped"]
