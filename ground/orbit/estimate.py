"""What an orbit filter gives for one moment."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from astro.vector import Vec3
from ground.orbit.forces import Array
from ground.orbit.measurements import Measurement
from ground.orbit.setup import State

Verdict = Literal["used", "outlier", "masked"]


class Residual(NamedTuple):
    measurement: Measurement
    value: float  # measured less predicted
    verdict: Verdict
    sigmas: float  # the value before the update, over the 1σ that the filter expected of it


@dataclass(frozen=True)
class Estimate:
    time_s: float
    x: Array
    covariance: Array
    thrust_m_s2: Vec3  # planned and unmodelled together
    residuals: list[Residual]
    has_jumped: bool = False  # it has allowed for a step in thrust
    has_shifted: bool = False  # or for an orbit that changed in a gap
    has_reopened: bool = False  # it has widened its covariance, for either or for refused ranges
    natural_m_s2: float = 0.0  # the 1σ of forces that the model lacks, and that are no thrust
    drag_factor: float = 1.0  # the drag, over that of the model

    @property
    def state(self) -> State:
        return state_in(self.x)


def state_in(x: Array, first: int = 0) -> State:
    a, b, c, d, e, f = x[first : first + 6].tolist()
    return (a, b, c), (d, e, f)
