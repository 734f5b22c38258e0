"""The orbit estimator in low orbit, on data that its own models did not make."""

import json
import math

import erfa
import numpy as np
import pytest
from astropy import units
from astropy.coordinates import EarthLocation
from astropy.time import Time
from astropy.utils import iers
from scipy.interpolate import CubicHermiteSpline

from hil.results.recording.reader import Recording
from hil.results.result import Signals

from support import ROOT, command_line, run, shared

CASES = ROOT / "tests/cases/truth"
SETUP, RANGES = CASES / "coasting.yaml", CASES / "coasting-ranges.csv"
TRUE = np.loadtxt(CASES / "coasting-truth.txt")
SHORT = "--set=duration_s=14400"


def estimate(folder, *arguments, status=0):
    done = command_line("orbit", *arguments, "--out", folder, "--overwrite")
    assert done.returncode == status, done.stdout + done.stderr
    return Signals(Recording(folder)), " ".join(done.stdout.split())


def errors_m(signals, true=TRUE, epoch_s=0):
    """With the filter's own 1σ of each."""
    _, found, known = np.intersect1d(signals["time_s"] + epoch_s, true[:, 0], return_indices=True)
    misses_m = np.linalg.norm(signals["ground.position_m"][found] - true[known, 1:4], axis=1)
    return misses_m, signals["ground.position_sigma_m.precise"][found]


def require_honesty(misses_m, sigmas_m):
    ratios = misses_m / sigmas_m
    print("median", np.median(misses_m), "rms of error over σ", math.sqrt(np.mean(ratios**2)))
    assert 0.3 < math.sqrt(np.mean(ratios**2)) < 1.5
    assert ratios.max() < 3


@pytest.mark.parametrize("flag", ["--set=tracking.filters=[precise,coarse]", "--smooth"])
def test_a_coasting_orbit_raises_no_alarm_and_is_known_as_well_as_is_said(flag, tmp_path):
    signals, _ = estimate(tmp_path, "estimate", SETUP, RANGES, flag)
    assert set(signals["ground.alarm"]) == {"none"}
    assert signals["ground.delta_v_m_s"][-1] == 0
    assert np.median(errors_m(signals)[0]) < 20
    require_honesty(*errors_m(signals))


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ("Svalbard.range_noise_m=1", "Svalbard's range residuals"),
        ("Kiruna.latitude_deg=67.867", "contradict its covariance"),
        pytest.param("Troll.range_bias_m=3000", "contradict", marks=pytest.mark.long),
    ],
)
def test_a_filter_that_its_residuals_contradict_says_so_and_exits_1(change, words, tmp_path):
    flags = [SHORT, f"--set=tracking.stations.{change}"]
    assert words in estimate(tmp_path, "estimate", SETUP, RANGES, *flags, status=1)[1]


@pytest.mark.parametrize("seed", [1, 2, 4])
def test_a_run_whose_stations_are_not_as_the_ground_believes_fails(seed):
    station = {"outlier_percent": 20, "doppler_period_s": 1}
    result = run(
        "drts/apogee-burn",
        seed,
        duration_s=60,
        requirements=[],
        tracking__stations__Masuda=station,
        tracking__gate_sigmas=1e6,
    )
    assert not result.passed
    assert "contradict its covariance" in result.summary["stopped"]


@pytest.mark.parametrize("flags", [[], pytest.param(["--smooth"], marks=pytest.mark.long)])
def test_data_from_before_the_first_guess_are_used(flags, tmp_path):
    guess = TRUE[TRUE[:, 0] == 14400][0, 1:] + [200, -200, 200, 0.02, 0.02, -0.02]
    orbit = json.dumps({"position_m": list(guess[:3]), "velocity_m_s": list(guess[3:])})
    flags = [
        *flags,
        "--set=epoch=2024-03-20T04:00:00Z",
        f"--set=orbit={orbit}",
        "--set=duration_s=60",
    ]
    signals, _ = estimate(tmp_path, "estimate", SETUP, RANGES, *flags)
    misses_m, sigmas_m = errors_m(signals, epoch_s=14400)
    assert signals["time_s"][0] == 20 - 14400
    assert misses_m[-2] < 50  # at the epoch, where the guess is 346 m off
    require_honesty(misses_m, sigmas_m)


@pytest.mark.long
@pytest.mark.parametrize(("altitude_km", "area_m2", "f107_sfu"), [(300, 0, 220), (400, 1.5, 70)])
def test_drag_that_the_ground_does_not_know_is_found_and_is_no_thrust(
    altitude_km, area_m2, f107_sfu
):
    sides = [
        {"area_m2": 1.0, "normal": list(n), "centre_m": [0, 0, 0]}
        for n in (*np.eye(3), *-np.eye(3))
    ]
    station = {"range_period_s": 10, "doppler_period_s": 10, "angle_period_s": 30}
    places = {"A": (78, 15), "B": (-72, 2), "C": (65, -147), "D": (-53, -71)}
    stations = {
        n: station | {"latitude_deg": a, "longitude_deg": b} for n, (a, b) in places.items()
    }
    result = run(
        CASES / "low-orbit.yaml",
        duration_s=20000,
        orbit={"altitude_km": altitude_km, "ltan": 13},
        dispersions=True,
        spacecraft__mass_kg=50,
        spacecraft__surfaces=sides,
        environment={"disturbances": ["aerodynamic", "solar_pressure"], "f107_sfu": f107_sfu},
        tracking={"stations": stations, "area_m2": area_m2},
    )
    signals = result.signals
    print(signals["ground.drag_factor.precise"][-1], signals["truth.orbit_error_chi2"].mean(axis=0))
    assert not result.summary["stopped"]
    assert set(signals["ground.alarm"]) == {"none"}
    assert (signals["ground.drag_factor.precise"][-1] > 3) == (area_m2 == 0)
    assert signals["truth.orbit_error_chi2.precise"].mean() < 9
    require_honesty(
        signals["truth.orbit_error_m.precise"], signals["ground.position_sigma_m.precise"]
    )


@pytest.mark.long
def test_a_burn_between_passes_raises_the_alarm_and_the_orbit_is_found_again():
    station = {"range_period_s": 10, "doppler_period_s": 0}
    places = {"A": (78, 15), "B": (-72, 2), "C": (65, -147), "D": (-53, -71)}
    stations = {
        n: station | {"latitude_deg": a, "longitude_deg": b} for n, (a, b) in places.items()
    }
    thruster = {"direction": [0, 0, 1], "position_m": [0, 0, 0], "force_n": 20}
    result = run(
        CASES / "low-orbit.yaml",
        duration_s=24000,
        orbit={"altitude_km": 700, "ltan": 13},
        spacecraft={"propellant_kg": 10, "thrusters": {"T": thruster}},
        timeline=[{"at_s": 11900, "until_s": 11910, "fault": "stuck_open", "device": "T"}],
        tracking={"stations": stations, "filters": ["precise"]},
    )
    signals = result.signals
    assert not result.summary["stopped"]
    assert set(signals["ground.alarm"][:11900]) == {"none"}
    assert signals["ground.alarm"][-1] == "unplanned_thrust"
    assert signals["ground.delta_v_m_s"][-1] < 1  # it was 0.2
    assert signals["truth.orbit_error_m.precise"][-1] < 100


@pytest.mark.long
def test_the_real_orbit_of_jpss1_raises_no_alarm(tmp_path):
    """Its GPS solution stands for truth. The ranges are made here, with astropy's Earth.

    That solution wanders by 8 m rms about the nearest free orbit. The error lasts through a pass,
    so the stations declare it as a bias, and no σ can be judged against it.
    """
    data = shared("data/jpss1")
    files = [next(data.glob("*.DAT1")), "--xtce", next(data.glob("*.xml"))]
    mapping = next((ROOT / "examples").rglob("jpss1.yaml"))
    command_line("import", *files, "--mapping", mapping, "--out", tmp_path / "real")
    real, epoch = Signals(Recording(tmp_path / "real")), Time(Recording(tmp_path / "real").epoch)
    states = np.column_stack(
        [real[name] for name in ("time_s", "ground.position_m", "ground.velocity_m_s")]
    )
    states = states[np.isfinite(states).all(axis=1)][::20]
    path = CubicHermiteSpline(states[:, 0], states[:, 1:4], states[:, 4:])
    seconds = np.arange(10, 7000, 10)
    times, lines = epoch + seconds * units.s, ["time_utc,station,range_m"]
    places = {"A": (78, 15), "B": (-72, 2), "C": (-78, 167)}
    places |= {"D": (5, 35), "E": (-35, 0), "F": (-30, -175), "G": (20, -155), "H": (50, 10)}
    noise = np.random.default_rng(1)
    for name, (latitude, longitude) in places.items():
        with iers.conf.set_temp("auto_download", False):
            site = EarthLocation(longitude, latitude).get_gcrs_posvel(times)
        site_m, site_m_s = (each.xyz.si.value.T for each in site)
        light_s = np.linalg.norm(path(seconds) - site_m, axis=1) / erfa.CMPS
        sights_m = path(seconds - light_s) - (site_m - light_s[:, None] * site_m_s)
        ranges_m = np.linalg.norm(sights_m, axis=1)
        sines = np.sum(sights_m * site_m, axis=1) / ranges_m / np.linalg.norm(site_m, axis=1)
        ranges_m += 2.4 / sines + noise.normal(0, 5, len(seconds))
        lines += [f"{times[k].isot},{name},{ranges_m[k]}" for k in np.flatnonzero(sines > 0.17)]
    (tmp_path / "a.csv").write_text("\n".join(lines))
    stations = {
        n: {"latitude_deg": a, "longitude_deg": b, "range_noise_m": 5, "range_bias_sigma_m": 8}
        for n, (a, b) in places.items()
    }
    guess = {"position_m": (path(0) + 200).tolist(), "velocity_m_s": path(0, 1).tolist()}
    setup = {"epoch": epoch.isot, "orbit": guess, "tracking": {"stations": stations}}
    (tmp_path / "a.yaml").write_text(json.dumps(setup))
    signals, _ = estimate(
        tmp_path / "a", "estimate", tmp_path / "a.yaml", tmp_path / "a.csv", "--smooth"
    )
    misses_m, _ = errors_m(signals, np.column_stack([seconds, path(seconds)]))
    print("median", np.median(misses_m), "worst", misses_m.max())
    assert set(signals["ground.alarm"]) == {"none"}
    assert np.median(misses_m) < 20
