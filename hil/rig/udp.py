"""Telemetry and commands as plain CCSDS packets, for a mission-control system."""

import socket
from contextlib import ExitStack, suppress
from typing import Any

from astro.time import J2000_UNIX_S, utc_seconds
from hil.errors import InputError, LinkError
from hil.results.recording.traffic import exchanges
from hil.rig.bench import Bench, Second
from hil.rig.settings import Udp
from icd.ccsds import CRC_BYTES, SEQUENCE_MODULUS, apid_of, is_intact, kind_of, sequence_of
from icd.definitions import PACKETS
from icd.packet_crc import packet_crc
from icd.schema import Route

_FOR_THE_GROUND = {p.kind for p in PACKETS if p.route in (Route.TELEMETRY, Route.REPORT)}
_MOST_COMMANDS_A_SECOND = 32
_REPEATED = (
    "a command by UDP repeats the one before it, sequence count {} too, so our flight computer "
    "drops it: raise the count each time, or leave it at 0"
)


class UdpPorts:
    """Nothing waits: what cannot be sent is lost, as on a radio link."""

    def __init__(self, settings: Udp, bench: Bench, stack: ExitStack) -> None:
        self._bench = bench
        self._stamps_time = settings.stamps_time
        self._zeros: dict[int, int] = {}  # by APID: how many in a row have had a count of 0
        self._last_packet = b""
        self._out = self._in = None
        if settings.telemetry_port:
            self._out = _opened(
                stack, settings.telemetry_host, settings.telemetry_port, listens=False
            )
        if settings.command_port:
            self._in = _opened(stack, settings.command_host, settings.command_port, listens=True)

    def take_commands(self, second: int) -> None:
        bench, refused = self._bench, 0
        with suppress(OSError):
            for _ in range(_MOST_COMMANDS_A_SECOND if self._in else 0):
                assert self._in is not None
                packet = self._numbered(_with_one_crc(self._in[0].recv(4096)))
                given = {"command": "packet", "hex": packet.hex()}
                try:
                    bench.add_entry(bench.read_entry(given, second, "UDP"), second)
                except InputError:
                    refused += 1
                    continue
                if packet == self._last_packet:
                    bench.warn(second, _REPEATED.format(sequence_of(packet)))
                self._last_packet = packet
        if refused:
            bench.warn(second, f"{refused} datagrams were no ground commands: check length and CRC")

    def send_telemetry(self, second: Second) -> None:
        if self._out is None:
            return
        for exchange in exchanges(second.traffic):
            packets = [packet for packet in exchange.outputs if kind_of(packet) in _FOR_THE_GROUND]
            stamp = b""
            if packets and self._stamps_time:
                # Behind a stamp, mission control can no longer check the CRC itself.
                stamp, packets = self._stamp(exchange.tick), list(filter(is_intact, packets))
            for packet in packets:
                with suppress(OSError):
                    self._out[0].sendto(stamp + packet, self._out[1])

    def _stamp(self, tick: int) -> bytes:
        tt_s = self._bench.scenario.epoch_tt_s + self._bench.clock.seconds(tick)
        return round(1e3 * (J2000_UNIX_S + utc_seconds(tt_s))).to_bytes(8, "big")

    def _numbered(self, packet: bytes) -> bytes:
        """Counts for a sender that leaves the sequence count at 0. Reports name a command by its
        count, and the flight computer takes the same bytes twice for an echo on the link."""
        if not is_intact(packet):
            return packet
        earlier = self._zeros.pop(apid_of(packet), 0)
        if sequence_of(packet):
            return packet
        self._zeros[apid_of(packet)] = earlier + 1
        control = int.from_bytes(packet[2:4], "big") | earlier % SEQUENCE_MODULUS
        return _sealed(packet[:2] + control.to_bytes(2, "big") + packet[4:-CRC_BYTES])


def _with_one_crc(datagram: bytes) -> bytes:
    """A sender may leave the packet's own CRC at 0, and append that of all before it."""
    if not is_intact(datagram) and packet_crc(datagram) == 0 and datagram[-4:-2] == bytes(2):
        return _sealed(datagram[: -2 * CRC_BYTES])
    return datagram


def _sealed(body: bytes) -> bytes:
    return body + int(packet_crc(body)).to_bytes(CRC_BYTES, "big")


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
