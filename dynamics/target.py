"""The other spacecraft of a rendezvous: an orbit of its own, and an attitude that it keeps."""

import math
from typing import Final, final

from astro.constants import EARTH_RATE_RAD_S, TURN
from astro.hill import State, hill_frame, hill_rate_rad_s, into_frame, out_of_frame
from astro.quaternion import Quat, multiply, rotate, rotation_between, turned, unrotate
from astro.vector import ZERO, Vec3, add, add_scaled, cross, norm, scale, sub
from dynamics.body import Body
from dynamics.environment import Environment
from dynamics.gravity import Fall, Gravity

_UNKNOWN: Final[Vec3] = (math.nan, math.nan, math.nan)


@final
class Docking:
    """The chaser's port, in the axes of the target's."""

    def __init__(self, state: State, attitude_rad: Vec3, rate_rad_s: Vec3) -> None:
        self.position_m = state[0]
        self.velocity_m_s = state[1]
        self.attitude_rad = attitude_rad
        self.rate_rad_s = rate_rad_s


@final
class Target:
    """Its port faces its +X. It holds `held` against the Hill axes, swaying by `sway_rad`.

    While it is captured it keeps its place beside the chaser, which does not feel its mass.
    """

    def __init__(
        self,
        *,
        state: State,
        drag_m2_kg: float,
        gravity: Gravity,
        port_m: Vec3,
        chaser_port_m: Vec3,
        held: Quat,
        sway_rad: Vec3,
        sway_period_s: float,
    ) -> None:
        self.position_m, self.velocity_m_s = state
        self.port_m = port_m
        self.chaser_port_m = chaser_port_m
        self.is_captured = False
        self.at_capture = Docking((_UNKNOWN, _UNKNOWN), _UNKNOWN, _UNKNOWN)
        self._drag_m2_kg = drag_m2_kg
        self.fall = Fall(gravity)
        self._degree = gravity.zonal_degree
        self._held = held
        self._sway_rad = sway_rad
        self._sway_rad_s = TURN / sway_period_s
        self._time_s = 0.0
        self._grip_m = ZERO

    def step(self, environment: Environment, chaser: State, dt_s: float) -> None:
        """`chaser` has already made this step."""
        self._time_s += dt_s
        if self.is_captured:
            frame, rate = hill_frame(*chaser), hill_rate_rad_s(chaser[0], chaser[1], self._degree)
            offset_m, offset_m_s = out_of_frame(frame, rate, self._grip_m, ZERO)
            self.position_m, self.velocity_m_s = (
                add(chaser[0], offset_m),
                add(chaser[1], offset_m_s),
            )
            return
        air_m_s = add_scaled(
            self.velocity_m_s, -EARTH_RATE_RAD_S, cross(environment.pole, self.position_m)
        )
        drag_m_s2 = scale(
            -0.5 * environment.density_kg_m3 * self._drag_m2_kg * norm(air_m_s), air_m_s
        )
        self.position_m, self.velocity_m_s = self.fall.step(
            self.state(), drag_m_s2, environment.pole, dt_s
        )

    def state(self) -> State:
        return self.position_m, self.velocity_m_s

    def capture(self, body: Body, chaser: State) -> None:
        self.at_capture, self.is_captured = self.docking(body, chaser), True
        self._grip_m = unrotate(hill_frame(*chaser), sub(self.position_m, chaser[0]))

    def hill(self) -> tuple[Quat, Vec3]:
        """Its Hill frame, and that frame's inertial rate."""
        position_m, velocity_m_s = self.position_m, self.velocity_m_s
        return hill_frame(position_m, velocity_m_s), hill_rate_rad_s(
            position_m, velocity_m_s, self._degree
        )

    def attitude(self) -> tuple[Quat, Vec3]:
        """Body to J2000, and its inertial rate."""
        (frame, rate_rad_s), phase = self.hill(), self._sway_rad_s * self._time_s
        attitude = turned(multiply(frame, self._held), scale(math.sin(phase), self._sway_rad))
        sway_rad_s = rotate(attitude, scale(self._sway_rad_s * math.cos(phase), self._sway_rad))
        return attitude, add(rate_rad_s, sway_rad_s)

    def between_ports(self, body: Body, chaser: State) -> State:
        """From its port to the chaser's, in inertial axes."""
        attitude, rate_rad_s = self.attitude()
        lever_m = sub(self.chaser_port_m, body.whole_centre_m())
        own_m, other_m = rotate(attitude, self.port_m), rotate(body.attitude, lever_m)
        other_m_s = rotate(body.attitude, cross(body.rate_rad_s, lever_m))
        return (
            add(sub(chaser[0], self.position_m), sub(other_m, own_m)),
            add(sub(chaser[1], self.velocity_m_s), sub(other_m_s, cross(rate_rad_s, own_m))),
        )

    def docking(self, body: Body, chaser: State) -> Docking:
        attitude, rate_rad_s = self.attitude()
        offset_m, offset_m_s = self.between_ports(body, chaser)
        return Docking(
            into_frame(attitude, rate_rad_s, offset_m, offset_m_s),
            rotation_between(attitude, body.attitude),
            sub(body.rate_rad_s, unrotate(body.attitude, rate_rad_s)),
        )
