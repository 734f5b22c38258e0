"""GPS measurements as rows for a filter: one receiver's for the orbit, or two differenced."""

from typing import Final, final

from astro.gps import satellite_state
from astro.hill import State
from astro.vector import Vec3, add, dot, norm, scale, sub, unit
from gnc.devices.gps import GpsDevice
from gnc.estimation.ud import UDCovariance

FEWEST_SATELLITES: Final = 4
_DIFFUSE_VARIANCE: Final = 1e12


@final
class Sightline:
    """What a receiver with no clock error should measure of one satellite."""

    def __init__(self, satellite: int, tt_s: float, receiver: State) -> None:
        position_m, velocity_m_s = satellite_state(satellite, tt_s)
        sight_m, closing_m_s = sub(position_m, receiver[0]), sub(velocity_m_s, receiver[1])
        self.range_m = norm(sight_m)
        self.away: Vec3 = scale(-1.0, unit(sight_m))  # the way in which the range grows
        self.rate_m_s = -dot(self.away, closing_m_s)
        # How the rate changes as the receiver moves, since the line of sight turns.
        self.turning: Vec3 = scale(
            -1.0 / self.range_m, add(closing_m_s, scale(self.rate_m_s, self.away))
        )


def orbit_fix(receiver: GpsDevice, tt_s: float, guess: State) -> State | None:
    """By least squares on one epoch, from a guess within some kilometres."""
    if len(receiver.measured) <= FEWEST_SATELLITES:
        return None
    covariance, x = UDCovariance([_DIFFUSE_VARIANCE] * 8), [0.0] * 8
    for satellite, (range_m, rate_m_s) in receiver.measured.items():
        line = Sightline(satellite, tt_s, guess)
        covariance.update(x, range_row(line), range_m - line.range_m, 100.0)
        covariance.update(x, rate_row(line), rate_m_s - line.rate_m_s, 1e-3)
    return add(guess[0], (x[0], x[1], x[2])), add(guess[1], (x[3], x[4], x[5]))


def range_row(line: Sightline) -> list[float]:
    """For the state: position, velocity, clock bias, clock drift."""
    return [line.away[0], line.away[1], line.away[2], 0.0, 0.0, 0.0, 1.0, 0.0]


def rate_row(line: Sightline) -> list[float]:
    turning, away = line.turning, line.away
    return [turning[0], turning[1], turning[2], away[0], away[1], away[2], 0.0, 1.0]
