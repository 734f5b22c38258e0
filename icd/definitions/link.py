"""Packets that keep the two ends of a serial link in step. They are not recorded."""

from icd.schema import Packet, Route

# fmt: off
PACKETS = (
    Packet("Hello", 0x7D, Route.LINK, "",
        "The rig repeats it until the flight computer, ready for tick 0, answers with its own.", (),
    ),
    Packet("Sync", 0x7E, Route.LINK, "",
        "Ends one tick's packets, in either direction. Its time stamp names the tick.", (),
    ),
)
# fmt: on
