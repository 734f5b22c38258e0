"""Tries each of a rig's ports, and says what answered. Nothing is set moving."""

import math
import time
from collections.abc import Callable, Iterator
from contextlib import closing, suppress
from dataclasses import dataclass
from functools import partial
from itertools import pairwise
from pathlib import Path
from statistics import median

from hil.errors import LinkError
from hil.files.user_code import blaming
from hil.rig.links.channel import Channel
from hil.rig.links.plan import MAIN_LINK
from hil.rig.plugins.box_driver import Host
from hil.rig.ports.meter import LinkMeter
from hil.rig.ports.opening import open_port
from hil.rig.ports.port import Port
from hil.rig.real_boxes.part import new_driver
from hil.rig.real_boxes.settings import PartSettings
from hil.rig.settings import Rig
from icd.ccsds import kind_of
from icd.packets import Hello, is_valid

_WAIT_S, _LISTEN_S, _ASK_AGAIN_S = 2.0, 1 / 32, 0.2
_ANSWERS = 21
_USB_PORTS = "/sys/bus/usb-serial/devices"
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
        yield _try(name, box.port, box.line_baud, partial(_identify, box), wait_s)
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
    return Finding(name, url, answer is not None, f"{answer}{_timer(url)}" if answer else _SILENT)


def _identify(box: PartSettings, port: Port, wait_s: float) -> str | None:
    """It goes on for a few more answers, to time them."""
    driver, found, deadline = new_driver(box), None, time.monotonic() + wait_s
    driver._host = host = _Asker(port)
    heard_at: list[float] = []
    data = b""
    while time.monotonic() < deadline and len(heard_at) < _ANSWERS:
        with blaming(box.driver):
            answer = driver.identify(data)
        heard_at += [time.monotonic()] * bool(answer)
        found, data = found or answer, port.read(0.0 if answer and host.trips_s else _LISTEN_S)
    if found is None and host.complaint:
        raise LinkError(f"it reports {host.complaint}.")
    if host.trips_s:
        return f"{found}; it answers in {1e3 * median(host.trips_s):.1f} ms"
    if len(heard_at) > 2:
        gap_s = median(after - before for before, after in pairwise(heard_at))
        return f"{found}; its data come every {1e3 * gap_s:.1f} ms"
    return found


class _Asker(Host):
    def __init__(self, port: Port) -> None:
        super().__init__()
        self.trips_s: list[float] = []
        self._port = port
        self._asked_at = -math.inf

    def ask(self, question: bytes) -> bool:
        if is_free := time.monotonic() - self._asked_at > _ASK_AGAIN_S:
            self._port.write(question)
            self._asked_at = time.monotonic()
        return is_free

    def answered(self) -> None:
        if math.isfinite(self._asked_at):
            self.trips_s.append(time.monotonic() - self._asked_at)
        self._asked_at = -math.inf


def _timer(url: str) -> str:
    """Of a USB adapter, where Linux shows it."""
    with suppress(OSError, ValueError):
        setting = Path(_USB_PORTS, Path(url).resolve().name, "latency_timer")
        timer_ms = int(setting.read_text())
        fix = f", which is too slow for real time: write 1 to {setting}" * (timer_ms > 2)
        return f"; its adapter's latency timer is {timer_ms} ms{fix}"
    return ""


def _greet(port: Port, wait_s: float) -> str | None:
    channel, deadline = Channel(port, LinkMeter("", port.name, 1)), time.monotonic() + wait_s
    while time.monotonic() < deadline:
        channel.send([Hello().encode(channel.sender, 0)])
        if any(is_valid(f) and kind_of(f) == Hello.KIND for f in channel.receive(0.1)):
            return "a flight computer"
    return None
