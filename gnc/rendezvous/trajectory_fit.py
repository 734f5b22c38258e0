"""The C-W orbit that best fits a stretch of navigation: Kawano and Wakabayashi 2002, eq. 16."""

from typing import final

from astro.hill import State, coasted
from astro.vector import X_AXIS, Z_AXIS, ZERO
from gnc.estimation.ud import UDCovariance


@final
class TrajectoryFit:
    """In the plane. Velocities are weighted by 1/n. The sums are solved one sample at a time."""

    def __init__(self, n: float) -> None:
        self.samples = 0
        self._n = n
        self._first = [0.0] * 4
        self._covariance = UDCovariance([1e16, 1e16, 1e10, 1e10])

    def add(self, time_s: float, state: State) -> None:
        n = self._n
        units = [(X_AXIS, ZERO), (Z_AXIS, ZERO), (ZERO, X_AXIS), (ZERO, Z_AXIS)]
        columns = [
            _in_plane(coasted(position, velocity, n, time_s)) for position, velocity in units
        ]
        for k, value in enumerate(_in_plane(state)):
            self._covariance.update(
                self._first, [column[k] for column in columns], value, 1.0 if k < 2 else n * n
            )
        self.samples += 1

    def first_state(self) -> State:
        """At time 0."""
        x, z, vx, vz = self._first
        return (x, 0.0, z), (vx, 0.0, vz)


def _in_plane(state: State) -> list[float]:
    return [state[0][0], state[0][2], state[1][0], state[1][2]]
