"""Connects named quantities to the packets that carry them, as they are asked for."""

from collections.abc import Iterable
from struct import calcsize

from astro.clock import Clock
from hil.rig.own_software.box_ends import Command, Listener, Narrowing, Order
from hil.scenario.boxes.quantities import packet_named
from hil.scenario.quantity_names import (
    COMPUTER,
    OF_THE_COMPUTER,
    STATUS,
    Catalogue,
    Element,
)
from icd.ccsds import make_apid
from icd.fields import Fields
from sensors.readings import Reading


class Switchboard:
    def __init__(self, catalogue: Catalogue, clock: Clock) -> None:
        self.catalogue = catalogue
        self.listeners: dict[int, Listener] = {}  # by APID
        self.orders: list[Order] = []  # in order of APID
        self.given: dict[Order, None] = {}  # by name, and the latest last
        self.warnings: list[str] = []
        self.computer = Reading(len(OF_THE_COMPUTER))
        self._clock = clock
        self._readings: dict[tuple[str, str], Reading] = {}
        self._orders: dict[int, Order] = {}

    def source(self, element: Element) -> tuple[Reading, int]:
        """The reading that holds it, and its place there."""
        box, quantity = element.box, element.quantity
        if box == COMPUTER:
            return self.computer, OF_THE_COMPUTER.index(quantity)
        listener = self._listener(box)
        if quantity in STATUS:
            return listener.status, STATUS.index(quantity)
        if (box, quantity.name) not in self._readings:
            packet = packet_named(self.catalogue.interfaces[box].data)
            self._readings[box, quantity.name] = reading = quantity.new_reading(packet)
            listener.add(reading)
        return self._readings[box, quantity.name], element.index

    def listen_to(self, boxes: Iterable[str]) -> None:
        for box in boxes:
            for quantity in self.catalogue.quantities(box, is_command=False):
                self.source(Element(box, quantity, 0, 1.0))

    def command(self, element: Element, name: str) -> Command:
        """It takes the number in the element's unit. `name` is for errors and warnings."""
        quantity, unit = element.quantity, self.catalogue.units[element.box]
        packet = packet_named(quantity.command)
        if (apid := make_apid(packet.kind, unit)) not in self._orders:
            self._orders[apid] = Order(packet.kind, unit, Fields(packet.struct_format))
            self.orders[:] = [self._orders[each] for each in sorted(self._orders)]
        place = quantity.places(packet)[element.index] if packet.fields else -1
        code = packet.struct_format[1:][place] if packet.fields else "d"
        beyond = 1e300 if code in "fd" else 256.0 ** calcsize(f">{code}") / (1 + code.islower())
        most = min(beyond - 1.0, (quantity.limit or 1e300) / quantity.per_count)
        span, factor = (-most * code.islower(), most), 1.0 / (element.factor * quantity.per_count)
        narrowing = Narrowing(name, factor, span, code not in "fd", self.warnings)
        return Command(self._orders[apid], place, narrowing)

    def _listener(self, box: str) -> Listener:
        interface = self.catalogue.interfaces[box]
        packet = packet_named(interface.data)
        if (apid := make_apid(packet.kind, self.catalogue.units[box])) not in self.listeners:
            self.listeners[apid] = Listener(
                Fields(packet.struct_format),
                self._clock.hz,
                interface.period_ticks,
                interface.latency_s,
                interface.valid.new_reading(packet) if interface.valid else None,
            )
        return self.listeners[apid]
