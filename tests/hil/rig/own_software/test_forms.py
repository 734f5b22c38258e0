"""FMUs, programs, boards and Python classes."""

import os
import re
import shutil
import signal
import subprocess
import sys
import time
import zipfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import fmpy
import numpy as np
import pytest
from scipy.spatial.transform import Rotation

import hil
from hil.rig.ports.frames import Framer
from hil.scenario.flight_software import Framing

from support import (
    ROOT,
    c_library,
    command_line,
    failures,
    free_port,
    has_ended,
    needs_cc,
    own_scenario,
    wait_until,
)


@pytest.fixture(scope="module")
def example(tmp_path_factory):
    folder = tmp_path_factory.mktemp("example")
    shutil.copytree(ROOT / "examples/own-software", folder, dirs_exist_ok=True)
    assert command_line("new", "project", "--software=c", cwd=folder).returncode == 0
    subprocess.run(["make", "-C", "project"], cwd=folder, check=True)
    make = ["make", f"PYTHON={sys.executable}", "program", "controller.fmu"]
    subprocess.run(make, cwd=folder, check=True)
    return folder


@needs_cc
def test_one_source_flies_alike_as_a_library_an_fmu_and_a_program(example):
    change = {"at_s": 20, "command": "set", "values": {"controller_frequency_rad_s": 0.3}}
    short = {"duration_s": 40, "timeline": [change]}
    names = ("project/scenarios/sun.yaml", "fmu.yaml", "program.yaml")
    results = [hil.run(example / name, overrides=short) for name in names]
    assert {result.digest for result in results} == {results[0].digest}
    assert {result.signals["flight.mode"][-1] for result in results} == {"SUN_POINTING"}
    unchanged = hil.run(example / "fmu.yaml", overrides={"duration_s": 40})
    assert (
        unchanged.signals["truth.sun_angle_deg"][-1]
        != results[0].signals["truth.sun_angle_deg"][-1]
    )


@pytest.mark.long
@pytest.mark.skipif(
    not (shutil.which("arm-none-eabi-gcc") and shutil.which("qemu-system-arm")),
    reason="needs gcc-arm-none-eabi and qemu-system-arm",
)
def test_it_flies_alike_as_cortex_m4_firmware(example):
    subprocess.run(["make", "firmware.elf"], cwd=example, check=True)
    result = hil.run(example / "firmware.yaml")
    assert failures(result) == []
    assert result.digest == hil.run(example / "project/scenarios/sun.yaml").digest


@pytest.mark.long
def test_basilisks_own_algorithms_hold_the_nadir():
    prepare = "from _environments import *; print(environment('peer', PEER_PACKAGES, pinned=False))"
    python = subprocess.check_output(
        [sys.executable, "-c", prepare], cwd=ROOT / "scripts", text=True
    )
    overrides = {"flight_software.command.0": python.strip()}
    assert failures(hil.run(ROOT / "examples/basilisk/nadir.yaml", overrides=overrides)) == []


@needs_cc
def test_the_c_starter_passes_its_own_scenarios(example):
    done = command_line("test", "scenarios", "-j1", cwd=example / "project")
    assert (done.returncode, "3 of 3" in done.stdout) == (0, True)
    assert "\nflight:" not in (example / "project/spacecraft.yaml").read_text(encoding="utf-8")
    for file in ("spacecraft.yaml", "scenarios"):
        assert command_line("validate", file, "--strict", cwd=example / "project").returncode == 0


@needs_cc
def test_a_procedure_steers_a_library(example):
    with hil.start(example / "project/scenarios/sun.yaml") as sat:
        sat.step(5)
        with pytest.raises(hil.InputError, match="controller_frequency_rad_s"):
            sat.command("set", values={"controller_frequency": 0})
        sat.command("set", values={"controller_out.mode": "DETUMBLE"})
        sat.inject("bias_step", device="GYRO-X", step_deg_h=36000)
        sat.step(2)
        assert sat["flight.mode"] == "DETUMBLE"


_FMI_2 = """
#include "fmi2Functions.h"
static double v[4];
fmi2Component fmi2Instantiate(fmi2String a, fmi2Type b, fmi2String c, fmi2String d,
    const fmi2CallbackFunctions *e, fmi2Boolean f, fmi2Boolean g) { return v; }
fmi2Status fmi2GetReal(fmi2Component c, const fmi2ValueReference r[], size_t n, fmi2Real x[]) {
    while (n--) x[n] = v[r[n]];
    return fmi2OK;
}
fmi2Status fmi2SetReal(fmi2Component c, const fmi2ValueReference r[], size_t n, const double x[]) {
    while (n--) v[r[n]] = x[n];
    return fmi2OK;
}
fmi2Status fmi2DoStep(fmi2Component c, fmi2Real t, fmi2Real h, fmi2Boolean b) {
    v[3] = v[2] * (v[1] - v[0]) + t + h;
    return t > 2.45 ? fmi2Error : fmi2OK;
}
fmi2Status fmi2EnterInitializationMode(fmi2Component c) { return fmi2OK; }
fmi2Status fmi2ExitInitializationMode(fmi2Component c) { return fmi2OK; }
fmi2Status fmi2SetupExperiment(fmi2Component c, fmi2Boolean a, fmi2Real b, fmi2Real d,
    fmi2Boolean e, fmi2Real f) { return fmi2OK; }
"""
_DESCRIPTION = """<fmiModelDescription fmiVersion="2.0" modelName="m" guid="m">
<CoSimulation modelIdentifier="m"/><ModelVariables>
<ScalarVariable name="u[2]" valueReference="1" causality="input"><Real start="0"/></ScalarVariable>
<ScalarVariable name="u[1]" valueReference="0" causality="input"><Real start="0"/></ScalarVariable>
<ScalarVariable name="k" valueReference="2" causality="parameter" variability="fixed">
<Real start="0"/></ScalarVariable>
<ScalarVariable name="y" valueReference="3" causality="output"><Real/></ScalarVariable>
</ModelVariables><ModelStructure/></fmiModelDescription>"""


@needs_cc
def test_an_fmu_of_fmi_2_steps_and_its_error_ends_the_run(tmp_path):
    headers = Path(fmpy.__path__[0], "c-code")
    names = re.findall(r"FMI2_Export \w+ +(\w+);", (headers / "fmi2Functions.h").read_text())
    unused = "".join(f"int {name}(void) {{ return 3; }}" for name in names if name not in _FMI_2)
    (tmp_path / "unused.c").write_text(unused)
    library = c_library(tmp_path, _FMI_2, f"-I{headers} unused.c")
    with zipfile.ZipFile(tmp_path / "m.fmu", "w") as archive:
        archive.writestr("modelDescription.xml", _DESCRIPTION)
        archive.write(tmp_path / library, f"binaries/{fmpy.platform}/m.so")
    software = {"fmu": "m.fmu", "inputs": {"u": ["computer.time_s", "computer.time_ms"]}}
    software |= {"outputs": {"y": "flight.y"}, "values": {"k": 2}}
    result = hil.run(own_scenario(tmp_path, software))
    assert result.signals["flight.y"] == pytest.approx([0.1, 2 * 999 + 1.1])
    assert result.summary["stopped"].startswith("at 2.5 s the flight software exited")
    assert any("fmi2DoStep failed" in text for _, text in result.log)
    timeline = [{"at_s": 1, "command": "set", "values": {"k": 3}}]
    with pytest.raises(hil.InputError, match="is fixed once"):
        hil.run(own_scenario(tmp_path, software, timeline=timeline))


@pytest.mark.parametrize(
    ("checksum", "check"),
    [  # the catalogue's check values, of "123456789"
        ("crc16_ccitt", "29b1"),
        ("crc16_xmodem", "31c3"),
        ("crc16_mcrf4xx", "6f91"),
        ("crc32", "cbf43926"),
        ("sum8", "dd"),
        ("xor8", "31"),
        ("fletcher8", "dd15"),
    ],
)
def test_a_frame_is_found_among_garbage_and_a_damaged_one_is_not(checksum, check):
    framer = Framer(Framing(sync=[0xEB, 0x90], checksum=checksum, byte_order="big"), 9)
    frame = bytes.fromhex(f"eb90{b'123456789'.hex()}{check}")
    assert framer.frame(b"123456789") == frame
    stream = b"\xeb\xeb\x90" + frame.replace(b"5", b"6") + frame + b"\x00" + frame
    assert [each for byte in stream for each in framer.feed(bytes([byte]))] == [b"123456789"] * 2


_PROGRAM = """
import os, socket, struct, subprocess, sys, time
how, *where = sys.argv[1:]
source = sink = None
if where and where[0].isdecimal():
    source = sink = socket.create_connection(("127.0.0.1", int(where[0]))).makefile("rwb")
elif where:
    source, sink = open(where[0], "rb"), open(where[0], "wb")
source, sink = source or sys.stdin.buffer, sink or sys.stdout.buffer
child = subprocess.Popen(["sleep", "600"], stdout=subprocess.DEVNULL)
print("child", child.pid, file=sys.stderr, flush=True)
while request := source.read(4)[1:]:
    tenths, gain = struct.unpack(">Hb", request)
    if tenths == 15 and how in ("exit", "hang"):
        os._exit(7) if how == "exit" else time.sleep(600)
    sink.write(b"junk" * (how == "junk") or b"\\x55" + struct.pack(">h", tenths * gain))
    sink.flush()
"""


def program(folder, *arguments, **more):
    (folder / "program.py").write_text(_PROGRAM)
    frame = {"byte_order": "big", "sync": [0x55]}
    frame["to_software"] = {"time": {"type": "u16", "scale": 0.1}, "gain": "i8"}
    frame["from_software"] = {"y": {"type": "i16", "scale": 0.5}}
    software = {"command": [sys.executable, "program.py", *arguments], "frame": frame}
    software |= {"inputs": {"time": "computer.time_s"}, "outputs": {"y": "flight.y"}}
    return own_scenario(folder, software | {"values": {"gain": -3}, "timeout_s": 3} | more)


@pytest.mark.parametrize("by", ["pipes", "terminal", "real time"])
def test_a_programs_frame_has_its_declared_types_scales_and_order(by, tmp_path):
    arguments = ["{port}"] * (by == "terminal")
    timing = "real_time" if by == "real time" else "lockstep"
    result = hil.run(program(tmp_path, "works", *arguments, timing=timing), out=tmp_path / "run")
    if by == "real time":  # an answer may come a few steps late, but none is made up
        assert result.summary["timing"]["speed"] == 1
        assert result.signals["flight.y"][-1] in np.arange(-45, 0, 1.5)
    else:
        assert result.signals["flight.y"].tolist() == [0, -15, -30, -45]
        assert command_line("replay", "run", "--software=own.yaml", cwd=tmp_path).returncode == 0
    (grandchild,) = (text.split()[-1] for _, text in result.log if "child" in text)
    wait_until(lambda: has_ended(grandchild), timeout_s=20)


def test_a_board_on_a_port_needs_no_command(tmp_path):
    port = free_port()
    path = program(tmp_path, command=None, port=f"listen://:{port}", timeout_s=30)
    script = f"until {sys.executable} program.py works {port}; do sleep 0.2; done"
    with subprocess.Popen(["sh", "-c", script], cwd=tmp_path, start_new_session=True) as board:
        try:
            assert hil.run(path).signals["flight.y"].tolist() == [0, -15, -30, -45]
        finally:
            os.killpg(board.pid, signal.SIGKILL)


@pytest.mark.parametrize(
    ("how", "said"),
    [
        ("exit", "at 1.5 s the flight software exited with status 7"),
        ("hang", "at 1.5 s the flight software hung"),
        ("junk", "at 0 s the flight software sent 4 bytes that make no frame of 3"),
    ],
)
def test_a_program_that_fails_ends_the_run(how, said, tmp_path):
    assert hil.run(program(tmp_path, how)).summary["stopped"].startswith(said)


@needs_cc
def test_a_program_can_speak_our_packets(tmp_path):
    source = ROOT / "tests/released/c-computer"
    subprocess.run(["cc", "-O2", "-o", tmp_path / "detumble", source / "detumble.c"], check=True)
    software = {"command": [str(tmp_path / "detumble"), "{port}"]}
    assert failures(hil.run(source / "tumble.yaml", overrides={"flight_software": software})) == []
    ended = hil.run(source / "tumble.yaml", overrides={"flight_software": {"command": ["false"]}})
    assert ended.summary["stopped"] == "at 0 s the flight software exited with status 1."


class Damper(hil.FlightSoftware, name="test_damper"):
    class Settings(hil.Settings):
        fails: str = ""

    signals = {"steps": "So far."}  # noqa: RUF012
    rate: np.ndarray
    seen: np.ndarray
    gain = 0.0
    torques = (0.0, 0.0, 0.0, 0.0)

    def start(self):
        self.count = 0

    def step(self):
        self.count += 1
        self.report("steps", self.count)
        axes = np.array([[1, 1, 1], [-1, 1, 1], [-1, -1, 1], [1, -1, 1]])
        self.torques = self.gain * axes @ self.rate
        if self.count == 16 and self.settings.fails:
            print("giving up")
            exec(self.settings.fails, {"self": self, "np": np, "sys": sys, "time": time})


def damper(folder, fails="", **settings):
    software = {"plugin": {"name": "test_damper", "fails": fails}, "timeout_s": 1}
    software["inputs"] = {"rate": [f"GYRO-{axis}.rate_rad_s" for axis in "XYZ"]}
    software["inputs"]["seen"] = "ST.inertial_to_body_wxyz"
    software["outputs"] = {"torques": [f"RW-{number}.torque_nm" for number in "1234"]}
    software["outputs"]["seen"] = "flight.inertial_to_body_wxyz"
    return own_scenario(folder, software | {"values": {"gain": 0.04}}, **settings)


def test_a_python_class_shares_the_map_and_its_estimate_is_judged(tmp_path):
    initial = {"attitude": {"hill_deg": [0, 0, 0]}, "rate_deg_s": [1, -0.5, 0.25]}
    orbit = {"altitude_km": 500, "inclination_deg": 97.4, "raan_deg": 47}
    signals = hil.run(damper(tmp_path, duration_s=30, initial=initial, orbit=orbit)).signals
    assert signals["truth.rate_size_deg_s"][-1] < 0.2
    assert signals["flight.steps"][-1] == 301
    told, true = (Rotation.from_quat(signals[f"{who}.attitude"][-1]) for who in ("flight", "truth"))
    error_arcmin = (true.inv() * told).as_rotvec(degrees=True) * 60
    assert np.abs(error_arcmin).max() < 10
    assert signals["truth.knowledge_error_arcmin"][-1] == pytest.approx(error_arcmin)
    assert np.isnan(signals["truth.knowledge_error_arcmin"][0]).all()  # there is no solution yet


@pytest.mark.parametrize(
    ("fails", "said"),
    [
        ("1 / 0", r"failed in .*test_forms.py:\d+: ZeroDivisionError"),
        ("sys.exit(3)", "SystemExit: 3"),
        ("time.sleep(600)", "hung"),
        ("self.torques = [np.nan] * 4", "commanded NaN: RW-1.torque_nm"),
        ("self.torques = [0]", "torques has 1 numbers, not 4"),
    ],
)
def test_a_python_class_that_fails_ends_the_run(fails, said, tmp_path):
    result = hil.run(damper(tmp_path, fails))
    assert re.match(f"at 1.5 s the flight software .*{said}", result.summary["stopped"])
    assert (1, "software: giving up") in result.log


def test_a_python_class_that_spins_is_stopped_on_any_thread(tmp_path):
    with ThreadPoolExecutor(1) as pool:
        result = pool.submit(hil.run, damper(tmp_path, "while True: pass")).result()
    assert "hung" in result.summary["stopped"]
