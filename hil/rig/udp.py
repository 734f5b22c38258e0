"""Telemetry and commands as plain CCSDS packets, for a mission-control system."""

import socket
from contextlib import ExitStack, suppress
from typing import Any

from hil.errors import InputError, LinkError
from hil.results.recording.traffic import exchanges
from hil.rig.bench import Bench, Second
from hil.rig.settings import Udp
from icd.ccsds import kind_of
from icd.definitions import PACKETS
from icd.schema import Route

_FOR_THE_GROUND = {p.kind for p in PACKETS if p.route in (Route.TELEMETRY, Route.REPORT)}
_MOST_COMMANDS_A_SECOND = 32


class UdpPorts:
    """Nothing waits: what cannot be sent is lost, as on a radio link."""

    def __init__(self, settings: Udp, stack: ExitStack) -> None:
        self._out = self._in = None
        if settings.telemetry_port:
            self._out = _opened(
                stack, settings.telemetry_host, settings.telemetry_port, listens=False
            )
        if settings.command_port:
            self._in = _opened(stack, settings.command_host, settings.command_port, listens=True)

    def take_commands(self, bench: Bench, second: int) -> None:
        refused = 0
        with suppress(OSError):
            for _ in range(_MOST_COMMANDS_A_SECOND if self._in else 0):
                assert self._in is not None
                given = {"command": "packet", "hex": self._in[0].recv(4096).hex()}
                try:
                    bench.add_entry(bench.read_entry(given, second, "UDP"), second)
                except InputError:
                    refused += 1
        if refused:
            bench.warn(second, f"{refused} datagrams were no ground commands: check length and CRC")

    def send_telemetry(self, second: Second) -> None:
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
