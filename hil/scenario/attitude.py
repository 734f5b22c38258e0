"""The ways to write an attitude."""

from typing import Annotated, Self

import erfa
from pydantic import Field, model_validator

from astro.constants import DEG
from astro.quaternion import Quat, from_rotation_vector, rotate, turned
from astro.vector import Vec3, cross, from_ra_dec, norm, perpendicular, scale, unit
from ground.targets import observing_attitude
from hil.files.settings import Direction, Number, Quaternion, Settings, Vector

_ON_THE_SKY = (("ra_deg", "dec_deg"), ("ra_b1950_deg", "dec_b1950_deg"))
Declination = Annotated[float, Field(strict=True, ge=-90, le=90)]


class SkyPlace(Settings):
    ra_deg: Number | None = None
    """The right ascension, in J2000. As an attitude, it puts +Z on this place and +Y as near the
    Sun as it can be."""
    dec_deg: Declination | None = None
    """The declination, in J2000."""
    ra_b1950_deg: Number | None = None
    """The right ascension in B1950 (FK4), in place of `ra_deg`."""
    dec_b1950_deg: Declination | None = None
    """The declination in B1950 (FK4), in place of `dec_deg`."""

    def direction(self) -> Vec3:
        """In J2000."""
        if self.ra_b1950_deg is not None and self.dec_b1950_deg is not None:
            ra, dec = erfa.fk45z(self.ra_b1950_deg * DEG, self.dec_b1950_deg * DEG, 1950.0)
            return from_ra_dec(float(ra), float(dec))
        assert self.ra_deg is not None and self.dec_deg is not None
        return from_ra_dec(self.ra_deg * DEG, self.dec_deg * DEG)


class SpinAxis(SkyPlace):
    """A place on the sky for +Z, or the nearest one at some angle from the Sun."""

    sun_angle_deg: Annotated[float, Field(strict=True, ge=1, le=179)] | None = None
    """The wanted angle between +Z and the Sun."""

    @model_validator(mode="after")
    def _check(self) -> Self:
        self.require_one_form(*_ON_THE_SKY, ("sun_angle_deg",))
        return self

    def after(self, axis: Vec3, sun_inertial: Vec3) -> Vec3:
        if self.sun_angle_deg is None:
            return self.direction()
        hinge = cross(sun_inertial, axis)
        hinge = unit(hinge) if norm(hinge) > 1e-9 else perpendicular(sun_inertial)
        return rotate(from_rotation_vector(scale(self.sun_angle_deg * DEG, hinge)), sun_inertial)


class Attitude(SkyPlace):
    """A sky target or a quaternion."""

    quaternion: Quaternion | None = None
    """The quaternion from body axes to J2000, as [x, y, z, w]."""

    @model_validator(mode="after")
    def _check(self) -> Self:
        self.require_one_form(*_ON_THE_SKY, ("quaternion",))
        return self

    def absolute(self, sun_inertial: Vec3) -> Quat:
        if self.quaternion:
            return self.quaternion
        return observing_attitude(self.direction(), sun_inertial)

    def describe(self) -> str:
        if self.quaternion:
            return "[" + ", ".join(f"{part:.4f}" for part in self.quaternion) + "]"
        if self.ra_deg is None:
            return f"RA {self.ra_b1950_deg:g}°, Dec {self.dec_b1950_deg:g}° (B1950)"
        return f"RA {self.ra_deg:g}°, Dec {self.dec_deg:g}°"


class FirstAttitude(Attitude):
    """A sky target, a quaternion, or a turn from the Hill axes."""

    hill_deg: Vector | None = None
    """The rotation vector from the Hill axes to body axes. The body also starts turning with the
    Hill axes."""

    @model_validator(mode="after")
    def _check(self) -> Self:
        self.require_one_form(*_ON_THE_SKY, ("quaternion",), ("hill_deg",))
        return self

    def in_orbit(self, sun_inertial: Vec3, hill: Quat) -> Quat:
        return (
            turned(hill, scale(DEG, self.hill_deg))
            if self.hill_deg
            else self.absolute(sun_inertial)
        )


class Destination(Attitude):
    """An attitude, or a turn from the previous target."""

    axis: Direction | None = None
    """The axis of the turn, in body axes."""
    angle_deg: Annotated[float, Field(strict=True, ge=-180, le=180)] | None = None
    """The angle of the turn about `axis`."""

    @model_validator(mode="after")
    def _check(self) -> Self:
        self.require_one_form(*_ON_THE_SKY, ("quaternion",), ("axis", "angle_deg"))
        return self

    def after(self, previous: Quat, sun_inertial: Vec3) -> Quat:
        if self.axis and self.angle_deg is not None:
            return turned(previous, scale(self.angle_deg * DEG, self.axis))
        return self.absolute(sun_inertial)

    def describe(self) -> str:
        if not self.axis:
            return f"to {super().describe()}"
        return f"by {self.angle_deg:g}° about ({', '.join(f'{part:.3g}' for part in self.axis)})"
