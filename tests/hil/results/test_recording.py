import hashlib
from datetime import datetime

import numpy as np
import pytest
from mcap.reader import make_reader
from mcap_ros2.decoder import DecoderFactory
from rosbags.highlevel import AnyReader
from rosbags.typesys import Stores, get_typestore

import hil

from support import command_line


def test_the_mcap_library_reads_it_and_finds_the_digest(tmp_path):
    result = hil.run("astro-e/pointing", overrides={"duration_s": 30}, out=tmp_path)
    with (tmp_path / "run.mcap").open("rb") as file:
        messages = make_reader(file, validate_crcs=True).iter_messages(topics=["/packets"])
        traffic = b"".join(message.data[4:] for _, _, message in messages)
    assert hashlib.sha256(traffic).hexdigest() == result.digest


@pytest.fixture(scope="module")
def arm(tmp_path_factory):
    """It moves an arm through a leap second."""
    settings = {"duration_s": 20, "epoch": "2016-12-31T23:59:50Z", "requirements": []}
    return hil.run("ets7/arm-inertial", overrides=settings, out=tmp_path_factory.mktemp("arm"))


def pose_of(stamped):
    shift, turn = stamped.transform.translation, stamped.transform.rotation
    return [shift.x, shift.y, shift.z, turn.x, turn.y, turn.z, turn.w]


def check_poses(arm, transforms, scene):
    bodies = [message.transforms[0] for message in transforms]
    assert {(each.header.frame_id, each.child_frame_id) for each in bodies} == {("j2000", "body")}
    truth = np.hstack([arm.signals["truth.position_m"], arm.signals["truth.attitude"]])
    assert np.array([*map(pose_of, bodies)]) == pytest.approx(truth, abs=1e-12)
    frames = {"j2000", *(each.child_frame_id for each in transforms[0].transforms)}
    assert {marker.header.frame_id for marker in scene.markers} == frames
    assert "joint_J6" in frames
    bus = scene.markers[0]
    assert (bus.type, bus.frame_locked, bus.scale.x, bus.color.a) == (1, True, 2.4, 1)


def test_an_mcap_reader_finds_the_pose_at_the_oems_times(arm, tmp_path):
    with (arm.folder / "run.mcap").open("rb") as file:
        reader = make_reader(file, validate_crcs=True, decoder_factories=[DecoderFactory()])
        poses, scenes = ([*reader.iter_decoded_messages(topic)] for topic in (["/tf"], ["/scene"]))
        row_times_ns = [message.log_time for *_, message in reader.iter_messages(["/signals"])]
        assert all(channel.schema_id for channel in reader.get_summary().channels.values())
    check_poses(arm, [each.decoded_message for each in poses], scenes[0].decoded_message)
    command_line("export", arm.folder, "--oem", tmp_path / "a.oem")
    last = (tmp_path / "a.oem").read_text().splitlines()[-1].split()[0]
    assert last == "2017-01-01T00:00:09.000000"
    unix_s = int(datetime.fromisoformat(f"{last}Z").timestamp())
    assert poses[-1].decoded_message.transforms[0].header.stamp.sec == unix_s
    assert row_times_ns[-1] == poses[-1].message.log_time == unix_s * 10**9
    assert row_times_ns[0] == (unix_s - 19) * 10**9


def test_rosbags_reads_the_export_with_the_standard_types(arm, tmp_path):
    assert command_line("export", arm.folder, "--ros", tmp_path / "bag.mcap").returncode == 0
    standard, found = get_typestore(Stores.ROS2_JAZZY), {}
    with AnyReader([tmp_path / "bag.mcap"]) as bag:
        for connection, _, data in bag.messages():
            types = bag.typestore if connection.topic == "/signals" else standard
            message = types.deserialize_cdr(data, connection.msgtype)
            found.setdefault(connection.topic, []).append(message)
    check_poses(arm, found["/tf"], *found["/scene"])
    altitudes_km = [row.truth_altitude_km for row in found["/signals"]]
    assert altitudes_km == arm.signals["truth.altitude_km"].tolist()
    assert [line.msg for line in found["/rosout"]] == [text for _, text in arm.log] != []
