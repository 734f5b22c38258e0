"""A CubeSat's run is exported as CSV and imported again. The fits must find its drawn errors."""

import numpy as np
import pytest
import yaml
from pytest import approx
from scipy.spatial.transform import Rotation

import hil
from hil.results.export.csv_table import write_csv
from hil.results.recording.reader import Recording
from hil.results.result import Signals
from hil.tools.fitting.slews import calibrate_gyros, calibrate_inertia

from support import angle_between_attitudes, command_line
from telemetry import import_into

AXES = {"RW-1": [1, 1, 1], "RW-2": [-1, 1, 1], "RW-3": [-1, -1, 1], "RW-4": [1, -1, 1]}
NOMINAL_KG_M2 = np.array([[0.13, 0.001, -0.002], [0.001, 0.16, 0.001], [-0.002, 0.001, 0.06]])
MAPPING = {
    "time": {"column": "time_s", "format": "elapsed", "start": "2025-03-20"},
    "gyro": {"columns": [f"flight.gyro_rate_deg_s.GYRO-{axis}" for axis in "XYZ"], "unit": "deg/s"},
    "attitude": {
        "columns": [f"flight.attitude.{part}" for part in "xyzw"],
        "order": "xyzw",
        "valid": {"column": "flight.has_solution.ST", "equals": 1},
    },
    "wheels": {
        name: {
            "column": f"flight.wheel_speed_rpm.{name}",
            "unit": "rpm",
            "axis": axis,
            "inertia_kg_m2": 3e-5,
        }
        for name, axis in AXES.items()
    },
}


def flown(folder, seed, seconds=2400):
    """From the Sun to the Earth and to sites all around, so that it turns about every axis."""
    timeline = []
    for turn, at_s in enumerate(range(100, seconds - 100, 300)):
        site = {"latitude_deg": (70, -40, 10)[turn % 3], "longitude_deg": 137 * turn % 360 - 180}
        timeline += [
            {"at_s": at_s, "command": "set_mode", "mode": "sun"},
            {"at_s": at_s + 100, "command": "set_mode", "mode": "nadir"},
            {"at_s": at_s + 190, "command": "point_at", **site},
        ]
    changes = {"duration_s": seconds, "timeline": timeline, "requirements": []}
    for axis in "XYZ":  # large enough to stand well clear of the noise
        changes[f"spacecraft.gyros.GYRO-{axis}.scale_sigma_percent"] = 0.5
        changes[f"spacecraft.gyros.GYRO-{axis}.alignment_sigma_arcsec"] = 1000
    result = hil.run("cubesat/ground-target", seed=seed, overrides=changes, out=folder / "run")
    with (folder / "run.csv").open("w", encoding="utf-8") as file:
        write_csv(Recording(folder / "run"), file)
    return result


def drawn_vector(drawn, name):
    return np.array([drawn[f"{name}.{axis}"] for axis in "xyz"])


def misses_in_sigmas(folder, drawn, mean_bias_deg_h):
    """For the biases, the gyros' matrix and the inertia."""
    recording = import_into(folder / "in", [folder / "run.csv"], MAPPING)
    gyros = calibrate_gyros(recording)
    assert gyros.has_matrix and not gyros.is_lost
    response = [
        (1 + drawn[f"GYRO-{name}.scale_percent"] / 100)
        * Rotation.from_rotvec(
            drawn_vector(drawn, f"GYRO-{name}.alignment_arcsec") / 3600, degrees=True
        ).apply(axis)
        for name, axis in zip("XYZ", np.eye(3), strict=True)
    ]
    calibration = {
        "bias_deg_s": np.degrees(gyros.bias_rad_s).tolist(),
        "matrix": gyros.matrix.tolist(),
    }
    calibrated = MAPPING | {"gyro": MAPPING["gyro"] | {"calibration": calibration}}
    body = calibrate_inertia(import_into(folder / "again", [folder / "run.csv"], calibrated))
    assert body.is_determined and not body.is_lost
    stretch = np.sqrt([1 + drawn[f"body.{axis}_second_moment_percent"] / 100 for axis in "xyz"])
    moments = (np.trace(NOMINAL_KG_M2) / 2 * np.eye(3) - NOMINAL_KG_M2) * np.outer(stretch, stretch)
    inertia = np.trace(moments) * np.eye(3) - moments
    # An uncertainty as large as the drawn errors would pass, and tell nothing.
    assert (
        gyros.response_sigma.max() < 0.002 and np.degrees(gyros.bias_sigma_rad_s).max() < 5 / 3600
    )
    assert (body.sigma_kg_m2.diagonal() < 0.015 * inertia.diagonal()).all()
    return (
        (gyros.bias_rad_s - np.radians(mean_bias_deg_h / 3600)) / gyros.bias_sigma_rad_s,
        ((gyros.response - response) / gyros.response_sigma).ravel(),
        ((body.inertia_kg_m2 - inertia) / body.sigma_kg_m2)[np.triu_indices(3)],
    )


def misses_of(folder, result):
    mean_bias_deg_h = result.signals["truth.gyro_bias_deg_h"].mean(axis=0)
    return misses_in_sigmas(folder, result.summary["dispersions"], mean_bias_deg_h)


@pytest.fixture(scope="module")
def flight(tmp_path_factory):
    folder = tmp_path_factory.mktemp("flight")
    return folder, flown(folder, 1)


def test_the_fits_find_the_drawn_errors(flight):
    assert abs(np.concatenate(misses_of(*flight))).max() < 4


@pytest.mark.long
def test_the_stated_uncertainty_is_honest_over_many_seeds(tmp_path, record_property):
    misses = [misses_of(tmp_path / str(s), flown(tmp_path / str(s), s)) for s in range(2, 14)]
    for name, kind in zip(("bias", "matrix", "inertia"), zip(*misses, strict=True), strict=True):
        record_property(name, rms := float(np.sqrt(np.mean(np.square(kind)))))
        assert 0.6 < rms < 1.4


def test_what_calibrate_prints_can_be_built_on(flight, tmp_path):
    import_into(tmp_path, [flight[0] / "run.csv"], MAPPING)
    gyros, body = (command_line("calibrate", tmp_path, flag) for flag in ("--gyro", "--inertia"))
    assert (gyros.returncode, body.returncode) == (0, 0)
    found = yaml.safe_load(gyros.stdout)["gyro"]
    calibrated = MAPPING | {"gyro": MAPPING["gyro"] | found}
    signals = Signals(import_into(tmp_path / "again", [flight[0] / "run.csv"], calibrated))
    errors_deg_s = signals["flight.rate_deg_s"] - flight[1].signals["truth.rate_deg_s"]
    assert 3600 * errors_deg_s.mean(axis=0) == approx([0, 0, 0], abs=5)
    assert np.array(yaml.safe_load(body.stdout)["inertia_kg_m2"]) == approx(NOMINAL_KG_M2, abs=0.01)


def test_without_slews_neither_scale_nor_inertia_is_trusted(flight, tmp_path):
    quiet = {"where": {"column": "time_s", "min": 40, "max": 99}}
    import_into(tmp_path, [flight[0] / "run.csv"], MAPPING | {"gyro": MAPPING["gyro"] | quiet})
    for flag in ("--gyro", "--inertia"):
        done = command_line("calibrate", tmp_path, flag)
        assert (done.returncode, "slews" in done.stderr) == (1, True)


@pytest.mark.long
def test_a_wrong_quaternion_order_or_wheel_sign_loses_the_fit(flight, tmp_path):
    wheels = MAPPING["wheels"] | {"RW-2": MAPPING["wheels"]["RW-2"] | {"axis": [1, -1, -1]}}
    wrong = {"attitude": MAPPING["attitude"] | {"direction": "j2000_to_body"}, "wheels": wheels}
    import_into(tmp_path / "in", [flight[0] / "run.csv"], MAPPING | wrong)
    for *words, reason in (
        ("calibrate", "--gyro", "quaternion's order and direction"),
        ("calibrate", "--inertia", "each wheel's axis"),
        ("smooth", "the filter is lost"),
    ):
        done = command_line(*words, "in", cwd=tmp_path)
        assert (done.returncode, reason in done.stdout + done.stderr) == (1, True), words


def test_gyros_and_a_tracker_need_no_orbit(tmp_path):
    """A steady spin, whose attitude is known in closed form. The tracker is mounted askew."""
    rng, times_s, rate_deg_s = np.random.default_rng(1), np.arange(0, 600, 0.5), [0.3, -0.2, 0.5]
    true = Rotation.from_rotvec([1, 2, 0]) * Rotation.from_rotvec(
        np.outer(times_s, rate_deg_s), degrees=True
    )
    mounting = Rotation.from_rotvec([0.5, -1, 0.2])
    errors = Rotation.from_rotvec(rng.normal(0, [10, 10, 80], (1200, 3)) / 3600, degrees=True)
    heads = (true * mounting * errors).as_quat()
    heads[:41], heads[500:600], heads[1::2] = 0, 0, 0
    rates = np.add(rate_deg_s, [0.02, -0.01, 0.03]) + rng.normal(0, 0.002, (1200, 3))
    np.savetxt(tmp_path / "a.txt", np.column_stack([1.7e9 + times_s, rates, heads]))
    mapping = {
        "time": {"column": 1},
        "gyro": {"columns": [2, 3, 4], "unit": "deg/s"},
        "tracker": {
            "columns": [5, 6, 7, 8],
            "order": "xyzw",
            "mounting": mounting.as_matrix().tolist(),
        },
        "filter": {
            "angle_walk_deg_sqrt_s": 0.002 * 0.5**0.5,
            "bias_walk_deg_s_sqrt_s": 1e-7,
            "tracker_noise_arcsec": 10,
            "tracker_roll_noise_arcsec": 80,
        },
    }
    import_into(tmp_path / "in", [tmp_path / "a.txt"], mapping)
    for command, first in (("replay", 100), ("smooth", 0)):
        assert command_line(command, "in", "--out", command, cwd=tmp_path).returncode == 0
        signals = Signals(Recording(tmp_path / command))
        miss_arcmin = 60 * np.degrees(
            angle_between_attitudes(signals["ground.attitude"], true.as_quat())
        )
        sigma_arcmin = np.linalg.norm(signals["ground.attitude_sigma_arcmin"], axis=1)
        assert 0.6 < np.sqrt(np.mean((miss_arcmin / sigma_arcmin)[first:] ** 2)) < 1.4
        assert signals["ground.gyro_bias_deg_h"][-1] == approx([72, -36, 108], abs=1)
