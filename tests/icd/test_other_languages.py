"""The XTCE file and the C header say the same as our own codec."""

import csv
import math
import shutil
import struct
import subprocess
import warnings
from xml.etree import ElementTree

import numpy as np
import pytest
import space_packet_parser
import xmlschema

import hil
from hil.results.recording.reader import Recording
from icd import slip
from icd.ccsds import Sender, finish, kind_of, tick_of, unit_of
from icd.definitions import BY_KIND, PACKETS
from icd.schema import Route
from icd.writers.c_header import _name

from support import command_line, scenario, shared


@pytest.fixture(scope="module")
def icd(tmp_path_factory):
    folder = tmp_path_factory.mktemp("icd")
    assert command_line("icd", "astro-e", "--out", folder).returncode == 0
    return folder


def test_the_xtce_file_is_valid(icd):
    with warnings.catch_warnings(action="ignore"):  # of the schema's import from the web
        schema = xmlschema.XMLSchema(shared("data/xtce/SpaceSystem.xsd"), allow="local")
    schema.validate(icd / "gnc_hil.xtce.xml")


def test_each_xtce_command_has_its_packets_size(icd):
    root = ElementTree.parse(icd / "gnc_hil.xtce.xml")
    types = root.find(".//{*}ArgumentTypeSet")
    bits = {t.get("name"): int(t.find("*[@sizeInBits]").get("sizeInBits")) for t in types}
    sizes = {}
    for command in root.iterfind(".//{*}MetaCommand"):
        of = {
            a.get("name"): bits[a.get("argumentTypeRef")] for a in command.find("{*}ArgumentList")
        }
        entries = command.find(".//{*}EntryList")
        sizes[command.get("name")] = sum(
            int(e.get("sizeInBits") or of[e.get("argumentRef")]) for e in entries
        )
    assert sizes == {packet.name: 8 * packet.size for packet in PACKETS if packet.is_command}


def test_space_packet_parser_decodes_our_telemetry_to_the_values_that_we_export(icd, tmp_path):
    hil.run("astro-e/bench", overrides={"duration_s": 8}, out=tmp_path)
    command_line("export", tmp_path, "--csv", tmp_path / "a.csv")
    rows = list(csv.DictReader((tmp_path / "a.csv").read_text().splitlines()))
    definition, spacecraft = (
        space_packet_parser.load_xtce(icd / "gnc_hil.xtce.xml"),
        scenario().spacecraft,
    )
    compared = set()
    for packet in (p for exchange in Recording(tmp_path).exchanges() for p in exchange.outputs):
        layout = BY_KIND[kind_of(packet)]
        if layout.route is not Route.TELEMETRY:
            continue
        values, row = definition.parse_bytes(packet), rows[tick_of(packet) // 32]
        box = list(getattr(spacecraft, layout.section))[unit_of(packet)] if layout.section else ""
        for field in layout.fields:
            for part in field.suffixes or [""]:
                theirs = values["_".join(filter(None, (layout.name, field.name, part)))]
                name = ".".join(filter(None, ("flight", field.name, box, part)))
                ours = row[name] if isinstance(theirs, str) else float(row[name] or "nan")
                assert theirs == ours or (math.isnan(theirs) and math.isnan(ours)), name
                compared.add(name)
    assert compared == {name for name in rows[0] if name.startswith("flight.")}


ECHO = """
#include <stdio.h>
#include "gnc_hil.h"
int main(void) {
    static hil_deframer d;
    uint8_t out[HIL_MAX_PACKET], frame[HIL_MAX_FRAME];
    for (int byte; (byte = getchar()) != EOF;) {
        size_t size = hil_deframe(&d, (uint8_t)byte);
        if (!hil_is_valid(d.packet, size)) continue;
        hil_stamp stamp = {hil_unit(d.packet), hil_sequence(d.packet), hil_tick(d.packet)};
        double last = 0;
        switch (hil_kind(d.packet)) { %s }
        fwrite(frame, 1, hil_frame(frame, out, size), stdout);
        fprintf(stderr, "%%.17g\\n", last);
    }
    return 0;
}
"""


@pytest.mark.skipif(not shutil.which("cc"), reason="needs a C compiler")
def test_the_c_header_reads_and_writes_every_packet_as_struct_does(icd):
    rng, cases, packets, lasts = np.random.default_rng(1), [], [], []
    for layout in (packet for packet in PACKETS if packet.fields):
        name, last = _name(layout.name), layout.fields[-1]
        member = last.name + (f"[{len(last.suffixes) - 1}]" if last.suffixes else "")
        cases.append(
            f"case {name.upper()}_KIND: {{ {name} v; {name}_decode(d.packet, &v); "
            f"last = v.{member}; size = {name}_encode(out, stamp, &v); break; }}"
        )
        body = bytes(rng.choice([0xC0, 0xDB, 0xDC, 0x81, 0x12], layout.size - 12).tolist())
        writer = Sender(5).begin(layout.kind, layout.is_command, layout.size, 0xC0DB0102)
        writer.write(body)
        packets.append(slip.frame(finish(writer)))
        lasts.append(struct.unpack(layout.struct_format, body)[-1])
    (icd / "echo.c").write_text(ECHO % "\n".join(cases))
    subprocess.run(
        ["cc", "-std=c99", "-Wall", "-Werror", "-o", "echo", "echo.c"], cwd=icd, check=True
    )
    garbage = b"\x07" * 5000
    done = subprocess.run([icd / "echo"], input=garbage.join(packets), capture_output=True)
    assert done.stdout == b"".join(packets)
    assert [float(line) for line in done.stderr.split()] == lasts
