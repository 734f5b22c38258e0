"""How truth is shown: by probes, once a second, and by gauges, at every tick."""

from collections.abc import Callable
from typing import final

from librt.vecs import vec
from mypy_extensions import i64, mypyc_attr

from astro.vector import Vec3


class Named:
    """A signal has one number for each component, or one if it has none."""

    def __init__(self, name: str, description: str, components: tuple[str, ...] = ()) -> None:
        self.name = name
        self.description = description
        self.components = components


@final
class Probe(Named):
    def __init__(
        self,
        name: str,
        description: str,
        read: Callable[[], tuple[float, ...]],
        *,
        components: tuple[str, ...] = (),
        labels: tuple[str, ...] = (),
        summed: bool = False,
    ) -> None:
        super().__init__(name, description, components)
        self.read = read
        self.labels = labels  # of a signal whose values are codes
        self.summed = summed  # whether the total over all boxes is a signal too


@final
class Samples:
    """One second of numbers, a tick after another."""

    def __init__(self, count: int) -> None:
        self.numbers = vec[float]([0.0] * count)
        self.at: i64 = 0

    def add(self, number: float) -> None:
        self.numbers[self.at] = number
        self.at += 1

    def add_vector(self, vector: Vec3) -> None:
        numbers, at = self.numbers, self.at
        numbers[at], numbers[at + 1], numbers[at + 2] = vector
        self.at = at + 3

    def vector_at(self, at: i64) -> Vec3:
        numbers = self.numbers
        return (numbers[at], numbers[at + 1], numbers[at + 2])


@mypyc_attr(allow_interpreted_subclasses=True)
class Gauge:
    def __init__(self, signals: list[Named]) -> None:
        self.signals = signals

    def measure(self, out: Samples) -> None:
        """Adds the numbers of its signals, in order."""
        raise NotImplementedError
