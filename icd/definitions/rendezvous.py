"""The packets of a spacecraft with thrusters that flies to another."""

from icd.definitions.commands import TIME_TAG
from icd.limits import GPS_CHANNELS, ROUTE_POINTS
from icd.schema import VECTOR, Choice, Field, Packet, Route

NAVIGATION = Choice("Navigation", ("none", "gps", "radar", "proximity"))

_SEEN = Field("seen", "u8", "1 if the rest is valid.")

# fmt: off
PACKETS = (
    Packet("ThrusterCommand", 0x0B, Route.BOX_COMMAND, "thrusters", "One pulse, from now.", (
        Field("on_time_ms", "u16", "Its length."),
        Field("isolated", "u8", "1 shuts its latch valve, which stops a leak too."),
    )),
    Packet("ThrusterBurn", 0x21, Route.BOX_COMMAND, "thrusters", "The same, for any length.", (
        Field("on_time_ms", "u32", "Its length."),
        Field("isolated", "u8", "1 shuts its latch valve, which stops a leak too."),
    )),
    Packet("AccelerometerData", 0x0C, Route.BOX_DATA, "accelerometers", "Velocity, each cycle.", (
        Field("pulses", "u32", "Running counts along the sensor's axes. They wrap.", VECTOR),
    )),
    Packet("EarthData", 0x0D, Route.BOX_DATA, "earth_sensors", "The Earth's centre, at 1 Hz.", (
        _SEEN,
        Field("x_counts", "i32", "Its angle toward the sensor's X, in µrad."),
        Field("y_counts", "i32", "Toward its Y."),
    )),
    Packet("GpsData", 0x0E, Route.BOX_DATA, "gps_receivers", "One epoch's measurements.", (
        Field("count", "u8", "How many satellites follow."),
        Field("satellite", "u8", "Its number, from 0.", count=GPS_CHANNELS),
        Field("range_counts", "u32", "Pseudorange, in cm.", count=GPS_CHANNELS),
        Field("rate_counts", "i32", "Delta range over its time, in 0.1 mm/s.", count=GPS_CHANNELS),
    )),
    Packet("RadarData", 0x0F, Route.BOX_DATA, "radars", "The target's port, at 1 Hz.", (
        _SEEN,
        Field("range_counts", "u32", "From our port, in 0.1 mm."),
        Field("x_counts", "i32", "Its angle toward the sensor's X, in µrad."),
        Field("y_counts", "i32", "Toward its Y."),
    )),
    Packet("ProximityData", 0x10, Route.BOX_DATA, "proximity_sensors", "Its pose, at 1 Hz.", (
        _SEEN,
        Field("position_counts", "i32", "Port to port, sensor axes, in 0.1 mm.", VECTOR),
        Field("rotation_counts", "i32", "From our body to the target's, likewise, µrad.", VECTOR),
    )),
    Packet("LatchData", 0x11, Route.BOX_DATA, "latches", "The docking latch, at 1 Hz.", (
        Field("captured", "u8", "1 while it holds the target."),
    )),
    Packet("LatchCommand", 0x12, Route.BOX_COMMAND, "latches", "Arms or opens it.", (
        Field("armed", "u8", "1 closes it on a target in its reach. 0 lets go."),
    )),
    Packet("LoadRoute", 0x40, Route.GROUND_COMMAND, "", "Starts an approach.", (
        TIME_TAG,
        Field("axis_deg", "f32", "Of the final approach, from Hill +X toward +Z."),
        Field("count", "u8", "How many waypoints follow.", most=ROUTE_POINTS),
        Field("ticks", "u32", "When to be at each.", count=ROUTE_POINTS),
        Field("x_m", "f32", "Hill X, bent along the orbit.", count=ROUTE_POINTS),
        Field("y_m", "f32", "Hill Y.", count=ROUTE_POINTS),
        Field("z_m", "f32", "Hill Z.", count=ROUTE_POINTS),
    )),
    Packet("RendezvousTelemetry", 0x59, Route.TELEMETRY, "", "Navigation and guidance.", (
        Field("navigation", "u8", "The sensor in use.", choice=NAVIGATION),
        Field("relative_position_m", "f64", "Port to port, Hill axes.", VECTOR),
        Field("relative_velocity_m_s", "f32", "Of the centres of mass, Hill axes.", VECTOR),
        Field("guidance_error_m", "f32", "From the reference to the estimate, Hill axes.", VECTOR),
        Field("burn_planned_m_s", "f32", "The last waypoint's burn, along X."),
        Field("burn_achieved_m_s", "f32", "What it is found to have given; NaN until then."),
        Field("recoveries", "u16", "Standard recoveries begun."),
    ), needs="docking"),
    Packet("ThrusterTelemetry", 0x5A, Route.TELEMETRY, "thrusters", "One thruster.", (
        Field("on_time_s", "f32", "Commanded so far."),
        Field("failed", "u8", "1 once a rule has marked it as failed."),
    )),
)
# fmt: on
