"""The flight computer's I2C buses, UARTs and pins, as a user's software reaches them."""

import errno
import math
from typing import Any, NoReturn

from astro.clock import Clock
from hil.errors import SoftwareError

NO_ACKNOWLEDGE, STUCK_BUS = -1, -2  # as in gnc_hil_io.h
_I2C_BYTE_S = 9 / 400e3
_STUCK_S = 1e-3  # before a controller gives up
_CALL_S = 1e-5


class Peripherals:
    """Every call takes simulated time, so a loop that polls can end."""

    def __init__(self, clock: Clock) -> None:
        self.time_s = 0.0
        self.tick = -1
        self._clock = clock

    def begin_tick(self, tick: int) -> None:
        self.tick, self.time_s = tick, max(self.time_s, self._clock.seconds(tick))

    def is_ahead(self) -> bool:
        """Whether the software's own time has reached the next tick."""
        return self.time_s > self._clock.seconds(self.tick + 1) - 1e-9

    def wait(self, seconds: float) -> None:
        self.time_s += max(seconds, _CALL_S)

    def i2c(self, bus: int, address: int, data: bytes, count: int) -> bytes | int:
        """What was read, or the number of the failure."""
        answer = self._i2c(bus, address, data, count)
        self.wait(_STUCK_S if answer == STUCK_BUS else _I2C_BYTE_S * (1 + len(data) + count))
        return answer

    def addresses(self, bus: int) -> list[int]:
        return [at for at in range(8, 120) if self.i2c(bus, at, b"", 0) == b""]

    def uart_write(self, number: int, data: bytes) -> None:
        raise NotImplementedError

    def uart_buffer(self, number: int) -> bytearray:
        """What has come. The reader removes what it takes."""
        raise NotImplementedError

    def set_pin(self, number: int, level: float) -> None:
        raise NotImplementedError

    def _i2c(self, bus: int, address: int, data: bytes, count: int) -> bytes | int:
        raise NotImplementedError


class Unwired(Peripherals):
    """Software that uses them in a run with no `emulated` was started without its rig."""

    def wait(self, seconds: float) -> None:
        self._refuse()

    def uart_write(self, number: int, data: bytes) -> None:
        self._refuse()

    def uart_buffer(self, number: int) -> bytearray:
        self._refuse()

    def set_pin(self, number: int, level: float) -> None:
        self._refuse()

    def _i2c(self, bus: int, address: int, data: bytes, count: int) -> bytes | int:
        self._refuse()

    def _refuse(self) -> NoReturn:
        raise SoftwareError("used a bus, a pin or the clock, but no --rig has `emulated` boxes")


class I2C:
    """It has the methods of CircuitPython's `busio.I2C`, and raises OSError as that does."""

    def __init__(self, peripherals: Peripherals, bus: int) -> None:
        self._peripherals = peripherals
        self._bus = bus
        self._is_locked = False

    def __enter__(self) -> "I2C":
        return self

    def __exit__(self, *_: object) -> None:
        self.deinit()

    def deinit(self) -> None:
        self.unlock()

    def try_lock(self) -> bool:
        was_locked, self._is_locked = self._is_locked, True
        return not was_locked

    def unlock(self) -> None:
        self._is_locked = False

    def scan(self) -> list[int]:
        return self._peripherals.addresses(self._bus)

    def probe(self, address: int) -> bool:
        return self._peripherals.i2c(self._bus, address, b"", 0) == b""

    def writeto(self, address: int, buffer: Any, *, start: int = 0, end: int | None = None) -> None:
        self.writeto_then_readfrom(address, buffer, bytearray(), out_start=start, out_end=end)

    def readfrom_into(
        self, address: int, buffer: Any, *, start: int = 0, end: int | None = None
    ) -> None:
        self.writeto_then_readfrom(address, b"", buffer, in_start=start, in_end=end)

    def writeto_then_readfrom(
        self,
        address: int,
        out_buffer: Any,
        in_buffer: Any,
        *,
        out_start: int = 0,
        out_end: int | None = None,
        in_start: int = 0,
        in_end: int | None = None,
    ) -> None:
        into = memoryview(in_buffer)[in_start:in_end].cast("B")
        data = bytes(out_buffer[out_start:out_end])
        answer = self._peripherals.i2c(self._bus, address, data, len(into))
        if answer == STUCK_BUS:
            raise OSError(errno.ETIMEDOUT, f"I2C bus {self._bus} is stuck")
        if isinstance(answer, int):
            raise OSError(errno.ENODEV, f"no acknowledgement from {address:#04x}")
        into[:] = answer


class Uart:
    """It has the methods of `busio.UART`, and never waits."""

    def __init__(self, peripherals: Peripherals, number: int) -> None:
        self._peripherals = peripherals
        self._number = number

    @property
    def in_waiting(self) -> int:
        return len(self._peripherals.uart_buffer(self._number))

    def read(self, nbytes: int | None = None) -> bytes | None:
        buffer = self._peripherals.uart_buffer(self._number)
        data = bytes(buffer[:nbytes])
        del buffer[:nbytes]
        return data or None

    def readline(self) -> bytes | None:
        return self.read(self._peripherals.uart_buffer(self._number).find(b"\n") + 1 or None)

    def readinto(self, buffer: Any) -> int | None:
        data = self.read(len(buffer)) or b""
        buffer[: len(data)] = data
        return len(data) or None

    def reset_input_buffer(self) -> None:
        self.read()

    def write(self, buffer: Any) -> int:
        self._peripherals.uart_write(self._number, bytes(buffer))
        return len(buffer)


def check_level(level: float) -> float:
    if math.isnan(level) or not 0.0 <= level <= 1.0:
        raise ValueError(f"a pin's level must be from 0 to 1, not {level:g}")
    return level
