"""Makes a box's packets from its recorded readings. Where there is no reading, there is none."""

import struct

from librt.vecs import vec

from astro.clock import Clock
from astro.time import utc_seconds
from hil.errors import suggest
from hil.files.settings import SettingError
from hil.rig.own_software.box_ends import Narrowing
from hil.scenario.boxes.quantities import Quantity, packet_named
from hil.scenario.quantity_names import STATUS, Catalogue, Element
from hil.tools.replay.imported.telemetry import Row, Telemetry, check_size
from icd.ccsds import Sender, finish
from icd.limits import GPS_AT_J2000_S, TT_LESS_GPS_S
from sensors.readings import Counted, Reading

_MISSED_PACKETS = 2
_NEEDS_NO_COLUMN = ("wide", "gps_time", "leap")  # the narrow range, and the sample's own time


class BoxFeed:
    """`stale_ticks` counts those in which the software had no fresh packet of it."""

    def __init__(self, box: str, catalogue: Catalogue, clock: Clock, warnings: list[str]) -> None:
        self.packets = self.stale_ticks = 0
        self._box, self._clock, self._views = box, clock, catalogue.views(box)
        self._interface = interface = catalogue.interfaces[box]
        self._packet = packet = packet_named(interface.data)
        self._sender = Sender(catalogue.units[box])
        self._fields = [field.name for field in packet.fields for _ in field.suffixes or [""]]
        self._narrowings = [
            Narrowing(f"{box}'s {name}", 1.0, _span(code), code not in "fd", warnings)
            for name, code in zip(self._fields, packet.struct_format[1:], strict=True)
        ]
        self._valid = interface.valid and interface.valid.new_reading(packet)
        self._bound: dict[str, tuple[list[Element], Reading]] = {}
        self._flag, self._is_valid = "", True
        self._waiting: dict[str, tuple[float, list[float]]] = {}
        self._due: list[float] | None = None
        self._sent_tick = 0

    def bind(self, name: str, elements: list[Element]) -> None:
        quantity = elements[0].quantity
        if quantity is STATUS[0]:
            self._flag, self._is_valid = name, False
        elif quantity in STATUS:
            raise SettingError("follows from the samples' times. Remove it.")
        elif other := self._bound_to(quantity):
            raise SettingError(f"says the same as {other}. Remove one.")
        else:
            self._bound[name] = elements, quantity.new_reading(self._packet)

    def check_whole(self) -> None:
        for first, *_ in self._views:
            if not (self._bound_to(first) or first.name in _NEEDS_NO_COLUMN):
                raise SettingError(
                    f"comes in one packet with {self._box}.{first.full_name}. Add that."
                )

    def take(self, row: Row, time_s: float, tt_s: float, max_gap_s: float) -> None:
        """A packet is due once each of its quantities has a new sample."""
        self._waiting |= {name: (time_s, row[name]) for name in self._bound.keys() & row.keys()}
        if self._flag in row:
            self._is_valid = bool(row[self._flag][0])
        fresh = {n: v for n, (at_s, v) in self._waiting.items() if time_s - at_s <= max_gap_s}
        if len(fresh) == len(self._bound) or (self._flag in row and not self._is_valid):
            self._waiting.clear()
            self._due = self._numbers(fresh, time_s, tt_s)

    def send(self, tick: int) -> list[bytes]:
        numbers, self._due = self._due, None
        if numbers is None:
            patience_ticks = _MISSED_PACKETS * self._interface.period_ticks
            self.stale_ticks += tick - self._sent_tick > patience_ticks
            return []
        self.packets, self._sent_tick = self.packets + 1, tick
        counts = [each.counts(n) for each, n in zip(self._narrowings, numbers, strict=True)]
        writer = self._sender.begin(self._packet.kind, False, self._packet.size, tick)
        writer.write(struct.pack(self._packet.struct_format, *counts))
        return [finish(writer)]

    def _bound_to(self, quantity: Quantity) -> str:
        own = (
            name for name, (e, _) in self._bound.items() if e[0].quantity.fields == quantity.fields
        )
        return next(own, "")

    def _numbers(self, samples: Row, time_s: float, tt_s: float) -> list[float] | None:
        """None for a reading that is not valid, if the box has no way to say so."""
        given: dict[str, float] = {"age_ticks": self._clock.ticks(self._interface.latency_s)}
        if "gps_time_s" in self._fields:
            given["gps_time_s"] = tt_s + GPS_AT_J2000_S
            given["leap_s"] = tt_s - utc_seconds(tt_s) - TT_LESS_GPS_S
        numbers = [float(given.get(name, 0.0)) for name in self._fields]
        if self._valid:
            self._valid.put([float(self._is_valid)], numbers, time_s)
        # A count of pulses needs its range, which is a plain field.
        for name in sorted(samples, key=lambda n: bool(self._bound[n][0][0].quantity.reading)):
            (elements, reading), values = self._bound[name], [0.0] * len(samples[name])
            for element, value in zip(elements, samples[name], strict=True):
                values[element.index] = value / element.factor
            reading.put(values, numbers, time_s)
        if self._is_valid:
            return numbers
        if self._valid:
            self._valid.take(vec[float](map(round, numbers)), time_s)
        is_whole = len(samples) == len(self._bound) or not self._is_counted()
        return numbers if self._valid and not self._valid.values[0] and is_whole else None

    def _is_counted(self) -> bool:
        """A running count of zero would be a jump."""
        return any(isinstance(reading, Counted) for _, reading in self._bound.values())


def box_feeds(
    telemetry: Telemetry, catalogue: Catalogue, clock: Clock, warnings: list[str]
) -> dict[str, BoxFeed]:
    feeds, first_names = dict[str, BoxFeed](), dict[str, str]()
    for name, bound in telemetry.inputs.items():
        with telemetry.blaming("inputs", name):
            if (box := name.partition(".")[0]) not in catalogue.interfaces:
                raise SettingError(f"names no box. {suggest(box, catalogue.interfaces, 'boxes')}")
            check_size(bound, len(elements := catalogue.find(name, is_command=False)))
            if box not in feeds:
                feeds[box], first_names[box] = BoxFeed(box, catalogue, clock, warnings), name
            feeds[box].bind(name, elements)
    for box, feed in feeds.items():
        with telemetry.blaming("inputs", first_names[box]):
            feed.check_whole()
    return {box: feeds[box] for box in catalogue.interfaces if box in feeds}


def _span(code: str) -> tuple[float, float]:
    if code in "fd":
        return -3e38, 3e38
    beyond = 256.0 ** struct.calcsize(f">{code}")
    return (-beyond / 2.0, beyond / 2.0 - 1.0) if code.islower() else (0.0, beyond - 1.0)
