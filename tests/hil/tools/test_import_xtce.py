"""Packets are read as XTCE's schema says. Each expected value is worked out from its text."""

import struct

import numpy as np
import pytest
from pytest import approx

import hil
from hil.tools.importing.notes import Notes
from hil.tools.importing.packets import packet_blocks
from icd.ccsds import make_apid
from icd.limits import RATE_FULL_SCALE_COUNTS
from icd.packets import RateData

from support import command_line, shared
from telemetry import Imported

HEADER = {"KIND": 5, "APID": 11, "SEQUENCE": 16, "LENGTH": 16, "T": 32}
V = '<ParameterRefEntry parameterRef="V"/>'


def integer(attributes="", inside="", kind="Integer", after="", bits=16):
    encoding = (
        f'<IntegerDataEncoding sizeInBits="{bits}" {attributes}>{inside}</IntegerDataEncoding>'
    )
    return f'<{kind}ParameterType name="v">{encoding}{after}</{kind}ParameterType>'


def calibrated(calibrator):
    return integer(inside=f"<DefaultCalibrator>{calibrator}</DefaultCalibrator>", kind="Float")


def spline(attributes=""):
    points = '<SplinePoint raw="0" calibrated="0"/><SplinePoint raw="10" calibrated="100"/>'
    return calibrated(f"<SplineCalibrator {attributes}>{points}</SplineCalibrator>")


def maths(sign):
    steps = f"<ThisParameterOperand/><ValueOperand>2</ValueOperand><Operator>{sign}</Operator>"
    return calibrated(f"<MathOperationCalibrator>{steps}</MathOperationCalibrator>")


def located(origin, bits):
    tag = "LocationInContainerInBits"
    location = f'<{tag} referenceLocation="{origin}"><FixedValue>{bits}</FixedValue></{tag}>'
    return f'<ParameterRefEntry parameterRef="V">{location}</ParameterRefEntry>'


def read(folder, kind, data, entry=V, fields=HEADER, **mapping):
    """The header is in the outer space system, and the packet in an inner one."""
    types = "".join(integer(bits=bits).replace('"v"', f'"{name}"') for name, bits in fields.items())
    names = "".join(f'<Parameter name="{name}" parameterTypeRef="{name}"/>' for name in fields)
    entries = "".join(f'<ParameterRefEntry parameterRef="{name}"/>' for name in fields)
    test = '<Comparison parameterRef="../APID" value="5"/>' * ("APID" in fields)
    (folder / "d.xml").write_text(f"""<SpaceSystem name="sat"><TelemetryMetaData>
      <ParameterTypeSet>{types}</ParameterTypeSet><ParameterSet>{names}</ParameterSet>
      <ContainerSet><SequenceContainer name="Top" abstract="true"><EntryList>{entries}</EntryList>
      </SequenceContainer></ContainerSet></TelemetryMetaData>
      <SpaceSystem name="adcs"><TelemetryMetaData><ParameterTypeSet>{kind}</ParameterTypeSet>
      <ParameterSet><Parameter name="V" parameterTypeRef="v"/></ParameterSet>
      <ContainerSet><SequenceContainer name="P"><EntryList>{entry}</EntryList>
      <BaseContainer containerRef="/sat/Top"><RestrictionCriteria>{test}</RestrictionCriteria>
      </BaseContainer></SequenceContainer></ContainerSet></TelemetryMetaData></SpaceSystem>
      </SpaceSystem>""")
    body = bytes.fromhex(data)
    packet = struct.pack(">HHHI", 0x0805, 0xC000, len(body) + 3, 1_700_000_000) + body
    plain = {"xtce": "d.xml", "time": {"column": "T"}, "other": {"v": {"column": "V"}}}
    return Imported(folder, plain | mapping, packet)


ENUMERATED = integer(
    kind="Enumerated",
    after='<EnumerationList><Enumeration value="2" label="SAFE"/></EnumerationList>',
)
LITTLE = '<ByteOrderList><Byte byteSignificance="0"/><Byte byteSignificance="1"/></ByteOrderList>'
TRIPLE = '<PolynomialCalibrator><Term coefficient="3" exponent="1"/></PolynomialCalibrator>'
CONTEXT = f"""<ContextCalibratorList><ContextCalibrator><ContextMatch>
  <Comparison parameterRef="V" value="5" comparisonOperator="&gt;" useCalibratedValue="false"/>
  </ContextMatch><Calibrator>{TRIPLE}</Calibrator></ContextCalibrator></ContextCalibratorList>"""
FLOAT = '<FloatParameterType name="v"><FloatDataEncoding {}/></FloatParameterType>'


@pytest.mark.parametrize(
    ("kind", "data", "value"),
    [
        (integer(), "0007", 7),
        (spline(), "0007", 70),
        (spline('order="0"'), "0007", 0),
        (spline('extrapolate="true"'), "000c", 120),
        (maths("*"), "0007", 14),
        (maths("-"), "0007", 5),
        (maths("y^x"), "0007", 128),
        (calibrated(TRIPLE), "0007", 21),
        (integer(inside=CONTEXT), "0007", 21),
        (integer(inside=CONTEXT), "0004", 4),
        (ENUMERATED, "0002", 2),
        (integer(inside=LITTLE), "0a00", 10),
        (integer('byteOrder="leastSignificantByteFirst" encoding="twosComplement"'), "feff", -2),
        (integer('byteOrder="2,3,0,1"', bits=32), "02010403", 0x01020304),
        (integer('encoding="onesComplement"'), "fff8", -7),
        (integer('encoding="signMagnitude"'), "8007", -7),
        (integer('encoding="BCD"'), "0402", 42),
        (integer('encoding="packedBCD"'), "1234", 1234),
        (FLOAT.format('byteOrder="leastSignificantByteFirst"'), "0000c03f", 1.5),
        (FLOAT.format('encoding="MILSTD_1750A"'), "50000004", 10),
    ],
    ids=lambda value: str(value)[-24:],
)
def test_encodings_and_calibrators(kind, data, value, tmp_path):
    assert read(tmp_path, kind, data)["flight.v"] == [value]


@pytest.mark.parametrize("entry", [located("previousEntry", 16), located("containerStart", 96)])
def test_an_entry_is_at_its_location(entry, tmp_path):
    assert read(tmp_path, integer(), "ffff0007", entry)["flight.v"] == [7]


def test_trailing_bytes_are_passed_over_with_a_warning(tmp_path):
    result = read(tmp_path, integer(), "00071234")
    assert (result["flight.v"], "P has 2 bytes at its end" in result.warnings) == ([7], True)


def test_an_enumeration_can_give_its_words(tmp_path):
    other = {"v": {"column": "V", "states": ["IDLE", "SAFE", "FINE"]}}
    assert read(tmp_path, ENUMERATED, "0002", other=other)["flight.v"] == ["SAFE"]


def test_a_time_has_the_origin_and_scale_of_its_definition(tmp_path):
    kind = """<AbsoluteTimeParameterType name="v"><Encoding scale="0.5">
      <IntegerDataEncoding sizeInBits="32"/></Encoding>
      <ReferenceTime><Epoch>GPS</Epoch></ReferenceTime></AbsoluteTimeParameterType>"""
    data = f"{2 * (1740823200 - 315964800 + 18):08x}"
    result = read(tmp_path, kind, data, time={"column": "V"}, other={"t": {"column": "T"}})
    assert result.start == "2025-03-01T10:00:00"


def test_microseconds_in_a_field_of_their_own_are_a_count(tmp_path):
    count = "<RepeatEntry><Count><FixedValue>4</FixedValue></Count></RepeatEntry>"
    entry = f'<ParameterRefEntry parameterRef="V">{count}</ParameterRefEntry>'
    time = {"columns": [f"V[{n}]" for n in range(4)], "format": "%Y %j %H %f"}
    result = read(
        tmp_path, integer(), "07e9003c000a1388", entry, time=time, other={"t": {"column": "T"}}
    )
    assert result.start == "2025-03-01T10:00:00.005000"


@pytest.mark.parametrize(
    ("kind", "changes", "message"),
    [
        (spline('order="2"'), {}, r"d\.xml:5: SplineCalibrator with order=2 is not handled"),
        (maths("~"), {}, "Operator ~ is not handled"),
        (calibrated("<Wizardry/>"), {}, "Wizardry in DefaultCalibrator is not handled"),
        (integer('bitOrder="leastSignificantBitFirst"'), {}, "bitOrder=leastSignificantBitFirst"),
        (FLOAT.format('encoding="DEC" sizeInBits="16"'), {}, "encoding=DEC is not handled"),
        (integer(), {"entry": located("nextEntry", 0)}, "referenceLocation=nextEntry"),
        (integer(), {"entry": "<StreamSegmentEntry/>"}, "StreamSegmentEntry is not handled"),
        (integer(bits=24), {}, "packet at byte 0: does not fit"),
        (integer(), {"fields": {"T": 32}}, "does not start with the CCSDS primary header"),
        (spline().replace('raw="10"', 'raw="5"'), {}, "other.v is missing from a row"),
        (
            integer(after="<UnitSet><Unit>nT</Unit></UnitSet>"),
            {"other": {"v": {"column": "V", "unit": "uT"}}},
            "V is in nT, and the mapping says uT",
        ),
    ],
    ids=lambda value: str(value)[-24:],
)
def test_what_is_not_handled_is_refused_by_name(kind, changes, message, tmp_path):
    with pytest.raises(hil.InputError, match=message):
        read(tmp_path, kind, "0007", **changes)


def test_another_decoder_agrees_on_every_field_of_jpss1():
    import space_packet_parser

    data = shared("data/jpss1")
    packets, xtce = next(data.glob("*.DAT1")), next(data.glob("*.xml"))
    block = next(packet_blocks(packets, xtce, None, None, Notes()))
    definition, raw = space_packet_parser.load_xtce(xtce), packets.read_bytes()
    for start, end, row in zip(block.numbers, block.numbers[1:100], block.rows, strict=False):
        ours = dict(zip(block.table.header.cells, row, strict=True))
        assert ours == dict(definition.parse_bytes(raw[start:end]))


def test_our_own_gyros_packets_are_told_apart_by_their_apids(tmp_path):
    changes = {
        "duration_s": 5,
        "timeline": [],
        "requirements": [],
        "initial.rate_deg_s": [1, -2, 3],
    }
    run = hil.run("cubesat/ground-target", overrides=changes, out=tmp_path / "run").signals
    command_line("export", "run", "--packets=packets", cwd=tmp_path)
    command_line("icd", "--out=.", cwd=tmp_path)
    columns = [f"RateData_rate_counts@{make_apid(RateData.KIND, unit)}" for unit in range(3)]
    mapping = {
        "xtce": "gnc_hil.xtce.xml",
        "time": {"column": "TICK", "format": "elapsed", "start": "2025-03-20", "unit": "1/32 s"},
        "gyro": {"columns": columns, "unit": "deg/s", "scale": 125 / RATE_FULL_SCALE_COUNTS},
    }
    result = Imported(tmp_path, mapping, (tmp_path / "packets").read_bytes())
    assert result["time_s"][:3] == [0, 0.125, 0.25]
    assert np.array(result["flight.rate_deg_s"][8]) == approx(run["truth.rate_deg_s"][1], abs=0.2)
