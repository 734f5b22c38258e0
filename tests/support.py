"""What many tests need: the shared reference files, the command line, and a box on a stand."""

import os
import shutil
import socket
import subprocess
import sys
import time
from contextlib import contextmanager, suppress
from pathlib import Path

import numpy as np
import pytest
import yaml
from scipy.spatial.transform import Rotation

import hil
from hil.files.overrides import plain_overrides
from hil.results.recording.reader import Recording
from hil.rig.plant.assembly import build_plant
from hil.scenario.loading import load_scenario
from hil.tools.design.files import file_warnings
from icd.ccsds import Sender, kind_of

ROOT = Path(__file__).parent.parent
HIL = [sys.executable, "-P", "-m", "hil"]
ENVIRONMENT = os.environ | {"PYTHONPATH": str(Path(hil.__file__).parent.parent)}
SHORT = "extends: astro-e/pointing\nduration_s: 5\n"


def shared(name):
    """A reference file that is not ours to ship."""
    path = ROOT.parent / "shared" / name
    if not path.exists():
        pytest.skip(f"needs ../shared/{name}")
    return path


def command_line(*arguments, cwd=None, timeout_s=600, **variables):
    done = subprocess.run(
        [*HIL, *map(str, arguments)],
        cwd=cwd,
        env=ENVIRONMENT | variables,
        capture_output=True,
        encoding="utf-8",
        timeout=timeout_s,
    )
    assert "Traceback" not in done.stderr, done.stderr
    return done


@contextmanager
def started(*arguments, **options):
    """A `hil` that runs beside the test, and does not outlive it."""
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "encoding": "utf-8"}
    with subprocess.Popen(
        [*HIL, *map(str, arguments)], env=ENVIRONMENT, **pipes, **options
    ) as process:
        try:
            yield process
        finally:
            process.kill()


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as server:
        return server.getsockname()[1]


def wait_until(condition, timeout_s=120):
    deadline = time.monotonic() + timeout_s
    while not condition():
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.05)


def wait_for_rows(folder, count=1):
    def has_rows():
        try:
            return len(next(Recording(folder).blocks(), [[]])[0]) >= count
        except hil.InputError:
            return False

    wait_until(has_rows)


def scenario(name="astro-e/pointing", seed=None, **overrides):
    return load_scenario(name, plain_overrides(dotted(overrides)), seed).scenario


def run(name="astro-e/pointing", seed=None, **overrides):
    return hil.run(name, seed=seed, overrides=dotted(overrides))


def warnings_of(name, **overrides):
    """Those of `hil validate`."""
    return file_warnings(str(name), plain_overrides(dotted(overrides)))


def dotted(overrides):
    return {key.replace("__", "."): value for key, value in overrides.items()}


def failures(result):
    failed = [f"{v.id}: {v.value_text()} {v.note}" for v in result.verdicts if not v.passed]
    return failed + [result.summary["stopped"]] * bool(result.summary["stopped"])


def vector(values):
    return tuple(float(value) for value in values)


def angle_between_attitudes(a, b):
    return (Rotation.from_quat(a).inv() * Rotation.from_quat(b)).magnitude()


def unit_vectors(rng, count):
    vectors = rng.normal(size=(count, 3))
    return vectors / np.linalg.norm(vectors, axis=1, keepdims=True)


class Stand:
    """Truth with no flight software and no outside torque, for testing its boxes."""

    def __init__(self, seed=1, name="astro-e/pointing", **overrides):
        quiet = {"environment__disturbances": [], "dispersions": False, "initial__wheels_rpm": 0}
        self.scenario = scenario(name, seed, **quiet | overrides)
        self.plant = build_plant(self.scenario)
        self.truth = self.plant.truth
        self.tick = 0

    def send(self, name, command):
        box = self.plant.boxes[name]
        box.command(command.encode(Sender(box.accepts[0] % 16), self.tick), self.tick)

    def advance(self, names, ticks=1):
        """The packets that these boxes send."""
        packets = []
        boxes = [self.plant.boxes[name] for name in names]
        for _ in range(ticks):
            for box in boxes:
                if self.tick % box.period_ticks == 0:
                    box.step(self.tick, self.truth, packets)
            self.truth.step()
            self.tick += 1
        return packets

    def listen(self, name, kind, seconds):
        packets = self.advance([name], self.plant.clock.ticks(seconds))
        return [kind.decode(packet) for packet in packets if kind_of(packet) == kind.KIND]


needs_cc = pytest.mark.skipif(not shutil.which("cc"), reason="needs a C compiler")
COASTING = {
    "spacecraft": "cubesat",
    "epoch": "2026-06-01T00:00:00Z",
    "duration_s": 3,
    "orbit": {"altitude_km": 500, "inclination_deg": 97.4, "raan_deg": 160},
    "initial": {"attitude": {"quaternion": [0.5, -0.5, 0.1, 0.7]}, "rate_deg_s": [1, -0.5, 0.25]},
}


def own_scenario(folder, software, name="own.yaml", **settings):
    """The CubeSat with this `flight_software`, at 10 Hz unless it says otherwise."""
    whole = COASTING | {"flight_software": {"rate_hz": 10} | software} | settings
    (folder / name).write_text(yaml.safe_dump(whole, sort_keys=False))
    return folder / name


def c_library(folder, source, flags="-g -O2", name="libown.so"):
    (folder / "own.c").write_text(source)
    subprocess.run(
        ["cc", *flags.split(), "-shared", "-fPIC", "-o", name, "own.c", "-lm"],
        cwd=folder,
        check=True,
    )
    return name


def has_ended(pid):
    stat = Path(f"/proc/{pid}/stat")
    with suppress(OSError):
        return stat.read_text().rpartition(") ")[2][0] == "Z"
    return True


_steps = []


class _Stepped(hil.FlightSoftware, name="stepped"):
    def step(self):
        _steps[-1](self)


def played(folder, emulated, step, **settings):
    """A run of the CubeSat with these played boxes. Its software is `step(software)`."""
    _steps[:] = [step]
    (folder / "rig.yaml").write_text(yaml.safe_dump({"emulated": emulated}, sort_keys=False))
    path = own_scenario(folder, {"plugin": {"name": "stepped"}, "timeout_s": 120}, **settings)
    return hil.run(path, rig=folder / "rig.yaml")
