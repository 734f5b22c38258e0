"""The `environment` of a scenario: which truth models act."""

from typing import Annotated, Any, Literal, get_args

from pydantic import BeforeValidator, Discriminator, Field, Tag, model_validator

from astro.constants import EARTH_MU_M3_S2, EGM2008_MU_M3_S2
from astro.egm2008 import MOST_DEGREE
from dynamics.gravity import Gravity
from hil.errors import suggest
from hil.files.settings import Flag, SettingError, Settings, added

Disturbance = Literal["gravity_gradient", "aerodynamic", "solar_pressure", "residual_dipole"]
_ZONAL_DEGREES = {"point_mass": 0, "j2": 2, "zonal": 6}


class GravityField(Settings):
    """The Earth's field EGM2008."""

    degree: Annotated[int, Field(strict=True, ge=2, le=MOST_DEGREE)] = MOST_DEGREE
    """The highest degree and order of the gravity field."""


def _known_gravity(given: Any) -> Any:
    if isinstance(given, dict | GravityField) or (
        isinstance(given, str) and given in _ZONAL_DEGREES
    ):
        return given
    fix = suggest(str(given), _ZONAL_DEGREES)
    raise SettingError(f"cannot be {given}. {fix} For EGM2008, write {{degree: {MOST_DEGREE}}}.")


GravityChoice = Annotated[
    Annotated[Literal["zonal", "j2", "point_mass"], Tag("name")]
    | Annotated[GravityField, Tag("field")],
    Discriminator(lambda given: "name" if isinstance(given, str) else "field"),
    BeforeValidator(_known_gravity),
]


class Environment(Settings):
    gravity: GravityChoice = Field(default_factory=GravityField)
    """`{degree: N}` is EGM2008, to degree 70 if left out. The simpler models are `zonal` (J2 to
    J6), `j2` and `point_mass`."""
    mu_m3_s2: Annotated[float, Field(strict=True, ge=3.98e14, le=3.99e14)] | None = added(None)
    """The Earth's gravitational parameter. If left out, it is 3.986004415e14 in EGM2008, and
    3.986004418e14 in the simpler models."""
    sun_and_moon: Flag = True
    """Whether the Sun and the Moon pull on the orbit. If left out beside a simpler `gravity`, they
    do not."""
    disturbances: list[Disturbance] = Field(default_factory=lambda: list(get_args(Disturbance)))
    """The disturbance torques that act; all if left out. Air and light also push on the orbit."""
    f107_sfu: Annotated[float, Field(strict=True, ge=50, le=400)] = 150.0
    """Solar radio flux, for the air's density."""
    ap: Annotated[float, Field(strict=True, ge=0, le=400)] = 15.0
    """Geomagnetic activity, for the air's density."""
    stars: str | None = None
    """A CSV star catalogue to use instead of Hipparcos."""
    flex: Flag = True
    """Whether the spacecraft's `flex_modes` act."""
    slosh: Flag = True
    """Whether the propellant in the spacecraft's `tanks` takes energy from a spin, or swings if
    they have `lateral_slosh`."""

    @model_validator(mode="before")
    @classmethod
    def _keep_simple_gravity_simple(cls, given: Any) -> Any:
        is_simple = isinstance(given, dict) and isinstance(given.get("gravity"), str)
        return {"sun_and_moon": False} | given if is_simple else given

    def true_gravity(self) -> Gravity:
        field_degree = 0 if isinstance(self.gravity, str) else self.gravity.degree
        return Gravity(
            mu_m3_s2=self.mu_m3_s2 or (EGM2008_MU_M3_S2 if field_degree else EARTH_MU_M3_S2),
            zonal_degree=_ZONAL_DEGREES[self.gravity] if isinstance(self.gravity, str) else 2,
            field_degree=field_degree,
            sun_and_moon=self.sun_and_moon,
        )
