import io
import math
import re
from datetime import UTC, datetime

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from astro.time import tt_from_datetime
from ground.orbit.measurements import Measurement
from ground.tracking_data.fields import Harvest, seconds_since
from ground.tracking_data.tdm import write_tdm
from hil.errors import InputError, LinkError
from hil.rig.ports.port import Port
from hil.tools.orbit.epochs import Epochs, from_port
from hil.tools.orbit.reading import Decoder, read_file

from support import shared

EPOCH_TT_S = tt_from_datetime(datetime(2020, 2, 1, tzinfo=UTC))
KEYS = {
    "TIME_SYSTEM": "UTC",
    "PARTICIPANT_1": "Växjö",
    "PARTICIPANT_2": "SAT",
    "PARTICIPANT_3": "B",
    "PATH": "1,2,3",
    "INTEGRATION_INTERVAL": "10",
    "INTEGRATION_REF": "MIDDLE",
}
DATA = [
    ("RANGE", "2020-032T00:01:00", "38000.5"),
    ("DOPPLER_INTEGRATED", "2020-02-01T00:01:05Z", "-1.25"),
]
EXPECTED = [
    Measurement(60.0, "range", 38000500.0, "B", "Växjö"),
    Measurement(70.0, "doppler", -1250.0, "B", "Växjö", count_s=10.0),
]
CSV = """time_utc,station,transmitter,range_km,doppler_m_s,count_s
2020-02-01T00:01:00,B,Växjö,38000.5,,
2020-02-01 00:01:10,B,Växjö,,-1250,10
"""


def kvn(**changes):
    keys = [f"{key} = {value}" for key, value in (KEYS | changes).items() if value]
    data = [f"{key} = {time} {value}" for key, time, value in DATA]
    return "\n".join(
        [
            "CCSDS_TDM_VERS = 2.0",
            "META_START",
            *keys,
            "META_STOP",
            "DATA_START",
            *data,
            "DATA_STOP\n",
        ]
    )


def xml(**changes):
    keys = "".join(f"<{k}>{v}</{k}>\n" for k, v in (KEYS | changes).items() if v)
    data = "".join(
        f"<observation><EPOCH>{t}</EPOCH><{k}>{v}</{k}></observation>\n" for k, t, v in DATA
    )
    segment = f"<segment><metadata>{keys}</metadata><data>{data}</data></segment>"
    return f'<?xml version="1.0"?>\n<tdm version="2.0"><body>{segment}</body></tdm>\n'


def read(data, piece=1 << 16, forgives=False):
    data = data.encode() if isinstance(data, str) else data
    harvest = Harvest("f", EPOCH_TT_S, None)
    decoder = Decoder(harvest, forgives)
    for start in range(0, len(data), piece):
        decoder.feed(data[start : start + piece])
    decoder.finish()
    return harvest


def found(data, **options):
    return [m._replace(time_s=round(m.time_s, 5)) for m in read(data, **options).measurements]


@pytest.mark.parametrize(
    "text", [kvn(), xml(), CSV, CSV.replace(",", ";").replace(".", ",")], ids=range(4)
)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be"])
def test_every_form_gives_the_same_measurements_however_it_is_saved_or_split(text, encoding):
    for ending, piece in (("\n", 1 << 16), ("\r\n", 1), ("\r", 7)):
        assert found(text.replace("\n", ending).encode(encoding), piece=piece) == EXPECTED


@pytest.mark.parametrize("form", [kvn, xml])
def test_time_systems_count_references_and_corrections(form):
    for system, ahead_s in {"TAI": 37, "GPS": 18, "TT": 69.184}.items():
        assert found(form(TIME_SYSTEM=system))[0].time_s == pytest.approx(60 - ahead_s)
    assert [found(form(INTEGRATION_REF=ref))[1].time_s for ref in ("START", "END")] == [75, 65]
    for applied, value_m in (("NO", 38002500), ("YES", 38000500)):
        assert found(form(CORRECTION_RANGE="2", CORRECTIONS_APPLIED=applied))[0].value == value_m


def test_a_leap_second_is_a_time_and_other_sixtieths_are_not():
    rows = "time_utc,station,range_m\n2016-12-31T23:59:60.5,A,1\n2017-01-01T00:00:00,A,1\n"
    first, second = found(rows)
    assert second.time_s - first.time_s == pytest.approx(0.5)
    with pytest.raises(InputError, match=r"f:2: .* is not a time"):
        read(rows.replace("12-31", "12-30"))


@pytest.mark.parametrize("form", [kvn, xml])
@pytest.mark.parametrize(
    ("key", "value", "left"),
    [
        ("TIME_SYSTEM", "TDB", 0),
        ("TIME_SYSTEM", "", 0),
        ("TIMETAG_REF", "TRANSMIT", 0),
        ("MODE", "SINGLE_DIFF", 0),
        ("PATH", "2,1", 0),
        ("RECEIVE_DELAY_3", "77", 0),
        ("RANGE_UNIT", "m", 0),
        ("RANGE_UNITS", "RU", 1),
        ("RANGE_MODE", "ONE_WAY", 1),
        ("RANGE_MODULUS", "100", 1),
        ("INTEGRATION_REF", "", 1),
    ],
)
def test_what_is_not_supported_is_named_and_left_out(form, key, value, left):
    harvest = read(form(**{key: value}))
    assert len(harvest.measurements) == left
    assert key in harvest.notes()[0]


@pytest.mark.parametrize("form", [kvn, xml])
def test_the_delays_along_a_path_are_taken_off_its_range_and_its_time(form):
    on_the_path = {
        "TRANSMIT_DELAY_1": "1e-5",
        "RECEIVE_DELAY_2": "2e-5",
        "TRANSMIT_DELAY_2": "3e-5",
    }
    ranged, counted = found(form(**on_the_path, RECEIVE_DELAY_3="4e-5", RECEIVE_DELAY_1="0.5"))
    assert ranged.value == pytest.approx(38000500 - 14989.6229, abs=1e-3)  # half of 100 µs of light
    assert (ranged.time_s, counted.time_s, counted.value) == (59.99996, 69.99996, -1250)


def test_angles_are_read_from_a_csv_and_come_back_from_a_tdm():
    text = "time_utc,station,azimuth_deg,elevation_deg,ra_deg,dec_deg\n"
    text += "2020-032T00:01:00,B,270,45,90,-30"
    angles = found(text)
    assert [(m.axes, m.kind) for m in angles[1:3]] == [("AZEL", "angle_2"), ("RADEC", "angle_1")]
    assert [m.value / math.pi for m in angles] == pytest.approx([1.5, 0.25, 0.5, -1 / 6])
    write_tdm(file := io.StringIO(), angles, EPOCH_TT_S, "")
    assert sorted(found(file.getvalue())) == sorted(angles)
    fixed = read(file.getvalue().replace("EME2000", "ITRF"))
    assert "REFERENCE_FRAME = ITRF is not supported; 2 left out" in fixed.notes()[0]
    with pytest.raises(InputError, match="an angle of 450 deg cannot be"):
        read(text.replace(",45,", ",450,"))


BOMB = '<?xml version="1.0"?>\n<!DOCTYPE tdm [<!ENTITY a "aa"><!ENTITY b "&a;&a;">]><tdm>&b;</tdm>'
BAD = {
    "f:2: has a DOCTYPE": BOMB,
    "f:1: is <oem>": "<oem/>",
    "too deep": '<tdm version="1.0">' + "<a>" * 10**5,
    "cut short": kvn().replace("DATA_STOP", ""),
    "It is cut short": xml()[:-9],
    "version 9.0": kvn().replace("2.0", "9.0"),
    "f:12: RANGE is not a number: nan": kvn().replace("38000.5", "nan"),
    "f:1: is over 10,000 characters": "x" * 10**6,
    "f:2: has 7 cells": CSV.replace("38000.5", "38000,5").replace(",,\n", ",,1\n"),
    "f:2: a range of 3.8e+10 m": CSV.replace("38000.5", "38000500"),
    "f:1: the header has no time_utc": CSV.replace("time_utc", "time"),
    "f:1: is neither a TDM nor a CSV": "",
    "f:2: has a name that is not UTF-8": CSV.encode("cp1252"),
    "neither a TDM": bytes(range(1, 256)) * 20,
}


@pytest.mark.parametrize("words", BAD)
def test_bad_data_get_their_place_and_cause(words):
    with pytest.raises(InputError, match=re.escape(words)):
        read(BAD[words])


@settings(max_examples=300, derandomize=True, deadline=None, database=None)
@given(
    st.sampled_from([kvn(), xml(), CSV]),
    st.lists(
        st.tuples(
            st.integers(0, 600),
            st.integers(0, 12),
            st.binary(max_size=4)
            | st.text('0123456789-+eE.,;=<>/"\n T:[]', max_size=6).map(str.encode),
        ),
        max_size=4,
    ),
    st.booleans(),
)
def test_damaged_data_are_read_or_refused(text, edits, forgives):
    data = text.encode()
    for at, length, new in edits:
        data = data[: at % len(text)] + new + data[at % len(text) + length :]
    try:
        harvest = read(data, 50, forgives)
    except InputError as error:
        assert re.match(r"f:\d+: ", str(error))
    else:
        assert all(abs(m.value) <= 1e10 and abs(m.time_s) < 2e9 for m in harvest.measurements)


def test_a_written_tdm_reads_back():
    written = [*EXPECTED, Measurement(80.0, "range", 5.0, "B", "B", True, modulus_m=1e5)]
    write_tdm(file := io.StringIO(), written, EPOCH_TT_S, "TDRS")
    assert "PATH = 1,2,3,2,1" in file.getvalue()
    assert sorted(found(file.getvalue())) == written


@pytest.mark.parametrize("suffix", ["txt", "xml"])
def test_the_ccsds_examples_are_read_or_refused_by_name(suffix):
    for number, words in ((2, "RECEIVE_FREQ_1"), (6, "RANGE_MODULUS")):
        with pytest.raises(InputError, match=f"{words} is not supported"):
            read_file(shared(f"data/tdm/TDMExample{number}.{suffix}"), 0.0, None)
    harvest = read_file(shared(f"data/tdm/TDMExample8.{suffix}"), 0.0, None)
    assert [m.station for m in harvest.measurements] == ["HBSTK"] * 9 + ["WHM1"] * 9
    assert {m.axes for m in harvest.measurements} == {"", "XSYE", "AZEL"}
    assert harvest.measurements[1].value == pytest.approx(math.radians(67.01312389))
    assert harvest.measurements[0].value == pytest.approx(-1498.776048)
    assert "RANGE_UNITS = s is not supported" in harvest.notes()[-1]


class Script(Port):
    def __init__(self, pieces):
        self.pieces = list(pieces)

    def read(self, timeout_s):
        if not self.pieces:
            raise LinkError("closed")
        return self.pieces.pop(0).encode()


def test_a_stream_outlives_noise_a_wild_time_repeats_and_late_data():
    def row(time, station="A"):
        return f"2020-02-01T{time},{station},7e6\n"

    pieces = [
        "time_utc,station,range_m\n",
        row("00:00:01"),
        row("00:00:01"),
        "",
        row("00:00:01", "B"),
    ]
    pieces += [
        "\0\x7f~\n",
        row("09:00:02"),
        row("00:00:03"),
        row("00:05:00"),
        row("00:05:01"),
        row("00:00:04"),
    ]
    harvest, epochs = Harvest("port", EPOCH_TT_S, None), Epochs(None)
    given = [*from_port(Script(pieces), harvest, epochs, lambda: False), *epochs.finish(False)]
    stations = {time_s: "".join(m.station for m in each) for time_s, each in given if each}
    assert stations == {1: "A", 3: "BA", 300: "A", 301: "A"}
    assert len(harvest.notes()) == 1
    assert list(epochs.left_out.values()) == [1, 1, 1]


@pytest.mark.parametrize("text", ["2002-09-12T05:00:10+09:00", "2002-09-11 16:30:10-0330"])
def test_a_time_with_a_zone_is_the_same_moment(text):
    assert seconds_since(0.0, text) == seconds_since(0.0, "2002-09-11T20:00:10Z")
