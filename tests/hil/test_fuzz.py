"""Whatever a file or a wire holds, the answer is a result or one of our own errors."""

import copy
import math
import os
import struct
from contextlib import suppress

import pytest
import yaml
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

import hil
from hil.files.overrides import plain_overrides
from hil.files.yaml_tree import from_plain
from hil.results.judging.review import Review
from hil.results.recording.reader import Recording
from hil.results.recording.traffic import exchanges
from hil.rig.bench import Bench
from hil.rig.computers.reference import build_flight_computer
from hil.runner import reviewed
from hil.scenario.loading import load_scenario, scenario_from
from hil.tools.importing.importer import import_files, load_mapping
from icd.ccsds import Sender, finish, kind_of
from icd.definitions import PACKETS
from icd.packets import SetMode
from icd.packets.telemetry import AttitudeTelemetry
from icd.schema import Route

from support import ROOT, scenario

EXAMPLES = int(os.environ.get("FUZZ_EXAMPLES", "60"))
fuzzing = settings(max_examples=EXAMPLES, suppress_health_check=list(HealthCheck))

ODD_VALUES = st.sampled_from(
    [
        None,
        True,
        0,
        -1,
        1,
        7,
        1e-300,
        1e-9,
        1e9,
        1e15,
        -1e15,
        10**30,
        "",
        "x",
        "1",
        [],
        {},
        [0, 0, 0],
        [[]],
        {"a": 1},
    ]
)
MAPPING = {
    "time": {"column": "t", "format": "auto", "utc_offset_h": 0},
    "gyro": {"columns": ["x", "y", "z"], "unit": "deg/s"},
    "magnetometer": {
        "columns": ["x", "y", "z"],
        "unit": "nT",
        "calibration": {"bias_nt": [0, 0, 0]},
    },
    "attitude": {"columns": ["a", "b", "c", "d"], "order": "xyzw"},
    "other": {"volts": {"column": "d"}},
    "decimal": ".",
    "encoding": "utf-8",
}
TABLE = b"t,x,y,z,a,b,c,d\n" + b"".join(
    b"%d,0.1,2,-3e-1,0,0,0,1\n" % (1700000000 + i) for i in range(4)
)


def places(tree, path=()):
    yield path
    if isinstance(tree, dict | list):
        for key in tree if isinstance(tree, dict) else range(len(tree)):
            yield from places(tree[key], (*path, key))


def with_odd_value(tree, data):
    *path, last = data.draw(st.sampled_from(list(places(tree))[1:]))
    changed = inner = copy.deepcopy(tree)
    for step in path:
        inner = inner[step]
    inner[last] = data.draw(ODD_VALUES)
    return changed


def damaged(original, data):
    content = bytearray(original)
    pieces = st.binary(max_size=3) | st.sampled_from(
        [b'"', b"\n", b",", b"e999", b": ", b"*a", b"&a ", b"[", b"- "]
    )
    for _ in range(data.draw(st.integers(1, 3))):
        at = data.draw(st.integers(0, len(content)))
        content[at : at + data.draw(st.integers(0, 6))] = data.draw(pieces)
    return bytes(content)


@pytest.mark.parametrize(
    "name", ["astro-e/launch", "asca/pointing", "cubesat/commissioning", "ets7/rendezvous"]
)
def test_an_odd_setting_is_refused_or_flown(name):
    whole = scenario(name, duration_s=3).model_dump(mode="json", by_alias=True)
    assert scenario_from("fuzz", from_plain(whole, "fuzz", ""), []).scenario.duration_s == 3

    @settings(fuzzing, max_examples=EXAMPLES // 3)
    @given(st.data())
    def check(data):
        tree = from_plain(with_odd_value(whole, data), "fuzz", "")
        with suppress(hil.HilError):
            loaded = scenario_from("fuzz", tree, plain_overrides({"duration_s": 3}))
            with reviewed(Bench(loaded)) as review:
                assert review.stopped or review.simulated_s == 3

    check()


@fuzzing
@given(data=st.data())
def test_a_damaged_scenario_is_refused_or_read(data, tmp_path):
    original = (ROOT / "configs/scenarios/astro-e/recovery.yaml").read_bytes()
    (tmp_path / "s.yaml").write_bytes(damaged(original, data))
    with suppress(hil.InputError):
        assert load_scenario(tmp_path / "s.yaml").scenario.duration_s > 0


@fuzzing
@given(data=st.data(), in_mapping=st.booleans())
def test_an_odd_mapping_or_a_damaged_table_is_refused_or_imported(data, in_mapping, tmp_path):
    (tmp_path / "m.yaml").write_text(
        yaml.safe_dump(with_odd_value(MAPPING, data) if in_mapping else MAPPING)
    )
    (tmp_path / "t.csv").write_bytes(TABLE if in_mapping else damaged(TABLE, data))
    with suppress(hil.InputError):
        folder = import_files(
            [tmp_path / "t.csv"], *load_mapping(tmp_path / "m.yaml", []), lambda: tmp_path
        )
        assert Review(Recording(folder)).passed


def test_the_fuzzed_mapping_is_sound_to_begin_with(tmp_path):
    (tmp_path / "m.yaml").write_text(yaml.safe_dump(MAPPING))
    (tmp_path / "t.csv").write_bytes(TABLE)
    import_files([tmp_path / "t.csv"], *load_mapping(tmp_path / "m.yaml", []), lambda: tmp_path)
    assert Review(Recording(tmp_path)).simulated_s == 3


INWARD = [p for p in PACKETS if p.route in (Route.BOX_DATA, Route.GROUND_COMMAND)]
EDGES = {"f": [0.0, 1.0, -1.0, 1e-30, 1e8, 3e38, math.inf, math.nan]}
EDGES["d"] = [*EDGES["f"], 1e300]


def odd_fields(definition):
    def number(code):
        if code in EDGES:
            return st.sampled_from(EDGES[code])
        bits = 8 * struct.calcsize(">" + code)
        low, high = (
            (-(2 ** (bits - 1)), 2 ** (bits - 1) - 1) if code.islower() else (0, 2**bits - 1)
        )
        return st.sampled_from([0, 1, 2, 9, low, high]) | st.integers(low, high)

    values = st.tuples(*map(number, definition.struct_format[1:]))
    return values.map(lambda each: struct.pack(definition.struct_format, *each))


@pytest.mark.parametrize(
    "name", ["astro-e/launch", "asca/pointing", "cubesat/commissioning", "ets7/rendezvous"]
)
def test_a_valid_packet_with_odd_fields_cannot_stop_the_flight_computer(name):
    loaded = load_scenario(name)
    spacecraft = loaded.scenario.spacecraft
    kinds = [p for p in INWARD if not p.section or getattr(spacecraft, p.section)]
    bench = Bench(loaded)
    loop = bench.connect(bench.wiring.open(print))
    loop.uplink += bench._operator.commands(0, bench._sampler.downlink)
    loop.advance(100)
    inputs = [exchange.inputs for exchange in exchanges(loop.traffic.take())]

    @fuzzing
    @given(st.data(), st.sampled_from(kinds), st.sampled_from(range(len(spacecraft.flight.modes))))
    def check(data, definition, mode):
        computer, fields = build_flight_computer(spacecraft), data.draw(odd_fields(definition))
        if definition.route is Route.GROUND_COMMAND:
            fields = bytes(4) + fields[4:]
        for tick, packets in enumerate(inputs):
            extra = [SetMode(0, mode).encode(Sender(), tick)] if tick == 8 else []
            if tick in (32, 64):
                writer = Sender().begin(
                    definition.kind, definition.is_command, definition.size, tick
                )
                writer.write(fields)
                extra = [finish(writer)]
            answers = computer.tick(extra + packets)
            assert tick != 96 or AttitudeTelemetry.KIND in map(kind_of, answers)

    check()
