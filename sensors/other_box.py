"""The bare wire of a user's own kind of box. A plug-in gives its packets their meaning."""

from typing import final

from astro.clock import Clock
from dynamics.box import Box
from dynamics.truth import Truth
from icd.ccsds import Sender, make_apid
from icd.packets import UserCommand, UserData


@final
class OtherBox(Box):
    def __init__(self, clock: Clock, unit: int, period_ticks: int) -> None:
        super().__init__(clock, period_ticks, [make_apid(UserCommand.KIND, unit)])
        self._sender = Sender(unit)

    def step(self, tick: int, truth: Truth, out: list[bytes]) -> None:
        out.append(UserData([]).encode(self._sender, tick))
