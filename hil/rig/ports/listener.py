"""A TCP port, to which another program connects with pyserial's socket:// or a plain socket."""

import select
import socket

from hil.errors import LinkError
from hil.rig.ports.port import READ_BYTES, WRITE_TIMEOUT_S, Port


class Listener(Port):
    """It serves one connection. A `lasting` one then waits for the next."""

    is_ours = True

    def __init__(self, host: str, number: int, lasting: bool = False) -> None:
        super().__init__(f"listen://{host}:{number}")
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        try:
            self._server = socket.create_server((host, number), family=family)
        except OSError as error:
            cause = (error.strerror or str(error)).partition(" (")[0]
            raise LinkError(f"{self.name}: cannot be opened: {cause}. Choose another.") from None
        self._connection: socket.socket | None = None
        self._lasting = lasting

    @property
    def is_connected(self) -> bool:
        return self._connection is not None

    def read(self, timeout_s: float) -> bytes:
        if not select.select([self._connection or self._server], [], [], timeout_s)[0]:
            return b""
        if self._connection is None:
            self._connection = self._server.accept()[0]
            self._connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            self._connection.settimeout(WRITE_TIMEOUT_S)
            return b""
        try:
            data = self._connection.recv(READ_BYTES)
        except OSError:
            data = b""
        if not data:
            self._hang_up(self._lost())
        return data

    def write(self, data: bytes) -> None:
        try:
            if self._connection:
                self._connection.sendall(data)
        except OSError as error:
            self._hang_up(self._blocked() if isinstance(error, TimeoutError) else self._lost())

    def close(self) -> None:
        if self._connection:
            self._connection.close()
        self._server.close()

    def _hang_up(self, error: LinkError) -> None:
        if not self._lasting or self._connection is None:
            raise error from None
        self._connection.close()
        self._connection = None
