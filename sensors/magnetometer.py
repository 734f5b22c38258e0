"""A three-axis fluxgate (GAS), which sees the torque rods too: ISAS Report 121, 5.6."""

from typing import final

from astro.matrix import Mat3, apply
from astro.vector import Vec3, add, clamp, nearest
from dynamics.box import Box
from dynamics.noise import Noise
from dynamics.truth import Truth
from icd.ccsds import Sender
from icd.clock import CYCLE_TICKS
from icd.packets import MagnetometerData


@final
class Magnetometer(Box):
    """The rows of `response` are the sensing axes in body axes, each times its scale factor."""

    def __init__(
        self,
        *,
        unit: int,
        noise: Noise,
        response: Mat3,
        position_body_m: Vec3,
        bias_t: Vec3,
        noise_t: float,
        range_t: float,
        resolution_t: float,
    ) -> None:
        super().__init__(CYCLE_TICKS, [])
        self._sender = Sender(unit)
        self._noise = noise
        self._response = response
        self._position_body_m = position_body_m
        self._bias_t = bias_t
        self._noise_t = noise_t
        self._range_t = range_t
        self._resolution_t = resolution_t

    def step(self, tick: int, truth: Truth, out: list[bytes]) -> None:
        field_t = add(truth.field_body_t(), truth.rod_field_body_t(self._position_body_m))
        error_t = add(self._bias_t, self._noise.normal_vector(self._noise_t))
        x, y, z = add(apply(self._response, field_t), error_t)
        data = MagnetometerData(self._counts(x), self._counts(y), self._counts(z))
        out.append(data.encode(self._sender, tick))

    def _counts(self, field_t: float) -> int:
        return nearest(clamp(field_t, self._range_t) / self._resolution_t)
