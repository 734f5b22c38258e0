"""A burn that ends when the accelerometer has counted it: velocity increment cut-off."""

from typing import Final, final

from astro.quaternion import rotate, unrotate
from astro.vector import Vec3, norm, sub
from gnc.rendezvous.chaser import Chaser
from gnc.state import FlightState
from icd.packets import EventCode

_CUT_OFF_M_S: Final = 0.001


def burn_time_s(state: FlightState, chaser: Chaser, change_m_s: Vec3) -> float:
    """For a change in Hill axes."""
    change_body_m_s = unrotate(state.estimator.filter.attitude, rotate(chaser.hill, change_m_s))
    return chaser.jets.burn_time_s(change_body_m_s)


@final
class Burn:
    """In Hill axes. With no accelerometer it goes by the clock. It gives up after `patience` times
    its expected length."""

    def __init__(
        self, state: FlightState, chaser: Chaser, change_m_s: Vec3, patience: float
    ) -> None:
        self.remaining_m_s = change_m_s
        self.is_measured = True
        self._left_s = patience * burn_time_s(state, chaser, change_m_s) + 5.0
        state.reports.event(EventCode.BURN_STARTED, 0, norm(change_m_s), state.tick)

    def count(self, chaser: Chaser) -> bool:
        """At each second after its first. Returns whether it is over."""
        self.remaining_m_s = sub(self.remaining_m_s, chaser.change_m_s)
        self.is_measured = self.is_measured and chaser.is_change_measured
        self._left_s -= 1.0
        return norm(self.remaining_m_s) < _CUT_OFF_M_S or self._left_s <= 0.0
