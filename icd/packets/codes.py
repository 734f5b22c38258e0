"""Named codes. Generated from `icd.definitions` by `scripts/generate`: do not edit."""

from typing import Final, final


@final
class GyroRange:
    NARROW: Final = 0
    WIDE: Final = 1


@final
class TrackerMode:
    ACQUIRE: Final = 0
    TRACK: Final = 1
    BLIND: Final = 2


@final
class Function:
    STAR_UPDATES: Final = 0
    SUN_UPDATES: Final = 1
    MOMENTUM_CONTROL: Final = 2


@final
class Upset:
    HUNG_CONTROL: Final = 0
    HUNG_MONITOR: Final = 1
    STOPPED: Final = 2
    FLIPPED_BITS: Final = 3
    NO_POWER: Final = 4


@final
class Reason:
    NONE: Final = 0
    SUN_LIMIT: Final = 1
    WRONG_MODE: Final = 2
    BAD_VALUE: Final = 3
    QUEUE_FULL: Final = 4
    GYROS_IN_A_PLANE: Final = 5
    NO_CLOCK: Final = 6
    WHEELS_IN_A_PLANE: Final = 7
    NO_ATTITUDE: Final = 8
    SINGULAR_TRANSFER: Final = 9
    JOINT_LIMIT: Final = 10
    JOINT_RATE: Final = 11
    ARM_NOT_READY: Final = 12
    ARM_ELSEWHERE: Final = 13
    PATH_INCOMPLETE: Final = 14
    SAFE_HOLD: Final = 15
    KEEP_OUT: Final = 16


@final
class StarState:
    IDLE: Final = 0
    BLIND: Final = 1
    SEARCHING: Final = 2
    TRACKING: Final = 3


@final
class ActiveProcessor:
    PRIMARY: Final = 0
    STANDBY: Final = 1


@final
class Outcome:
    EXECUTED: Final = 0
    QUEUED: Final = 1
    REJECTED: Final = 2


@final
class EventCode:
    MODE_ENTERED: Final = 0
    SLEW_PLANNED: Final = 1
    SLEW_CANCELLED: Final = 2
    TARGET_HELD: Final = 3
    STARS_IDENTIFIED: Final = 4
    STARS_LOST: Final = 5
    FILTER_RESET: Final = 6
    STAR_UPDATES_STOPPED: Final = 7
    MEMORY_CORRECTED: Final = 8
    TARGET_GUIDED: Final = 9
    BURN_STARTED: Final = 10
    RECOVERY_STARTED: Final = 11
    ATTITUDE_FOUND: Final = 12
    BURN_INHIBITED: Final = 13
    ARM_ARRIVED: Final = 14
    ARM_STOPPED: Final = 15
    ATTITUDE_LOST: Final = 16
    COMPUTER_RESTARTED: Final = 17
    UNLOADING_STARTED: Final = 18


@final
class Response:
    REPORT: Final = 0
    HOLD: Final = 1
    SAFE_HOLD: Final = 2
    SWITCH_COMPUTER: Final = 3


@final
class Navigation:
    NONE: Final = 0
    GPS: Final = 1
    RADAR: Final = 2
    PROXIMITY: Final = 3


@final
class Transfer:
    TO_COMPUTER: Final = 0
    FROM_COMPUTER: Final = 1
    I2C_WRITE: Final = 2
    I2C_READ: Final = 3
    NO_ACKNOWLEDGE: Final = 4
    STUCK_BUS: Final = 5
    PIN: Final = 6


@final
class LineTrouble:
    DISCONNECT: Final = 0
    DROP: Final = 1
    CORRUPT: Final = 2
    DUPLICATE: Final = 3
    DELAY: Final = 4
    GARBAGE: Final = 5
    NO_ACKNOWLEDGE: Final = 6
    STUCK_BUS: Final = 7
