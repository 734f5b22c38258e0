"""The packets of the boxes that small satellites carry, and those left to users' own code."""

from icd.definitions.commands import TIME_TAG
from icd.limits import USER_BOX_VALUES, USER_SIGNALS, VARIABLE_NAME_BYTES
from icd.schema import QUATERNION, VECTOR, Field, Packet, Route

_VALID = Field("valid", "u8", "1 if the rest is valid.")

# fmt: off
PACKETS = (
    Packet("RateData", 0x13, Route.BOX_DATA, "gyros", "A MEMS gyro's rate, each cycle.", (
        Field("rate_counts", "i16",
              "The mean rate over the last cycle. ±32767 is the gyro's range."),
    )),
    Packet("LightData", 0x14, Route.BOX_DATA, "coarse_sun_sensors", "A photocell, at 1 Hz.", (
        Field("light_counts", "u16",
              "The light level. 2048 is the Sun straight ahead, and it saturates at 4095."),
    )),
    Packet("AttitudeData", 0x15, Route.BOX_DATA, "attitude_trackers",
        "One attitude solution of a star tracker.", (
        _VALID,
        Field("age_ticks", "u16",
              "The time from the middle of the exposure to this packet's time stamp."),
        Field("attitude_counts", "i32",
              "The quaternion from the head's axes to J2000, in 1e-9.", QUATERNION),
    )),
    Packet("GpsFix", 0x16, Route.BOX_DATA, "gps_receivers", "A navigation solution.", (
        _VALID,
        Field("gps_time_s", "f64", "GPS time since 1980-01-06, at this packet's time stamp."),
        Field("leap_s", "i8", "GPS time minus UTC."),
        Field("position_m", "f64", "The position, in Earth-fixed axes.", VECTOR),
        Field("velocity_m_s", "f32", "The velocity, in Earth-fixed axes.", VECTOR),
    )),
    Packet("WheelSpeedData", 0x17, Route.BOX_DATA, "wheels", "An encoder's speed, each tick.", (
        Field("speed_counts", "i32", "The wheel's speed, in 0.001 rpm."),
    )),
    Packet("WheelSpeedCommand", 0x18, Route.BOX_COMMAND, "wheels",
        "The target for a wheel's own speed loop.", (
        Field("speed_counts", "i32",
              "The target speed, in 0.001 rpm. The wheel coasts after 1 s without a command."),
    )),
    Packet("UserData", 0x19, Route.BOX_DATA, "other_boxes", "What a user's box measures.", (
        Field("values", "f64",
              "The measurements, as the box's plug-in defines them.", count=USER_BOX_VALUES),
    )),
    Packet("UserCommand", 0x1A, Route.BOX_COMMAND, "other_boxes", "A command to a user's box.", (
        Field("values", "f64",
              "The command's values, as the box's plug-in defines them.", count=USER_BOX_VALUES),
    )),
    Packet("SetSite", 0x41, Route.GROUND_COMMAND, "", "Sets the ground target.", (
        TIME_TAG,
        Field("position_m", "f64", "The site's position, in Earth-fixed axes.", VECTOR),
    )),
    Packet("SetStrip", 0x4E, Route.GROUND_COMMAND, "", "Sets a ground target that moves.", (
        TIME_TAG,
        Field("start_m", "f64", "The strip's first point, Earth-fixed.", VECTOR),
        Field("end_m", "f64", "Its last point, Earth-fixed.", VECTOR),
        Field("start_tick", "u32", "When the target passes the first point."),
        Field("duration_s", "f64", "The time from the first point to the last."),
    )),
    Packet("SetValue", 0x48, Route.GROUND_COMMAND, "", "Sets a number in a user's software.", (
        TIME_TAG,
        Field("element", "u16", "The element's index, from 0, if the variable is an array."),
        Field("value", "f64", "The new value."),
        Field("name", "u8", "The variable's name, in UTF-8.", count=VARIABLE_NAME_BYTES),
    )),
    Packet("LightTelemetry", 0x5B, Route.TELEMETRY, "coarse_sun_sensors", "One photocell.", (
        Field("light", "f32", "The photocell's reading, as a fraction of full sunlight."),
    )),
    Packet("SolutionTelemetry", 0x5C, Route.TELEMETRY, "attitude_trackers", "One tracker.", (
        Field("has_solution", "u8", "1 while the tracker gives an attitude."),
        Field("solution_residual_arcsec", "f32",
              "The angle between the estimated attitude and the tracker's; NaN with no solution."),
        Field("failed", "u8", "1 once a rule or the ground has marked the box as failed."),
    )),
    Packet("DynamicsTelemetry", 0x68, Route.TELEMETRY, "", "What the dynamics filter learns.", (
        Field("field_bias_nt", "f32", "The magnetometer's estimated bias, in body axes.", VECTOR),
        Field("residual_dipole_am2", "f32",
              "The body's estimated residual magnetic dipole, in body axes.", VECTOR),
        Field("other_torque_nm", "f32",
              "The estimated torque of the air and of sunlight, in body axes.", VECTOR),
    ), needs="filters_dynamics"),
    Packet("UserTelemetry", 0x5D, Route.TELEMETRY, "", "A flight plug-in's signals.", (
        Field("values", "f64",
              "The signals' values. The APID's unit counts the modes' plug-ins, then the "
              "estimator's.",
              count=USER_SIGNALS),
    ), needs="plugins"),
)
# fmt: on
