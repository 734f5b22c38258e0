"""The packets of a robot arm."""

from icd.definitions.commands import TIME_TAG
from icd.limits import ARM_JOINTS, ARM_PATH_POINTS
from icd.schema import VECTOR, Field, Packet, Route

_ANGLES = Field(
    "angle_counts",
    "i32",
    "Each joint's angle, from the base to the hand, in 1e-7 rad.",
    count=ARM_JOINTS,
)

# fmt: off
PACKETS = (
    Packet("ArmCommand", 0x1F, Route.BOX_COMMAND, "arms",
        "The joint angles to reach in 0.25 s, at 4 Hz.", (
        _ANGLES,
    )),
    Packet("ArmData", 0x20, Route.BOX_DATA, "arms",
        "The arm's joint encoders, each cycle.", (_ANGLES,)),
    Packet("LoadArmPoint", 0x45, Route.GROUND_COMMAND, "arms",
        "Loads one point of an arm's path.", (
        TIME_TAG,
        Field("path", "u32", "The time tag of the `MoveArm` that is to follow the path."),
        Field("index", "u16", "The point's index in the path. 0 begins the path anew.",
              most=ARM_PATH_POINTS - 1),
        Field("after_s", "f32", "The point's time, from the start of the move."),
        Field("joints_rad", "f32",
              "The joint angles, from the base to the hand.", count=ARM_JOINTS),
    )),
    Packet("MoveArm", 0x46, Route.GROUND_COMMAND, "arms", "Checks a path, and follows it.", (
        TIME_TAG,
        Field("count", "u16", "How many points the path must have.", most=ARM_PATH_POINTS),
    )),
    Packet("StopArm", 0x47, Route.GROUND_COMMAND, "arms", "Ends a move at once.", (TIME_TAG,)),
    Packet("ArmTelemetry", 0x62, Route.TELEMETRY, "arms", "The arm as a whole.", (
        Field("arm_moving", "u8", "1 while the arm follows a path."),
        Field("reaction_momentum_nms", "f32",
              "The angular momentum of the arm's motion relative to the base, in body axes.",
              VECTOR),
        Field("stale", "u8", "1 while the box's data is too old to use."),
    )),
    Packet("JointTelemetry", 0x63, Route.TELEMETRY, "joints", "One joint of the arm.", (
        Field("joint_deg", "f32", "The joint's angle, from its encoder."),
        Field("joint_rate_deg_s", "f32", "The joint's rate, from its last two encoder readings."),
        Field("joint_target_deg", "f32", "The joint's last commanded angle."),
    )),
)
# fmt: on
