"""An Earth sensor: two angles to the Earth's centre. Flattening and radiance are not modelled."""

from typing import final

from astro.clock import Clock
from astro.quaternion import unrotate
from astro.vector import scale
from dynamics.box import Box
from dynamics.truth import Truth
from icd.ccsds import Sender
from icd.packets import EarthData
from sensors.sighting import AngleHead


@final
class EarthSensor(Box):
    def __init__(self, clock: Clock, *, unit: int, head: AngleHead) -> None:
        super().__init__(clock, clock.hz, [])
        self._sender = Sender(unit)
        self._head = head

    def step(self, tick: int, truth: Truth, out: list[bytes]) -> None:
        nadir, data = (
            unrotate(truth.body.attitude, scale(-1.0, truth.position_m)),
            EarthData(0, 0, 0),
        )
        if self._head.sees(nadir):
            x_counts, y_counts = self._head.counts(nadir)
            data = EarthData(1, x_counts, y_counts)
        out.append(data.encode(self._sender, tick))
