"""The example's C code, whose own drivers reach the played boxes."""

import shutil
import subprocess

import pytest
from pytest import approx

import hil

from support import ROOT, c_library, command_line, failures, needs_cc, own_scenario

pytestmark = needs_cc


@pytest.fixture
def example(tmp_path):
    shutil.copytree(ROOT / "examples/makers-boxes", tmp_path, dirs_exist_ok=True)
    command_line("icd", "--out", tmp_path / "icd")
    subprocess.run(["make", "-s"], cwd=tmp_path, check=True)
    return tmp_path


def test_its_own_drivers_detumble_through_two_bus_faults(example):
    result = hil.run(example / "detumble.yaml", rig=example / "i2c.yaml")
    assert failures(result) == []
    errors = result.signals["flight.bus_errors"]
    assert (errors[99], errors[170], errors[-1]) == approx((0, 120, 180), abs=2)


def test_a_replay_names_the_first_transfer_that_differs(example):
    short = {"duration_s": 5, "timeline": [], "requirements": []}
    hil.run(example / "detumble.yaml", rig=example / "i2c.yaml", overrides=short, out=example / "a")
    replay = "replay", "a", "--software=libdetumble.so"
    assert command_line(*replay, cwd=example).returncode == 0
    done = command_line(*replay, "--set=flight_software.values.gain_am2_s_t=1e4", cwd=example)
    assert (done.returncode, "at 0x10: 06" in " ".join(done.stdout.split())) == (1, True)


WAITER = """
#include "icd/gnc_hil_io.h"
double waited_s, bytes;
void step(void) {
    unsigned char data[4096];
    if (waited_s) return;
    uint64_t began_us = hil_time_us();
    hil_pin_write(0, 1);
    hil_delay_us(1500000);
    hil_pwm_write(0, 0.5);
    bytes = hil_uart_read(3, data, sizeof data);
    waited_s = 1e-6 * (hil_time_us() - began_us);
}
"""


def test_the_spacecraft_moves_on_while_a_library_waits(example):
    (example / "rig.yaml").write_text(
        "emulated:\n  rod: {speaks: h_bridge, rod: MTQ-X, pins: [0, 1]}\n"
        "  imu: {speaks: stim300, uart: 3, gyros: {x: GYRO-X}}"
    )
    software = {"library": c_library(example, WAITER), "step": "step"}
    software["outputs"] = {"waited_s": "flight.waited_s", "bytes": "flight.bytes"}
    path = own_scenario(example, software, dispersions=False)
    signals = hil.run(path, rig=example / "rig.yaml").signals
    assert signals["truth.dipole_am2.MTQ-X"][1:3] == approx([0.6, 0.3], abs=0.003)
    assert signals["flight.waited_s"][-1] == approx(1.5, abs=1e-3)
    assert signals["flight.bytes"][-1] == approx(1.5 * 125 * 18, abs=72)
    assert "no --rig has `emulated`" in hil.run(path).summary["stopped"]
