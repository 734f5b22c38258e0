"""Sizes and scale factors that the packet layouts fix."""

from typing import Final

FRAME_STARS: Final = 20
TRACK_WINDOWS: Final = 3
GUIDE_STARS: Final = 15
ONBOARD_FIELD_DEGREE: Final = 6
QUEUED_COMMANDS: Final = 256

STAR_COSINE_PER_COUNT: Final = 2.0e-7  # ISAS Report 121, table 5-7
STAR_MAGNITUDE_PER_COUNT: Final = 0.1
SUN_COUNTS_PER_PIXEL: Final = 32.0  # table 5-5
WHEEL_FULL_SCALE_COUNTS: Final = 2047.0
ROD_FULL_SCALE_COUNTS: Final = 127.0
GYRO_COUNTER_MODULUS: Final = 1 << 32

GPS_CHANNELS: Final = 6
ROUTE_POINTS: Final = 12
PSEUDORANGE_M_PER_COUNT: Final = 0.01
DELTA_RANGE_M_S_PER_COUNT: Final = 1e-4
ANGLE_RAD_PER_COUNT: Final = 1e-6  # of the Earth sensor, the radar and the proximity sensor
DISTANCE_M_PER_COUNT: Final = 1e-4  # of the last two

RATE_FULL_SCALE_COUNTS: Final = 32767.0
FULL_SUN_COUNTS: Final = 2048.0
QUATERNION_PER_COUNT: Final = 1e-9
WHEEL_RPM_PER_COUNT: Final = 1e-3
MODE_ARGUMENTS: Final = 8
FULL_TANK_COUNTS: Final = 4000.0
ARM_JOINTS: Final = 16
ARM_COMMAND_S: Final = 0.25  # or the nearest whole number of cycles
JOINT_RAD_PER_COUNT: Final = 1e-7
JOINT_RANGE_DEG: Final = 3600.0
ARM_PATH_POINTS: Final = 256
ARM_PATHS: Final = 16
USER_BOX_VALUES: Final = 8
USER_SIGNALS: Final = 16
VARIABLE_NAME_BYTES: Final = 128

# GPS time at J2000.0, and Terrestrial Time less GPS time.
GPS_AT_J2000_S: Final = 630_763_148.816
TT_LESS_GPS_S: Final = 51.184
