"""The `environment` of a scenario: which truth models act."""

from typing import Annotated, Literal, get_args

from pydantic import Field

from hil.files.settings import Flag, Settings

Disturbance = Literal["gravity_gradient", "aerodynamic", "solar_pressure", "residual_dipole"]


class Environment(Settings):
    gravity: Literal["zonal", "j2", "point_mass"] = "zonal"
    """`zonal` is J2 to J6."""
    sun_and_moon: Flag = False
    """Whether they pull on the orbit, which matters in a high one."""
    disturbances: list[Disturbance] = Field(default_factory=lambda: list(get_args(Disturbance)))
    """Those that act; all if left out. Air and light also push on the orbit."""
    f107_sfu: Annotated[float, Field(strict=True, ge=50, le=400)] = 150.0
    """Solar radio flux, for the air's density."""
    ap: Annotated[float, Field(strict=True, ge=0, le=400)] = 15.0
    """Geomagnetic activity, for the air's density."""
    stars: str | None = None
    """A CSV star catalogue to use instead of Hipparcos."""
    flex: Flag = True
    """Whether the spacecraft's `flex_modes` act."""
    slosh: Flag = True
    """Whether the propellant in the spacecraft's `tanks` takes energy from a spin."""
