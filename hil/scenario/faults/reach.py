"""What a fault can take hold of. The rig hands it in."""

from collections.abc import Callable
from typing import Protocol

from astro.clock import Clock
from dynamics.box import Box
from dynamics.truth import Truth


class Harness(Protocol):
    upsets: list[bytes]

    def fault(
        self, link: str, direction: str, kind: str, probability: float, size: int
    ) -> Callable[[bool], None]:
        """A function that turns this fault on or off, on the link of a box or of the ground."""


class Reach(Protocol):
    @property
    def clock(self) -> Clock: ...

    @property
    def truth(self) -> Truth: ...

    @property
    def boxes(self) -> dict[str, Box]: ...

    @property
    def wires(self) -> Harness: ...

    @property
    def seed(self) -> int: ...
