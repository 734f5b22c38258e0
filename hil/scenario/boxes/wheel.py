"""Settings of a wheel."""

from functools import partial
from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from actuators.speed_wheel import SpeedWheel
from actuators.wheel import Wheel
from astro.clock import Clock
from astro.constants import DEG, RPM, TURN
from dynamics.body import Rotor
from dynamics.box import Box
from dynamics.vibration import Imbalance
from gnc.devices.device import Device
from gnc.devices.speed_wheel import SpeedWheelDevice
from gnc.devices.wheel import WheelDevice
from hil.files.family import Family
from hil.files.settings import (
    Direction,
    NonNegative,
    Percent,
    Positive,
    SettingError,
    Vector,
    added,
)
from hil.scenario.boxes.box import BoxSettings, Mount
from hil.scenario.boxes.quantities import Interface, Quantity
from icd.limits import (
    WHEEL_FULL_SCALE_COUNTS,
    WHEEL_RPM_PER_COUNT,
)
from sensors.readings import TachometerSpeed


class WheelSettings(BoxSettings):
    axis: Direction
    """The spin axis, in body axes."""
    inertia_kg_m2: Annotated[Positive, Field(ge=1e-9)]
    """The rotor's moment of inertia about its spin axis."""
    max_torque_nm: Positive
    """The motor's largest torque, before friction."""
    max_speed_rpm: Positive
    """The highest speed that the flight software asks for."""
    cutoff_speed_rpm: Positive | None = None
    """The speed at which the drive cuts out; 1.1 times `max_speed_rpm` if left out."""
    lag_s: NonNegative = 0.0
    """The drive's time constant."""
    coulomb_friction_nm: NonNegative = 0.0
    """The friction torque that is the same at any speed."""
    viscous_friction_nm_s: NonNegative = 0.0
    """The friction torque for each rad/s of speed."""
    static_friction_nm: NonNegative = 0.0
    """The torque that the motor must exceed to start the rotor; never less than the Coulomb
    friction."""
    speed_loop_hz: Annotated[float, Field(strict=True, gt=0, le=2)] = 0.2
    """The bandwidth of the flight software's speed loop."""
    static_imbalance_g_cm: Annotated[NonNegative, Field(le=1e3)] = added(0.0)
    """The rotor's mass, times the distance of its centre of mass from the axis."""
    dynamic_imbalance_g_cm2: Annotated[NonNegative, Field(le=1e5)] = added(0.0)
    """The rotor's product of inertia across the axis."""
    position_m: Vector | None = added(None)
    """The wheel's position from the centre of mass. A static imbalance needs it."""
    full_drive_w: NonNegative = added(0.0)
    """The power lost at full torque. It goes with the square of the torque, and the shaft's power
    is added."""
    inertia_sigma_percent: Percent = 0.0
    """Error of the rotor's inertia."""
    torque_sigma_percent: Percent = 0.0
    """Error of the motor's scale factor."""
    friction_sigma_percent: Percent = 0.0
    """Scale error, common to the Coulomb, viscous and static frictions."""
    alignment_sigma_deg: NonNegative = 0.0
    """Mounting error about each axis."""

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.cutoff_rpm < self.max_speed_rpm:
            raise SettingError("is below max_speed_rpm. Raise it.", "cutoff_speed_rpm")
        if self.viscous_friction_nm_s > self.inertia_kg_m2:
            problem = "would stop the rotor within a second. It is in N m for each rad/s."
            raise SettingError(problem, "viscous_friction_nm_s")
        if self.static_imbalance_g_cm and self.position_m is None:
            raise SettingError("is missing. It is the static imbalance's lever.", "position_m")
        return self

    def imbalance(self) -> Imbalance | None:
        amounts = (1e-5 * self.static_imbalance_g_cm, 1e-7 * self.dynamic_imbalance_g_cm2)
        return Imbalance(self.position_m or (0.0, 0.0, 0.0), *amounts) if any(amounts) else None

    @property
    def cutoff_rpm(self) -> float:
        return self.cutoff_speed_rpm or 1.1 * self.max_speed_rpm

    def _commands(self) -> list[Quantity]:
        return [
            Quantity(
                "torque",
                "nm",
                "Of the motor on the rotor, before friction. The body gets its opposite.",
                "drive_counts",
                self.max_torque_nm / WHEEL_FULL_SCALE_COUNTS,
                command="WheelCommand",
                limit=self.max_torque_nm,
            ),
            Quantity(
                "enabled", "", "0 cuts off the motor.", "enabled", command="WheelPower", limit=1.0
            ),
        ]

    def _drawn(self, mount: Mount) -> dict[str, Any]:
        draws = mount.draws
        friction = draws.factor("friction", self.friction_sigma_percent)
        rotor = Rotor(
            axis_body=draws.tilted(self.axis, "alignment_deg", self.alignment_sigma_deg, DEG),
            inertia_kg_m2=self.inertia_kg_m2 * draws.factor("inertia", self.inertia_sigma_percent),
            coulomb_nm=friction * self.coulomb_friction_nm,
            viscous_nm_s=friction * self.viscous_friction_nm_s,
            static_nm=friction * max(self.static_friction_nm, self.coulomb_friction_nm),
            speed_rad_s=mount.initial_speed_rad_s,
        )
        mount.rotors.append(rotor)
        return {
            "unit": mount.unit,
            "noise": mount.noise,
            "rotor": rotor,
            "max_torque_nm": self.max_torque_nm * draws.factor("torque", self.torque_sigma_percent),
            "cutoff_speed_rad_s": self.cutoff_rpm * RPM,
            "lag_s": self.lag_s,
        }

    def _nominal(self, unit: int) -> dict[str, Any]:
        return {
            "unit": unit,
            "axis_body": self.axis,
            "inertia_kg_m2": self.inertia_kg_m2,
            "max_torque_nm": self.max_torque_nm,
            "max_speed_rad_s": self.max_speed_rpm * RPM,
            "coulomb_nm": self.coulomb_friction_nm,
            "viscous_nm_s": self.viscous_friction_nm_s,
            "bandwidth_rad_s": TURN * self.speed_loop_hz,
        }


class TorqueWheelSettings(WheelSettings):
    """It takes a torque command, and has a once-a-turn tachometer."""

    model: Literal["torque"] = "torque"
    tacho_clock_hz: Annotated[float, Field(strict=True, ge=1e3, le=1e8)] = 2e6
    """The clock that times each turn."""
    tacho_jitter_percent: Percent = 0.0
    """White noise on the period, 1σ."""
    period_loop_rpm: Positive | None = None
    """The speed loop feeds back the period, not the speed, and has its bandwidth at this speed."""

    def interface(self, clock: Clock) -> Interface:
        speed = Quantity(
            "speed",
            "rad_s",
            "About its axis: the mean over its last whole turn.",
            reading=partial(TachometerSpeed, self.tacho_clock_hz),
        )
        return Interface([speed, *self._commands()], "WheelData", 1, mounting={"axis": self.axis})

    def emulator(self, mount: Mount) -> Box:
        jitter = 0.01 * self.tacho_jitter_percent
        return Wheel(
            mount.clock,
            tacho_clock_hz=self.tacho_clock_hz,
            tacho_jitter=jitter,
            **self._drawn(mount),
        )

    def device(self, clock: Clock, unit: int) -> Device:
        return WheelDevice(
            clock,
            tacho_clock_hz=self.tacho_clock_hz,
            period_loop_rad_s=(self.period_loop_rpm or 0.0) * RPM,
            **self._nominal(unit),
        )


class SpeedWheelSettings(WheelSettings):
    """It takes a speed or a torque, and has an encoder and a speed loop of its own."""

    model: Literal["speed"]
    speed_loop_hz: Annotated[float, Field(strict=True, gt=0, le=2)] = 1.0
    """The bandwidth of the wheel's own speed loop."""
    noise_rpm: Annotated[NonNegative, Field(le=1000)] = 0.0
    """White noise on the measured speed, 1σ."""

    def interface(self, clock: Clock) -> Interface:
        speed = partial(
            Quantity, "speed", "rpm", fields="speed_counts", per_count=WHEEL_RPM_PER_COUNT
        )
        quantities = [
            speed("About its axis, from its encoder."),
            speed(
                "For its own speed loop to follow.",
                command="WheelSpeedCommand",
                limit=self.cutoff_rpm,
            ),
            *self._commands(),
        ]
        return Interface(quantities, "WheelSpeedData", 1, mounting={"axis": self.axis})

    def emulator(self, mount: Mount) -> Box:
        return SpeedWheel(
            mount.clock,
            bandwidth_rad_s=TURN * self.speed_loop_hz,
            noise_rad_s=self.noise_rpm * RPM,
            **self._drawn(mount),
        )

    def device(self, clock: Clock, unit: int) -> Device:
        return SpeedWheelDevice(clock, tacho_clock_hz=1.0, **self._nominal(unit))


WHEELS = Family("model", [TorqueWheelSettings, SpeedWheelSettings], default="torque")
