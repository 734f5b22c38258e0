"""The makers' protocols, against frames from real units and from their manuals."""

import re

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from actuators.drivers import sinclair_nsp as nsp
from icd import makers_crc as crc
from sensors.drivers import stim300, vn100

from support import shared

SPLITS = [1, 2, 7, 64, 10**6]


def decode(decoder, data, piece):
    return [x for at in range(0, len(data), piece) for x in decoder.feed(data[at : at + piece])]


def frames_in(name, first_byte):
    text = shared(f"protocols/{name}.md").read_text(encoding="utf-8")
    return [
        bytes.fromhex(x) for x in re.findall(rf"{first_byte}(?: [0-9a-fA-F]{{2}}\b){{6,}}", text)
    ]


def test_each_crc_has_its_catalogue_check_value():
    functions = (crc.crc16_mcrf4xx, crc.crc16_xmodem, crc.crc32_mpeg2)
    assert [function(b"123456789") for function in functions] == [0x6F91, 0x31C3, 0x0376E6E7]


@pytest.mark.parametrize("piece", SPLITS)
def test_a_real_wheels_frames_decode_and_encode_again(piece):
    frames = frames_in("sinclair_nsp", "c0")
    ping, name, idle, refusal = messages = decode(nsp.NspDecoder(), b"".join(frames), piece)
    assert [message.encode() for message in messages] == frames
    assert ping == nsp.Message(0x20, 0x11, nsp.Command.PING)
    assert (name.ack, name.data[-21:]) == (True, b"RW4-12 Reaction Wheel")
    assert idle.data == nsp.mode_data(nsp.IDLE_MODE, 0.0)
    assert refusal == idle.reply(ack=False)


@pytest.mark.parametrize("piece", SPLITS)
def test_a_real_stim300s_frame_gives_the_values_that_it_printed(piece):
    [frame] = frames_in("stim300", "af")
    first, second = decode(stim300.Stim300Decoder(), frame[20:] + frame * 2, piece)
    assert first == second
    assert first.rate_deg_s == (0.017822265625, -0.0806884765625, 0.05242919921875)
    assert first.acceleration_counts[2] * 2**-19 == approx(1.0138283, abs=1e-7)
    assert (first.counter, first.latency_us, first.gyro_status) == (225, 506, 0)


@pytest.mark.parametrize("piece", SPLITS)
def test_the_vn100_manuals_examples_decode(piece):
    text = shared("protocols/vn100.md").read_bytes()
    [frame] = frames_in("vn100", "FA")
    *lines, binary = decode(vn100.Vn100Decoder(), text + frame, piece)
    # The page also quotes a line whose checksum is wrong.
    assert [line.values[0] for line in lines] == ["8", "08", "9"]
    assert all(line.encode().strip() in text for line in lines)
    assert binary == {"yaw_pitch_roll_deg": approx((43.578686, 1.8847202, -0.0020249654))}


@pytest.mark.parametrize("piece", SPLITS)
def test_all_99_frames_of_a_real_vn100_match_its_owners_decoding(piece):
    capture = shared("data/vn100/vn100_F00294.bin").read_bytes()
    table = shared("data/vn100/vn100_F00294_decoded.csv")
    expected = np.loadtxt(table, delimiter=",", skiprows=1, usecols=range(29))
    frames = decode(vn100.Vn100Decoder(), capture, piece)
    rows = [np.concatenate(list(frame.values())) for frame in frames]
    assert len(rows) == 99
    assert np.delete(rows, 78, axis=0) == approx(expected, rel=1e-6)


def nsp_frame(n):
    return nsp.Message(0x11, 0x20, 7, bytes([0xC0, 0xDB, n])).encode()


def stim_frame(n):
    return stim300.rate_datagram((n, -1.0, 0.25), n)


def vn_frame(n):
    return vn100.binary_frame(b"\x04\x08\x00", {"raw_rate_rad_s": (n, 0.5, -2.0)})


@pytest.mark.parametrize(
    ("decoder", "frame", "number"),
    [
        (nsp.NspDecoder, nsp_frame, lambda message: message.data[2]),
        (stim300.Stim300Decoder, stim_frame, lambda datagram: datagram.rate_deg_s[0]),
        (vn100.Vn100Decoder, vn_frame, lambda values: values["raw_rate_rad_s"][0]),
    ],
)
@given(
    junk=st.lists(st.binary(max_size=30), min_size=8, max_size=8),
    damaged=st.sets(st.integers(0, 7)),
    bit=st.integers(8, 63),
    piece=st.integers(1, 50),
)
def test_a_decoder_loses_only_the_damaged_frames(decoder, frame, number, junk, damaged, bit, piece):
    stream = b""
    for n in range(8):
        data = bytearray(frame(n))
        data[bit // 8] ^= (n in damaged) << bit % 8
        stream += junk[n] + data
    found = decode(decoder(), stream + bytes(400), piece)
    assert [number(each) for each in found] == [n for n in range(8) if n not in damaged]


@pytest.mark.parametrize("decoder", [stim300.Stim300Decoder, vn100.Vn100Decoder])
def test_endless_garbage_takes_no_memory(decoder):
    scanner, rng = decoder(), np.random.default_rng(1)
    for junk in (rng.bytes(50_000), b"$VN" + b"A" * 50_000, b"\xfa" * 5000):
        assert decode(scanner, junk, 1000) == []
        assert len(scanner._buffer) < 500
