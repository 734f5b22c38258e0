"""A recording as CCSDS packets, or as attitude (504.0) and orbit (502.0) ephemeris messages."""

import re
from collections.abc import Iterator
from datetime import UTC, datetime, timedelta
from typing import BinaryIO, TextIO

import numpy as np

from astro.time import tt_from_datetime, utc_texts
from hil.errors import InputError
from hil.results.recording.reader import Array, Recording
from icd.packets import is_valid


def write_packets(recording: Recording, file: BinaryIO) -> tuple[int, int]:
    """Both directions, end to end. Returns how many it wrote, and how many were damaged."""
    if not recording.start.link:
        raise InputError(f"{recording.path}: holds no packets. Export it with --csv.")
    written = damaged = 0
    for exchange in recording.exchanges():
        frames = exchange.inputs + exchange.outputs
        packets = [frame for frame in frames if is_valid(frame)]
        file.write(b"".join(packets))
        written, damaged = written + len(packets), damaged + len(frames) - len(packets)
    return written, damaged


def write_aem(recording: Recording, file: TextIO, source: str | None) -> int:
    metadata = {"REF_FRAME_A": "EME2000", "REF_FRAME_B": "SC_BODY_1", "ATTITUDE_DIR": "A2B"}
    trailer = {"ATTITUDE_TYPE": "QUATERNION", "QUATERNION_TYPE": "LAST"}
    table = _Ephemeris(recording, source, ["attitude"])
    file.write(table.header("CCSDS_AEM_VERS = 1.0", metadata, trailer) + "DATA_START\n")
    count = table.write_lines(file, 1.0, "{:.15f}")
    file.write("DATA_STOP\n")
    return count


def write_oem(recording: Recording, file: TextIO, source: str | None) -> int:
    table = _Ephemeris(recording, source, ["position_m", "velocity_m_s"])
    file.write(table.header("CCSDS_OEM_VERS = 2.0", {"REF_FRAME": "EME2000"}, {}))
    return table.write_lines(file, 1e-3, "{:.9f}")


class _Ephemeris:
    """The rows in which these quantities are known."""

    def __init__(self, recording: Recording, source: str | None, quantities: list[str]) -> None:
        signals, sources = recording.signals, ("truth", "flight", "ground")
        if recording.start.kind == "estimate":
            sources = ("ground", "truth", "flight")
        found = [s for s in sources if all(signals.under(f"{s}.{q}") for q in quantities)]
        self._names = [f"{source or (found or sources)[0]}.{quantity}" for quantity in quantities]
        recording.require(*self._names, use="this export")
        self._columns = [column for name in self._names for column in signals.columns(name)]
        self._recording = recording

    def header(self, version: str, frames: dict[str, str], trailer: dict[str, str]) -> str:
        ends = [(times[0], times[-1]) for times, _ in self._known() if len(times)]
        if not ends:
            raise InputError(f"{self._recording.path}: {self._names[0]} is never known.")
        start, stop = self._utc(np.array([ends[0][0], ends[-1][1]]))
        name = re.sub(r"[^!-~]+", "_", self._recording.start.name)
        metadata = {"OBJECT_NAME": name, "OBJECT_ID": "UNKNOWN", "CENTER_NAME": "EARTH", **frames}
        metadata |= {"TIME_SYSTEM": "UTC", "START_TIME": start, "STOP_TIME": stop, **trailer}
        lines = [version, f"COMMENT From {' and '.join(self._names)}"]
        lines += [f"CREATION_DATE = {datetime.now(UTC):%Y-%m-%dT%H:%M:%S}", "ORIGINATOR = GNC-HIL"]
        lines += ["", "META_START", *(f"{key} = {value}" for key, value in metadata.items())]
        return "\n".join([*lines, "META_STOP", "", ""])

    def write_lines(self, file: TextIO, factor: float, form: str) -> int:
        count = 0
        for times, rows in self._known():
            for moment, row in zip(self._utc(times), (factor * rows).tolist(), strict=True):
                file.write(" ".join([moment, *map(form.format, row)]) + "\n")
            count += len(times)
        return count

    def _known(self) -> Iterator[tuple[Array, Array]]:
        for times, rows in self._recording.blocks():
            values = rows[:, self._columns]
            known = np.isfinite(values).all(axis=1)
            yield times[known], values[known]

    def _utc(self, times: Array) -> list[str]:
        epoch = self._recording.epoch
        if self._recording.start.counts_leap_seconds:
            return utc_texts(tt_from_datetime(epoch) + times)
        return [f"{epoch + timedelta(seconds=s):%Y-%m-%dT%H:%M:%S.%f}" for s in times.tolist()]
