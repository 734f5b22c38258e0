"""Many rows into and out of an MCAP chunk at once. The library takes 6 µs for each, either way."""

from collections.abc import Iterator
from typing import Any, BinaryIO

import numpy as np
from mcap.opcode import Opcode
from mcap.records import Channel, Chunk, McapRecord, Message
from mcap.stream_reader import StreamReader, breakup_chunk, get_chunk_data_stream
from mcap.writer import Writer
from numpy.typing import NDArray

from hil.results.recording import layout

_FRAME = [("opcode", "u1"), ("length", "<u8")]
_HEAD = [("channel", "<u2"), ("sequence", "<u4"), ("log_ns", "<u8"), ("publish_ns", "<u8")]
_FRAME_BYTES = np.dtype(_FRAME).itemsize


def _record(numbers: int) -> np.dtype[np.void]:
    return np.dtype([*_FRAME, *_HEAD, ("cdr", "V4"), ("numbers", "<f8", (numbers,))])


def add_rows(
    writer: Writer, channel: int, times_ns: NDArray[np.int64], numbers: NDArray[np.float64]
) -> None:
    """Leaves the writer as `add_message` for each row would. The times must rise."""
    records = np.zeros(len(numbers), _record(numbers.shape[1]))
    records["opcode"], records["length"] = Opcode.MESSAGE, records.itemsize - _FRAME_BYTES
    records["channel"], records["log_ns"], records["publish_ns"] = channel, times_ns, times_ns
    records["cdr"], records["numbers"] = np.void(layout.CDR_LITTLE_ENDIAN), numbers

    def add_singly(part: slice) -> None:
        for time_ns, row in zip(times_ns[part].tolist(), numbers[part], strict=True):
            data = layout.CDR_LITTLE_ENDIAN + row.astype("<f8").tobytes()
            writer.add_message(channel, time_ns, data, time_ns)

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


def read_records(file: BinaryIO) -> Iterator[McapRecord]:
    """A chunk that holds only rows comes as one message, with their numbers end to end."""
    rows_channel = None
    for outer in StreamReader(file, emit_chunks=True, validate_crcs=True).records:
        if isinstance(outer, Chunk) and rows_channel and (rows := _rows(outer, rows_channel)):
            yield rows
            continue
        for record in (
            breakup_chunk(outer, validate_crc=True) if isinstance(outer, Chunk) else [outer]
        ):
            if isinstance(record, Channel) and record.topic == layout.SIGNALS_TOPIC:
                rows_channel = record.id
            yield record


def _rows(chunk: Chunk, channel: int) -> Message | None:
    stream, size = get_chunk_data_stream(chunk, validate_crc=True)
    data = stream.read(size)
    length = int.from_bytes(data[1:_FRAME_BYTES], "little")
    numbers, rest = divmod(_FRAME_BYTES + length - _record(0).itemsize, 8)
    if numbers < 1 or rest or size % (_FRAME_BYTES + length) or not size:
        return None
    records = np.frombuffer(data, _record(numbers))
    is_row = (records["opcode"] == Opcode.MESSAGE) & (records["channel"] == channel)
    if not (is_row & (records["length"] == length)).all():
        return None
    joined = layout.CDR_LITTLE_ENDIAN + records["numbers"].tobytes()
    return Message(channel_id=channel, log_time=0, data=joined, publish_time=0, sequence=0)
