"""What the modes, commands, fault rules and telemetry of one processor share."""

from typing import final

from astro.constants import DEG
from astro.matrix import Mat3, apply
from astro.quaternion import NO_ROTATION, Quat, rotation_between, unrotate
from astro.vector import ZERO, Vec3, add, norm, scale
from gnc.arm.control import ArmControl
from gnc.control.rod_array import RodArray
from gnc.control.wheel_array import WheelArray
from gnc.devices.equipment import Equipment
from gnc.estimation.estimator import Estimator
from gnc.estimation.spin import SpinEstimate
from gnc.estimation.world import World
from gnc.faults.memory import ProtectedMemory
from gnc.guidance.keep_out import KeepOut
from gnc.guidance.sun_limit import sun_violation_rad
from gnc.rendezvous.chaser import Chaser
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
        panel_body: Vec3,
        sun_limit_rad: float,
        keep_out: KeepOut | None,
        bias_nms: float,
        wheel_range_rad_s: tuple[float, float],
        null_bias_rad_s: list[float],
        rod_cycle_s: int,
        chaser: Chaser | None,
        spin: SpinEstimate | None,
        arm: ArmControl | None,
    ) -> None:
        self.clock = equipment.clock
        self.equipment = equipment
        self.world = world
        self.estimator = estimator
        self.inertia_kg_m2 = self.whole_inertia_kg_m2 = inertia_kg_m2
        self.panel_body = panel_body
        self.sun_limit_rad = sun_limit_rad
        self.keep_out = keep_out
        self.bias_nms = bias_nms
        self.memory = ProtectedMemory(inertia_kg_m2)
        self.wheels = WheelArray(equipment.wheels, wheel_range_rad_s, null_bias_rad_s)
        self.rods = RodArray(self.clock, equipment.rods, rod_cycle_s)
        self.chaser = chaser
        self.spin = spin
        self.arm = arm
        self.mode_arguments: list[float] = []  # that came with the command for this mode
        self.is_guided = False  # whether the ground has been told that a law sets the target
        self.reports = Reports()
        self.tick = 0
        self.control_tick = self.monitor_tick = 0  # when each task last ran
        self.target: Quat = NO_ROTATION
        self.outside_torque_nm = ZERO  # as far as the on-board models can tell
        self.residual_dipole_am2 = self.other_torque_nm = ZERO  # if the dynamics filter runs
        self.safe_hold_rate_rad_s: Vec3 | None = None  # until telemetry has sent it

    def momentum_body_nms(self) -> Vec3:
        """Eq. C.2."""
        return self.momentum_at_nms(self.estimator.rate_rad_s)

    def momentum_at_nms(self, rate_rad_s: Vec3) -> Vec3:
        locked_nms = add(apply(self.inertia_kg_m2, rate_rad_s), self.wheels.momentum_body_nms())
        return locked_nms if self.arm is None else add(locked_nms, self.arm.reaction_nms)

    def knows_sun(self) -> bool:
        """Whether the Sun's direction follows from the attitude and the calendar."""
        return self.estimator.attitude_known and self.world.has_clock

    def has_sun(self) -> bool:
        return self.knows_sun() or norm(self.estimator.seen_sun_inertial) > 0.0

    def sun_body(self) -> Vec3:
        """From the model; or else as it was last seen, carried on by the gyros."""
        estimator = self.estimator
        sun = self.world.sun_inertial if self.knows_sun() else estimator.seen_sun_inertial
        return unrotate(estimator.filter.attitude, sun)

    def wanted_momentum_body_nms(self) -> Vec3:
        return self.wheels.nearest_storable_nms(scale(self.bias_nms, self.sun_body()))

    def to_target_rad(self) -> Vec3:
        """The Euler axis times the angle, in body axes."""
        return rotation_between(self.estimator.filter.attitude, self.target)

    def guide_to(self, target: Quat) -> None:
        """For a law that sets the target by itself."""
        self.target = target
        if not self.is_guided:
            self.is_guided = True
            self.reports.event(EventCode.TARGET_GUIDED, 0, 0.0, self.tick)

    def cancel_unsafe_slew(self) -> None:
        """The command was checked from where the body was then. It may be elsewhere now."""
        start, sun = self.estimator.filter.attitude, self.world.sun_inertial
        violation_rad = sun_violation_rad(
            start, self.target, self.panel_body, sun, self.sun_limit_rad
        )
        if violation_rad > 0.0 and self.knows_sun():
            self.reports.event(EventCode.SLEW_CANCELLED, 0, violation_rad / DEG, self.tick)
            self.hold_here()

    def hold_here(self) -> None:
        self.target = self.estimator.filter.attitude
        self.reports.event(EventCode.TARGET_HELD, 0, 0.0, self.tick)
