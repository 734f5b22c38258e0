"""Fills one row of signals a second, from truth and from telemetry."""

import math
from struct import Struct
from typing import Final, final

from astro.constants import ARCMIN
from astro.quaternion import NO_ROTATION, Quat, rotation_between
from astro.vector import scale
from dynamics.box import Probe
from dynamics.truth import Truth
from icd.ccsds import HEADER_BYTES, apid_of, kind_of, tick_of
from icd.packets import AttitudeTelemetry

_UNKNOWN: Final[Quat] = (math.nan, math.nan, math.nan, math.nan)


@final
class Sampler:
    """A row holds: pointing error, knowledge error, the probes, their sums, then telemetry.

    `sums` lists the probe columns behind each sum, and `telemetry` gives each APID's first column
    and layout. Telemetry that did not come within its second stays NaN: old values never stand in.
    """

    def __init__(
        self,
        truth: Truth,
        probes: list[Probe],
        sums: list[list[int]],
        telemetry: dict[int, tuple[int, Struct]],
        columns: int,
    ) -> None:
        self.flight_target = _UNKNOWN
        self._truth = truth
        self._probes = probes
        self._sums = sums
        self._telemetry = telemetry
        self._columns = columns
        self._row: list[float] = []
        self._tick = 0
        self._true_attitude = NO_ROTATION
        self._flight_attitude = _UNKNOWN

    def open_row(self, tick: int) -> None:
        row = [math.nan] * 6
        for probe in self._probes:
            row.extend(probe.read())
        for columns in self._sums:
            total = 0.0
            for column in columns:
                total += row[column]
            row.append(total)
        row.extend([math.nan] * (self._columns - len(row)))
        self._row = row
        self._tick = tick
        self._true_attitude = self._truth.body.attitude
        self._flight_attitude = _UNKNOWN

    def take(self, packet: bytes) -> bool:
        """Takes a valid packet if it is telemetry."""
        entry = self._telemetry.get(apid_of(packet))
        if entry is None:
            return False
        if tick_of(packet) >= self._tick:
            column, layout = entry
            for value in layout.unpack_from(packet, HEADER_BYTES):
                self._row[column] = float(value)
                column += 1
            if kind_of(packet) == AttitudeTelemetry.KIND:
                telemetry = AttitudeTelemetry.decode(packet)
                self._flight_attitude, self.flight_target = telemetry.attitude, telemetry.target
        return True

    def close_row(self, target: Quat) -> list[float]:
        row = self._row
        row[0], row[1], row[2] = scale(1.0 / ARCMIN, rotation_between(target, self._true_attitude))
        knowledge_rad = rotation_between(self._true_attitude, self._flight_attitude)
        row[3], row[4], row[5] = scale(1.0 / ARCMIN, knowledge_rad)
        return row
