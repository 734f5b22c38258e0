"""What a run's boxes read and were told, as CSV, with the mapping that imports it again."""

import csv
import struct
from collections.abc import Iterator
from typing import Any, TextIO

from librt.vecs import vec

from hil.errors import InputError
from hil.results.export.csv_table import as_text
from hil.results.export.scenario_file import yaml_text
from hil.results.recording.reader import Recording
from hil.scenario.boxes.quantities import Quantity, packet_named
from hil.scenario.quantity_names import Catalogue
from hil.scenario.spacecraft import Spacecraft
from icd.ccsds import HEADER_BYTES, apid_of, make_apid, tick_of
from icd.packets import is_valid
from sensors.readings import Reading

Named = tuple[str, str, Quantity]  # `inputs` or `outputs`, the box, and its quantity


class PacketValues:
    """Reads boxes' packets, in their order, as named quantities in those quantities' own units."""

    def __init__(self, catalogue: Catalogue, hz: int) -> None:
        self._hz = hz
        self._by_apid: dict[int, tuple[struct.Struct, list[tuple[Named, Reading]]]] = {}
        for box, interface in catalogue.interfaces.items():
            own = [group[0] for group in catalogue.views(box)] + catalogue.quantities(box, True)
            for quantity in filter(None, [*own, interface.valid]):
                packet = packet_named(quantity.command or interface.data)
                if packet.fields:
                    apid = make_apid(packet.kind, catalogue.units[box])
                    layout = struct.Struct(packet.struct_format)
                    named = "outputs" if quantity.command else "inputs", box, quantity
                    readings = self._by_apid.setdefault(apid, (layout, []))[1]
                    readings.append((named, quantity.new_reading(packet)))

    def read(self, packets: list[bytes]) -> Iterator[tuple[Named, list[float]]]:
        for packet in filter(is_valid, packets):
            if known := self._by_apid.get(apid_of(packet)):
                fields = vec[float](known[0].unpack_from(packet, HEADER_BYTES))
                for named, reading in known[1]:
                    reading.take(fields, tick_of(packet) / self._hz)
                    yield named, list(reading.values)


def write_quantities(
    recording: Recording, spacecraft: Spacecraft, table: TextIO, mapping: TextIO
) -> int:
    """A row for each tick with a packet. Returns their number."""
    catalogue, hz = Catalogue(spacecraft, recording.clock), recording.clock.hz
    used = dict.fromkeys(named for _, row in _rows(recording, catalogue) for named in row)
    if not used:
        raise InputError(f"{recording.path}: holds no packets of any box. Give that of a run.")
    start = recording.start.scenario["epoch"]
    settings: dict[str, Any] = {"time": {"column": "time_s", "format": "elapsed", "start": start}}
    header, places = ["time_s"], {}
    for named in sorted(used, key=lambda each: each[:2]):
        side, box, quantity = named
        name = f"{box}.{quantity.full_name}"
        stem = as_text(name if side == "inputs" else f"to {name}")
        columns = [f"{stem}.{part}" for part in quantity.components] or [stem]
        settings.setdefault(side, {})[name], places[named] = columns, len(header)
        header += columns
    mapping.write(yaml_text(settings))
    writer, count = csv.writer(table, lineterminator="\n"), 0
    writer.writerow(header)
    for tick, row in _rows(recording, catalogue):
        cells = [repr(tick / hz), *[""] * (len(header) - 1)]
        for named, values in row.items():
            cells[places[named] : places[named] + len(values)] = map(repr, values)
        writer.writerow(cells)
        count += 1
    return count


def _rows(
    recording: Recording, catalogue: Catalogue
) -> Iterator[tuple[int, dict[Named, list[float]]]]:
    values = PacketValues(catalogue, recording.clock.hz)
    for exchange in recording.exchanges():
        if row := dict(values.read(exchange.inputs + exchange.outputs)):
            yield exchange.tick, row
