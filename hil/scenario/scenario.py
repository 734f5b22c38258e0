"""A scenario file."""

import math
from dataclasses import replace
from typing import Annotated, Any, Self

from pydantic import BeforeValidator, Field, model_validator

from astro.clock import Clock
from astro.time import tt_from_datetime
from hil.files.settings import Epoch, Flag, Name, NonNegative, SettingError, Settings, Text, added
from hil.scenario.campaign import Campaign
from hil.scenario.environment import Environment
from hil.scenario.faults.fault import Fault
from hil.scenario.flight.laws.guided import BDotLaw
from hil.scenario.flight_software import FlightSoftware
from hil.scenario.goals import Goal
from hil.scenario.initial import Initial
from hil.scenario.orbit import Orbit
from hil.scenario.quantity_names import COMPUTER
from hil.scenario.rendezvous import TargetSettings
from hil.scenario.requirements import Condition, Requirement, check_ids
from hil.scenario.spacecraft import Spacecraft
from hil.scenario.stations import StationPlace
from hil.scenario.timeline.base import CommandEntry
from hil.scenario.timeline.commands import SetValues
from hil.scenario.timeline.entries import TimelineEntry
from hil.scenario.timing import Period, choose_clock
from hil.scenario.tracking import Tracking
from hil.scenario.tracks import Record

_LONGEST_RUN_S = 366 * 86400


def _whole(given: Any) -> Any:
    return int(given) if isinstance(given, float) and given.is_integer() else given


class Ground(Settings):
    """What the ground knows, and how it keeps the on-board orbit up to date."""

    uploads_orbit: Flag = True
    """False leaves the orbit to a GPS receiver."""
    orbit_upload_period_s: Annotated[int, Field(strict=True, ge=60)] = 21600
    """The ground uploads a state at the start, and then this often."""
    orbit_sigma_m: Annotated[NonNegative, Field(le=1e4)] = 100.0
    """The 1σ error of the uploaded position on each axis."""
    orbit_sigma_m_s: Annotated[NonNegative, Field(le=10)] = 0.1
    """The 1σ error of the uploaded velocity on each axis."""
    spin_axis_sigma_deg: Annotated[NonNegative, Field(le=30)] = 0.5
    """The 1σ error, on each axis, of the spin axis that the launcher reports for the start. A plan
    in the first ten minutes uses that one, unless telemetry has already given the axis."""
    stations: dict[Name, StationPlace] = added({})
    """Ground stations, by name. Each has the signal `truth.elevation_deg.NAME`, and is on the
    report's map."""


class Scenario(Settings):
    description: Text = ""
    """Shown by `hil list` and in the report."""
    spacecraft: Spacecraft
    """A shipped name, a file, or settings, which may have their own `extends`."""
    epoch: Epoch
    """The start, in ISO 8601. UTC if it has no zone."""
    duration_s: Annotated[int, Field(strict=True, ge=1, le=_LONGEST_RUN_S), BeforeValidator(_whole)]
    """The length of the run, in whole seconds."""
    seed: Annotated[int, Field(strict=True, ge=0)] = 1
    """The random seed of all noise and all parameter errors."""
    dispersions: Flag = True
    """False gives truth exactly the nominal parameters. Noise stays on."""
    parameter_errors_sigma: dict[str, Annotated[float, Field(strict=True, ge=-3, le=3)]] = Field(
        default_factory=dict
    )
    """Parameter errors that are not drawn, by their names in the report, each in units of its own
    σ. They apply even if `dispersions` is false."""
    orbit: Orbit
    """The orbit at the epoch."""
    target: TargetSettings | None = None
    """The other spacecraft of a rendezvous."""
    environment: Environment = Field(default_factory=Environment)
    """The truth models."""
    ground: Ground = Field(default_factory=Ground)
    """Routine uploads."""
    tracking: Tracking | None = None
    """Tracking stations, and the ground's estimate of the orbit and the thrust from their data."""
    initial: Initial
    """The state at the epoch."""
    flight_software: FlightSoftware | None = None
    """[Your own](../own-software.md), in place of ours."""
    timeline: list[TimelineEntry] = Field(default_factory=list)
    """Commands and faults."""
    goals: list[Goal] = Field(default_factory=list)
    """What `truth.pointing_error_arcmin` is measured from. Our modes and commands imply them."""
    record: list[Record] = Field(default_factory=list)
    """Signals to record faster than once a second."""
    events: dict[Name, Condition] = Field(default_factory=dict)
    """Named moments: each is the first second in its window at which its condition holds."""
    requirements: list[Requirement] = Field(default_factory=list)
    """What is judged."""
    overlay: str | None = added(None)
    """An imported flight's recording, which the report lays over this run."""
    tags: list[Name] = Field(default_factory=list)
    """For `hil test --tag`."""
    campaign: Campaign = Field(default_factory=Campaign)
    """What `hil campaign` and `hil hunt` vary. A single run ignores it."""

    @property
    def epoch_tt_s(self) -> float:
        return tt_from_datetime(self.epoch)

    @property
    def clock(self) -> Clock:
        own, spacecraft = self.flight_software, self.spacecraft
        periods = [replace(each, at=("spacecraft", *each.at)) for each in spacecraft.periods()]
        for index, record in enumerate(self.record):
            if record.rate_hz:
                periods.append(Period(("record", index, "rate_hz"), 1.0 / record.rate_hz))
        if own and own.rate_hz:
            return choose_clock(own.rate_hz, ("flight_software", "rate_hz"), periods)
        return choose_clock(spacecraft.flight.rate_hz, ("spacecraft", "flight", "rate_hz"), periods)

    @property
    def is_mapped(self) -> bool:
        """Whether the flight software knows named quantities, and nothing of our packets."""
        return self.flight_software is not None and not self.flight_software.speaks_packets

    @property
    def needs_port(self) -> bool:
        """Whether two runs of it would compete for one port, or for the wall clock."""
        own = self.flight_software
        return own is not None and (own.port is not None or own.timing == "real_time")

    def devices_for(self, fault: type[Fault]) -> list[str]:
        """The computer's faults are built into our software, and reach no other."""
        devices = fault.devices(self.spacecraft)
        return [name for name in devices if not (self.is_mapped and name == COMPUTER)]

    def tumble_doubts(self) -> list[str]:
        """What to say of `initial.rate_deg_s`, if our B-dot law would have to stop it."""
        laws = () if self.flight_software else self.spacecraft.flight.modes.values()
        limits = [
            law.most_deg_s(self.spacecraft, self.clock) for law in laws if isinstance(law, BDotLaw)
        ]
        if not limits or math.hypot(*self.initial.rate_deg_s) <= limits[0]:
            return []
        return [
            f"is beyond the {limits[0]:.0f}°/s that b_dot is sure to slow, and it may spin "
            "the body up. Lower it, or shorten the rods' lag_s."
        ]

    def build_digest(self) -> str:
        return self.flight_software.build_digest() if self.flight_software else ""

    def check_entry(self, entry: CommandEntry | Fault) -> None:
        """Raises SettingError if it cannot take effect in this run."""
        if isinstance(entry, SetValues) and not self.is_mapped:
            raise SettingError("needs `flight_software` with variables to set.", "command")
        if self.is_mapped and isinstance(entry, CommandEntry) and not isinstance(entry, SetValues):
            problem = f"cannot be {entry.command}, which only our packets carry. Use `set`."
            raise SettingError(problem, "command")
        if self.is_mapped and isinstance(entry, Fault) and entry.device == COMPUTER:
            own = self.flight_software
            if entry.fault != "power_off":
                problem = "cannot be the computer: this fault is built into our software alone."
                raise SettingError(f"{problem} Use power_off.", "device")
            if own and own.form == "command" and not own.command:
                problem = "cannot be the computer, since the rig cannot restart a board on a port."
                raise SettingError(f"{problem} Switch the board off yourself.", "device")
        entry.check(self.spacecraft)

    @property
    def mass_kg(self) -> float:
        """At the start."""
        return self.spacecraft.mass_kg - self.initial.used_kg(self.spacecraft)

    @property
    def commands(self) -> list[CommandEntry]:
        return [entry for entry in self.timeline if isinstance(entry, CommandEntry)]

    @property
    def faults(self) -> list[Fault]:
        return [entry for entry in self.timeline if isinstance(entry, Fault)]

    @property
    def fault_events(self) -> dict[str, float]:
        """The events that the timeline fixes, with their times."""
        named = {fault.name: fault.at_s for fault in self.faults if fault.name}
        first = {"fault": min(fault.at_s for fault in self.faults)} if self.faults else {}
        return {name: time_s for name, time_s in (first | named).items() if name not in self.events}

    @model_validator(mode="after")
    def _check(self) -> Self:
        with SettingError.under("orbit"):
            self.orbit.state(self.epoch_tt_s)
        with SettingError.under("spacecraft"):
            self.spacecraft.check_clock(self.clock)
        if self.duration_s > (longest_s := 0xFFFFFFFF // self.clock.hz):
            problem = (
                f"is more than packets can count at {self.clock.hz} Hz. Give {longest_s} or less."
            )
            raise SettingError(problem, "duration_s")
        if self.target and not self.spacecraft.docking:
            raise SettingError(
                "needs a spacecraft with a `docking` section, such as ets7.", "target"
            )
        if self.tracking:
            with SettingError.under("tracking"):
                self.tracking.check(self.epoch_tt_s, self.mass_kg)
        with SettingError.under("initial"):
            self.initial.check(self.spacecraft)
        for index, entry in enumerate(self.timeline):
            with SettingError.under("timeline", index):
                self.check_entry(entry)
        names = [*self.events, *(fault.name for fault in self.faults if fault.name)]
        for index, entry in enumerate(self.timeline):
            if isinstance(entry, Fault) and entry.name and names.count(entry.name) > 1:
                raise SettingError(
                    "is another event's name too. Change one.", "timeline", index, "name"
                )
        check_ids(self.requirements)
        for index, requirement in enumerate(self.requirements if self.is_mapped else ()):
            if requirement.signal.startswith("truth.pointing_error") and not self.goals:
                problem = "has nothing to be measured from. Give the scenario `goals`."
                raise SettingError(problem, "requirements", index, "signal")
        return self
