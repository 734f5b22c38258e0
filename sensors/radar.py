"""A laser radar (RVR) at our docking port: range and two angles to a reflector at the target's."""

from typing import final

from astro.clock import Clock
from astro.quaternion import unrotate
from astro.vector import nearest, norm, scale
from dynamics.box import Box
from dynamics.truth import Truth
from icd.ccsds import Sender
from icd.limits import DISTANCE_M_PER_COUNT
from icd.packets import RadarData
from sensors.sighting import AngleHead


@final
class Radar(Box):
    def __init__(
        self,
        clock: Clock,
        *,
        unit: int,
        head: AngleHead,
        span_m: tuple[float, float],
        noise_m: float,
        bias_m: float,
        scale_factor: float,
    ) -> None:
        super().__init__(clock, clock.hz, [])
        self._sender = Sender(unit)
        self._head = head
        self._span_m = span_m
        self._noise_m = noise_m
        self._bias_m = bias_m
        self._scale_factor = scale_factor

    def step(self, tick: int, truth: Truth, out: list[bytes]) -> None:
        data, target = RadarData(0, 0, 0, 0), truth.target
        if target is not None:
            offset_m = target.between_ports(truth.body, truth.state())[0]
            seen_m = unrotate(truth.body.attitude, scale(-1.0, offset_m))
            if self._span_m[0] <= norm(seen_m) <= self._span_m[1] and self._head.sees(seen_m):
                range_m = self._scale_factor * norm(seen_m) + self._bias_m
                range_m = max(range_m + self._head.noise.normal(self._noise_m), 0.0)
                x_counts, y_counts = self._head.counts(seen_m)
                data = RadarData(1, nearest(range_m / DISTANCE_M_PER_COUNT), x_counts, y_counts)
        out.append(data.encode(self._sender, tick))
