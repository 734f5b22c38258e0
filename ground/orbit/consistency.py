"""Whether a filter's residuals bear out its covariance. If not, neither can be believed."""

import math
from collections import defaultdict, deque
from dataclasses import dataclass

from ground.orbit.burn_watch import SETTLING_S
from ground.orbit.estimate import Estimate
from ground.orbit.setup import Burn

_FEWEST = 10  # measurements, of one kind from one station
_WORST_RATIO = 1.5  # of the residuals' rms to that expected, beyond what chance adds
_CHANCE_SIGMAS = 3.0
_MOST_OUTLIERS = 1.0 / 3.0
_MOST_UPSETS = 2  # the start and the end of one burn that was not planned
_SAME_UPSET_S = 300.0
_MOST_WIDENINGS, _WIDENINGS_S = 8, 60.0  # one change of thrust takes two or three


@dataclass
class _Tally:
    used: int = 0
    outliers: int = 0
    squares: float = 0.0  # of the residuals that were used, in σ


class Consistency:
    """It takes one filter's estimates, in order of time."""

    def __init__(self, burn: Burn | None) -> None:
        self._burn = burn
        self._tallies: dict[str, _Tally] = defaultdict(_Tally)
        self._upsets = 0
        self._upset_s = -math.inf
        self._widenings_s = deque([-math.inf], _MOST_WIDENINGS + 1)  # the latest
        self._restless_s: float | None = None

    def add(self, estimate: Estimate) -> None:
        time_s, burn = estimate.time_s, self._burn
        for each in (each for each in estimate.residuals if each.verdict != "masked"):
            kind = each.measurement.kind.partition("_")[0].replace("doppler", "Doppler")
            for name in (f"{each.measurement.station}'s {kind} residuals", "the residuals"):
                tally = self._tallies[name]
                tally.outliers += each.verdict == "outlier"
                if each.verdict == "used":
                    tally.used += 1
                    tally.squares += each.sigmas**2
        # A filter that widens its covariance whenever it is wrong has small residuals too.
        is_planned = burn is not None and burn.start_s <= time_s <= burn.end_s + SETTLING_S
        if estimate.has_reopened and not is_planned:
            self._upsets += time_s > self._upset_s + _SAME_UPSET_S
            self._upset_s = time_s
            self._widenings_s.append(time_s)
            if time_s - self._widenings_s[0] <= _WIDENINGS_S:
                self._restless_s = time_s

    def contradiction(self) -> str:
        """Empty if there is none."""
        if self._upsets > _MOST_UPSETS:
            return f"it lost the orbit {self._upsets} times, which one burn cannot explain"
        for name, tally in sorted(self._tallies.items(), key=lambda item: -item[1].outliers):
            count = tally.used + tally.outliers
            most = _MOST_OUTLIERS * count + 0.7 * math.sqrt(count)  # with room for chance
            if count >= _FEWEST and tally.outliers > most:
                return f"{tally.outliers} of {name}, {count} in all, are outliers"
            if tally.used >= _FEWEST:
                ratio = math.sqrt(tally.squares / tally.used)
                if ratio > _WORST_RATIO * (1.0 + _CHANCE_SIGMAS / math.sqrt(2.0 * tally.used)):
                    return f"{name} are {ratio:.1f} times as large as it expects"
        if self._restless_s is not None:
            return (
                f"it widened its covariance over {_MOST_WIDENINGS} times in the minute before "
                f"{self._restless_s:g} s, which one burn cannot explain"
            )
        return ""
