"""The boxes that have no independent client, by the numbers of their makers' tables."""

import errno
import struct

import numpy as np
import pytest
from pytest import approx

import hil
from actuators.drivers import sinclair_nsp as nsp
from sensors.drivers import stim300, vn100

from support import played

GYROS = {axis.lower(): f"GYRO-{axis}" for axis in "XYZ"}
RODS = {axis.lower(): f"MTQ-{axis}" for axis in "XYZ"}
COMPASS = {"compass": {"speaks": "rm3100", "magnetometer": "MAG"}}
IMTQ = {"board": {"speaks": "imtq", "rods": RODS, "magnetometer": "MAG"}}
STILL = {"attitude": {"quaternion": [0.5, -0.5, 0.1, 0.7]}, "wheels_rpm": 0}


def script(folder, emulated, actions, **settings):
    """Does each action at its time. Returns the run, and what each action returned."""
    answers = {}

    def step(software):
        if (time_s := round(software.boxes["computer.time_s"], 1)) in actions:
            answers[time_s] = actions[time_s](software)

    return played(folder, emulated, step, **{"dispersions": False} | settings), answers


def transfer(address, *writes, count=0):
    def act(software):
        answer = bytearray(count)
        try:
            for data in writes:
                software.i2c().writeto(address, bytes(data))
            if count:
                software.i2c().readfrom_into(address, answer)
        except OSError as error:
            return error.errno
        return bytes(answer)

    return act


@pytest.mark.parametrize(("cycles", "counts_per_ut"), [(200, 75), (100, 38), (50, 20)])
def test_an_rm3100_has_the_gains_of_its_data_sheet(tmp_path, cycles, counts_per_ut):
    actions = {
        0.5: transfer(0x20, [0x04, *[0, cycles] * 3], [0x00, 0x70], [0x34], count=1),
        0.9: transfer(0x20, [0x34], count=1),
        1.0: transfer(0x20, [0x24], count=9),
        1.1: transfer(0x20, [0x34], count=1),
    }
    result, answers = script(tmp_path, COMPASS, actions, initial=STILL)
    assert [answers[at] for at in (0.5, 0.9, 1.1)] == [b"\0", b"\x80", b"\0"]
    counts = [int.from_bytes(answers[1.0][at : at + 3], "big", signed=True) for at in (0, 3, 6)]
    truth_nt = result.signals["truth.field_nt"][1]
    assert 1e3 * np.array(counts) / counts_per_ut == approx(truth_nt, abs=350)


def test_an_imtq_drives_its_rods_for_their_time_and_measures(tmp_path):
    actions = {
        0.5: transfer(0x10, struct.pack("<B3hH", 0x06, 1000, -2000, 3000, 1000), count=2),
        2.9: transfer(0x10, [0x04], count=2),
        3.0: transfer(0x10, [0x43], count=15),
        3.1: transfer(0x10, [0x77], count=2),
    }
    result, answers = script(tmp_path, IMTQ, actions, duration_s=4, initial=STILL)
    dipoles_am2 = np.array([result.signals[f"truth.dipole_am2.{rod}"] for rod in RODS.values()]).T
    assert dipoles_am2[1:3] == approx(np.array([[0.1, -0.2, 0.3], [0, 0, 0]]), abs=0.003)
    code, status, *field_nt, was_driven = struct.unpack("<2B3iB", answers[3.0])
    assert (answers[0.5], code, status, was_driven) == (b"\x06\x80", 0x43, 0x80, 0)
    assert field_nt == approx(result.signals["truth.field_nt"][3], abs=250)
    assert answers[3.1] == b"\x77\x82"
    assert any("0x77 is not played" in text for _, text in result.log)


def test_an_imtqs_own_b_dot_takes_energy_out(tmp_path):
    actions = {0.1: transfer(0x10, struct.pack("<BH", 0x09, 100), count=2)}
    initial = STILL | {"rate_deg_s": [0, 5, 0]}
    result, _ = script(tmp_path, IMTQ, actions, duration_s=60, initial=initial)
    assert result.signals["truth.rate_size_deg_s"][-1] < 4.95


def test_a_cubewheel_turns_only_once_its_motor_is_on(tmp_path):
    actions = {
        0.1: transfer(0x68, [10, 3], struct.pack("<Bh", 2, -1000)),
        2.0: transfer(0x68, [7, 1]),
        4.0: transfer(0x68, [137], count=6),
    }
    wheel = {"wheel": {"speaks": "cubewheel", "wheel": "RW-2"}}
    result, answers = script(tmp_path, wheel, actions, duration_s=5, initial=STILL)
    assert result.signals["truth.wheel_speed_rpm.RW-2"][[2, 4]] == approx([0, -500], abs=5)
    assert struct.unpack("<2h", answers[4.0][:4]) == approx((-1000, -1000), abs=10)


@pytest.mark.parametrize(
    ("inputs", "levels", "dipole_am2"),
    [("forward_reverse", (0, 0.5), -0.3), ("direction_duty", (1, 0.25), 0.15)],
)
def test_a_rod_follows_its_h_bridge(tmp_path, inputs, levels, dipole_am2):
    bridge = {"x": {"speaks": "h_bridge", "rod": "MTQ-X", "pins": [4, 5], "inputs": inputs}}
    actions = {0.1: lambda own: [own.set_pin(*each) for each in zip((4, 5), levels, strict=True)]}
    result, _ = script(tmp_path, bridge, actions)
    assert result.signals["truth.dipole_am2.MTQ-X"][-1] == approx(dipole_am2, abs=0.003)


@pytest.mark.parametrize(("cancels", "net_nm"), [(True, 2e-4), (False, 1.58e-4)])
def test_sinclair_wheels_share_a_line_and_wake_in_their_bootloaders(tmp_path, cancels, net_nm):
    own = {"speaks": "sinclair_nsp", "uart": 1, "cancels_friction": cancels}
    wheels = {f"w{n}": own | {"wheel": f"RW-{n}", "address": 0x20 + n} for n in (1, 2)}

    def ask(command, data):
        def act(software):
            software.uart(1).write(nsp.Message(0x22, 0x11, command, data).encode())
            [reply] = nsp.NspDecoder().feed(software.uart(1).read())
            return reply

        return act

    torque = ask(8, struct.pack("<BBf", 0, 0x12, 2e-4))
    actions = {0.1: torque, 0.2: ask(1, bytes([0, 0, 5, 0x20])), 0.3: torque, 4.0: ask(7, b"\x15")}
    result, answers = script(tmp_path, wheels, actions, duration_s=4, initial=STILL)
    assert [reply.ack for reply in answers.values()] == [False, True, True, True]
    speeds_rad_s = result.signals["truth.wheel_speed_rpm.RW-2"] * np.pi / 30
    assert 3e-5 * (speeds_rad_s[4] - speeds_rad_s[2]) / 2 == approx(net_nm, rel=0.03)
    assert struct.unpack("<xf", answers[4.0].data)[0] == approx(speeds_rad_s[4], abs=1)
    assert abs(result.signals["truth.wheel_speed_rpm.RW-1"]).max() < 1


def test_a_vn100_gives_its_rate_and_field_and_names_its_errors(tmp_path):
    def ask(*values):
        def act(software):
            software.uart(0).write(vn100.Line("RRG", values).encode())
            return vn100.Vn100Decoder().feed(software.uart(0).read())[0]

        return act

    imu = {"imu": {"speaks": "vn100", "uart": 0, "gyros": GYROS, "magnetometer": "MAG"}}
    result, answers = script(tmp_path, imu, {1.0: ask("54"), 1.5: ask("08")})
    numbers = np.array(answers[1.0].values[1:], float)
    assert 1e5 * numbers[:3] == approx(result.signals["truth.field_nt"][1], abs=250)
    assert np.degrees(numbers[6:9]) == approx(result.signals["truth.rate_deg_s"][1], abs=0.06)
    assert answers[1.5] == vn100.Line("ERR", ("08",))


def test_a_played_box_has_its_emulators_faults_and_its_lines(tmp_path):
    decoder, seconds = stim300.Stim300Decoder(), {}

    def step(software):
        found = decoder.feed(software.uart(0).read() or b"")
        seconds.setdefault(int(software.boxes["computer.time_s"]), []).extend(found)

    timeline = [
        {"at_s": 1, "until_s": 4, "fault": "power_off", "device": "GYRO-Y"},
        {"at_s": 5, "fault": "corrupt", "device": "GYRO-X", "probability": 0.5},
    ]
    imu = {"imu": {"speaks": "stim300", "uart": 0, "gyros": GYROS}}
    played(tmp_path, imu, step, duration_s=7, timeline=timeline)
    assert {each.gyro_status for each in seconds[3]} == {0x0A}  # an error in channel Y
    assert (len(seconds[3]), len(seconds[6])) == (125, approx(62, abs=20))


def test_each_bus_fault_has_its_own_error_and_reach(tmp_path):
    timeline = [
        {"at_s": 1, "until_s": 2, "fault": "no_acknowledge", "device": "MAG"},
        {"at_s": 3, "until_s": 4, "fault": "stuck_bus", "device": "MAG"},
    ]
    both = COMPASS | {"wheel": {"speaks": "cubewheel", "wheel": "RW-1"}}
    reads = transfer(0x20, [0x36], count=1), transfer(0x68, [145], count=1)
    actions = dict.fromkeys((1.5, 3.5, 4.5), lambda software: [read(software) for read in reads])
    _, answers = script(tmp_path, both, actions, duration_s=5, timeline=timeline)
    assert answers == {
        1.5: [errno.ENODEV, b"\0"],
        3.5: [errno.ETIMEDOUT] * 2,
        4.5: [b"\x22", b"\0"],
    }


class TextGyro(hil.Protocol, name="text_gyro"):
    class Settings(hil.Settings):
        rate_hz: float = 5

    def start(self):
        self.period_s = 1 / self.settings.rate_hz

    def stream(self):
        self.write(b"%.4f\n" % self.boxes["box.rate_deg_s"])


def test_a_plug_in_adds_a_protocol(tmp_path):
    gyro = {"gyro": {"speaks": "text_gyro", "uart": 2, "box": "GYRO-Y", "rate_hz": 4}}
    _, answers = script(tmp_path, gyro, {3.0: lambda software: software.uart(2).read().split()})
    assert np.array(answers[3.0], float) == approx([-0.5] * 12, abs=0.06)


def test_a_declared_frame_is_streamed_and_obeyed(tmp_path):
    frame = {"sync": [0xAB], "byte_order": "big", "checksum": "none"}
    frame |= {"to_software": {"b": {"type": "i16[3]", "scale": 10}}, "from_software": {"m": "f32"}}
    box = {"speaks": "frame", "uart": 0, "rate_hz": 1, "frame": frame}
    box |= {"inputs": {"b": "MAG.field_nt"}, "outputs": {"m": "MTQ-Z.dipole_am2"}}
    actions = {1.1: lambda software: software.uart(0).read()}
    actions |= {2.0: lambda software: software.uart(0).write(struct.pack(">Bf", 0xAB, 0.2))}
    result, answers = script(tmp_path, {"box": box}, actions)
    sync, *counts = struct.unpack(">B3h", answers[1.1])
    assert (sync, 10 * np.array(counts)) == (
        0xAB,
        approx(result.signals["truth.field_nt"][1], abs=250),
    )
    assert result.signals["truth.dipole_am2.MTQ-Z"][3] == approx(0.2, abs=0.003)


@pytest.mark.parametrize(
    ("emulated", "message"),
    [
        ({"a": {"speaks": "rm3200"}}, "Did you mean rm3100"),
        ({"a": {"speaks": "rm3100", "magnetometer": "RW-1"}}, "names none of the magnetometers"),
        ({"a": {"speaks": "ubx", "box": "GPS"}}, "either a port or a uart"),
        (COMPASS | {"b": {"speaks": "cubewheel", "wheel": "RW-1", "address": 0x20}}, "also used"),
        (COMPASS | IMTQ, "stands in for MAG, as compass does"),
    ],
)
def test_a_bad_entry_is_refused_at_its_line(tmp_path, emulated, message):
    with pytest.raises(hil.InputError, match=rf"rig.yaml:\d+: .*{message}"):
        played(tmp_path, emulated, print)


def test_a_bus_fault_on_no_bus_is_refused(tmp_path):
    timeline = [{"at_s": 1, "fault": "stuck_bus", "device": "RW-1"}]
    with pytest.raises(hil.InputError, match="is on no I2C bus"):
        played(tmp_path, COMPASS, print, timeline=timeline)
