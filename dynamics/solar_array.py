"""An array on a drive that turns it about one axis, to follow the Sun."""

import math
from typing import Final, final

from astro.arm import turned_inertia
from astro.constants import TURN
from astro.matrix import Mat3, apply, matrix_plus, matrix_sum
from astro.quaternion import from_rotation_vector, rotate
from astro.vector import ZERO, Vec3, add, clamp, cross, dot, scale, sub
from dynamics.appendage import Appendage
from dynamics.body import Body
from dynamics.flex import FlexMode
from dynamics.surfaces import Panel

_FOLLOW_S: Final = 2.0  # the drive's time constant; a quarter of it in the rate damps it critically
_OFF_THE_AXIS: Final = 0.02  # nearer than this, the Sun gives no angle to follow


@final
class SolarArray:
    """Its centre of mass is on the axis. All that it is given is as at an angle of 0.

    Without `stops_rad` it turns without end. It waits for its `appendage` to come out.
    """

    def __init__(
        self,
        *,
        name: str,
        axis_body: Vec3,
        pivot_m: Vec3,
        normal_body: Vec3,
        inertia_kg_m2: Mat3,
        max_rate_rad_s: float,
        stops_rad: list[float],
        panels: list[Panel],
        modes: list[FlexMode],
        appendage: Appendage | None,
    ) -> None:
        self.name = name
        self.angle_rad = self.rate_rad_s = 0.0
        self.normal_body = normal_body
        self.reaction_nms = ZERO
        self._axis = axis_body
        self._pivot_m = pivot_m
        self._normal = normal_body
        self._inertia_kg_m2 = self._turned_kg_m2 = inertia_kg_m2
        self._max_rate_rad_s = max_rate_rad_s
        self._stops_rad = stops_rad
        self._panels = [(p, p.normal_body, sub(p.centre_body_m, pivot_m)) for p in panels]
        self._modes = [
            (m, sub(m.turning_body, cross(pivot_m, m.moving_body)), m.moving_body) for m in modes
        ]
        self._appendage = appendage

    def is_out(self) -> bool:
        return self._appendage is None or self._appendage.part_out == 1.0

    def start_at(self, body: Body, angle_rad: float) -> None:
        self.angle_rad = angle_rad
        body.shed(self._turn(body, angle_rad))

    def wanted_rad(self, sun_body: Vec3) -> float:
        """The angle that faces the Sun best, within the stops."""
        sine = dot(cross(self._axis, self._normal), sun_body)
        cosine = dot(self._normal, sun_body) - dot(self._normal, self._axis) * dot(
            self._axis, sun_body
        )
        if sine * sine + cosine * cosine < _OFF_THE_AXIS * _OFF_THE_AXIS:
            return self.angle_rad
        stops = self._stops_rad
        near_rad = 0.5 * (stops[0] + stops[1]) if stops else self.angle_rad
        best_rad = near_rad + (math.atan2(sine, cosine) - near_rad + math.pi) % TURN - math.pi
        return min(max(best_rad, stops[0]), stops[1]) if stops else best_rad

    def step(self, body: Body, sun_body: Vec3, dt_s: float) -> None:
        if not self.is_out():
            return
        error_rad = self.wanted_rad(sun_body) - self.angle_rad
        wanted_rad_s = clamp(error_rad / _FOLLOW_S, self._max_rate_rad_s)
        self.rate_rad_s += (wanted_rad_s - self.rate_rad_s) * 4.0 * dt_s / _FOLLOW_S
        body.reshape(self._turn(body, self.angle_rad + 0.5 * dt_s * self.rate_rad_s))
        self.angle_rad += dt_s * self.rate_rad_s
        self.reaction_nms = scale(self.rate_rad_s, apply(self._turned_kg_m2, self._axis))

    def _turn(self, body: Body, angle_rad: float) -> Mat3:
        """Returns the inertia that the body should now have."""
        turn = from_rotation_vector(scale(angle_rad, self._axis))
        self.normal_body = rotate(turn, self._normal)
        for panel, normal, offset_m in self._panels:
            panel.normal_body = rotate(turn, normal)
            panel.centre_body_m = add(self._pivot_m, rotate(turn, offset_m))
        for mode, turning, moving in self._modes:
            mode.moving_body = rotate(turn, moving)
            mode.turning_body = add(rotate(turn, turning), cross(self._pivot_m, mode.moving_body))
        rest_kg_m2 = matrix_plus(body.inertia_kg_m2, -1.0, self._turned_kg_m2)
        self._turned_kg_m2 = turned_inertia(turn, self._inertia_kg_m2)
        return matrix_sum(rest_kg_m2, self._turned_kg_m2)
