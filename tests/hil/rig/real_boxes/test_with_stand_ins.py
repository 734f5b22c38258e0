"""The rig against `hil box` in other processes."""

import json
import signal
from contextlib import ExitStack

import numpy as np
import pytest
import yaml
from pytest import approx

import hil
from hil.results.recording.reader import Recording

from support import command_line, failures, scenario, started, wait_for_rows, wait_until

SPEED = 5
WHEEL = {"driver": "sinclair_nsp", "wheel": "MW-A", "max_torque_nm": 0.06, "max_speed_rpm": 5000}
IMU = {"driver": "stim300", "gyros": {"x": "IRU-X"}, "standing_s": 20}
RPM = ["--set=initial.wheels_rpm=3800"]


class Bench:
    def __init__(self, folder, stack):
        self.folder, self.stack, self.boxes, self.file = folder, stack, {}, folder / "rig.yaml"

    def add(self, name, settings, *arguments):
        port = self.folder / name
        serve = ["box", settings["driver"], f"--port=pty:{port}", f"--speed={SPEED}", *arguments]
        process = self.stack.enter_context(started(*serve))
        wait_until(port.exists)
        self.boxes[name] = settings | {"port": str(port), "timeout_s": 5}
        self.file.write_text(yaml.safe_dump({"speed": SPEED, "wait_s": 20, "boxes": self.boxes}))
        return process


@pytest.fixture
def bench(tmp_path):
    with ExitStack() as stack:
        yield Bench(tmp_path, stack)


def last_mode(wheel):
    wheel.terminate()
    modes = [line.split()[1] for line in wheel.stderr if " mode" in line]
    assert "torque" in modes
    return modes[-1]


@pytest.mark.long
def test_the_loop_holds_with_a_stiffer_wheel_and_a_noisy_gyro(bench):
    wheel = bench.add("wheel", WHEEL, "--set=friction_factor=1.3", "--set=speed_rpm=3780")
    bench.add("imu", IMU)
    overrides = {"duration_s": 150, "initial.wheels_rpm": 3800, "dispersions": False}
    result = hil.run("astro-e/bench", rig=bench.file, overrides=overrides, out=bench.folder)
    assert command_line("replay", bench.folder).returncode == 0
    signals = result.signals
    assert failures(result) == []
    assert np.nanmedian(abs(signals["rig.speed_gap_rpm.MW-A"])) < 0.5
    nominal = scenario().spacecraft.wheels["MW-A"]
    speed = signals["truth.wheel_speed_rpm.MW-A"].mean() * np.pi / 30
    friction = nominal.coulomb_friction_nm + nominal.viscous_friction_nm_s * speed
    assert signals["rig.observer_torque_nm.MW-A"][20:].mean() == approx(-0.3 * friction, rel=0.25)
    # 0.15°/√h over 1/8 s is 25°/h. Earth rate and bias, 24°/h together, must be gone.
    errors = signals["rig.real_gyro_error_deg_h.IRU-X"]
    assert np.nanstd(errors) == approx(25.5, rel=0.35)
    assert abs(np.nanmean(errors)) < 12
    assert last_mode(wheel) == "idle"


def test_a_real_wheel_gets_no_more_than_its_caps(bench):
    caps = {"max_torque_nm": 0.02, "max_speed_rpm": 3810}
    bench.add("wheel", WHEEL | caps, "--set=speed_rpm=3800", "--set=inertia_kg_m2=0.05")
    initial = {"mode": "coarse_1", "wheels_rpm": 3800, "rate_deg_s": [0.1, 0.1, 0.1]}
    overrides = {"duration_s": 30, "initial": initial}
    signals = hil.run("astro-e/bench", rig=bench.file, overrides=overrides).signals
    assert signals["flight.motor_torque_nm.MW-A"].max() > 0.05
    assert signals["truth.motor_torque_nm.MW-A"].max() == approx(0.02 * 0.0734 / 0.05, rel=0.02)
    assert 3805 < np.nanmax(signals["rig.real_speed_rpm.MW-A"]) < 3815


@pytest.mark.parametrize("ending", ["SIGINT", "SIGTERM", "lost gyro"])
def test_the_wheel_is_idled_and_the_recording_closed_however_the_run_ends(bench, ending):
    wheel = bench.add("wheel", WHEEL, "--set=speed_rpm=3800")
    imu = bench.add("imu", IMU | {"standing_s": 1})
    out = bench.folder / "out"
    with started("run", "astro-e/bench", "--rig", bench.file, "--out", out, *RPM) as rig:
        wait_for_rows(out)
        imu.kill() if ending == "lost gyro" else rig.send_signal(getattr(signal, ending))
        assert rig.wait(60) == (3 if ending == "lost gyro" else 130)
    assert last_mode(wheel) == "idle"
    recording = Recording(out)
    assert list(recording.blocks())
    assert recording.end.stopped == json.loads((out / "summary.json").read_bytes())["stopped"] != ""


def test_the_wheel_is_idled_after_an_exception(bench):
    wheel = bench.add("wheel", WHEEL, "--set=speed_rpm=3800")

    def fail(done_s, total_s):
        raise RuntimeError

    with pytest.raises(RuntimeError):
        hil.run(
            "astro-e/bench", rig=bench.file, overrides={"initial.wheels_rpm": 3800}, progress=fail
        )
    assert last_mode(wheel) == "idle"


def test_the_wheel_is_idled_if_its_run_up_is_interrupted(bench):
    wheel = bench.add("wheel", WHEEL)
    with started("run", "astro-e/bench", "--rig", bench.file, cwd=bench.folder) as rig:
        assert "ready" in wheel.stderr.readline()
        assert "torque mode" in wheel.stderr.readline()
        rig.terminate()
        assert rig.wait(60) == 130
    assert "idle mode" in wheel.stderr.readline()


@pytest.mark.long
def test_a_wheel_that_cannot_be_idled_is_reported(bench):
    wheel = bench.add("wheel", WHEEL, "--set=speed_rpm=3800")
    out = bench.folder / "out"
    with started("run", "astro-e/bench", "--rig", bench.file, "--out", out, *RPM) as rig:
        wait_for_rows(out)
        wheel.kill()
        assert rig.wait(60) == 3
        assert "cut its power" in rig.stderr.read()


@pytest.mark.long
@pytest.mark.parametrize("coils", [False, True])
def test_a_real_magnetometer_measures_the_simulated_field(bench, coils):
    settings = {"driver": "vn100", "magnetometer": "GAS", "standing_s": 2}
    port = bench.folder / "coils"
    settings |= {"stimulus_port": str(port)} if coils else {}
    bench.add("compass", settings, f"--stimulus-port=pty:{port}", "--set=field_noise_nt=3000")
    signals = hil.run("astro-e/bench", rig=bench.file, overrides={"duration_s": 20}).signals
    errors = (signals["flight.measured_field_nt.GAS"] - signals["truth.field_nt"])[2:]
    assert 500 < np.nanmedian(abs(errors)) / 0.675 < 1500  # 3000 nT over 12 samples


def test_probe_says_what_answered_and_moves_nothing(bench):
    wheel = bench.add("wheel", WHEEL)
    bench.add("imu", IMU)
    bench.add("compass", {"driver": "vn100", "magnetometer": "GAS"})
    done = command_line("probe", bench.file)
    assert done.returncode == 0
    assert all(word in done.stdout for word in ("bootloader", "a STIM300", "a VN-100"))
    done = command_line("probe", bench.file, "--wait=0.5", "--set=rig.boxes.imu.port=loop://")
    assert (done.returncode, "nothing that we know answered" in done.stdout) == (3, True)
    wheel.terminate()
    assert " mode" not in wheel.stderr.read()


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"wheel.wheel": "MW-E"}, "names none of the wheels: MW-E"),
        ({"wheel.max_speed_rpm": 1000}, "max_speed_rpm is below the"),
        ({"wheel.max_torque_nm": None}, "max_torque_nm is missing"),
        ({"wheel.baud": 9600}, "needs 12800 baud. Use 19200"),
        ({"imu.port": "socket://127.0.0.1:7101"}, "is also used by wheel"),
    ],
)
def test_a_bad_rig_is_refused_before_a_port_opens(change, message):
    overrides = {f"rig.boxes.{key}": value for key, value in change.items()}
    with pytest.raises(hil.InputError, match=message):
        hil.run("astro-e/bench", rig="rehearsal", overrides=overrides)
