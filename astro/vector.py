"""Three-vectors as tuples, which compile to unboxed C structs."""

import math
from typing import Final

Vec3 = tuple[float, float, float]

ZERO: Final[Vec3] = (0.0, 0.0, 0.0)
X_AXIS: Final[Vec3] = (1.0, 0.0, 0.0)
Y_AXIS: Final[Vec3] = (0.0, 1.0, 0.0)
Z_AXIS: Final[Vec3] = (0.0, 0.0, 1.0)


def add(a: Vec3, b: Vec3) -> Vec3:
    return (a[0] + b[0], a[1] + b[1], a[2] + b[2])


def sub(a: Vec3, b: Vec3) -> Vec3:
    return (a[0] - b[0], a[1] - b[1], a[2] - b[2])


def scale(k: float, a: Vec3) -> Vec3:
    return (k * a[0], k * a[1], k * a[2])


def add_scaled(a: Vec3, k: float, b: Vec3) -> Vec3:
    """a + k·b"""
    return (a[0] + k * b[0], a[1] + k * b[1], a[2] + k * b[2])


def blend(a: Vec3, b: Vec3, fraction: float) -> Vec3:
    """The point `fraction` of the way from a to b."""
    return add_scaled(a, fraction, sub(b, a))


def dot(a: Vec3, b: Vec3) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


def cross(a: Vec3, b: Vec3) -> Vec3:
    return (a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0])


def norm(a: Vec3) -> float:
    return math.sqrt(dot(a, a))


def unit(a: Vec3) -> Vec3:
    """The direction of a. A zero vector stays zero."""
    length = norm(a)
    return scale(1.0 / length, a) if length > 0.0 else a


def angle_between(a: Vec3, b: Vec3) -> float:
    """In radians, and accurate near 0 and π, where an arc cosine is not."""
    return math.atan2(norm(cross(a, b)), dot(a, b))


def perpendicular(a: Vec3) -> Vec3:
    """Some unit vector at right angles to a."""
    return unit(cross(a, Z_AXIS if abs(a[2]) < 0.9 * norm(a) else X_AXIS))


def from_ra_dec(ra_rad: float, dec_rad: float) -> Vec3:
    across = math.cos(dec_rad)
    return (across * math.cos(ra_rad), across * math.sin(ra_rad), math.sin(dec_rad))


def to_ra_dec(direction: Vec3) -> tuple[float, float]:
    x, y, z = direction
    return math.atan2(y, x) % (2.0 * math.pi), math.atan2(z, math.hypot(x, y))


def clamp(value: float, limit: float) -> float:
    """The value, held within ±limit."""
    if value > limit:
        return limit
    return -limit if value < -limit else value


def nearest(value: float) -> int:
    """Rounds to counts. Compiled, it takes a tenth of the time of `round`."""
    return math.floor(value + 0.5)
