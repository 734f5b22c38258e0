"""Tries each of a rig's ports, and says what answered. Nothing is set moving."""

import time
from collections.abc import Callable, Iterator
from contextlib import closing
from dataclasses import dataclass

from hil.errors import LinkError
from hil.rig.links.channel import Channel
from hil.rig.links.plan import MAIN_LINK
from hil.rig.ports.meter import LinkMeter
from hil.rig.ports.opening import open_port
from hil.rig.ports.port import Port
from hil.rig.settings import Rig
from icd.ccsds import kind_of
from icd.packets import Hello, is_valid

_WAIT_S = 2.0
_SILENT = "nothing that we know answered. Check the power, the cable and the baud rate."


@dataclass(frozen=True)
class Finding:
    name: str
    port: str
    is_good: bool
    text: str


def probe(rig: Rig) -> Iterator[Finding]:
    wait_s, computer = rig.wait_s or _WAIT_S, rig.flight_computer
    if computer:
        lines = {line.port: (name, line) for name, line in computer.box_ports.items()}
        for name, line in (lines | {computer.port: (MAIN_LINK, computer)}).values():
            yield _try(name, line.port, line.baud, _greet, wait_s)
    for name, box in rig.boxes.items():
        yield _try(name, box.port, box.line_baud, box.identify, wait_s)
        for url, baud in box.other_ports():
            yield _try(name, url, baud, lambda *_: "opens; it is only written to", wait_s)


def _try(
    name: str, url: str, baud: int, identify: Callable[[Port, float], str | None], wait_s: float
) -> Finding:
    try:
        with closing(open_port(url, baud)) as port:
            answer = identify(port, wait_s)
    except LinkError as error:
        return Finding(name, url, False, str(error).removeprefix(f"{url}: "))
    return Finding(name, url, answer is not None, answer or _SILENT)


def _greet(port: Port, wait_s: float) -> str | None:
    channel, deadline = Channel(port, LinkMeter("", port.name, 1)), time.monotonic() + wait_s
    while time.monotonic() < deadline:
        channel.send([Hello().encode(channel.sender, 0)])
        if any(is_valid(f) and kind_of(f) == Hello.KIND for f in channel.receive(0.1)):
            return "a flight computer"
    return None
