"""A three-axis fluxgate (GAS), which sees the torque rods too: ISAS Report 121, 5.6."""

from typing import final

from astro.clock import Clock
from astro.matrix import Mat3, apply
from astro.vector import ZERO, Vec3, add, clamp, nearest
from dynamics.box import Box
from dynamics.noise import Noise
from dynamics.truth import Truth
from icd.ccsds import Sender
from icd.packets import MagnetometerData


@final
class Magnetometer(Box):
    """The rows of `response` are the sensing axes in body axes, each times its scale factor."""

    def __init__(
        self,
        clock: Clock,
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
        super().__init__(clock, clock.cycle_ticks, [])
        self.sensed_t = ZERO  # in its own axes, at the last sample, without bias or noise
        self._real_reading_t: Vec3 | None = None
        self._is_real = False
        self._sender = Sender(unit)
        self._noise = noise
        self._response = response
        self._position_body_m = position_body_m
        self._bias_t = bias_t
        self._noise_t = noise_t
        self._range_t = range_t
        self._resolution_t = resolution_t

    def use_real_error(self, error_t: Vec3) -> None:
        """From now on, a real sensor's error takes the place of the emulated bias and noise."""
        self._bias_t, self._noise_t = error_t, 0.0

    def use_real_reading(self, field_t: Vec3 | None) -> None:
        """From now on it sends only real readings, each of them once."""
        self._is_real, self._real_reading_t = True, field_t

    def step(self, tick: int, truth: Truth, out: list[bytes]) -> None:
        field_t = add(truth.field_body_t(), truth.rod_field_body_t(self._position_body_m))
        error_t = add(self._bias_t, self._noise.normal_vector(self._noise_t))
        self.sensed_t = apply(self._response, field_t)
        reading_t = self._real_reading_t if self._is_real else add(self.sensed_t, error_t)
        self._real_reading_t = None
        if reading_t is None:
            return
        x, y, z = reading_t
        data = MagnetometerData(self._counts(x), self._counts(y), self._counts(z))
        out.append(data.encode(self._sender, tick))

    def _counts(self, field_t: float) -> int:
        return nearest(clamp(field_t, self._range_t) / self._resolution_t)
