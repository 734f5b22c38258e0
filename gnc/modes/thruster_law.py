"""The base of the laws that fly on thrusters, once a second; and the simplest two."""

from typing import Final, final

from astro.quaternion import Quat, rotate
from astro.vector import X_AXIS, ZERO, Vec3, add_scaled, scale
from gnc.modes.mode import Law
from gnc.rendezvous.burn import Burn
from gnc.rendezvous.chaser import Chaser
from gnc.state import FlightState

_AVOIDANCE_PATIENCE: Final = 4.0


class ThrusterLaw(Law):
    """An attitude error closes in `turn_time_s`. That and the shortest pulse set its deadband."""

    def __init__(self, turn_time_s: float) -> None:
        super().__init__(updates_filter=True, manages_momentum=False)
        self._turn_time_s = turn_time_s
        self._has_begun = False

    def enter(self, state: FlightState) -> None:
        self._has_begun = False

    def step(self, state: FlightState) -> str:
        chaser = state.chaser
        if state.tick % state.clock.hz or chaser is None or not state.world.has_orbit:
            return ""
        if not self._has_begun:
            self._has_begun = self.begin(state, chaser)
        if self._has_begun:
            return self.fly(state, chaser)
        self.steer(state, chaser, chaser.approach_frame(), ZERO)
        return ""

    def begin(self, state: FlightState, chaser: Chaser) -> bool:
        """Tried each second until it returns True."""
        return True

    def fly(self, state: FlightState, chaser: Chaser) -> str:
        raise NotImplementedError

    def steer(self, state: FlightState, chaser: Chaser, attitude: Quat, change_m_s: Vec3) -> None:
        state.guide_to(attitude)
        chaser.steer(attitude, self._turn_time_s, change_m_s, state.tick, state.reports.out)


@final
class EarthPointing(ThrusterLaw):
    """Free drift: the attitude follows the Hill axes, or the approach frame, as when docked."""

    def __init__(self, turn_time_s: float, *, keeps_approach: bool) -> None:
        super().__init__(turn_time_s)
        self._keeps_approach = keeps_approach

    def fly(self, state: FlightState, chaser: Chaser) -> str:
        self.steer(
            state, chaser, chaser.approach_frame() if self._keeps_approach else chaser.hill, ZERO
        )
        return ""


@final
class Avoidance(ThrusterLaw):
    """One fixed burn away from the target, which needs no relative navigation. Signals `done`.

    Away along R-bar alone would lead back after an orbit, so there it also burns along track.
    """

    def __init__(self, turn_time_s: float, *, away_m_s: float) -> None:
        super().__init__(turn_time_s)
        self._away_m_s = away_m_s
        self._burn: Burn | None = None

    def begin(self, state: FlightState, chaser: Chaser) -> bool:
        self._burn = None
        return True

    def fly(self, state: FlightState, chaser: Chaser) -> str:
        for latch in state.equipment.latches:
            latch.arm(False, state.tick, state.reports.out)
        if self._burn is None:
            away = rotate(chaser.approach, X_AXIS)
            change_m_s = scale(self._away_m_s, add_scaled(away, -0.5 * away[2], X_AXIS))
            self._burn = Burn(state, chaser, change_m_s, _AVOIDANCE_PATIENCE)
        elif self._burn.count(chaser):
            return "done"
        self.steer(
            state, chaser, chaser.approach_frame(), rotate(chaser.hill, self._burn.remaining_m_s)
        )
        return ""
