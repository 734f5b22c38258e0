"""Writes a recording as the run goes."""

import hashlib
import json
import re
from dataclasses import asdict
from datetime import datetime
from pathlib import Path
from struct import Struct

from mcap.writer import Writer

from ground.station import LogEntry
from hil.recording import layout
from hil.recording.layout import RunEnd, RunStart

_NS = 1_000_000_000
_LOG_SCHEMA = {
    "type": "object",
    "properties": {
        "time_s": {"type": "number"},
        "text": {"type": "string"},
        "warning": {"type": "boolean"},
    },
}


class RecordingWriter:
    def __init__(self, path: Path, start: RunStart, epoch: datetime) -> None:
        self._file = path.open("wb")
        self._epoch_ns = round(epoch.timestamp() * 1e6) * 1000
        self._digest = hashlib.sha256()
        self._row = Struct(f"<4s{len(start.signals) + 1}d")
        self._last_second = 0
        self._writer = writer = Writer(self._file)
        writer.start(library=f"gnc-hil {start.version}")
        self._write_record(layout.START_RECORD, start)
        names = ["time_s", *(signal["name"] for signal in start.signals)]
        rows = writer.register_schema("gnc_hil/msg/Signals", "ros2msg", _row_schema(names))
        log = writer.register_schema("gnc_hil.Log", "jsonschema", json.dumps(_LOG_SCHEMA).encode())
        self._packets = writer.register_channel(layout.PACKETS_TOPIC, "gnc-hil.packets", 0)
        self._signals = writer.register_channel(layout.SIGNALS_TOPIC, "cdr", rows)
        self._log = writer.register_channel(layout.LOG_TOPIC, "json", log)

    def write_traffic(self, second: int, traffic: bytes) -> None:
        if traffic:
            self._digest.update(traffic)
            self._write(self._packets, second * _NS, traffic)

    def write_row(self, second: int, row: list[float]) -> None:
        self._write(
            self._signals, second * _NS, self._row.pack(layout.CDR_LITTLE_ENDIAN, second, *row)
        )
        self._last_second = second

    def write_log(self, entry: LogEntry) -> None:
        self._write(self._log, round(entry.time_s * _NS), json.dumps(asdict(entry)).encode())

    def close(self, loop_s: float, stopped: str) -> None:
        with self._file:
            self._writer.flush()  # type: ignore[no-untyped-call]
            end = RunEnd(self._digest.hexdigest(), self._last_second, loop_s, stopped)
            self._write_record(layout.END_RECORD, end)
            self._writer.finish()  # type: ignore[no-untyped-call]

    def _write(self, channel: int, since_epoch_ns: int, data: bytes) -> None:
        time_ns = self._epoch_ns + since_epoch_ns
        self._writer.add_message(channel, time_ns, data, time_ns)

    def _write_record(self, name: str, record: RunStart | RunEnd) -> None:
        self._writer.add_metadata(name, {k: json.dumps(v) for k, v in asdict(record).items()})


def _row_schema(names: list[str]) -> bytes:
    """Field names can hold only a-z, digits and single underscores, and must differ."""
    fields: dict[str, None] = {}
    for column, name in enumerate(names):
        field = re.sub(r"[^a-z0-9]+", "_", name.lower()).strip("_")
        fields[f"{field}_{column}" if field in fields else field] = None
    return "".join(f"float64 {field}\n" for field in fields).encode()
