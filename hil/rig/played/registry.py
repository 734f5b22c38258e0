"""Every protocol that a box can speak, and the check that a rig's entries fit together."""

from typing import Annotated

from hil.files.family import Family
from hil.files.plugin_settings import Socket
from hil.files.settings import SettingError
from hil.rig.played.declared_frame import FramePlayed
from hil.rig.played.makers.cubewheel import CubeWheelPlayed
from hil.rig.played.makers.h_bridge import HBridgePlayed
from hil.rig.played.makers.imtq import ImtqPlayed
from hil.rig.played.makers.rm3100 import Rm3100Played
from hil.rig.played.makers.sinclair_nsp import NspWheelPlayed
from hil.rig.played.makers.st_sensors import Lis3mdlPlayed, Lsm6dsoxPlayed
from hil.rig.played.makers.stim300 import Stim300Played
from hil.rig.played.makers.ublox import NmeaPlayed, UbxPlayed
from hil.rig.played.makers.vn100 import Vn100Played
from hil.rig.played.settings import OnI2c, OnPins, OnSerial, Played, base_for

PROTOCOLS = Family(
    "speaks",
    [
        NspWheelPlayed,
        Stim300Played,
        Vn100Played,
        UbxPlayed,
        NmeaPlayed,
        Rm3100Played,
        Lis3mdlPlayed,
        Lsm6dsoxPlayed,
        ImtqPlayed,
        CubeWheelPlayed,
        HBridgePlayed,
        FramePlayed,
    ],
    plugins=Socket("protocol", Played, base_for),
)
PlayedSettings = Annotated[Played, PROTOCOLS]


def check_lines(emulated: dict[str, Played]) -> None:
    """Raises SettingError if two entries would answer at once."""
    taken: dict[tuple[object, ...], str] = {}
    lines: dict[object, OnSerial] = {}
    for name, entry in emulated.items():
        claims: list[tuple[str, tuple[object, ...]]] = []
        if isinstance(entry, OnI2c):
            claims = [("address", ("i2c", entry.i2c, entry.line_address))]
        elif isinstance(entry, OnPins):
            claims = [("pins", ("pin", pin)) for pin in entry.pins]
        elif isinstance(entry, OnSerial):
            key, line = ("port", entry.port) if entry.port else ("uart", entry.uart)
            first = lines.setdefault(line, entry)
            if not (entry.protocol.is_addressed and first.protocol.is_addressed):
                claims = [(key, (line,))]
            elif entry.line_baud != first.line_baud:
                raise SettingError("differs from that of the others on its line.", name, "baud")
            elif entry.line_address is not None:
                claims = [("address", (line, entry.line_address))]
            if entry.protocol.is_addressed:
                taken.setdefault((line,), name)
        for key, claim in claims:
            if claim in taken:
                raise SettingError(f"is also used by {taken[claim]}. Give it its own.", name, key)
            taken[claim] = name
