"""The `goals` of a scenario: where the spacecraft should point, whatever its software believes."""

from typing import Annotated, Any, Literal, Self

from pydantic import Discriminator, Field, Tag, model_validator

from astro.quaternion import NO_ROTATION, Quat, unrotate
from astro.vector import X_AXIS, Z_AXIS, cross, norm
from hil.files.settings import Direction, Flag, NonNegative, SettingError, Settings
from hil.scenario.attitude import Attitude, Declination, SkyPlace


class Place(SkyPlace):
    """A star, by its place on the sky; or a site on the Earth."""

    latitude_deg: Declination | None = None
    """A site's latitude, in WGS 84."""
    longitude_deg: Annotated[float, Field(strict=True, ge=-360, le=360)] | None = None
    """A site's longitude, positive to the east."""
    height_m: Annotated[float, Field(strict=True, ge=-1e4, le=1e5)] = 0.0
    """A site's height above the ellipsoid."""

    @model_validator(mode="after")
    def _check(self) -> Self:
        sky = ("ra_deg", "dec_deg"), ("ra_b1950_deg", "dec_b1950_deg")
        self.require_one_form(*sky, ("latitude_deg", "longitude_deg"))
        return self


def _form(given: Any) -> str:
    return "a word" if isinstance(given, str) else "a place"


Toward = Annotated[
    Annotated[Literal["sun", "nadir", "velocity", "orbit_normal"], Tag("a word")]
    | Annotated[Place, Tag("a place")],
    Discriminator(_form),
]


class Goal(Settings):
    """A pointing goal, which holds until the next.

    With none of `attitude`, `axis` and `hold`, there is no goal.
    """

    from_s: NonNegative = 0.0
    """When the goal begins."""
    attitude: Attitude | None = None
    """A fixed attitude."""
    hold: Flag = False
    """The true attitude at `from_s` is the goal."""
    axis: Direction | None = None
    """A body axis that should point at `to`."""
    to: Toward | None = None
    """`sun`, `nadir`, `velocity`, `orbit_normal`, a star or a site."""
    roll_axis: Direction | None = None
    """A second body axis, which should be as near `roll_to` as it can. Without it, roll is free."""
    roll_to: Toward | None = None
    """Any direction that `to` can be."""

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.hold and (used := self.given("attitude", "axis", "to")):
            raise SettingError("cannot go with hold. Remove one.", used[0])
        if self.given("attitude", "axis", "to", "roll_axis", "roll_to"):
            self.require_one_form(("attitude",), ("axis", "to"))
        if self.given("roll_axis", "roll_to"):
            self.require_one_form(("attitude",), ("roll_axis", "roll_to"))
            if self.roll_to == self.to:
                raise SettingError("is the same as `to`. Give another direction.", "roll_to")
        if self.axis and self.roll_axis and norm(cross(self.axis, self.roll_axis)) < 1e-3:
            raise SettingError("lies along axis. Give a direction across it.", "roll_axis")
        return self


NO_GOAL = Goal.model_construct()
PANEL_ON_SUN = Goal.model_construct(axis=(0.0, 1.0, 0.0), to="sun")


def hill_axes(turn: Quat = NO_ROTATION) -> Goal:
    """The body along the Hill axes, or turned from them."""
    down, ahead = unrotate(turn, Z_AXIS), unrotate(turn, X_AXIS)
    return Goal(axis=down, to="nadir", roll_axis=ahead, roll_to="velocity")
