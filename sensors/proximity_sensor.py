"""A camera (PXS) at our docking port: the position and attitude of a marker at the target's."""

from typing import final

from astro.clock import Clock
from astro.matrix import apply
from astro.quaternion import rotation_between, unrotate
from astro.vector import Vec3, add, nearest, norm, scale
from dynamics.box import Box
from dynamics.truth import Truth
from icd.ccsds import Sender
from icd.limits import DISTANCE_M_PER_COUNT
from icd.packets import ProximityData
from sensors.sighting import AngleHead


@final
class ProximitySensor(Box):
    """Its position noise grows with the range. The marker shows within 30° of the target's axis."""

    def __init__(
        self,
        clock: Clock,
        *,
        unit: int,
        head: AngleHead,
        span_m: tuple[float, float],
        noise_per_m: float,
        bias_m: Vec3,
        bias_rad: Vec3,
    ) -> None:
        super().__init__(clock, clock.hz, [])
        self._sender = Sender(unit)
        self._head = head
        self._span_m = span_m
        self._noise_per_m = noise_per_m
        self._bias_m = bias_m
        self._bias_rad = bias_rad

    def step(self, tick: int, truth: Truth, out: list[bytes]) -> None:
        out.append(self._measure(truth).encode(self._sender, tick))

    def _measure(self, truth: Truth) -> ProximityData:
        target, head, unseen = truth.target, self._head, ProximityData(0, (0, 0, 0), (0, 0, 0))
        if target is None:
            return unseen
        offset_m, attitude = (
            target.between_ports(truth.body, truth.state())[0],
            target.attitude()[0],
        )
        seen_m, range_m = unrotate(truth.body.attitude, scale(-1.0, offset_m)), norm(offset_m)
        faces_us = unrotate(attitude, offset_m)[0] > 0.866 * range_m
        if not (self._span_m[0] <= range_m <= self._span_m[1] and head.sees(seen_m) and faces_us):
            return unseen
        error_m = add(self._bias_m, head.noise.normal_vector(self._noise_per_m * range_m))
        x, y, z = scale(
            1.0 / DISTANCE_M_PER_COUNT, add(apply(head.head_from_body, seen_m), error_m)
        )
        turn_rad = apply(head.head_from_body, rotation_between(truth.body.attitude, attitude))
        a, b, c = add(turn_rad, self._bias_rad)
        rotation = (head.angle_counts(a), head.angle_counts(b), head.angle_counts(c))
        return ProximityData(1, (nearest(x), nearest(y), nearest(z)), rotation)
