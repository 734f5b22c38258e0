"""The calibration curve of a two-slit Sun sensor, which the box and its reader both need."""

import math
from typing import final

from librt.vecs import vec
from mypy_extensions import i64


class SunOptics:
    """The Sun is along (tan α, tan β, 1) in the sensor's axes."""

    def __init__(self, centre_px: tuple[float, float]) -> None:
        self.centre_px = centre_px

    def angles_deg(self, x_px: float, y_px: float) -> tuple[float, float]:
        raise NotImplementedError

    def pixels(
        self, alpha_deg: float, beta_deg: float, guess_px: tuple[float, float]
    ) -> tuple[float, float]:
        raise NotImplementedError


@final
class RefractingOptics(SunOptics):
    """ISAS Report 121, eq. 5.1 and 5.2. Each plate is its thickness in pixels, and its index."""

    def __init__(self, plates: list[tuple[float, float]], centre_px: tuple[float, float]) -> None:
        super().__init__(centre_px)
        self._plates = plates

    def pixels(
        self, alpha_deg: float, beta_deg: float, guess_px: tuple[float, float]
    ) -> tuple[float, float]:
        x, y = math.tan(math.radians(alpha_deg)), math.tan(math.radians(beta_deg))
        depth_px = self._depth_px(x * x + y * y)[0]
        return self.centre_px[0] + depth_px * x, self.centre_px[1] + depth_px * y

    def angles_deg(self, x_px: float, y_px: float) -> tuple[float, float]:
        """By Newton's method on the tangent of the angle from the boresight."""
        x, y = x_px - self.centre_px[0], y_px - self.centre_px[1]
        radius_px, tangent, depth_px = math.sqrt(x * x + y * y), 0.0, 1.0
        for _ in range(20):
            depth_px, slope_px = self._depth_px(tangent * tangent)
            miss_px = radius_px - depth_px * tangent
            if miss_px < 1e-6:
                break
            tangent = min(tangent + miss_px / slope_px, 1e3)
        return math.degrees(math.atan(x / depth_px)), math.degrees(math.atan(y / depth_px))

    def _depth_px(self, tangent_squared: float) -> tuple[float, float]:
        """The image's offset over the tangent, and its slope against the tangent."""
        depth_px = slope_px = 0.0
        for thickness_px, index in self._plates:
            bending = index * index + (index * index - 1.0) * tangent_squared
            depth_px += thickness_px / math.sqrt(bending)
            slope_px += thickness_px * index * index / (bending * math.sqrt(bending))
        return depth_px, slope_px


@final
class PolynomialOptics(SunOptics):
    """Pixels to angles by ISAS Report 121, eq. 5.3 and 5.4.

    `a` and `b` hold the ten coefficients A00, A01, A10, ... A41 and B likewise; `c` holds C0, C1.
    """

    def __init__(
        self,
        a: list[float],
        b: list[float],
        c: tuple[float, float],
        centre_px: tuple[float, float],
    ) -> None:
        self._a = vec[float](a)
        self._b = vec[float](b)
        self._c = c
        super().__init__(centre_px)

    def angles_deg(self, x_px: float, y_px: float) -> tuple[float, float]:
        x = (x_px - self.centre_px[0]) / 1000.0
        y = (y_px - self.centre_px[1]) / 1000.0
        skew = x * (self._c[0] + self._c[1] * y * y)
        return _odd_series(self._a, x, y), _odd_series(self._b, y, x) + skew

    def pixels(
        self, alpha_deg: float, beta_deg: float, guess_px: tuple[float, float]
    ) -> tuple[float, float]:
        """The inverse, to 1e-5°. The axes are nearly independent, so each gets its own slope."""
        x_px, y_px = guess_px
        for _ in range(50):
            alpha, beta = self.angles_deg(x_px, y_px)
            if abs(alpha - alpha_deg) + abs(beta - beta_deg) < 1e-5:
                break
            alpha_next, beta_next = self.angles_deg(x_px + 1.0, y_px + 1.0)
            x_px += (alpha_deg - alpha) / (alpha_next - alpha)
            y_px += (beta_deg - beta) / (beta_next - beta)
        return x_px, y_px


def _odd_series(coefficients: vec[float], along: float, across: float) -> float:
    total, square = 0.0, along * along
    for i in range(i64(8), -1, -2):
        total = total * square + (coefficients[i] + coefficients[i + 1] * across * across)
    return total * along
