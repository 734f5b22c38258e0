"""The link of a run with played boxes. Behind it there may be a computer for the other boxes."""

from contextlib import ExitStack

from astro.clock import Clock
from hil.rig.links.link import Link
from hil.rig.own_software.box_ends import Order
from hil.rig.played.harness import Harness, SerialLine
from hil.rig.ports.opening import open_port
from hil.rig.ports.patience import Patience, wait_for_port_s
from hil.rig.ports.port import Port
from icd import packets as kinds
from icd.ccsds import UNITS, apid_of, kind_of, make_apid
from icd.packets import LineBytes, LineFault, Transfer, is_valid

_REPEAT_S = 0.5  # a maker's box keeps its last command, where our emulators let it lapse
_DRIVES = {
    kinds.WheelCommand.KIND: "wheel",
    kinds.WheelSpeedCommand.KIND: "wheel",
    kinds.RodCommand.KIND: "rod",
}


class PlayedLink(Link):
    """Bytes from a port join the tick's inputs. With its ports closed, it takes them from there."""

    def __init__(self, harness: Harness, clock: Clock) -> None:
        self.inner: Link | None = None
        self.hides_played = False  # from a computer that speaks our packets
        self._harness = harness
        self._repeat_ticks = clock.ticks(_REPEAT_S)
        self._ports: dict[SerialLine, tuple[Port, Patience]] = {}
        self._heard_ticks = {apid: 0 for seat in harness.seats for apid in seat.patience_ticks}
        self._held: dict[tuple[str, int], Order] = {}
        for seat in harness.seats:
            seat.power_on(0.0)

    def open_ports(self, stack: ExitStack, wait_s: float | None) -> None:
        for line in self._harness.serial.values():
            if url := line.settings.port:
                port = open_port(url, line.settings.line_baud, wait_for_port_s(wait_s), True)
                stack.callback(port.close)
                self._ports[line] = (
                    port,
                    Patience(port, wait_s, f"a client of {line.seats[0].name}"),
                )

    def waits(self) -> list[str]:
        """The ports that still have no client."""
        absent = [(port, own) for port, own in self._ports.values() if not port.has_client()]
        for _, patience in absent:
            patience.check(0)
        return [f"a client on {port.name}" for port, _ in absent]

    def is_ready(self) -> bool:
        return self.inner is None or self.inner.is_ready()

    def exchange(self, tick: int, packets: list[bytes]) -> list[bytes]:
        harness = self._harness
        harness.begin_tick(tick)
        others, recorded = self._sort(tick, packets)
        for listener in harness.board.listeners.values():
            listener.refresh(tick)
        for seat in harness.seats:
            had_power = seat.player is not None
            seat.step(tick, self._heard_ticks)
            if had_power and seat.player is None:
                self._release(seat.patience_ticks)
        for line in harness.serial.values():
            if line in self._ports:
                packets += self._serve(line, self._ports[line][0])
            else:
                harness.carry(line, recorded.get(line.number, b""))
        out = self.inner.exchange(tick, others) if self.inner else []
        out += self._commands(tick) + harness.passed
        harness.passed = []
        return out

    def keep_alive(self) -> None:
        if self.inner:
            self.inner.keep_alive()

    def take_notes(self) -> list[tuple[str, bool]]:
        harness = self._harness
        for seat in harness.seats:
            for text, is_warning in seat.player.take_notes() if seat.player else ():
                if is_warning:
                    harness.warn(f"{seat.name}: {text}")
        notes = [(text, True) for text in harness.board.warnings]
        harness.board.warnings.clear()
        return notes + (self.inner.take_notes() if self.inner else [])

    def close(self, finished: bool) -> None:
        if self.inner:
            self.inner.close(finished)

    def _sort(self, tick: int, packets: list[bytes]) -> tuple[list[bytes], dict[int, bytes]]:
        """Takes what is for the played boxes. Returns the rest, and each line's recorded bytes."""
        listeners, others, recorded = self._harness.board.listeners, [], dict[int, bytes]()
        for packet in packets:
            apid = apid_of(packet) if len(packet) > 1 else -1
            is_ours = apid in listeners or apid // UNITS in (LineBytes.KIND, LineFault.KIND)
            if not (is_ours and is_valid(packet)):
                others.append(packet)
            elif apid in listeners:
                listeners[apid].receive(packet, tick)
                self._heard_ticks[apid] = tick
                others += [packet] * (not self.hides_played)
            elif kind_of(packet) == LineFault.KIND:
                fault = LineFault.decode(packet)
                self._harness.seats[fault.box].troubles.switch(fault)
            else:
                piece = LineBytes.decode(packet)
                data = bytes(piece.data[: piece.count])
                recorded[piece.line] = recorded.get(piece.line, b"") + data
        return others, recorded

    def _serve(self, line: SerialLine, port: Port) -> list[bytes]:
        data = port.read(0.0)
        if said := self._harness.carry(line, data):
            port.write(said)
        if not port.has_client():
            self._harness.warn(f"{port.name}: its client has gone")
        recorded = self._harness.recorded
        return recorded(Transfer.FROM_COMPUTER, line.number, data, is_input=True) if data else []

    def _commands(self, tick: int) -> list[bytes]:
        orders, given = self._harness.board.orders, self._harness.board.given
        for order in given:
            if drive := _DRIVES.get(order.apid // UNITS):
                key = drive, order.apid % UNITS
                self._held.get(key, order).is_due = False  # the later of a speed and a torque wins
                self._held[key], order.is_due = order, True
        given.clear()
        if tick % self._repeat_ticks == 0:
            for order in self._held.values():
                order.is_due = True
        return [order.encode(tick) for order in orders if order.is_due]

    def _release(self, apids: dict[int, int]) -> None:
        """A wheel that has lost its power forgets its command."""
        for unit in range(UNITS):
            own = (make_apid(kind.KIND, unit) for kind in (kinds.WheelData, kinds.WheelSpeedData))
            if any(apid in apids for apid in own):
                self._held.pop(("wheel", unit), None)
