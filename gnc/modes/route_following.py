"""Relative approach by Clohessy-Wiltshire guidance, with the standard recovery from a bad burn."""

import math
from typing import Final, final

from astro.constants import TURN
from astro.hill import (
    coasted,
    most_sensitive_angle_rad,
    recovery_angle_rad,
    recovery_burns_m_s,
    transfer_velocity_m_s,
)
from astro.quaternion import rotate
from astro.vector import ZERO, Vec3, norm, scale, sub
from gnc.modes.thruster_law import ThrusterLaw
from gnc.rendezvous.burn import Burn, burn_time_s
from gnc.rendezvous.chaser import Chaser
from gnc.rendezvous.trajectory_fit import TrajectoryFit
from gnc.state import FlightState
from icd.packets import EventCode

_WAYPOINT: Final = 0
_CORRECTION: Final = 1
_RECOVERY: Final = 2
_STOP: Final = 3
_LOOK_AHEAD_RAD: Final = 0.25 * TURN
_LEAST_AIM_S: Final = 60.0
_PREPARE_S: Final = 300.0
_SETTLE_S: Final = 30.0  # for the navigation, after a burn
_PATIENCE: Final = 1.5
_LEAST_CORRECTION_M_S: Final = 0.003


@final
class _Planned:
    """`until_s` is the end of the leg that it starts. Only a recovery has its change fixed."""

    def __init__(self, time_s: float, kind: int, until_s: float, change_m_s: Vec3 = ZERO) -> None:
        self.time_s = time_s
        self.kind = kind
        self.until_s = until_s
        self.change_m_s = change_m_s


@final
class RouteFollowing(ThrusterLaw):
    """Each burn aims at the reference a quarter of an orbit on, or at the leg's end if sooner.

    So its own transfers are never singular. Signals `arrived` after stopping at the last waypoint.
    """

    def __init__(
        self, turn_time_s: float, *, corrections_per_orbit: float, recovery_m_s: float, trims: bool
    ) -> None:
        super().__init__(turn_time_s)
        self._corrections_per_orbit = corrections_per_orbit
        self._recovery_m_s = recovery_m_s
        self._trims = trims
        self._agenda: list[_Planned] = []
        self._burn: Burn | None = None
        self._waypoint = _Planned(0.0, _STOP, 0.0)  # the last, while its error is being found
        self._expected_m_s = 0.0
        self._fit: TrajectoryFit | None = None
        self._fit_from_s = 0.0

    def begin(self, state: FlightState, chaser: Chaser) -> bool:
        times_s, now_s = chaser.route.times_s, state.clock.seconds(state.tick)
        agenda = [_Planned(time_s, _STOP, time_s) for time_s in times_s[-1:]]
        for leg in range(1, len(times_s)):
            start_s, length_s = times_s[leg - 1], times_s[leg] - times_s[leg - 1]
            parts = max(
                math.floor(self._corrections_per_orbit * chaser.route.n * length_s / TURN + 0.5), 1
            )
            for part in range(parts):
                time_s = start_s + length_s * part / parts
                if time_s >= now_s:
                    agenda.append(
                        _Planned(time_s, _CORRECTION if part else _WAYPOINT, times_s[leg])
                    )
        self._agenda = sorted(agenda, key=lambda planned: planned.time_s)
        self._burn = self._fit = None
        return chaser.is_located()

    def fly(self, state: FlightState, chaser: Chaser) -> str:
        now_s = state.clock.seconds(state.tick)
        if self._burn is not None and self._burn.count(chaser):
            self._end_burn(state, chaser, self._burn, now_s)
        if not self._agenda:
            return "arrived"
        chaser.guidance_error_m = sub(chaser.orbit_state()[0], chaser.route.at(now_s)[0])
        if self._fit is not None:
            self._watch(state, chaser, self._fit, now_s)
        if self._burn is None and now_s >= self._agenda[0].time_s - _PREPARE_S:
            self._consider(state, chaser, self._agenda[0], now_s)
        change_m_s = ZERO if self._burn is None else self._burn.remaining_m_s
        self.steer(state, chaser, chaser.hill, rotate(chaser.hill, change_m_s))
        return ""

    def _consider(self, state: FlightState, chaser: Chaser, due: _Planned, now_s: float) -> None:
        """Starts the burn so that its middle is at its time."""
        n, time_s = chaser.route.n, max(due.time_s, now_s)
        position_m, velocity_m_s = chaser.orbit_state()
        position_m, velocity_m_s = coasted(position_m, velocity_m_s, n, time_s - now_s)
        change_m_s = due.change_m_s if due.kind == _RECOVERY else scale(-1.0, velocity_m_s)
        if due.kind in (_WAYPOINT, _CORRECTION):
            aim_s = max(min(due.until_s - time_s, _LOOK_AHEAD_RAD / n), _LEAST_AIM_S)
            aim_m = chaser.route.at(time_s + aim_s)[0]
            change_m_s = sub(transfer_velocity_m_s(position_m, aim_m, n, aim_s), velocity_m_s)
        if now_s + 0.5 * burn_time_s(state, chaser, change_m_s) < due.time_s:
            return
        if due.kind == _CORRECTION and norm(change_m_s) < _LEAST_CORRECTION_M_S:
            self._agenda.pop(0)
            return
        self._burn, self._fit = Burn(state, chaser, change_m_s, _PATIENCE), None
        if due.kind == _WAYPOINT:
            chaser.burn_planned_m_s, chaser.burn_achieved_m_s = change_m_s[0], math.nan
            self._waypoint, self._expected_m_s = due, velocity_m_s[0] + change_m_s[0]

    def _end_burn(self, state: FlightState, chaser: Chaser, burn: Burn, now_s: float) -> None:
        self._burn = None
        if self._agenda.pop(0).kind != _WAYPOINT:
            return
        if burn.is_measured:
            self._judge(state, chaser, -burn.remaining_m_s[0])
        else:
            self._fit, self._fit_from_s = TrajectoryFit(chaser.route.n), now_s + _SETTLE_S

    def _watch(self, state: FlightState, chaser: Chaser, fit: TrajectoryFit, now_s: float) -> None:
        """Until the error shows most, or until just before the next burn."""
        since_s = now_s - self._waypoint.time_s
        if now_s >= self._fit_from_s:
            fit.add(since_s, chaser.orbit_state())
        is_due = now_s >= self._agenda[0].time_s - _SETTLE_S
        if fit.samples and (is_due or since_s * chaser.route.n >= most_sensitive_angle_rad()):
            self._fit = None
            self._judge(state, chaser, fit.first_state()[1][0] - self._expected_m_s)

    def _judge(self, state: FlightState, chaser: Chaser, error_m_s: float) -> None:
        """A leg too short for the two recovery burns is left to the usual corrections."""
        chaser.burn_achieved_m_s = chaser.burn_planned_m_s + error_m_s
        start_s, until_s = self._waypoint.time_s, self._waypoint.until_s
        step_s = recovery_angle_rad() / chaser.route.n
        back_s = start_s + 2.0 * step_s
        if abs(error_m_s) < self._recovery_m_s or back_s + _LEAST_AIM_S > until_s:
            return
        first_m_s, second_m_s = recovery_burns_m_s(error_m_s)
        burns = [
            _Planned(start_s + step_s, _RECOVERY, until_s, first_m_s),
            _Planned(back_s, _RECOVERY, until_s, second_m_s),
        ]
        later = [p for p in self._agenda if p.time_s > back_s + _PREPARE_S or p.time_s >= until_s]
        if self._trims:
            # Aimed by C-W, they are those two burns, plus whatever else has gone astray.
            burns = [
                _Planned(start_s + step_s, _CORRECTION, back_s),
                _Planned(start_s + 1.4 * step_s, _CORRECTION, back_s),  # for the first's own error
                _Planned(back_s, _CORRECTION, until_s),
            ]
        elif back_s + _PREPARE_S < until_s:
            burns.append(_Planned(back_s + 2.0 * _SETTLE_S, _CORRECTION, until_s))
        self._agenda = burns + later
        chaser.recoveries += 1
        state.reports.event(EventCode.RECOVERY_STARTED, 0, error_m_s, state.tick)
