"""What the modes, commands and telemetry of one flight computer share."""

from typing import final

from astro.matrix import Mat3, apply
from astro.quaternion import NO_ROTATION, Quat, rotation_between
from astro.vector import ZERO, Vec3, add
from gnc.control.wheel_array import WheelArray
from gnc.devices.equipment import Equipment
from gnc.estimation.estimator import Estimator
from gnc.estimation.world import World
from gnc.reports import Reports
from icd.packets import EventCode


@final
class FlightState:
    def __init__(
        self,
        *,
        equipment: Equipment,
        world: World,
        estimator: Estimator,
        inertia_kg_m2: Mat3,
        sun_limit_rad: float,
    ) -> None:
        self.equipment = equipment
        self.world = world
        self.estimator = estimator
        self.inertia_kg_m2 = inertia_kg_m2
        self.sun_limit_rad = sun_limit_rad
        self.wheels = WheelArray(equipment.wheels)
        self.reports = Reports()
        self.tick = 0
        self.target: Quat = NO_ROTATION
        self.outside_torque_nm = ZERO  # as far as the on-board models can tell

    def momentum_body_nms(self) -> Vec3:
        """Eq. C.2."""
        return add(
            apply(self.inertia_kg_m2, self.estimator.rate_rad_s), self.wheels.momentum_body_nms()
        )

    def to_target_rad(self) -> Vec3:
        """The Euler axis times the angle, in body axes."""
        return rotation_between(self.estimator.filter.attitude, self.target)

    def hold_here(self) -> None:
        self.target = self.estimator.filter.attitude
        self.reports.event(EventCode.TARGET_HELD, 0, 0.0, self.tick)
