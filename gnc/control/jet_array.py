"""Shares a change of velocity and of rate among the thrusters that work, once a second."""

from typing import Final, final

from astro.matrix import Mat3, apply
from astro.vector import ZERO, Vec3, add_scaled, norm, scale
from gnc.devices.thruster import ThrusterDevice

# Every pulse is over before the next second's measurements.
LONGEST_PULSE_S: Final = 0.8
# A request for less than this part of the shortest pulse is let go, which makes the deadband.
_WORTH_FIRING: Final = 0.6
_SWEEPS: Final = 400


def least_firing(wrenches: list[list[float]], wanted: list[float]) -> list[float]:
    """On-times, none negative, that give `wanted` for the least propellant; or as near as can be.

    It is the linear programme, by the method of multipliers and one thruster at a time.
    """
    times, size = [0.0] * len(wrenches), len(wanted)
    lacking, aim = wanted.copy(), [0.0] * size
    for _ in range(_SWEEPS):
        for j, wrench in enumerate(wrenches):
            pull = square = 0.0
            for k in range(size):
                pull += wrench[k] * (lacking[k] + aim[k])
                square += wrench[k] * wrench[k]
            change = max((pull - 1.0) / square, -times[j])
            times[j] += change
            for k in range(size):
                lacking[k] -= change * wrench[k]
        for k in range(size):
            aim[k] += 0.5 * lacking[k]
    return times


@final
class JetArray:
    def __init__(
        self, thrusters: list[ThrusterDevice], mass_kg: float, inertia_kg_m2: Mat3
    ) -> None:
        self.thrusters = thrusters
        self.mass_kg = mass_kg
        self.inertia_kg_m2 = inertia_kg_m2
        self._failed: list[bool] = []
        # For each of three forces and three torques, each way: the on-times for a unit impulse.
        self._recipes: list[list[float]] = []

    def burn_time_s(self, change_m_s: Vec3) -> float:
        return max(self._times(0, scale(self.mass_kg, change_m_s))) / LONGEST_PULSE_S

    def fire(self, change_m_s: Vec3, change_rad_s: Vec3, tick: int, out: list[bytes]) -> None:
        """In body axes. The attitude comes first, and what is cut keeps its direction."""
        turning = self._times(3, apply(self.inertia_kg_m2, change_rad_s))
        pushing = self._times(0, scale(self.mass_kg, change_m_s))
        turn_part, push_part = min(LONGEST_PULSE_S / max(max(turning), 1e-9), 1.0), 1.0
        for j, push_s in enumerate(pushing):
            if push_s > 0.0:
                push_part = min(push_part, (LONGEST_PULSE_S - turn_part * turning[j]) / push_s)
        for j, thruster in enumerate(self.thrusters):
            thruster.fire(turn_part * turning[j] + max(push_part, 0.0) * pushing[j], tick, out)

    def take_commanded(self) -> tuple[Vec3, Vec3, list[float]]:
        """The last second's impulse (N s), angular impulse (N m s) and on-times."""
        impulse = angular = ZERO
        pulses_s = [thruster.pulse_s for thruster in self.thrusters]
        for thruster in self.thrusters:
            impulse = add_scaled(impulse, thruster.pulse_s, thruster.force_n)
            angular = add_scaled(angular, thruster.pulse_s, thruster.torque_nm)
            thruster.pulse_s = 0.0
        return impulse, angular, pulses_s

    def _times(self, first: int, impulse: Vec3) -> list[float]:
        self._select()
        times = [0.0] * len(self.thrusters)
        for axis, size in enumerate([impulse[0], impulse[1], impulse[2]]):
            recipe = self._recipes[2 * (first + axis) + int(size < 0.0)]
            longest_s, least_s = abs(size) * max(recipe), self.thrusters[0].min_pulse_s
            if longest_s >= _WORTH_FIRING * least_s:
                factor = abs(size) * max(least_s / longest_s, 1.0)
                for j, time_s in enumerate(recipe):
                    times[j] += factor * time_s
        return times

    def _select(self) -> None:
        """Works out the recipes again whenever a thruster has failed."""
        failed = [thruster.failed for thruster in self.thrusters]
        if failed == self._failed:
            return
        working = [thruster for thruster in self.thrusters if not thruster.failed]
        force_n = norm(self.thrusters[0].force_n)
        arm_m = max(max([norm(t.torque_nm) for t in self.thrusters]) / force_n, 1e-3)
        wrenches = [
            [*scale(1.0 / force_n, t.force_n), *scale(1.0 / (force_n * arm_m), t.torque_nm)]
            for t in working
        ]
        self._failed, self._recipes = failed, []
        for axis in range(6):
            for sign in [1.0, -1.0]:
                times = least_firing(wrenches, [sign if k == axis else 0.0 for k in range(6)])
                per_impulse = 1.0 / (force_n if axis < 3 else force_n * arm_m)
                self._recipes.append(
                    [0.0 if t.failed else per_impulse * times.pop(0) for t in self.thrusters]
                )
