"""The goal that our commands and modes imply. It follows the commands, and never the telemetry."""

from dataclasses import dataclass, replace

from astro.clock import Clock
from astro.constants import DEG
from astro.ephemeris import fixed_position_m
from astro.quaternion import NO_ROTATION, Quat, normalised
from astro.site import NO_SITE, Site
from astro.vector import X_AXIS, ZERO, Vec3, norm
from gnc.guidance.sites import commanded_site
from gnc.rendezvous.chaser import approach_from
from ground.station import Sent
from hil.files.user_code import is_plugin
from hil.rig.sampling.aims import DIRECTIONS, SOURCES, Aim, AxisAim, Direction, FixedAim, HeldAim
from hil.scenario.flight.section import Flight
from hil.scenario.goals import Goal, Place
from icd import packets
from icd.ccsds import kind_of

COMMANDED = SOURCES.index("commanded")


@dataclass(frozen=True)
class Implied:
    """`modes` are the commanded one and those that its law's signals lead on to."""

    flight: Flight
    clock: Clock
    aim: Aim
    modes: tuple[str, ...] = ()
    site: Site = NO_SITE
    approach: Quat = NO_ROTATION
    is_left_to_plugin: bool = False

    def entering(self, mode: str) -> "Implied":
        """The goal is that of where the mode leads: only telemetry could say how far it has got."""
        flight, modes = self.flight, [mode]
        for each in modes:
            rows = (row for row in flight.transitions if each in row.from_modes)
            ahead = next((row.to for row in rows if row.event in flight.modes[each].events), None)
            modes += [ahead] if ahead and ahead not in modes else []
        goals = [flight.modes[each].goal(self.approach) for each in modes]
        goal = next((goal for goal in reversed(goals) if goal), None)
        aim = aim_of(goal, COMMANDED, self.site) if goal else HeldAim(COMMANDED, False, ZERO)
        is_plugins = is_plugin(flight.modes[modes[-1]])
        return replace(self, aim=aim, modes=tuple(modes), is_left_to_plugin=is_plugins)

    def after(self, sent: Sent) -> "Implied":
        packet, names = sent.packet, list(self.flight.modes)
        match kind_of(packet):
            case packets.SetMode.KIND | packets.StartMode.KIND:
                kind = (
                    packets.SetMode
                    if kind_of(packet) == packets.SetMode.KIND
                    else packets.StartMode
                )
                number = kind.decode(packet).mode
                return self.entering(names[number]) if number < len(names) else self
            case packets.SetTarget.KIND:
                is_held = not any(self.flight.modes[m].goal(self.approach) for m in self.modes[-1:])
                return replace(self, aim=_target(sent)) if is_held else self
            case packets.Slew.KIND:
                return replace(self._on("slew"), aim=_target(sent), is_left_to_plugin=False)
            case packets.AbortSlew.KIND:
                return replace(self._on("abort_slew"), aim=HeldAim(COMMANDED, True, ZERO))
            case packets.SetSite.KIND | packets.SetStrip.KIND:
                moved = replace(self, site=commanded_site(packet, self.clock))
                laws = (self.flight.modes[mode].law for mode in self.modes[-1:])
                again = moved.entering(self.modes[-1]) if "site_pointing" in laws else moved
                return again._on("point_at")
            case packets.LoadRoute.KIND:
                axis_rad = packets.LoadRoute.decode(packet).axis_deg * DEG
                axis_rad = axis_rad if abs(axis_rad) < 4.0 else 0.0
                return replace(self, approach=approach_from(axis_rad))._on("approach")
        return self

    def _on(self, event: str) -> "Implied":
        for mode in reversed(self.modes):
            for row in self.flight.transitions:
                if row.event == event and mode in row.from_modes:
                    return self.entering(row.to)
        return self


def aim_of(goal: Goal, source: int, site: Site, sun_inertial: Vec3 = ZERO) -> Aim:
    """The Sun is needed only for the roll of an attitude that is given by its place on the sky."""
    if goal.attitude:
        return FixedAim(source, goal.attitude.absolute(sun_inertial), ZERO, 0.0)
    if goal.axis is None or goal.to is None:
        return HeldAim(source, True, ZERO) if goal.hold else Aim(0)
    roll_to = _direction(goal.roll_to, site) if goal.roll_to else None
    if str(goal.to) == "site" and site.is_strip:
        roll_to = _direction("strip", site)
    to = _direction(goal.to, site)
    return AxisAim(source, goal.axis, to, goal.roll_axis or X_AXIS, roll_to)


def site_of(toward: object) -> Site | None:
    if isinstance(toward, Place) and toward.latitude_deg is not None:
        return Site(
            fixed_position_m(toward.latitude_deg, toward.longitude_deg or 0.0, toward.height_m)
        )
    return None


def _direction(toward: str | Place, site: Site) -> Direction:
    if isinstance(toward, str):
        return Direction(DIRECTIONS.index(toward), ZERO, site)
    if stated := site_of(toward):
        return _direction("site", stated)
    return Direction(DIRECTIONS.index("star"), toward.direction())


def _target(sent: Sent) -> Aim:
    if sent.turn_rad is not None:
        return HeldAim(COMMANDED, False, sent.turn_rad)
    if sent.target is None or not 0.5 < norm(sent.target[:3]) + abs(sent.target[3]) < 2.0:
        return Aim(0)
    return FixedAim(COMMANDED, normalised(sent.target), ZERO, 0.0)
