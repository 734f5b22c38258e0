"""The base of every sensor and actuator: something on the body that speaks packets."""

from mypy_extensions import mypyc_attr

from astro.clock import Clock
from dynamics.signals import Gauge, Probe
from dynamics.truth import Truth


@mypyc_attr(allow_interpreted_subclasses=True)
class Tap:
    """A user's code, between a box and its wire."""

    def step(self, tick: int, truth: Truth, packets: list[bytes]) -> list[bytes]:
        """What goes out instead of these."""
        raise NotImplementedError

    def command(self, packet: bytes, tick: int) -> list[bytes]:
        """What the box gets instead of this."""
        raise NotImplementedError

    def probes(self) -> list[Probe]:
        return []


@mypyc_attr(allow_interpreted_subclasses=True)
class Box:
    """`step` runs at every tick that `period_ticks` divides. `accepts` lists its command APIDs."""

    def __init__(self, clock: Clock, period_ticks: int, accepts: list[int]) -> None:
        self.clock = clock
        self.period_ticks = period_ticks
        self.accepts = accepts
        self.is_off = False  # it sends nothing
        self.is_frozen = False  # it sends one reading again and again
        self.frozen_packet = b""
        self.taps: list[Tap] = []

    def command(self, packet: bytes, tick: int) -> None:
        """Takes a valid packet, before `step` at the same tick."""

    def step(self, tick: int, truth: Truth, out: list[bytes]) -> None:
        """Measures truth as it is now, sets any drive for the coming tick, and appends packets."""
        raise NotImplementedError

    def stick(self, is_stuck: bool) -> None:
        """A sensor's output is its reading. An actuator freezes its drive instead."""
        self.is_frozen, self.frozen_packet = is_stuck, b""

    def probes(self) -> list[Probe]:
        return []

    def gauges(self) -> list[Gauge]:
        return []
