"""The port of a program that the rig starts, or of a board."""

import os
import select
import subprocess
import time
from contextlib import ExitStack

from hil.errors import LinkError, SoftwareError
from hil.rig.own_software.child import Child
from hil.rig.ports.listener import Listener
from hil.rig.ports.opening import open_port
from hil.rig.ports.port import READ_BYTES, WRITE_TIMEOUT_S, Port
from hil.rig.ports.pseudo_terminal import PseudoTerminal
from hil.scenario.flight_software import FlightSoftware

START_S = 30.0  # for a program to open its port, and to give its first answer


class ProgramPort(Port):
    """If the program has ended, its errors say how, as a SoftwareError."""

    def __init__(self, settings: FlightSoftware) -> None:
        super().__init__(settings.port or settings.label)
        self._child: Child | None = None
        with ExitStack() as stack:
            self._port = self._open(settings, stack)
            self._stack = stack.pop_all()

    def read(self, timeout_s: float) -> bytes:
        try:
            data = self._port.read(timeout_s)
        except LinkError as error:
            raise self._ending() or error from None
        if not data and self._child and self._child.process.poll() is not None:
            raise self._ending() or self._lost()
        return data

    def write(self, data: bytes) -> None:
        try:
            self._port.write(data)
        except LinkError as error:
            raise self._ending() or error from None

    def printed(self) -> list[str]:
        return self._child.printed() if self._child else []

    def close(self) -> None:
        self._port.close()
        self._stack.close()

    def _await_connection(self, port: Port) -> None:
        """What is written to a listening port before anybody has connected is lost."""
        deadline = time.monotonic() + START_S
        while isinstance(port, Listener) and not port.is_connected:
            if time.monotonic() > deadline:
                raise LinkError(
                    f"{self.name}: nothing connected in {START_S:g} s. Check that it runs."
                )
            if self._child and self._child.process.poll() is not None:
                return
            port.read(0.05)

    def _ending(self) -> SoftwareError | None:
        return self._child.ending() if self._child else None

    def _open(self, settings: FlightSoftware, stack: ExitStack) -> Port:
        command, url = settings.command or [], settings.port or ""
        port: Port | None = None
        with ExitStack() as if_failed:
            if any("{port}" in word for word in command) and not url:
                port = terminal = PseudoTerminal()
                url = terminal.device
            elif url.startswith(("listen:", "pty:")):
                port = open_port(url, settings.baud)
            if port:
                if_failed.callback(port.close)
            if command:
                pipes = {} if url else {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
                words = [word.replace("{port}", url.removeprefix("pty:")) for word in command]
                self._child = Child(words, settings.folder, **pipes)
                stack.callback(self._child.close, grace_s=0.5)
            if self._child and not url:
                return _Pipes(self.name, self._child)
            port = port or open_port(url, settings.baud, START_S if command else 5.0)
            self._await_connection(port)
            if_failed.pop_all()
            return port


class _Pipes(Port):
    def __init__(self, name: str, child: Child) -> None:
        super().__init__(name)
        assert child.process.stdin and child.process.stdout
        self._to, self._from = child.process.stdin, child.process.stdout
        os.set_blocking(self._to.fileno(), False)

    def read(self, timeout_s: float) -> bytes:
        if not select.select([self._from], [], [], timeout_s)[0]:
            return b""
        if not (data := os.read(self._from.fileno(), READ_BYTES)):
            raise self._lost()
        return data

    def write(self, data: bytes) -> None:
        while data:
            try:
                data = data[os.write(self._to.fileno(), data) :]
            except BlockingIOError:
                if not select.select([], [self._to], [], WRITE_TIMEOUT_S)[1]:
                    raise SoftwareError("hung: it has stopped reading its input") from None
            except OSError:
                raise self._lost() from None

    def close(self) -> None:
        self._to.close()
