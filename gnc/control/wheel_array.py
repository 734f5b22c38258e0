"""Shares a body torque among the wheels in use, within what their motors can give."""

from typing import Final, final

from astro.matrix import dual_axes, spans_space
from astro.vector import ZERO, Vec3, add_scaled, dot
from gnc.devices.wheel import WheelDevice

# The time constant with which spare wheels even out their speeds, at no torque on the body.
_BALANCE_S: Final = 600.0


@final
class WheelArray:
    """`speed_range_rad_s` is where momentum management tries to keep each wheel."""

    def __init__(self, wheels: list[WheelDevice], speed_range_rad_s: tuple[float, float]) -> None:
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
        return True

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

    def worst_speed_error_rad_s(self) -> float:
        worst = 0.0
        for wheel in self.wheels:
            worst = max(worst, abs(wheel.target_rad_s - wheel.speed_rad_s))
        return worst

    def apply(self, torque_body_nm: Vec3) -> bool:
        """Returns whether the torque had to be cut. It is cut as a whole, to keep its direction."""
        stored_nms = stored_momentum_nms(self.wheels)
        fraction = balance = 1.0
        for i, wheel in enumerate(self.wheels):
            share_nm = -dot(self.duals[i], torque_body_nm)
            if abs(share_nm) * fraction > wheel.room_nm(share_nm):
                fraction = wheel.room_nm(share_nm) / abs(share_nm)
        for i, wheel in enumerate(self.wheels):
            share_nm = -fraction * dot(self.duals[i], torque_body_nm)
            even_nm = self._evening_nm(i, stored_nms)
            left_nm = wheel.room_nm(even_nm) - (share_nm if even_nm > 0.0 else -share_nm)
            if even_nm != 0.0 and abs(even_nm) * balance > left_nm:
                balance = max(left_nm, 0.0) / abs(even_nm)
        for i, wheel in enumerate(self.wheels):
            share_nm = -fraction * dot(self.duals[i], torque_body_nm)
            wheel.drive(share_nm + balance * self._evening_nm(i, stored_nms))
        return fraction < 1.0

    def release(self, tick: int, out: list[bytes]) -> None:
        for wheel in self.fitted:
            wheel.release(tick, out)

    def _evening_nm(self, i: int, stored_nms: Vec3) -> float:
        wheel = self.wheels[i]
        surplus_nms = wheel.inertia_kg_m2 * wheel.speed_rad_s - dot(self.duals[i], stored_nms)
        return -surplus_nms / _BALANCE_S


def stored_momentum_nms(wheels: list[WheelDevice]) -> Vec3:
    total = ZERO
    for wheel in wheels:
        total = add_scaled(total, wheel.inertia_kg_m2 * wheel.speed_rad_s, wheel.axis_body)
    return total
