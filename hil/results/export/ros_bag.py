"""A recording as a ROS 2 bag: an MCAP file that holds nothing but ROS messages."""

from typing import BinaryIO

import numpy as np
from mcap.writer import Writer

from hil.results.recording import ros_messages
from hil.results.recording.bulk import add_rows
from hil.results.recording.poses import PoseChannels
from hil.results.recording.reader import Recording
from hil.results.recording.stamps import Stamps
from hil.results.recording.writer import add_signals_channel
from hil.results.scene.rows import Rows
from hil.results.scene.scene import Scene


def write_bag(recording: Recording, file: BinaryIO) -> int:
    """Returns how many rows it wrote."""
    start, writer = recording.start, Writer(file, chunk_size=1 << 30)
    stamps, scene = (
        Stamps(recording.epoch, start.counts_leap_seconds),
        Scene(start.scenario, recording.signals),
    )
    writer.start(profile="ros2", library=f"gnc-hil {start.version}")
    signals, count = add_signals_channel(writer, start), 0
    log = ros_messages.add_channel(writer, "/rosout", ros_messages.LOG)
    poses = PoseChannels(writer, scene, int(stamps.unix_ns(0))) if scene.attitude_source else None
    for times_s, rows in recording.blocks():
        times_ns, count = stamps.unix_ns(times_s), count + len(rows)
        add_rows(writer, signals, times_ns, np.column_stack([times_s, rows]))
        writer.flush()  # type: ignore[no-untyped-call]
        if poses:
            poses.add(times_ns, Rows(recording.signals, times_s, rows))
            writer.flush()  # type: ignore[no-untyped-call]
    for entry in recording.log:
        time_ns = int(stamps.unix_ns(entry.time_s))
        writer.add_message(
            log, time_ns, ros_messages.log_line(time_ns, entry.text, entry.warning), time_ns
        )
    writer.finish()  # type: ignore[no-untyped-call]
    return count
