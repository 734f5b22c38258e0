"""Telemetry and commands as plain CCSDS packets, for a mission-control system."""

import socket
from contextlib import ExitStack, suppress
from typing import TYPE_CHECKING, Any

from hil.config.rig import Udp
from hil.errors import InputError, LinkError
from hil.recording.traffic import exchanges
from hil.rig.watcher import Watcher
from icd.ccsds import kind_of
from icd.definitions import PACKETS
from icd.schema import Route

if TYPE_CHECKING:
    from hil.rig.bench import Second
    from hil.rig.running import Running

_FOR_THE_GROUND = {p.kind for p in PACKETS if p.route in (Route.TELEMETRY, Route.REPORT)}
_MOST_COMMANDS_A_SECOND = 32


class UdpPorts(Watcher):
    """Nothing waits: what cannot be sent is lost, as on a radio link."""

    def __init__(self, settings: Udp, stack: ExitStack) -> None:
        self._out = self._in = None
        if settings.telemetry_port:
            self._out = _opened(
                stack, settings.telemetry_host, settings.telemetry_port, listens=False
            )
        if settings.command_port:
            self._in = _opened(stack, settings.command_host, settings.command_port, listens=True)

    def before_second(self, going: "Running") -> None:
        refused = 0
        with suppress(OSError):
            for _ in range(_MOST_COMMANDS_A_SECOND if self._in else 0):
                assert self._in is not None
                given = {"command": "packet", "hex": self._in[0].recv(4096).hex()}
                try:
                    going.bench.add_entry(
                        going.bench.read_entry(given, going.next_s, "UDP"), going.next_s
                    )
                except InputError:
                    refused += 1
        if refused:
            going.bench.warn(
                going.next_s, f"{refused} datagrams were no ground commands: check length and CRC"
            )

    def after_second(self, second: "Second") -> None:
        if self._out is None:
            return
        for exchange in exchanges(second.traffic):
            for packet in exchange.outputs:
                if kind_of(packet) in _FOR_THE_GROUND:
                    with suppress(OSError):
                        self._out[0].sendto(packet, self._out[1])


def _opened(stack: ExitStack, host: str, port: int, listens: bool) -> tuple[socket.socket, Any]:
    try:
        family, kind, _, _, address = socket.getaddrinfo(host, port, type=socket.SOCK_DGRAM)[0]
        opened = stack.enter_context(socket.socket(family, kind))
        opened.setblocking(False)
        if listens:
            opened.bind(address)
    except (OSError, UnicodeError) as error:
        raise LinkError(f"UDP {host}:{port}: cannot be opened: {error}. Choose another.") from None
    return opened, address
