"""What passes on the lines of boxes that speak their makers' protocols, as a recording keeps it."""

from icd.limits import LINE_BYTES
from icd.schema import Choice, Field, Packet, Route

# fmt: off
TRANSFER = Choice("Transfer", (
    "to_computer", "from_computer", "i2c_write", "i2c_read", "no_acknowledge", "stuck_bus", "pin",
))
LINE_TROUBLE = Choice("LineTrouble", (
    "disconnect", "drop", "corrupt", "duplicate", "delay", "garbage", "no_acknowledge", "stuck_bus",
))
PACKETS = (
    Packet("LineBytes", 0x7A, Route.PLAYED, "", "Some bytes on a line, or a pin's level.", (
        Field("transfer", "u8", "What they are.", choice=TRANSFER),
        Field("line", "u8", "A serial line's place in the rig file, an I2C bus or a pin."),
        Field("address", "u8", "On an I2C bus."),
        Field("count", "u8", "Of the bytes that follow. A pin's level is an f32."),
        Field("data", "u8", "The bytes.", count=LINE_BYTES),
    )),
    Packet("LineFault", 0x7B, Route.PLAYED, "", "A fault on such a line starts or ends.", (
        Field("trouble", "u8", "Its kind.", choice=LINE_TROUBLE),
        Field("box", "u8", "The place of its box under `emulated`."),
        Field("active", "u8", "1 as it starts, and 0 as it ends."),
        Field("directions", "u8", "1 for to the computer, plus 2 for from it."),
        Field("probability", "f64", "For each frame."),
        Field("size", "u32", "A delay's ticks, or the most bytes of garbage."),
    )),
)
# fmt: on
