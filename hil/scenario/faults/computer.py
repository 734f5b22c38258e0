"""Faults in the flight computer's first processor. They reach it as packets, so runs replay."""

from typing import Annotated, Literal

from pydantic import Field

from dynamics.noise import Noise
from gnc.faults.memory import WORD_BITS, WORDS
from hil.scenario.faults.fault import Fault, Switch
from hil.scenario.faults.reach import Reach
from hil.scenario.quantity_names import COMPUTER
from hil.scenario.spacecraft import Spacecraft
from icd.ccsds import Sender
from icd.packets import ComputerUpset, Upset


def upset_switch(reach: Reach, upset: int, word: int = 0, mask: int = 0) -> Switch:
    sender = Sender()

    def turn(is_on: bool, tick: int) -> None:
        bits = list((mask if is_on else 0).to_bytes(5, "big"))
        reach.wires.upsets.append(ComputerUpset(upset, is_on, word, bits).encode(sender, tick))

    return turn


class _InComputer(Fault):
    acts_on = "the computer"

    device: str = COMPUTER
    """There is only `computer`."""

    @classmethod
    def devices(cls, spacecraft: Spacecraft) -> list[str]:
        return [COMPUTER]


class HungTask(_InComputer):
    """One task never runs again."""

    fault: Literal["hung_task"]
    task: Literal["control", "monitor"] = "control"
    """`control` is attitude and momentum; `monitor` is fault rules and most telemetry."""

    def switch(self, reach: Reach) -> Switch:
        return upset_switch(
            reach, Upset.HUNG_CONTROL if self.task == "control" else Upset.HUNG_MONITOR
        )


class StoppedClock(_InComputer):
    """The processor's clock stops, so nothing runs."""

    fault: Literal["stopped_clock"]

    def switch(self, reach: Reach) -> Switch:
        return upset_switch(reach, Upset.STOPPED)


class MemoryCorruption(_InComputer):
    """Bits of one word flip. One is corrected and two are detected; three can pass for one."""

    fault: Literal["memory_corruption"]
    bits: Annotated[int, Field(strict=True, ge=1, le=8)] = 2
    """How many bits flip. The seed chooses which."""

    def switch(self, reach: Reach) -> Switch:
        noise = Noise(reach.seed, f"memory at {self.at_s}")
        places = sorted(range(WORD_BITS), key=lambda _: noise.uniform())[: self.bits]
        word = int(noise.uniform() * WORDS)
        return upset_switch(reach, Upset.FLIPPED_BITS, word, sum(1 << place for place in places))
