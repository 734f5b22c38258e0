"""Orbits as people have them."""

import json
import math
from datetime import UTC, datetime

import erfa
import numpy as np
import pytest
from astropy import units
from astropy.coordinates import GCRS, ITRS, TEME, CartesianDifferential, CartesianRepresentation
from astropy.time import Time
from astropy.utils import iers
from pytest import approx
from sgp4 import exporter
from sgp4.api import Satrec, jday

import hil
from astro.ephemeris import ephemeris_at
from astro.gravity import orbit_step
from astro.time import tt_from_datetime, utc_seconds
from hil.results.recording.reader import Recording
from hil.tools.design.files import file_warnings

from support import ROOT, command_line, run, scenario

CASES = ROOT / "tests/cases/truth"
EPOCH = "2026-03-20T12:00:00Z"
FIRST = "1 70123U 25010C   26079.25000000  .00005000  00000-0  30000-3 0  9993"
SECOND = exporter.export_tle(
    Satrec.twoline2rv(
        FIRST, "2 70123  97.5000 120.0000 0012000  80.0000 280.0000 15.10000000  1230"
    )
)[1]
OMM = exporter.export_omm(Satrec.twoline2rv(FIRST, SECOND), "MINE")


@pytest.fixture(autouse=True)
def _offline():
    with iers.conf.set_temp("auto_download", False):
        yield


def state(orbit, epoch=EPOCH):
    given = scenario(orbit=orbit, epoch=epoch)
    return np.array(given.orbit.state(given.epoch_tt_s))


def in_file(folder, text, epoch=EPOCH):
    (folder / "orbit.txt").write_text(text, encoding="utf-8")
    return state({"file": str(folder / "orbit.txt")}, epoch)


def converted(state_km, time, start, end):
    position, velocity = np.array(state_km)
    given = CartesianRepresentation(position * units.km).with_differentials(
        CartesianDifferential(velocity * units.km / units.s)
    )
    found = start(given, obstime=time).transform_to(end(obstime=time)).cartesian
    return np.array([found.xyz.to_value("km"), found.differentials["s"].d_xyz.to_value("km/s")])


def by_sgp4_and_astropy(lines, *moment):
    _, *teme_km = Satrec.twoline2rv(*lines).sgp4(*jday(*moment))
    return 1e3 * converted(teme_km, Time(datetime(*moment)), TEME, GCRS)


@pytest.mark.parametrize(
    "tle",
    [
        [FIRST, SECOND],
        ["MINE (1)", FIRST, SECOND],
        f"0 MINE\r\n{FIRST}  \r\n\r\n  {SECOND}\r\n",
        ["1 KUNS-PF", FIRST, SECOND],
        [FIRST[:-1], SECOND[:-1]],
        [" ".join(line.split()) for line in (FIRST, SECOND)],
        [" ".join(line[:-1].split()) for line in (FIRST, SECOND)],
        ["\t".join(line.split()) for line in (FIRST, SECOND)],
        [line.replace(" ", "\u00a0").replace("-", "−") for line in (FIRST, SECOND)],
    ],
)
def test_a_tle_is_taken_however_it_was_pasted(tle):
    expected = by_sgp4_and_astropy([FIRST, SECOND], 2026, 3, 20, 12, 0, 0)
    assert state({"tle": tle}) == approx(expected, abs=0.05)


@pytest.mark.parametrize(
    ("tle", "words"),
    [
        ([FIRST, SECOND.replace("97.5", "98.5")], "tle.1 fails its checksum"),
        ([FIRST, SECOND.replace("97.5000", "97.500")], "tle.1 is not line 2"),
        ([SECOND, FIRST], "tle.0 is not line 1"),
        ([FIRST], "no whole two-line"),
        ([], "no whole two-line"),
        ([FIRST, SECOND] * 2, "several element sets"),
        ([FIRST[:62] + "4" + FIRST[63:-1], SECOND], "SGP4-XP"),
    ],
)
def test_a_damaged_tle_is_refused(tle, words):
    with pytest.raises(hil.InputError, match=words):
        state({"tle": tle})


@pytest.mark.parametrize(
    ("name", "words"),
    [("decayed-tle", "decays within"), ("mixed-tle", "satellite 41000, and the line before it of")],
)
def test_a_decayed_or_mixed_tle_is_refused(name, words):
    with pytest.raises(hil.InputError, match=words):
        scenario(CASES / f"{name}.yaml")


def test_an_old_tle_draws_a_warning_and_a_fresh_one_none(tmp_path):
    for epoch, count in ((EPOCH, 0), ("2026-04-20T12:00:00Z", 1)):
        given = {"extends": "astro-e/pointing", "epoch": epoch, "orbit": {"tle": [FIRST, SECOND]}}
        (tmp_path / "a.yaml").write_text(json.dumps(given))
        texts = [w["text"] for w in run(tmp_path / "a.yaml", duration_s=1).summary["warnings"]]
        texts += file_warnings(str(tmp_path / "a.yaml"), [])
        assert sum("31 days before the epoch" in text for text in texts) == 2 * count


def test_sgp4s_day_has_86400_seconds_on_the_day_of_a_leap_second():
    given = scenario(CASES / "leap-second-tle.yaml")
    expected = by_sgp4_and_astropy(given.orbit.tle, 2016, 12, 31, 23, 0, 0)
    assert np.array(given.orbit.state(given.epoch_tt_s)) == approx(expected, abs=0.05)
    calendar_s = (given.epoch - datetime(2000, 1, 1, 12, tzinfo=UTC)).total_seconds()
    assert utc_seconds(given.epoch_tt_s) == approx(calendar_s, abs=1e-5)


def test_a_leap_second_is_an_epoch_and_is_recorded_as_one(tmp_path):
    overrides = {"epoch": "2016-12-31T23:59:60.5Z"}
    hil.run(CASES / "leap-second-tle.yaml", out=tmp_path, overrides=overrides)
    expected_s = (Time("2016-12-31T23:59:60.5").tt - Time("J2000", scale="tt")).sec
    assert tt_from_datetime(Recording(tmp_path).epoch) == approx(expected_s, abs=1e-5)
    assert scenario(epoch="2017-01-01T08:59:60.5+09:00").epoch_tt_s == approx(expected_s, abs=1e-5)
    with pytest.raises(hil.InputError, match="epoch is not a date"):
        scenario(epoch="2017-12-31T23:59:60Z")


def omm_texts(*records):
    def element(record):
        members = "".join(f"<{key}>{value}</{key}>\n" for key, value in record.items())
        return f'<omm id="CCSDS_OMM_VERS"><body><segment>{members}</segment></body></omm>'

    return {
        "kvn": "".join(f"{k} = {v}\n" for record in records for k, v in record.items()),
        "xml": f'<?xml version="1.0"?>\n<ndm>{"".join(map(element, records))}</ndm>',
        "json": json.dumps(records),
        "csv": "\n".join([",".join(OMM), *(",".join(map(str, r.values())) for r in records)]),
    }


@pytest.mark.parametrize("form", ["kvn", "xml", "json", "csv"])
def test_an_omm_gives_the_state_of_its_nearest_elements(form, tmp_path):
    older = OMM | {"EPOCH": "2026-03-10T00:00:00"}
    found = in_file(tmp_path, omm_texts(older, OMM, older)[form])
    assert found == approx(by_sgp4_and_astropy([FIRST, SECOND], 2026, 3, 20, 12, 0, 0), abs=0.05)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (omm_texts(OMM | {"MEAN_ELEMENT_THEORY": "DSST"})["kvn"], r"txt:\d+: MEAN_ELEMENT_THEORY"),
        (omm_texts(OMM | {"INCLINATION": "1.7 [rad]"})["kvn"], "is in rad"),
        (omm_texts(OMM | {"BSTAR": ""})["json"], "BSTAR is missing"),
        (omm_texts(OMM, OMM | {"NORAD_CAT_ID": 5})["csv"], "several satellites"),
        (omm_texts(OMM)["xml"][:-9], "is not XML"),
        (f"MINE\n{FIRST}\n{SECOND[:-1]}x\n", "txt:3: is not line 2"),
        ("time,x\n", "is not a TLE, an OMM or an OEM"),
    ],
)
def test_a_wrong_file_is_named_with_its_line(text, words, tmp_path):
    with pytest.raises(hil.InputError, match=words):
        in_file(tmp_path, text)


def test_a_file_is_found_beside_the_scenario_that_names_it(tmp_path):
    (tmp_path / "mine.tle").write_text(f"MINE\n{FIRST}\n{SECOND}\n", encoding="utf-16")
    (tmp_path / "a.yaml").write_text("extends: astro-e/pointing\norbit: {file: mine.tle}\n")
    given = scenario(tmp_path / "a.yaml", epoch=EPOCH)
    assert (given.orbit.state(given.epoch_tt_s) == state({"tle": [FIRST, SECOND]})).all()


def circle_km(time_s):
    rate = math.sqrt(398600.4418 / 7000**3)
    c, s = math.cos(rate * time_s), math.sin(rate * time_s)
    return 7000 * np.array([[c, 0.6 * s, 0.8 * s], [-rate * s, 0.6 * rate * c, 0.8 * rate * c]])


def oem_text(frame="EME2000", system="UTC", step_s=60, is_xml=False):
    keys = {"OBJECT_NAME": "A", "CENTER_NAME": "EARTH", "REF_FRAME": frame, "TIME_SYSTEM": system}
    rows = []
    for time_s in np.arange(-4, 5) * step_s + 0.4 * step_s:
        time, values = Time(EPOCH) + time_s * units.s, circle_km(time_s)
        if frame in ("ITRF2014", "TEME"):
            values = converted(values, time, GCRS, TEME if frame == "TEME" else ITRS)
        rows.append([getattr(time, system.lower()).isot, *map(str, values.ravel())])
    if not is_xml:
        lines = ["CCSDS_OEM_VERS = 2.0", "META_START", *(f"{k} = {v}" for k, v in keys.items())]
        lines += ["META_STOP", *map(" ".join, rows), "COVARIANCE_START", "1.0", "COVARIANCE_STOP"]
        return "\n".join(lines)

    def element(name, members):
        return f"<{name}>{''.join(f'<{k}>{v}</{k}>' for k, v in members)}</{name}>\n"

    names = ["EPOCH", "X", "Y", "Z", "X_DOT", "Y_DOT", "Z_DOT"]
    data = "".join(element("stateVector", zip(names, row, strict=True)) for row in rows)
    return f"<oem><segment>{element('metadata', keys.items())}<data>{data}</data></segment></oem>"


@pytest.mark.parametrize(
    "form", [{}, {"is_xml": True}, {"system": "TAI"}, {"frame": "ITRF2014"}, {"frame": "TEME"}]
)
def test_an_oem_is_interpolated_to_the_epoch(form, tmp_path):
    found = in_file(tmp_path, oem_text(**form))
    assert found[0] == approx(1e3 * circle_km(0)[0], abs=0.1)
    assert found[1] == approx(1e3 * circle_km(0)[1], abs=2e-4)


@pytest.mark.parametrize(
    ("form", "epoch", "words"),
    [
        ({}, "2026-03-20T12:05:00Z", "its states are from 2026-03-20T11:56:24"),
        ({"step_s": 900}, EPOCH, "too far apart.*2026-03-20T12:06:00"),
        ({"frame": "TOD"}, EPOCH, "txt:5: REF_FRAME = TOD is not supported"),
    ],
)
def test_an_oem_that_cannot_give_the_state_is_refused(form, epoch, words, tmp_path):
    with pytest.raises(hil.InputError, match=words):
        in_file(tmp_path, oem_text(**form), epoch)


def test_a_run_starts_from_the_oem_of_another(tmp_path):
    first = hil.run("astro-e/pointing", out=tmp_path, overrides={"duration_s": 9})
    assert command_line("export", tmp_path, "--oem", tmp_path / "a.oem").returncode == 0
    found = state({"file": str(tmp_path / "a.oem")}, "2005-03-20T12:00:05Z")
    assert found[0] == approx(first.signals["truth.position_m"][5], abs=0.01)


def node_hours(orbit_state, tt_s):
    """Against the mean Sun of date, whose longitude is that of IERS Conventions 2010, eq. 5.43."""
    centuries = tt_s / 86400 / 36525
    normal = erfa.pnm06a(2451545.0, tt_s / 86400) @ np.cross(*orbit_state)
    sun_rad = erfa.faf03(centuries) + erfa.faom03(centuries) - erfa.fad03(centuries)
    return (12 + (math.atan2(normal[0], -normal[1]) - sun_rad) * 12 / math.pi) % 24


@pytest.mark.parametrize(
    ("orbit", "hours"),
    [
        ({"altitude_km": 700, "ltan": "10:30"}, 10.5),
        ({"perigee_km": 500, "apogee_km": 900, "ltdn": 6, "latitude_argument_deg": 80}, 18.0),
    ],
)
def test_a_sun_synchronous_orbit_keeps_its_local_time(orbit, hours):
    """Ten days may move it by 3 s."""
    tt_s = scenario(epoch=EPOCH).epoch_tt_s
    flown = tuple(map(tuple, state(orbit).tolist()))
    pole, found = ephemeris_at(tt_s).turning_from_inertial[2], []
    for step in range(11 * 1440 + 1):
        if step % 1440 < 99 and step // 1440 in (0, 10):
            found.append(node_hours(flown, tt_s + 60 * step))
        for _ in range(2):
            flown = orbit_step(*flown, (0.0, 0.0, 0.0), pole, 6, 30.0)
    assert found[0] == approx(hours, abs=3 / 3600)
    assert np.mean(found[99:]) == approx(np.mean(found[:99]), abs=3 / 3600)


@pytest.mark.parametrize(
    ("orbit", "words"),
    [
        ({"perigee_km": 7000, "apogee_km": 7000, "ltan": 6}, "ltan cannot be kept"),
        (
            {"altitude_km": 700, "ltan": 6, "inclination_deg": 98},
            "inclination_deg follows from ltan",
        ),
        ({"altitude_km": 700, "ltan": "half past ten"}, "Write it as 10:30"),
    ],
)
def test_a_sun_synchronous_orbit_that_cannot_be_is_refused(orbit, words):
    with pytest.raises(hil.InputError, match=words):
        state(orbit)


@pytest.mark.parametrize("epoch", [EPOCH, "2026-08-02T03:00:00Z"])
def test_an_orbit_starts_over_its_nodes_longitude_at_any_epoch(epoch):
    given = scenario("imager/site", epoch=epoch, orbit__node_longitude_deg=-75)
    time, position_m = Time(epoch[:-1]), given.orbit.state(given.epoch_tt_s)[0]
    here = GCRS(CartesianRepresentation(position_m * units.m), obstime=time)
    assert here.transform_to(ITRS(obstime=time)).earth_location.lon.deg == approx(-75, abs=0.001)


def test_a_node_that_is_given_twice_is_refused():
    with pytest.raises(hil.InputError, match="sets the node, as raan_deg does"):
        scenario("imager/site", orbit__raan_deg=10)
