"""What the flight computer tells the ground: a row of `flight.*` signals a second, and reports."""

import math
from struct import Struct
from typing import Final, final

from astro.quaternion import Quat
from icd.ccsds import HEADER_BYTES, apid_of, kind_of, tick_of
from icd.packets import Alarm, AttitudeTelemetry, CommandReport, Event

_UNKNOWN: Final[Quat] = (math.nan, math.nan, math.nan, math.nan)


@final
class Downlink:
    """`layouts` gives each telemetry APID's first column and its fields.

    Telemetry that did not come within its second stays NaN: old values never stand in.
    """

    def __init__(self, layouts: dict[int, tuple[int, Struct]], columns: int) -> None:
        self.row: list[float] = []
        self.reports: list[bytes] = []
        self.attitude = self.target = _UNKNOWN
        self._layouts = layouts
        self._empty_row = [math.nan] * columns
        self._tick = 0

    def open_row(self, tick: int) -> None:
        self.row = self._empty_row.copy()
        self.attitude = _UNKNOWN
        self._tick = tick

    def take(self, packet: bytes) -> None:
        """Takes any valid packet, and keeps those that are for the ground."""
        entry, kind = self._layouts.get(apid_of(packet)), kind_of(packet)
        if entry is None:
            if kind in (CommandReport.KIND, Event.KIND, Alarm.KIND):
                self.reports.append(packet)
        elif tick_of(packet) >= self._tick:
            column, layout = entry
            values = layout.unpack_from(packet, HEADER_BYTES)
            self.row[column : column + len(values)] = values
            if kind == AttitudeTelemetry.KIND:
                telemetry = AttitudeTelemetry.decode(packet)
                self.attitude, self.target = telemetry.attitude, telemetry.target

    def take_reports(self) -> list[bytes]:
        reports = self.reports
        self.reports = []
        return reports
