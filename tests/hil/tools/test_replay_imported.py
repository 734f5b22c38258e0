"""A run stands in for a flight: it is exported as CSV, imported, and fed to software again."""

import csv
import inspect
import subprocess

import numpy as np
import pytest
import yaml
from pytest import approx

import hil
from hil.files.units import conversion
from hil.results.export.quantity_table import PacketValues
from hil.results.judging.review import Review
from hil.results.recording.reader import Recording
from hil.results.report.overlay import overlay_charts
from hil.results.result import Signals
from hil.scenario import quantity_names
from hil.scenario.quantity_names import Catalogue, unit_of_quantity

from support import angle_between_attitudes, command_line, needs_cc, own_scenario, scenario

OURS = "extends: cubesat/ground-target\nduration_s: 20\nrequirements: []\ntimeline: [%s]\n"
SITE = "{at_s: 8, command: point_at, latitude_deg: 10, longitude_deg: 140}"
GAIN = "--set=spacecraft.flight.modes.target.bandwidth_hz=0.09"


def said(done):
    return " ".join((done.stdout + done.stderr).split())


def fly(folder, path, **overrides):
    hil.run(path, out=folder / "run", overrides=overrides)
    done = command_line("export", "run", "--quantities=boxes.csv", "--csv=all.csv", cwd=folder)
    assert done.returncode == 0, done.stderr
    return yaml.safe_load((folder / "boxes-mapping.yaml").read_text())


def imported(folder, mapping, *files, out="flight"):
    (folder / f"{out}.yaml").write_text(yaml.safe_dump(mapping))
    arguments = f"--mapping={out}.yaml", f"--out={out}", "--overwrite"
    done = command_line("import", *files or ["boxes.csv"], *arguments, cwd=folder)
    assert done.returncode == 0, done.stderr


def replayed(folder, software, *arguments, source="flight"):
    arguments += f"--software={software}", "--out=replay", "--overwrite"
    return command_line("replay", source, *arguments, cwd=folder)


def rewrite(source, target, change):
    """`change(time_s, column, cell)` gives each cell's new text."""
    with source.open() as old, target.open("w") as new:
        header, *rows = csv.reader(old)
        csv.writer(new).writerows(
            [header]
            + [[change(float(r[0]), *pair) for pair in zip(header, r, strict=True)] for r in rows]
        )


@pytest.fixture(scope="module")
def flight(tmp_path_factory):
    folder = tmp_path_factory.mktemp("flight")
    (folder / "ours.yaml").write_text(OURS % SITE)
    mapping = fly(folder, folder / "ours.yaml")
    mapping["outputs"] |= {
        "flight.attitude": [f"flight.attitude.{part}" for part in "xyzw"],
        "flight.mode": {"columns": "flight.mode", "states": ["target", "nadir"]},
    }
    imported(folder, mapping, "boxes.csv", "all.csv")
    return folder, mapping


def test_our_software_gives_the_recorded_commands_and_estimates(flight):
    done = replayed(flight[0], "ours.yaml")
    assert (done.returncode, "stale" in done.stdout) == (0, False), said(done)
    assert "flight.attitude PASS 21" in said(done)
    assert "RW-4.speed_rpm PASS 641" in said(done)
    assert command_line("replay", "replay", cwd=flight[0]).returncode == 0


def test_a_changed_gain_departs_when_its_mode_begins(flight):
    done = replayed(flight[0], "ours.yaml", GAIN)
    assert done.returncode == 1
    assert 8 <= float(said(done).partition("first departure is at ")[2].split()[0]) <= 9
    assert "first departure" in (flight[0] / "replay/report.html").read_text()


def test_a_missing_command_shows_in_the_mode(flight):
    (flight[0] / "idle.yaml").write_text(OURS % "")
    done = replayed(flight[0], "idle.yaml")
    assert (done.returncode, "flight.mode FAIL 21" in said(done)) == (1, True)


def test_a_gap_is_stale_data_and_no_invented_value(flight):
    folder, mapping = flight

    def change(time_s, column, cell):
        return "" if column.startswith("GYRO-X") and 5 < time_s <= 15 else cell

    rewrite(folder / "boxes.csv", folder / "gap.csv", change)
    imported(folder, mapping, "gap.csv", "all.csv", out="gap")
    done = replayed(folder, "ours.yaml", source="gap")
    assert (done.returncode, "GYRO-X was stale for 49% of the time" in said(done)) == (1, True)
    stale = Signals(Recording(folder / "replay"))["flight.stale.GYRO-X"]
    assert stale[[4, 7, 14, 17]].tolist() == [0, 1, 1, 0]


def test_late_commands_agree_only_within_the_time_that_is_allowed(flight):
    folder, mapping = flight
    late = {"columns": "to RW-1.speed_rpm", "time": mapping["time"].copy()}
    late["time"]["start"] = "2026-06-01T00:00:00.25Z"
    for within_s, status in ((0.125, 1), (0.25, 0)):
        outputs = {"RW-1.speed_rpm": late | {"within_s": within_s}}
        imported(folder, mapping | {"outputs": outputs}, out="late")
        assert replayed(folder, "ours.yaml", source="late").returncode == status


@pytest.mark.parametrize(
    ("side", "change", "message"),
    [
        ("inputs", {"GYRO-W.rate_deg_s": "CSS-XP.light"}, "inputs.GYRO-W.rate_deg_s names no box"),
        ("inputs", {"MAG.field_nt": "MAG.field_nt.x"}, "has 1 columns, for 3 numbers"),
        ("inputs", {"GPS.velocity_m_s": None}, "in one packet with GPS.velocity_m_s"),
        ("outputs", {"flight.moed": "CSS-XP.light"}, "Did you mean flight.mode?"),
    ],
)
def test_a_name_that_does_not_fit_the_spacecraft_is_refused(flight, side, change, message):
    folder, mapping = flight
    bound = {name: own for name, own in (mapping[side] | change).items() if own}
    imported(folder, mapping | {side: bound}, "boxes.csv", "all.csv", out="bad")
    done = replayed(folder, "ours.yaml", source="bad")
    assert (done.returncode, message in said(done)) == (2, True), said(done)


def test_uploads_from_another_day_are_refused(flight):
    done = replayed(flight[0], "ours.yaml", "--set=epoch=2026-06-02T00:00:00Z")
    assert (done.returncode, "starts outside the telemetry" in said(done)) == (2, True)


@pytest.mark.long
@needs_cc
def test_the_c_example_replays_from_rounded_telemetry_and_not_with_another_gain(tmp_path):
    command_line("new", "project", "--software=c", cwd=tmp_path)
    subprocess.run(["make", "-C", "project"], cwd=tmp_path, check=True)
    sun = tmp_path / "project/scenarios/sun.yaml"
    mapping = fly(tmp_path, sun, duration_s=30, requirements=[])
    rewrite(
        tmp_path / "boxes.csv",
        tmp_path / "short.csv",
        lambda _, column, cell: cell and f"{float(cell):.{17 if 'GPS' in column else 7}g}",
    )
    imported(tmp_path, mapping, "short.csv")
    assert (done := replayed(tmp_path, sun)).returncode == 0, said(done)
    gain = "--set=flight_software.values.controller_frequency_rad_s=0.16"
    assert replayed(tmp_path, sun, gain).returncode == 1


class Echo(hil.FlightSoftware, name="echo"):
    signals = {"rate_deg_s": "", "field_nt": "", "tracked": "", "turn_w": ""}  # noqa: RUF012

    def step(self):
        self.report("rate_deg_s", self.boxes["GYRO-Y.rate_deg_s"])
        self.report("field_nt", self.boxes["MAG.field_nt.z"])
        self.report("tracked", self.boxes["ST.valid"])
        self.report("turn_w", self.boxes["ST.body_to_inertial_xyzw.w"])


def test_a_foreign_file_reaches_the_software_in_its_units(tmp_path):
    (tmp_path / "in.csv").write_text(
        "t,wy [rad/s],bx,by,bz,q0,q1,q2,q3\n"
        "2019-03-01T10:00:00,0.01,1,2,26,0.6,0.8,0,0\n2019-03-01T10:00:01,0.02,1,2,39,0,0,0,0\n"
    )
    inputs = {
        "GYRO-Y.rate_deg_s": "wy",
        "MAG.field_nt": {"columns": ["bx", "by", "bz"], "unit": "uT"},
    }
    inputs["ST.inertial_to_body_wxyz"] = ["q0", "q1", "q2", "q3"]
    imported(tmp_path, {"time": {"column": "t"}, "inputs": inputs}, "in.csv")
    path = own_scenario(tmp_path, {"plugin": {"name": "echo"}})
    (tmp_path / "echo.py").write_text(f"import hil\n{inspect.getsource(Echo)}")
    done = replayed(tmp_path, path, "--plugin=echo.py")
    assert (done.returncode, "nothing was compared" in said(done)) == (0, True), said(done)
    signals = Signals(Recording(tmp_path / "replay"))
    assert signals["flight.rate_deg_s"] == approx(np.degrees([0.01, 0.02]), abs=0.002)
    assert signals["flight.field_nt"].tolist() == [26000, 39000]
    assert (signals["flight.tracked"].tolist(), signals["flight.turn_w"][0]) == (
        [1, 0],
        approx(0.6),
    )


@pytest.mark.parametrize("name", ["astro-e/pointing", "asca/launch", "ets7/arm-inertial"])
def test_every_kind_of_box_gives_the_software_what_was_recorded(tmp_path, name):
    imported(tmp_path, fly(tmp_path, name, duration_s=4, requirements=[]))
    assert replayed(tmp_path, name).returncode in (0, 1)
    settings = scenario(name)
    catalogue = Catalogue(settings.spacecraft, settings.clock)

    def readings(source):
        values = PacketValues(catalogue, settings.clock.hz)
        return [dict(values.read(tick.inputs)) for tick in Recording(tmp_path / source).exchanges()]

    for old, new in zip(readings("run"), readings("replay"), strict=True):
        assert old.keys() == new.keys()
        for named, values in old.items():
            assert new[named] == approx(values, rel=1e-4, abs=1e-9), named


def test_the_suffixes_of_names_agree_with_the_one_reader_of_units():
    for suffixes in quantity_names._KINDS.values():
        first, size = next(iter(suffixes.items()))
        for suffix, own in suffixes.items():
            units = (unit_of_quantity(f"x_{each}") for each in (suffix, first))
            assert conversion(*units).factor == approx(own / size, rel=1e-12)


def test_a_run_starts_from_a_moment_of_the_flight_and_is_laid_over_it(flight):
    folder, mapping = flight

    def truth(name, parts="xyz", **keys):
        return {"columns": [f"truth.{name}.{part}" for part in parts], **keys}

    wheels = {f"RW-{n}": {"column": f"truth.wheel_speed_rpm.RW-{n}", "unit": "rpm"} for n in "1234"}
    state = {
        "time": mapping["time"],
        "gyro": truth("rate_deg_s", unit="deg/s"),
        "attitude": truth("attitude", "xyzw", order="xyzw", scale=-1),
        "position": truth("position_m", unit="m", frame="j2000"),
        "velocity": truth("velocity_m_s", unit="m/s"),
        "wheels": wheels,
        "other": {"mode": {"column": "flight.mode", "states": ["target", "nadir"]}},
    }
    imported(folder, state, "all.csv", out="state")
    export = "export", "state", "--scenario=again/again.yaml"
    assert "--spacecraft" in command_line(*export, cwd=folder).stderr
    assert command_line(*export, "--spacecraft=cubesat", "--at=2.5", cwd=folder).returncode == 0
    result = hil.run(folder / "again/again.yaml", out=folder / "again")
    old, new = Signals(Recording(folder / "run")), result.signals
    assert (len(new["time_s"]), new["flight.mode"][1]) == (18, "nadir")
    assert new["truth.wheel_speed_rpm"][0] == approx(old["truth.wheel_speed_rpm"][3])
    assert new["truth.position_m"][-1] == approx(old["truth.position_m"][-1], abs=0.1)
    assert angle_between_attitudes(new["truth.attitude"][0], old["truth.attitude"][3]) < 1e-9
    assert "Against the flight" in (folder / "again/report.html").read_text()
    charts = overlay_charts(Review(Recording(folder / "again")), Recording(folder / "state"))
    assert [chart.title for chart in charts] == [
        "Attitude",
        "Body rate",
        "Wheel speeds",
        "Position",
    ]
    run_w, flight_w = charts[0]._values[-2:]
    assert flight_w[0] == approx(run_w[0])
