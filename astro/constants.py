"""Physical constants, and the factors that turn other units into SI."""

import math
from typing import Final

EARTH_MU_M3_S2: Final = 3.986004418e14
EGM2008_MU_M3_S2: Final = 3.986004415e14  # the same mass, with seconds of TT
EARTH_RADIUS_M: Final = 6378137.0
EARTH_FLATTENING: Final = 1.0 / 298.257223563
EARTH_RATE_RAD_S: Final = 7.292115146706979e-5
# EGM96, unnormalised: J2 to J6.
EARTH_ZONALS: Final = (1.08262668e-3, -2.53265649e-6, -1.61962159e-6, -2.27296083e-7, 5.40681239e-7)
SUN_MU_M3_S2: Final = 1.32712440018e20
MOON_MU_M3_S2: Final = 4.9028e12
MOON_RADIUS_M: Final = 1.7374e6
SUN_RADIUS_M: Final = 6.957e8
AU_M: Final = 149597870700.0
LIGHT_SPEED_M_S: Final = 299792458.0
SOLAR_PRESSURE_AT_1_AU_PA: Final = 1361.0 / LIGHT_SPEED_M_S

TURN: Final = 2.0 * math.pi
DEG: Final = math.pi / 180.0
ARCMIN: Final = DEG / 60.0
ARCSEC: Final = DEG / 3600.0
DEG_H: Final = DEG / 3600.0
RPM: Final = TURN / 60.0
NANOTESLA: Final = 1e-9
DAY_S: Final = 86400.0
JULIAN_YEAR_S: Final = 365.25 * DAY_S
