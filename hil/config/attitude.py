"""The ways to write an attitude."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from astro.constants import DEG
from astro.quaternion import Quat, turned
from astro.vector import Vec3, from_ra_dec, scale
from ground.targets import observing_attitude
from hil.config.settings import Direction, Number, Quaternion, Settings, Vector


class Attitude(Settings):
    """A sky target or a quaternion."""

    ra_deg: Number | None = None
    """J2000. +Z goes on this target, and +Y as near the Sun as it can be."""
    dec_deg: Annotated[float, Field(strict=True, ge=-90, le=90)] | None = None
    """J2000."""
    quaternion: Quaternion | None = None
    """Body to J2000, as [x, y, z, w]."""

    @model_validator(mode="after")
    def _check(self) -> Self:
        self.require_one_form(("ra_deg", "dec_deg"), ("quaternion",))
        return self

    def absolute(self, sun_inertial: Vec3) -> Quat:
        if self.quaternion:
            return self.quaternion
        assert self.ra_deg is not None and self.dec_deg is not None
        return observing_attitude(from_ra_dec(self.ra_deg * DEG, self.dec_deg * DEG), sun_inertial)

    def describe(self) -> str:
        if self.quaternion:
            return "[" + ", ".join(f"{part:.4f}" for part in self.quaternion) + "]"
        return f"RA {self.ra_deg:g}°, Dec {self.dec_deg:g}°"


class FirstAttitude(Attitude):
    """A sky target, a quaternion, or a turn from the Hill axes."""

    hill_deg: Vector | None = None
    """A rotation vector. The body also starts turning with those axes."""

    @model_validator(mode="after")
    def _check(self) -> Self:
        self.require_one_form(("ra_deg", "dec_deg"), ("quaternion",), ("hill_deg",))
        return self

    def in_orbit(self, sun_inertial: Vec3, hill: Quat) -> Quat:
        return (
            turned(hill, scale(DEG, self.hill_deg))
            if self.hill_deg
            else self.absolute(sun_inertial)
        )


class Destination(Attitude):
    """An attitude, or a turn from the target before."""

    axis: Direction | None = None
    """In body axes."""
    angle_deg: Annotated[float, Field(strict=True, ge=-180, le=180)] | None = None
    """About that axis."""

    @model_validator(mode="after")
    def _check(self) -> Self:
        self.require_one_form(("ra_deg", "dec_deg"), ("quaternion",), ("axis", "angle_deg"))
        return self

    def after(self, previous: Quat, sun_inertial: Vec3) -> Quat:
        if self.axis and self.angle_deg is not None:
            return turned(previous, scale(self.angle_deg * DEG, self.axis))
        return self.absolute(sun_inertial)

    def describe(self) -> str:
        if not self.axis:
            return f"to {super().describe()}"
        return f"by {self.angle_deg:g}° about ({', '.join(f'{part:.3g}' for part in self.axis)})"
