"""The times of a recording's messages: UTC, as Unix counts it."""

from datetime import UTC, datetime

import erfa
import numpy as np
from numpy.typing import ArrayLike, NDArray

from astro.time import FIRST_YEAR, tt_from_datetime

_NS = 1_000_000_000


class Stamps:
    """Unix time has no leap seconds, so it stands still through each."""

    def __init__(self, epoch: datetime, counts_leap_seconds: bool) -> None:
        firsts = [
            datetime(row["year"], row["month"], 1, tzinfo=UTC) for row in erfa.leap_seconds.get()
        ]
        ahead = [
            each for each in firsts if each > max(epoch, datetime(FIRST_YEAR, 1, 1, tzinfo=UTC))
        ]
        ends_s = [
            tt_from_datetime(each) - tt_from_datetime(epoch)
            for each in ahead
            if counts_leap_seconds
        ]
        self._leaps_ns = np.array([round(1e6 * (end_s - 1.0)) * 1000 for end_s in ends_s], np.int64)
        # An epoch within a leap second is held as the second pass over the second before it.
        self._epoch_ns = round(epoch.timestamp() * 1e6) * 1000 + epoch.fold * _NS

    def unix_ns(self, times_s: ArrayLike) -> NDArray[np.int64]:
        """Of times since the epoch."""
        since_ns = np.rint(np.multiply(times_s, _NS)).astype(np.int64)
        held_ns = np.clip(since_ns[..., None] - self._leaps_ns, 0, _NS).sum(axis=-1)
        return np.asarray(self._epoch_ns + since_ns - held_ns)
