"""The commands of a timeline that become packets."""

from typing import Annotated, Any, Literal

from pydantic import Field

from astro.constants import DEG
from astro.vector import angle_between, from_ra_dec, scale
from ground.log import LogEntry
from ground.remote_pilot import RemotePilot
from ground.station import Command
from hil.errors import suggest
from hil.files.settings import NonNegative, Pair, Positive, SettingError, Settings, Text, Vector
from hil.scenario.attitude import Destination
from hil.scenario.flight_software import Value
from hil.scenario.rendezvous import AXIS_RAD, Axis
from hil.scenario.spacecraft import Spacecraft
from hil.scenario.stations import GroundPlace
from hil.scenario.timeline.base import CommandEntry, Pass
from icd import packets
from icd.ccsds import kind_of
from icd.definitions import BY_KIND
from icd.definitions.commands import FUNCTION
from icd.limits import GUIDE_STARS, ROUTE_POINTS
from icd.schema import Route


class Slew(CommandEntry):
    """Uploads guide stars and turns to a new target. Refused if it breaks the Sun limit."""

    command: Literal["slew"]
    to: Destination
    """The new target."""
    guide_stars: dict[str, Annotated[list[Pair], Field(max_length=GUIDE_STARS)]] = Field(
        default_factory=dict
    )
    """For any head, its stars as [RA, Dec] in J2000 degrees, in place of the ground's own pick."""

    def check(self, spacecraft: Spacecraft) -> None:
        for name in self.guide_stars:
            spacecraft.require_box(name, "star_trackers", "guide_stars", name)

    def send(self, contact: Pass) -> None:
        target = self.to.after(contact.previous_target, contact.sun_inertial)
        chosen = {
            head: [from_ra_dec(ra * DEG, dec * DEG) for ra, dec in stars]
            for head, stars in self.guide_stars.items()
        }
        is_from_telemetry = contact.station.planned_target() is None
        contact.station.send_guide_stars(target, contact.send_tick, contact.execute_tick, chosen)
        order = packets.Slew(contact.execute_tick, target)
        contact.station.send(order, contact.send_tick, f"slew {self.to.describe()}")
        if is_from_telemetry and self.to.axis and self.to.angle_deg is not None:
            contact.station.sent[-1].turn_rad = scale(self.to.angle_deg * DEG, self.to.axis)


class AbortSlew(CommandEntry):
    """Stops a slew, and holds the attitude at which the command arrived."""

    command: Literal["abort_slew"]

    def send(self, contact: Pass) -> None:
        contact.station.send(
            packets.AbortSlew(contact.execute_tick), contact.send_tick, self.command
        )


class SetMode(CommandEntry):
    """Enters a mode. The target stays as it was."""

    command: Literal["set_mode"]
    mode: str
    """One of the spacecraft's modes."""
    settings: dict[str, Any] = Field(default_factory=dict)
    """Numbers for this once, such as `to_rpm`, if the law [takes any](../early-orbit.md)."""

    def check(self, spacecraft: Spacecraft) -> None:
        spacecraft.flight.require_mode(self.mode, "mode")
        with SettingError.under("settings"):
            spacecraft.flight.modes[self.mode].tuned(self.settings)

    def send(self, contact: Pass) -> None:
        flight, tick = contact.spacecraft.flight, contact.execute_tick
        order: Command = packets.SetMode(tick, flight.mode_number(self.mode))
        if self.settings:
            values = list(flight.modes[self.mode].tuned(self.settings).numbers().values())
            order = packets.StartMode(tick, flight.mode_number(self.mode), values)
        words = "".join(f", {name} {value}" for name, value in self.settings.items())
        contact.station.send(order, contact.send_tick, f"set_mode {self.mode}{words}")


class ResetFilter(CommandEntry):
    """Returns the attitude filter's covariance to its first value."""

    command: Literal["reset_filter"]

    def send(self, contact: Pass) -> None:
        contact.station.send(
            packets.ResetFilter(contact.execute_tick), contact.send_tick, self.command
        )


class SelectGyros(CommandEntry):
    """Chooses the gyros that propagate the attitude."""

    command: Literal["select_gyros"]
    gyros: list[str]
    """Three or more gyros whose axes span space."""

    def check(self, spacecraft: Spacecraft) -> None:
        spacecraft.require_three_axes(self.gyros, "gyros", "gyros")

    def send(self, contact: Pass) -> None:
        order = packets.SelectGyros(contact.execute_tick, contact.spacecraft.mask(self.gyros))
        contact.station.send(order, contact.send_tick, f"select_gyros {', '.join(self.gyros)}")


class SelectWheels(CommandEntry):
    """Chooses the wheels to use. The others are cut off, and count as failed."""

    command: Literal["select_wheels"]
    wheels: list[str]
    """Three or more wheels whose axes span space."""

    def check(self, spacecraft: Spacecraft) -> None:
        spacecraft.require_three_axes(self.wheels, "wheels", "wheels")

    def send(self, contact: Pass) -> None:
        order = packets.SelectWheels(contact.execute_tick, contact.spacecraft.mask(self.wheels))
        contact.station.send(order, contact.send_tick, f"select_wheels {', '.join(self.wheels)}")


class Switch(CommandEntry):
    """Switches a function, a fault rule or a tracker head on or off."""

    command: Literal["enable", "disable"]
    function: Literal["star_updates", "sun_updates", "momentum_control"] | None = None
    """The function to switch."""
    rule: str | None = None
    """The fault rule to switch, in place of a function."""
    tracker: str | None = None
    """The one of `star_trackers` to switch, in place of a function."""

    def check(self, spacecraft: Spacecraft) -> None:
        self.require_one_form(("function",), ("rule",), ("tracker",))
        if self.tracker is not None:
            spacecraft.require_box(self.tracker, "star_trackers", "tracker")
        rules = spacecraft.flight.fault_rules
        if self.rule is not None and self.rule not in rules:
            raise SettingError(
                f"cannot be {self.rule}. {suggest(self.rule, rules, 'rules')}", "rule"
            )

    def send(self, contact: Pass) -> None:
        tick, is_on = contact.execute_tick, int(self.command == "enable")
        order: Command
        unit = contact.spacecraft.unit_of(self.tracker) if self.tracker else 0
        if self.tracker:
            order = packets.EnableTracker(tick, is_on)
        elif self.function:
            order = packets.Enable(tick, FUNCTION.labels.index(self.function), is_on)
        else:
            number = contact.spacecraft.code_names()["causes"].index(self.rule or "")
            order = packets.EnableRule(tick, number, is_on)
        contact.station.send(
            order,
            contact.send_tick,
            f"{self.command} {self.function or self.rule or self.tracker}",
            unit,
        )


class SafetyMode(CommandEntry):
    """Enters the spacecraft's `safe_mode`, or its `recovery_mode`."""

    command: Literal["safe_hold", "recover"]

    @property
    def _key(self) -> str:
        return "safe_mode" if self.command == "safe_hold" else "recovery_mode"

    def check(self, spacecraft: Spacecraft) -> None:
        if getattr(spacecraft.flight, self._key) is None:
            raise SettingError(f"needs the spacecraft's flight.{self._key}. Name one.", "command")

    def send(self, contact: Pass) -> None:
        flight = contact.spacecraft.flight
        order = packets.SetMode(
            contact.execute_tick, flight.mode_number(getattr(flight, self._key))
        )
        contact.station.send(order, contact.send_tick, self.command)


class ClearFaults(CommandEntry):
    """Forgets the latched causes, and which boxes have failed."""

    command: Literal["clear_faults"]

    def send(self, contact: Pass) -> None:
        contact.station.send(
            packets.ClearFaults(contact.execute_tick), contact.send_tick, self.command
        )


class UploadAttitude(CommandEntry):
    """The ground finds the attitude from ten minutes of Sun and field telemetry, and uploads it
    with guide stars, clock, orbit and field model. The body should be at rest."""

    command: Literal["upload_attitude"]

    def check(self, spacecraft: Spacecraft) -> None:
        self.require_now("the attitude is found")
        if not spacecraft.magnetometers:
            raise SettingError("needs a magnetometer.", "command")

    def send(self, contact: Pass) -> None:
        contact.upload_attitude(contact.send_tick)


class UploadOrbit(CommandEntry):
    """Uploads a fresh orbit, as after a burn."""

    command: Literal["upload_orbit"]

    def check(self, spacecraft: Spacecraft) -> None:
        self.require_now("the orbit is found")

    def send(self, contact: Pass) -> None:
        contact.upload_orbit(contact.send_tick)


class Deploy(CommandEntry):
    """Releases a paddle, a boom or a yo-yo."""

    command: Literal["deploy"]
    device: str
    """One of the spacecraft's `deployables`."""

    def check(self, spacecraft: Spacecraft) -> None:
        spacecraft.require_box(self.device, "deployables", "device")

    def send(self, contact: Pass) -> None:
        order, unit = packets.Deploy(contact.execute_tick), contact.spacecraft.unit_of(self.device)
        contact.station.send(order, contact.send_tick, f"deploy {self.device}", unit)


class Waypoint(Settings):
    at_s: NonNegative
    """When to be at the waypoint."""
    position_m: Vector
    """The position of the chaser's port from the target's, in Hill axes with X curved along the
    orbit."""


class Approach(CommandEntry):
    """Uploads a route and flies it. Refused if a leg's C-W transfer is singular."""

    command: Literal["approach"]
    axis: Axis = "v_bar"
    """The axis of the final approach: from ahead (`v_bar`) or from below (`r_bar`)."""
    route: Annotated[list[Waypoint], Field(max_length=ROUTE_POINTS)] = Field(default_factory=list)
    """The waypoints. With none, the final approach starts from where the chaser is."""

    def check(self, spacecraft: Spacecraft) -> None:
        if spacecraft.docking is None:
            raise SettingError("needs a spacecraft with a `docking` section.", "command")
        times_s = [self.at_s, *(point.at_s for point in self.route)]
        for index, point in enumerate(self.route):
            if not times_s[index] < point.at_s < 1e8:
                raise SettingError(f"must be after {times_s[index]:g} s.", "route", index, "at_s")

    def send(self, contact: Pass) -> None:
        x, y, z = ([point.position_m[axis] for point in self.route] for axis in range(3))
        times, axis_deg = (
            [contact.clock.ticks(point.at_s) for point in self.route],
            AXIS_RAD[self.axis] / DEG,
        )
        order = packets.LoadRoute(contact.execute_tick, axis_deg, len(times), times, x, y, z)
        contact.station.send(order, contact.send_tick, f"approach on {self.axis}")


class Pilot(CommandEntry):
    """A pilot on the ground flies the chaser to a place, and keeps it there. The mode must have the
    law `piloted`, and the pilot lets go once it has another."""

    command: Literal["pilot"]
    to_m: Vector
    """The wanted position of the chaser's port from the target's, in Hill axes."""
    speed_m_s: Positive = 0.03
    """The highest speed that the pilot asks for."""
    closing_time_s: Positive = 25.0
    """The pilot asks for the velocity that would close the error in this long."""
    delay_s: Annotated[int, Field(strict=True, ge=0, le=3600)] = 6
    """The round trip, from the chaser to the pilot's screen and back. Telemetry adds a second."""

    def check(self, spacecraft: Spacecraft) -> None:
        self.require_now("the pilot starts")
        if not any(law.law == "piloted" for law in spacecraft.flight.modes.values()):
            raise SettingError("needs a mode with the law piloted. Add one.", "command")

    def send(self, contact: Pass) -> None:
        pilot = RemotePilot(self.to_m, self.speed_m_s, self.closing_time_s, self.delay_s)
        contact.seat_pilot(pilot)
        place = ", ".join(f"{part:g}" for part in self.to_m)
        contact.station.log.append(LogEntry(self.at_s, f"the pilot steers for ({place}) m"))


class PointAt(GroundPlace, CommandEntry):
    """Sets the site for the law `site_pointing`, and signals `point_at` to the transitions."""

    command: Literal["point_at"]

    def send(self, contact: Pass) -> None:
        order = packets.SetSite(contact.execute_tick, self.fixed_m())
        label = f"point_at {self.latitude_deg:g}°, {self.longitude_deg:g}°"
        contact.station.send(order, contact.send_tick, label)


class Scan(CommandEntry):
    """As `point_at`, with a site that runs along a strip. `ahead_axis` lies along the strip."""

    command: Literal["scan"]
    start: GroundPlace
    """The strip's first point."""
    end: GroundPlace
    """The strip's last point. The site stops 5 s beyond it."""
    start_s: Annotated[NonNegative, Field(le=1e7)]
    """When the site passes the first point. It sets off 40 s earlier, from before the strip."""
    duration_s: Annotated[float, Field(strict=True, ge=1, le=1e5)]
    """The time that the site takes from the first point to the last."""

    def check(self, spacecraft: Spacecraft) -> None:
        if self.start_s < self.at_s:
            raise SettingError("is before at_s. Leave time to turn to the strip.", "start_s")
        if not 1e-6 < angle_between(self.start.fixed_m(), self.end.fixed_m()) < 45.0 * DEG:
            raise SettingError("must be between 10 m and 5,000 km from start.", "end")

    def send(self, contact: Pass) -> None:
        ends_m = self.start.fixed_m(), self.end.fixed_m()
        start_tick = contact.clock.ticks(self.start_s)
        order = packets.SetStrip(contact.execute_tick, *ends_m, start_tick, self.duration_s)
        contact.station.send(order, contact.send_tick, f"scan from {self.start_s:g} s")


class RawPacket(CommandEntry):
    """Sends a ground command's packet as it is. A command that came by UDP is recorded as this."""

    command: Literal["packet"]
    hex: Text
    """The packet's bytes in hexadecimal, with header and CRC."""

    def check(self, spacecraft: Spacecraft) -> None:
        try:
            packet = bytes.fromhex(self.hex)
        except ValueError:
            packet = b""
        if not (
            packets.is_valid(packet) and BY_KIND[kind_of(packet)].route is Route.GROUND_COMMAND
        ):
            raise SettingError("is no whole ground command. Check its length and CRC.", "hex")

    def send(self, contact: Pass) -> None:
        packet = bytes.fromhex(self.hex)
        contact.station.relay(packet, contact.send_tick, f"packet {BY_KIND[kind_of(packet)].name}")


class SetValues(CommandEntry):
    """Changes variables of your own `flight_software`, all before the same step."""

    command: Literal["set"]
    values: Annotated[dict[str, Value], Field(min_length=1)]
    """As in `flight_software.values`."""

    def describe(self) -> str:
        return f"set {', '.join(self.values)}"

    def send(self, contact: Pass) -> None:
        for name, value in self.values.items():
            for element, number in enumerate(contact.numbers_for(name, value)):
                order = packets.SetValue(contact.execute_tick, element, number, list(name.encode()))
                label = "" if element else f"set {name} to {value}:"
                contact.station.send(order, contact.send_tick, label)
