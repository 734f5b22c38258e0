"""The laws of an observatory on wheels: ISAS Report 121, 4.3 to 4.5."""

import math
from typing import Annotated, Literal

from pydantic import Field

from astro.clock import Clock
from astro.constants import DEG, RPM
from astro.quaternion import Quat, unrotate
from astro.vector import Vec3, norm, scale, unit
from gnc.control.rod_array import RodArray
from gnc.control.wheel_array import WheelArray
from gnc.guidance.rate_profile import plan_profile
from gnc.modes.despin import Despin
from gnc.modes.fine_pointing import FinePointing
from gnc.modes.idle import Idle
from gnc.modes.mode import Law
from gnc.modes.profile_slew import ProfileSlew
from gnc.modes.rate_damping import RateDamping
from gnc.modes.safe_hold import SafeHold
from gnc.modes.sine_slew import SineSlew
from ground.planning.situation import Situation
from ground.surroundings import Surroundings
from hil.files.settings import Positive
from hil.scenario.flight.laws.base import LawBase, PairLaw, ServoLaw
from hil.scenario.flight.tuning import Momentum
from hil.scenario.goals import PANEL_ON_SUN, Goal
from hil.scenario.hardware import Hardware


class IdleLaw(LawBase):
    """Commands nothing. The wheels coast."""

    law: Literal["idle"]

    def build(self, spacecraft: Hardware) -> Law:
        return Idle()


class RateDampingLaw(ServoLaw):
    """Brings the body to rest. Signals `settled`."""

    events = ("settled",)
    holds_angle = False

    law: Literal["rate_damping"]
    settled_rate_deg_s: Positive = 0.01
    """The body is at rest below this rate."""
    settled_wheel_error_rpm: Positive = 2.0
    """Every wheel must also be this near its target speed."""

    def build(self, spacecraft: Hardware) -> Law:
        return RateDamping(
            self.servo(),
            settled_rate_rad_s=self.settled_rate_deg_s * DEG,
            settled_wheel_error_rad_s=self.settled_wheel_error_rpm * RPM,
        )


class SlewLaw(ServoLaw):
    events = ("arrived",)

    law: Literal["profile_slew", "sine_slew"]

    def duration_s(
        self, spacecraft: Hardware, momentum: Momentum, now: Situation, rotation_rad: Vec3
    ) -> float:
        raise NotImplementedError


class ProfileSlewLaw(SlewLaw):
    """Turns to the target along a rate profile. Signals `arrived`."""

    law: Literal["profile_slew"]
    max_rate_deg_s: Annotated[float, Field(strict=True, ge=1e-4, le=30)] = 0.2
    """The highest slew rate. The profile is slower where the wheels' torque demands it."""
    torque_fraction: Annotated[float, Field(strict=True, gt=0, le=1)] = 0.85
    """The part of each motor's torque that the profile may plan on. Feedback has the rest."""
    arrived_deg: Positive = 0.01
    """The slew is over within this angle of the target."""

    def duration_s(
        self, spacecraft: Hardware, momentum: Momentum, now: Situation, rotation_rad: Vec3
    ) -> float:
        equipment = spacecraft.equipment(Clock())
        field_t = Surroundings(now.tt_s).field_t(now.position_m)
        return plan_profile(
            axis_body=unit(rotation_rad),
            angle_rad=norm(rotation_rad),
            momentum_body_nms=unrotate(now.target, scale(momentum.bias_nms, now.sun_inertial())),
            inertia_kg_m2=now.inertia_kg_m2,
            array=WheelArray(equipment.wheels, (-math.inf, math.inf), []),
            max_rate_rad_s=self.max_rate_deg_s * DEG,
            torque_fraction=self.torque_fraction,
            unloading_nm=RodArray(
                equipment.clock, equipment.rods, momentum.cycle_s
            ).usual_torque_nm(field_t),
        ).duration_s

    def build(self, spacecraft: Hardware) -> Law:
        return ProfileSlew(
            self.servo(),
            max_rate_rad_s=self.max_rate_deg_s * DEG,
            torque_fraction=self.torque_fraction,
            arrived_rad=self.arrived_deg * DEG,
        )


class SineSlewLaw(SlewLaw):
    """Turns to the target at a rate that goes with the sine of the angle. Signals `arrived`."""

    law: Literal["sine_slew"]
    gain_per_s: Annotated[float, Field(strict=True, ge=1e-4, le=1)] = 0.015
    """The slew rate, in rad/s, is this gain times the sine of the angle to go."""
    max_rate_deg_s: Annotated[float, Field(strict=True, ge=1e-4, le=30)] = 0.2
    """The highest slew rate. The wheels must have room and torque for it."""
    arrived_deg: Annotated[float, Field(strict=True, ge=1e-4, le=30)] = 0.05
    """The slew is over within this angle of the target."""

    def duration_s(
        self, spacecraft: Hardware, momentum: Momentum, now: Situation, rotation_rad: Vec3
    ) -> float:
        law, angle_rad, seconds = self.build(spacecraft), norm(rotation_rad), 0
        while angle_rad > self.arrived_deg * DEG:
            angle_rad, seconds = angle_rad - law.rate_rad_s(angle_rad), seconds + 1
        return seconds

    def build(self, spacecraft: Hardware) -> SineSlew:
        return SineSlew(
            self.servo(),
            gain=self.gain_per_s,
            max_rate_rad_s=self.max_rate_deg_s * DEG,
            arrived_rad=self.arrived_deg * DEG,
        )


class FinePointingLaw(ServoLaw):
    """Holds the target, with star and Sun updates. Signals `off_target`."""

    events = ("off_target",)
    integrates = True

    law: Literal["fine_pointing"]
    off_target_deg: Positive = 0.4
    """The pointing error at which the law signals `off_target`, since it needs a slew."""

    def build(self, spacecraft: Hardware) -> Law:
        return FinePointing(self.servo(), off_target_rad=self.off_target_deg * DEG)


class DespinLaw(ServoLaw):
    """From safe-hold to rest, with +Y on the Sun, leaving out failed boxes. Signals `balanced`."""

    events = ("balanced",)

    law: Literal["despin"]
    balanced_rate_deg_s: Positive = 0.01
    """The body is at rest below this rate."""
    balanced_speed_rpm: Positive = 400.0
    """Every wheel must also be this near its share of the bias momentum."""

    def goal(self, approach: Quat) -> Goal | None:
        return PANEL_ON_SUN

    def build(self, spacecraft: Hardware) -> Law:
        return Despin(
            self.servo(),
            balanced_rate_rad_s=self.balanced_rate_deg_s * DEG,
            balanced_speed_rad_s=self.balanced_speed_rpm * RPM,
        )


class HybridSpinLaw(PairLaw):
    """Safe-hold: a slow spin about +Y, which the rods keep on the Sun."""

    law: Literal["hybrid_spin"]
    gyros: Annotated[list[str], Field(min_length=1)]
    """Gyros, of which the first that works is used. Each must sense some of the rate about Y."""
    sun_sensors: Annotated[list[str], Field(min_length=1)]
    """Sun sensors, of which the first that works and sees the Sun is used."""
    spin_deg_s: Annotated[float, Field(strict=True, ge=0, le=30)]
    """The spin rate about +Y, once the other wheels have stopped."""
    spin_time_s: Annotated[float, Field(strict=True, ge=5, le=1e5)] = 100.0
    """The time constant of the spin rate's loop."""
    nutation_time_s: Annotated[float, Field(strict=True, ge=5, le=1e5)] = 100.0
    """The time constant of the rate across Y."""
    balance_time_s: Annotated[float, Field(strict=True, ge=5, le=1e5)] = 100.0
    """The time constant of the difference between the pair's speeds. Too long a one is unstable."""
    dipole_per_error: Positive = 150.0
    """The dipole (A m²) for 1 N m s of momentum error across the field."""

    def check_names(self, spacecraft: Hardware) -> None:
        for section in ("gyros", "sun_sensors"):
            for name in getattr(self, section):
                spacecraft.require_box(name, section, section)
        super().check_names(spacecraft)

    def build(self, spacecraft: Hardware) -> Law:
        return SafeHold(
            pairs=self.pair_units(spacecraft),
            gyros=[spacecraft.unit_of(name) for name in self.gyros],
            sun_sensors=[spacecraft.unit_of(name) for name in self.sun_sensors],
            spin_rad_s=self.spin_deg_s * DEG,
            spin_gain=1.0 / self.spin_time_s,
            nutation_gain=1.0 / self.nutation_time_s,
            balance_gain=1.0 / self.balance_time_s,
            dipole_per_error=self.dipole_per_error,
        )
