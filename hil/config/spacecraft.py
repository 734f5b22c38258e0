"""A spacecraft file. A new kind of box gets a section here, and nothing more."""

from collections.abc import Iterable, Iterator
from typing import Annotated, Self

import numpy as np
from pydantic import Field, model_validator

from astro.matrix import Mat3, matrix_plus, spans_space
from dynamics.surfaces import Panel
from gnc.devices.equipment import Equipment
from ground.log import EventWords
from hil.boxes.accelerometer import AccelerometerSettings
from hil.boxes.arm import ArmSettings
from hil.boxes.box import BoxSettings
from hil.boxes.deployable import DEPLOYABLES, DeployableSettings
from hil.boxes.gps_receiver import GPS_RECEIVERS
from hil.boxes.gyro import GYROS, GyroSettings
from hil.boxes.latch import LatchSettings
from hil.boxes.magnetometer import MagnetometerSettings
from hil.boxes.other_box import OtherBoxSettings
from hil.boxes.photocell import PhotocellSettings
from hil.boxes.rod import RodSettings
from hil.boxes.sighting import EarthSensorSettings, ProximitySettings, RadarSettings
from hil.boxes.spin_sun_sensor import SpinSunSettings
from hil.boxes.star_tracker import AttitudeTrackerSettings, TrackerSettings
from hil.boxes.sun_sensor import SUN_SENSORS, SunSensorSettings
from hil.boxes.tank import TankSettings
from hil.boxes.thruster import ThrusterSettings
from hil.boxes.wheel import WHEELS, WheelSettings
from hil.config.flight import Flight
from hil.config.rendezvous import Docking
from hil.config.settings import (
    Direction,
    Matrix,
    Name,
    NonNegative,
    Percent,
    Positive,
    SettingError,
    Settings,
    Text,
    Vector,
)
from hil.errors import suggest
from icd.ccsds import UNITS, make_apid
from icd.definitions import PACKETS
from icd.schema import Route

Fraction = Annotated[float, Field(strict=True, ge=0, le=1)]
# Faults and links use these beside the boxes' names.
_RESERVED_NAMES = (
    "boxes",
    "ground",
    "flight_computer",
    "computer",
    "environment",
    "thrusters",
    "none",
)


class Surface(Settings):
    """A flat, one-sided panel that air and light press on."""

    area_m2: Positive
    """Its area."""
    normal: Direction
    """Outward, in body axes."""
    centre_m: Vector
    """From the centre of mass."""
    specular: Fraction = 0.0
    """The part of the light that it mirrors."""
    diffuse: Fraction = 0.0
    """The part that it scatters. It absorbs the rest."""
    while_deployed: str | None = None
    """It grows as this deployable comes out."""
    while_stowed: str | None = None
    """It shrinks as this one does."""

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.specular + self.diffuse > 1.0:
            raise SettingError("reflects more than all its light. Lower specular or diffuse.")
        return self

    def panel(self) -> Panel:
        return Panel(self.area_m2, self.normal, self.centre_m, self.specular, self.diffuse)


class FlexSettings(Settings):
    """One flexible mode: ISAS Report 121, eq. C.3 and C.4."""

    frequency_hz: Annotated[Positive, Field(le=50)]
    """With the body held still."""
    damping: Annotated[float, Field(strict=True, ge=0, le=0.5)] = 0.005
    """As a part of critical damping."""
    coupling_sqrt_kg_m2: Vector
    """Its row of D. The square is the inertia that moves with the mode."""
    while_deployed: str | None = None
    """It acts only once this deployable is out."""


class Spacecraft(Settings):
    """All values are nominal. A `sigma` is the 1σ by which each run's truth differs from them."""

    description: Text = ""
    """Shown by `hil list`."""
    mass_kg: Positive
    """Total mass, without any arm."""
    inertia_kg_m2: Matrix
    """About the centre of mass, with the wheels locked, the tanks full and everything deployed."""
    inertia_sigma_percent: Percent = 0.0
    """Of the second moment of mass along each axis."""
    residual_dipole_am2: Vector = (0.0, 0.0, 0.0)
    """The body's own magnetism. The flight software does not know it."""
    drag_coefficient: NonNegative = 2.2
    """For every surface."""
    surfaces: list[Surface] = Field(default_factory=list)
    """The outside of the spacecraft."""
    flex_modes: list[FlexSettings] = Field(default_factory=list)
    """They act on truth if the scenario has `environment.flex`."""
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
    propellant_kg: NonNegative = 0.0
    """Part of `mass_kg`. The thrusters stop when it is spent."""
    docking: Docking | None = None
    """For a spacecraft that flies to another."""
    flight: Flight
    """The flight software's modes and tuning."""

    def boxes(self) -> Iterator[tuple[str, int, str, BoxSettings]]:
        """Section, unit, name and settings of every box."""
        for section, entries in self:
            if isinstance(entries, dict):
                for unit, (name, settings) in enumerate(entries.items()):
                    yield section, unit, name, settings

    @property
    def spins(self) -> bool:
        return any(law.spins for law in self.flight.modes.values())

    @property
    def arm(self) -> ArmSettings | None:
        return next(iter(self.arms.values()), None)

    @property
    def joints(self) -> list[str]:
        return list(self.arm.joints) if self.arm else []

    def require_arm(self, *at: str | int) -> ArmSettings:
        if self.arm is None:
            raise SettingError("needs a spacecraft with an arm, such as ets7-arm.", *at)
        return self.arm

    def inertia_with(self, stowed: Iterable[str], used_kg: float) -> Mat3:
        inertia = self.inertia_kg_m2
        for name in dict.fromkeys(stowed):
            inertia = matrix_plus(inertia, -1.0, self.deployables[name].inertia_change_kg_m2)
        for tanks in self.tanks.values():
            inertia = matrix_plus(inertia, -used_kg, tanks.blow_down().inertia_m2)
        return inertia

    def equipment(self) -> Equipment:
        return Equipment([settings.device(unit) for _, unit, _, settings in self.boxes()])

    def event_words(self) -> EventWords:
        names = self.code_names()
        return EventWords(names["modes"], list(self.star_trackers), names["causes"], names["boxes"])

    def code_names(self) -> dict[str, list[str]]:
        """The labels that this file gives to codes in packets."""
        return {
            "modes": list(self.flight.modes),
            "causes": ["none", *self.flight.fault_rules],
            "boxes": ["none", *self.box_names()],
        }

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

    def first_gyros(self) -> list[str]:
        return self.flight.estimator.gyros or list(self.gyros)[:3]

    def mask(self, names: list[str]) -> int:
        return sum(1 << self.unit_of(name) for name in set(names))

    def require_three_axes(self, names: list[str], section: str, *at: str | int) -> None:
        for name in names:
            self.require_box(name, section, *at)
        if not spans_space([getattr(self, section)[name].axis for name in names]):
            raise SettingError(
                f"must hold three {section} or more that do not lie in one plane.", *at
            )

    @model_validator(mode="after")
    def _check(self) -> Self:
        self._check_inertia()
        self._check_boxes()
        self._check_deployables()
        if self.propellant_kg >= self.mass_kg:
            raise SettingError("must be less than mass_kg, which includes it.", "propellant_kg")
        if self.docking and not self.thrusters:
            raise SettingError("is missing. Docking needs them.", "thrusters")
        steers = any(law.needs_three_axes for law in self.flight.modes.values())
        if self.flight.estimator.gyros is not None:
            self.require_three_axes(self.first_gyros(), "gyros", "flight", "estimator", "gyros")
        if steers:
            self.require_three_axes(self.first_gyros(), "gyros", "gyros")
            self.require_three_axes(list(self.wheels), "wheels", "wheels")
        for table in ("modes", "fault_rules"):
            for name, row in getattr(self.flight, table).items():
                with SettingError.under("flight", table, name):
                    row.check_names(self)
        return self

    def _check_inertia(self) -> None:
        inertia = np.array(self.inertia_kg_m2)
        if not np.allclose(inertia, inertia.T, rtol=0.0, atol=1e-9 * np.abs(inertia).max()):
            raise SettingError("is not symmetric. Check the products of inertia.", "inertia_kg_m2")
        small, middle, large = np.linalg.eigvalsh(inertia)
        if small <= 1e-9 or large > (small + middle) * (1.0 + 1e-9):
            raise SettingError(
                f"is impossible: its principal moments are {small:.6g}, {middle:.6g} and "
                f"{large:.6g}. Each must be above zero, and at most the sum of the other two.",
                "inertia_kg_m2",
            )
        for index, mode in enumerate(self.flex_modes):
            inertia -= np.outer(mode.coupling_sqrt_kg_m2, mode.coupling_sqrt_kg_m2)
            if np.linalg.eigvalsh(inertia)[0] < 0.55 * small:
                problem = (
                    "takes too much of the spacecraft's inertia, which includes it. Check both."
                )
                raise SettingError(problem, "flex_modes", index, "coupling_sqrt_kg_m2")
        for name, wheel in self.wheels.items():
            inertia -= wheel.inertia_kg_m2 * np.outer(wheel.axis, wheel.axis)
            if np.linalg.eigvalsh(inertia)[0] < 0.5 * small:
                problem = (
                    "is too large for the spacecraft's inertia, which includes it. Check both."
                )
                raise SettingError(problem, "wheels", name, "inertia_kg_m2")

    def _check_deployables(self) -> None:
        for section in ("surfaces", "flex_modes"):
            for index, part in enumerate(getattr(self, section)):
                for key in ("while_deployed", "while_stowed"):
                    if name := getattr(part, key, None):
                        self.require_box(name, "deployables", section, index, key)
        for name, part in self.deployables.items():
            if not np.allclose(part.inertia_change_kg_m2, np.transpose(part.inertia_change_kg_m2)):
                raise SettingError("is not symmetric.", "deployables", name, "inertia_change_kg_m2")
        least = np.linalg.eigvalsh(self.inertia_with(self.deployables, self.propellant_kg))[0]
        if least < 0.05 * np.linalg.eigvalsh(self.inertia_kg_m2)[0]:
            problem = (
                "leaves next to nothing once all is stowed and the tanks are empty. Check them."
            )
            raise SettingError(problem, "inertia_kg_m2")

    def _check_boxes(self) -> None:
        sections: dict[str, str] = {}
        for section, unit, name, _ in self.boxes():
            if unit >= UNITS:
                raise SettingError(f"holds more than {UNITS} boxes. Remove some.", section)
            if name in _RESERVED_NAMES:
                raise SettingError("is a reserved name. Choose another.", section, name)
            if sections.setdefault(name, section) != section:
                raise SettingError(
                    f"is also among the {sections[name]}. Rename one.", section, name
                )
        for name, magnetometer in self.magnetometers.items():
            for rod_name, rod in self.rods.items():
                if np.linalg.norm(np.subtract(magnetometer.position_m, rod.position_m)) < 0.005:
                    problem = f"is inside {rod_name}. Move one of them."
                    raise SettingError(problem, "magnetometers", name, "position_m")
