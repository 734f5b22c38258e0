"""The base of every sensor and actuator: something on the body that speaks packets."""

from collections.abc import Callable
from typing import final

from mypy_extensions import mypyc_attr

from dynamics.truth import Truth


@final
class Probe:
    """A truth signal. `read` gives one number for each component, or one for a scalar."""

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
        self.name = name
        self.description = description
        self.read = read
        self.components = components
        self.labels = labels  # of a signal whose values are codes
        self.summed = summed  # whether the total over all boxes is a signal too


@mypyc_attr(allow_interpreted_subclasses=True)
class Box:
    """`step` runs at every tick that `period_ticks` divides. `accepts` lists its command APIDs."""

    def __init__(self, period_ticks: int, accepts: list[int]) -> None:
        self.period_ticks = period_ticks
        self.accepts = accepts

    def command(self, packet: bytes, tick: int) -> None:
        """Takes a valid packet, before `step` at the same tick."""

    def step(self, tick: int, truth: Truth, out: list[bytes]) -> None:
        """Measures truth as it is now, sets any drive for the coming tick, and appends packets."""
        raise NotImplementedError

    def probes(self) -> list[Probe]:
        return []
