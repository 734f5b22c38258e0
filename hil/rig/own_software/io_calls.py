"""Answers the calls that a library makes through `gnc_hil_io.h`."""

from struct import Struct

from hil.errors import SoftwareError
from hil.rig.plugins.peripherals import Peripherals, check_level

CALL = Struct("=xcBBIId")  # what, line, address, the counts of bytes out and in, and a number
MOST_BYTES = 65536
_ANSWER = Struct("=qq")


def answer_call(peripherals: Peripherals, call: bytes) -> bytes:
    what, line, address, _, count, number = CALL.unpack_from(call)
    data, result, read = call[CALL.size :], 0, b""
    if what == b"i":
        answer = peripherals.i2c(line, address, data, count)
        result, read = (answer, b"") if isinstance(answer, int) else (0, answer)
        return _ANSWER.pack(result, len(read)) + read
    if what == b"w":
        peripherals.uart_write(line, data)
    elif what == b"r":
        buffer = peripherals.uart_buffer(line)
        read = bytes(buffer[:count])
        result = len(read)
        del buffer[:count]
    elif what == b"p":
        try:
            peripherals.set_pin(line, check_level(number))
        except ValueError as error:
            raise SoftwareError(f"set pin {line} wrongly: {error}") from None
    peripherals.wait(1e-6 * number if what == b"t" else 0.0)
    return (
        _ANSWER.pack(round(1e6 * peripherals.time_s) if what == b"t" else result, len(read)) + read
    )
