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
    """Nothing passes on the link."""

    fault: Literal["disconnect"]


class _OnSomeFrames(_OnLink):
    probability: Annotated[float, Field(strict=True, ge=0, le=1)] = 1.0
    """The probability that the fault hits each frame."""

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
    """The delay. It is rounded to whole ticks, and is at least one."""

    def _chance_and_size(self, clock: Clock) -> tuple[float, int]:
        return self.probability, max(clock.ticks(self.delay_s), 1)


class Garbage(_OnSomeFrames):
    """Random bytes come before a frame."""

    fault: Literal["garbage"]
    max_bytes: Annotated[int, Field(strict=True, ge=1, le=1000)] = 16
    """The most random bytes before a frame. There is at least one."""

    def _chance_and_size(self, clock: Clock) -> tuple[float, int]:
        return self.probability, self.max_bytes


class OnBus(Fault):
    acts_on, is_on_a_wire = "a box on an I2C bus", True

    device: str
    """An emulated box on an I2C bus."""

    @classmethod
    def devices(cls, spacecraft: Spacecraft) -> list[str]:
        return spacecraft.box_names()

    def switch(self, reach: Reach) -> Switch:
        switch = reach.wires.fault(self.device, "both", self.fault, 1.0, 0)
        return lambda is_on, tick: switch(is_on)


class NoAcknowledge(OnBus):
    """A box does not acknowledge its I2C address."""

    fault: Literal["no_acknowledge"]


class StuckBus(OnBus):
    """A box holds the I2C data line low, so every transfer on its bus fails."""

    fault: Literal["stuck_bus"]
