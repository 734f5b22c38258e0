"""A C library's variables, whatever their layout, and what happens when it goes wrong."""

import json
import re
import shutil
import signal

import pytest

import hil

from support import (
    c_library,
    command_line,
    failures,
    has_ended,
    needs_cc,
    own_scenario,
    shared,
    started,
    wait_until,
)

pytestmark = needs_cc

_ODD = """
#include <stdbool.h>
#include <stdint.h>
typedef enum { IDLE, BUSY = 5, DOWN = -1 } state;
typedef struct { char tag; struct { float x, y, z; } field; int16_t speed; } box;
struct __attribute__((packed)) { uint8_t a; double time; box boxes[2]; } in;
struct { unsigned low : 3; signed middle : 9; bool high : 1; } flags, flags_out;
union { long double wide; char bytes[16]; } wide, wide_out;
static volatile uint64_t hidden;
const double fixed = 2;
double grid[2][3], *pointer, seen[6], time;
state mode;
void step(void) {
    flags_out = flags;
    wide_out = wide;
    double all[] = {in.time, in.boxes[1].field.z, in.boxes[1].speed, hidden, grid[1][0], time};
    for (int i = 0; i < 6; i++) seen[i] = all[i];
    mode = in.time < 1 ? IDLE : in.time < 2 ? BUSY : in.time < 3 ? DOWN : 7;
}
"""


@pytest.mark.parametrize("flags", ["-g -O0", "-g -O2", "-gdwarf-2 -O2", "-gdwarf-4 -O2 -flto -gz"])
def test_layouts_come_from_debug_information(flags, tmp_path):
    software = {
        "library": c_library(tmp_path, _ODD, flags),
        "step": "step",
        "inputs": {
            "in.time": "computer.time_s",
            "in.boxes[1].field": "MAG.field_nt",
            "in.boxes[1].speed": "RW-1.speed_rpm",
            "wide.wide": "computer.time_ms",
            "flags.high": "MAG.valid",
        },
        "outputs": {
            "seen": "flight.seen",
            "mode": "flight.mode",
            "wide_out.wide": "flight.wide",
            **{f"flags_out.{name}": f"flight.{name}" for name in ("low", "middle", "high")},
        },
        "values": {"hidden": 1 << 40, "grid": [[1, 2, 3], [4, 5, 6]], "time": 9},
    }
    software["values"] |= {"flags.low": 5, "flags.middle": -200}
    initial = {"attitude": {"quaternion": [0, 0, 0, 1]}, "wheels_rpm": -1234}
    signals = hil.run(own_scenario(tmp_path, software, initial=initial)).signals
    time_s, field_nt, speed_rpm, *rest = signals["flight.seen"][0]
    assert (time_s, rest) == (0, [1 << 40, 4, 9])
    assert field_nt == pytest.approx(signals["truth.field_nt.z"][0], abs=2000)
    assert speed_rpm in range(-1236, -1231)
    assert signals["flight.mode"].tolist() == ["IDLE", "BUSY", "DOWN", ""]
    assert signals["flight.wide"].tolist() == [0, 1000, 2000, 3000]
    assert [signals[f"flight.{name}"][-1] for name in ("low", "middle", "high")] == [5, -200, 1]


_POINTERS = """
#include <stdint.h>
typedef struct { uint8_t on; double time; float gains[2]; } inputs;
struct __attribute__((packed)) { uint8_t pad; float offset; } tuning;
void begin(double *total) { *total = 100 + tuning.offset; tuning.offset = 0; }
void step(const inputs *u, double *total, float *y) {
    *total += 1;
    y[0] = u->on * u->gains[1] * u->time + tuning.offset;
    y[1] = *total;
}
"""


@pytest.mark.parametrize("flags", ["-O2 -s", "-g"])
def test_a_file_can_declare_the_variables_and_the_pointers_that_a_step_takes(flags, tmp_path):
    software = {
        "library": c_library(tmp_path, _POINTERS, flags),
        "start": "begin",
        "start_arguments": ["total"],
        "step": "step",
        "step_arguments": ["u", "total", "y"],
        "variables": {"y": "f32[2]"},
        "inputs": {"u.time": "computer.time_s"},
        "outputs": {"y": ["flight.y", "flight.total"]},
        "values": {"u.on": True, "u.gains": [0, 2], "tuning.offset": 0.5},
    }
    if "-g" not in flags:
        software["packed"] = ["tuning"]
        software["variables"] |= {
            "u": {"on": "u8", "time": "double", "gains[2]": "f32"},
            "total": "f64",
            "tuning": {"pad": "u8", "offset": "f32"},
        }
    timeline = [{"at_s": 2, "upload_s": 0.5, "command": "set", "values": {"u.gains[1]": 10}}]
    result = hil.run(own_scenario(tmp_path, software, timeline=timeline))
    assert result.signals["flight.y"].tolist() == [0.5, 2.5, 20.5, 30.5]
    assert result.signals["flight.total"].tolist() == [101.5, 111.5, 121.5, 131.5]


@pytest.fixture(scope="module")
def odd(tmp_path_factory):
    folder = tmp_path_factory.mktemp("odd")
    c_library(folder, _ODD, "-O2", "bare.so")
    return folder, {"library": c_library(folder, _ODD), "step": "step"}


@pytest.mark.parametrize(
    ("wrong", "said"),
    [
        ({"inputs": {"in.tme": "computer.time_s"}}, r"in.tme is not a var.*mean in.time\?"),
        ({"inputs": {"grid": "MAG.field_nt"}}, r"has 3 numbers, but grid is f64\[6\]"),
        ({"inputs": {"time": "RW-1.speed_nt"}}, "nt is a magnetic field, and this is an angular"),
        ({"inputs": {"time": "RW-1.speed"}}, "it has no unit"),
        ({"inputs": {"time": "RW-1.sped_rpm"}}, r"Did you mean speed_rpm\?"),
        ({"inputs": {"time": "RW1.speed_rpm"}}, r"Did you mean RW-1\?"),
        ({"inputs": {"time": "MTQ-X.dipole_am2"}}, "It belongs under outputs"),
        ({"inputs": {"seen": "ST.attitude"}}, "Say its sense and order"),
        ({"inputs": {"pointer": "MAG.valid"}}, "a pointer"),
        ({"inputs": {"in.boxes[2].speed": "MAG.valid"}}, "past the end"),
        ({"inputs": {"in": "MAG.valid"}}, "Map its members: in.a, in.time"),
        ({"outputs": {"time": "RW-1.speed_rpm", "seen[0]": "RW-1.torque_nm"}}, "time does so too"),
        ({"outputs": {"time": "flight.a", "seen[0]": "flight.a"}}, "a second time"),
        ({"values": {"fixed": 1}}, "is const"),
        ({"values": {"in.a": 256}}, "cannot be 256: in.a is u8"),
        ({"values": {"in.a": 1.5}}, "cannot be 1.5"),
        ({"values": {"mode": "BUSSY"}}, r"Did you mean BUSY\?"),
        ({"values": {"grid[0][1]": 1}, "inputs": {"grid[0]": "MAG.field_nt"}}, "at each step"),
        ({"states": {"flight.mode": ["a"]}}, "is not a signal"),
        ({"step": "stp"}, r"Did you mean step\?"),
        ({"step_arguments": ["grid"]}, r"must name what step takes: \[\]"),
        ({"variables": {"grid": "f32[6]"}}, "24 bytes, but has 48"),
        ({"library": "bare.so", "values": {"time": 1}}, "compile it with -g"),
        ({"library": "own.c"}, "is not a shared library"),
        ({"library": "nothing.so"}, "Build it"),
        (
            {"frame": {"to_software": {"a": "u8"}, "from_software": {"a": "u8"}}},
            "goes with command",
        ),
    ],
)
def test_a_wrong_map_is_refused_with_its_line(wrong, said, odd):
    with pytest.raises(hil.InputError, match=rf"own.yaml:\d+: flight_software\..*{said}"):
        hil.run(own_scenario(odd[0], odd[1] | wrong))


@pytest.mark.parametrize(
    ("entry", "said"),
    [
        ({"command": "set", "values": {"tim": 1}}, r"timeline.0.values.tim .*mean time\?"),
        ({"command": "abort_slew"}, "only our packets carry"),
        ({"fault": "stopped_clock"}, "built into our software"),
    ],
)
def test_an_entry_that_could_do_nothing_is_refused(entry, said, odd):
    with pytest.raises(hil.InputError, match=said):
        hil.run(own_scenario(*odd, timeline=[{"at_s": 1} | entry]))


def test_a_cut_in_its_power_silences_it_and_then_it_starts_afresh(tmp_path):
    software = {
        "library": c_library(tmp_path, "double steps; void step(void) { steps++; }"),
        "step": "step",
        "outputs": {"steps": "flight.steps"},
        "values": {"steps": 100},
    }
    cut = {"at_s": 1.5, "until_s": 3.5, "fault": "power_off", "device": "computer"}
    result = hil.run(own_scenario(tmp_path, software, duration_s=4, timeline=[cut]))
    # At 10 Hz: the steps at 0 to 1 s, and then those at 3.5 to 4 s.
    silent = float("nan")
    expected = [101, 111, silent, silent, 106]
    assert list(result.signals["flight.steps"]) == pytest.approx(expected, nan_ok=True)


_FAILING = """
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>
double how, when = 1.5, time_s, dipole;
static void fail(void) {
    printf("<b>last</b> words of %d\\n", getpid());
    if (how == 1) *(volatile int *)0 = 0;
    if (how == 2) exit(0);
    if (how == 3) for (;;) sleep(1);
    if (how == 4) dipole = NAN;
    if (how == 5) abort();
}
__attribute__((constructor)) static void loaded(void) { fclose(fopen("started", "w")); }
void start(void) { if (when < 0) fail(); }
void step(void) { if (time_s == when) fail(); }
"""


@pytest.fixture
def failing(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return {
        "library": c_library(tmp_path, _FAILING),
        "start": "start",
        "step": "step",
        "inputs": {"time_s": "computer.time_s"},
        "outputs": {"dipole": "MTQ-X.dipole_am2"},
        "values": {"how": 0},
        "timeout_s": 2,
    }


@pytest.mark.parametrize(
    ("values", "said"),
    [
        ({"how": 1}, "at 1.5 s the flight software crashed with SIGSEGV"),
        ({"how": 2}, "at 1.5 s the flight software exited with status 0"),
        ({"how": 3}, "at 1.5 s the flight software hung"),
        ({"how": 4}, "at 1.5 s the flight software commanded NaN: MTQ-X.dipole_am2 from dipole"),
        ({"how": 5, "when": -1}, "at 0 s the flight software crashed with SIGABRT .*in its start"),
    ],
)
def test_a_failure_ends_the_run_with_its_time_its_cause_and_a_report(
    values, said, failing, tmp_path
):
    calm = [{"id": "CALM", "signal": "truth.rate_size_deg_s", "max": 9}]
    path = own_scenario(tmp_path, failing | {"values": values}, requirements=calm)
    done = command_line("run", path, "--out=run")
    assert done.returncode == 1
    assert re.search(f"FAIL own: {said}", done.stdout)
    assert f"Starting the flight software: {tmp_path}/libown.so" in done.stderr
    report = (tmp_path / "run/report.html").read_text(encoding="utf-8")
    assert has_ended(re.search(r"&lt;b&gt;last&lt;/b&gt; words of (\d+)", report)[1])


def test_checking_or_reading_starts_no_code(failing, tmp_path):
    path = own_scenario(tmp_path, failing)
    hil.run(path, out="run")
    (tmp_path / "started").unlink()
    for words in ("validate own.yaml", "list signals own.yaml", "report run", "icd own.yaml"):
        assert command_line(*words.split()).returncode == 0
    refused = command_line("replay", "run")
    assert (refused.returncode, "--software" in refused.stderr) == (2, True)
    assert not (tmp_path / "started").exists()


def test_no_child_outlives_a_killed_rig(failing, tmp_path):
    path = own_scenario(tmp_path, failing | {"values": {"how": 3}, "timeout_s": 600})
    with started("run", path) as rig:
        wait_until((tmp_path / "started").exists)
        with open(f"/proc/{rig.pid}/task/{rig.pid}/children") as file:  # noqa: PTH123
            children = file.read().split()
        rig.send_signal(signal.SIGKILL)
    assert children
    wait_until(lambda: all(map(has_ended, children)), timeout_s=20)


def test_in_a_campaign_a_crash_fails_that_run_alone_and_a_rebuild_is_not_resumed(failing, tmp_path):
    calm = [{"id": "CALM", "signal": "truth.rate_size_deg_s", "max": 9}]
    path = own_scenario(tmp_path, failing, requirements=calm)
    words = [
        "campaign",
        path,
        "--runs=6",
        "--out=c",
        "--vary=flight_software.values.how={choice: [0, 1]}",
    ]
    assert command_line(*words).returncode == 1
    runs = [json.loads(line) for line in (tmp_path / "c/runs.jsonl").read_text().splitlines()[1:]]
    outcomes = {
        (*run["drawn"].values(), run["passed"], "SIGSEGV" in run["stopped"]) for run in runs
    }
    assert outcomes == {(0, True, False), (1, False, True)}
    c_library(tmp_path, _FAILING.replace("1.5", "2.5"))
    assert command_line(*words).returncode == 2


def test_a_campaign_varies_a_member_and_runs_share_no_state(tmp_path):
    source = "struct { double gains[2]; } p; double y; void step(void) { y += p.gains[1]; }"
    software = {
        "library": c_library(tmp_path, source),
        "step": "step",
        "outputs": {"y": "flight.y"},
    }
    campaign = {
        "vary": {"flight_software.values.p.gains.1": {"uniform": [1, 2]}},
        "finals": ["flight.y"],
    }
    path = own_scenario(tmp_path, software | {"values": {"p.gains": [0, 1]}}, campaign=campaign)
    assert (
        command_line("campaign", path, "--runs=3", "-j1", "--out", tmp_path / "c").returncode == 0
    )
    for line in (tmp_path / "c/runs.jsonl").read_text().splitlines()[1:]:
        (gain,), (total,) = (json.loads(line)[key].values() for key in ("drawn", "shown"))
        assert 1 < gain < 2
        assert total == pytest.approx(31 * gain)


@pytest.fixture
def pointer(tmp_path):
    shutil.copy(shared("examples/own-software/pointer.yaml"), tmp_path)
    source = shared("examples/own-software/pointer.c").read_text()
    c_library(tmp_path, source.replace("0.002 *", "0.003 *"), name="changed.so")
    c_library(tmp_path, source, name="libpointer.so")
    return tmp_path / "pointer.yaml"


def test_the_pointer_passes_and_replays_until_it_is_changed(pointer, tmp_path):
    assert failures(hil.run(pointer, out=tmp_path / "run")) == []
    for software in ("pointer.yaml", "libpointer.so"):
        assert command_line("replay", "run", "--software", software, cwd=tmp_path).returncode == 0
    changed = command_line("replay", "run", "--software=changed.so", cwd=tmp_path)
    assert changed.returncode == 1
    assert re.search(r"MTQ-.\.dipole_am2 from pointer_Y.dipole: recorded", changed.stdout)


@pytest.mark.long
def test_the_pointer_passes_on_twenty_seeds(pointer):
    assert [failures(hil.run(pointer, seed=seed)) for seed in range(1, 21)] == [[]] * 20
