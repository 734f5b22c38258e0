"""Measures truth at every tick, and makes each second's row of signals and their spread."""

import math
from typing import Final, final

from librt.strings import BytesWriter, read_f64_le, write_f32_le, write_f64_le
from librt.vecs import vec
from mypy_extensions import i64

from astro.clock import Clock
from astro.constants import ARCMIN, DEG
from astro.quaternion import Quat, rotation_between
from astro.vector import ZERO, norm, scale
from dynamics.signals import Gauge, Probe, Samples
from dynamics.truth import Truth
from hil.rig.sampling.aims import Aim, Moment
from hil.rig.sampling.downlink import Downlink

_ATTITUDE: Final = 3  # its column, after the pointing error


@final
class Sampler:
    """A row holds the pointing error and the gauges, which make `width` columns; the knowledge
    error and the goal's source; the probes, and the `sums` of some columns; then telemetry.
    """

    def __init__(
        self,
        clock: Clock,
        truth: Truth,
        gauges: list[Gauge],
        width: int,
        probes: list[Probe],
        sums: list[list[int]],
        downlink: Downlink,
    ) -> None:
        self.downlink = downlink
        self._clock = clock
        self._truth = truth
        self._gauges = vec[Gauge](gauges)
        self._width: i64 = width
        self._probes = probes
        self._sums = sums
        self._samples = Samples(clock.hz * width)
        self._orbit = Samples(clock.hz * 6)
        self._shake = Samples(clock.hz * 6)  # each tick's jitter and its amplitude, in arcminutes
        self._moment = Moment(truth.environment)
        self._aim = Aim(0)
        self._first_tick = 0
        self._probed: list[float] = []

    def open_row(self, tick: int) -> None:
        self._probed = []
        for probe in self._probes:
            self._probed.extend(probe.read())
        self._first_tick = tick
        self._samples.at = self._orbit.at = self._shake.at = 0
        self._moment.sun_position_m = self._truth.environment.sun_position_m
        self.downlink.open_row(tick)

    def sample(self) -> None:
        samples = self._samples
        samples.add_vector(ZERO)  # the goal is known only once the second's commands are answered
        for gauge in self._gauges:
            gauge.measure(samples)
        self._orbit.add_vector(self._truth.position_m)
        self._orbit.add_vector(self._truth.velocity_m_s)
        jitter = self._truth.jitter
        if jitter is not None:
            self._shake.add_vector(scale(1.0 / ARCMIN, jitter.angle_rad))
            self._shake.add_vector(scale(1.0 / ARCMIN, jitter.amplitude_rad))

    def close_row(self, aims: list[tuple[int, Aim]]) -> bytes:
        """`aims` are the goals that begin in this second, each with its tick, in order.

        The row is little-endian doubles.
        """
        source = self._measure_errors(aims)
        row = BytesWriter()
        for column in range(self._width):
            write_f64_le(row, self._samples.numbers[column])
        knowledge_rad = rotation_between(self._attitude_at(0), self.downlink.attitude)
        x, y, z = scale(1.0 / ARCMIN, knowledge_rad)
        for number in [x, y, z, norm(knowledge_rad) / DEG, float(source), *self._probed]:
            write_f64_le(row, number)
        for columns in self._sums:
            total, so_far = 0.0, row.getvalue()
            for at in columns:
                total += read_f64_le(so_far, 8 * at)
            write_f64_le(row, total)
        for number in self.downlink.row:
            write_f64_le(row, number)
        return row.getvalue()

    def spread(self) -> bytes:
        """The number of ticks; then each column's lowest, highest, mean and standard deviation.

        The first three count from the row's own value, so that single precision loses nothing.
        """
        numbers, width, end = self._samples.numbers, self._width, self._samples.at
        out, count = BytesWriter(), float(end // width)
        write_f32_le(out, count)
        for column in range(width):
            first, lowest, highest, total, squares = numbers[column], 0.0, 0.0, 0.0, 0.0
            at = column + width
            while at < end:
                change = numbers[at] - first
                lowest = change if change < lowest else lowest
                highest = change if change > highest else highest
                total += change
                squares += change * change
                at += width
            if column < _ATTITUDE:  # between two ticks, the shake can reach its whole amplitude
                for i in range(self._shake.at // 6):
                    smooth = (
                        numbers[i * width + column] - self._shake.numbers[6 * i + column] - first
                    )
                    amplitude = self._shake.numbers[6 * i + 3 + column]
                    lowest, highest = (
                        min(lowest, smooth - amplitude),
                        max(highest, smooth + amplitude),
                    )
            mean = total / count
            if mean != mean:
                lowest = highest = mean = math.nan
            write_f32_le(out, _fitting(lowest))
            write_f32_le(out, _fitting(highest))
            write_f32_le(out, _fitting(mean))
            write_f32_le(out, _fitting(math.sqrt(max(squares / count - mean * mean, 0.0))))
        return out.getvalue()

    def track(self, columns: list[int], stride_ticks: int) -> bytes:
        """Each column's samples in this second, counted from the row's own value."""
        numbers, out = self._samples.numbers, BytesWriter()
        step: i64 = self._width * i64(stride_ticks)
        for column in columns:
            at: i64 = column
            first = numbers[at]
            while at < len(numbers):
                write_f32_le(out, _fitting(numbers[at] - first) if at < self._samples.at else 0.0)
                at += step
        return out.getvalue()

    def _measure_errors(self, aims: list[tuple[int, Aim]]) -> int:
        """Returns the source of the goal: the least trusted, if it changes."""
        moment, numbers, width = self._moment, self._samples.numbers, self._width
        begun = source = 0
        for i in range(self._samples.at // width):
            tick = self._first_tick + int(i)
            moment.time_s, moment.attitude = self._clock.seconds(tick), self._attitude_at(i)
            moment.position_m = self._orbit.vector_at(6 * i)
            moment.velocity_m_s = self._orbit.vector_at(6 * i + 3)
            while begun < len(aims) and aims[begun][0] <= tick:
                aims[begun][1].begin(self._aim, moment)
                self._aim = aims[begun][1]
                begun += 1
            source = max(source, self._aim.source)
            x, y, z = scale(1.0 / ARCMIN, self._aim.error_rad(moment))
            numbers[i * width], numbers[i * width + 1], numbers[i * width + 2] = x, y, z
        return source

    def _attitude_at(self, i: i64) -> Quat:
        numbers, at = self._samples.numbers, i * self._width + _ATTITUDE
        return (numbers[at], numbers[at + 1], numbers[at + 2], numbers[at + 3])


def _fitting(number: float) -> float:
    """A run that diverges can have numbers that single precision cannot hold."""
    return number if -1e38 < number < 1e38 else math.nan
