import json
import resource
import subprocess

import numpy as np
import pytest
from mcap.reader import make_reader
from mcap_ros2.decoder import DecoderFactory
from oem import OrbitEphemerisMessage
from pytest import approx
from space_packet_parser import ccsds_generator

import hil
from hil.results.recording.reader import Recording
from hil.tools.campaign.results import TrialResult
from hil.tools.campaign.store import read_runs
from hil.tools.replay.matching import Matcher
from icd.ccsds import Sender
from icd.packets import WheelCommand

from support import ENVIRONMENT, HIL, ROOT, command_line, started, wait_for_rows

GAIN = "spacecraft.flight.modes.coarse_2.bandwidth_hz=0.06"
SLEW = [{"at_s": 20, "command": "slew", "to": {"axis": [0, 1, 0], "angle_deg": 1}}]


@pytest.fixture(scope="module")
def flown(tmp_path_factory):
    folder = tmp_path_factory.mktemp("flown")
    return hil.run("astro-e/bench", overrides={"duration_s": 60, "timeline": SLEW}, out=folder)


def test_a_computers_fault_replays_exactly(tmp_path):
    timeline = [{"at_s": 5, "fault": "memory_corruption", "bits": 3}]
    result = hil.run(
        "astro-e/bench", overrides={"duration_s": 20, "timeline": timeline}, out=tmp_path
    )
    assert result.signals["flight.processor"][-1] == "standby"
    assert command_line("replay", tmp_path).returncode == 0


def test_a_changed_gain_is_located_at_its_first_effect(flown, tmp_path):
    done = command_line("replay", flown.folder, "--set", GAIN, "--out", tmp_path)
    planned_s = next(time_s for time_s, text in flown.log if "slew planned" in text)
    assert done.returncode == 1
    assert f"tick {planned_s * 32:.0f} ({planned_s:g} s), packet WheelCommand of MW-" in done.stdout
    assert "field drive_counts: recorded" in done.stdout
    assert "flight.motor_torque_nm.MW-A" in (tmp_path / "report.html").read_text(encoding="utf-8")


def test_a_replay_refuses_a_setting_that_it_cannot_use_and_its_own_folder(flown):
    assert "has no effect here" in command_line("replay", flown.folder, "--set=seed=2").stderr
    assert (
        command_line("replay", flown.folder, "--out", flown.folder, "--overwrite").returncode == 2
    )
    assert list(Recording(flown.folder).blocks())


def test_late_answers_match_only_within_their_slack():
    sender = Sender()
    packets = [WheelCommand(n).encode(sender, n) for n in range(4)]
    late = [[], [], packets[:3], packets[3:]]
    for slack, first in ((2, None), (3, None), (1, 0), (0, 0)):
        matcher = Matcher(slack)
        for tick in range(4):
            matcher.add(tick, late[tick], [packets[tick]])
        assert (matcher.first and matcher.first.tick) == first


def test_a_recording_plays_into_a_flight_computer_on_a_port(flown, tmp_path):
    port = ["--port=pty:link", "--speed=30", "--out=played"]
    with started("replay", flown.folder, *port, cwd=tmp_path) as player:
        flight = ["flight", "astro-e/bench", "--port=link", "--wait=60", "--out=far"]
        assert command_line(*flight, cwd=tmp_path).returncode == 0
        assert (player.wait(60), "are the same" in player.stdout.read()) == (0, True)
    assert command_line("replay", tmp_path / "far").returncode == 0
    assert command_line("report", tmp_path / "far").returncode == 0


def test_report_rebuilds_the_same_files(flown, tmp_path):
    command_line("report", flown.folder, "--out", tmp_path)
    for name in ("report.html", "summary.json"):
        assert (tmp_path / name).read_bytes() == (flown.folder / name).read_bytes()


def test_check_judges_a_past_run_by_new_requirements(flown, tmp_path):
    def check(text):
        (tmp_path / "r.yaml").write_text(f"requirements:\n  - {{id: NEW, {text}}}\n")
        return command_line("check", flown.folder, "--requirements", tmp_path / "r.yaml")

    assert check("signal: truth.altitude_km, min: 500").returncode == 0
    assert check("signal: truth.altitude_km, min: 600").returncode == 1
    assert "r.yaml:2: requirements.0.signal names no signal" in check("signal: up, min: 1").stderr


def test_diff_finds_what_is_beyond_its_tolerances(flown, tmp_path):
    overrides = {
        "duration_s": 60,
        "timeline": SLEW,
        "spacecraft.flight.modes.coarse_2.damping": 1.1,
    }
    other = hil.run("astro-e/bench", overrides=overrides, out=tmp_path)
    assert command_line("diff", flown.folder, flown.folder).returncode == 0
    name = "truth.wheel_speed_rpm"
    gap = abs(other.signals[name] - flown.signals[name]).max()
    for factor, status in ((1.01, 0), (0.99, 1)):
        limits = [
            "--tolerance=inf",
            f"--tolerance={name}={factor * gap}",
            f"--html={tmp_path}/d.html",
        ]
        assert command_line("diff", flown.folder, tmp_path, *limits).returncode == status
    hil.run(
        "astro-e/bench",
        overrides={"duration_s": 50, "timeline": SLEW},
        out=tmp_path,
        overwrite=True,
    )
    done = command_line("diff", flown.folder, tmp_path, "--tolerance=inf")
    assert (done.returncode, "10 rows are only in" in done.stdout) == (1, True)


def test_other_libraries_read_our_packets_orbit_and_signals(flown, tmp_path):
    files = [f"--{kind}={tmp_path / kind}" for kind in ("packets", "aem", "oem")]
    assert command_line("export", flown.folder, *files).returncode == 0
    sent = [p for each in Recording(flown.folder).exchanges() for p in each.inputs + each.outputs]
    assert [bytes(p) for p in ccsds_generator((tmp_path / "packets").read_bytes())] == sent
    states = OrbitEphemerisMessage.open(tmp_path / "oem").states
    assert str(states[-1].epoch.isot).startswith("2005-03-20T12:01:00.000")
    assert 1e3 * np.array([s.position for s in states]) == approx(flown.signals["truth.position_m"])
    lines = (tmp_path / "aem").read_text().partition("DATA_START\n")[2].splitlines()[:-1]
    assert np.loadtxt(lines, usecols=range(1, 5)) == approx(flown.signals["truth.attitude"])
    with (flown.folder / "run.mcap").open("rb") as file:
        reader = make_reader(file, decoder_factories=[DecoderFactory()])
        rows = [row for *_, row in reader.iter_decoded_messages(topics=["/signals"])]
    assert [row.truth_altitude_km for row in rows] == flown.signals["truth.altitude_km"].tolist()


def test_an_ephemeris_keeps_a_leap_second(tmp_path):
    hil.run(
        "astro-e/bench", overrides={"duration_s": 3, "epoch": "2005-12-31T23:59:58"}, out=tmp_path
    )
    command_line("export", tmp_path, "--oem", tmp_path / "oem")
    times = [line[11:19] for line in (tmp_path / "oem").read_text().splitlines()[-4:]]
    assert times == ["23:59:58", "23:59:59", "23:59:60", "00:00:00"]


def assert_opens_and_says_that_it_is_cut(folder):
    done = command_line("report", folder)
    summary = json.loads((folder / "summary.json").read_bytes())
    assert (done.returncode, "cut short" in done.stdout) == (1, True)
    assert summary["simulated_s"] > 0
    done = command_line("replay", folder)
    assert (done.returncode, "cut short" in done.stdout) == (0, True)


def test_a_killed_run_leaves_a_recording(tmp_path):
    with started("run", "astro-e/pointing", "--realtime", "--out", tmp_path):
        wait_for_rows(tmp_path, count=3)
    assert_opens_and_says_that_it_is_cut(tmp_path)


def test_a_full_disk_leaves_a_recording(tmp_path):
    def limit():
        resource.setrlimit(resource.RLIMIT_FSIZE, (2_000_000, 2_000_000))

    command = [*HIL, "run", "astro-e/pointing", "--out", tmp_path]
    done = subprocess.run(
        command, env=ENVIRONMENT, preexec_fn=limit, capture_output=True, text=True
    )
    assert (done.returncode, "cannot be written" in done.stderr, "Traceback" in done.stderr) == (
        2,
        True,
        False,
    )
    assert_opens_and_says_that_it_is_cut(tmp_path)


def test_any_damage_gives_a_message_or_the_rows_before_it(flown, tmp_path):
    whole, rng = (flown.folder / "run.mcap").read_bytes(), np.random.default_rng(1)
    expected = flown.signals["truth.altitude_km"].tolist()
    for at in rng.integers(0, len(whole), 60):
        damaged = whole[:at] + (rng.bytes(3) + whole[at + 3 :] if at % 2 else b"")
        (tmp_path / "run.mcap").write_bytes(damaged)
        try:
            recording = Recording(tmp_path)
            column = list(flown.signals).index("truth.altitude_km") - 1
            rows = [row[column] for _, row in recording.rows()]
        except hil.InputError:
            continue
        assert rows == expected[: len(rows)]
        assert len(rows) == len(expected) or recording.end is None


def test_what_format_1_stored_still_opens_whole(tmp_path):
    """Never remake these files: they stand for those that users keep."""
    kept = ROOT / "tests/released/format-1"
    assert command_line("report", kept, "--out", tmp_path).returncode == 0
    then, now = (json.loads((folder / "summary.json").read_bytes()) for folder in (kept, tmp_path))
    for old, new in zip(then.pop("requirements"), now["requirements"], strict=True):
        assert {key: new[key] for key in old} == old
    assert {key: now[key] for key in then} == then
    files = [f"--{kind}={tmp_path / kind}" for kind in ("csv", "packets", "oem")]
    assert command_line("export", kept, *files).returncode == 0
    assert len(list(Recording(kept).exchanges())) == 32 * then["simulated_s"] + 1
    assert command_line("replay", kept, cwd=tmp_path).returncode in (0, 1)  # the laws may change
    baseline = ["--baseline", kept / "baseline.json", "--tolerance=100"]
    assert command_line("test", kept / "scenario.yaml", *baseline, cwd=tmp_path).returncode == 0
    lines = (kept / "runs.jsonl").read_text().splitlines()
    assert [result.number for result in read_runs(TrialResult, kept, lines)] == [1, 2]


def test_damage_among_the_packets_is_seen_by_a_pass_through_the_signals(tmp_path):
    hil.run("astro-e/bench", out=tmp_path, overrides={"duration_s": 5, "requirements": []})
    path = tmp_path / "run.mcap"
    data = bytearray(path.read_bytes())
    with path.open("rb") as file:
        summary = make_reader(file).get_summary()
    (channel,) = (n for n, each in summary.channels.items() if each.topic == "/packets")
    chunk = next(each for each in summary.chunk_indexes if channel in each.message_index_offsets)
    data[chunk.chunk_start_offset + chunk.chunk_length - 20] ^= 1
    path.write_bytes(data)
    recording = Recording(tmp_path)
    assert (list(recording.blocks()), recording.end) == ([], None)
