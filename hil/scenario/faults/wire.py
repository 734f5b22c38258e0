"""Faults on a link."""

from typing import Annotated, Literal

from pydantic import Field

from astro.clock import Clock
from hil.scenario.faults.fault import Fault, Switch
from hil.scenario.faults.reach import Reach
from hil.scenario.spacecraft import Spacecraft

ALL_BOXES, GROUND = "boxes", "ground"


class _OnLink(Fault):
    acts_on, is_on_a_wire = "a link", True

    device: str
    """A box, for its link; `boxes`, for all of theirs; or `ground`."""
    direction: Literal["both", "to_computer", "from_computer"] = "both"
    """The frames that it acts on."""

    @classmethod
    def devices(cls, spacecraft: Spacecraft) -> list[str]:
        return [*spacecraft.box_names(), ALL_BOXES, GROUND]

    def switch(self, reach: Reach) -> Switch:
        switches = [
            reach.wires.fault(link, self.direction, self.fault, *self._chance_and_size(reach.clock))
            for link in (reach.boxes if self.device == ALL_BOXES else [self.device])
        ]

        def turn(is_on: bool, tick: int) -> None:
            for switch in switches:
                switch(is_on)

        return turn

    def _chance_and_size(self, clock: Clock) -> tuple[float, int]:
        return 1.0, 0


class Disconnect(_OnLink):
    """Nothing passes."""

    fault: Literal["disconnect"]


class _OnSomeFrames(_OnLink):
    probability: Annotated[float, Field(strict=True, ge=0, le=1)] = 1.0
    """For each frame."""

    def _chance_and_size(self, clock: Clock) -> tuple[float, int]:
        return self.probability, 0


class Drop(_OnSomeFrames):
    """A frame is lost."""

    fault: Literal["drop"]


class Corrupt(_OnSomeFrames):
    """One bit of a frame is flipped. It may be in the framing."""

    fault: Literal["corrupt"]


class Duplicate(_OnSomeFrames):
    """A frame arrives twice."""

    fault: Literal["duplicate"]


class Delay(_OnSomeFrames):
    """A frame arrives late, and holds up those behind it."""

    fault: Literal["delay"]
    delay_s: Annotated[float, Field(strict=True, ge=0.001, le=600)] = 0.125
    """Rounded to whole ticks, and at least one."""

    def _chance_and_size(self, clock: Clock) -> tuple[float, int]:
        return self.probability, max(clock.ticks(self.delay_s), 1)


class Garbage(_OnSomeFrames):
    """Random bytes come before a frame."""

    fault: Literal["garbage"]
    max_bytes: Annotated[int, Field(strict=True, ge=1, le=1000)] = 16
    """From one to this many."""

    def _chance_and_size(self, clock: Clock) -> tuple[float, int]:
        return self.probability, self.max_bytes
