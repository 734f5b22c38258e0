"""What the base does while the arm moves: Yoshida et al. 2002, 2.3 and 2.4."""

from astro.hill import hill_frame, hill_rate_rad_s
from astro.matrix import apply, diagonal, inverse, matrix_plus
from astro.quaternion import unrotate
from astro.vector import ZERO, Vec3, add, add_scaled, norm, scale, sub, unit
from gnc.control.rate_servo import RateServo
from gnc.estimation.world import GRAVITY_DEGREE, coast
from gnc.guidance.approach import approach_rate_rad_s
from gnc.modes.mode import Law
from gnc.state import FlightState

_FEED_FORWARD_SHARE = 0.8  # of the weakest wheel's torque. Feedback has the rest.


class FreeDrift(Law):
    """The wheels keep their speeds. Coasting, their friction would turn the base."""

    def __init__(self) -> None:
        super().__init__(updates_filter=False, manages_momentum=False)

    def step(self, state: FlightState) -> str:
        for wheel in state.wheels.wheels:
            if not wheel.failed:
                wheel.drive(0.0)
        return ""


class ArmPointing(Law):
    """Holds the Hill axes or the target on wheels, against the arm's reaction.

    With `feeds_momentum`, the wheels take up the momentum that the arm's commands will bring, as
    fast as they can. With `offset_s`, the target leans by eq. 10 over that long while the arm
    moves, so that the arm's stop turns the base back instead of throwing it past the target.
    """

    def __init__(
        self, servo: RateServo, *, holds_hill: bool, feeds_momentum: bool, offset_s: float
    ) -> None:
        super().__init__(updates_filter=True, manages_momentum=True)
        self._servo = servo
        self._holds_hill = holds_hill
        self._feeds_momentum = feeds_momentum
        self._offset_s = offset_s
        self._fed_nms = ZERO
        self._arm_kg_m2 = diagonal(0.0)

    def enter(self, state: FlightState) -> None:
        assert state.arm is not None
        self._servo.reset()
        self._fed_nms, self._arm_kg_m2 = state.arm.expected_nms, state.arm.shape.inertia_kg_m2
        state.wheels.select([wheel for wheel in state.equipment.wheels if not wheel.failed])
        state.wheels.cut_off_spares(state.tick, state.reports.out)
        state.estimator.replace_failed_gyros()

    def step(self, state: FlightState) -> str:
        assert state.arm is not None
        expected_nms, per_inertia = state.arm.expected_nms, inverse(state.inertia_kg_m2)
        rate_rad_s = self._guide(state) if self._holds_hill else ZERO
        lean_rad = scale(-self._offset_s, apply(per_inertia, expected_nms))
        error_rad = add(state.to_target_rad(), lean_rad)
        closing_rad_s = approach_rate_rad_s(state, error_rad, self._servo.angle_gain)
        # A base that turns with the orbit needs İω to keep its rate, even if there is no reaction.
        change_kg_m2 = matrix_plus(state.arm.shape.inertia_kg_m2, -1.0, self._arm_kg_m2)
        self._arm_kg_m2 = state.arm.shape.inertia_kg_m2
        torque_nm = scale(1.0 / state.clock.cycle_s, apply(change_kg_m2, rate_rad_s))
        if self._feeds_momentum:
            torque_nm = add(torque_nm, self._feed_nm(state, expected_nms))
        self._servo.step(state, add(rate_rad_s, closing_rad_s), apply(per_inertia, torque_nm))
        return ""

    def _guide(self, state: FlightState) -> Vec3:
        """Sets the target, and returns its rate in body axes."""
        world, attitude = state.world, state.estimator.filter.attitude
        if not (world.has_orbit and state.estimator.attitude_known):
            state.guide_to(attitude)
            return ZERO
        orbit = coast(
            world.position_m, world.velocity_m_s, state.tick % state.clock.hz * state.clock.tick_s
        )
        state.guide_to(hill_frame(*orbit))
        return unrotate(attitude, hill_rate_rad_s(*orbit, GRAVITY_DEGREE))

    def _feed_nm(self, state: FlightState, expected_nms: Vec3) -> Vec3:
        most_nm = _FEED_FORWARD_SHARE * min(wheel.max_torque_nm for wheel in state.wheels.wheels)
        owed_nms = sub(expected_nms, self._fed_nms)
        torque_nm = scale(min(norm(owed_nms) / state.clock.cycle_s, most_nm), unit(owed_nms))
        self._fed_nms = add_scaled(self._fed_nms, state.clock.cycle_s, torque_nm)
        return torque_nm
