"""The entries of a scenario's `timeline`: faults, and commands, which become packets."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from astro.constants import DEG
from astro.ephemeris import fixed_position_m
from astro.quaternion import Quat
from astro.vector import Vec3
from ground.station import Command, GroundStation
from hil.config.attitude import Destination
from hil.config.family import Family
from hil.config.rendezvous import AXIS_RAD, Axis
from hil.config.settings import NonNegative, SettingError, Settings, Text, Vector
from hil.config.spacecraft import Spacecraft
from hil.errors import suggest
from hil.faults.fault import Fault
from hil.faults.registry import FAULT_FAMILY
from icd import packets
from icd.ccsds import kind_of
from icd.clock import ticks
from icd.definitions import BY_KIND
from icd.definitions.commands import FUNCTION
from icd.limits import ROUTE_POINTS
from icd.schema import Route


@dataclass(frozen=True)
class Pass:
    """What the operator has at hand while sending a command."""

    station: GroundStation
    spacecraft: Spacecraft
    sun_inertial: Vec3  # when the command will be carried out
    previous_target: Quat
    upload_attitude: Callable[[int], None]  # at this tick


class CommandEntry(Settings):
    command: str
    at_s: NonNegative
    """When the command is carried out."""
    upload_s: NonNegative | None = None
    """Sends it at this earlier time, with a time tag, to wait on board."""

    @model_validator(mode="after")
    def _check_order(self) -> Self:
        if self.upload_s is not None and self.upload_s > self.at_s:
            raise SettingError("is after at_s. A command must go up before it is due.", "upload_s")
        return self

    @property
    def send_tick(self) -> int:
        return ticks(self.at_s if self.upload_s is None else self.upload_s)

    @property
    def execute_tick(self) -> int:
        return ticks(self.at_s)

    def check(self, spacecraft: Spacecraft) -> None:
        """Raises SettingError if the command names what this spacecraft does not have."""

    def describe(self) -> str:
        return self.command

    def send(self, contact: Pass) -> None:
        raise NotImplementedError


class Slew(CommandEntry):
    """Uploads guide stars and turns to a new target. Refused if it breaks the Sun limit."""

    command: Literal["slew"]
    to: Destination
    """The new target."""

    def send(self, contact: Pass) -> None:
        target = self.to.after(contact.previous_target, contact.sun_inertial)
        contact.station.send_guide_stars(target, self.send_tick, self.execute_tick)
        order = packets.Slew(self.execute_tick, target)
        contact.station.send(order, self.send_tick, f"slew {self.to.describe()}")


class AbortSlew(CommandEntry):
    """Stops a slew, and holds the attitude at which the command arrived."""

    command: Literal["abort_slew"]

    def send(self, contact: Pass) -> None:
        contact.station.send(packets.AbortSlew(self.execute_tick), self.send_tick, self.command)


class SetMode(CommandEntry):
    """Enters a mode. The target stays as it was."""

    command: Literal["set_mode"]
    mode: str
    """One of the spacecraft's modes."""

    def check(self, spacecraft: Spacecraft) -> None:
        spacecraft.flight.require_mode(self.mode, "mode")

    def send(self, contact: Pass) -> None:
        order = packets.SetMode(self.execute_tick, contact.spacecraft.flight.mode_number(self.mode))
        contact.station.send(order, self.send_tick, f"set_mode {self.mode}")


class ResetFilter(CommandEntry):
    """Returns the attitude filter's covariance to its first value."""

    command: Literal["reset_filter"]

    def send(self, contact: Pass) -> None:
        contact.station.send(packets.ResetFilter(self.execute_tick), self.send_tick, self.command)


class SelectGyros(CommandEntry):
    """Chooses the gyros that propagate the attitude."""

    command: Literal["select_gyros"]
    gyros: list[str]
    """Three or more that span space."""

    def check(self, spacecraft: Spacecraft) -> None:
        spacecraft.require_three_axes(self.gyros, "gyros", "gyros")

    def send(self, contact: Pass) -> None:
        order = packets.SelectGyros(self.execute_tick, contact.spacecraft.mask(self.gyros))
        contact.station.send(order, self.send_tick, f"select_gyros {', '.join(self.gyros)}")


class SelectWheels(CommandEntry):
    """Chooses the wheels to use. The others are cut off, and count as failed."""

    command: Literal["select_wheels"]
    wheels: list[str]
    """Three or more that span space."""

    def check(self, spacecraft: Spacecraft) -> None:
        spacecraft.require_three_axes(self.wheels, "wheels", "wheels")

    def send(self, contact: Pass) -> None:
        order = packets.SelectWheels(self.execute_tick, contact.spacecraft.mask(self.wheels))
        contact.station.send(order, self.send_tick, f"select_wheels {', '.join(self.wheels)}")


class Switch(CommandEntry):
    """Switches a function or a fault rule on or off. All functions start on."""

    command: Literal["enable", "disable"]
    function: Literal["star_updates", "sun_updates", "momentum_control"] | None = None
    """The function."""
    rule: str | None = None
    """Or one of the spacecraft's fault rules."""

    def check(self, spacecraft: Spacecraft) -> None:
        self.require_one_form(("function",), ("rule",))
        rules = spacecraft.flight.fault_rules
        if self.rule is not None and self.rule not in rules:
            raise SettingError(
                f"cannot be {self.rule}. {suggest(self.rule, rules, 'rules')}", "rule"
            )

    def send(self, contact: Pass) -> None:
        tick, is_on = self.execute_tick, int(self.command == "enable")
        order: Command
        if self.function:
            order = packets.Enable(tick, FUNCTION.labels.index(self.function), is_on)
        else:
            number = contact.spacecraft.code_names()["causes"].index(self.rule or "")
            order = packets.EnableRule(tick, number, is_on)
        contact.station.send(order, self.send_tick, f"{self.command} {self.function or self.rule}")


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
        order = packets.SetMode(self.execute_tick, flight.mode_number(getattr(flight, self._key)))
        contact.station.send(order, self.send_tick, self.command)


class ClearFaults(CommandEntry):
    """Forgets the latched causes, and which boxes have failed."""

    command: Literal["clear_faults"]

    def send(self, contact: Pass) -> None:
        contact.station.send(packets.ClearFaults(self.execute_tick), self.send_tick, self.command)


class UploadAttitude(CommandEntry):
    """The ground finds the attitude from ten minutes of Sun and field telemetry, and uploads it
    with guide stars, clock, orbit and field model. The body should be at rest."""

    command: Literal["upload_attitude"]

    def check(self, spacecraft: Spacecraft) -> None:
        if self.upload_s is not None:
            raise SettingError("has no use: the attitude is found as it is sent.", "upload_s")
        if not spacecraft.magnetometers:
            raise SettingError("needs a magnetometer.", "command")

    def send(self, contact: Pass) -> None:
        contact.upload_attitude(self.send_tick)


class Waypoint(Settings):
    at_s: NonNegative
    """When to be there."""
    position_m: Vector
    """Port to port, in Hill axes with X bent along the orbit."""


class Approach(CommandEntry):
    """Uploads a route and flies it. Refused if a leg's C-W transfer is singular."""

    command: Literal["approach"]
    axis: Axis = "v_bar"
    """Of the final approach: from ahead, or from below."""
    route: Annotated[list[Waypoint], Field(max_length=ROUTE_POINTS)] = Field(default_factory=list)
    """With none, the final approach starts from where the chaser is."""

    def check(self, spacecraft: Spacecraft) -> None:
        if spacecraft.docking is None:
            raise SettingError("needs a spacecraft with a `docking` section.", "command")
        times_s = [self.at_s, *(point.at_s for point in self.route)]
        for index, point in enumerate(self.route):
            if not times_s[index] < point.at_s < 1e8:
                raise SettingError(f"must be after {times_s[index]:g} s.", "route", index, "at_s")

    def send(self, contact: Pass) -> None:
        x, y, z = ([point.position_m[axis] for point in self.route] for axis in range(3))
        times, axis_deg = [ticks(point.at_s) for point in self.route], AXIS_RAD[self.axis] / DEG
        order = packets.LoadRoute(self.execute_tick, axis_deg, len(times), times, x, y, z)
        contact.station.send(order, self.send_tick, f"approach on {self.axis}")


class PointAt(CommandEntry):
    """Sets the site for the law `site_pointing`, and signals `point_at` to the transitions."""

    command: Literal["point_at"]
    latitude_deg: Annotated[float, Field(strict=True, ge=-90, le=90)]
    """WGS 84."""
    longitude_deg: Annotated[float, Field(strict=True, ge=-360, le=360)]
    """East."""
    height_m: Annotated[float, Field(strict=True, ge=-1e4, le=1e5)] = 0.0
    """Above the ellipsoid."""

    def send(self, contact: Pass) -> None:
        site_m = fixed_position_m(self.latitude_deg, self.longitude_deg, self.height_m)
        label = f"point_at {self.latitude_deg:g}°, {self.longitude_deg:g}°"
        contact.station.send(packets.SetSite(self.execute_tick, site_m), self.send_tick, label)


class RawPacket(CommandEntry):
    """Sends a ground command's packet as it is. A command that came by UDP is recorded as this."""

    command: Literal["packet"]
    hex: Text
    """Its bytes, with header and CRC."""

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
        contact.station.relay(packet, self.send_tick, f"packet {BY_KIND[kind_of(packet)].name}")


COMMANDS = Family(
    "command",
    [
        Slew,
        AbortSlew,
        SetMode,
        ResetFilter,
        SelectGyros,
        SelectWheels,
        Switch,
        SafetyMode,
        ClearFaults,
        UploadAttitude,
        Approach,
        PointAt,
        RawPacket,
    ],
)


class _Entries(Family):
    def members(self) -> dict[str, type[Settings]]:
        return COMMANDS.built_in | FAULT_FAMILY.built_in

    def validate(self, given: Any) -> Any:
        is_fault = isinstance(given, dict) and "fault" in given
        return (FAULT_FAMILY if is_fault else COMMANDS).validate(given)


TimelineEntry = Annotated[CommandEntry | Fault, _Entries("", [])]
