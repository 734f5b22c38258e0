"""What the flight computer tells the ground: a row of `flight.*` signals a second, and reports."""

import math
from typing import Final, final

from librt.vecs import vec

from astro.quaternion import Quat
from icd.ccsds import APIDS, HEADER_BYTES, apid_of, kind_of, tick_of
from icd.fields import Fields, zeros
from icd.packets import Alarm, CommandReport, Event

_UNKNOWN: Final[Quat] = (math.nan, math.nan, math.nan, math.nan)


@final
class _Layout:
    def __init__(self, column: int, fields: Fields) -> None:
        self.column = column
        self.fields = fields


@final
class Downlink:
    """`layouts` gives each telemetry APID's first column and its fields.

    Telemetry that did not come within its second stays NaN: old values never stand in.
    """

    def __init__(
        self,
        layouts: dict[int, tuple[int, Fields]],
        columns: int,
        attitude_column: int,
        target_column: int,
    ) -> None:
        self._attitude_column = attitude_column  # or -1, as for the target
        self._target_column = target_column
        self.row = zeros(columns)
        self.reports: list[bytes] = []
        self.attitude = self.target = _UNKNOWN
        self._layouts = vec[_Layout | None]([None] * APIDS)
        for apid, (column, fields) in layouts.items():
            self._layouts[apid] = _Layout(column, fields)
        self._tick = 0

    def open_row(self, tick: int) -> None:
        for column in range(len(self.row)):
            self.row[column] = math.nan
        self.attitude = _UNKNOWN
        self._tick = tick

    def take(self, packet: bytes) -> None:
        """Takes any valid packet, and keeps those that are for the ground."""
        layout, kind = self._layouts[apid_of(packet)], kind_of(packet)
        if layout is None:
            if kind in (CommandReport.KIND, Event.KIND, Alarm.KIND):
                self.reports.append(packet)
        elif tick_of(packet) >= self._tick:
            layout.fields.read(packet, HEADER_BYTES, self.row, layout.column)
            column = layout.column + layout.fields.count
            # A user's estimate can end in the packet after that in which it begins.
            if 0 <= self._attitude_column < column and layout.column < self._attitude_column + 4:
                self.attitude = self._quaternion(self._attitude_column)
            if layout.column <= self._target_column < column:
                self.target = self._quaternion(self._target_column)

    def _quaternion(self, column: int) -> Quat:
        """Four zeros are no attitude, though any error taken from them would be zero."""
        row = self.row
        q: Quat = (row[column], row[column + 1], row[column + 2], row[column + 3])
        return q if 0.9 < q[0] * q[0] + q[1] * q[1] + q[2] * q[2] + q[3] * q[3] < 1.1 else _UNKNOWN

    def take_reports(self) -> list[bytes]:
        reports = self.reports
        self.reports = []
        return reports
