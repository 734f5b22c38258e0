"""Groups measurements into the whole seconds at which the filters run."""

import math
from collections import Counter
from collections.abc import Callable, Iterator

from ground.orbit.measurements import Measurement
from ground.orbit.smoother import Epoch
from ground.tracking_data.fields import Harvest
from hil.errors import LinkError
from hil.rig.ports.port import Port
from hil.scenario.tracking import LONGEST_ARC_S
from hil.tools.orbit.reading import Decoder

_GAP_STEP_S = 30  # without data, there is still an estimate this often
_LATEST_S = 30  # a filter can use a measurement that is this old
_LEAP_S = 120  # in a stream, a time this far ahead is believed only if the next one agrees
_QUIET_S = 0.2  # of the wall clock, after which a second is taken to be complete
_ROUNDING_S = 1e-5
_NEVER_S = -LONGEST_ARC_S - 1


def second_of(measurement: Measurement) -> int:
    return math.ceil(measurement.time_s - _ROUNDING_S)


class Epochs:
    """Give it measurements in order of time, or nearly."""

    def __init__(self, end_s: int | None) -> None:
        self.is_over = False
        self.left_out: Counter[str] = Counter()
        self._end_s = end_s or LONGEST_ARC_S
        self._closed_s = self._open_s = _NEVER_S
        self._waiting: list[Measurement] = []
        self._last: set[Measurement] = set()

    def add(self, measurement: Measurement) -> Iterator[Epoch]:
        second = second_of(measurement)
        if second < -LONGEST_ARC_S:
            self.left_out[f"were more than {LONGEST_ARC_S} s before the epoch"] += 1
        elif second > self._end_s:
            self.left_out[f"were more than {self._end_s} s after the epoch"] += 1
            self.is_over = True
        elif second < self._open_s - _LATEST_S:
            self.left_out[f"came over {_LATEST_S} s late"] += 1
        elif measurement in self._last or measurement in self._waiting:
            self.left_out["were repeats"] += 1
        else:
            if second > self._open_s:
                yield from self.close()
                self._open_s = second
            self._waiting.append(measurement)

    def close(self) -> Iterator[Epoch]:
        """Late measurements wait for the next second."""
        if self._waiting and self._open_s > self._closed_s:
            yield from self._gap(self._open_s)
            yield float(self._open_s), self._waiting
            self._closed_s, self._last, self._waiting = self._open_s, set(self._waiting), []
            self.is_over |= self._closed_s == self._end_s

    def finish(self, to_end: bool) -> Iterator[Epoch]:
        self._open_s = max(self._open_s, self._closed_s + 1)
        yield from self.close()
        if to_end and _NEVER_S < self._closed_s < self._end_s:
            yield from self._gap(self._end_s)
            yield float(self._end_s), []

    def _gap(self, until_s: int) -> Iterator[Epoch]:
        """The estimates start at the epoch, or with the data if they come before it."""
        first_s = (
            0 if self._closed_s == _NEVER_S else (self._closed_s // _GAP_STEP_S + 1) * _GAP_STEP_S
        )
        for second in range(first_s, until_s, _GAP_STEP_S):
            yield float(second), []

    def notes(self) -> list[str]:
        return [
            f"{count} measurements {cause}, and are left out."
            for cause, count in self.left_out.items()
        ]


def from_port(
    port: Port, harvest: Harvest, epochs: Epochs, is_ended: Callable[[], bool]
) -> Iterator[Epoch]:
    """Until the other end closes, the data reach their end, or `is_ended`."""
    decoder, leaps = Decoder(harvest, forgives=True), _Leaps(epochs.left_out)
    while not (epochs.is_over or is_ended()):
        try:
            data = port.read(_QUIET_S)
        except LinkError:
            decoder.finish()
            break
        decoder.feed(data)
        arrived, harvest.measurements = harvest.measurements, []
        for measurement in arrived:
            for believed in leaps.add(measurement):
                yield from epochs.add(believed)
        if not data:
            yield from epochs.close()
    leaps.drop()


class _Leaps:
    """One damaged time must not carry the filters past all the data that follow."""

    def __init__(self, left_out: Counter[str]) -> None:
        self._left_out = left_out
        self._newest_s = math.inf
        self._doubted: Measurement | None = None

    def add(self, measurement: Measurement) -> list[Measurement]:
        if self._newest_s == math.inf:
            self._newest_s = min(measurement.time_s, 0.0)
        doubted, believed = self._doubted, [measurement]
        if doubted and measurement.time_s > doubted.time_s - _LATEST_S:
            self._newest_s, self._doubted = doubted.time_s, None
            return [doubted, *self.add(measurement)]
        self.drop()
        if measurement.time_s > self._newest_s + _LEAP_S:
            self._doubted = believed.pop()
        else:
            self._newest_s = max(self._newest_s, measurement.time_s)
        return believed

    def drop(self) -> None:
        if self._doubted:
            self._left_out["had a time far ahead, which no other bore out"] += 1
        self._doubted = None
