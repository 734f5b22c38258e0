"""Small satellites' boxes and laws, and the checks on a design."""

import json
from pathlib import Path

import jsonschema
import numpy as np
import pytest
from pytest import approx
from scipy.spatial.transform import Rotation

from astro.constants import EARTH_RADIUS_M
from dynamics.earthlight import earthlight
from hil.files.library import SHELVES, shipped
from hil.files.yaml_tree import read_yaml
from hil.tools.design.margins import loop_margins
from hil.tools.design.schema import json_schema
from icd import packets

from support import Stand, command_line, failures, run, scenario

NADIR = "cubesat/ground-target"


def test_a_differently_shaped_satellite_is_commissioned():
    result = run(Path(__file__).with_name("odd-sat.yaml"))
    assert failures(result) == []
    is_on_wheels = result.signals["flight.wheel_driven"].any(axis=1)
    signs = np.sign(result.signals["truth.wheel_speed_rpm"][is_on_wheels])
    assert ((signs.min(axis=0) < 0) & (signs.max(axis=0) > 0)).any()


@pytest.mark.parametrize("altitude_m", [3e5, 2e6])
def test_a_face_toward_the_bright_earth_gets_the_albedo_times_its_view_factor(altitude_m):
    """Against a fine sum over the ground itself."""
    r = 1 + altitude_m / EARTH_RADIUS_M
    c = np.linspace(1 / r, 1, 200_001)
    square = r * r + 1 - 2 * r * c
    exact = 0.3 * 2 * np.trapezoid(c * (r * c - 1) * (r - c) / square**2, c)
    place = (r * EARTH_RADIUS_M, 0.0, 0.0)
    assert earthlight(place, (1.0, 0.0, 0.0), (-1.0, 0.0, 0.0)) == approx(exact, rel=0.01)
    assert earthlight(place, (-1.0, 0.0, 0.0), (-1.0, 0.0, 0.0)) == 0


def test_a_mems_gyro_has_its_angle_walk():
    rig = Stand(name=NADIR)
    counts = np.array([frame.rate_counts for frame in rig.listen("GYRO-X", packets.RateData, 300)])
    expected_deg_s = np.hypot(0.2 / 60 / np.sqrt(0.125), 125 / 32767 / np.sqrt(12))
    assert np.diff(counts).std() / np.sqrt(2) * 125 / 32767 == approx(expected_deg_s, rel=0.05)


def test_a_trackers_quaternion_is_its_heads_attitude_with_its_noise():
    rig = Stand(
        name=NADIR,
        initial__attitude={"quaternion": [0.3, -0.5, 0.1, 0.806]},
        spacecraft__attitude_trackers__ST={
            "sun_keep_out_deg": 0,
            "earth_keep_out_deg": 0,
            "z_axis": [1, 1, 0],
            "x_axis": [0, 0, 1],
        },
        orbit__altitude_km=100_000,
    )
    frames = [frame for frame in rig.listen("ST", packets.AttitudeData, 300) if frame.valid]
    z, x = np.array([1, 1, 0]) / np.sqrt(2), [0, 0, 1]
    head = Rotation.from_quat(rig.truth.body.attitude) * Rotation.from_matrix(
        np.c_[x, np.cross(z, x), z]
    )
    errors = (
        head.inv() * Rotation.from_quat([frame.attitude_counts for frame in frames])
    ).as_rotvec(degrees=True)
    assert 3600 * np.sqrt((errors**2).mean(axis=0)) == approx([8, 8, 60], rel=0.1)


def test_a_speed_wheel_holds_its_speed_against_friction_and_through_zero():
    rig = Stand(name=NADIR)
    for rpm in (500, -500):
        for _ in range(20):
            rig.send("RW-1", packets.WheelSpeedCommand(1000 * rpm))
            rig.advance(["RW-1"], 16)
        assert rig.plant.boxes["RW-1"].rotor.speed_rad_s * 30 / np.pi == approx(rpm, abs=1)


@pytest.mark.parametrize(("part", "holds"), [(0.85, True), (1.15, False)])
def test_the_loop_goes_unstable_at_its_gain_margin(part, holds):
    """A gyro's scale factor multiplies the loop's gain."""
    quick = {"spacecraft__flight__modes__nadir__bandwidth_hz": 0.25, "ground__uploads_orbit": True}
    loops = loop_margins(scenario(NADIR, **quick).spacecraft)
    gain = 10 ** (next(m for m in loops if (m.mode, m.axis) == ("nadir", "X")).gain_db / 20)
    fault = {
        "at_s": 5,
        "fault": "scale_change",
        "device": "GYRO-X",
        "change_percent": 100 * (part * gain - 1),
    }
    blind = {"at_s": 0, "command": "disable", "function": "star_updates"}
    rates = run(NADIR, duration_s=90, timeline=[fault, blind], **quick).signals[
        "truth.rate_deg_s.x"
    ]
    assert (abs(rates[60:]).max() < 0.1) == holds


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ("rods.MTQ-X.max_dipole_am2=0.01", "rods give 2.4e-07 N m"),
        ("rods.MTQ-X.axis=[0,1,1]", "rods do not span three axes"),
        ("flex_modes.0.frequency_hz=0.3", "is near the flex mode at 0.3 Hz"),
        ("flight.modes.nadir.max_rate_deg_s=20", "more than the wheels can take up"),
        ("flight.modes.nadir.bandwidth_hz=0.3", "has thin margins"),
        ("flight.modes.nadir.bandwidth_hz=0.5", "is unstable"),
        ("wheels={RW-3: null, RW-4: null}", "three wheels that do not lie in one plane"),
    ],
)
def test_validate_names_a_design_that_cannot_work(change, words):
    done = command_line("validate", "cubesat", "--strict", f"--set=spacecraft.{change}")
    assert done.returncode > 0
    assert words in done.stdout + done.stderr


def test_validate_finds_nothing_in_what_is_shipped():
    assert command_line("validate", *shipped("spacecraft"), "rehearsal", "--strict").returncode == 0


@pytest.mark.parametrize(
    ("shelf", "kind"), list(zip(SHELVES, ("scenario", "spacecraft", "rig"), strict=True))
)
def test_the_schema_accepts_every_shipped_file_and_no_misspelt_key(shelf, kind):
    validator = jsonschema.Draft202012Validator(json.loads(json.dumps(json_schema(kind))))
    for path in shipped(shelf).values():
        validator.validate(read_yaml(path).plain())
    assert not validator.is_valid({"descripton": ""})


def test_new_leaves_a_folder_that_is_in_use_alone(tmp_path):
    (tmp_path / "spacecraft.yaml").write_text("mine")
    assert command_line("new", tmp_path).returncode == 2
    assert (tmp_path / "spacecraft.yaml").read_text() == "mine"
