"""Safe-hold by hybrid bias spin: ISAS Report 121, 4.5.2. It uses no tracker and no attitude."""

from typing import Final, final

from astro.matrix import apply, inverse
from astro.vector import Vec3, add, add_scaled, clamp, dot, norm, sub, unit
from gnc.control.wheel_array import stored_momentum_nms
from gnc.devices.gyro import GyroDevice
from gnc.devices.wheel import WheelDevice
from gnc.estimation.sun_rate import SunRate
from gnc.modes.mode import Law
from gnc.state import FlightState

# Of a wheel's top speed. The spin rate gives way before the pair leaves this range.
_SLOWEST: Final = 0.25
_FASTEST: Final = 0.85


@final
class SafeHold(Law):
    """One opposed pair of wheels holds half of the momentum, and the spinning body the rest.

    `pairs`, `gyros` and `sun_sensors` hold units in order of preference. The first that has not
    failed is used. Gains are per unit of inertia.
    """

    def __init__(
        self,
        *,
        pairs: list[tuple[int, int]],
        gyros: list[int],
        sun_sensors: list[int],
        spin_rad_s: float,
        spin_gain: float,
        nutation_gain: float,
        balance_gain: float,
        dipole_per_error: float,
    ) -> None:
        super().__init__(updates_filter=False, manages_momentum=False, drives_rods=True)
        self._pairs = pairs
        self._gyros = gyros
        self._sun_sensors = sun_sensors
        self._spin_rad_s = spin_rad_s
        self._spin_gain = spin_gain
        self._nutation_gain = nutation_gain
        self._balance_gain = balance_gain
        self._dipole_per_error = dipole_per_error
        self._rate = SunRate()
        self._is_first_step = True

    def enter(self, state: FlightState) -> None:
        state.estimator.attitude_known = False
        self._rate = SunRate()
        self._is_first_step = True

    def step(self, state: FlightState) -> str:
        tick, out = state.tick, state.reports.out
        if tick % state.clock.hz != 0 and not self._is_first_step:
            return ""
        self._is_first_step = False
        first, second = take_pair(state, self._pairs)
        coasting = [w for w in state.equipment.wheels if w is not first and w is not second]
        seeing = state.equipment.seeing_sun(tick)
        sensors = [
            sensor for unit_ in self._sun_sensors for sensor in seeing if sensor.unit == unit_
        ]
        gyro = first_working_gyro(state, self._gyros) if tick % state.clock.hz == 0 else None
        if not self._rate.step(sensors[0] if sensors else None, gyro):
            # As in eclipse: the wheels keep their speeds, and the momentum keeps the attitude.
            first.drive(0.0)
            second.drive(0.0)
            state.rods.release(tick, out)
            return ""
        rate_rad_s = state.safe_hold_rate_rad_s = self._rate.rate_rad_s
        self._steer(state, first, second, rate_rad_s, stored_momentum_nms(coasting))
        error_nms = add_scaled(
            state.momentum_at_nms(rate_rad_s), -state.bias_nms, self._rate.sun_body
        )
        field_t = state.equipment.field_body_t(tick)
        state.rods.unload(error_nms, field_t, self._dipole_per_error, tick, out)
        return ""

    def _steer(
        self,
        state: FlightState,
        first: WheelDevice,
        second: WheelDevice,
        rate_rad_s: Vec3,
        coasting_nms: Vec3,
    ) -> None:
        """Eq. 4.145 with the wheels in step, and eq. 4.146 with them opposed.

        Eq. 4.146 alone is unstable in a spin: unequal speeds tilt the spin axis, and the law
        answers that steady rate by making them more unequal. So their difference also leaks away.
        """
        together = add(first.axis_body, second.axis_body)
        opposed = sub(first.axis_body, second.axis_body)
        spin_axis, across = unit(together), unit(opposed)
        spin_kg_m2 = dot(spin_axis, apply(state.inertia_kg_m2, spin_axis))
        across_kg_m2 = 1.0 / dot(across, apply(inverse(state.inertia_kg_m2), across))

        # The spin grows only as the other wheels give up their momentum, or this pair would stop.
        wanted_rad_s = self._spin_rad_s - dot(spin_axis, coasting_nms) / spin_kg_m2
        to_body_nms = spin_kg_m2 * (wanted_rad_s - dot(spin_axis, rate_rad_s))
        pair_nms = stored_momentum_nms([first, second])
        held_nms = dot(spin_axis, pair_nms)
        top_nms = norm(together) * first.inertia_kg_m2 * first.max_speed_rad_s
        to_body_nms = min(
            max(to_body_nms, held_nms - _FASTEST * top_nms), held_nms - _SLOWEST * top_nms
        )

        room_nm = min(first.room_nm(first.speed_rad_s), second.room_nm(second.speed_rad_s))
        damping_nm = self._nutation_gain * across_kg_m2 * dot(across, rate_rad_s)
        damping_nm -= self._balance_gain * dot(across, pair_nms)
        opposed_nm = clamp(damping_nm / norm(opposed), 0.7 * room_nm)
        in_step_nm = clamp(
            -self._spin_gain * to_body_nms / norm(together), room_nm - abs(opposed_nm)
        )
        first.drive(in_step_nm + opposed_nm)
        second.drive(in_step_nm - opposed_nm)


def take_pair(state: FlightState, pairs: list[tuple[int, int]]) -> tuple[WheelDevice, WheelDevice]:
    """The first with no failed wheel. All other wheels are cut off."""
    wheels = state.equipment.wheels
    sound = [(a, b) for a, b in pairs if not (wheels[a].failed or wheels[b].failed)]
    first, second = (sound or pairs)[0]
    for wheel in wheels:
        if wheel.unit != first and wheel.unit != second:
            wheel.cut_off(state.tick, state.reports.out)
    return wheels[first], wheels[second]


def first_working_gyro(state: FlightState, units: list[int]) -> GyroDevice | None:
    for index in units:
        gyro = state.equipment.gyros[index]
        if not (gyro.failed or gyro.saturated or gyro.is_stale(state.tick)):
            return gyro
    return None
