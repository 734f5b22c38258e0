"""Commands from the ground. Any of them can be time-tagged."""

from icd.limits import GUIDE_STARS, ONBOARD_FIELD_DEGREE
from icd.schema import QUATERNION, VECTOR, Choice, Field, Packet, Route

FUNCTION = Choice("Function", ("star_updates", "sun_updates", "momentum_control"))
UPSET = Choice("Upset", ("hung_control", "hung_monitor", "stopped", "flipped_bits", "no_power"))

TIME_TAG = Field("execute_tick", "u32", "When to act. A tick that has passed means at once.")
_GAUSS_COUNT = ONBOARD_FIELD_DEGREE * (ONBOARD_FIELD_DEGREE + 2)


def _command(name: str, kind: int, description: str, *fields: Field, section: str = "") -> Packet:
    return Packet(name, kind, Route.GROUND_COMMAND, section, description, (TIME_TAG, *fields))


# fmt: off
PACKETS = (
    _command("SetClock", 0x30, "Ties the tick count to the calendar.",
        Field("tt_s", "f64", "Terrestrial Time at tick 0, in seconds since J2000.0."),
        Field("ut1_s", "f64", "UT1 at tick 0, in seconds since J2000.0."),
    ),
    _command("SetOrbit", 0x31, "Restarts the on-board orbit from its state at `execute_tick`.",
        Field("position_m", "f64", "The position, in J2000.", VECTOR),
        Field("velocity_m_s", "f64", "The velocity, in J2000.", VECTOR),
    ),
    _command("SetFieldModel", 0x32, "Loads the on-board geomagnetic model.",
        Field("gauss_nt", "f32",
              "The Gauss coefficients: g10, g11, h11, g20 and so on.", count=_GAUSS_COUNT),
    ),
    _command("SetAttitude", 0x33, "Replaces the attitude estimate, and resets its covariance.",
        Field("attitude", "f64", "The quaternion from body axes to J2000.", QUATERNION),
    ),
    _command("LoadStars", 0x34, "One head's guide stars, for the next `Slew` or `SetTarget`.",
        Field("count", "u8", "How many stars follow, the best to track first.", most=GUIDE_STARS),
        Field("x", "f64",
              "X of each star's J2000 direction, without aberration.", count=GUIDE_STARS),
        Field("y", "f64",
              "Y of each star's J2000 direction, without aberration.", count=GUIDE_STARS),
        Field("z", "f64",
              "Z of each star's J2000 direction, without aberration.", count=GUIDE_STARS),
        section="star_trackers",
    ),
    _command("SetTarget", 0x35, "Sets the attitude to hold, with no change of mode.",
        Field("target", "f64", "The quaternion from body axes to J2000.", QUATERNION),
    ),
    _command("Slew", 0x36, "Turns to a new target, unless the turn breaks the Sun limit.",
        Field("target", "f64", "The quaternion from body axes to J2000.", QUATERNION),
    ),
    _command("AbortSlew", 0x37, "Makes the present attitude the target."),
    _command("SetMode", 0x38, "Enters a mode.",
        Field("mode", "u8", "The mode's index in the spacecraft file, from 0.", names="modes"),
    ),
    _command("ResetFilter", 0x39, "Returns the attitude filter's covariance to its first value."),
    _command("SelectGyros", 0x3A, "Chooses the gyros that propagate the attitude.",
        Field("mask", "u16", "Bit n selects gyro n."),
    ),
    _command("Enable", 0x3B, "Switches a function on or off.",
        Field("function", "u8", "The function to switch.", choice=FUNCTION),
        Field("enabled", "u8", "1 for on.", most=1),
    ),
    _command("SelectWheels", 0x3C, "Chooses the wheels to use, and marks all others as failed.",
        Field("mask", "u16", "Bit n selects wheel n."),
    ),
    _command("EnableRule", 0x3D, "Switches a fault rule on or off.",
        Field("rule", "u8", "The rule's index in the spacecraft file, from 1.", names="causes"),
        Field("enabled", "u8", "1 for on.", most=1),
    ),
    _command("ClearFaults", 0x3E, "Forgets the latched causes, and which boxes have failed."),
    Packet("ComputerUpset", 0x2F, Route.TEST, "", "A fault in the first processor, or no power.", (
        Field("upset", "u8", "What happens.", choice=UPSET),
        Field("active", "u8", "1 as it starts, and 0 as it ends."),
        Field("word", "u8", "For `flipped_bits`: the word of protected memory."),
        Field("mask", "u8", "For `flipped_bits`: a 40-bit mask of the bits to flip.", count=5),
    )),
)
# fmt: on
