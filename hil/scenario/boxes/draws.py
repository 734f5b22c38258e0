"""Parameter errors: how one run's truth differs from the nominal values."""

from astro.constants import DEG
from astro.matrix import Mat3
from astro.quaternion import from_rotation_vector, rotate
from astro.vector import Vec3, scale
from dynamics.noise import Noise


class Draws:
    """Each error has a stream of its own, and is noted in `record` so that it can be checked."""

    def __init__(self, seed: int, owner: str, enabled: bool, record: dict[str, float]) -> None:
        self._seed = seed
        self._owner = owner
        self._enabled = enabled
        self._record = record

    def error(self, name: str, sigma: float) -> float:
        """Normal, but drawn again beyond 3σ: a unit outside its data sheet would not have flown."""
        if not self._enabled or sigma == 0.0:
            return 0.0
        key = f"{self._owner}.{name}"
        noise = Noise(self._seed, key)
        while abs(value := noise.normal(sigma)) > 3.0 * sigma:
            pass
        self._record[key] = value
        return value

    def factor(self, name: str, sigma_percent: float) -> float:
        return 1.0 + 0.01 * self.error(f"{name}_percent", sigma_percent)

    def vector(self, name: str, sigma: float, to_si: float = 1.0) -> Vec3:
        x, y, z = (to_si * self.error(f"{name}.{axis}", sigma) for axis in "xyz")
        return (x, y, z)

    def tilted(self, axis: Vec3, name: str, sigma: float, to_rad: float) -> Vec3:
        return rotate(from_rotation_vector(self.vector(name, sigma, to_rad)), axis)

    def response(self, axes: Mat3, scale_sigma_percent: float, tilt_sigma_deg: float) -> Mat3:
        """Three sensing axes, each tilted by itself and times its own scale factor."""
        x, y, z = (
            scale(
                self.factor(f"{name}_scale", scale_sigma_percent),
                self.tilted(axis, f"{name}_alignment_deg", tilt_sigma_deg, DEG),
            )
            for name, axis in zip("xyz", axes, strict=True)
        )
        return (x, y, z)

    def tilted_frame(self, axes: Mat3, name: str, sigma: float, to_rad: float) -> Mat3:
        x, y, z = (self.tilted(axis, name, sigma, to_rad) for axis in axes)
        return (x, y, z)
