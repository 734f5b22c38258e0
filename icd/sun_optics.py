"""The calibration curve of a two-slit Sun sensor, which the box and its reader both need."""

from typing import final


@final
class SunOptics:
    """Pixels to angles by ISAS Report 121, eq. 5.3 and 5.4.

    `a` and `b` hold the ten coefficients A00, A01, A10, ... A41 and B likewise; `c` holds C0, C1.
    The Sun is along (tan α, tan β, 1) in the sensor's axes.
    """

    def __init__(
        self,
        a: list[float],
        b: list[float],
        c: tuple[float, float],
        centre_px: tuple[float, float],
    ) -> None:
        self._a = a
        self._b = b
        self._c = c
        self.centre_px = centre_px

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


def _odd_series(coefficients: list[float], along: float, across: float) -> float:
    total = 0.0
    for i in range(8, -1, -2):
        total = total * along * along + coefficients[i] + coefficients[i + 1] * across * across
    return total * along
