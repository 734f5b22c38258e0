"""The packets of the boxes that small satellites carry, and those left to users' own code."""

from icd.definitions.commands import TIME_TAG
from icd.limits import USER_BOX_VALUES, USER_SIGNALS, VARIABLE_NAME_BYTES
from icd.schema import QUATERNION, VECTOR, Field, Packet, Route

_VALID = Field("valid", "u8", "1 if the rest is valid.")

# fmt: off
PACKETS = (
    Packet("RateData", 0x13, Route.BOX_DATA, "gyros", "A MEMS gyro's rate, each cycle.", (
        Field("rate_counts", "i16", "The mean over the last cycle. ±32767 is its range."),
    )),
    Packet("LightData", 0x14, Route.BOX_DATA, "coarse_sun_sensors", "A photocell, at 1 Hz.", (
        Field("light_counts", "u16", "2048 is the Sun straight ahead. It saturates at 4095."),
    )),
    Packet("AttitudeData", 0x15, Route.BOX_DATA, "attitude_trackers", "One solution.", (
        _VALID,
        Field("age_ticks", "u16", "From the middle of the exposure to this packet's time stamp."),
        Field("attitude_counts", "i32", "From the head's axes to J2000, in 1e-9.", QUATERNION),
    )),
    Packet("GpsFix", 0x16, Route.BOX_DATA, "gps_receivers", "A navigation solution.", (
        _VALID,
        Field("gps_time_s", "f64", "Since 1980-01-06, at this packet's time stamp."),
        Field("leap_s", "i8", "GPS time less UTC."),
        Field("position_m", "f64", "Earth-fixed.", VECTOR),
        Field("velocity_m_s", "f32", "Earth-fixed.", VECTOR),
    )),
    Packet("WheelSpeedData", 0x17, Route.BOX_DATA, "wheels", "An encoder's speed, each tick.", (
        Field("speed_counts", "i32", "In 0.001 rpm."),
    )),
    Packet("WheelSpeedCommand", 0x18, Route.BOX_COMMAND, "wheels", "For its own loop.", (
        Field("speed_counts", "i32", "In 0.001 rpm. It coasts after 1 s without one."),
    )),
    Packet("UserData", 0x19, Route.BOX_DATA, "other_boxes", "What a user's box measures.", (
        Field("values", "f64", "As its plug-in defines them.", count=USER_BOX_VALUES),
    )),
    Packet("UserCommand", 0x1A, Route.BOX_COMMAND, "other_boxes", "What it is told.", (
        Field("values", "f64", "As its plug-in defines them.", count=USER_BOX_VALUES),
    )),
    Packet("SetSite", 0x41, Route.GROUND_COMMAND, "", "Sets the ground target.", (
        TIME_TAG,
        Field("position_m", "f64", "Earth-fixed.", VECTOR),
    )),
    Packet("SetStrip", 0x4E, Route.GROUND_COMMAND, "", "Sets a ground target that moves.", (
        TIME_TAG,
        Field("start_m", "f64", "The strip's first point, Earth-fixed.", VECTOR),
        Field("end_m", "f64", "Its last point, Earth-fixed.", VECTOR),
        Field("start_tick", "u32", "When the target passes the first point."),
        Field("duration_s", "f64", "From the first point to the last."),
    )),
    Packet("SetValue", 0x48, Route.GROUND_COMMAND, "", "Sets a number in a user's software.", (
        TIME_TAG,
        Field("element", "u16", "Its place in an array, from 0."),
        Field("value", "f64", "The new value."),
        Field("name", "u8", "The variable's, in UTF-8.", count=VARIABLE_NAME_BYTES),
    )),
    Packet("LightTelemetry", 0x5B, Route.TELEMETRY, "coarse_sun_sensors", "One photocell.", (
        Field("light", "f32", "Its reading, as a part of full sunlight."),
    )),
    Packet("SolutionTelemetry", 0x5C, Route.TELEMETRY, "attitude_trackers", "One tracker.", (
        Field("has_solution", "u8", "1 while it gives an attitude."),
        Field("solution_residual_arcsec", "f32", "From the estimate to that; else NaN."),
        Field("failed", "u8", "1 once a rule or the ground has marked the box as failed."),
    )),
    Packet("DynamicsTelemetry", 0x68, Route.TELEMETRY, "", "What the dynamics filter learns.", (
        Field("field_bias_nt", "f32", "The magnetometer's estimated bias, in body axes.", VECTOR),
        Field("residual_dipole_am2", "f32", "The body's estimated magnetism.", VECTOR),
        Field("other_torque_nm", "f32", "The estimated torque of air and light.", VECTOR),
    ), needs="filters_dynamics"),
    Packet("UserTelemetry", 0x5D, Route.TELEMETRY, "", "A flight plug-in's signals.", (
        Field("values", "f64", "The unit counts modes' plug-ins, then the estimator's.",
              count=USER_SIGNALS),
    ), needs="plugins"),
)
# fmt: on
