"""Each way that a bench can go wrong, against a mock box in this process."""

import os
import signal
import threading
import time
from contextlib import ExitStack, closing

import numpy as np
import pytest
import yaml
from pytest import approx

import hil
from actuators.drivers import sinclair_nsp as nsp
from hil.rig.ports.opening import open_port
from hil.rig.ports.pseudo_terminal import PseudoTerminal
from hil.rig.real_boxes.line import Line
from hil.rig.stand_ins.registry import stand_ins
from hil.rig.stand_ins.stand_in import BenchBox
from sensors.drivers import stim300, vn100

from support import command_line, free_port, scenario, started, wait_for_rows, wait_until

SPEED = 4
WHEEL = {"driver": "sinclair_nsp", "wheel": "MW-A", "max_torque_nm": 0.06, "max_speed_rpm": 5000}
IMU = {"driver": "stim300", "gyros": {"x": "IRU-X"}, "standing_s": 2}
SPUN = {"initial.wheels_rpm": 3800, "dispersions": False, "requirements": []}


class Mock(threading.Thread):
    """`answer(time_s, received)` gives what is sent. It can be unplugged, and lives on."""

    def __init__(self, path, answer):
        super().__init__()
        self.path, self.answer, self.is_plugged, self.is_over = path, answer, True, False
        self.start()
        wait_until(path.exists)

    def run(self):
        began, port = time.monotonic(), None
        while not self.is_over:
            if self.is_plugged != bool(port):
                port = port.close() if port else PseudoTerminal(self.path, lasting=True)
            received = port.read(0.005) if port else time.sleep(0.005) or b""
            sent = self.answer(SPEED * (time.monotonic() - began), received)
            port and port.write(sent)
        port and port.close()

    def close(self):
        self.is_over = True
        self.join()


class Bench:
    def __init__(self, folder, stack):
        self.folder, self.stack, self.file = folder, stack, folder / "rig.yaml"
        self.out, self.modes = folder / "out", []

    def stand_in(self, name, **keys):
        settings = stand_ins()[name](**keys)
        return BenchBox(settings, 1, lambda text: self.modes.append(text.split()[0])).step

    def wheel(self, **keys):
        return self.stand_in("sinclair_nsp", speed_rpm=3800, **keys)

    def connect(self, answer, *boxes, wait_s=20):
        port = self.folder / "port"
        named = {f"box{n}": {"port": str(port), "timeout_s": 4} | b for n, b in enumerate(boxes)}
        self.file.write_text(yaml.safe_dump({"speed": SPEED, "wait_s": wait_s, "boxes": named}))
        return self.stack.enter_context(closing(Mock(port, answer)))

    def start(self):
        arguments = "--rig", self.file, "--out", self.out, "--set=initial.wheels_rpm=3800"
        rig = self.stack.enter_context(started("run", "astro-e/bench", *arguments))
        wait_for_rows(self.out)
        assert self.modes[-1] == "torque"
        return rig

    def run(self, duration_s=2):
        return hil.run("astro-e/bench", rig=self.file, overrides=SPUN | {"duration_s": duration_s})


@pytest.fixture
def bench(tmp_path):
    with ExitStack() as stack:
        yield Bench(tmp_path, stack)


@pytest.mark.parametrize(("name", "cause"), [("SIGTSTP", "was suspended"), ("SIGSTOP", "stalled")])
def test_a_rig_that_stands_still_leaves_its_wheel_idle_and_fails(bench, name, cause):
    bench.connect(bench.wheel(), WHEEL)
    rig = bench.start()
    rig.send_signal(getattr(signal, name))
    wait_until(lambda: bench.modes[-1] == "idle")
    count = len(bench.modes)
    wait_until(lambda: rig.send_signal(signal.SIGCONT) or rig.poll() is not None)
    assert (
        rig.returncode,
        f"the rig {cause}" in rig.stderr.read(),
    ) == (3, True)
    assert bench.modes[count:] == []


def test_a_torque_that_is_in_hand_at_a_suspension_does_not_follow_the_idle(bench, monkeypatch):
    send, kill, counts = Line.send, os.kill, []

    def suspend_and_send(line, frames, *rest):
        if frames and bench.modes[-1:] == ["torque"]:
            signal.raise_signal(signal.SIGTSTP)
        send(line, frames, *rest)

    def resume_at_once(pid, number):
        if number != signal.SIGSTOP:
            return kill(pid, number)
        wait_until(lambda: bench.modes[-1] == "idle")
        return counts.append(len(bench.modes))

    monkeypatch.setattr(Line, "send", suspend_and_send)
    monkeypatch.setattr(os, "kill", resume_at_once)
    bench.connect(bench.wheel(), WHEEL)
    with pytest.raises(hil.LinkError, match="was suspended"):
        bench.run(duration_s=60)
    assert bench.modes[counts[0] :] == []


def test_the_guard_idles_the_wheel_after_sigkill(bench):
    bench.connect(bench.wheel(), WHEEL)
    rig = bench.start()
    rig.kill()
    assert "the rig has died. Its actuators were told to idle" in rig.stderr.read()
    wait_until(lambda: bench.modes[-1] == "idle")


def test_a_wheel_that_was_unplugged_is_idled_when_it_is_back(bench):
    mock = bench.connect(bench.wheel(), WHEEL)
    rig = bench.start()
    mock.is_plugged = False
    wait_until(lambda: not mock.path.exists())
    time.sleep(0.5)
    mock.is_plugged = True
    assert (rig.wait(60), bench.modes[-1]) == (3, "idle")
    assert "cut its power" not in rig.stderr.read()


def test_wait_covers_a_wheel_that_is_silent_while_it_starts(bench):
    wheel, decoder, started_s = bench.wheel(), nsp.NspDecoder(), []

    def answer(time_s, received):
        if started_s and time_s < started_s[0] + 5.0 * SPEED:  # longer than timeout_s
            return b""
        started_s.extend(time_s for m in decoder.feed(received) if m.command == nsp.Command.INIT)
        return wheel(time_s, received)

    bench.connect(answer, WHEEL)
    assert not bench.run().summary["stopped"]
    assert started_s


@pytest.mark.parametrize(
    ("box", "sent", "words"),
    [
        (IMU, stim300.rate_datagram((0, 0, 0), 0, status=0x20), "outside operating conditions"),
        (IMU | {"driver": "vn100"}, vn100.Line("ERR", ("12",)).encode(), "baud rate is too low"),
    ],
    ids=["stim300", "vn100"],
)
def test_a_boxs_own_error_is_named(bench, box, sent, words):
    bench.connect(lambda *_: sent, box, wait_s=2)
    with pytest.raises(hil.LinkError, match=words):
        bench.run()
    assert words in " ".join(command_line("probe", bench.file).stdout.split())


@pytest.mark.long
def test_a_stim300_that_gives_angles_gives_the_same_noise(bench):
    bench.connect(bench.stand_in("stim300", gyro_unit="incremental_angle", rate_hz=250), IMU)
    errors = bench.run(40).signals["rig.real_gyro_error_deg_h.IRU-X"]
    assert np.nanstd(errors) == approx(25.5, rel=0.4)  # 0.15°/√h over 1/8 s


def test_a_stim300_that_gives_no_rate_is_refused(bench):
    sent = stim300.Configuration(125, "integrated_angle").encode(False)
    bench.connect(lambda *_: sent + stim300.rate_datagram((0, 0, 0), 0), IMU)
    with pytest.raises(hil.LinkError, match="is set to give integrated angle"):
        bench.run()


@pytest.mark.long
@pytest.mark.parametrize("is_declared", [False, True])
def test_a_wheel_that_cancels_its_own_friction_is_followed(bench, is_declared):
    bench.connect(bench.wheel(cancels_friction=True), WHEEL | {"cancels_friction": is_declared})
    signals = bench.run(30).signals
    nominal = scenario().spacecraft.wheels["MW-A"]
    friction_nm = nominal.coulomb_friction_nm + nominal.viscous_friction_nm_s * 3800 * np.pi / 30
    lacking_nm = signals["rig.observer_torque_nm.MW-A"][10:].mean()
    assert lacking_nm == approx(0 if is_declared else friction_nm, abs=0.25 * friction_nm)


def test_two_real_wheels_share_a_port(bench):
    wheels = [bench.wheel(address=address) for address in (0x21, 0x22)]
    boxes = WHEEL | {"address": 0x21}, WHEEL | {"address": 0x22, "wheel": "MW-B"}
    bench.connect(lambda *given: b"".join(wheel(*given) for wheel in wheels), *boxes)
    gaps_rpm = bench.run(12).signals["rig.speed_gap_rpm"]
    assert np.nanmedian(abs(gaps_rpm), axis=0) == approx([0, 0], abs=2)
    assert bench.modes[-2:] == ["idle", "idle"]


def test_a_folder_is_claimed_while_its_run_waits(tmp_path):
    with started("serve", "astro-e/bench", f"--port=pty:{tmp_path}/link", "--out", tmp_path):
        wait_until((tmp_path / "link").exists)
        done = command_line("run", "astro-e/bench", "--out", tmp_path, "--overwrite")
    assert (done.returncode, "is in use by a run" in done.stderr) == (2, True)


def test_probe_measures_how_long_an_adapter_holds_an_answer(bench):
    wheel = bench.wheel()
    bench.connect(lambda *given: time.sleep(0.016 * bool(given[1])) or wheel(*given), WHEEL)
    words = command_line("probe", bench.file).stdout.split()
    assert float(words[words.index("answers") + 2]) >= 16


@pytest.mark.parametrize("kind", ["loop", "pty", "tcp"])
def test_a_read_takes_all_that_has_come(tmp_path, kind):
    number = free_port()
    urls = {"loop": ["loop://"], "pty": [f"pty:{tmp_path}/a", f"{tmp_path}/a"]}
    urls["tcp"] = [f"listen://:{number}", f"socket://127.0.0.1:{number}"]
    with ExitStack() as stack:
        ends = [stack.enter_context(closing(open_port(url, 921600))) for url in urls[kind]]
        ends[0].read(0.1)
        for sender, receiver in zip(ends, ends[::-1], strict=True):
            sender.write(bytes(range(200)))
            assert receiver.read(5.0) == bytes(range(200))


class TextImu(hil.BoxDriver, name="text_imu"):
    def start(self):
        self.rest = b""

    def receive(self, data):
        *lines, self.rest = (self.rest + data).split(b"\n")
        for words in map(bytes.split, lines):
            if len(words) != 3:
                self.count_damaged()
                continue
            for axis, word in zip("xyz", words, strict=True):
                self.give(f"{axis}.rate_deg_s", float(word))
        return bool(lines)


class TextImuBox(hil.Protocol, name="text_imu"):
    period_s = 0.01

    def stream(self):
        rates = tuple(self.boxes[f"{axis}.rate_deg_s"] for axis in "xyz")
        self.write(b"%.6f %.6f %.6f\n" % rates if round(self.time_s * 100) % 100 else b"?\n")


def test_a_users_driver_serves_three_gyros_and_has_a_stand_in(bench):
    box = {"driver": "text_imu", "standing_s": 4, "boxes": {a: f"IRU-{a.upper()}" for a in "xyz"}}
    bench.connect(bench.stand_in("text_imu", bias_deg_h=(900, -700, 500)), box)
    result = bench.run(20)
    errors_deg_h = result.signals["rig.real_gyro_error_deg_h"]
    assert np.nanmean(errors_deg_h, axis=0) == approx([0, 0, 0], abs=40)
    assert np.nanstd(errors_deg_h) == approx(25.5, rel=0.4)
    assert result.summary["timing"]["links"]["box0"]["damaged_frames"] >= 10


class TextWheel(hil.BoxDriver, name="text_wheel"):
    def receive(self, data):
        if data:
            self.give("wheel.speed_rpm", 3700)
        return bool(data)

    def step(self):
        self.write(b"%f\n" % self.wanted("wheel.torque_nm"))

    def idle(self):
        self.write(b"idle\n")


def test_a_users_wheel_has_the_caps_and_is_idled(bench):
    heard, box = bytearray(), {"driver": "text_wheel", "boxes": {"wheel": "MW-A"}}
    bench.connect(lambda _, received: heard.extend(received) or b"!", box)
    with pytest.raises(hil.InputError, match="A real wheel must have this cap"):
        bench.run()
    caps = {"rig.boxes.box0.max_torque_nm": 0.002, "rig.boxes.box0.max_speed_rpm": 4000}
    hil.run(
        "astro-e/bench",
        rig=bench.file,
        overrides=caps | {"initial.wheels_rpm": 3700, "duration_s": 3},
    )
    wait_until(lambda: heard.endswith(b"idle\n"))
    assert max(abs(float(word)) for word in heard.split()[:-1]) == 0.002
