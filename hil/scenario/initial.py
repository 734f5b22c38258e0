"""The `initial` state of a scenario."""

import math
from typing import Annotated, Any, Self

from pydantic import Discriminator, Field, Tag, model_validator

from astro.constants import DEG, RPM
from astro.matrix import apply, dual_axes, spans_space
from astro.quaternion import from_rotation_vector, rotate
from astro.vector import X_AXIS, Vec3, cross, dot, perpendicular, scale, sub, unit
from hil.errors import suggest
from hil.files.settings import Flag, NonNegative, Number, SettingError, Settings, Vector, added
from hil.scenario.attitude import FirstAttitude
from hil.scenario.power import Charge
from hil.scenario.spacecraft import Spacecraft

_MAX_RATE_DEG_S = 1200.0


def _speeds_form(given: Any) -> str:
    return "each" if isinstance(given, dict) else "all"


WheelSpeeds = Annotated[
    Annotated[Number, Tag("all")] | Annotated[dict[str, Number], Tag("each")],
    Discriminator(_speeds_form),
]


class InitialMomentum(Settings):
    size_nms: NonNegative
    """The magnitude of the total angular momentum."""
    sun_angle_deg: Annotated[float, Field(strict=True, ge=0, le=180)] = 0.0
    """The angle between the momentum and the Sun."""
    azimuth_deg: Number = 0.0
    """Which way the momentum leans from the Sun: 0 is toward body +X, and the angle is right-handed
    about the Sun."""


class Initial(Settings):
    mode: str | None = None
    """One of the spacecraft's modes. The computer stays in the first if it is left out."""
    attitude: FirstAttitude
    """The true attitude, which is also the first target."""
    rate_deg_s: Vector = (0.0, 0.0, 0.0)
    """The true body rate."""
    knowledge_error_deg: Vector = (0.0, 0.0, 0.0)
    """A rotation about body axes, from the true attitude to the first estimate."""
    attitude_known: Flag = True
    """False gives the flight software no first estimate, as after separation."""
    stowed: list[str] = Field(default_factory=list)
    """The deployables that are not yet out."""
    propellant_kg: NonNegative | None = None
    """The propellant left at the start; all of it, if left out."""
    joints_deg: list[Number] | None = None
    """The arm's angles, from the base to the hand; all zero if left out."""
    wheels_rpm: WheelSpeeds | None = None
    """One speed for all wheels, or each wheel's by name."""
    momentum: InitialMomentum | None = None
    """Sets the wheel speeds from the total momentum. With neither this nor `wheels_rpm`, the wheels
    hold the bias momentum."""
    charge_percent: Charge = added(100.0)
    """The battery's state of charge."""

    @model_validator(mode="after")
    def _check(self) -> Self:
        if len(self.given("wheels_rpm", "momentum")) == 2:
            raise SettingError(
                "and momentum both set the wheels' speeds. Remove one.", "wheels_rpm"
            )
        if math.hypot(*self.rate_deg_s) > _MAX_RATE_DEG_S:
            raise SettingError(f"must be at most {_MAX_RATE_DEG_S:g}°/s in size.", "rate_deg_s")
        return self

    def check(self, spacecraft: Spacecraft) -> None:
        if self.mode is not None:
            spacecraft.flight.require_mode(self.mode, "mode")
        if self.charge_percent < 100.0 and not spacecraft.power:
            raise SettingError("needs a battery. Give the spacecraft `power`.", "charge_percent")
        for name in self.stowed:
            spacecraft.require_box(name, "deployables", "stowed")
        if spacecraft.arm or self.joints_deg is not None:
            arm = spacecraft.require_arm("joints_deg")
            arm.check_angles(self.arm_angles_deg(spacecraft), "joints_deg")
        if self.used_kg(spacecraft) < 0.0:
            problem = f"is more than the spacecraft's {spacecraft.propellant_kg:g}. Lower it."
            raise SettingError(problem, "propellant_kg")
        if isinstance(self.wheels_rpm, dict):
            for name in self.wheels_rpm:
                if name not in spacecraft.wheels:
                    fix = suggest(name, spacecraft.wheels, "wheels")
                    raise SettingError(f"is not a wheel. {fix}", "wheels_rpm", name)
            for name in spacecraft.wheels:
                if name not in self.wheels_rpm:
                    raise SettingError("is missing. Give every wheel's speed.", "wheels_rpm", name)

    def arm_angles_deg(self, spacecraft: Spacecraft) -> list[float]:
        return [0.0] * len(spacecraft.joints) if self.joints_deg is None else self.joints_deg

    def used_kg(self, spacecraft: Spacecraft) -> float:
        return 0.0 if self.propellant_kg is None else spacecraft.propellant_kg - self.propellant_kg

    def wheel_speeds_rad_s(self, spacecraft: Spacecraft, sun_body: Vec3) -> dict[str, float]:
        """Raises SettingError if a wheel cannot turn that fast."""
        wheels = spacecraft.wheels
        if isinstance(self.wheels_rpm, dict):
            speeds = {name: self.wheels_rpm[name] * RPM for name in wheels}
        elif self.wheels_rpm is not None:
            speeds = dict.fromkeys(wheels, self.wheels_rpm * RPM)
        else:
            speeds = self._speeds_holding(
                self._stored_momentum_nms(spacecraft, sun_body), spacecraft
            )
        if self.wheels_rpm is None:
            for name, rpm in spacecraft.null_bias_rpm().items():
                speeds[name] += rpm * RPM
        for name, speed in speeds.items():
            if abs(speed) > wheels[name].cutoff_rpm * RPM:
                raise SettingError(
                    f"starts {name} at {speed / RPM:.0f} rpm, beyond its "
                    f"{wheels[name].cutoff_rpm:g}. Lower initial.wheels_rpm or initial.momentum.",
                    *self.given("wheels_rpm", "momentum"),
                )
        return speeds

    def _stored_momentum_nms(self, spacecraft: Spacecraft, sun_body: Vec3) -> Vec3:
        if self.momentum is None:
            return scale(spacecraft.flight.momentum.bias_nms, sun_body)
        hinge = (
            unit(cross(sun_body, X_AXIS)) if abs(sun_body[0]) < 0.999 else perpendicular(sun_body)
        )
        leaning = rotate(
            from_rotation_vector(scale(self.momentum.sun_angle_deg * DEG, hinge)), sun_body
        )
        direction = rotate(
            from_rotation_vector(scale(self.momentum.azimuth_deg * DEG, sun_body)), leaning
        )
        in_body_nms = apply(
            spacecraft.inertia_with(self.stowed, self.used_kg(spacecraft)),
            scale(DEG, self.rate_deg_s),
        )
        return sub(scale(self.momentum.size_nms, direction), in_body_nms)

    def _speeds_holding(self, momentum_nms: Vec3, spacecraft: Spacecraft) -> dict[str, float]:
        axes = [wheel.axis for wheel in spacecraft.wheels.values()]
        if not spans_space(axes):
            if self.momentum is not None:
                raise SettingError("needs wheels on three axes. Use wheels_rpm.", "momentum")
            return dict.fromkeys(spacecraft.wheels, 0.0)
        shares = zip(spacecraft.wheels.items(), dual_axes(axes), strict=True)
        return {
            name: dot(dual, momentum_nms) / wheel.inertia_kg_m2 for (name, wheel), dual in shares
        }
