"""Any port that pyserial opens."""

import errno
import os
import select
import socket
import time
from contextlib import suppress

import serial

from hil.errors import InputError, LinkError
from hil.rig.ports.port import READ_BYTES, WRITE_TIMEOUT_S, Port

_RETRY_S = 0.1
_POLL_S = 0.0005
_BUSY = "another program has it open. Close that program"
_CAUSES = {
    errno.ENOENT: "there is no such port. Check the cable, and the name with `hil probe`",
    errno.ECONNREFUSED: "nothing listens there. Start the other end first",
    errno.EBUSY: _BUSY,
    errno.EAGAIN: _BUSY,
    errno.EACCES: "permission denied. On Linux, join the port's group, which is often dialout",
    errno.ENOTTY: "it is not a serial port. Check the name",
    errno.EISDIR: "it is a folder, not a serial port. Check the name",
}


class SerialPort(Port):
    """A port that is not there yet is tried again for `wait_s`."""

    def __init__(self, url: str, baud: int, wait_s: float = 0.0) -> None:
        super().__init__(url)
        self._serial = _open(url, baud, time.monotonic() + wait_s)
        try:
            self._selectable = self._serial.fileno() >= 0
        except OSError:
            self._selectable = False
        # On a plain device, pyserial's `read` and `write` take three times the system calls.
        is_plain = self._selectable and type(self._serial) is serial.Serial
        self._fd = self._serial.fileno() if is_plain else None
        if connection := getattr(self._serial, "_socket", None):
            connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        self._connection: socket.socket | None = connection
        if not self._selectable:
            self._serial.timeout = WRITE_TIMEOUT_S  # with none, a read stops after its first byte
        # A USB adapter otherwise holds what it receives for up to 16 ms.
        with suppress(AttributeError, OSError, ValueError, NotImplementedError):
            self._serial.set_low_latency_mode(True)

    def raw(self, frames: list[bytes]) -> tuple[int, list[bytes]] | None:
        if self._selectable:
            return self._serial.fileno(), frames
        escaped = [frame.replace(b"\xff", b"\xff\xff") for frame in frames]  # for RFC 2217
        return (self._connection.fileno(), escaped) if self._connection else None

    def read(self, timeout_s: float) -> bytes:
        try:
            if self._fd is not None:
                return self._read_directly(self._fd, timeout_s)
            if self._selectable:
                select.select([self._serial], [], [], timeout_s)
                return bytes(self._serial.read(READ_BYTES))
            deadline = time.monotonic() + timeout_s
            while not self._serial.in_waiting and time.monotonic() < deadline:
                time.sleep(_POLL_S)
            return bytes(self._serial.read(self._serial.in_waiting))
        except OSError:
            raise self._lost() from None

    def write(self, data: bytes) -> None:
        try:
            if self._fd is not None:
                with suppress(BlockingIOError):
                    data = data[os.write(self._fd, data) :]
            if data:
                self._serial.write(data)
        except serial.SerialTimeoutException:
            raise self._blocked() from None
        except OSError:
            raise self._lost() from None

    def close(self) -> None:
        self._fd = None
        self._serial.close()

    def _read_directly(self, fd: int, timeout_s: float) -> bytes:
        if not select.select([fd], [], [], timeout_s)[0]:
            return b""
        try:
            data = os.read(fd, READ_BYTES)
        except BlockingIOError:
            return b""
        if not data:
            raise self._lost()
        return data


def _open(url: str, baud: int, deadline: float) -> serial.Serial:
    # pyserial's RFC 2217 client refuses a write timeout.
    write_timeout = None if url.startswith("rfc2217:") else WRITE_TIMEOUT_S
    while True:
        try:
            return serial.serial_for_url(
                url, baudrate=baud, timeout=0, write_timeout=write_timeout, exclusive=True
            )
        except ValueError as error:
            raise InputError(f"{url}: cannot be a port at {baud} baud: {error}.") from None
        except OSError as error:
            inner = error.__context__.args if error.__context__ else ()
            number = error.errno or next(iter(inner), None)
            if number not in (errno.ENOENT, errno.ECONNREFUSED) or time.monotonic() >= deadline:
                cause = _CAUSES.get(number) if isinstance(number, int) else None
                raise LinkError(f"{url}: cannot be opened: {cause or error}.") from None
        time.sleep(_RETRY_S)
