"""Every stand-in, by the name of the driver that speaks to it."""

from hil.rehearsal.inertial_units import Stim300StandIn, Vn100StandIn
from hil.rehearsal.nsp_wheel import NspWheelStandIn
from hil.rehearsal.stand_in import StandInSettings

STAND_INS: dict[str, type[StandInSettings]] = {
    "sinclair_nsp": NspWheelStandIn,
    "stim300": Stim300StandIn,
    "vn100": Vn100StandIn,
}
