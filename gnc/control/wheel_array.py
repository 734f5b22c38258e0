"""Shares a body torque among the wheels in use, within what their motors can give."""

from typing import Final, final

from astro.constants import RPM
from astro.matrix import dual_axes, spans_space
from astro.vector import ZERO, Vec3, add_scaled, clamp, dot
from gnc.devices.wheel import WheelDevice

# The time constant with which spare wheels even out their speeds, at no torque on the body.
_BALANCE_S: Final = 600.0
# Those with which they return to a null-space bias, and with which one may near half of its own.
_BIAS_S: Final = 30.0
_NEARING_S: Final = 2.0
LEAST_BIAS_RAD_S: Final = 100.0 * RPM
_NEARLY_FULL: Final = 0.9
_FAST: Final = 0.8  # of a wheel's top speed


@final
class WheelArray:
    """`speed_range_rad_s` is where momentum management tries to keep each wheel.

    Of the speeds `null_bias_rad_s`, if there are any, the part that stores no momentum is held.
    """

    def __init__(
        self,
        wheels: list[WheelDevice],
        speed_range_rad_s: tuple[float, float],
        null_bias_rad_s: list[float],
    ) -> None:
        self._has_own_bias = len(null_bias_rad_s) > 0
        self._null_bias_rad_s = null_bias_rad_s or [0.0] * len(wheels)
        self._bias_nms: list[float] = []  # of the wheels in use; empty if there is none
        self.fitted = wheels
        self.wheels = wheels
        self.duals = [ZERO for _ in wheels]
        self.speed_range_rad_s = speed_range_rad_s
        self.select(wheels)

    def select(self, wheels: list[WheelDevice]) -> bool:
        """Any three or more that span space. False, and no change, for any other set."""
        axes = [wheel.axis_body for wheel in wheels]
        if not spans_space(axes):
            return False
        self.wheels, self.duals = wheels, dual_axes(axes)
        self._project_bias()
        return True

    def adopt_null_bias(self) -> None:
        """Holds the one that the wheels have as they are taken up, unless one has been given."""
        if not (self._has_own_bias or any(wheel.is_driven for wheel in self.wheels)):
            self._null_bias_rad_s = [wheel.speed_rad_s for wheel in self.fitted]
            self._project_bias()

    def _project_bias(self) -> None:
        own_nms = [w.inertia_kg_m2 * self._null_bias_rad_s[w.unit] for w in self.wheels]
        stored_nms, fastest_rad_s = ZERO, 0.0
        for i, wheel in enumerate(self.wheels):
            stored_nms = add_scaled(stored_nms, own_nms[i], wheel.axis_body)
        for i, wheel in enumerate(self.wheels):
            own_nms[i] -= dot(self.duals[i], stored_nms)
            fastest_rad_s = max(fastest_rad_s, abs(own_nms[i]) / wheel.inertia_kg_m2)
        self._bias_nms = own_nms if fastest_rad_s > LEAST_BIAS_RAD_S else []

    def cut_off_spares(self, tick: int, out: list[bytes]) -> None:
        for wheel in self.fitted:
            if wheel not in self.wheels:
                wheel.cut_off(tick, out)

    def momentum_body_nms(self) -> Vec3:
        return stored_momentum_nms(self.fitted)

    def nearest_storable_nms(self, momentum_body_nms: Vec3) -> Vec3:
        """That momentum, with each wheel's share brought into the range of speeds."""
        low_rad_s, high_rad_s = self.speed_range_rad_s
        result = momentum_body_nms
        for i, wheel in enumerate(self.wheels):
            speed_rad_s = dot(self.duals[i], momentum_body_nms) / wheel.inertia_kg_m2
            change_rad_s = min(max(speed_rad_s, low_rad_s), high_rad_s) - speed_rad_s
            result = add_scaled(result, wheel.inertia_kg_m2 * change_rad_s, wheel.axis_body)
        return result

    def overspeed_nms(self) -> Vec3:
        """The gradient, in the body's momentum, of half the squared excess of the fast wheels."""
        result = ZERO
        for i, wheel in enumerate(self.wheels):
            speed_rad_s = wheel.speed_rad_s
            excess_rad_s = speed_rad_s - clamp(speed_rad_s, _FAST * wheel.max_speed_rad_s)
            result = add_scaled(result, wheel.inertia_kg_m2 * excess_rad_s, self.duals[i])
        return result

    def worst_speed_error_rad_s(self) -> float:
        worst = 0.0
        for wheel in self.wheels:
            worst = max(worst, abs(wheel.target_rad_s - wheel.speed_rad_s))
        return worst

    def apply(self, torque_body_nm: Vec3) -> bool:
        """Returns whether the torque had to be cut. It is cut as a whole, to keep its direction."""
        stored_nms = stored_momentum_nms(self.wheels)
        push = self._push_per_s(torque_body_nm) if self._bias_nms else 0.0
        fraction, balance = 1.0, 0.0 if push > 0.0 else 1.0
        for i, wheel in enumerate(self.wheels):
            share_nm = self._share_nm(i, torque_body_nm, push)
            if abs(share_nm) * fraction > wheel.room_nm(share_nm):
                fraction = wheel.room_nm(share_nm) / abs(share_nm)
        for i, wheel in enumerate(self.wheels):
            share_nm = fraction * self._share_nm(i, torque_body_nm, push)
            even_nm = self._evening_nm(i, stored_nms)
            left_nm = wheel.room_nm(even_nm) - (share_nm if even_nm > 0.0 else -share_nm)
            if even_nm != 0.0 and abs(even_nm) * balance > left_nm:
                balance = max(left_nm, 0.0) / abs(even_nm)
        for i, wheel in enumerate(self.wheels):
            share_nm = fraction * self._share_nm(i, torque_body_nm, push)
            wheel.drive(share_nm + balance * self._evening_nm(i, stored_nms))
        return fraction < 1.0

    def release(self, tick: int, out: list[bytes]) -> None:
        for wheel in self.fitted:
            wheel.release(tick, out)

    def _share_nm(self, i: int, torque_body_nm: Vec3, push_per_s: float) -> float:
        share_nm = -dot(self.duals[i], torque_body_nm)
        return share_nm + push_per_s * self._bias_nms[i] if push_per_s > 0.0 else share_nm

    def _push_per_s(self, torque_body_nm: Vec3) -> float:
        """How fast the bias must grow, so that this torque takes no wheel below half of its own."""
        push = 0.0
        for i, wheel in enumerate(self.wheels):
            if abs(wheel.speed_rad_s) > _NEARLY_FULL * wheel.max_speed_rad_s:
                return 0.0  # the attitude comes first
            bias_nms = self._bias_nms[i]
            if abs(bias_nms) > LEAST_BIAS_RAD_S * wheel.inertia_kg_m2:
                spare = max(wheel.inertia_kg_m2 * wheel.speed_rad_s / bias_nms - 0.5, -0.1)
                push = max(push, dot(self.duals[i], torque_body_nm) / bias_nms - spare / _NEARING_S)
        return push

    def _evening_nm(self, i: int, stored_nms: Vec3) -> float:
        wheel = self.wheels[i]
        surplus_nms = wheel.inertia_kg_m2 * wheel.speed_rad_s - dot(self.duals[i], stored_nms)
        if self._bias_nms:
            return (self._bias_nms[i] - surplus_nms) / _BIAS_S
        return -surplus_nms / _BALANCE_S


def stored_momentum_nms(wheels: list[WheelDevice]) -> Vec3:
    total = ZERO
    for wheel in wheels:
        total = add_scaled(total, wheel.inertia_kg_m2 * wheel.speed_rad_s, wheel.axis_body)
    return total
