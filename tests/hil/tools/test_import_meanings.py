"""Units, times, names and states mean what the file says, or the import stops."""

import math

import numpy as np
import pytest
import yaml
from mcap.reader import make_reader
from pytest import approx
from scipy.spatial.transform import Rotation

import hil
from hil.files.units import UnitError, conversion
from hil.results.judging.review import Review
from hil.scenario.star_csv import read_star_csv

from support import command_line
from telemetry import Imported, import_into

T = {"time": {"column": "t"}}
GYRO = T | {"gyro": {"columns": ["gx", "gy", "gz"], "unit": "deg/s"}}
NOON = 1740823200  # 2025-03-01T10:00:00Z


def table(header, *rows):
    """With a first column of Unix seconds."""
    return f"t,{header}\n" + "".join(f"{NOON + n},{row}\n" for n, row in enumerate(rows))


def other(name, **settings):
    return T | {"other": {name: {"column": "v", **settings}}}


@pytest.mark.parametrize(
    ("text", "to", "factor"),
    [
        ("krpm", "rpm", 1000),
        ("RPM", "deg/s", 6),
        ("mrad/s", "deg/s", 0.18 / math.pi),
        ("Radians/Sec", "deg/s", 180 / math.pi),
        ("rad s-1", "deg/s", 180 / math.pi),
        ("°/hr", "deg/s", 1 / 3600),
        ("mdps", "deg/s", 0.001),
        ("µT", "nT", 1000),
        ("Gauss", "nT", 1e5),
        ("nt", "uT", 0.001),
        ("mNm", "N m", 0.001),
        ("mN·m·s", "N m s", 0.001),
        ("Am2", "A m²", 1),
        ("km/s^2", "m/s²", 1000),
        ("1/32 s", "ms", 31.25),
    ],
)
def test_units_convert_by_their_definitions(text, to, factor):
    assert conversion(text, to).factor == approx(factor, rel=1e-12)


@pytest.mark.parametrize(
    ("text", "to"),
    [("Hz", "rpm"), ("deg", "deg/s"), ("MA", "A"), ("counts", "rad"), ("9**9**9", "s"), ("", "s")],
)
def test_units_that_are_in_doubt_are_refused(text, to):
    with pytest.raises(UnitError):
        conversion(text, to)


@pytest.mark.parametrize(
    ("name", "header", "cells", "values"),
    [
        ("wheel_rpm", "v", ["900 rpm", "1.20 krpm"], [900, 1200]),
        ("rod_current_a", "v", ["950 mA", "1.05 A"], [0.95, 1.05]),
        ("status", "v", ["0xFF", "0b101", "true"], [255, 5, 1]),
        ("wheel_rpm", "v [rad/s]", [math.tau], [60]),
        ("temp_c", "v (K)", [293.15, "68 °F"], [20, 20]),
        ("speed", "v", ["900 rpm", "950 RPM"], [900, 950]),
    ],
)
def test_other_numbers_take_the_unit_in_their_name(name, header, cells, values, tmp_path):
    assert Imported(tmp_path, other(name), table(header, *cells))[f"flight.{name}"] == approx(
        values
    )


@pytest.mark.parametrize(
    ("mapping", "content", "message"),
    [
        (other("speed"), table("v", "900 rpm", "1.2 krpm"), "3: v is in krpm here, and in rpm"),
        (other("speed"), table("v", "12abc"), "2: v is '12abc', in no known unit"),
        (other("speed"), table("v", "10²"), "not a number"),
        (other("wheel_rpm"), table("v", "5 A"), "A cannot be converted to rpm"),
        (other("wheel_rpm"), table("v [counts]", 5), "Give `scale`"),
        (other("mode"), table("v", "SAFE"), "list its words in `states`"),
        (other("mode", states=["IDLE"]), table("v", "SAFE"), "'SAFE', which is not in `states`"),
        (other("x", column="CSS -X"), table("CSS X,CSS Y", "1,2"), "no header with .* columns"),
        (GYRO, table("gx [mdeg/s],gy,gz", "1,2,3"), "gx is in mdeg/s, and the mapping says deg/s"),
        (GYRO, table("gx,gy,gz (radians/s)", "1,2,3"), "gz is in radians/s"),
        (GYRO, table("gx (wibble),gy,gz", "1,2,3"), "'wibble', which is not a known unit"),
        (other("w_rpm", column="v [rad/s]", unit="rpm"), table("v [rad/s]", 1), "v is in rad/s"),
        (other("w_rpm", column="v_rad_s", unit="rpm"), table("v_rad_s", 1), "is in rad/s"),
        (GYRO, table("gx,gy,gz", "1,2,3").replace("t,", "t (GPS),"), "Set time.scale to gps"),
        (GYRO, table("gx,gy,gz", "1,2,3").replace("t,", "t (JST),"), "'JST'"),
        (GYRO, "t,gx,gy,gz\n2025-03-01T10:00:60Z,1,2,3\n", "had no leap second"),
        (GYRO, "t,gx,gy,gz\n" + "1," * 1_500_000, "2: is a line of over a million characters"),
        (other("x", file="rates*"), table("v", 1), r"does not fit other.x.file, which is rates\*"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_what_contradicts_the_mapping_stops_the_import(mapping, content, message, tmp_path):
    with pytest.raises(hil.InputError, match=message):
        Imported(tmp_path, mapping, content)
    assert not (tmp_path / "run.mcap").exists()


# GPS time was 18 s ahead of UTC in 2025, TAI 37 s, and TT 69.184 s.
@pytest.mark.parametrize(
    ("time", "header", "cells"),
    [
        ({}, "t", NOON * 10**6),
        ({}, "t", NOON * 10**9),
        ({}, "t", "2025-060T10:00:00Z"),
        ({}, "t (UTC)", "2025/3/1 10:00:00"),
        ({"scale": "tai"}, "t [TAI]", "2025-03-01T10:00:37"),
        ({"delay_s": 0.25}, "t", NOON + 0.25),
        ({"format": "gps"}, "t", NOON - 315964800 + 18),
        ({"format": "j2000"}, "t", 794095200 + 69.184),
        ({"format": "cuc"}, "t", NOON + 4383 * 86400 + 37),
        ({"format": "elapsed", "start": "2025-03-01T09:59:59"}, "t [ms]", 1000),
        ({"format": "elapsed", "start": "2025-03-01T09:59:59", "unit": "1/32 s"}, "t", 32),
        ({"format": "elapsed", "start": "1958-01-01", "unit": "h"}, "t", NOON / 3600 + 4383 * 24),
        ({"format": "gps_week"}, "a,b", f"2355,{6 * 86400 + 36018}"),
        ({"format": "mjd", "units": ["day", "h", "min"]}, "a,b,c", "60735,9,60"),
        ({"format": "%Y %j %H %M %S"}, "a,b,c,d,e", "2025,60,10,0,0"),
    ],
)
def test_every_form_of_time_gives_the_same_moment(time, header, cells, tmp_path):
    names = {"columns": header.split(",")} if "," in header else {"column": "t"}
    read = Imported(tmp_path, other("x") | {"time": names | time}, f"{header},v\n{cells},1\n")
    assert read.start == "2025-03-01T10:00:00"


def test_a_leap_second_is_a_second(tmp_path):
    moments = ["2016-12-31T23:59:59", "2016-12-31T23:59:60", "2017-01-01T00:00:00"]
    mapping = T | {"attitude": {"columns": list("xyzw"), "order": "xyzw"}}
    read = Imported(tmp_path, mapping, "t,x,y,z,w\n" + "".join(f"{m}Z,0,0,0,1\n" for m in moments))
    assert read["time_s"] == [0, 1, 2]
    assert all(m in command_line("export", tmp_path, "--aem=/dev/stdout").stdout for m in moments)


def test_the_import_says_what_it_read_and_doubts_an_early_unix_time(tmp_path):
    (tmp_path / "m.yaml").write_text(yaml.safe_dump(other("mode") | GYRO))
    (tmp_path / "a.csv").write_text("t,gx,gy,gz,v\n794095200,1,2,3,1\n794095202,4,2,3,2\n")
    done = command_line("import", "a.csv", "--mapping=m.yaml", cwd=tmp_path)
    assert done.returncode == 0
    assert "Read 2 rows of 1 file, from 1995-03-01T22:00:00Z for 2 s" in done.stdout
    assert "gyro: 2 samples at 0.5 Hz; x 1 to 4, y 2 to 2, z 3 to 3 deg/s" in done.stdout
    assert "If it counts from 2000, set time.format" in done.stdout


def test_requirements_and_events_see_only_what_was_measured(tmp_path):
    mapping = GYRO | {
        "other": {"state": {"column": "state"}, "temp_c": {"column": "temp"}},
        "events": {"safe": {"signal": "flight.state", "equals": 3}},
        "requirements": [
            {"id": "RANGE", "signal": "flight.state", "min": 1, "max": 5},
            {"id": "MEAN", "signal": "flight.state", "measure": "mean", "min": 3, "max": 3},
            {"id": "COOL", "signal": "flight.temp_c", "max": 40},
            {"id": "COLD", "signal": "flight.temp_c", "max": 20.5},
            {"id": "UNSEEN", "signal": "flight.state", "max": 9, "from_s": 3, "to_s": 5},
        ],
    }
    slow = f"t,state\n{NOON + 2},1\n{NOON + 6},5\n", f"t,temp\n{NOON},20\n{NOON + 30},21\n"
    read = Imported(tmp_path, mapping, table("gx,gy,gz", *["1,2,3"] * 8), *slow)
    held = [math.nan] * 2 + [1, 1, 1, 1, 5] + [math.nan] * 2
    assert read["flight.state"] == approx(held, nan_ok=True)
    review = Review(read.recording)
    assert [verdict.passed for verdict in review.verdicts] == [True, True, True, False, False]
    assert "safe" not in review.event_times_s
    assert "other.state has no value in the last 24 s" in read.warnings


def test_a_slow_signal_is_judged_across_blocks_in_which_it_is_never_measured(tmp_path):
    limits = [{"max": 21}, {"max": 20}, {"max": 2, "change_over_s": 5}]
    requirements = [{"id": n, "signal": "flight.x", **each} for n, each in enumerate(limits)]
    slow = f"t,v\n{NOON},20\n{NOON + 29_999},21\n"
    mapping = GYRO | other("x") | {"requirements": requirements}
    read = Imported(tmp_path, mapping, table("gx,gy,gz", *["1,2,3"] * 30_000), slow)
    # What it was 5 s before its last sample is not known.
    assert [verdict.passed for verdict in Review(read.recording).verdicts] == [True, False, False]


def test_states_can_be_words_or_their_codes(tmp_path):
    mapping = other("mode", states={4: "NONE", 7: "SAFE"})
    mapping["requirements"] = [{"id": "A", "signal": "flight.mode", "equals": "NONE"}]
    read = Imported(tmp_path, mapping, table("v", "NONE", 7, "SAFE"))
    assert read["flight.mode"] == ["NONE", "SAFE", "SAFE"]
    assert not Review(read.recording).passed


def test_an_exact_name_wins_and_is_not_lent_to_another(tmp_path):
    mapping = GYRO | {"other": {"heat": {"column": "T"}}}
    read = Imported(tmp_path, mapping, table("gx,gy,gz", "1,2,3"), table("T", 20))
    assert read["flight.heat"] == [20]


@pytest.mark.parametrize(
    "content",
    [
        f"header:\n  rows: 2\n# End\n{NOON} C 1.0 2.0 3.0\n{NOON + 1} C 4.0 5.0 6.0\n",
        f"{NOON};C;1,0;2,0;3,0\n{NOON + 1};C;4,0;5,0;6,0\n",
        f"# t id gx gy gz\n  {NOON} C\t1 2  3 \n  {NOON + 1} C 4 5 6\n",
        f"t,id,x [deg/s],y,z\n{NOON},C,1,2,3\n{NOON + 1},C,4,5,6\n",
    ],
)
def test_columns_can_be_given_by_number(content, tmp_path):
    mapping = {"time": {"column": 1}, "gyro": {"columns": [3, 4, 5], "unit": "deg/s"}}
    assert Imported(tmp_path, mapping, content)["flight.rate_deg_s"] == [[1, 2, 3], [4, 5, 6]]


@pytest.mark.parametrize(
    ("changes", "content"),
    [
        ({}, f"# t gx gy gz\n{NOON} 1.0 2.0 3.0\n"),
        ({}, f"t,gx,gy,gz\n{NOON},1,,\n{NOON},,2,\n{NOON},,,3\n"),
        ({"join_within_s": 0.1}, f"t,gx,gy,gz\n{NOON},1,,\n{NOON}.02,,2,\n{NOON}.04,,,3\n"),
        ({"scale": [0.5, 1, -1], "offset": -1}, table("gx [LSB],gy,gz", "4,3,-4")),
        ({"mounting": [[0, 1, 0], [-1, 0, 0], [0, 0, 1]]}, table("gx,gy,gz", "-2,1,3")),
        ({"missing": -999}, table("gx,gy,gz", "1,2,3", "1,-999,3")),
        ({"where": {"column": "id", "equals": "B"}}, table("gx,gy,gz,id", "9,9,9,A", "1,2,3,B")),
        (
            {"valid": {"column": "s", "mask": 4, "equals": 0}},
            table("gx,gy,gz,s", "x,,,0x06", "1,2,3,0x03"),
        ),
        ({"reads": "increment", "unit": "arcmin"}, table("gx,gy,gz", "0,0,0", "60,120,180")),
        (
            {"reads": "angle", "unit": "deg", "scale": 0.5, "wraps_at": 256},
            table("gx,gy,gz", "255,0,252", "1,4,2"),
        ),
    ],
)
def test_ordinary_forms_give_the_one_rate(changes, content, tmp_path):
    read = Imported(tmp_path, GYRO | {"gyro": GYRO["gyro"] | changes}, content)
    assert read["flight.rate_deg_s"] == [approx([1, 2, 3])]


def test_a_table_can_have_an_axis_to_each_row(tmp_path):
    long = {"name_column": "name", "value_column": "value", "unit_column": "unit"}
    rows = ["gz,3,dps", "mode,SAFE,", "gx,1,deg/s", "gy,2,"]
    content = "t,name,value,unit\n" + "".join(f"{NOON},{row}\n" for row in rows)
    assert Imported(tmp_path, GYRO | {"long": long}, content)["flight.rate_deg_s"] == [[1, 2, 3]]
    with pytest.raises(hil.InputError, match=r"0\.csv:2: says that gz is in rad/s"):
        Imported(tmp_path, GYRO | {"long": long}, content.replace("dps", "rad/s"))


def test_rows_with_no_solution_are_left_out_and_counted(tmp_path):
    mapping = T | {
        "attitude": {"columns": list("abcd"), "order": "xyzw"},
        "position": {"columns": list("xyz"), "unit": "km", "frame": "earth_fixed"},
    }
    good, bad = "0,0,0,1,6900,0,0", "0,0,0,0,0,0,0"
    read = Imported(tmp_path, mapping, table("a,b,c,d,x,y,z", good, bad, bad, good))
    assert read["time_s"] == [0, 3]
    assert (
        "0.csv:3: attitude has no solution in a row, which was left out (2 in all)" in read.warnings
    )
    assert "0.csv:3: position has no fix" in read.warnings


def test_a_failed_import_leaves_the_older_recording_alone(tmp_path):
    Imported(tmp_path, GYRO, table("gx,gy,gz", "1,2,3"))
    before = (tmp_path / "run.mcap").read_bytes()
    (tmp_path / "0.csv").write_text(table("gx,gy,gz", "1,2,3", "1,two,3"))
    done = command_line(
        "import", "0.csv", "--mapping=m.yaml", "--out=.", "--overwrite", cwd=tmp_path
    )
    assert (done.returncode, (tmp_path / "run.mcap").read_bytes()) == (2, before)


def test_photocells_give_the_sun_by_the_cosine_law(tmp_path):
    normals = np.vstack([np.eye(3), -np.eye(3)])
    suns = np.array([[0.6, -0.48, 0.64], [0, 0.6, -0.8], [-1, 0, 0]])
    rows = [",".join(map(str, 900 * np.maximum(normals @ sun, 0))) for sun in suns]
    cells = {"columns": list("abcdef"), "normals": normals.tolist(), "dark_below": 50}
    read = Imported(tmp_path, T | {"sun": cells}, table("a,b,c,d,e,f", *rows, "9,3,0,1,0,4"))
    assert (read["flight.measured_sun"], "5: sun shows no Sun" in read.warnings) == (
        approx(suns),
        True,
    )


def test_latitude_and_longitude_are_on_the_ellipsoid(tmp_path):
    def position(frame, *rows):
        mapping = T | {"position": {"columns": list("abc"), "unit": "km", "frame": frame}}
        return np.array(Imported(tmp_path, mapping, table("a,b,c", *rows))["ground.position_m"])

    fixed = position("earth_fixed", "0,6878.137,0", "0,0,-6856.752314")
    assert position("geodetic", "0,90,500", "-90,0,500") == approx(fixed, abs=0.01)


@pytest.mark.parametrize(
    ("reference", "x_axis", "z_axis"),
    [("lvlh", [0, 0, -1], [-1, 0, 0]), ("rtn", [0, 1, 0], [0, 0, 1])],
)
def test_an_attitude_can_be_against_the_orbit(reference, x_axis, z_axis, tmp_path):
    """It is on +X, moves along +Y, and has yawed by a right angle."""
    mapping = T | {
        "position": {"columns": list("xyz"), "unit": "km", "frame": "j2000"},
        "velocity": {"columns": list("uvw"), "unit": "km/s"},
        "attitude": {"columns": list("abc"), "euler": "zyx", "unit": "deg", "reference": reference},
    }
    read = Imported(tmp_path, mapping, table("x,y,z,u,v,w,a,b,c", "7000,0,0,0,7.5,0,90,0,0"))
    axes = Rotation.from_quat(read["flight.attitude"][0]).as_matrix().T
    assert axes[[0, 2]] == approx(np.array([x_axis, z_axis]), abs=1e-12)


def test_our_own_ephemeris_messages_come_back_without_a_mapping(tmp_path):
    run = hil.run("astro-e/bench", overrides={"duration_s": 5}, out=tmp_path / "run").signals
    command_line("export", "run", "--aem=a.aem", "--oem=o.oem", cwd=tmp_path)
    assert command_line("import", "a.aem", "o.oem", "--out=in", cwd=tmp_path).returncode == 0
    aem, oem = ((tmp_path / name).read_text() for name in ("a.aem", "o.oem"))
    read = Imported(tmp_path, {}, oem)
    assert read["ground.position_m"] == approx(run["truth.position_m"], abs=1e-5)
    assert Imported(tmp_path, {}, aem)["flight.attitude"] == approx(run["truth.attitude"])
    backward = Imported(tmp_path, {}, aem.replace("A2B", "B2A").replace("= UTC", "= TAI"))
    assert backward["flight.attitude"] == approx(run["truth.attitude"] * [-1, -1, -1, 1])
    assert (read.recording.epoch - backward.recording.epoch).total_seconds() == 32
    with pytest.raises(hil.InputError, match="REF_FRAME = TEME, which is not handled"):
        Imported(tmp_path, {}, oem.replace("EME2000", "TEME"))


def test_a_suggested_mapping_imports_and_marks_its_guesses(tmp_path):
    header = "gyro_x [rad/s],gyro_y [rad/s],gyro_z [rad/s],MagX,MagY,MagZ,q0,q1,q2,q3,mode,yes: #no"
    (tmp_path / "a.csv").write_text(
        table(header, "0,0,1,20,0,-30,1,0,0,0,ON,5", "0,0,1,20,0,-30,1,0,0,0,OFF,6")
    )
    text = command_line("import", "a.csv", "--suggest", cwd=tmp_path).stdout
    draft, lines = yaml.safe_load(text), {line.split(":")[0]: line for line in text.splitlines()}
    assert (draft["gyro"]["unit"], draft["magnetometer"]["unit"]) == ("rad/s", "uT")
    assert ("the unit" in lines["gyro"], "the unit" in lines["magnetometer"]) == (False, True)
    assert (draft["attitude"]["order"], "# guess: the order" in lines["attitude"]) == ("wxyz", True)
    read = Imported(tmp_path, draft, (tmp_path / "a.csv").read_text())
    assert (read["flight.mode"], read["flight.yes_no"]) == (["ON", "OFF"], [5, 6])


def test_long_files_merge_across_their_blocks_and_open_in_any_mcap_reader(tmp_path):
    fast, slow = (
        np.arange(30_000) / 8,
        np.random.default_rng(1).permutation(np.arange(0.0625, 3700, 0.375)),
    )
    np.savetxt(tmp_path / "a.txt", np.column_stack([NOON + fast, fast]), "%.4f", header="t v")
    np.savetxt(
        tmp_path / "b.txt", np.column_stack([NOON + slow, *[slow] * 3]), "%.4f", header="t gx gy gz"
    )
    recording = import_into(tmp_path, [tmp_path / "a.txt", tmp_path / "b.txt"], GYRO | other("v"))
    times, rows = map(np.concatenate, zip(*recording.blocks(), strict=True))
    assert times.tolist() == sorted([*fast, *slow])
    ramp = np.where((times >= slow.min()) & (times <= slow.max()), times, np.nan)
    np.testing.assert_allclose(rows[:, recording.signals.column("flight.rate_deg_s.x")], ramp)
    assert np.array_equal(rows[:, recording.signals.column("flight.v")], times // 0.125 / 8)
    with recording.path.open("rb") as file:
        reader = make_reader(file, validate_crcs=True)
        stamps = [
            message.log_time - NOON * 10**9 for *_, message in reader.iter_messages("/signals")
        ]
        assert stamps == (times * 1e9).tolist()
        assert len(times) in reader.get_summary().statistics.channel_message_counts.values()


def test_a_filter_that_is_lost_exits_1_with_likely_causes(tmp_path):
    fields = np.random.default_rng(1).uniform(-30, 30, (40, 3))
    rows = [f"0,0,0,{x},{y},{z},6900,{7.6 * n},0" for n, (x, y, z) in enumerate(fields)]
    mapping = GYRO | {
        "magnetometer": {"columns": ["bx", "by", "bz"], "unit": "uT"},
        "position": {"columns": list("xyz"), "unit": "km", "frame": "j2000"},
    }
    Imported(tmp_path, mapping, table("gx,gy,gz,bx,by,bz,x,y,z", *rows))
    done = command_line("smooth", ".", "--out=s", cwd=tmp_path)
    assert (
        done.returncode,
        "the filter is lost" in done.stdout,
        "Likely causes" in done.stdout,
    ) == (1, True, True)
    assert command_line("calibrate", tmp_path).returncode == 1


def test_a_row_of_totals_is_no_star(tmp_path):
    (tmp_path / "s.csv").write_text("ra_deg,dec_deg,magnitude\n200,-10,1\n211,20,2\n411,10,3\n")
    with pytest.raises(hil.InputError, match=r"s\.csv:4: ra_deg must be from -180 to 360, not 411"):
        read_star_csv(tmp_path / "s.csv")
    (tmp_path / "s.csv").write_text("name,ra_deg,dec_deg,magnitude\nA,20,-10,1\nTotal,20,-10,1\n")
    with pytest.raises(hil.InputError, match=r"s\.csv:3: is a row of 'Total'"):
        read_star_csv(tmp_path / "s.csv")


@pytest.mark.parametrize(("last", "is_doubted"), [("20,500", True), ("0,500", False)])
def test_a_comma_that_might_group_thousands_is_doubted(last, is_doubted, tmp_path):
    read = Imported(tmp_path, other("x"), f"t\tv\n{NOON}\t-3,750\n{NOON + 1}\t{last}\n")
    assert (read["flight.x"][0], "set `decimal`" in read.warnings) == (-3.75, is_doubted)
