"""Fills one row of signals a second, from truth and from telemetry."""

from typing import final

from astro.constants import ARCMIN
from astro.quaternion import NO_ROTATION, Quat, rotation_between
from astro.vector import scale
from dynamics.box import Probe
from dynamics.truth import Truth
from hil.rig.sampling.downlink import Downlink


@final
class Sampler:
    """A row holds: pointing error, knowledge error, the probes, their sums, then telemetry.

    `sums` lists the columns behind each sum.
    """

    def __init__(
        self, truth: Truth, probes: list[Probe], sums: list[list[int]], downlink: Downlink
    ) -> None:
        self.downlink = downlink
        self._truth = truth
        self._probes = probes
        self._sums = sums
        self._row: list[float] = []
        self._true_attitude = NO_ROTATION

    def open_row(self, tick: int) -> None:
        row = [0.0] * 6
        for probe in self._probes:
            row.extend(probe.read())
        for columns in self._sums:
            total = 0.0
            for column in columns:
                total += row[column]
            row.append(total)
        self._row = row
        self._true_attitude = self._truth.body.attitude
        self.downlink.open_row(tick)

    def close_row(self, target: Quat) -> list[float]:
        row = self._row
        row[0], row[1], row[2] = scale(1.0 / ARCMIN, rotation_between(target, self._true_attitude))
        knowledge_rad = rotation_between(self._true_attitude, self.downlink.attitude)
        row[3], row[4], row[5] = scale(1.0 / ARCMIN, knowledge_rad)
        row.extend(self.downlink.row)
        return row
