"""A body with wheels and flexible modes: ISAS Report 121, eq. C.1 to C.4."""

import math
from typing import Final, final

from astro.matrix import Mat3, add_outer, apply, diagonal, inverse
from astro.quaternion import Quat, multiply, normalised
from astro.vector import ZERO, Vec3, add, add_scaled, cross, dot, norm, scale, sub
from dynamics.flex import FlexMode

# The most that the body may turn, and a mode's phase advance, in one part of a step.
_TURN_RAD: Final = 0.07
_SWING_RAD: Final = 0.4
_MOST_PARTS: Final = 256.0


@final
class Rotor:
    """A wheel's rotor and bearing. Its emulator sets `motor_nm`; the body integrates the rest."""

    def __init__(
        self,
        *,
        axis_body: Vec3,
        inertia_kg_m2: float,
        coulomb_nm: float,
        viscous_nm_s: float,
        static_nm: float,
        speed_rad_s: float,
    ) -> None:
        self.axis_body = axis_body
        self.inertia_kg_m2 = inertia_kg_m2
        self.coulomb_nm = coulomb_nm
        self.viscous_nm_s = viscous_nm_s
        self.static_nm = static_nm
        self.speed_rad_s = speed_rad_s  # relative to the body
        self.motor_nm = 0.0
        self.extra_friction_nm = 0.0  # of a failing bearing, turning or at rest
        self.correction_nm = 0.0  # what a real wheel on the bench shows this model to lack
        self.held = False  # by static friction
        self.net_nm = 0.0

    def apply_friction(self, dt_s: float) -> None:
        """Sets `held` and `net_nm` for the coming step."""
        speed, drive_nm = self.speed_rad_s, self.motor_nm + self.correction_nm
        sense = speed if speed != 0.0 else drive_nm
        self.net_nm = drive_nm - math.copysign(self.coulomb_nm + self.extra_friction_nm, sense)
        self.net_nm -= self.viscous_nm_s * speed
        reaches_zero = speed * (speed + self.net_nm * dt_s / self.inertia_kg_m2) <= 0.0
        self.held = reaches_zero and abs(drive_nm) <= self.static_nm + self.extra_friction_nm


@final
class Body:
    """The inertia is about the centre of mass, and includes the wheels, as if locked.

    The state is the total angular momentum, not the rate, so that it stays exact when a wheel
    sticks or breaks away. Whoever changes `mass_kg`, `centre_m` or a mode's shape must then call
    `reshape` or `shed`.
    """

    def __init__(
        self,
        inertia_kg_m2: Mat3,
        rotors: list[Rotor],
        attitude: Quat,
        rate_rad_s: Vec3,
        modes: list[FlexMode] | None = None,
        mass_kg: float = 1e15,
    ) -> None:
        self.inertia_kg_m2 = inertia_kg_m2
        self.mass_kg = mass_kg
        self.centre_m = ZERO  # of mass, without any arm, from the origin of the body's axes
        self.arm_centre_m = ZERO  # what an arm adds to that
        self.reshapings = 0
        self.rotors = rotors
        self.modes: list[FlexMode] = []
        self._fastest_rad_s = 0.0
        self._inner_nms = ZERO
        self._recoils = False  # whether any mode has linear momentum
        self._inverse_mass = diagonal(0.0)  # of what moves rigidly
        self.attitude = attitude
        self.rate_rad_s = rate_rad_s
        self.turned_rad = ZERO  # ∫ω dt in body axes, which is what gyros count
        momentum = apply(inertia_kg_m2, rate_rad_s)
        for rotor in rotors:
            momentum = add_scaled(
                momentum, rotor.inertia_kg_m2 * rotor.speed_rad_s, rotor.axis_body
            )
        self.momentum_body_nms = momentum
        self._inverse_inertia = inertia_kg_m2
        self.add_modes(modes or [])

    def add_modes(self, modes: list[FlexMode]) -> None:
        self.modes += modes
        self._set_inertia(self.inertia_kg_m2)

    def whole_centre_m(self) -> Vec3:
        return add(self.centre_m, self.arm_centre_m)

    def reshape(self, inertia_kg_m2: Mat3) -> None:
        """The momentum stays, and so the rate changes."""
        self._jolt(scale(-1.0, self._set_inertia(inertia_kg_m2)))

    def shed(self, inertia_kg_m2: Mat3) -> None:
        """Mass that leaves takes its momentum along, and so the rate stays."""
        self.momentum_body_nms = add(self.momentum_body_nms, self._set_inertia(inertia_kg_m2))

    def carry(self, inner_nms: Vec3) -> None:
        """Sets the momentum of whatever else moves against the body, such as a liquid."""
        change_nms, self._inner_nms = sub(self._inner_nms, inner_nms), inner_nms
        self._jolt(change_nms)

    def push(self, impulse_nms: Vec3) -> None:
        self.momentum_body_nms = add(self.momentum_body_nms, impulse_nms)
        self._jolt(impulse_nms)

    def _set_inertia(self, inertia_kg_m2: Mat3) -> Vec3:
        """Returns the momentum that the new shape would add, at the same rate and speeds."""
        gained_nms = sub(
            apply(inertia_kg_m2, self.rate_rad_s), apply(self.inertia_kg_m2, self.rate_rad_s)
        )
        self.inertia_kg_m2, self._recoils = inertia_kg_m2, False
        self.reshapings += 1
        for mode in self.modes:
            coupling = sub(mode.turning_body, cross(self.centre_m, mode.moving_body))
            gained_nms = add_scaled(gained_nms, mode.speed, sub(coupling, mode.coupling_body))
            mode.coupling_body = mode.response_body = coupling
            self._recoils = self._recoils or dot(mode.moving_body, mode.moving_body) > 0.0
        if self._recoils:
            self._allow_for_recoil()
        self._inverse_inertia = _inverse_of_hub(inertia_kg_m2, self.rotors, self.modes)
        self._fastest_rad_s = 0.0
        for mode in self.modes:
            turning = dot(mode.response_body, apply(self._inverse_inertia, mode.response_body))
            moving = dot(mode.moving_body, apply(self._inverse_mass, mode.moving_body))
            mode.lightness = 1.0 + turning + moving
            haste = max(1.0, 2.0 * mode.damping * mode.lightness)
            self._fastest_rad_s = max(self._fastest_rad_s, haste * mode.frequency_rad_s)
        return gained_nms

    def _allow_for_recoil(self) -> None:
        """Takes the hub's linear acceleration out of the equations: M a + Σ T η̈ = F."""
        mass_kg = diagonal(self.mass_kg)
        for mode in self.modes:
            mass_kg = add_outer(mass_kg, -1.0, mode.moving_body)
        self._inverse_mass = inverse(mass_kg)
        for mode in self.modes:
            recoil = apply(self._inverse_mass, mode.moving_body)
            for other in self.modes:
                share = dot(other.moving_body, recoil)
                mode.response_body = add_scaled(mode.response_body, share, other.coupling_body)

    def _jolt(self, hub_change_nms: Vec3) -> None:
        self._take_rate(add(self.rate_rad_s, apply(self._inverse_inertia, hub_change_nms)), 0.0)

    def attitude_after(self, dt_s: float) -> Quat:
        """A first-order guess, for torques that are taken at the middle of a step."""
        return normalised(
            _advanced(self.attitude, dt_s, _attitude_rate(self.attitude, self.rate_rad_s))
        )

    def step(self, torque_body_nm: Vec3, dt_s: float, force_body_n: Vec3 = ZERO) -> None:
        """In parts, if the body spins fast or has a stiff mode.

        The torque is about the centre of mass with the modes at rest. The force only stirs them.
        """
        phase_rad = dt_s * max(norm(self.rate_rad_s) / _TURN_RAD, self._fastest_rad_s / _SWING_RAD)
        parts = 1 + int(min(phase_rad, _MOST_PARTS))
        for _ in range(parts):
            sway_nm = self._load_modes(force_body_n, dt_s / parts)
            self._advance(add(torque_body_nm, sway_nm), dt_s / parts)

    def _load_modes(self, force_body_n: Vec3, dt_s: float) -> Vec3:
        """Sets their forces. Returns the torque that comes of their moving the centre of mass."""
        for mode in self.modes:
            mode.begin_step(dt_s)
        if not self._recoils:
            return ZERO
        on_hub_n, sway_kg_m = force_body_n, ZERO
        for mode in self.modes:
            on_hub_n = add_scaled(on_hub_n, -mode.force, mode.moving_body)
            if mode.frequency_rad_s > 0.0:  # a pendulum moves `centre_m` itself
                middle = mode.displacement + 0.5 * dt_s * mode.speed
                sway_kg_m = add_scaled(sway_kg_m, middle, mode.moving_body)
        hub_m_s2 = apply(self._inverse_mass, on_hub_n)
        for mode in self.modes:
            mode.force -= dot(mode.moving_body, hub_m_s2)
        return scale(1.0 / self.mass_kg, cross(force_body_n, sway_kg_m))

    def _advance(self, torque_body_nm: Vec3, dt_s: float) -> None:
        """Fourth-order Runge-Kutta, with the outside torque and each rotor's held over the step."""
        spin, spin_rate = self._free_rotor_momentum(dt_s)
        half, inverse_inertia = 0.5 * dt_s, self._inverse_inertia
        spin_middle, spin_end = add_scaled(spin, half, spin_rate), add_scaled(spin, dt_s, spin_rate)
        q, h = self.attitude, self.momentum_body_nms

        w1 = apply(inverse_inertia, sub(h, spin))
        dq1, dh1 = _attitude_rate(q, w1), add(torque_body_nm, cross(h, w1))
        h2 = add_scaled(h, half, dh1)
        w2 = apply(inverse_inertia, sub(h2, spin_middle))
        dq2, dh2 = _attitude_rate(_advanced(q, half, dq1), w2), add(torque_body_nm, cross(h2, w2))
        h3 = add_scaled(h, half, dh2)
        w3 = apply(inverse_inertia, sub(h3, spin_middle))
        dq3, dh3 = _attitude_rate(_advanced(q, half, dq2), w3), add(torque_body_nm, cross(h3, w3))
        h4 = add_scaled(h, dt_s, dh3)
        w4 = apply(inverse_inertia, sub(h4, spin_end))
        dq4, dh4 = _attitude_rate(_advanced(q, dt_s, dq3), w4), add(torque_body_nm, cross(h4, w4))

        sixth = dt_s / 6.0
        dq = _advanced(_advanced(dq1, 1.0, dq4), 2.0, _advanced(dq2, 1.0, dq3))
        self.attitude = normalised(_advanced(q, sixth, dq))
        self.momentum_body_nms = add_scaled(h, sixth, add_scaled(add(dh1, dh4), 2.0, add(dh2, dh3)))
        self.turned_rad = add_scaled(
            self.turned_rad, sixth, add_scaled(add(w1, w4), 2.0, add(w2, w3))
        )
        self._take_rate(apply(inverse_inertia, sub(self.momentum_body_nms, spin_end)), dt_s)

    def _take_rate(self, rate_rad_s: Vec3, dt_s: float) -> None:
        rate_change = sub(rate_rad_s, self.rate_rad_s)
        self.rate_rad_s = rate_rad_s
        for rotor in self.rotors:
            if not rotor.held:
                gained = rotor.net_nm * dt_s / rotor.inertia_kg_m2
                rotor.speed_rad_s += gained - dot(rotor.axis_body, rate_change)
        for mode in self.modes:
            mode.end_step(rate_change, dt_s)

    def _free_rotor_momentum(self, dt_s: float) -> tuple[Vec3, Vec3]:
        """The absolute spin momentum of the rotors that friction does not hold, and its rate."""
        spin, spin_rate = self._inner_nms, ZERO
        changed = False
        for rotor in self.rotors:
            was_held = rotor.held
            rotor.apply_friction(dt_s)
            changed = changed or rotor.held != was_held
            if rotor.held:
                rotor.speed_rad_s = 0.0
            else:
                absolute_rad_s = rotor.speed_rad_s + dot(rotor.axis_body, self.rate_rad_s)
                spin = add_scaled(spin, rotor.inertia_kg_m2 * absolute_rad_s, rotor.axis_body)
                spin_rate = add_scaled(spin_rate, rotor.net_nm, rotor.axis_body)
        for mode in self.modes:
            absolute = mode.speed + dot(mode.response_body, self.rate_rad_s)
            spin = add_scaled(spin, absolute, mode.coupling_body)
            spin_rate = add_scaled(spin_rate, mode.force, mode.coupling_body)
        if changed:
            self._inverse_inertia = _inverse_of_hub(self.inertia_kg_m2, self.rotors, self.modes)
        return spin, spin_rate


def _inverse_of_hub(inertia_kg_m2: Mat3, rotors: list[Rotor], modes: list[FlexMode]) -> Mat3:
    """Of what turns rigidly: without the free rotors and the modes."""
    for mode in modes:
        (x, y, z), response = mode.coupling_body, mode.response_body
        inertia_kg_m2 = (
            add_scaled(inertia_kg_m2[0], -x, response),
            add_scaled(inertia_kg_m2[1], -y, response),
            add_scaled(inertia_kg_m2[2], -z, response),
        )
    for rotor in rotors:
        if not rotor.held:
            inertia_kg_m2 = add_outer(inertia_kg_m2, -rotor.inertia_kg_m2, rotor.axis_body)
    return inverse(inertia_kg_m2)


def _attitude_rate(q: Quat, rate_rad_s: Vec3) -> Quat:
    """Eq. 4.32."""
    half = scale(0.5, rate_rad_s)
    return multiply(q, (half[0], half[1], half[2], 0.0))


def _advanced(q: Quat, k: float, dq: Quat) -> Quat:
    return (q[0] + k * dq[0], q[1] + k * dq[1], q[2] + k * dq[2], q[3] + k * dq[3])
