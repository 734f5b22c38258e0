"""The shake that unbalanced wheels add to the body's attitude.

It is too fast for the body's step, but small enough to be linear. So it is solved apart, exactly,
as an amplitude that turns with each wheel. A mode builds up and rings down at its own pace.
"""

import math
from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i64

from astro.constants import TURN
from astro.matrix import add_outer
from astro.vector import ZERO, Vec3, add, add_scaled, scale
from dynamics.body import Body, Rotor
from dynamics.noise import Noise
from dynamics.vibration import Imbalance, response

# An amplitude is worked out again after this long, or this much change in its wheel's speed.
_STALE_S: Final = 0.5
_STALE_RAD_S: Final = 0.2
_REFIT_S: Final = 5.0  # between fits to a body whose shape is changing
_PHASES: Final = 1024  # in a table, which is far faster than `cos`
_DICE: Final = 2147483647  # the modulus of Park and Miller's generator, which is fast too


@final
class _Pole:
    """Its state z, seen from the wheel, obeys ż = (pole − iΩ) z + 1."""

    def __init__(self, part: tuple[float, float, Vec3, Vec3], speed_rad_s: float) -> None:
        self.real, self.imaginary, self.residue_real, self.residue_imaginary = part
        self.z = self._steady(speed_rad_s)

    def advance(self, speed_rad_s: float, dt_s: float) -> None:
        steady_x, steady_y = self._steady(speed_rad_s)
        x, y = self.z[0] - steady_x, self.z[1] - steady_y
        left, angle = math.exp(self.real * dt_s), (self.imaginary - speed_rad_s) * dt_s
        c, s = left * math.cos(angle), left * math.sin(angle)
        self.z = (steady_x + c * x - s * y, steady_y + s * x + c * y)

    def _steady(self, speed_rad_s: float) -> tuple[float, float]:
        apart = self.imaginary - speed_rad_s
        square = self.real * self.real + apart * apart
        return -self.real / square, apart / square


@final
class _Wave:
    """A vector that goes as `cosine` cos φ + `sine` sin φ."""

    def __init__(self) -> None:
        self.cosine = self.sine = ZERO

    def add(self, real: Vec3, imaginary: Vec3, x: float, y: float) -> None:
        """The real part of (real + i imaginary) (x + i y) exp(iφ)."""
        self.cosine = add_scaled(add_scaled(self.cosine, x, real), -y, imaginary)
        self.sine = add_scaled(add_scaled(self.sine, -y, real), -x, imaginary)

    def amplitude(self) -> Vec3:
        a, b, c = self.cosine
        d, e, f = self.sine
        return (math.sqrt(a * a + d * d), math.sqrt(b * b + e * e), math.sqrt(c * c + f * f))


@final
class _Shaker:
    def __init__(self, rotor: Rotor, imbalance: Imbalance, angle_rad: float) -> None:
        self.rotor = rotor
        self.imbalance = imbalance
        self.angle_rad = angle_rad
        self.turn, self.rate = _Wave(), _Wave()
        self.amplitude_rad = ZERO
        self._direct = (ZERO, ZERO)
        self._poles = vec[_Pole]()
        self._since_s = self._since_rad = self._speed_rad_s = 0.0

    def fit(self, parts: list[tuple[float, float, Vec3, Vec3]]) -> None:
        """Modes that were there before ring on. New ones start in their steady state."""
        self._direct = (parts[0][2], parts[0][3])
        poles = [_Pole(part, self.rotor.speed_rad_s) for part in parts[1:]]
        if len(poles) == len(self._poles):
            for index, pole in enumerate(poles):
                pole.z = self._poles[index].z
        self._poles = vec[_Pole](poles)
        self._gather()

    def step(self, dt_s: float) -> None:
        speed_rad_s = self.rotor.speed_rad_s
        self.angle_rad += speed_rad_s * dt_s
        self._since_rad += speed_rad_s * dt_s
        self._since_s += dt_s
        if self._since_s >= _STALE_S or abs(speed_rad_s - self._speed_rad_s) > _STALE_RAD_S:
            for pole in self._poles:
                pole.advance(self._since_rad / self._since_s, self._since_s)
            self.angle_rad %= TURN
            self._since_s = self._since_rad = 0.0
            self._gather()

    def _gather(self) -> None:
        turn, rate = self.turn, self.rate
        real, imaginary = self._direct
        self._speed_rad_s = self.rotor.speed_rad_s
        turn.cosine = turn.sine = rate.cosine = rate.sine = ZERO
        if self._speed_rad_s != 0.0:  # a wheel at rest shakes nothing, though a mode may ring on
            turn.add(real, imaginary, 1.0, 0.0)
            rate.add(real, imaginary, 0.0, self._speed_rad_s)
        for pole in self._poles:
            x, y = pole.z
            a, b = pole.real, pole.imaginary
            if self._speed_rad_s == 0.0:
                square = a * a + b * b
                turn.add(pole.residue_real, pole.residue_imaginary, a / square, -b / square)
            turn.add(pole.residue_real, pole.residue_imaginary, x, y)
            rate.add(pole.residue_real, pole.residue_imaginary, a * x - b * y + 1.0, a * y + b * x)
        self.amplitude_rad = turn.amplitude()


@final
class Jitter:
    """`angle_rad` and `rate_rad_s` are the shake at a random moment in the coming step.

    Samples at even times would miss a wheel that turns in step with them. `amplitude_rad` is the
    most that the shake can be about each body axis, with all the wheels in phase.
    """

    def __init__(
        self, body: Body, wheels: list[tuple[Rotor, Imbalance]], noise: Noise, dt_s: float
    ) -> None:
        self.angle_rad = self.rate_rad_s = self.amplitude_rad = ZERO
        self._body = body
        self._shakers = vec[_Shaker](
            [_Shaker(rotor, each, TURN * noise.uniform()) for rotor, each in wheels]
        )
        self._cosines = vec[float]([math.cos(TURN * k / _PHASES) for k in range(_PHASES)])
        self._throw: i64 = 1 + int(noise.uniform() * (_DICE - 2))
        self._dt_s = dt_s
        self._reshapings = self._modes = 0
        self._fitted_s = 0.0
        self._fit()
        self._sample()

    def step(self) -> None:
        for shaker in self._shakers:
            shaker.step(self._dt_s)
        self._fitted_s += self._dt_s
        body = self._body
        if body.reshapings != self._reshapings and (
            self._fitted_s >= _REFIT_S or len(body.modes) != self._modes
        ):
            self._fit()
        self._sample()

    def _sample(self) -> None:
        self._throw = self._throw * 48271 % _DICE
        ahead_s, cosines = self._dt_s * float(self._throw) / _DICE, self._cosines
        angle = rate = amplitude = ZERO
        for shaker in self._shakers:
            phase_rad = shaker.angle_rad + ahead_s * shaker.rotor.speed_rad_s
            at: i64 = int(phase_rad * (_PHASES / TURN))
            c, s = cosines[at & (_PHASES - 1)], cosines[(at - _PHASES // 4) & (_PHASES - 1)]
            angle = add(angle, add_scaled(scale(c, shaker.turn.cosine), s, shaker.turn.sine))
            rate = add(rate, add_scaled(scale(c, shaker.rate.cosine), s, shaker.rate.sine))
            amplitude = add(amplitude, shaker.amplitude_rad)
        self.angle_rad, self.rate_rad_s, self.amplitude_rad = angle, rate, amplitude

    def _fit(self) -> None:
        body = self._body
        self._reshapings, self._modes, self._fitted_s = body.reshapings, len(body.modes), 0.0
        inertia_kg_m2 = body.inertia_kg_m2
        for rotor in body.rotors:
            inertia_kg_m2 = add_outer(inertia_kg_m2, -rotor.inertia_kg_m2, rotor.axis_body)
        modes = [mode for mode in body.modes if mode.frequency_rad_s > 0.0]  # not the slosh
        for shaker in self._shakers:
            found = response(
                body.mass_kg,
                inertia_kg_m2,
                body.whole_centre_m(),
                modes,
                shaker.rotor.axis_body,
                shaker.imbalance,
            )
            shaker.fit(found.parts())
