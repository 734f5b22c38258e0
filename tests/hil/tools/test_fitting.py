import numpy as np
import pytest
import yaml
from pytest import approx

import hil
from ground.magnetometer_fit import fit_magnetometer
from hil.results.recording.reader import Recording
from hil.results.result import Signals

from support import angle_between_attitudes, command_line, run, unit_vectors


def rms(values):
    return np.sqrt(np.mean(np.square(values)))


@pytest.mark.long
@pytest.mark.parametrize("seed", range(1, 6))
@pytest.mark.parametrize("mounted_exactly", [False, True])
def test_the_smoother_is_nearer_the_truth_than_the_onboard_filter(
    seed, mounted_exactly, tmp_path, record_property
):
    """Once settled, both are left with the trackers' mounting errors, which no data can show."""
    heads = [f"spacecraft.star_trackers.STT-{head}" for head in "AB" if mounted_exactly]
    exact = {f"{head}.alignment_sigma_arcsec": 0 for head in heads}
    hil.run("astro-e/slew-111", seed=seed, out=tmp_path, overrides=exact)
    assert command_line("smooth", tmp_path, "--out", tmp_path / "s").returncode == 0
    signals = Signals(Recording(tmp_path / "s"))
    onboard, ground = (signals[f"{who}.knowledge_error_arcmin"] for who in ("truth", "ground"))
    record_property("rms", str([rms(x) for x in (onboard, ground, onboard[3000:], ground[3000:])]))
    assert rms(ground) < rms(onboard)
    assert rms(ground[3000:]) < rms(onboard[3000:]) or not mounted_exactly
    true_bias = signals["truth.gyro_bias_deg_h"][:, :3]
    assert rms(signals["ground.gyro_bias_deg_h"] - true_bias) < rms(
        signals["flight.gyro_bias_deg_h"][:, :3] - true_bias
    )


def test_the_fit_recovers_a_known_bias_scale_and_skew():
    rng = np.random.default_rng(1)
    fields = unit_vectors(rng, 500) * rng.uniform(2e4, 5e4, (500, 1))
    matrix = np.array([[1.1, 0.02, -0.03], [0.02, 0.93, 0.01], [-0.03, 0.01, 1.04]])
    readings = (
        fields @ np.linalg.inv(matrix) + np.array([9e4, -3e4, 500]) + rng.normal(0, 100, (500, 3))
    )
    fit = fit_magnetometer(readings, np.linalg.norm(fields, axis=1))
    assert np.all(abs(fit.bias_nt - [9e4, -3e4, 500]) < 4 * fit.bias_sigma_nt)
    assert (fit.matrix, fit.rms_nt) == (approx(matrix, abs=2e-3), approx(102, rel=0.1))


def test_the_filter_finds_a_tumble_from_a_magnetometer_at_uneven_times(tmp_path):
    initial = {"mode": "standby", "rate_deg_s": [0.5, -0.3, 1.0], "wheels_rpm": 0}
    truth, rng = run(duration_s=5000, initial=initial).signals, np.random.default_rng(1)
    kept = np.flatnonzero(rng.random(5001) < 0.6)
    rates = (
        truth["truth.rate_deg_s"] + np.array([0.05, -0.03, 0.02]) + rng.normal(0, 0.005, (5001, 3))
    )
    fields = truth["truth.field_nt"] + rng.normal(0, 200, (5001, 3))
    table = np.column_stack([truth["time_s"], rates, fields, truth["truth.position_m"]])[kept]
    np.savetxt(tmp_path / "a.csv", table, delimiter=",", header="t,p,q,r,bx,by,bz,x,y,z")
    mapping = {
        "time": {"column": "t", "format": "elapsed", "start": "2005-03-20T12:00:00Z"},
        "gyro": {"columns": ["p", "q", "r"], "unit": "deg/s"},
        "magnetometer": {"columns": ["bx", "by", "bz"], "unit": "nT"},
        "position": {"columns": ["x", "y", "z"], "unit": "m", "frame": "j2000"},
        "max_gap_s": 30,
        "filter": {
            "angle_walk_deg_sqrt_s": 0.01,
            "field_noise_nt": 200,
            "bias_walk_deg_s_sqrt_s": 1e-6,
        },
    }
    (tmp_path / "m.yaml").write_text(yaml.safe_dump(mapping))
    command_line("import", "a.csv", "--mapping=m.yaml", "--out=in", cwd=tmp_path)
    for command in ("replay", "smooth"):
        assert command_line(command, "in", "--out", command, cwd=tmp_path).returncode == 0
        signals = Signals(Recording(tmp_path / command))
        miss = angle_between_attitudes(signals["ground.attitude"], truth["truth.attitude"][kept])
        error_deg = rms(np.degrees(miss[1000:]))
        assert signals["ground.gyro_bias_deg_h"][-1] / 3600 == approx(
            [0.05, -0.03, 0.02], abs=0.002
        )
        sigma_deg = np.linalg.norm(signals["ground.attitude_sigma_arcmin"][1000:], axis=1) / 60
        assert error_deg < min(1.5 * rms(sigma_deg), 0.5)
