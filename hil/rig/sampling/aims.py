"""A goal as geometry: the attitude that the spacecraft should have at a tick."""

import math
from typing import Final, final

from astro.angles import small_rotation_vector
from astro.matrix import Mat3, apply_transposed, frame_from, product, transpose
from astro.quaternion import NO_ROTATION, Quat, conjugate, from_matrix, multiply, turned, unrotate
from astro.site import NO_SITE, Site
from astro.vector import ZERO, Vec3, add, cross, dot, norm, perpendicular, scale, sub
from dynamics.environment import Environment

SOURCES: Final = ("none", "stated", "commanded", "self_declared")
DIRECTIONS: Final = ("star", "sun", "nadir", "velocity", "orbit_normal", "site", "strip")
_SUN: Final = 1
_NADIR: Final = 2
_VELOCITY: Final = 3
_ORBIT_NORMAL: Final = 4
_SITE: Final = 5
_STRIP: Final = 6


@final
class Moment:
    """Truth at one tick."""

    def __init__(self, environment: Environment) -> None:
        self.environment = environment
        self.time_s = 0.0
        self.attitude = NO_ROTATION
        self.position_m = self.velocity_m_s = self.sun_position_m = ZERO


class Aim:
    """This one is no goal at all. `source` is its place in SOURCES."""

    def __init__(self, source: int) -> None:
        self.source = source

    def begin(self, before: "Aim", now: Moment) -> None:
        """Called at the tick from which it holds."""

    def attitude(self, now: Moment) -> Quat:
        return now.attitude

    def error_rad(self, now: Moment) -> Vec3:
        """The rotation vector from the goal to the true attitude."""
        if self.source == 0:
            return (math.nan, math.nan, math.nan)
        return small_rotation_vector(multiply(conjugate(self.attitude(now)), now.attitude))


@final
class FixedAim(Aim):
    """It can turn at a steady rate, in its own axes, from the time `since_s`."""

    def __init__(self, source: int, attitude: Quat, rate_rad_s: Vec3, since_s: float) -> None:
        super().__init__(source)
        self._attitude = attitude
        self._rate_rad_s = rate_rad_s
        self._since_s = since_s

    def attitude(self, now: Moment) -> Quat:
        if dot(self._rate_rad_s, self._rate_rad_s) == 0.0:
            return self._attitude
        return turned(self._attitude, scale(now.time_s - self._since_s, self._rate_rad_s))


@final
class HeldAim(Aim):
    """The goal before it, or the true attitude, as that is when it begins; and then a turn."""

    def __init__(self, source: int, is_from_truth: bool, turn_rad: Vec3) -> None:
        super().__init__(source)
        self._is_from_truth = is_from_truth
        self._turn_rad = turn_rad
        self._has_begun = False
        self._attitude = NO_ROTATION

    def begin(self, before: Aim, now: Moment) -> None:
        if not self._has_begun:
            start = now.attitude if self._is_from_truth else before.attitude(now)
            self._has_begun, self._attitude = True, turned(start, self._turn_rad)

    def attitude(self, now: Moment) -> Quat:
        return self._attitude


@final
class Direction:
    """`kind` is its place in DIRECTIONS. `vector` is a star's, in J2000."""

    def __init__(self, kind: int, vector: Vec3, site: Site = NO_SITE) -> None:
        self._kind = kind
        self._site = site
        self._vector = vector

    def inertial(self, now: Moment) -> Vec3:
        kind = self._kind
        if kind == _SUN:
            return sub(now.sun_position_m, now.position_m)
        if kind == _NADIR:
            return scale(-1.0, now.position_m)
        if kind == _VELOCITY:
            return now.velocity_m_s
        if kind == _ORBIT_NORMAL:
            return cross(now.position_m, now.velocity_m_s)
        if kind == _SITE:
            return self._sight(now)
        if kind == _STRIP:  # across the strip and the line of sight, as the orbit's normal is
            to_fixed = now.environment.fixed_from_inertial(now.time_s)
            return cross(apply_transposed(to_fixed, self._site.along), self._sight(now))
        return self._vector

    def _sight(self, now: Moment) -> Vec3:
        to_fixed = now.environment.fixed_from_inertial(now.time_s)
        return sub(apply_transposed(to_fixed, self._site.fixed_m(now.time_s)), now.position_m)


@final
class AxisAim(Aim):
    """One body axis on a direction. Without a second, any roll about it is as good as another."""

    def __init__(
        self, source: int, axis: Vec3, to: Direction, roll_axis: Vec3, roll_to: Direction | None
    ) -> None:
        super().__init__(source)
        self._axis = axis
        self._to = to
        self._roll_to = roll_to
        self._axes_body: Mat3 = frame_from(axis, roll_axis)

    def attitude(self, now: Moment) -> Quat:
        sight = self._to.inertial(now)
        if self._roll_to is not None:
            axes = frame_from(sight, self._roll_to.inertial(now))
            if dot(axes[1], axes[1]) > 0.5:
                return from_matrix(product(transpose(axes), self._axes_body))
        halfway = add(self._axis, scale(1.0 / norm(sight), unrotate(now.attitude, sight)))
        size = norm(halfway)
        halfway = scale(1.0 / size, halfway) if size > 1e-9 else perpendicular(self._axis)
        x, y, z = cross(self._axis, halfway)
        return multiply(now.attitude, (x, y, z, dot(self._axis, halfway)))
