"""Packets that belong to a serial link, not to the spacecraft. They are not recorded."""

from icd.schema import VECTOR, Field, Packet, Route

# fmt: off
PACKETS = (
    Packet("FieldStimulus", 0x7C, Route.LINK, "",
        "On a magnetometer's stimulus port, each cycle: the field for its coils to make.", (
        Field("field_nt", "f32", "The field to add to the room's, in the sensor's axes.", VECTOR),
    )),
    Packet("Hello", 0x7D, Route.LINK, "",
        "The rig repeats it until it starts. The flight computer answers each with its own.", (),
    ),
    Packet("Sync", 0x7E, Route.LINK, "",
        "Ends one tick's packets, in either direction. Its time stamp names the tick.", (),
    ),
    Packet("Goodbye", 0x7F, Route.LINK, "", "The rig's last packet.", (
        Field("finished", "u8", "1 if the run reached its end."),
    )),
)
# fmt: on
