"""Shares a body torque among the wheels, within what their motors can give."""

from typing import Final, final

from astro.matrix import dual_axes, spans_space
from astro.vector import ZERO, Vec3, add_scaled, dot
from gnc.devices.wheel import WheelDevice

# The time constant with which spare wheels even out their speeds, at no torque on the body.
_BALANCE_S: Final = 600.0


@final
class WheelArray:
    def __init__(self, wheels: list[WheelDevice]) -> None:
        axes = [wheel.axis_body for wheel in wheels]
        self.wheels = wheels
        self.duals = dual_axes(axes) if spans_space(axes) else [ZERO for _ in axes]

    def momentum_body_nms(self) -> Vec3:
        total = ZERO
        for wheel in self.wheels:
            total = add_scaled(total, wheel.inertia_kg_m2 * wheel.speed_rad_s, wheel.axis_body)
        return total

    def worst_speed_error_rad_s(self) -> float:
        worst = 0.0
        for wheel in self.wheels:
            worst = max(worst, abs(wheel.target_rad_s - wheel.speed_rad_s))
        return worst

    def apply(self, torque_body_nm: Vec3) -> bool:
        """Returns whether the torque had to be cut. It is cut as a whole, to keep its direction."""
        fraction = 1.0
        for i, wheel in enumerate(self.wheels):
            share_nm = -dot(self.duals[i], torque_body_nm)
            friction_nm = wheel.friction_nm(wheel.speed_rad_s)
            room_nm = wheel.max_torque_nm - (friction_nm if share_nm > 0.0 else -friction_nm)
            if abs(share_nm) * fraction > room_nm:
                fraction = max(room_nm, 0.0) / abs(share_nm)
        stored_nms = self.momentum_body_nms()
        for i, wheel in enumerate(self.wheels):
            surplus_nms = wheel.inertia_kg_m2 * wheel.speed_rad_s - dot(self.duals[i], stored_nms)
            balance_nm = -surplus_nms / _BALANCE_S if fraction == 1.0 else 0.0
            wheel.drive(balance_nm - fraction * dot(self.duals[i], torque_body_nm))
        return fraction < 1.0

    def release(self, tick: int, out: list[bytes]) -> None:
        for wheel in self.wheels:
            wheel.release(tick, out)
