"""The body rate from one gyro and a Sun sensor: ISAS Report 121, 4.5.2 (1)."""

from typing import Final, final

from astro.vector import ZERO, Vec3, add, add_scaled, cross, dot, scale, sub, unit
from gnc.devices.gyro import GyroDevice
from gnc.devices.sun_sensor import SunDevice

# Nearer than this to a right angle with the Sun, the gyro says little of the rate about the Sun.
_LEAST_COSINE: Final = 0.15


def rate_from_sun(sun: Vec3, sun_rate: Vec3, gyro_axis: Vec3, gyro_rate: float) -> Vec3:
    """Eq. 4.132 to 4.135, as vectors. The Sun's motion gives the rate across the Sun."""
    across = cross(sun_rate, sun)
    return add_scaled(across, (gyro_rate - dot(gyro_axis, across)) / dot(gyro_axis, sun), sun)


@final
class SunRate:
    def __init__(self) -> None:
        self.sun_body = self.rate_rad_s = ZERO
        self._sensor: SunDevice | None = None
        self._stamp = 0

    def step(self, sensor: SunDevice | None, gyro: GyroDevice | None) -> bool:
        """At 1 Hz. False if there is no rate this time."""
        before, is_same, self._sensor = self.sun_body, sensor is self._sensor, sensor
        if sensor is None:
            return False
        elapsed = sensor.stamp - self._stamp
        self.sun_body, self._stamp = sensor.sun_body(), sensor.stamp
        # Two sensors differ by their biases, which would look like a rate.
        if gyro is None or not is_same or not 0 < elapsed <= 2 * gyro.clock.hz:
            return False
        middle = unit(add(before, self.sun_body))
        if abs(dot(middle, gyro.axis_body)) < _LEAST_COSINE:
            return False
        sun_rate = scale(1.0 / (elapsed * gyro.clock.tick_s), sub(self.sun_body, before))
        self.rate_rad_s = rate_from_sun(middle, sun_rate, gyro.axis_body, gyro.mean_rate_rad_s)
        return True
