"""Many rows into and out of an MCAP chunk at once. The library takes 6 µs for each, either way."""

from collections.abc import Iterator
from typing import Any, BinaryIO

import numpy as np
from mcap.opcode import Opcode
from mcap.records import Channel, Chunk, McapRecord, Message
from mcap.stream_reader import StreamReader, breakup_chunk, get_chunk_data_stream
from mcap.writer import Writer
from numpy.typing import NDArray
from zstandard import ZstdDecompressor

from hil.results.recording import layout

_FRAME = [("opcode", "u1"), ("length", "<u8")]
_HEAD = [("channel", "<u2"), ("sequence", "<u4"), ("log_ns", "<u8"), ("publish_ns", "<u8")]
_FRAME_BYTES = np.dtype(_FRAME).itemsize
_START = np.dtype([*_FRAME, *_HEAD])


def _record(numbers: int) -> np.dtype[np.void]:
    return np.dtype([*_FRAME, *_HEAD, ("cdr", "V4"), ("numbers", "<f8", (numbers,))])


def add_rows(
    writer: Writer, channel: int, times_ns: NDArray[np.int64], numbers: NDArray[np.float64]
) -> None:
    rows = np.empty(len(numbers), [("cdr", "V4"), ("numbers", "<f8", (numbers.shape[1],))])
    rows["cdr"], rows["numbers"] = np.void(layout.CDR_LITTLE_ENDIAN), numbers
    add_messages(writer, channel, times_ns, rows.view(np.uint8).reshape(len(rows), -1))


def add_messages(
    writer: Writer, channel: int, times_ns: NDArray[np.int64], messages: NDArray[np.uint8]
) -> None:
    """Leaves the writer as `add_message` for each would. The times must not fall."""
    records = np.zeros(len(messages), [*_FRAME, *_HEAD, ("data", "u1", messages.shape[1:])])
    records["opcode"], records["length"] = Opcode.MESSAGE, records.itemsize - _FRAME_BYTES
    records["channel"], records["log_ns"], records["publish_ns"] = channel, times_ns, times_ns
    records["data"] = messages

    def add_singly(part: slice) -> None:
        for time_ns, data in zip(times_ns[part].tolist(), messages[part], strict=True):
            writer.add_message(channel, time_ns, data.tobytes(), time_ns)

    # The library has no public way to do this. If its insides change, the slow way still works.
    chunk: Any = getattr(writer, "_Writer__chunk_builder", None)
    totals: Any = getattr(writer, "_Writer__statistics", None)
    if chunk is None or totals is None or len(records) < 3:
        add_singly(slice(None))
        return
    add_singly(slice(1))  # the first and the last set the chunk's span
    count = len(records) - 2
    offsets = chunk.count + records.itemsize * np.arange(count)
    chunk.message_indices[channel].records += zip(
        times_ns[1:-1].tolist(), offsets.tolist(), strict=True
    )
    chunk.record_writer.write(records[1:-1].tobytes())
    chunk.num_messages += count
    totals.message_count += count
    totals.channel_message_counts[channel] += count
    add_singly(slice(-1, None))


def read_records(file: BinaryIO, with_packets: bool) -> Iterator[McapRecord]:
    """The rows with which a chunk ends come as one message, with their numbers end to end.

    Poses have chunks of their own, which are passed over: they are only for other programs.
    So have packets, except in version 1.
    """
    topics: dict[int, str] = {}
    for outer in StreamReader(file, emit_chunks=True, validate_crcs=True).records:
        records = [outer]
        if isinstance(outer, Chunk):
            topic = topics.get(_first_channel(outer))
            is_unwanted = topic == layout.PACKETS_TOPIC and not with_packets
            if topic == layout.POSES_TOPIC or is_unwanted:
                continue
            records = _messages(outer, topics) or breakup_chunk(outer, validate_crc=True)
        for record in records:
            if isinstance(record, Channel):
                topics[record.id] = record.topic
            yield record


def _first_channel(chunk: Chunk) -> int:
    """That of its first record, or -1 if that is no message. It unpacks only the start."""
    size = _FRAME_BYTES + 2
    if chunk.compression == "zstd":
        head = ZstdDecompressor().stream_reader(chunk.data).read(size)
    else:
        head = get_chunk_data_stream(chunk)[0].read(min(size, chunk.uncompressed_size))
    return (
        int.from_bytes(head[_FRAME_BYTES:], "little") if head[:1] == bytes([Opcode.MESSAGE]) else -1
    )


def _messages(chunk: Chunk, topics: dict[int, str]) -> list[McapRecord]:
    """Nothing, unless the chunk holds only messages and its rows come last."""
    stream, size = get_chunk_data_stream(chunk, validate_crc=True)
    data, found = memoryview(stream.read(size)), list[McapRecord]()
    while data:
        if len(data) < _START.itemsize:
            return []
        head = np.frombuffer(data, _START, count=1)[0]
        channel, end = int(head["channel"]), _FRAME_BYTES + int(head["length"])
        if head["opcode"] != Opcode.MESSAGE or not _START.itemsize <= end <= len(data):
            return []
        if topics.get(channel) == layout.SIGNALS_TOPIC:
            rows = _rows(data, channel)
            return [*found, rows] if rows else []
        found.append(_message(channel, bytes(data[_START.itemsize : end])))
        data = data[end:]
    return found


def _message(channel: int, data: bytes) -> Message:
    return Message(channel_id=channel, log_time=0, data=data, publish_time=0, sequence=0)


def _rows(data: memoryview, channel: int) -> Message | None:
    size = len(data)
    length = int.from_bytes(data[1:_FRAME_BYTES], "little")
    numbers, rest = divmod(_FRAME_BYTES + length - _record(0).itemsize, 8)
    if numbers < 1 or rest or size % (_FRAME_BYTES + length):
        return None
    records = np.frombuffer(data, _record(numbers))
    is_row = (records["opcode"] == Opcode.MESSAGE) & (records["channel"] == channel)
    if not (is_row & (records["length"] == length)).all():
        return None
    return _message(channel, layout.CDR_LITTLE_ENDIAN + records["numbers"].tobytes())
