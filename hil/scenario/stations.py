"""A place on the ground, such as a station."""

from typing import Annotated

from pydantic import Field

from astro.constants import DEG
from astro.ephemeris import fixed_position_m
from astro.vector import Vec3, from_ra_dec
from ground.planning.passes import Horizon
from hil.files.settings import Settings


class GroundPlace(Settings):
    latitude_deg: Annotated[float, Field(strict=True, ge=-90, le=90)]
    """The geodetic latitude, in WGS 84."""
    longitude_deg: Annotated[float, Field(strict=True, ge=-360, le=360)]
    """The longitude, positive to the east."""
    height_m: Annotated[float, Field(strict=True, ge=-1e4, le=1e5)] = 0.0
    """The height above the ellipsoid."""

    def fixed_m(self) -> Vec3:
        return fixed_position_m(self.latitude_deg, self.longitude_deg, self.height_m)

    def horizon(self) -> Horizon:
        up = from_ra_dec(self.longitude_deg * DEG, self.latitude_deg * DEG)
        return Horizon(self.fixed_m(), up)


class StationPlace(GroundPlace):
    mask_deg: Annotated[float, Field(strict=True, ge=0, lt=90)] = 5.0
    """A pass is the time above this elevation."""
