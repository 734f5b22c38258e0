"""The packets of the days from separation to observation."""

from icd.definitions.commands import TIME_TAG
from icd.limits import MODE_ARGUMENTS
from icd.schema import VECTOR, Field, Packet, Route

# fmt: off
PACKETS = (
    Packet("SpinSunData", 0x1B, Route.BOX_DATA, "spin_sun_sensors",
        "The Sun's last crossing of a spin Sun sensor's fan, at each crossing and at 1 Hz.", (
        Field("pulses", "u8", "Running count of the Sun's crossings of the fan. It wraps."),
        Field("sense", "i8",
              "1 if the last crossing was toward the sensor's +X, or -1; 0 before any."),
        Field("angle_counts", "u16",
              "The Sun's angle from the sensor's Z toward its Y, in steps of its resolution."),
        Field("age_ms", "u32", "The time since the last crossing."),
        Field("period_ms", "u32",
              "The time between the last two crossings of that sense; 0 if there is only one."),
    )),
    Packet("DeployCommand", 0x1C, Route.BOX_COMMAND, "deployables",
        "Releases a deployable, for good.", ()),
    Packet("DeployData", 0x1D, Route.BOX_DATA, "deployables",
        "How far out a deployable is, at 1 Hz.", (
        Field("percent", "u8", "How far it has deployed: 0 is stowed, 100 is out."),
    )),
    Packet("TankData", 0x1E, Route.BOX_DATA, "tanks", "The gas's pressure, at 1 Hz.", (
        Field("pressure_counts", "u16", "The gas's pressure. 4000 is that of full tanks."),
    )),
    Packet("StartMode", 0x42, Route.GROUND_COMMAND, "", "Enters a mode, with settings.", (
        TIME_TAG,
        Field("mode", "u8", "The mode's index in the spacecraft file, from 0.", names="modes"),
        Field("values", "f64",
              "The settings, in the order that the law lists them. NaN keeps the mode's own.",
              count=MODE_ARGUMENTS),
    )),
    Packet("Deploy", 0x43, Route.GROUND_COMMAND, "deployables",
        "Commands a deployable's release.", (TIME_TAG,)),
    Packet("EnableTracker", 0x44, Route.GROUND_COMMAND, "star_trackers",
        "Switches the use of a star tracker head on or off.", (
        TIME_TAG,
        Field("enabled", "u8", "1 for on.", most=1),
    )),
    Packet("SpinTelemetry", 0x5E, Route.TELEMETRY, "", "The spin about Z.", (
        Field("spin_rpm", "f32",
              "The spin rate about Z, from the gyros or else Sun or field pulses; NaN before any."),
        Field("spin_sun_angle_deg", "f32",
              "The angle between +Z and the Sun, at the last Sun pulse."),
        Field("burns_inhibited", "u16", "Burns that the on-board check has refused."),
    ), needs="spins"),
    Packet("DeployTelemetry", 0x5F, Route.TELEMETRY, "deployables", "One deployable.", (
        Field("deployed", "f32", "The fraction deployed: 0 is stowed, 1 is out."),
    )),
    Packet("TankTelemetry", 0x60, Route.TELEMETRY, "tanks", "The tanks.", (
        Field("propellant_used_kg", "f32",
              "The propellant used, estimated from the fall in the tanks' pressure."),
    )),
    Packet("AccelerometerTelemetry", 0x61, Route.TELEMETRY, "accelerometers",
        "One accelerometer.", (
        Field("felt_m_s2", "f32",
              "The mean measured acceleration of the last second, in body axes, bias included.",
              VECTOR),
    )),
)
# fmt: on
