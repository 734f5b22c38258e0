"""Every stand-in, by the name of the driver that speaks to it."""

from hil.rig.stand_ins.inertial_units import Stim300StandIn, Vn100StandIn
from hil.rig.stand_ins.nsp_wheel import NspWheelStandIn
from hil.rig.stand_ins.stand_in import StandInSettings

STAND_INS: dict[str, type[StandInSettings]] = {
    "sinclair_nsp": NspWheelStandIn,
    "stim300": Stim300StandIn,
    "vn100": Vn100StandIn,
}
