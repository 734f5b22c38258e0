"""The control laws that a mode can use. A new law joins `LAWS`."""

from typing import TYPE_CHECKING, Annotated, Literal

from pydantic import Field

from astro.constants import DEG, RPM
from astro.vector import Y_AXIS, add, angle_between, norm, sub
from gnc.modes.despin import Despin
from gnc.modes.fine_pointing import FinePointing
from gnc.modes.idle import Idle
from gnc.modes.mode import Law
from gnc.modes.profile_slew import ProfileSlew
from gnc.modes.rate_damping import RateDamping
from gnc.modes.safe_hold import SafeHold
from hil.config import guided_laws, thruster_laws
from hil.config.family import Family
from hil.config.law_base import LawBase, ServoLaw
from hil.config.settings import Positive, SettingError

if TYPE_CHECKING:
    from hil.config.spacecraft import Spacecraft


class IdleLaw(LawBase):
    """Commands nothing. The wheels coast."""

    law: Literal["idle"]

    def build(self, spacecraft: "Spacecraft") -> Law:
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

    def build(self, spacecraft: "Spacecraft") -> Law:
        return RateDamping(
            self.servo(),
            settled_rate_rad_s=self.settled_rate_deg_s * DEG,
            settled_wheel_error_rad_s=self.settled_wheel_error_rpm * RPM,
        )


class ProfileSlewLaw(ServoLaw):
    """Turns to the target along a rate profile. Signals `arrived`."""

    events = ("arrived",)

    law: Literal["profile_slew"]
    max_rate_deg_s: Annotated[float, Field(strict=True, ge=1e-4, le=30)] = 0.2
    """The profile is slower where the wheels' torque demands it."""
    torque_fraction: Annotated[float, Field(strict=True, gt=0, le=1)] = 0.85
    """The part of each motor's torque that the profile may plan on. Feedback has the rest."""
    arrived_deg: Positive = 0.01
    """The slew is over within this angle of the target."""

    def build(self, spacecraft: "Spacecraft") -> Law:
        return ProfileSlew(
            self.servo(),
            max_rate_rad_s=self.max_rate_deg_s * DEG,
            torque_fraction=self.torque_fraction,
            arrived_rad=self.arrived_deg * DEG,
        )


class FinePointingLaw(ServoLaw):
    """Holds the target, with star and Sun updates. Signals `off_target`."""

    events = ("off_target",)
    integrates = True

    law: Literal["fine_pointing"]
    off_target_deg: Positive = 0.4
    """An error this large needs a slew."""

    def build(self, spacecraft: "Spacecraft") -> Law:
        return FinePointing(self.servo(), off_target_rad=self.off_target_deg * DEG)


class DespinLaw(ServoLaw):
    """From safe-hold to rest, with +Y on the Sun, leaving out failed boxes. Signals `balanced`."""

    events = ("balanced",)

    law: Literal["despin"]
    balanced_rate_deg_s: Positive = 0.01
    """The body is at rest below this rate."""
    balanced_speed_rpm: Positive = 400.0
    """Every wheel must also be this near its share of the bias momentum."""

    def build(self, spacecraft: "Spacecraft") -> Law:
        return Despin(
            self.servo(),
            balanced_rate_rad_s=self.balanced_rate_deg_s * DEG,
            balanced_speed_rad_s=self.balanced_speed_rpm * RPM,
        )


class HybridSpinLaw(LawBase):
    """Safe-hold: a slow spin about +Y, which the rods keep on the Sun."""

    law: Literal["hybrid_spin"]
    pairs: Annotated[
        list[Annotated[list[str], Field(min_length=2, max_length=2)]], Field(min_length=1)
    ]
    """Pairs of wheels that lean opposite ways from +Y. The first with no failed wheel is used."""
    gyros: Annotated[list[str], Field(min_length=1)]
    """The first that works is used. Each must sense some of the rate about Y."""
    sun_sensors: Annotated[list[str], Field(min_length=1)]
    """The first that works and sees the Sun is used."""
    spin_deg_s: Annotated[float, Field(strict=True, ge=0, le=30)]
    """Once the other wheels have stopped."""
    spin_time_s: Annotated[float, Field(strict=True, ge=5, le=1e5)] = 100.0
    """The time constant of the spin rate's loop."""
    nutation_time_s: Annotated[float, Field(strict=True, ge=5, le=1e5)] = 100.0
    """That of the rate across Y."""
    balance_time_s: Annotated[float, Field(strict=True, ge=5, le=1e5)] = 100.0
    """That of the difference between the pair's speeds. Too long a one is unstable."""
    dipole_per_error: Positive = 150.0
    """The dipole (A m²) for 1 N m s of momentum error across the field."""

    def check_names(self, spacecraft: "Spacecraft") -> None:
        for section in ("gyros", "sun_sensors"):
            for name in getattr(self, section):
                spacecraft.require_box(name, section, section)
        for index, pair in enumerate(self.pairs):
            for name in pair:
                spacecraft.require_box(name, "wheels", "pairs", index)
            a, b = (spacecraft.wheels[name].axis for name in pair)
            if (
                min(norm(sub(a, b)), norm(add(a, b))) < 0.1
                or angle_between(add(a, b), Y_AXIS) > 5 * DEG
            ):
                raise SettingError(
                    "must be two wheels that lean opposite ways from +Y.", "pairs", index
                )

    def build(self, spacecraft: "Spacecraft") -> Law:
        return SafeHold(
            pairs=[(spacecraft.unit_of(a), spacecraft.unit_of(b)) for a, b in self.pairs],
            gyros=[spacecraft.unit_of(name) for name in self.gyros],
            sun_sensors=[spacecraft.unit_of(name) for name in self.sun_sensors],
            spin_rad_s=self.spin_deg_s * DEG,
            spin_gain=1.0 / self.spin_time_s,
            nutation_gain=1.0 / self.nutation_time_s,
            balance_gain=1.0 / self.balance_time_s,
            dipole_per_error=self.dipole_per_error,
        )


LAWS = Family(
    "law",
    [
        IdleLaw,
        RateDampingLaw,
        ProfileSlewLaw,
        FinePointingLaw,
        DespinLaw,
        HybridSpinLaw,
        guided_laws.BDotLaw,
        guided_laws.SunLaw,
        guided_laws.EarthLaw,
        thruster_laws.EarthPointingLaw,
        thruster_laws.RouteLaw,
        thruster_laws.AxisLaw,
        thruster_laws.AvoidanceLaw,
    ],
    plugin_kind="law",
)
LawSettings = Annotated[LawBase, LAWS]
