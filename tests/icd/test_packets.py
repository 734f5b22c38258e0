import struct

import pytest
from hypothesis import given
from hypothesis import strategies as st

from icd import packets, slip
from icd.ccsds import Sender, sequence_of
from icd.definitions import PACKETS

NUMBERS = {
    "u8": st.integers(0, 255),
    "i8": st.integers(-128, 127),
    "u16": st.integers(0, 65535),
    "i16": st.integers(-32768, 32767),
    "u32": st.integers(0, 2**32 - 1),
    "i32": st.integers(-(2**31), 2**31 - 1),
    "f32": st.floats(width=32, allow_nan=False),
    "f64": st.floats(allow_nan=False),
}


def crc_bit_by_bit(data):
    crc = 0xFFFF
    for byte in data:
        crc ^= byte << 8
        for _ in range(8):
            crc = (crc << 1 ^ 0x1021 if crc & 0x8000 else crc << 1) & 0xFFFF
    return crc


def test_the_reference_crc_has_the_catalogued_check_value():
    assert crc_bit_by_bit(b"123456789") == 0x29B1


@pytest.mark.parametrize("definition", PACKETS, ids=lambda packet: packet.name)
@given(data=st.data())
def test_the_codec_writes_a_ccsds_packet_and_reads_it_back(definition, data):
    values, flat = {}, []
    for field in definition.fields:
        drawn = data.draw(st.tuples(*[NUMBERS[field.type]] * min(len(field.suffixes) or 1, 4)))
        drawn = (drawn * 64)[: len(field.suffixes) or 1]
        values[field.name] = drawn if field.components else list(drawn) if field.count else drawn[0]
        flat += drawn
    codec = getattr(packets, definition.name)
    packet = codec(**values).encode(Sender(3), 0xABCDEF12)

    first_word = definition.is_command << 12 | 1 << 11 | definition.kind * 16 + 3
    body = struct.pack(">HHHI", first_word, 0xC000, len(packet) - 7, 0xABCDEF12)
    body += struct.pack(definition.struct_format, *flat)
    assert packet == body + crc_bit_by_bit(body).to_bytes(2, "big")
    assert packets.is_valid(packet)
    assert {name: getattr(codec.decode(packet), name) for name in values} == values


def test_every_kind_is_used_once():
    assert len({packet.kind for packet in PACKETS}) == len(PACKETS)


def test_the_sequence_count_wraps_at_14_bits():
    sender = Sender()
    counts = [sequence_of(packets.RodCommand(0).encode(sender, 0)) for _ in range(16386)]
    assert counts[-4:] == [16382, 16383, 0, 1]


def test_any_flipped_bit_or_cut_end_is_noticed():
    packet = packets.WheelData(1234, 56, -1, 7).encode(Sender(), 99)
    for bit in range(8 * len(packet)):
        flipped = int.from_bytes(packet, "big") ^ 1 << bit
        assert not packets.is_valid(flipped.to_bytes(len(packet), "big"))
    assert not any(packets.is_valid(packet[:length]) for length in range(len(packet)))


def test_slip_escapes_as_rfc_1055_says():
    assert slip.frame(b"\x01\xc0\xdb\xdc") == b"\xc0\x01\xdb\xdc\xdb\xdd\xdc\xc0"


@given(st.lists(st.tuples(st.binary(max_size=40), NUMBERS["u32"]), max_size=8), st.integers(1, 60))
def test_garbage_between_frames_costs_no_packet_however_the_bytes_are_split(items, size):
    sender = Sender()
    sent = [packets.GyroData(pulses, 0xC0, 0xDB).encode(sender, 0) for _, pulses in items]
    line = b"".join(
        junk + slip.frame(packet) for (junk, _), packet in zip(items, sent, strict=True)
    )
    deframer = slip.Deframer()
    frames = [f for at in range(0, len(line), size) for f in deframer.feed(line[at : at + size])]
    assert [frame for frame in frames if packets.is_valid(frame)] == sent


def test_an_endless_frame_is_dropped_and_the_next_is_found():
    deframer = slip.Deframer()
    assert [frame for _ in range(100) for frame in deframer.feed(b"x" * 1000)] == []
    assert deframer.feed(slip.frame(b"next")) == [b"next"]
    assert deframer.oversize_frames == 1
