"""What each box's named quantities read, beside truth, and what its commands do to truth."""

import subprocess

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

import hil
from hil.files.library import shipped
from hil.scenario.boxes.quantities import packet_named
from hil.scenario.loading import load_clocked
from hil.scenario.quantity_names import Catalogue

from support import command_line, needs_cc, run


class Reader(hil.FlightSoftware, name="test_reader"):
    """It notes what `names` read at each whole second, and gives the `commands` at each step."""

    names, commands, notes = [], {}, []

    def step(self):
        if self.boxes["computer.time_s"] % 1 == 0:
            self.notes.append([self.boxes[name] for name in self.names])
        for name, value in self.commands.items():
            self.boxes[name] = value


def fly(name, names=(), commands=None, **changes):
    Reader.names, Reader.commands, Reader.notes = names, commands or {}, []
    plain = {"duration_s": 8, "timeline": [], "requirements": [], "tracking": None}
    software = {"plugin": {"name": "test_reader"}, "rate_hz": 10}
    plain |= {"events": None} if name.startswith("astro-e") else {}
    result = run(name, **plain | {"dispersions": False, "flight_software": software} | changes)
    assert result.summary["stopped"] is None
    return result.signals, [np.array(column) for column in zip(*Reader.notes, strict=True)]


@pytest.mark.parametrize("name", list(shipped("spacecraft")))
def test_every_quantity_has_its_fields_in_its_packet(name):
    catalogue = Catalogue(*load_clocked(name))
    for box, interface in catalogue.interfaces.items():
        assert interface.quantities, box
        for each in (each for each in interface.quantities if each.fields):
            assert len(each.places(packet_named(each.command or interface.data))) == each.count


def test_the_cubesats_readings_are_truth_within_their_noise():
    names = [
        "GYRO-Y.rate_deg_s",
        "MAG.field_ut",
        "RW-2.speed_rad_s",
        "GPS.position_km",
        "GPS.valid",
    ]
    truth, (rate, field, speed, position, has_fix) = fly(
        "cubesat/ground-target",
        names,
        initial__rate_deg_s=[0, 0.5, 0],
        initial__wheels_rpm=1000,
        spacecraft__gps_receivers__GPS__first_fix_s=3,
    )
    assert rate[1:] == pytest.approx(truth["truth.rate_deg_s.y"][1:], abs=0.04)
    assert 1e3 * field == pytest.approx(truth["truth.field_nt"], abs=200)
    assert speed * 30 / np.pi == pytest.approx(truth["truth.wheel_speed_rpm.RW-2"], abs=2)
    assert has_fix.tolist() == [0] * 3 + [1] * 6
    assert np.linalg.norm(position[3:], axis=1) == pytest.approx(
        np.linalg.norm(truth["truth.position_m"][3:], axis=1) / 1e3, abs=0.02
    )


def test_a_quaternions_sense_and_order_are_as_named():
    names = ["ST.body_to_inertial_xyzw", "ST.inertial_to_body_wxyz", "ST.head_to_inertial_xyzw"]
    truth, (forth, back, head, age) = fly("cubesat/ground-target", [*names, "ST.age_s"])
    true = Rotation.from_quat(truth["truth.attitude"][-1])
    assert (true.inv() * Rotation.from_quat(forth[-1])).magnitude() < 2e-3
    assert (true * Rotation.from_quat(back[-1], scalar_first=True)).magnitude() < 2e-3
    boresight = true.inv().apply(Rotation.from_quat(head[-1]).apply([0, 0, 1]))
    assert boresight == pytest.approx([0, -(0.5**0.5), -(0.5**0.5)], abs=2e-3)
    assert age[-1] == pytest.approx(0.5)  # the exposure at this second is not out yet


def test_counting_boxes_and_the_sun_sensor_give_rates_and_directions():
    spacecraft, _ = load_clocked("astro-e")
    (gyro, gyro_settings), wheel = (
        next(iter(spacecraft.gyros.items())),
        next(iter(spacecraft.wheels)),
    )
    sensor, sensor_settings = next(iter(spacecraft.sun_sensors.items()))
    names = [f"{gyro}.rate_deg_s", f"{gyro}.angle_deg", f"{wheel}.speed_rpm", f"{sensor}.sun"]
    truth, (rate, angle, speed, sun) = fly(
        "astro-e/pointing", names, initial__rate_deg_s=[0.02, 0.03, 0.01]
    )
    about_axis = truth["truth.rate_deg_s"] @ gyro_settings.axis
    assert rate[1:] == pytest.approx(about_axis[1:], abs=2e-3)
    assert angle[-1] == pytest.approx(np.trapezoid(about_axis), abs=2e-3)
    assert speed == pytest.approx(truth[f"truth.wheel_speed_rpm.{wheel}"], rel=5e-3)
    in_body = sun @ np.array(sensor_settings.head_from_body)
    assert in_body == pytest.approx(np.cos(np.radians(truth["truth.to_sun_deg"])), abs=2e-3)


def test_a_reading_carries_its_boxs_faults():
    timeline = [
        {"at_s": 2.5, "fault": "bias_step", "device": "GYRO-X", "step_deg_h": 3600},
        {"at_s": 4.5, "fault": "disconnect", "device": "MAG"},
    ]
    names = ["GYRO-X.rate_deg_s", "MAG.valid", "MAG.age_s", "MAG.field_nt.z"]
    _, (rate, valid, age, field) = fly("cubesat/ground-target", names, timeline=timeline)
    assert rate[3] - rate[2] == pytest.approx(1, abs=0.06)
    assert valid.tolist() == [1] * 5 + [0] * 4
    assert (age[-1], len(set(field[5:]))) == (pytest.approx(3.6), 1)


def test_commands_move_the_spacecraft_and_a_cut_is_told():
    commands = {"RW-1.speed_rev_s": 10, "RW-2.torque_mnm": -1, "MTQ-Z.dipole_am2": 0.3}
    truth, _ = fly("cubesat/ground-target", commands=commands)
    assert truth["truth.wheel_speed_rpm.RW-1"][-1] == pytest.approx(600, abs=2)
    assert truth["truth.motor_torque_nm.RW-2"][-1] == pytest.approx(-1e-3, rel=1e-3)
    assert truth["truth.dipole_am2.MTQ-Z"][-1] == pytest.approx(0.3, abs=0.003)
    Reader.commands = {"MTQ-Z.dipole_am2": 5}
    software = {"plugin": {"name": "test_reader"}, "rate_hz": 1}
    plain = {"duration_s": 3, "timeline": [], "requirements": []}
    result = run("cubesat/ground-target", flight_software=software, **plain)
    (warning,) = result.summary["warnings"]
    assert "MTQ-Z.dipole_am2 is 5, and is cut to 0.6" in warning["text"]


@needs_cc
def test_the_list_and_the_header_give_one_spacecrafts_scales(tmp_path):
    assert "RW-4.torque_nm" in command_line("list", "quantities", "cubesat").stdout
    assert command_line("icd", "cubesat", "--out", tmp_path).returncode == 0
    (tmp_path / "use.c").write_text(
        '#include <stdio.h>\n#include "gnc_hil.h"\nint main(void) {'
        "double axis[] = HIL_BOX_RW_2_AXIS;"
        'printf("%g %g %d %g", HIL_BOX_MAG_FIELD_NT_PER_COUNT, axis[0], HIL_BOX_RW_2_UNIT,'
        "HIL_BOX_GYRO_X_RATE_RAD_S_PER_COUNT * 32767);}"
    )
    said = subprocess.check_output("cc use.c -o use && ./use", shell=True, cwd=tmp_path)
    assert [*map(float, said.split())] == pytest.approx([13, -(3**-0.5), 1, np.radians(125)], 1e-5)
    assert "| `field_nt` | MagnetometerData |" in (tmp_path / "packets.md").read_text()
