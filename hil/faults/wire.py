"""Faults on a link."""

from typing import TYPE_CHECKING, Annotated, Literal

from pydantic import Field

from hil.config.spacecraft import Spacecraft
from hil.faults.fault import Fault, Switch
from hil.rig.wires import GROUND, WireFault
from icd.clock import TICK_S, ticks

if TYPE_CHECKING:
    from hil.rig.plant import Plant

ALL_BOXES = "boxes"


class _OnLink(Fault):
    acts_on, is_on_a_wire = "a link", True

    device: str
    """A box, for its link; `boxes`, for all of theirs; or `ground`."""
    direction: Literal["both", "to_computer", "from_computer"] = "both"
    """The frames that it acts on."""

    @classmethod
    def devices(cls, spacecraft: Spacecraft) -> list[str]:
        return [*spacecraft.box_names(), ALL_BOXES, GROUND]

    def switch(self, plant: "Plant") -> Switch:
        fault = self._on_wire()

        def turn(is_on: bool, tick: int) -> None:
            for link in plant.boxes if self.device == ALL_BOXES else [self.device]:
                plant.wires.switch(link, self.direction, fault, is_on)

        return turn

    def _on_wire(self) -> WireFault:
        return WireFault(self.fault, 1.0, 0)


class Disconnect(_OnLink):
    """Nothing passes."""

    fault: Literal["disconnect"]


class _OnSomeFrames(_OnLink):
    probability: Annotated[float, Field(strict=True, ge=0, le=1)] = 1.0
    """For each frame."""

    def _on_wire(self) -> WireFault:
        return WireFault(self.fault, self.probability, 0)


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
    delay_s: Annotated[float, Field(strict=True, ge=TICK_S, le=600)] = 0.125
    """Rounded to whole ticks."""

    def _on_wire(self) -> WireFault:
        return WireFault(self.fault, self.probability, ticks(self.delay_s))


class Garbage(_OnSomeFrames):
    """Random bytes come before a frame."""

    fault: Literal["garbage"]
    max_bytes: Annotated[int, Field(strict=True, ge=1, le=1000)] = 16
    """From one to this many."""

    def _on_wire(self) -> WireFault:
        return WireFault(self.fault, self.probability, self.max_bytes)
