"""What the flight computer tells the ground. Each telemetry field is the signal `flight.NAME`."""

from icd.definitions.boxes import GYRO_RANGE
from icd.schema import QUATERNION, VECTOR, Choice, Field, Packet, Route

STAR_STATE = Choice("StarState", ("idle", "blind", "searching", "tracking"))
OUTCOME = Choice("Outcome", ("executed", "queued", "rejected"))
REASON = Choice(
    "Reason",
    (
        "none",
        "sun_limit",
        "wrong_mode",
        "bad_value",
        "queue_full",
        "gyros_in_a_plane",
        "no_clock",
        "wheels_in_a_plane",
        "no_attitude",
        "singular_transfer",
        "joint_limit",
        "joint_rate",
        "arm_not_ready",
        "arm_elsewhere",
        "path_incomplete",
        "safe_hold",
        "keep_out",
    ),
)
EVENT = Choice(
    "EventCode",
    (
        "mode_entered",
        "slew_planned",
        "slew_cancelled",
        "target_held",
        "stars_identified",
        "stars_lost",
        "filter_reset",
        "star_updates_stopped",
        "memory_corrected",
        "target_guided",
        "burn_started",
        "recovery_started",
        "attitude_found",
        "burn_inhibited",
        "arm_arrived",
        "arm_stopped",
        "attitude_lost",
        "computer_restarted",
        "unloading_started",
    ),
)

RESPONSE = Choice("Response", ("report", "hold", "safe_hold", "switch_computer"))
PROCESSOR = Choice("ActiveProcessor", ("primary", "standby"))

_HEALTH = (
    Field("stale", "u8", "1 while the box's data is too old to use."),
    Field("failed", "u8", "1 once a rule or the ground has marked the box as failed."),
)


def _telemetry(name: str, kind: int, section: str, description: str, *fields: Field) -> Packet:
    return Packet(name, kind, Route.TELEMETRY, section, description, fields)


# fmt: off
PACKETS = (
    _telemetry("AttitudeTelemetry", 0x50, "", "Mode, estimate and control.",
        Field("mode", "u8", "The control mode, as the spacecraft file names it.", names="modes"),
        Field("attitude", "f64", "The estimated attitude.", QUATERNION),
        Field("target", "f64", "The attitude to hold or slew to.", QUATERNION),
        Field("rate_deg_s", "f32", "The estimated body rate.", VECTOR),
        Field("control_error_arcmin", "f32", "From the target to the estimate.", VECTOR),
        Field("attitude_sigma_arcmin", "f32", "The filter's 1σ attitude error.", VECTOR),
        Field("bias_sigma_deg_h", "f32", "The filter's 1σ gyro bias error, body axes.", VECTOR),
        Field("momentum_nms", "f32", "Total angular momentum, body axes.", VECTOR),
        Field("sun_angle_deg", "f32", "From the panel to the on-board model's Sun."),
        Field("field_nt", "f32", "The on-board model's geomagnetic field, body axes.", VECTOR),
    ),
    _telemetry("HousekeepingTelemetry", 0x51, "", "Counters.",
        Field("commands_executed", "u32", "Ground commands carried out."),
        Field("commands_rejected", "u32", "Ground commands refused."),
        Field("commands_queued", "u16", "Time-tagged commands now waiting."),
        Field("last_rejection", "u8", "Why the last refused command was refused.", choice=REASON),
        Field("filter_resets", "u32", "Filter resets by command or by large residuals."),
        Field("bad_packets", "u32", "Packets dropped as damaged, unknown or repeated."),
    ),
    _telemetry("GyroTelemetry", 0x52, "gyros", "One gyro.",
        Field("gyro_rate_deg_s", "f32", "The measured rate about the gyro's axis."),
        Field("gyro_bias_deg_h", "f32", "The estimated bias about the gyro's axis."),
        Field("gyro_range", "u8", "The range that it reports.", choice=GYRO_RANGE),
        Field("gyro_in_use", "u8", "1 if it propagates the attitude."),
        *_HEALTH,
    ),
    _telemetry("TrackerTelemetry", 0x53, "star_trackers", "One star tracker head.",
        Field("star_state", "u8", "How far its stars are from use.", choice=STAR_STATE),
        Field("stars_tracked", "u8", "Identified stars in its last frame's windows."),
        Field("star_residual_arcsec", "f32", "The largest of their residuals; NaN with no star."),
        *_HEALTH,
    ),
    _telemetry("SunTelemetry", 0x54, "sun_sensors", "One Sun sensor.",
        Field("sun_present", "u8", "1 if it sees the Sun."),
        Field("measured_sun_angle_deg", "f32", "From the panel to the Sun it sees; else NaN."),
        Field("measured_sun", "f32", "The direction of that Sun, body axes; else NaN.", VECTOR),
        *_HEALTH,
    ),
    _telemetry("MagnetometerTelemetry", 0x55, "magnetometers", "One magnetometer.",
        Field("measured_field_nt", "f32", "Its reading less the rods' field, body axes.", VECTOR),
        *_HEALTH,
    ),
    _telemetry("WheelTelemetry", 0x56, "wheels", "One wheel.",
        Field("wheel_speed_rpm", "f32", "The speed from its tachometer."),
        Field("wheel_target_rpm", "f32", "The speed that the speed loop aims at."),
        Field("motor_torque_nm", "f32", "The commanded motor torque."),
        Field("wheel_driven", "u8", "1 while its speed loop runs."),
        *_HEALTH,
    ),
    _telemetry("RodTelemetry", 0x57, "rods", "One torque rod.",
        Field("dipole_am2", "f32", "The commanded dipole."),
    ),
    _telemetry("SafetyTelemetry", 0x58, "", "Fault detection and safe-hold.",
        Field("alarms", "u32", "How often a fault rule has tripped."),
        Field("first_cause", "u8", "The first rule to trip, latched.", names="causes"),
        Field("first_cause_box", "u8", "The box that it named, latched.", names="boxes"),
        Field("safe_hold_cause", "u8", "The first to cause safe-hold, latched.", names="causes"),
        Field("processor", "u8", "The one in control.", choice=PROCESSOR),
        Field("corrected_bits", "u32", "Memory errors that it has corrected."),
        Field("attitude_known", "u8", "0 from safe-hold until the ground gives an attitude."),
        Field("star_updates", "u8", "1 while they are enabled."),
        Field("safe_hold_rate_deg_s", "f32", "From one gyro and the Sun; else NaN.", VECTOR),
    ),
    Packet("CommandReport", 0x70, Route.REPORT, "", "What became of a ground command.", (
        Field("apid", "u16", "The command's APID."),
        Field("sequence", "u16", "The command's sequence count."),
        Field("outcome", "u8", "A queued command gets a second report later.", choice=OUTCOME),
        Field("reason", "u8", "Why it was refused.", choice=REASON),
        Field("value", "f32", "For `sun_limit`, the worst Sun angle on the way, in degrees."),
    )),
    Packet("Event", 0x71, Route.REPORT, "", "Something that the flight software did by itself.", (
        Field("code", "u8", "What happened.", choice=EVENT),
        Field("index", "u8", "The mode or the tracker head that it concerns."),
        Field("value", "f32", "A time (s), Sun angle (°), count, residual (″) or speed (m/s)."),
    )),
    Packet("Alarm", 0x72, Route.REPORT, "", "A fault rule has tripped.", (
        Field("rule", "u8", "Its place among the spacecraft file's rules, from 1.", names="causes"),
        Field("box", "u8", "Its place among the file's boxes, from 1; or 0.", names="boxes"),
        Field("response", "u8", "What was done.", choice=RESPONSE),
        Field("value", "f32", "What the rule measured, in the unit of its limit."),
    )),
)
# fmt: on
