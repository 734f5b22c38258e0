"""Flight near the target at the velocities that a pilot on the ground sends."""

from typing import Final, final

from astro.quaternion import rotate
from astro.vector import ZERO, Vec3, norm, scale, sub
from gnc.modes.axis_flight import facing
from gnc.modes.thruster_law import ThrusterLaw
from gnc.rendezvous.chaser import Chaser
from gnc.state import FlightState

_DEADBAND_M_S: Final = 0.001


@final
class PilotedFlight(ThrusterLaw):
    """The pilot steers the position, and the port is kept facing the target's.

    A velocity lapses after `timeout_s`, so that a lost link stops the chaser.
    """

    def __init__(self, turn_time_s: float, *, max_speed_m_s: float, timeout_s: float) -> None:
        super().__init__(turn_time_s)
        self._max_speed_m_s = max_speed_m_s
        self._timeout_s = timeout_s
        self._wanted_hill_m_s = ZERO
        self._until_s = 0.0

    def take(self, velocity_hill_m_s: Vec3, time_s: float) -> None:
        load = max(norm(velocity_hill_m_s) / self._max_speed_m_s, 1.0)
        self._wanted_hill_m_s = scale(1.0 / load, velocity_hill_m_s)
        self._until_s = time_s + self._timeout_s

    def begin(self, state: FlightState, chaser: Chaser) -> bool:
        self._wanted_hill_m_s = ZERO  # what was sent before a hold must not resume
        return chaser.is_located()

    def fly(self, state: FlightState, chaser: Chaser) -> str:
        for latch in state.equipment.latches:
            latch.arm(False, state.tick, state.reports.out)
        if state.clock.seconds(state.tick) > self._until_s:
            self._wanted_hill_m_s = ZERO
        change_m_s = sub(self._wanted_hill_m_s, chaser.port_state(chaser.hill)[1])
        if norm(change_m_s) < _DEADBAND_M_S:
            change_m_s = ZERO
        frame = chaser.approach_frame()
        attitude = facing(frame, chaser.port_state(frame)[0], chaser.port_m)
        self.steer(state, chaser, attitude, rotate(chaser.hill, change_m_s))
        return ""
