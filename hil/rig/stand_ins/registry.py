"""Every stand-in, by the name of its protocol: its settings, and the protocol that it plays."""

from typing import Any, ClassVar

from pydantic import create_model

from actuators.drivers import sinclair_nsp as nsp
from hil.files.plugin_registry import registered
from hil.files.settings import Settings
from hil.rig.played.makers.sinclair_nsp import NspKeys, NspWheel
from hil.rig.played.makers.stim300 import Stim300, Stim300Keys
from hil.rig.played.makers.ublox import NmeaKeys, Ublox, UbxKeys
from hil.rig.played.makers.vn100 import Vn100
from hil.rig.stand_ins.bench_world import FieldKeys, GyroKeys, PlaceKeys, RotorKeys


class StandIn(Settings):
    plugin_class: ClassVar[Any]

    @property
    def usual_baud(self) -> int:
        return int(self.plugin_class.baud)


class NspWheelStandIn(StandIn, RotorKeys, NspKeys):
    plugin_class = NspWheel

    @property
    def usual_baud(self) -> int:
        return nsp.MODELS[self.model].baud


class Stim300StandIn(StandIn, Stim300Keys, GyroKeys):
    plugin_class = Stim300


class Vn100StandIn(StandIn, FieldKeys, GyroKeys):
    """It streams once register 75 asks for its field or its rate."""

    plugin_class = Vn100


class UbxStandIn(StandIn, PlaceKeys, UbxKeys):
    plugin_class = Ublox


class NmeaStandIn(StandIn, PlaceKeys, NmeaKeys):
    plugin_class = Ublox


STAND_INS: dict[str, type[StandIn]] = {
    "sinclair_nsp": NspWheelStandIn,
    "stim300": Stim300StandIn,
    "vn100": Vn100StandIn,
    "ubx": UbxStandIn,
    "nmea": NmeaStandIn,
}


def stand_ins() -> dict[str, type[StandIn]]:
    """With one for each plug-in that speaks on a serial line."""
    found = dict(STAND_INS)
    for name, protocol in registered("protocol").items():
        if protocol.bus == "serial":
            own = () if protocol.Settings is Settings else (protocol.Settings,)
            bases: Any = (StandIn, *own, RotorKeys, FieldKeys, GyroKeys)
            found[name] = create_model(protocol.__name__, __base__=bases)
            found[name].plugin_class = protocol
    return found
