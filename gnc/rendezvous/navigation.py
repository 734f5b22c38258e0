"""The Kalman filter for the chaser's place beside the target.

Its state is the inertial offset and velocity between the centres of mass, and the difference of
the two GPS clocks with its drift. It is carried by the difference of two J2 orbits.
"""

from typing import Final, final

from astro.constants import EARTH_MU_M3_S2
from astro.hill import State
from astro.matrix import frame_from
from astro.vector import ZERO, Vec3, add, add_scaled, dot, norm, perpendicular, sub, unit
from gnc.devices.gps import GpsDevice
from gnc.estimation.ud import UDCovariance
from gnc.estimation.world import coast
from gnc.rendezvous.gps import FEWEST_SATELLITES, Sightline, range_row, rate_row

_FIRST_VARIANCES: Final = [1e10, 1e10, 1e10, 1e4, 1e4, 1e4, 1e12, 1e4]
_CLOCK_JUMP_M: Final = 1e4
# A second's pulses come early in it, so most of the second sees their effect.
_PULSE_LEAD_S: Final = 0.8


@final
class RelativeFilter:
    """`push_m_s_sqrt_s` stands for what it does not model, such as the difference in drag."""

    def __init__(self, push_m_s_sqrt_s: float, clock_walk_m_s_sqrt_s: float) -> None:
        self.offset_m = self.offset_m_s = ZERO
        self.has_started = False
        self._clock_m = self._clock_m_s = 0.0
        self._push_variance = push_m_s_sqrt_s * push_m_s_sqrt_s
        self._clock_variance = 2.0 * clock_walk_m_s_sqrt_s * clock_walk_m_s_sqrt_s
        self._covariance = UDCovariance(_FIRST_VARIANCES)

    def propagate(
        self, chaser: State, change_m_s: Vec3, change_sigma_m_s: float, jump_m: float
    ) -> None:
        """Over the second that began with the chaser there. `jump_m` is a new sensor's bias."""
        if not self.has_started:
            return
        ours = coast(chaser[0], chaser[1], 1.0)
        theirs = coast(sub(chaser[0], self.offset_m), sub(chaser[1], self.offset_m_s), 1.0)
        self.offset_m = add_scaled(sub(ours[0], theirs[0]), _PULSE_LEAD_S, change_m_s)
        self.offset_m_s = add(sub(ours[1], theirs[1]), change_m_s)
        self._clock_m += self._clock_m_s
        radius_m, (x, y, z) = norm(chaser[0]), unit(chaser[0])
        up, pull = [x, y, z], EARTH_MU_M3_S2 / (radius_m * radius_m * radius_m)
        transition = [[1.0 if i == j else 0.0 for j in range(8)] for i in range(8)]
        drive = [row.copy() for row in transition]
        transition[6][7] = 1.0
        for i in range(3):
            transition[i][i + 3], drive[i][i + 3] = 1.0, _PULSE_LEAD_S
            for j in range(3):
                gradient = pull * (3.0 * up[i] * up[j] - (1.0 if i == j else 0.0))
                transition[i + 3][j] = gradient
                transition[i][j] += 0.5 * gradient
                transition[i + 3][j + 3] += 0.5 * gradient
        velocity_variance = self._push_variance + change_sigma_m_s * change_sigma_m_s
        variances = [jump_m * jump_m] * 3 + [velocity_variance] * 3 + [self._clock_variance] * 2
        self._covariance.propagate(transition, drive, variances)

    def observe_gps(self, ours: GpsDevice, theirs: GpsDevice, tt_s: float, chaser: State) -> bool:
        """Single differences, in which the satellites' and the ionosphere's errors cancel."""
        shared = [satellite for satellite in ours.measured if satellite in theirs.measured]
        if len(shared) < (2 if self.has_started else FEWEST_SATELLITES):
            return False
        if not self.has_started:
            # Once only to find where to linearise.
            self._difference(ours, theirs, shared, tt_s, chaser)
            self._covariance, self.has_started = UDCovariance(_FIRST_VARIANCES), True
        self._difference(ours, theirs, shared, tt_s, chaser)
        return True

    def observe_offset(self, offset_m: Vec3, sight: Vec3, along_m: float, across_m: float) -> None:
        """A measured offset, with its 1σ along the line of sight and across it."""
        axes, error, miss_m = (
            frame_from(sight, perpendicular(sight)),
            [0.0] * 8,
            sub(offset_m, self.offset_m),
        )
        for i, axis in enumerate([axes[0], axes[1], axes[2]]):
            sigma_m = along_m if i == 2 else across_m
            row = [axis[0], axis[1], axis[2], 0.0, 0.0, 0.0, 0.0, 0.0]
            self._covariance.update(error, row, dot(axis, miss_m), sigma_m * sigma_m)
        self._correct(error)
        self.has_started = True

    def _difference(
        self, ours: GpsDevice, theirs: GpsDevice, shared: list[int], tt_s: float, chaser: State
    ) -> None:
        target, error = (sub(chaser[0], self.offset_m), sub(chaser[1], self.offset_m_s)), [0.0] * 8
        range_variance = ours.range_noise_m**2 + theirs.range_noise_m**2
        rate_variance = ours.rate_noise_m_s**2 + theirs.rate_noise_m_s**2
        for satellite in shared:
            near, far = Sightline(satellite, tt_s, chaser), Sightline(satellite, tt_s, target)
            mine, other = ours.measured[satellite], theirs.measured[satellite]
            miss_m = mine[0] - other[0] - (near.range_m - far.range_m + self._clock_m)
            if satellite == shared[0] and self.has_started and abs(miss_m) > _CLOCK_JUMP_M:
                self._clock_m, miss_m = (
                    self._clock_m + miss_m,
                    0.0,
                )  # a receiver has reset its clock
                self._loosen_clock()
            miss_m_s = mine[1] - other[1] - (near.rate_m_s - far.rate_m_s + self._clock_m_s)
            self._covariance.update(error, range_row(far), miss_m, range_variance)
            self._covariance.update(error, rate_row(far), miss_m_s, rate_variance)
        self._correct(error)

    def _loosen_clock(self) -> None:
        same = [[1.0 if i == j else 0.0 for j in range(8)] for i in range(8)]
        self._covariance.propagate(same, same, [1e4 if i == 6 else 0.0 for i in range(8)])

    def _correct(self, error: list[float]) -> None:
        self.offset_m = add(self.offset_m, (error[0], error[1], error[2]))
        self.offset_m_s = add(self.offset_m_s, (error[3], error[4], error[5]))
        self._clock_m += error[6]
        self._clock_m_s += error[7]
