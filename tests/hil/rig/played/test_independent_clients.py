"""Other people's drivers, unchanged, read truth from the played boxes."""

import io
import shutil
import socket
from contextlib import ExitStack
from datetime import UTC, datetime, timedelta

import numpy as np
import pynmea2
import pytest
import pyubx2
from astropy import units
from astropy.coordinates import GCRS, ITRS, CartesianDifferential, CartesianRepresentation
from astropy.time import Time
from astropy.utils import iers
from pytest import approx

from hil.results.recording.reader import Recording
from hil.results.result import Signals

from support import command_line, free_port, played, shared, started, wait_until

EPOCH = datetime(2026, 6, 1, tzinfo=UTC)
GYROS = {axis.lower(): f"GYRO-{axis}" for axis in "XYZ"}
FIXED = {"spacecraft": {"extends": "cubesat", "gps_receivers": {"GPS": {"first_fix_s": 0}}}}


def earth_fixed(signals, second):
    """Truth, turned by astropy."""
    velocity = CartesianDifferential(signals["truth.velocity_m_s"][second] * units.m / units.s)
    state = CartesianRepresentation(signals["truth.position_m"][second] * units.m)
    with iers.conf.set_temp("auto_download", False), iers.conf.set_temp("auto_max_age", None):
        when = Time(EPOCH + timedelta(seconds=second))
        inertial = GCRS(state.with_differentials(velocity), obstime=when)
        return inertial.transform_to(ITRS(obstime=when))


def second_of(message):
    return round(message.iTOW / 1e3 - 18 - 86400)  # the epoch is a Monday's start


def heard(folder, speaks, asked=b""):
    stream = bytearray()

    def step(software):
        software.uart(0).write(asked if software.boxes["computer.time_s"] == 0 else b"")
        stream.extend(software.uart(0).read() or b"")

    rig = {"gps": {"speaks": speaks, "uart": 0, "box": "GPS"}}
    return played(folder, rig, step, duration_s=6, **FIXED).signals, bytes(stream)


def ubx_messages(stream):
    reader = pyubx2.UBXReader(io.BytesIO(stream), quitonerror=pyubx2.ERR_RAISE)
    return [message for _, message in reader]


def assert_ubx_is_truth(messages, signals):
    assert {each.identity for each in messages} == {"NAV-PVT", "NAV-POSECEF", "NAV-VELECEF"}
    for each in messages:
        truth = earth_fixed(signals, second_of(each))
        velocity_m_s = truth.velocity.d_xyz.to_value("m/s")
        if each.identity == "NAV-POSECEF":
            told_m = np.array([each.ecefX, each.ecefY, each.ecefZ]) / 100
            assert told_m == approx(truth.cartesian.xyz.to_value("m"), abs=25)
        elif each.identity == "NAV-VELECEF":
            told_m_s = np.array([each.ecefVX, each.ecefVY, each.ecefVZ]) / 100
            assert told_m_s == approx(velocity_m_s, abs=0.25)
        else:
            place = truth.earth_location
            assert (each.lat, each.lon) == approx((place.lat.deg, place.lon.deg), abs=3e-4)
            assert each.height / 1e3 == approx(place.height.to_value("m"), abs=25)
            speed_m_s = np.linalg.norm([each.velN, each.velE, each.velD]) / 1e3
            assert speed_m_s == approx(np.linalg.norm(velocity_m_s), abs=0.25)
            assert (each.fixType, each.day, each.second) == (3, 1, second_of(each))


def test_pyubx2_reads_the_orbit(tmp_path):
    signals, stream = heard(tmp_path, "ubx")
    assert_ubx_is_truth(ubx_messages(stream), signals)


def test_pyubx2_switches_a_message_off(tmp_path):
    off = pyubx2.UBXMessage("CFG", "CFG-MSG", pyubx2.SET, msgClass=1, msgID=7, rateUART1=0)
    names = [each.identity for each in ubx_messages(heard(tmp_path, "ubx", off.serialize())[1])]
    after = names[names.index("ACK-ACK") + 1 :]
    assert set(after) == {"NAV-POSECEF", "NAV-VELECEF"}


def test_pynmea2_reads_the_place(tmp_path):
    signals, stream = heard(tmp_path, "nmea")
    sentences = [pynmea2.parse(line, check=True) for line in stream.decode().splitlines()]
    assert {each.sentence_type for each in sentences} == {"GGA", "RMC"}
    for each in sentences:
        place = earth_fixed(signals, each.timestamp.second).earth_location
        assert (each.latitude, each.longitude) == approx((place.lat.deg, place.lon.deg), abs=3e-4)
        if each.sentence_type == "GGA":
            height_m = each.altitude + float(each.geo_sep)
            assert height_m == approx(place.height.to_value("m"), abs=25)
        else:
            assert (each.status, each.datestamp) == ("A", EPOCH.date())


def test_adafruits_drivers_read_the_field_and_the_rate(tmp_path):
    from adafruit_lis3mdl import LIS3MDL, Range
    from adafruit_lsm6ds import GyroRange
    from adafruit_lsm6ds.lsm6dsox import LSM6DSOX

    drivers, fields_ut, rates_rad_s = [], [], []

    def step(software):
        if not drivers:
            assert software.i2c().scan() == [0x1C, 0x6A]
            drivers.extend([LIS3MDL(software.i2c()), LSM6DSOX(software.i2c())])
        compass, imu = drivers
        if len(fields_ut) == 3:
            compass.range, imu.gyro_range = Range.RANGE_8_GAUSS, GyroRange.RANGE_125_DPS
        fields_ut.append(compass.magnetic)
        rates_rad_s.append(imu.gyro)

    rig = {"compass": {"speaks": "lis3mdl", "magnetometer": "MAG"}}
    rig |= {"imu": {"speaks": "lsm6dsox", "gyros": GYROS}}
    signals = played(tmp_path, rig, step, dispersions=False).signals
    assert 1e3 * np.array(fields_ut[10::10]) == approx(signals["truth.field_nt"][1:], abs=300)
    assert np.degrees(rates_rad_s[10::10]) == approx(signals["truth.rate_deg_s"][1:], abs=0.06)


@pytest.mark.long
def test_the_example_waits_for_its_clients_and_replays(tmp_path):
    shutil.copytree(shared("examples/makers-boxes"), tmp_path, dirs_exist_ok=True)
    ports = {name: free_port() for name in ("gps", "imu", "wheel")}
    moved = [f"--set=rig.emulated.{name}.port=listen://:{port}" for name, port in ports.items()]
    arguments = "serve", "coast.yaml", "--rig=rig.yaml", "--out=out", "--set=duration_s=4"
    with started(*arguments, *moved, cwd=tmp_path) as rig, ExitStack() as stack:
        clients = [stack.enter_context(socket.socket()) for _ in ports]
        for client, port in zip(clients, ports.values(), strict=True):
            wait_until(lambda: client.connect_ex(("127.0.0.1", port)) == 0)  # noqa: B023
        stream, datagrams = (stack.enter_context(c.makefile("rb")).read() for c in clients[:2])
        assert rig.wait(120) == 0
    assert_ubx_is_truth(ubx_messages(stream), Signals(Recording(tmp_path / "out")))
    assert len(datagrams) == approx(4 * 125 * 18, abs=36)
    rates_deg_s = [
        int.from_bytes(datagrams[at + 4 : at + 7], "big", signed=True) / 2**14
        for at in range(18 * 125, len(datagrams), 18)
    ]
    assert np.mean(rates_deg_s) == approx(0.5, abs=0.12)
    assert command_line("replay", tmp_path / "out").returncode == 0
