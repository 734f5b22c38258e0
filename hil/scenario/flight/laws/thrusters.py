"""The laws of a rendezvous."""

from typing import Annotated, Literal

from pydantic import Field

from astro.quaternion import NO_ROTATION, Quat
from gnc.modes.axis_flight import AxisFlight
from gnc.modes.mode import Law
from gnc.modes.piloted_flight import PilotedFlight
from gnc.modes.route_following import RouteFollowing
from gnc.modes.thruster_law import Avoidance, EarthPointing
from hil.files.settings import Flag, NonNegative, Positive, SettingError
from hil.scenario.flight.laws.base import LawBase
from hil.scenario.goals import Goal, hill_axes
from hil.scenario.hardware import Hardware


class _ThrusterLaw(LawBase):
    needs_three_gyros = True

    turn_time_s: Annotated[float, Field(strict=True, ge=3, le=1e4)] = 60.0
    """The time in which an attitude error closes. The deadband is this time multiplied by the
    change of rate that the shortest pulse gives."""

    def goal(self, approach: Quat) -> Goal | None:
        return hill_axes(approach)

    def check_names(self, spacecraft: Hardware) -> None:
        if spacecraft.docking is None:
            raise SettingError("needs the spacecraft's `docking` section. Add it.", "law")


class EarthPointingLaw(_ThrusterLaw):
    """Drifts freely, with the body along the Hill axes."""

    law: Literal["earth_pointing"]
    keeps_approach: Flag = False
    """Holds the attitude of the approach instead, as when docked."""

    def goal(self, approach: Quat) -> Goal | None:
        return hill_axes(approach if self.keeps_approach else NO_ROTATION)

    def build(self, spacecraft: Hardware) -> Law:
        return EarthPointing(self.turn_time_s, keeps_approach=self.keeps_approach)


class RouteLaw(_ThrusterLaw):
    """Follows the uploaded route by C-W guidance. Signals `arrived`."""

    events = ("arrived",)

    law: Literal["route_following"]
    corrections_per_orbit: Annotated[float, Field(strict=True, ge=0, le=16)] = 8.0
    """How many correction burns are made in each orbit, between the waypoints."""
    recovery_m_s: Positive = 0.05
    """A waypoint's burn that is this far off along X starts the standard recovery."""
    trims_recovery: Flag = True
    """Whether the recovery's two burns also take out errors in other directions. Otherwise they are
    as published."""

    def goal(self, approach: Quat) -> Goal | None:
        return hill_axes()

    def build(self, spacecraft: Hardware) -> Law:
        return RouteFollowing(
            self.turn_time_s,
            corrections_per_orbit=self.corrections_per_orbit,
            recovery_m_s=self.recovery_m_s,
            trims=self.trims_recovery,
        )


class AxisLaw(_ThrusterLaw):
    """Flies along the line of approach. Signals `arrived` and `captured`."""

    events = ("arrived", "captured")

    law: Literal["axis_flight"]
    to_m: Positive | None = None
    """The range to go to. It holds where it is, if left out."""
    max_speed_m_s: Positive = 0.3
    """The highest speed of the reference point that the chaser follows."""
    end_speed_m_s: Positive = 0.01
    """The reference point's speed at either end of its way."""
    speed_per_m: NonNegative = 0.003
    """The speed (m/s) that the reference point adds for each metre from the end, or from the target
    if that is nearer."""
    deadband_per_m: NonNegative = 0.005
    """The position deadband, for each metre of range."""
    dwell_s: Annotated[int, Field(strict=True, ge=0)] = 0
    """The time on station before the law signals `arrived`."""
    attitude: Literal["line_of_sight", "relative"] = "line_of_sight"
    """`relative` is control in six degrees of freedom, against the target's measured attitude."""
    arms_latch: Flag = False
    """Whether the docking latch is armed. Otherwise it is opened."""

    def build(self, spacecraft: Hardware) -> Law:
        return AxisFlight(
            self.turn_time_s,
            to_m=self.to_m,
            max_speed_m_s=self.max_speed_m_s,
            end_speed_m_s=self.end_speed_m_s,
            speed_per_m=self.speed_per_m,
            deadband_per_m=self.deadband_per_m,
            dwell_s=self.dwell_s,
            matches_target=self.attitude == "relative",
            arms_latch=self.arms_latch,
        )


class PilotedLaw(_ThrusterLaw):
    """Flies the velocities that the command `pilot` sends, with the port facing the target's."""

    law: Literal["piloted"]
    max_speed_m_s: Positive = 0.05
    """The highest speed. A faster command is cut to this."""
    timeout_s: Annotated[Positive, Field(ge=1)] = 5.0
    """The chaser stops once no command has come for this long."""

    def build(self, spacecraft: Hardware) -> Law:
        return PilotedFlight(
            self.turn_time_s, max_speed_m_s=self.max_speed_m_s, timeout_s=self.timeout_s
        )


class AvoidanceLaw(_ThrusterLaw):
    """The collision-avoidance burn. Signals `done`."""

    events = ("done",)

    law: Literal["avoidance"]
    away_m_s: Positive = 0.6
    """The ΔV away from the target. It must be well above the fastest approach speed."""

    def build(self, spacecraft: Hardware) -> Law:
        return Avoidance(self.turn_time_s, away_m_s=self.away_m_s)
