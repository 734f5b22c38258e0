"""The lines between played boxes and the flight computer, and the record of what passes on them."""

import struct
from collections import defaultdict

from astro.clock import Clock
from hil.rig.own_software.switchboard import Switchboard
from hil.rig.played.seat import Seat
from hil.rig.played.settings import OnI2c, OnPins, OnSerial, Played
from hil.rig.plugins.peripherals import NO_ACKNOWLEDGE, STUCK_BUS, Peripherals
from hil.scenario.quantity_names import Catalogue
from hil.scenario.spacecraft import Spacecraft
from icd.ccsds import Sender
from icd.limits import LINE_BYTES
from icd.packets import LineBytes, Transfer

_UART_BYTES = 4096
_MOST_WARNINGS = 200


class SerialLine:
    """`number` is the place of its first box under `emulated`."""

    def __init__(self, number: int, settings: OnSerial) -> None:
        self.number = number
        self.settings = settings
        self.seats: list[Seat] = []
        self.buffer = bytearray()  # of a UART


class Harness(Peripherals):
    def __init__(
        self,
        emulated: dict[str, Played],
        spacecraft: Spacecraft,
        clock: Clock,
        seed: int,
        epoch_tt_s: float,
    ) -> None:
        super().__init__(clock)
        self._epoch_tt_s = epoch_tt_s
        self.board = Switchboard(Catalogue(spacecraft, clock), clock)
        self.seats = [Seat(*e, self.board, spacecraft, clock, seed) for e in emulated.items()]
        self.serial: dict[str | int | None, SerialLine] = {}  # by port, or by UART
        self.passed: list[bytes] = []  # in this tick
        self._buses: dict[int, dict[int, Seat]] = defaultdict(dict)
        self._pins: dict[int, tuple[Seat, int]] = {}
        self._senders = Sender(0), Sender(1)
        self._warned: set[str] = set()
        for number, seat in enumerate(self.seats):
            if isinstance(own := seat.settings, OnSerial):
                line = self.serial.setdefault(own.port or own.uart, SerialLine(number, own))
                line.seats.append(seat)
            elif isinstance(own, OnI2c):
                self._buses[own.i2c][own.line_address] = seat
            elif isinstance(own, OnPins):
                self._pins |= {pin: (seat, place) for place, pin in enumerate(own.pins)}

    def begin_tick(self, tick: int) -> None:
        super().begin_tick(tick)
        time_s = self._clock.seconds(tick)
        values = self.board.computer.values
        values[0], values[1] = time_s, self._epoch_tt_s + time_s

    def warn(self, text: str) -> None:
        if text not in self._warned and len(self._warned) < _MOST_WARNINGS:
            self._warned.add(text)
            self.board.warnings.append(text)

    def recorded(
        self, transfer: int, line: int, data: bytes, address: int = 0, is_input: bool = False
    ) -> list[bytes]:
        """Bytes that came from a port are a replay's inputs, so they are numbered apart."""
        sender, tick = self._senders[is_input], max(self.tick, 0)
        pieces = [data[at : at + LINE_BYTES] for at in range(0, len(data) or 1, LINE_BYTES)]
        return [
            LineBytes(transfer, line, address, len(piece), list(piece)).encode(sender, tick)
            for piece in pieces
        ]

    def carry(self, line: SerialLine, data: bytes) -> bytes:
        """Gives its boxes these bytes, and returns what they send. A UART also keeps that."""
        for seat in line.seats:
            seat.hear(data, self.tick, self.time_s)
        if said := b"".join(seat.said(self.tick) for seat in line.seats):
            self.passed += self.recorded(Transfer.TO_COMPUTER, line.number, said)
        if line.settings.uart is not None:
            line.buffer += said
            if len(line.buffer) > _UART_BYTES:
                del line.buffer[_UART_BYTES:]
                self.warn(f"UART {line.settings.uart} has overflowed its {_UART_BYTES} bytes")
        return said

    def uart_write(self, number: int, data: bytes) -> None:
        if (line := self._uart(number)) and data:
            self.passed += self.recorded(Transfer.FROM_COMPUTER, line.number, data)
            self.carry(line, data)

    def uart_buffer(self, number: int) -> bytearray:
        return line.buffer if (line := self._uart(number)) else bytearray()

    def set_pin(self, number: int, level: float) -> None:
        if number not in self._pins:
            self.warn(f"the software sets pin {number}, which drives no box under `emulated`")
            return
        self.passed += self.recorded(Transfer.PIN, number, struct.pack(">f", level))
        seat, place = self._pins[number]
        if seat.player:
            seat.player.call(self.time_s, seat.player.protocol.pin, place, level)

    def _uart(self, number: int) -> SerialLine | None:
        if number not in self.serial:
            self.warn(f"the software uses UART {number}, which has no box under `emulated`")
        return self.serial.get(number)

    def _i2c(self, bus: int, address: int, data: bytes, count: int) -> bytes | int:
        if not (0 <= bus < 256 and 0 <= address < 256):
            raise ValueError(f"there can be no address {address} on a bus {bus}")
        seats = self._buses[bus]
        if any(seat.troubles.active and seat.troubles.has("stuck_bus") for seat in seats.values()):
            self.passed += self.recorded(Transfer.STUCK_BUS, bus, data, address)
            return STUCK_BUS
        if address not in seats and (data or count):
            self.warn(f"the software calls {address:#04x} on I2C bus {bus}, where there is no box")
        answer = seats[address].transfer(data, count, self.time_s) if address in seats else None
        if answer is None:
            self.passed += self.recorded(Transfer.NO_ACKNOWLEDGE, bus, data, address)
            return NO_ACKNOWLEDGE
        if data or not count:
            self.passed += self.recorded(Transfer.I2C_WRITE, bus, data, address)
        if count:
            self.passed += self.recorded(Transfer.I2C_READ, bus, answer, address)
        return answer
