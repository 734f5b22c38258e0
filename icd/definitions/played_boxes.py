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
        Field("transfer", "u8", "The kind of transfer.", choice=TRANSFER),
        Field("line", "u8", "A serial line's place in the rig file, an I2C bus or a pin."),
        Field("address", "u8", "The device's address, on an I2C bus."),
        Field("count", "u8", "How many bytes follow. A pin's level is an f32."),
        Field("data", "u8", "The bytes.", count=LINE_BYTES),
    )),
    Packet("LineFault", 0x7B, Route.PLAYED, "",
        "The start or end of a fault on an emulated box's line.", (
        Field("trouble", "u8", "The kind of fault.", choice=LINE_TROUBLE),
        Field("box", "u8", "The box's index under `emulated` in the rig file."),
        Field("active", "u8", "1 as it starts, and 0 as it ends."),
        Field("directions", "u8", "A bit mask: 1 is toward the computer, and 2 is from it."),
        Field("probability", "f64", "The probability that the fault hits each frame."),
        Field("size", "u32", "A delay's ticks, or the most bytes of garbage."),
    )),
)
# fmt: on
