"""Which port carries which box's packets to and from the flight computer."""

from contextlib import ExitStack

from hil.rig.links.channel import Channel
from hil.rig.links.settings import FlightPorts
from hil.rig.ports.meter import LinkMeter
from hil.rig.ports.opening import open_port
from hil.scenario.spacecraft import Spacecraft
from icd.ccsds import apid_of

MAIN_LINK = "flight_computer"


class LinkPlan:
    """The main port comes last, so that ground commands follow the boxes' data on every link."""

    def __init__(self, ports: FlightPorts, spacecraft: Spacecraft) -> None:
        meters: dict[str, LinkMeter] = {}
        for box, line in ports.box_ports.items():
            if line.port != ports.port:
                meters.setdefault(line.port, LinkMeter(box, line.port, line.baud))
        meters[ports.port] = LinkMeter(MAIN_LINK, ports.port, ports.baud)
        self.ports = ports
        self.meters = list(meters.values())
        self._index_of_apid = {
            apid: list(meters).index(line.port)
            for box, line in ports.box_ports.items()
            for apid in spacecraft.apids(box)
        }

    def split(self, packets: list[bytes]) -> list[list[bytes]]:
        """For each port. A damaged frame goes where what is left of its APID points."""
        if len(self.meters) == 1:
            return [packets]
        shares: list[list[bytes]] = [[] for _ in self.meters]
        for packet in packets:
            apid = apid_of(packet) if len(packet) >= 2 else -1
            shares[self._index_of_apid.get(apid, -1)].append(packet)
        return shares

    def open(self, stack: ExitStack, wait_s: float) -> list[Channel]:
        """Ports that we make are opened first, or two ends could wait for each other."""
        channels = {}
        for meter in sorted(self.meters, key=lambda m: not m.port.startswith(("pty:", "listen:"))):
            port = open_port(meter.port, meter.baud, wait_s)
            stack.callback(port.close)
            channels[meter.name] = Channel(port, meter)
        return [channels[meter.name] for meter in self.meters]
