"""Packets between the flight computer and its sensors and actuators. They carry raw counts."""

from icd.limits import FRAME_STARS, TRACK_WINDOWS
from icd.schema import Choice, Field, Packet, Route

GYRO_RANGE = Choice("GyroRange", ("narrow", "wide"))
TRACKER_MODE = Choice("TrackerMode", ("acquire", "track", "blind"))

# fmt: off
PACKETS = (
    Packet("GyroData", 0x01, Route.BOX_DATA, "gyros", "One gyro's angle, each cycle.", (
        Field("pulses", "u32", "Running pulse count. It wraps, and a lost packet loses no angle."),
        Field("range", "u8", "The range in which the newest pulses came.", choice=GYRO_RANGE),
        Field("saturated", "u8", "1 if the rate was beyond that range."),
    )),
    Packet("GyroCommand", 0x02, Route.BOX_COMMAND, "gyros", "Selects a gyro's range.", (
        Field("range", "u8", "The range to use.", choice=GYRO_RANGE),
    )),
    Packet("StarFrame", 0x03, Route.BOX_DATA, "star_trackers", "The stars in one exposure.", (
        Field("mode", "u8", "What the head is doing.", choice=TRACKER_MODE),
        Field("track_id", "u8", "The `track_id` of the command whose windows are in use."),
        Field("age_ticks", "u16",
              "The time from the middle of the exposure to this packet's time stamp."),
        Field("count", "u8", "How many stars follow."),
        Field("x_counts", "i32", "Direction cosine on the head's X, in 2e-7.", count=FRAME_STARS),
        Field("y_counts", "i32", "Direction cosine on the head's Y, in 2e-7.", count=FRAME_STARS),
        Field("window", "u8", "The star's track window, from 1; 0 if none.", count=FRAME_STARS),
        Field("magnitude_counts", "i8",
              "The star's magnitude, in 0.1 mag; tracked stars only.", count=FRAME_STARS),
    )),
    Packet("TrackCommand", 0x04, Route.BOX_COMMAND, "star_trackers", "Places the track windows.", (
        Field("track_id", "u8", "Echoed in the frames that use these windows."),
        Field("count", "u8", "How many windows follow; 0 returns the head to acquisition."),
        Field("x_counts", "i32",
              "The window's centre: direction cosine on the head's X, in 2e-7.",
              count=TRACK_WINDOWS),
        Field("y_counts", "i32",
              "The window's centre: direction cosine on the head's Y, in 2e-7.",
              count=TRACK_WINDOWS),
    )),
    Packet("SunData", 0x05, Route.BOX_DATA, "sun_sensors", "The two slit images, each cycle.", (
        Field("present", "u8", "1 if the Sun is in view."),
        Field("x_counts", "u16", "The image's centre on the X line, in 1/32 pixel."),
        Field("y_counts", "u16", "The image's centre on the Y line, in 1/32 pixel."),
    )),
    Packet("MagnetometerData", 0x06, Route.BOX_DATA, "magnetometers", "The field, each cycle.", (
        Field("x_counts", "i16", "The field along the sensor's X, in steps of its resolution."),
        Field("y_counts", "i16", "The field along the sensor's Y, in steps of its resolution."),
        Field("z_counts", "i16", "The field along the sensor's Z, in steps of its resolution."),
    )),
    Packet("WheelData", 0x07, Route.BOX_DATA, "wheels", "A once-a-turn tachometer, each tick.", (
        Field("period_counts", "u32", "Clock counts in the last whole turn; 0 if there is none."),
        Field("age_counts", "u32", "Clock counts since the last pulse."),
        Field("direction", "i8", "1 or -1: the sense of the last pulse."),
        Field("pulses", "u8", "Running pulse count. It wraps."),
    )),
    Packet("WheelCommand", 0x08, Route.BOX_COMMAND, "wheels", "Motor drive, each tick.", (
        Field("drive_counts", "i16", "±2047 is the motor's full torque on the rotor."),
    )),
    Packet("RodCommand", 0x09, Route.BOX_COMMAND, "rods", "Coil current, at 1 Hz.", (
        Field("drive_counts", "i8", "±127 is the driver's full current."),
    )),
    Packet("WheelPower", 0x0A, Route.BOX_COMMAND, "wheels", "The motor's relay, which starts on.", (
        Field("enabled", "u8", "0 cuts off the motor and its drive, but not the tachometer."),
    )),
)
# fmt: on
