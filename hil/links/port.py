"""A byte stream to another machine or process. Every failure is a LinkError that names it."""

import os
import select

import serial

from hil.errors import LinkError

_READ_BYTES = 65536
_WRITE_TIMEOUT_S = 2.0


class Port:
    def __init__(self, name: str) -> None:
        self.name = name

    def read(self, timeout_s: float) -> bytes:
        """Whatever has come, as soon as anything has. Empty after the timeout."""
        raise NotImplementedError

    def write(self, data: bytes) -> None:
        raise NotImplementedError

    def close(self) -> None:
        raise NotImplementedError

    def _lost(self) -> LinkError:
        return LinkError(f"{self.name}: the link was lost. The other end stopped or was unplugged.")

    def _blocked(self) -> LinkError:
        return LinkError(f"{self.name}: the other end has stopped reading. Check that it runs.")


class SerialPort(Port):
    """Anything that pyserial opens."""

    def __init__(self, url: str, baud: int) -> None:
        super().__init__(url)
        try:
            self._serial = serial.serial_for_url(
                url, baudrate=baud, timeout=0, write_timeout=_WRITE_TIMEOUT_S, exclusive=True
            )
        except (OSError, ValueError) as error:
            raise LinkError(f"{url}: cannot be opened: {error}.") from None

    def read(self, timeout_s: float) -> bytes:
        try:
            select.select([self._serial], [], [], timeout_s)
            return bytes(self._serial.read(_READ_BYTES))
        except OSError:
            raise self._lost() from None

    def write(self, data: bytes) -> None:
        try:
            self._serial.write(data)
        except serial.SerialTimeoutException:
            raise self._blocked() from None
        except OSError:
            raise self._lost() from None

    def close(self) -> None:
        self._serial.close()


class PseudoTerminal(Port):
    """Our end of a new pseudo-terminal. The other end opens `device` as a serial port."""

    def __init__(self) -> None:
        if not hasattr(os, "openpty"):
            raise LinkError("this system has no pseudo-terminals. Use a socket:// port instead.")
        import tty

        self._fd, self._far_fd = os.openpty()
        tty.setraw(self._far_fd)
        os.set_blocking(self._fd, False)
        self.device = os.ttyname(self._far_fd)
        super().__init__(self.device)

    def read(self, timeout_s: float) -> bytes:
        try:
            if not select.select([self._fd], [], [], timeout_s)[0]:
                return b""
            data = os.read(self._fd, _READ_BYTES)
        except OSError:
            raise self._lost() from None
        # Until the other end has it open, we hold it open. After that, we must see it close.
        self._release_far_end()
        return data

    def write(self, data: bytes) -> None:
        while data:
            try:
                data = data[os.write(self._fd, data) :]
            except BlockingIOError:
                if not select.select([], [self._fd], [], _WRITE_TIMEOUT_S)[1]:
                    raise self._blocked() from None
            except OSError:
                raise self._lost() from None

    def close(self) -> None:
        self._release_far_end()
        os.close(self._fd)

    def _release_far_end(self) -> None:
        if self._far_fd >= 0:
            os.close(self._far_fd)
            self._far_fd = -1
