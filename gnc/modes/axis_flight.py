"""Flight along the line of approach: final approach, hold, docking, retreat and departure."""

from typing import Final, final

from astro.quaternion import Quat, rotate, turned, unrotate
from astro.vector import X_AXIS, Vec3, angle_between, clamp, cross, norm, scale, sub, unit
from gnc.modes.thruster_law import ThrusterLaw
from gnc.rendezvous.chaser import Chaser
from gnc.state import FlightState
from icd.packets import Navigation

_ACCELERATION_M_S2: Final = 0.003  # of the reference
_MAX_CORRECTION_M_S: Final = 0.15
# A position error closes in this long, and more slowly farther out.
_NEAREST_TIME_S: Final = 12.0
_TIME_S_PER_M: Final = 0.3
_ON_STATION_PER_M: Final = 0.015


@final
class AxisFlight(ThrusterLaw):
    """A reference point moves along the axis to `to_m`, or stays where the mode began.

    Its speed is `end_speed_m_s`, plus `speed_per_m` for each metre from that end or the target.
    Signals `arrived` after `dwell_s` on station there, and `captured`.
    """

    def __init__(
        self,
        turn_time_s: float,
        *,
        to_m: float | None,
        max_speed_m_s: float,
        end_speed_m_s: float,
        speed_per_m: float,
        deadband_per_m: float,
        dwell_s: int,
        matches_target: bool,
        arms_latch: bool,
    ) -> None:
        super().__init__(turn_time_s)
        self._to_m = to_m
        self._max_speed_m_s = max_speed_m_s
        self._end_speed_m_s = end_speed_m_s
        self._speed_per_m = speed_per_m
        self._deadband_per_m = deadband_per_m
        self._dwell_s = dwell_s
        self._matches_target = matches_target
        self._arms_latch = arms_latch
        self._end_m = self._reference_m = self._reference_m_s = 0.0
        self._on_station_s = 0

    def begin(self, state: FlightState, chaser: Chaser) -> bool:
        position_m = chaser.port_state(self._frame(chaser))[0]
        # From the wrong side, the way to the axis must not lead through the target.
        self._reference_m = (
            position_m[0] if position_m[0] > 0.5 * norm(position_m) else norm(position_m)
        )
        self._end_m = self._reference_m if self._to_m is None else self._to_m
        self._reference_m_s, self._on_station_s = 0.0, 0
        return chaser.is_located() and position_m[0] > 0.0

    def fly(self, state: FlightState, chaser: Chaser) -> str:
        for latch in state.equipment.latches:
            latch.arm(self._arms_latch, state.tick, state.reports.out)
            if self._arms_latch and latch.is_captured:
                return "captured"
        frame = self._frame(chaser)
        position_m, velocity_m_s = chaser.port_state(frame)
        error_m = sub(position_m, (self._reference_m, 0.0, 0.0))
        chaser.guidance_error_m = unrotate(chaser.hill, rotate(frame, error_m))
        self._move_reference()
        change_m_s = (
            self._correction_m_s(error_m[0], velocity_m_s[0] - self._reference_m_s),
            self._correction_m_s(error_m[1], velocity_m_s[1]),
            self._correction_m_s(error_m[2], velocity_m_s[2]),
        )
        attitude = frame if self._matches_target else facing(frame, position_m, chaser.port_m)
        self.steer(state, chaser, attitude, rotate(frame, change_m_s))
        needed = Navigation.PROXIMITY if self._matches_target else Navigation.RADAR
        is_there = self._reference_m == self._end_m and chaser.source >= needed
        on_station = is_there and norm(error_m) <= _ON_STATION_PER_M * max(self._end_m, 2.0)
        self._on_station_s = self._on_station_s + 1 if on_station else 0
        return "arrived" if self._on_station_s > self._dwell_s else ""

    def _frame(self, chaser: Chaser) -> Quat:
        return chaser.docking_frame() if self._matches_target else chaser.approach_frame()

    def _move_reference(self) -> None:
        left_m = self._end_m - self._reference_m
        room_m = min(abs(left_m), self._reference_m)
        speed_m_s = min(self._end_speed_m_s + self._speed_per_m * room_m, self._max_speed_m_s)
        speed_m_s = min(speed_m_s, abs(self._reference_m_s) + _ACCELERATION_M_S2)
        self._reference_m_s = clamp(left_m, speed_m_s)
        self._reference_m = (
            self._end_m if abs(left_m) <= speed_m_s else self._reference_m + self._reference_m_s
        )

    def _correction_m_s(self, error_m: float, error_m_s: float) -> float:
        """Nothing inside a deadband that grows with the range, as the radar's noise does."""
        time_s = _NEAREST_TIME_S + _TIME_S_PER_M * self._reference_m
        change_m_s = -clamp(error_m / time_s, _MAX_CORRECTION_M_S) - error_m_s
        deadband_m = self._deadband_per_m * self._reference_m
        return change_m_s if abs(change_m_s) * time_s > deadband_m else 0.0


def facing(frame: Quat, position_m: Vec3, port_m: Vec3) -> Quat:
    """Line-of-sight pointing: the body turns about its centre, until its port faces the other."""
    away = unit((position_m[0] - port_m[0], position_m[1], position_m[2]))
    return turned(frame, scale(angle_between(X_AXIS, away), unit(cross(X_AXIS, away))))
