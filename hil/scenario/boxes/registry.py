"""Every kind of box. A new kind gets one line in `Boxes`, which is its section in a file."""

from collections.abc import Iterator
from typing import Annotated

from pydantic import Field

from astro.clock import USUAL_HZ, Clock
from astro.matrix import spans_space
from gnc.devices.equipment import Equipment
from hil.errors import suggest
from hil.files.settings import (
    Name,
    SettingError,
    Settings,
)
from hil.scenario.boxes.accelerometer import AccelerometerSettings
from hil.scenario.boxes.arm import ArmSettings
from hil.scenario.boxes.box import BoxSettings
from hil.scenario.boxes.deployable import DEPLOYABLES, DeployableSettings
from hil.scenario.boxes.gps_receiver import GPS_RECEIVERS
from hil.scenario.boxes.gyro import GYROS, GyroSettings
from hil.scenario.boxes.latch import LatchSettings
from hil.scenario.boxes.magnetometer import MagnetometerSettings
from hil.scenario.boxes.other_box import OtherBoxSettings
from hil.scenario.boxes.photocell import PhotocellSettings
from hil.scenario.boxes.rod import RodSettings
from hil.scenario.boxes.sighting import EarthSensorSettings, ProximitySettings, RadarSettings
from hil.scenario.boxes.spin_sun_sensor import SpinSunSettings
from hil.scenario.boxes.star_tracker import AttitudeTrackerSettings, TrackerSettings
from hil.scenario.boxes.sun_sensor import SUN_SENSORS, SunSensorSettings
from hil.scenario.boxes.tank import TankSettings
from hil.scenario.boxes.thruster import ThrusterSettings
from hil.scenario.boxes.wheel import WHEELS, WheelSettings
from hil.scenario.timing import Period
from icd.ccsds import make_apid
from icd.definitions import PACKETS
from icd.schema import Route


class Boxes(Settings):
    gyros: dict[Name, Annotated[GyroSettings, GYROS]] = Field(default_factory=dict)
    """Single-axis gyros, by name."""
    star_trackers: dict[Name, TrackerSettings] = Field(default_factory=dict)
    """Star tracker heads that report single stars, by name."""
    attitude_trackers: dict[Name, AttitudeTrackerSettings] = Field(default_factory=dict)
    """Star trackers that report a quaternion, by name."""
    coarse_sun_sensors: dict[Name, PhotocellSettings] = Field(default_factory=dict)
    """Photocells, by name. They are used while no other sensor sees the Sun."""
    sun_sensors: dict[Name, Annotated[SunSensorSettings, SUN_SENSORS]] = Field(default_factory=dict)
    """Two-axis Sun sensors, by name. The filter uses the first that sees the Sun."""
    magnetometers: dict[Name, MagnetometerSettings] = Field(default_factory=dict)
    """Three-axis magnetometers, by name."""
    wheels: dict[Name, Annotated[WheelSettings, WHEELS]] = Field(default_factory=dict)
    """Wheels, by name."""
    rods: dict[Name, RodSettings] = Field(default_factory=dict)
    """Magnetic torque rods, by name."""
    earth_sensors: dict[Name, EarthSensorSettings] = Field(default_factory=dict)
    """Earth sensors, by name."""
    accelerometers: dict[Name, AccelerometerSettings] = Field(default_factory=dict)
    """Three-axis accelerometers, by name."""
    gps_receivers: dict[Name, Annotated[BoxSettings, GPS_RECEIVERS]] = Field(default_factory=dict)
    """GPS receivers, by name."""
    radars: dict[Name, RadarSettings] = Field(default_factory=dict)
    """Rendezvous radars, by name."""
    proximity_sensors: dict[Name, ProximitySettings] = Field(default_factory=dict)
    """Docking cameras, by name."""
    latches: dict[Name, LatchSettings] = Field(default_factory=dict)
    """Docking latches, by name."""
    thrusters: dict[Name, ThrusterSettings] = Field(default_factory=dict)
    """Thrusters, by name."""
    spin_sun_sensors: dict[Name, SpinSunSettings] = Field(default_factory=dict)
    """Sun sensors with a fan for their field, by name."""
    deployables: dict[Name, Annotated[DeployableSettings, DEPLOYABLES]] = Field(
        default_factory=dict
    )
    """Paddles, booms and yo-yos, by name."""
    tanks: Annotated[dict[Name, TankSettings], Field(max_length=1)] = Field(default_factory=dict)
    """One set of tanks, by name. Without it, thrust is constant and the inertia stays."""
    arms: Annotated[dict[Name, ArmSettings], Field(max_length=1)] = Field(default_factory=dict)
    """One [robot arm](../arm.md), by name."""
    other_boxes: dict[Name, OtherBoxSettings] = Field(default_factory=dict)
    """Your own kinds of box, by name."""

    def boxes(self) -> Iterator[tuple[str, int, str, BoxSettings]]:
        """Section, unit, name and settings of every box."""
        for section in Boxes.model_fields:
            for unit, (name, settings) in enumerate(getattr(self, section).items()):
                yield section, unit, name, settings

    def periods(self) -> list[Period]:
        return [
            Period(
                (section, name, key), seconds, section == "other_boxes" and seconds >= 1 / USUAL_HZ
            )
            for section, _, name, settings in self.boxes()
            for key, seconds in settings.periods_s().items()
        ]

    def check_clock(self, clock: Clock) -> None:
        for period in self.periods():
            if period.at[-1] == "latency_s" and clock.ticks(period.seconds) > 0xFFFF:
                problem = f"is more than a packet can tell at {clock.hz} Hz. Shorten it."
                raise SettingError(problem, *period.at)

    def equipment(self, clock: Clock) -> Equipment:
        return Equipment(
            clock, [settings.device(clock, unit) for _, unit, _, settings in self.boxes()]
        )

    def unit_of(self, box: str) -> int:
        return next(unit for _, unit, name, _ in self.boxes() if name == box)

    def box_names(self) -> list[str]:
        return [name for _, _, name, _ in self.boxes()]

    def apids(self, box: str) -> list[int]:
        """Those of the packets between this box and the flight computer."""
        section, unit = next((s, unit) for s, unit, name, _ in self.boxes() if name == box)
        routes = (Route.BOX_DATA, Route.BOX_COMMAND)
        return [
            make_apid(p.kind, unit) for p in PACKETS if p.section == section and p.route in routes
        ]

    def require_box(self, name: str, section: str, *at: str | int) -> None:
        """An empty section stands for all."""
        names = list(getattr(self, section)) if section else self.box_names()
        if name not in names:
            kind = section.replace("_", " ") or "boxes"
            raise SettingError(
                f"names none of the {kind}: {name}. {suggest(name, names, kind)}", *at
            )

    def mask(self, names: list[str]) -> int:
        return sum(1 << self.unit_of(name) for name in set(names))

    def require_three_axes(self, names: list[str], section: str, *at: str | int) -> None:
        for name in names:
            self.require_box(name, section, *at)
        if not spans_space([getattr(self, section)[name].axis for name in names]):
            raise SettingError(
                f"must hold three {section} or more that do not lie in one plane.", *at
            )
