import json
import re
from datetime import UTC, datetime, timedelta

import numpy as np
import openpyxl
import pytest
import yaml
from pytest import approx

import hil
from hil.files.overrides import plain_overrides
from hil.results.recording.reader import Recording
from hil.results.result import Signals
from hil.tools.importing.importer import import_files, load_mapping

from support import ROOT, command_line, shared

EXAMPLES = ROOT / "examples/import"
MAPPING = {
    "time": {"column": "time"},
    "gyro": {"columns": ["wx", "wy", "wz"], "unit": "deg/s"},
    "magnetometer": {"columns": ["bx", "by", "bz"], "unit": "uT"},
}
HEADER = ["time", "wx", "wy", "wz", "bx", "by", "bz"]
ROWS = [[1700000000 + n, 0.5 * n, -1.25, 2.0, 20.5, -3.75, 1234.5 + n] for n in range(6)]


def text(rows=ROWS, header=HEADER, separator=",", form=str):
    lines = [header, *([row[0], *map(form, row[1:])] for row in rows)]
    return "".join(separator.join(map(str, line)) + "\n" for line in lines)


def dated(form):
    return [[form(datetime.fromtimestamp(row[0], UTC)), *row[1:]] for row in ROWS]


def imported(folder, *contents, **changes):
    """The signals, and the warnings."""
    (folder / "m.yaml").write_text(yaml.safe_dump(MAPPING))
    paths = [folder / f"{n}.csv" for n in range(len(contents))]
    for path, content in zip(paths, contents, strict=True):
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
    import_files(paths, *load_mapping(folder / "m.yaml", plain_overrides(changes)), lambda: folder)
    recording = Recording(folder)
    signals = dict(Signals(recording)) | {"epoch": recording.epoch.timestamp()}
    return signals, " ".join(entry.text for entry in recording.log if entry.warning)


def workbook(folder):
    book = openpyxl.Workbook()
    book.active.append(["Notes"])
    sheet = book.create_sheet()
    for row in [["Pass 7"], [], HEADER, *dated(lambda moment: moment.replace(tzinfo=None))]:
        sheet.append(row)
    book.save(folder / "book.xlsx")
    return (folder / "book.xlsx").read_bytes()


def columns(*numbers):
    return text([[row[n] for n in numbers] for row in ROWS], [HEADER[n] for n in numbers])


SAVED = {
    "mark": lambda _: [text().encode("utf-8-sig")],
    "utf-16": lambda _: [text(separator="\t").replace("\n", "\r\n").encode("utf-16")],
    "decimal commas": lambda _: [text(separator=";").replace(".", ",")],
    "grouped digits": lambda _: [
        text(separator=";", form=lambda x: f"{x:,}").translate(str.maketrans(".,", ",."))
    ],
    "quoted": lambda _: [text(form=lambda x: f'"{x:,}"')],
    "spaces": lambda _: [text(separator="   ")],
    "titles": lambda _: ["Pass 7, time 12:00\n\n" + text() + "\n,,,\n"],
    "units in the header": lambda _: [text(header=["Time", "WX (°/s)", "wy [dps]", *HEADER[3:]])],
    "a row of units": lambda _: [text([["s", *["deg/s"] * 3, *["µT"] * 3], *ROWS])],
    "units in cells": lambda _: [text().replace("-1.25", "−1.25 °/s").replace("20.5", "205mG")],
    "iso": lambda _: [text(dated(lambda moment: f"{moment:%Y-%m-%dT%H:%M:%SZ}"))],
    "another zone": lambda _: [
        text(dated(lambda m: f"{m + timedelta(hours=9):%Y-%m-%d %H:%M:%S}+09:00"))
    ],
    "milliseconds": lambda _: [text(dated(lambda moment: round(1e3 * moment.timestamp())))],
    "unordered and repeated": lambda _: [text(ROWS[::-1] + ROWS[2:4])],
    "two halves": lambda _: [text(ROWS[3:]), text(ROWS[:4])],
    "a file for each sensor": lambda _: [columns(0, 1, 2, 3), columns(6, 5, 4, 0)],
    "workbook": lambda folder: [workbook(folder)],
}


@pytest.mark.parametrize("way", SAVED)
def test_a_file_gives_the_same_signals_however_it_was_saved(way, tmp_path):
    clean, warnings = imported(tmp_path, text())
    assert (clean["flight.raw_field_nt.z"][2], clean["epoch"], warnings) == (1236500, 1.7e9, "")
    saved, _ = imported(tmp_path, *SAVED[way](tmp_path))
    assert all(np.array_equal(clean[name], saved[name]) for name in clean)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (text().replace("1236.5", "12x36"), "0.csv:4: bz is '12x36', not a number"),
        (text().replace("1236.5", "5 kg"), "0.csv:4: bz is in 'kg'"),
        (
            text().replace("1236.5", '"1,236"'),
            "0.csv:4: bz is '1,236', whose decimal mark is in doubt",
        ),
        (text().replace("1236.5", "1236,5"), "0.csv:4: has more cells than the header"),
        (text()[:-12], "0.csv:7: has fewer cells than the header"),
        (text().replace("1700000002", "02/03/2023"), "0.csv:4: time is '02/03/2023'"),
        (text().replace("1700000002", "45000.5"), "0.csv:4: time is '45000.5', which is in 1970"),
        (text().replace("1700000002", "1700000001"), r"0.csv:4: has the same time as .*0.csv:3"),
        (
            text().replace("wy", "wyy"),
            "0.csv:1: has no column wy, which gyro needs. Did you mean wyy",
        ),
        (text().replace("wy", "wy (rad/s)"), "0.csv:1: says that wy is in rad/s"),
        (columns(0, 1, 2, 3), "no file has values for magnetometer"),
        (("é\n" + text()).encode("cp1252"), "0.csv:1: is not utf-8 text"),
        (text([]), "0.csv: holds no row"),
        ("", "0.csv:1: has no header"),
    ],
)
def test_what_is_in_doubt_is_refused_with_its_row(content, message, tmp_path):
    with pytest.raises(hil.InputError, match=message):
        imported(tmp_path, content)
    assert not (tmp_path / "run.mcap").exists()


def test_nothing_is_left_out_or_filled_in_silently(tmp_path):
    rows = [*ROWS[:4], ROWS[1], [1700000100, "", *ROWS[4][2:]], [1700000200, *ROWS[5][1:]]]
    signals, warnings = imported(tmp_path, text(rows).replace("1236.5", "NaN"))
    assert signals["flight.raw_field_nt.z"][2] == 1236500
    assert signals["ground.measured.magnetometer"].tolist() == [1, 1, 0, 1, 1, 1]
    assert np.isnan(signals["flight.rate_deg_s.y"]).tolist() == [False] * 4 + [True, False]
    for words in (
        "4: magnetometer is missing",
        "6: gyro goes back",
        "6: gyro repeats",
        "8: gyro has a gap",
    ):
        assert f"0.csv:{words}" in warnings


def test_axes_and_quaternion_order_are_applied(tmp_path):
    attitude = {"columns": ["w", "x", "y", "z"], "order": "wxyz", "direction": "j2000_to_body"}
    content = text([[*row, 0.8, 0.6, 0, 0] for row in ROWS], [*HEADER, *"wxyz"])
    signals, _ = imported(tmp_path, content, attitude=attitude, **{"gyro.axes": ["z", "-x", "-y"]})
    assert [signals[f"flight.rate_deg_s.{axis}"][1] for axis in "xyz"] == [2.0, -0.5, 1.25]
    assert [signals[f"flight.attitude.{part}"][0] for part in "xyzw"] == approx([-0.6, 0, 0, 0.8])


def test_our_own_packets_import_through_our_xtce(tmp_path):
    result = hil.run("astro-e/bench", overrides={"duration_s": 5}, out=tmp_path / "run")
    command_line("export", "run", "--packets=packets", cwd=tmp_path)
    command_line("icd", "--out=.", cwd=tmp_path)
    mapping = {
        "time": {"column": "TICK", "format": "elapsed", "start": "2005-03-20"},
        "attitude": {
            "columns": [f"AttitudeTelemetry_attitude_{p}" for p in "xyzw"],
            "order": "xyzw",
        },
        "xtce": "gnc_hil.xtce.xml",
    }
    (tmp_path / "m.yaml").write_text(yaml.safe_dump(mapping))
    done = command_line("import", "packets", "--mapping=m.yaml", "--out=in", cwd=tmp_path)
    assert (done.returncode, "which the XTCE lacks" in done.stdout) == (0, True), done.stderr
    attitude = Signals(Recording(tmp_path / "in"))["flight.attitude"]
    assert attitude == approx(result.signals["flight.attitude"], abs=1e-15)


def test_jpss1_points_z_at_the_earth(tmp_path):
    data = shared("data/jpss1")
    files = [next(data.glob("*.DAT1")), "--xtce", next(data.glob("*.xml"))]
    done = command_line("import", *files, "--mapping", EXAMPLES / "jpss1.yaml", "--out", tmp_path)
    [nadir] = json.loads((tmp_path / "summary.json").read_bytes())["requirements"]
    assert (done.returncode, nadir["to_s"] > 7000, 0.1 < nadir["value"] < 0.2) == (0, True, True)


def test_suchai3_imports_calibrates_and_goes_through_the_filter(tmp_path):
    data = shared("data/suchai3")
    common = ["--mapping", EXAMPLES / "suchai3.yaml", "--tle", data / "sat000052191.txt"]
    for kind in ("csv", "xlsx"):
        source = data / f"S3-gyros-13112023.{kind}"
        assert command_line("import", source, *common, "--out", kind, cwd=tmp_path).returncode == 0
    assert command_line("diff", "csv", "xlsx", cwd=tmp_path).returncode == 0
    printed = command_line("calibrate", "csv", cwd=tmp_path).stdout
    assert float(re.search(r"\(([\d.]+) mG\)", printed)[1]) < 6
    found = yaml.safe_load(printed)["magnetometer"]["calibration"]
    assert found["bias_nt"] == approx([100_000, -29_800, -28_600], abs=1000)
    assert (
        np.sqrt(np.mean(Signals(Recording(tmp_path / "csv"))["ground.field_size_error_nt"] ** 2))
        < 600
    )
    assert command_line("replay", "csv", "--out=filtered", cwd=tmp_path).returncode == 0
    residual_deg = Signals(Recording(tmp_path / "filtered"))["ground.field_residual_deg"]
    assert np.median(residual_deg) < 2  # the body turns 30° between two readings
    assert "ground.field_residual_nt" in (tmp_path / "filtered/report.html").read_text("utf-8")
