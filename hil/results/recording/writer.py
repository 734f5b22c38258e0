"""Writes a recording as the run goes. A thread of its own hashes, compresses and writes."""

import hashlib
import json
import re
import struct
import time
from collections import deque
from collections.abc import Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager, suppress
from dataclasses import asdict, dataclass, field
from datetime import datetime
from pathlib import Path
from typing import Any

import numpy as np
from mcap.writer import Writer
from numpy.typing import NDArray

from ground.log import LogEntry
from hil.files.run_folder import writing
from hil.results.recording import layout
from hil.results.recording.bulk import add_rows
from hil.results.recording.layout import RunEnd, RunStart
from hil.results.recording.poses import PoseChannels
from hil.results.recording.stamps import Stamps
from hil.results.recording.ticks import packed
from hil.results.recording.traffic import FIRST_TICK_BYTES, joined
from hil.results.scene.rows import Rows
from hil.results.scene.scene import Scene
from hil.scenario.signals import Signal, SignalTable

# A batch is written at once, and so is the most that a killed run can lose.
_BATCH_ROWS = 256
_BATCH_WALL_S = 1.0
_WAITING_BATCHES = 4
_LOG_SCHEMA = {
    "type": "object",
    "properties": {
        "time_s": {"type": "number"},
        "text": {"type": "string"},
        "warning": {"type": "boolean"},
        "facts": {"type": "object"},
    },
}
# Viewers complain of a channel that has no schema. These tell them how each message begins.
_HEADS = {
    layout.PACKETS_TOPIC: ("gnc_hil/Packets", b"uint8[4] first_tick_big_endian\n"),
    layout.TICKS_TOPIC: ("gnc_hil/Ticks", b"uint32 table\nuint32 lines\n"),
}


@dataclass
class _Batch:
    times_s: list[float] = field(default_factory=list)  # of the rows, since the epoch
    rows: list[bytes] = field(default_factory=list)
    lines: list[dict[int, bytes]] = field(default_factory=list)
    log: list[LogEntry] = field(default_factory=list)
    traffic: list[bytes] = field(default_factory=list)
    traffic_second: int = 0


def packed_row(row: list[float]) -> bytes:
    return struct.pack(f"<{len(row)}d", *row)


class RecordingWriter:
    """Without `keeps_packets` they count only toward the digest, and nothing is written for
    viewers. Any call may raise OSError."""

    def __init__(
        self, path: Path, start: RunStart, epoch: datetime, keeps_packets: bool = True
    ) -> None:
        self._file = path.open("wb")
        self._stamps = Stamps(epoch, start.counts_leap_seconds)
        self._keeps_packets = keeps_packets
        self._digest = hashlib.sha256()
        self._width = len(start.signals)
        self._last_second: float = 0
        self._batch = _Batch()
        self._batch_due = 0.0
        self._thread = ThreadPoolExecutor(1)
        self._waiting: deque[Future[None]] = deque()
        self._writer = writer = Writer(self._file, chunk_size=1 << 30)
        writer.start(library=f"gnc-hil {start.version}")
        self._write_record(layout.START_RECORD, start)
        log = writer.register_schema("gnc_hil.Log", "jsonschema", json.dumps(_LOG_SCHEMA).encode())
        self._packets, self._ticks = (
            writer.register_channel(topic, "ros1", writer.register_schema(name, "ros1msg", head))
            for topic, (name, head) in _HEADS.items()
        )
        self._signals = add_signals_channel(writer, start)
        self._log = writer.register_channel(layout.LOG_TOPIC, "json", log)
        self._table, self._poses = (
            SignalTable(Signal(s["name"], "", "") for s in start.signals),
            None,
        )
        if keeps_packets and start.kind == "run":
            scene = Scene(start.scenario, self._table)
            self._poses = PoseChannels(writer, scene, int(self._stamps.unix_ns(0)))
        writer.flush()  # type: ignore[no-untyped-call]

    def write_traffic(self, second: int, traffic: bytes) -> None:
        """Its first tick follows the last one written."""
        if not self._batch.traffic:
            self._batch.traffic_second = second
        if traffic:
            self._batch.traffic.append(traffic)

    def write_row(self, second: float, row: list[float]) -> None:
        self.write_second(second, packed_row(row), {})

    def write_second(self, second: float, row: bytes, lines: dict[int, bytes]) -> None:
        """A packed row, and its lines in `/ticks` by the number of their table."""
        batch = self._batch
        batch.times_s.append(second)
        batch.rows.append(row)
        batch.lines.append(lines)
        self._last_second = second
        if len(batch.rows) >= _BATCH_ROWS or time.monotonic() >= self._batch_due:
            self._hand_over()

    def write_rows(self, seconds: NDArray[np.float64], rows: NDArray[np.float64]) -> None:
        """Many at once, as one chunk."""
        self._hand_over()
        self._waiting[-1].result()  # the file is then this thread's alone
        times_ns = self._stamps.unix_ns(seconds)
        add_rows(self._writer, self._signals, times_ns, np.column_stack([seconds, rows]))
        self._writer.flush()  # type: ignore[no-untyped-call]
        self._last_second = float(seconds[-1])

    def write_log(self, entry: LogEntry) -> None:
        self._batch.log.append(entry)

    def close(self, began: float, stopped: str, timing: dict[str, Any] | None = None) -> None:
        """`began` is the `time.perf_counter` at which the loop started."""
        try:
            self._hand_over()
            for batch in self._waiting:
                batch.result()
            loop_s = time.perf_counter() - began
            end = RunEnd(self._digest.hexdigest(), self._last_second, loop_s, stopped, timing)
            self._write_record(layout.END_RECORD, end)
            self._writer.finish()  # type: ignore[no-untyped-call]
            self._file.flush()
        finally:
            self._thread.shutdown()
            with suppress(OSError):
                self._file.close()

    def _hand_over(self) -> None:
        # A batch that failed stays first, so that the file is never given an end.
        while self._waiting and (self._waiting[0].done() or len(self._waiting) > _WAITING_BATCHES):
            self._waiting[0].result()
            self._waiting.popleft()
        self._waiting.append(self._thread.submit(self._write_batch, self._batch))
        self._batch, self._batch_due = _Batch(), time.monotonic() + _BATCH_WALL_S

    def _write_batch(self, batch: _Batch) -> None:
        """In large pieces, since this thread's Python code holds up the loop."""
        if batch.traffic:
            message = joined(batch.traffic)
            self._digest.update(memoryview(message)[FIRST_TICK_BYTES:])
            if self._keeps_packets:
                self._add(self._packets, batch.traffic_second, message)
                self._writer.flush()  # type: ignore[no-untyped-call]
        for number in sorted(set[int]().union(*batch.lines)):
            table = [lines[number] for lines in batch.lines if number in lines]
            self._add(self._ticks, batch.times_s[0], packed(number, table))
        for entry in batch.log:
            self._add(self._log, entry.time_s, json.dumps(asdict(entry)).encode())
        times_s = np.array(batch.times_s, float)
        rows = np.frombuffer(b"".join(batch.rows), "<f8").reshape(len(times_s), self._width)
        times_ns = self._stamps.unix_ns(times_s)
        if batch.rows:
            add_rows(self._writer, self._signals, times_ns, np.column_stack([times_s, rows]))
        self._writer.flush()  # type: ignore[no-untyped-call]
        if self._poses and batch.rows:
            self._poses.add(times_ns, Rows(self._table, times_s, rows))
            self._writer.flush()  # type: ignore[no-untyped-call]

    def _add(self, channel: int, time_s: float, message: bytes) -> None:
        time_ns = int(self._stamps.unix_ns(time_s))
        self._writer.add_message(channel, time_ns, message, time_ns)

    def _write_record(self, name: str, record: RunStart | RunEnd) -> None:
        self._writer.add_metadata(name, {k: json.dumps(v) for k, v in asdict(record).items()})


@contextmanager
def recording_to(path: Path, start: RunStart, epoch: datetime) -> Iterator[RecordingWriter]:
    """However the block ends, the file is closed, and says why."""
    with writing(path.parent):
        writer = RecordingWriter(path, start, epoch)
        began, stopped = time.perf_counter(), ""
        try:
            yield writer
        except BaseException as error:
            stopped = str(error) or "interrupted"
            raise
        finally:
            writer.close(began, stopped)


def add_signals_channel(writer: Writer, start: RunStart) -> int:
    schema = _row_schema(["time_s", *(signal["name"] for signal in start.signals)])
    number = writer.register_schema("gnc_hil/msg/Signals", "ros2msg", schema)
    return writer.register_channel(layout.SIGNALS_TOPIC, "cdr", number)


def _row_schema(names: list[str]) -> bytes:
    """Field names can hold only a-z, digits and single underscores, and must differ."""
    fields: dict[str, None] = {}
    for column, name in enumerate(names):
        field = re.sub(r"[^a-z0-9]+", "_", name.lower()).strip("_")
        fields[f"{field}_{column}" if field in fields else field] = None
    return "".join(f"float64 {field}\n" for field in fields).encode()
