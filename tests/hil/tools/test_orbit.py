import json
import math
import socket
import time
import urllib.request
from urllib.parse import urlsplit

import numpy as np
import oem
import pytest
from scipy.stats import chi2

import hil
from hil.results.recording.reader import Recording
from hil.results.result import Signals

from support import ROOT, command_line, dotted, failures, run, scenario, shared, started, wait_until

BURN = "drts/apogee-burn"
SHORT = {
    "duration_s": 300,
    "requirements": [],
    "tracking__burn__duration_s": 100,
    "timeline__1__at_s": 220,
}
SHORT_FLAGS = ["--set", "duration_s=300", "--set", "tracking.burn.duration_s=100"]
DOPPLER_ALONE = {"tracking__stations__Tsukuba__range_period_s": 0}


def signals_in(folder):
    return Signals(Recording(folder))


def orbit(*arguments, status=0):
    done = command_line("orbit", *arguments)
    assert done.returncode == status, done.stdout + done.stderr
    return done


@pytest.fixture(scope="module")
def flown(tmp_path_factory):
    return hil.run(BURN, out=tmp_path_factory.mktemp("flown"), overrides=dotted(SHORT))


def test_tracking_leaves_the_flight_alone(flown):
    assert (
        run(BURN, tracking=None, **{k: v for k, v in SHORT.items() if "tracking" not in k}).digest
        == flown.digest
    )


def test_the_residuals_are_the_stations_noise_and_its_outliers_are_left_out(flown):
    residuals = flown.signals["ground.doppler_residual_m_s"][30:]
    assert np.nanstd(residuals, axis=0) == pytest.approx([0.005] * 4, rel=0.25)
    assert 0 < flown.signals["ground.measurements_rejected"][-1] < 10
    assert "Latest thrust direction" in (flown.folder / "report.html").read_text(encoding="utf-8")


def test_the_smoother_gives_the_achieved_burn_and_an_oem(flown, tmp_path):
    flags = [*SHORT_FLAGS, "--set", "tracking.filters=[precise]", "--oem", tmp_path / "a.oem"]
    orbit("estimate", BURN, flown.folder, "--smooth", "--out", tmp_path, *flags)
    smoothed, true = signals_in(tmp_path), flown.signals
    gravity = (
        -3.986004418e14
        * true["truth.position_m"]
        / np.linalg.norm(true["truth.position_m"], axis=1)[:, None] ** 3
    )
    delta_v = (
        true["truth.velocity_m_s"][-1]
        - true["truth.velocity_m_s"][0]
        - np.trapezoid(gravity, axis=0)
    )
    assert smoothed["ground.delta_v_m_s"][-1] == pytest.approx(np.linalg.norm(delta_v), abs=0.08)
    ra, dec = (
        math.atan2(delta_v[1], delta_v[0]) % math.tau,
        math.asin(delta_v[2] / np.linalg.norm(delta_v)),
    )
    assert smoothed["ground.burn_direction_deg"][-1] == pytest.approx(
        np.degrees([ra, dec]), abs=0.15
    )
    at = np.searchsorted(smoothed["time_s"], 130)
    assert (
        smoothed["ground.velocity_sigma_m_s.precise"][at]
        < 0.8 * true["ground.velocity_sigma_m_s.precise"][130]
    )
    last = list(oem.OrbitEphemerisMessage.open(tmp_path / "a.oem").states)[-1]
    assert last.epoch.isot.startswith("2002-09-11T03:05:00")
    assert math.dist(1e3 * last.position, true["truth.position_m"][-1]) < 2000


@pytest.mark.long
def test_a_stream_gives_the_live_estimate_in_the_console_and_is_stored(flown, tmp_path):
    """Its data alone give what the rig's filters gave, so those saw nothing else of truth."""
    orbit(
        "estimate",
        BURN,
        flown.folder,
        *SHORT_FLAGS,
        "--out",
        tmp_path / "a",
        "--tdm",
        tmp_path / "a.tdm",
    )
    live = flown.signals["ground.position_m"][-1]
    assert signals_in(tmp_path / "a")["ground.position_m"][-1] == pytest.approx(live, abs=0.01)
    lines = ["time_utc,station,transmitter,range_m,doppler_m_s,count_s"]
    for t in range(301):
        for name in scenario(BURN).tracking.stations:
            values = [
                flown.signals[f"ground.{kind}.{name}"][t] for kind in ("range_m", "doppler_m_s")
            ]
            cells = ",".join("" if math.isnan(value) else repr(float(value)) for value in values)
            lines.append(f"2002-09-11T03:{t // 60:02}:{t % 60:02},{name},Masuda,{cells},1")
    with socket.create_server(("127.0.0.1", 0)) as server:
        server.settimeout(120)
        port = f"socket://127.0.0.1:{server.getsockname()[1]}"
        flags = [*SHORT_FLAGS, "--port", port, "--console", "--out", tmp_path / "b"]
        with started("orbit", "estimate", BURN, *flags) as process, server.accept()[0] as link:
            url = urlsplit(process.stdout.readline().split()[-1])

            def ask(path, body=None):
                address = f"http://{url.netloc}/{path}{url.query}"
                with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(
                    address, body
                ) as answer:
                    return answer.read()

            def state():
                time.sleep(0.3)  # as the page does; the server shares the filters' interpreter
                return json.loads(ask("state?plot=ground.thrust_ellipse_deg&"))

            link.sendall("\n".join([*lines[: 1 + 4 * 216], ""]).encode())
            wait_until(lambda: state()["time_s"] == 215)
            assert state()["values"]["ground.alarm"] == "low_thrust"
            assert len(state()["figures"][0]["data"]) == 5
            link.sendall("\n".join([*lines[1 + 4 * 216 :], ""]).encode())
            wait_until(lambda: state()["ending"])
            ask("act?", b'{"action": "close"}')
            assert process.wait(60) == 0
    assert signals_in(tmp_path / "b")["ground.position_m"][-1] == pytest.approx(live, abs=0.01)
    stored, written = (
        orbit("read", tmp_path / name).stdout for name in ("b/measurements.tdm", "a.tdm")
    )
    assert stored == written


def test_a_prediction_has_the_accuracy_that_the_run_has(flown, tmp_path):
    orbit("predict", BURN, *SHORT_FLAGS, "--out", tmp_path)
    predicted, name = signals_in(tmp_path), "ground.semi_major_axis_sigma_km.precise"
    assert predicted[name][-1] == pytest.approx(flown.signals[name][-1], rel=0.05)
    rocket_m_s = 315 * 9.80665 * math.log(2650 / (2650 - 520 * 100 / (315 * 9.80665)))
    assert predicted["ground.delta_v_m_s"][-1] == pytest.approx(rocket_m_s, abs=0.15)


@pytest.mark.parametrize(
    ("alarm", "change"),
    [("no_ignition", {"timeline": []}), ("unplanned_thrust", {"tracking__burn": None})],
)
def test_a_burn_that_is_not_as_planned_raises_its_alarm(alarm, change):
    alarms = run(BURN, duration_s=150, requirements=[], **change).signals["ground.alarm"]
    assert set(alarms[:121]) == {"none"}
    assert alarms[-1] == alarm


@pytest.mark.long
def test_the_real_ranges_of_w3b(tmp_path):
    rows = [line.split() for line in shared("data/w3b/W3B.aer").read_text().splitlines()]
    ranges = [f"{row[0]},{row[2]},{row[3]}" for row in rows if row[1:2] == ["RANGE"]]
    (tmp_path / "w3b.csv").write_text("\n".join(["time_utc,station,range_km", *ranges]))
    orbit(
        "estimate",
        ROOT / "examples/orbit/w3b.yaml",
        tmp_path / "w3b.csv",
        "--smooth",
        "--out",
        tmp_path,
    )
    found = signals_in(tmp_path)
    assert (
        math.dist(found["ground.position_m"][0], (-40541446.236, -9905357.943, 206777.082)) < 3000
    )
    assert found["ground.measurements_used"][-1] == 182
    leak = found["ground.unmodelled_m_s2"].mean(axis=0)
    assert np.linalg.norm(leak) == pytest.approx(8.0e-6, rel=0.3)  # Orekit's
    assert found["ground.alarm"][-1] == "unplanned_thrust"


@pytest.mark.long
def test_the_real_angles_of_w3b_alone_find_its_orbit(tmp_path):
    rows = [line.split() for line in shared("data/w3b/W3B.aer").read_text().splitlines()]
    angles = [",".join([row[0], *row[2:]]) for row in rows if row[1:2] == ["AZ_EL"]]
    (tmp_path / "a.csv").write_text(
        "\n".join(["time_utc,station,azimuth_deg,elevation_deg", *angles])
    )
    orbit(
        "estimate",
        ROOT / "examples/orbit/w3b.yaml",
        tmp_path / "a.csv",
        "--smooth",
        "--out",
        tmp_path,
    )
    found = signals_in(tmp_path)
    miss_m = math.dist(found["ground.position_m"][0], (-40541446.236, -9905357.943, 206777.082))
    sigma_m = found["ground.position_sigma_m.precise"][0]
    print(miss_m, sigma_m, [np.nanstd(found[f"ground.angle_{n}_residual_deg"]) for n in (1, 2)])
    assert miss_m < 3 * sigma_m < 50e3  # the first guess is 108 km off


def test_wrong_set_ups_and_data_are_named(tmp_path):
    (tmp_path / "a.csv").write_text("time_utc,station,range_km\n2002-09-11T03:00:05,Masuba,37000\n")
    assert (
        "a.csv:2: Masuba is not in tracking.stations"
        in orbit("estimate", BURN, tmp_path / "a.csv", status=2).stderr
    )
    for key, value, words in (
        ("stations__Okinawa__transmitter", "Masuba", "Did you mean Masuda"),
        ("stations__Okinawa__through_relay", True, "needs a `relay`"),
        ("burn__force_n", 520000, "Check its units"),
        ("filters", ["coarse", "coarse"], "twice"),
    ):
        with pytest.raises(hil.InputError, match=words):
            scenario(BURN, **{f"tracking__{key}": value})


def test_a_burn_across_two_stations_sight_leaves_the_covariance_honest():
    """At first so little of this thrust shows that its size is guessed six times too small."""
    geometry = {"orbit__latitude_argument_deg": -1.089, "orbit__raan_deg": 173.055}
    result = run("drts/two-stations", 21000002, **geometry)
    assert result.signals["truth.orbit_error_chi2.coarse"][200:].max() < chi2.ppf(0.999, 6)


def test_a_cut_off_that_only_two_of_four_stations_see_is_a_step():
    draw = {
        "initial__knowledge_error_deg": [-0.0291, 0.05958, 0.0012],
        "orbit__latitude_argument_deg": -0.27402409601388644,
        "orbit__raan_deg": 175.8462892883291,
        "timeline__1__at_s": 485.8458981288244,
    }
    assert run("drts/early-cutoff", 21000030, **draw).passed


@pytest.mark.long
def test_over_fifty_burns_the_errors_agree_with_the_covariance():
    results = (run(BURN, seed) for seed in range(1, 51))
    each = np.array(
        [r.signals["truth.orbit_error_chi2"][[100, 700, 1300, 1400, 1620]] for r in results]
    )
    print("mean χ², precise and coarse:", each.mean(axis=0).T.round(2))
    low, high = chi2.ppf([0.0005, 0.9995], 6 * 50) / 50
    assert (low < each.mean(axis=0)).all()
    assert (each.mean(axis=0) < high).all()


@pytest.mark.long
def test_a_relay_pass_converges_and_does_better_with_range():
    names = [
        "truth.orbit_error_m.relay",
        "ground.position_sigma_m.relay",
        "truth.semi_major_axis_error_km.relay",
    ]
    cases = {
        "both": {},
        "doppler": DOPPLER_ALONE,
        "no data": DOPPLER_ALONE | {"tracking__stations__Tsukuba__doppler_period_s": 0},
    }
    rms, over_the_pass_m = {}, {}
    for case, changes in cases.items():
        results = [run("alos/relay-pass", seed, **changes) for seed in range(1, 21)]
        assert case != "both" or not any(map(failures, results))
        missed = [any(text.startswith("RADIUS") for text in failures(r)) for r in results]
        assert case != "no data" or sum(missed) >= 16
        squares = np.mean([[r.signals[name] ** 2 for name in names] for r in results], axis=0)
        rms[case], over_the_pass_m[case] = np.sqrt(squares), math.sqrt(squares[0].mean())
        print(case, over_the_pass_m[case], rms[case][:, [300, -1]].round(3).tolist())
    assert (rms["both"][:, -1] < 0.2 * rms["no data"][:, -1]).all()
    # Range brings the error down sooner. Both end at the floor that one relay cannot see below.
    assert over_the_pass_m["both"] < over_the_pass_m["doppler"]
    assert (rms["both"][1, 10:] < rms["doppler"][1, 10:]).all()


def test_a_first_guess_far_outside_its_sigmas_is_pointed_out(flown, tmp_path):
    flags = ["--set", "duration_s=20", "--set", "orbit.raan_deg=176", "--out", tmp_path]
    assert "far from the first guess" in orbit("estimate", BURN, flown.folder, *flags).stdout
