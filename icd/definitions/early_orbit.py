"""The packets of the days from separation to observation."""

from icd.definitions.commands import TIME_TAG
from icd.limits import MODE_ARGUMENTS
from icd.schema import VECTOR, Field, Packet, Route

# fmt: off
PACKETS = (
    Packet("SpinSunData", 0x1B, Route.BOX_DATA, "spin_sun_sensors", "At each pulse, and 1 Hz.", (
        Field("pulses", "u8", "Running count of the Sun's crossings of the fan. It wraps."),
        Field("sense", "i8", "1 if the last went toward the sensor's +X, or -1; 0 before any."),
        Field("angle_counts", "u16", "Where: from its Z toward its Y, in steps of its resolution."),
        Field("age_ms", "u32", "Since then."),
        Field("period_ms", "u32", "Between the last two of that sense; 0 if there is only one."),
    )),
    Packet("DeployCommand", 0x1C, Route.BOX_COMMAND, "deployables", "Lets it go, for good.", ()),
    Packet("DeployData", 0x1D, Route.BOX_DATA, "deployables", "How far out it is, at 1 Hz.", (
        Field("percent", "u8", "0 is stowed."),
    )),
    Packet("TankData", 0x1E, Route.BOX_DATA, "tanks", "The gas's pressure, at 1 Hz.", (
        Field("pressure_counts", "u16", "4000 is the pressure when full."),
    )),
    Packet("StartMode", 0x42, Route.GROUND_COMMAND, "", "Enters a mode, with settings.", (
        TIME_TAG,
        Field("mode", "u8", "Its place among the spacecraft file's modes, from 0.", names="modes"),
        Field("values", "f64", "In the order of its law's list. NaN keeps the mode's own.",
              count=MODE_ARGUMENTS),
    )),
    Packet("Deploy", 0x43, Route.GROUND_COMMAND, "deployables", "Lets one go.", (TIME_TAG,)),
    Packet("EnableTracker", 0x44, Route.GROUND_COMMAND, "star_trackers", "Whether to use a head.", (
        TIME_TAG,
        Field("enabled", "u8", "1 for yes.", most=1),
    )),
    Packet("SpinTelemetry", 0x5E, Route.TELEMETRY, "", "The spin about Z.", (
        Field("spin_rpm", "f32", "From the gyros, or else Sun or field pulses; NaN before any."),
        Field("spin_sun_angle_deg", "f32", "From +Z to the Sun, at the last Sun pulse."),
        Field("burns_inhibited", "u16", "Burns that the on-board check has refused."),
    ), needs="spins"),
    Packet("DeployTelemetry", 0x5F, Route.TELEMETRY, "deployables", "One deployable.", (
        Field("deployed", "f32", "From 0, stowed, to 1."),
    )),
    Packet("TankTelemetry", 0x60, Route.TELEMETRY, "tanks", "The tanks.", (
        Field("propellant_used_kg", "f32", "From the fall of their pressure."),
    )),
    Packet("AccelerometerTelemetry", 0x61, Route.TELEMETRY, "accelerometers", "One of them.", (
        Field("felt_m_s2", "f32", "The mean of the last second, body axes, with its bias.", VECTOR),
    )),
)
# fmt: on
