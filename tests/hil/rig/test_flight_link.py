"""A flight computer at the other end of serial ports."""

import json
import shutil
import subprocess
import threading
from contextlib import ExitStack, closing

import pytest

import hil
from hil.results.recording.reader import Recording
from hil.rig.computers.reference import build_flight_computer
from hil.rig.links.flight_end import FlightEnd
from hil.rig.links.plan import LinkPlan
from hil.rig.links.settings import FlightPorts
from hil.rig.ports.pseudo_terminal import PseudoTerminal
from hil.rig.ports.serial_port import SerialPort

from support import ROOT, command_line, free_port, run, scenario, started, wait_for_rows, wait_until

SHORT = ["astro-e/noisy-link", "--set=duration_s=6", "--set=requirements=[]"]
WAIT = "--wait=60"


def summary(folder):
    return json.loads((folder / "summary.json").read_bytes())


def digest_of(folder):
    recording = Recording(folder)
    list(recording.blocks())
    return recording.end.digest


@pytest.mark.parametrize("wiring", ["one port", "a port for two boxes", "socket", "real time"])
def test_serve_and_flight_exchange_the_same_packets_as_one_process(wiring, tmp_path):
    near, far = [f"--port=pty:{tmp_path}/a"], [f"--port={tmp_path}/a"]
    if wiring == "a port for two boxes":
        for box in ("MW-B", "IRU-Y"):
            near.append(f"--box-port={box}=pty:{tmp_path}/{box}")
            far.append(f"--box-port={box}={tmp_path}/{box}")
    elif wiring == "socket":
        number = free_port()
        near, far = [f"--port=listen://:{number}"], [f"--port=socket://127.0.0.1:{number}"]
    elif wiring == "real time":
        near.append("--speed=2")
    with started("serve", *SHORT, *near, "--out", tmp_path / "rig") as rig:
        flight = command_line("flight", "astro-e", *far, WAIT, "--out", tmp_path / "flight")
        assert (rig.wait(60), flight.returncode) == (0, 0), flight.stderr
    expected = run("astro-e/noisy-link", duration_s=6).digest
    assert summary(tmp_path / "rig")["digest"] == expected
    if wiring != "a port for two boxes":  # whose packets come in another order
        assert digest_of(tmp_path / "flight") == expected
    assert command_line("replay", tmp_path / "rig").returncode == 0
    link = summary(tmp_path / "rig")["timing"]["links"]["flight_computer"]
    assert link["round_trip_ms"]["p50"] > 0
    assert link["damaged_frames"] == 0


@pytest.mark.parametrize("victim", ["serve", "flight"])
def test_killing_one_end_leaves_the_other_exiting_3_with_a_whole_recording(victim, tmp_path):
    with ExitStack() as stack:
        ends = {
            "serve": ["astro-e/momentum", f"--port=pty:{tmp_path}/a"],
            "flight": ["astro-e/momentum", f"--port={tmp_path}/a", WAIT],
        }
        processes = {
            name: stack.enter_context(started(name, *arguments, "--out", tmp_path / name))
            for name, arguments in ends.items()
        }
        for name in ends:
            wait_for_rows(tmp_path / name)
        processes.pop(victim).kill()
        [(name, survivor)] = processes.items()
        assert survivor.wait(60) == 3
        assert f"{tmp_path}/a: the link was lost" in survivor.stderr.read()
    recording = Recording(tmp_path / name)
    assert list(recording.blocks())
    assert "lost" in recording.end.stopped
    assert command_line("export", tmp_path / victim, "--csv", tmp_path / "a.csv").returncode == 0


def fly(tmp_path, disturb, **rig):
    """Our flight software in a thread, with `disturb(tick, end)` before each of its ticks."""
    spacecraft, ticks = scenario().spacecraft, iter(range(10**6))
    computer = build_flight_computer(spacecraft)
    plan = LinkPlan(FlightPorts(port=str(tmp_path / "a"), timeout_s=60), spacecraft)

    def serve():
        with ExitStack() as stack:
            channels = plan.open(stack, 60)

            def tick(packets):
                disturb(next(ticks), channels[0])
                return computer.tick(packets)

            try:
                FlightEnd(plan, channels, 60).serve(tick)
            except hil.LinkError:
                return

    thread = threading.Thread(target=serve)
    thread.start()
    overrides = {f"rig.{key}": value for key, value in rig.items()} | {"duration_s": 2}
    overrides["rig.flight_computer.port"] = f"pty:{tmp_path}/a"
    try:
        return hil.run("astro-e/pointing", overrides=overrides, out=tmp_path, overwrite=True)
    finally:
        thread.join()


def stall(tick, channel):
    if tick == 10:
        threading.Event().wait(0.5)


def test_a_free_running_rig_goes_on_without_a_late_answer(tmp_path):
    result = fly(tmp_path, stall, flight_computer={"sync": "free_running"})
    assert result.summary["timing"]["links"]["flight_computer"]["missed_answers"] >= 10
    assert result.digest != run(duration_s=2).digest
    assert command_line("replay", tmp_path).returncode == 0


def test_a_lockstep_rig_in_real_time_counts_overruns_or_stops_for_them(tmp_path):
    result = fly(tmp_path, stall, realtime=True)
    assert result.summary["timing"]["overruns"] >= 10
    assert result.summary["timing"]["lateness_ms"]["worst"] > 400
    assert result.digest == run(duration_s=2).digest
    with pytest.raises(hil.LinkError, match="5 ticks in a row overran"):
        fly(tmp_path, stall, realtime=True, abort_after_overruns=5)


def test_a_hung_computer_stops_the_run(tmp_path):
    with pytest.raises(hil.LinkError, match=r"did not answer for 0\.3 s"):
        fly(
            tmp_path,
            lambda tick, _: threading.Event().wait(tick == 5),
            flight_computer={"timeout_s": 0.3},
        )


def test_garbage_and_a_lost_sync_on_the_real_line_change_nothing(tmp_path):
    def disturb(tick, channel):
        channel.port.write(b"\xdb noise \xc0\x01")
        if tick == 20:
            port, write = channel.port, channel.port.write

            def write_all_but_the_sync(data):
                write(data[: data.rindex(b"\xc0", 0, -1)])
                port.write = write

            port.write = write_all_but_the_sync

    result = fly(tmp_path, disturb)
    link = result.summary["timing"]["links"]["flight_computer"]
    assert (link["damaged_frames"], link["missed_answers"] >= 1) == (130, True)
    assert result.digest == run(duration_s=2).digest


@pytest.mark.parametrize("command", ["serve", "flight"])
@pytest.mark.parametrize(
    ("state", "cause"),
    [("missing", "no such port"), ("busy", "another program"), ("silent", "nothing came from")],
)
def test_a_bad_port_exits_3_with_its_name_and_the_likely_cause(command, state, cause, tmp_path):
    port = tmp_path / "a"
    with ExitStack() as stack:
        if state != "missing":
            stack.enter_context(closing(PseudoTerminal(port)))
        if state == "busy":
            stack.enter_context(closing(SerialPort(str(port), 9600)))
        done = command_line(command, "astro-e/pointing", "--port", port, "--wait=0.5", cwd=tmp_path)
    assert (done.returncode, f"{port}: " in done.stderr, cause in done.stderr) == (3, True, True)


def test_a_baud_rate_too_low_is_refused_with_the_rate_that_it_needs(tmp_path):
    done = command_line(
        "serve", *SHORT, "--port=nowhere", "--baud=115200", "--realtime", cwd=tmp_path
    )
    assert (done.returncode, "Use 460800" in done.stderr) == (2, True), done.stderr
    assert list(tmp_path.iterdir()) == []


def test_a_port_of_our_own_never_replaces_a_file(tmp_path):
    (tmp_path / "notes").write_text("mine")
    with pytest.raises(hil.LinkError, match="cannot be made"):
        PseudoTerminal(tmp_path / "notes")
    assert (tmp_path / "notes").read_text() == "mine"


@pytest.mark.skipif(not shutil.which("cc"), reason="needs a C compiler")
def test_the_c_flight_computer_damps_a_tumble(tmp_path):
    example = ROOT / "examples/c-flight-computer"
    assert command_line("icd", "--out", tmp_path).returncode == 0
    strict = ["-std=c99", "-O2", "-Wall", "-Wextra", "-pedantic", "-Werror"]
    subprocess.run(
        ["cc", *strict, "-I.", "-o", "detumble", example / "detumble.c"], cwd=tmp_path, check=True
    )
    with started("serve", example / "tumble.yaml", "--port=pty:link", cwd=tmp_path) as rig:
        wait_until((tmp_path / "link").exists)
        assert subprocess.run(["./detumble", "link"], cwd=tmp_path, timeout=300).returncode == 0
        assert rig.wait(60) == 0, rig.stdout.read()


@pytest.mark.skipif(not shutil.which("cc"), reason="needs a C compiler")
def test_a_computer_that_ignores_a_slew_fails_and_the_command_is_named(tmp_path):
    assert command_line("icd", "--out", tmp_path).returncode == 0
    source = ROOT / "examples/c-flight-computer/detumble.c"
    subprocess.run(["cc", "-O2", "-I.", "-o", "detumble", source], cwd=tmp_path, check=True)
    (tmp_path / "slew.yaml").write_text(
        "extends: astro-e/pointing\nduration_s: 60\nevents: null\n"
        "timeline: [{at_s: 10, command: slew, to: {axis: [0, 1, 0], angle_deg: 10}}]\n"
        "requirements:\n"
        "- {id: A, signal: truth.pointing_error_arcmin.y, from_s: 50, measure: peak, max: 60}\n"
        "- {id: B, signal: ground.unanswered_commands, max: 0}\n"
    )
    with started("serve", "slew.yaml", "--port=pty:link", "--out=run", cwd=tmp_path) as rig:
        wait_until((tmp_path / "link").exists)
        subprocess.run(["./detumble", "link"], cwd=tmp_path, timeout=300, check=True)
        assert rig.wait(60) == 1
    summary = json.loads((tmp_path / "run/summary.json").read_text())
    error, unanswered = summary["requirements"]
    assert error["value"] == pytest.approx(600, abs=40) and not unanswered["passed"]
    assert any("slew" in w["text"] and "no answer" in w["text"] for w in summary["warnings"])
