"""The packets of a spacecraft with thrusters that flies to another."""

from icd.definitions.commands import TIME_TAG
from icd.limits import GPS_CHANNELS, ROUTE_POINTS
from icd.schema import VECTOR, Choice, Field, Packet, Route

NAVIGATION = Choice("Navigation", ("none", "gps", "radar", "proximity"))

_SEEN = Field("seen", "u8", "1 if the rest is valid.")

# fmt: off
PACKETS = (
    Packet("ThrusterCommand", 0x0B, Route.BOX_COMMAND, "thrusters",
        "Fires one thruster pulse, starting now.", (
        Field("on_time_ms", "u16", "The pulse's duration."),
        Field("isolated", "u8", "1 shuts its latch valve, which stops a leak too."),
    )),
    Packet("ThrusterBurn", 0x21, Route.BOX_COMMAND, "thrusters",
        "As `ThrusterCommand`, with 32 bits for a long burn's duration.", (
        Field("on_time_ms", "u32", "The burn's duration."),
        Field("isolated", "u8", "1 shuts its latch valve, which stops a leak too."),
    )),
    Packet("AccelerometerData", 0x0C, Route.BOX_DATA, "accelerometers",
        "An accelerometer's accumulated ΔV, each cycle.", (
        Field("pulses", "u32", "Running counts along the sensor's axes. They wrap.", VECTOR),
    )),
    Packet("EarthData", 0x0D, Route.BOX_DATA, "earth_sensors",
        "The direction to the Earth's centre, at 1 Hz.", (
        _SEEN,
        Field("x_counts", "i32",
              "The Earth's angle from the boresight toward the sensor's X, in µrad."),
        Field("y_counts", "i32",
              "The Earth's angle from the boresight toward the sensor's Y, in µrad."),
    )),
    Packet("GpsData", 0x0E, Route.BOX_DATA, "gps_receivers", "One epoch's measurements.", (
        Field("count", "u8", "How many satellites follow."),
        Field("satellite", "u8", "Each satellite's number, from 0.", count=GPS_CHANNELS),
        Field("range_counts", "u32", "Pseudorange, in cm.", count=GPS_CHANNELS),
        Field("rate_counts", "i32", "Delta range over its time, in 0.1 mm/s.", count=GPS_CHANNELS),
    )),
    Packet("RadarData", 0x0F, Route.BOX_DATA, "radars",
        "The range and direction to the target's port, at 1 Hz.", (
        _SEEN,
        Field("range_counts", "u32", "The range from the chaser's port, in 0.1 mm."),
        Field("x_counts", "i32",
              "The target's angle from the boresight toward the sensor's X, in µrad."),
        Field("y_counts", "i32",
              "The target's angle from the boresight toward the sensor's Y, in µrad."),
    )),
    Packet("ProximityData", 0x10, Route.BOX_DATA, "proximity_sensors",
        "The target's relative position and attitude, at 1 Hz.", (
        _SEEN,
        Field("position_counts", "i32",
              "The position of the target's port from the chaser's, in sensor axes, in 0.1 mm.",
              VECTOR),
        Field("rotation_counts", "i32",
              "The rotation vector from the chaser to the target, in sensor axes, in µrad.",
              VECTOR),
    )),
    Packet("LatchData", 0x11, Route.BOX_DATA, "latches", "The docking latch, at 1 Hz.", (
        Field("captured", "u8", "1 while it holds the target."),
    )),
    Packet("LatchCommand", 0x12, Route.BOX_COMMAND, "latches", "Arms or opens the docking latch.", (
        Field("armed", "u8", "1 closes it on a target in its reach. 0 lets go."),
    )),
    Packet("LoadRoute", 0x40, Route.GROUND_COMMAND, "", "Starts an approach.", (
        TIME_TAG,
        Field("axis_deg", "f32",
              "The direction of the final approach's axis, from Hill +X toward +Z."),
        Field("count", "u8", "How many waypoints follow.", most=ROUTE_POINTS),
        Field("ticks", "u32", "The tick at which to be at each waypoint.", count=ROUTE_POINTS),
        Field("x_m", "f32", "Each waypoint's Hill X, curved along the orbit.", count=ROUTE_POINTS),
        Field("y_m", "f32", "Each waypoint's Hill Y.", count=ROUTE_POINTS),
        Field("z_m", "f32", "Each waypoint's Hill Z.", count=ROUTE_POINTS),
    )),
    Packet("PilotVelocity", 0x4F, Route.GROUND_COMMAND, "", "A remote pilot's stick.", (
        TIME_TAG,
        Field("velocity_m_s", "f32",
              "The commanded velocity relative to the target, in Hill axes.", VECTOR),
    )),
    Packet("RendezvousTelemetry", 0x59, Route.TELEMETRY, "", "Navigation and guidance.", (
        Field("navigation", "u8",
              "The sensor that relative navigation is using.", choice=NAVIGATION),
        Field("relative_position_m", "f64",
              "The estimated position of the chaser's port from the target's, in Hill axes.",
              VECTOR),
        Field("relative_velocity_m_s", "f32",
              "The estimated velocity of the chaser's centre of mass relative to the target's, "
              "in Hill axes.", VECTOR),
        Field("guidance_error_m", "f32",
              "The estimated position minus the guidance reference, in Hill axes.", VECTOR),
        Field("burn_planned_m_s", "f32",
              "The planned ΔV of the last waypoint's burn, along Hill X."),
        Field("burn_achieved_m_s", "f32",
              "The achieved ΔV of the last waypoint's burn, along Hill X; NaN until estimated."),
        Field("recoveries", "u16",
              "The number of standard recoveries begun, each after a waypoint's burn went wrong."),
    ), needs="docking"),
    Packet("ThrusterTelemetry", 0x5A, Route.TELEMETRY, "thrusters", "One thruster.", (
        Field("on_time_s", "f32", "The thruster's total commanded firing time."),
        Field("failed", "u8", "1 once a rule has marked it as failed."),
    )),
)
# fmt: on
