"""Whether each line to the flight computer is fast enough for its traffic."""

import math
from collections.abc import Iterable

from hil.results.recording.traffic import Exchange
from hil.rig.links.plan import LinkPlan
from hil.rig.ports.meter import BITS_PER_BYTE
from icd import slip
from icd.ccsds import Sender
from icd.packets import Sync

_STANDARD_BAUDS = [9600, 19200, 38400, 57600, 115200, 230400, 460800, 921600, 2000000, 3000000]
# For the packets that a short trial does not see, and for the computer's own work.
_MARGIN = 1.15


def needed_bauds(plan: LinkPlan, trial: Iterable[Exchange], tick_s: float) -> list[int]:
    """For each port: the busiest tick's packets, there and back, must pass within `tick_s`."""
    sync = Sync().encode(Sender(), 0)
    most_bytes = [0] * len(plan.meters)
    for exchange in trial:
        for index, share in enumerate(plan.split([*exchange.inputs, *exchange.outputs])):
            size = sum(len(slip.frame(packet)) for packet in (*share, sync, sync))
            most_bytes[index] = max(most_bytes[index], size)
    return [math.ceil(_MARGIN * BITS_PER_BYTE * size / tick_s) for size in most_bytes]


def too_slow(baud: int, needed: int) -> str:
    """The words that follow the name of a `baud` setting."""
    standard = next((rate for rate in _STANDARD_BAUDS if rate >= needed), None)
    fix = f"Use {standard}." if standard else "Lower the speed, or use more ports."
    return f"is {baud}, but this link's traffic needs {needed} baud. {fix}"
