"""From a port's name to an open port."""

import re
from pathlib import Path

from hil.errors import InputError
from hil.rig.ports.listener import Listener
from hil.rig.ports.port import Port
from hil.rig.ports.pseudo_terminal import PseudoTerminal
from hil.rig.ports.serial_port import SerialPort

_LISTEN = re.compile(r"listen://(?:\[?([\w.:-]*?)\]?:)?([0-9]{1,5})")


def open_port(url: str, baud: int, wait_s: float = 0.0, lasting: bool = False) -> Port:
    """Besides pyserial's names, `pty:PATH` and `listen://[HOST]:PORT` make a port of our own."""
    if url.startswith("pty:"):
        if url == "pty:":
            raise InputError("pty: needs a path for the other end to open, as in pty:/tmp/link.")
        return PseudoTerminal(Path(url.removeprefix("pty:")), lasting)
    if url.startswith("listen:"):
        parts = _LISTEN.fullmatch(url)
        if not parts or not 0 < int(parts[2]) < 65536:
            raise InputError(f"{url}: is not a port. Write listen://:7000 or listen://HOST:7000.")
        return Listener(parts[1] or "127.0.0.1", int(parts[2]), lasting)
    return SerialPort(url, baud, wait_s)
