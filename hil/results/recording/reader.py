"""Reads a recording from front to back, so that its length does not matter to memory."""

import json
import struct
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import fields
from datetime import datetime
from os import PathLike
from pathlib import Path
from typing import TypeVar

import numpy as np
from mcap.records import Channel, McapRecord, Message, Metadata
from numpy.typing import NDArray

from astro.clock import Clock
from astro.time import moment_from_text
from ground.log import LogEntry
from hil.errors import InputError
from hil.files.run_folder import RECORDING
from hil.results.recording import layout
from hil.results.recording.bulk import read_records
from hil.results.recording.layout import RunEnd, RunStart
from hil.results.recording.ticks import Block, block_of, unpacked
from hil.results.recording.traffic import Exchange, exchanges
from hil.scenario.requirements import Requirement
from hil.scenario.signals import Signal, SignalTable
from hil.scenario.tracks import Track, check_support

CUT_SHORT = "the recording is cut short"
_VERSIONS = [str(version) for version in range(1, layout.FORMAT_VERSION + 1)]
_BLOCK_ROWS = 1024

Array = NDArray[np.float64]
Record = TypeVar("Record", RunStart, RunEnd)


class Recording:
    """`log` and `end` are filled by a pass through `blocks`. A cut file has no `end`.

    That pass also checks the packets for damage, unless the file has only just been written.
    """

    def __init__(self, source: str | PathLike[str], is_fresh: bool = False) -> None:
        self._is_fresh = is_fresh
        path = Path(source)
        self.path = path / RECORDING if path.is_dir() else path
        self.log: list[LogEntry] = []
        self.end: RunEnd | None = None
        self.start = self._read_start()
        with self._blaming("list of signals"):
            self.signals = SignalTable(
                Signal(
                    s["name"],
                    s["unit"],
                    s["description"],
                    tuple(s["labels"]),
                    s.get("every_tick", False),
                )
                for s in self.start.signals
            )
            self.tracks = [Track(**track) for track in self.start.tracks]

    @property
    def epoch(self) -> datetime:
        with self._blaming("epoch"):
            return moment_from_text(self.start.scenario["epoch"])

    @property
    def clock(self) -> Clock:
        with self._blaming("clock"):
            return Clock(max(self.start.tick_hz, 1), max(self.start.cycle_ticks, 1))

    def require(self, *names: str, use: str) -> None:
        for name in names:
            if not self.signals.columns(name):
                raise InputError(f"{self.path}: has no {name}, which {use} needs.")

    def check_support(self, requirements: list[Requirement]) -> None:
        """Raises SettingError for one that needs more samples than this has."""
        if self.start.kind != "import":  # whose rows come at their own times
            duration_s = self.start.scenario.get("duration_s") or 0
            check_support(requirements, self.signals, self.tracks, duration_s)

    def blocks(self) -> Iterator[tuple[Array, Array]]:
        """Times, and the rows of signals at those times."""
        return ((block.times, block.rows) for block in self.whole_blocks(with_ticks=False))

    def whole_blocks(self, with_ticks: bool = True) -> Iterator[Block]:
        """A block ends only where a chunk does, since a chunk's ticks come before its rows."""
        self.log = []
        rows, full = bytearray(), 8 * (len(self.signals) + 1) * _BLOCK_ROWS
        tables: dict[int, list[bytes]] = {}
        for topic, data in self._messages(with_packets=not self._is_fresh):
            is_next_chunk = topic == layout.TICKS_TOPIC and not any(data[:4])
            if len(rows) >= full and (is_next_chunk or not tables):
                yield self._block(rows, tables)
                rows, tables = bytearray(), {}
            if topic == layout.LOG_TOPIC:
                with self._blaming("log"):
                    self.log.append(LogEntry(**json.loads(data)))
            elif topic == layout.SIGNALS_TOPIC:
                rows += data[len(layout.CDR_LITTLE_ENDIAN) :]
            elif topic == layout.TICKS_TOPIC and with_ticks:
                with self._blaming("ticks"):
                    number, lines = unpacked(data)
                tables.setdefault(number, []).append(lines)
        if rows:
            yield self._block(rows, tables)

    def rows(self) -> Iterator[tuple[float, list[float]]]:
        for times, rows in self.blocks():
            yield from (
                (time_s, row.tolist()) for time_s, row in zip(times.tolist(), rows, strict=True)
            )

    def exchanges(self) -> Iterator[Exchange]:
        for topic, data in self._messages():
            if topic == layout.PACKETS_TOPIC:
                with self._blaming("packets"):
                    ticks = exchanges(data)
                yield from ticks

    def _block(self, rows: bytearray, tables: dict[int, list[bytes]]) -> Block:
        with self._blaming("signals"):
            table = np.frombuffer(rows, "<f8").reshape(-1, len(self.signals) + 1)
            whole = {number: b"".join(lines) for number, lines in tables.items()}
            return block_of(table[:, 0], table[:, 1:], whole, self.signals, self.tracks)

    def _read_start(self) -> RunStart:
        for record in self._records():
            if isinstance(record, Metadata) and record.name == layout.START_RECORD:
                if record.metadata.get("format_version") not in _VERSIONS:
                    raise InputError(f"{self.path}: is from a later gnc-hil. Upgrade to open it.")
                return self._decode(RunStart, record)
            if isinstance(record, Message):
                break
        raise InputError(
            f"{self.path}: is not a gnc-hil recording. Give a run's folder or its {RECORDING}."
        )

    def _messages(self, with_packets: bool = True) -> Iterator[tuple[str, bytes]]:
        topics: dict[int, str] = {}
        for record in self._records(with_packets):
            if isinstance(record, Message):
                yield topics.get(record.channel_id, ""), record.data
            elif isinstance(record, Channel):
                topics[record.id] = record.topic
            elif isinstance(record, Metadata) and record.name == layout.END_RECORD:
                self.end = self._decode(RunEnd, record)

    def _records(self, with_packets: bool = True) -> Iterator[McapRecord]:
        """Up to the end of the file, or to the first damage."""
        try:
            file = self.path.open("rb")
        except OSError as error:
            raise InputError(f"{self.path}: cannot be read: {error.strerror}.") from None
        with file:
            try:
                yield from read_records(file, with_packets)
            except Exception:  # damage shows as any of mcap's, struct's and zstandard's errors
                return

    def _decode(self, kind: type[Record], record: Metadata) -> Record:
        known = {field.name for field in fields(kind)}
        with self._blaming(f"{record.name} record"):
            return kind(**{k: json.loads(v) for k, v in record.metadata.items() if k in known})

    @contextmanager
    def _blaming(self, part: str) -> Iterator[None]:
        try:
            yield
        except (ValueError, TypeError, LookupError, RecursionError, struct.error):
            raise InputError(f"{self.path}: is damaged, in its {part}. Use another copy.") from None
