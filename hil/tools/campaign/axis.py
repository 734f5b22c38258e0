"""One setting of an envelope, as a map from the unit cube to its values. Numbers and choices."""

import json
import math
from collections.abc import Sequence
from datetime import datetime, timedelta
from typing import Any

import numpy as np

from astro.vector import Vec3
from dynamics.noise import Noise
from hil.files.settings import SettingError
from hil.results.recording.reader import Array
from hil.scenario.campaign import Spread
from hil.tools.campaign.place import Place

SIGMAS = 3.0
_MOST_OTHER_CHOICES = 8


class Axis:
    size = 1  # of its part of the cube
    span = ""  # in words
    nominal: Any = None  # as a file would give it
    along = ""  # what `position` measures, if anything

    def value(self, unit: Sequence[float], sun_inertial: Vec3) -> Any:
        """Even draws in the cube give even draws of the setting."""
        raise NotImplementedError

    def draw(self, noise: Noise, sun_inertial: Vec3) -> Any:
        return self.value([noise.uniform() for _ in range(self.size)], sun_inertial)

    def features(self, units: Array) -> Array:
        """For each row, numbers that span about 1, and are close where the values are alike."""
        return units

    def admits(self, value: Any, sun_inertial: Vec3) -> bool:
        """For a span that moves with the date."""
        return True

    def ends(self, value: Any) -> list[Any]:
        """The far values toward which a failure's edge is sought."""
        raise NotImplementedError

    def halfway(self, a: Any, b: Any) -> Any:
        """None if nothing lies between them."""
        return None

    def position(self, value: Any) -> Any:
        """Of a value on the way to one of its `ends`, for a plot."""
        return value

    def text(self, value: Any) -> str:
        return value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)

    def covered(self, values: Sequence[Any]) -> str:
        return f"{len(set(map(self.text, values)))} values"


class Range(Axis):
    def __init__(
        self, low: float, high: float, nominal: Any, is_whole: bool = False, unit: str = ""
    ) -> None:
        self.low, self.high, self.nominal = low, high, nominal
        self._is_whole, self._unit = is_whole, unit
        self._digits = 3 - math.floor(math.log10(high - low))
        self.along = unit or "value"
        self.span = f"{self.text(low)} to {self.text(high)}"

    def value(self, unit: Sequence[float], sun_inertial: Vec3) -> float:
        return self.at(unit[0])

    def at(self, share: float) -> float:
        """With no more digits than tell a thousand values apart."""
        value = round(self.low + float(share) * (self.high - self.low), self._digits)
        return self._counted(min(max(value, self.low), self.high))

    def ends(self, value: float) -> list[Any]:
        """The nominal value is known to pass, so the edge on its side is no farther."""
        low, high = self.at(0.0), self.at(1.0)
        if isinstance(self.nominal, int | float) and low <= self.nominal <= high:
            low, high = (self.nominal, high) if self.nominal < value else (low, self.nominal)
        return [end for end in (low, high) if end != value]

    def halfway(self, a: float, b: float) -> float | None:
        middle = self._counted(round(0.5 * (a + b), self._digits))
        return None if middle in (a, b) else middle

    def text(self, value: Any) -> str:
        if not isinstance(value, int | float):
            return super().text(value)
        return f"{round(value, self._digits + 1):.12g}{self._unit}"

    def covered(self, values: Sequence[Any]) -> str:
        return f"{self.text(min(values))} to {self.text(max(values))}"

    def _counted(self, value: float) -> float:
        return round(value) if self._is_whole else value


class Number(Range):
    """A campaign draws a normal spread without bounds. A hunt keeps within 3σ."""

    def __init__(self, spread: Spread, place: Place) -> None:
        nominal = place.nominal
        if nominal is None and not spread.uniform:
            raise SettingError(
                "is left out, so it has no value to spread about. Give it one, or use uniform."
            )
        if nominal is not None and type(nominal) not in (int, float):
            fix = "Name a component, such as .0, or use choice."
            raise SettingError(
                f"is not one number. {'Use dates.' if isinstance(nominal, datetime) else fix}"
            )
        self._sigma = 0.0
        if not spread.uniform:
            self._sigma = spread.normal or 0.01 * (spread.normal_percent or 0.0) * abs(nominal)
            if not self._sigma:
                raise SettingError("is 0, so a percentage of it would vary nothing. Use normal.")
        reach = SIGMAS * self._sigma
        low, high = spread.uniform or (nominal - reach, nominal + reach)
        if low == high:
            raise SettingError("has a spread too small to change it. Widen it.")
        super().__init__(low, high, nominal, place.is_whole_number)

    def draw(self, noise: Noise, sun_inertial: Vec3) -> float:
        if self._sigma:
            return self._counted(self.nominal + noise.normal(self._sigma))
        return self._counted(self.low + noise.uniform() * (self.high - self.low))


class Dates(Axis):
    along = "date"

    def __init__(self, first: datetime, last: datetime, place: Place) -> None:
        if not isinstance(place.nominal, datetime):
            raise SettingError("is not a date. Use dates for `epoch`.")
        self._first, self._last = first, last
        self.nominal = _written(place.nominal)
        self.span = f"{_written(first)} to {_written(last)}"

    def value(self, unit: Sequence[float], sun_inertial: Vec3) -> str:
        seconds = int(unit[0] * (self._last - self._first).total_seconds())
        return _written(self._first + timedelta(seconds=seconds))

    def features(self, units: Array) -> Array:
        """The date, and its season if that comes round again."""
        years = (self._last - self._first) / timedelta(days=365.25)
        season = 2.0 * np.pi * years * units
        return np.hstack([units, 0.5 * np.cos(season), 0.5 * np.sin(season)][: 1 + 2 * (years > 1)])

    def ends(self, value: str) -> list[Any]:
        first, last = _written(self._first), _written(self._last)
        if first <= self.nominal <= last:
            first, last = (self.nominal, last) if self.nominal < value else (first, self.nominal)
        return [end for end in (first, last) if end != value]

    def halfway(self, a: str, b: str) -> str | None:
        start, end = datetime.fromisoformat(a), datetime.fromisoformat(b)
        middle = _written(start + (end - start) / 2)
        return None if middle in (a, b) else middle

    def covered(self, values: Sequence[Any]) -> str:
        return f"{min(values)} to {max(values)}"


def _written(moment: datetime) -> str:
    return (moment - (moment.utcoffset() or timedelta())).strftime("%Y-%m-%dT%H:%M:%SZ")


class Choice(Axis):
    def __init__(self, values: Sequence[Any], nominal: Any) -> None:
        self._values, self.nominal = values, nominal
        self.span = ", ".join(map(self.text, values))

    def value(self, unit: Sequence[float], sun_inertial: Vec3) -> Any:
        return self._values[int(picked(np.array(unit[0]), len(self._values)))]

    def features(self, units: Array) -> Array:
        return np.asarray(np.eye(len(self._values))[picked(units[:, 0], len(self._values))])

    def ends(self, value: Any) -> list[Any]:
        return [other for other in self._values if other != value][:_MOST_OTHER_CHOICES]

    def covered(self, values: Sequence[Any]) -> str:
        return f"{len(set(map(self.text, values)))} of {len(self._values)}"


def picked(units: Array, count: int) -> np.typing.NDArray[np.int_]:
    return np.asarray(np.minimum(units * count, count - 1), int)
