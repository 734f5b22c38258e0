"""How a free body with flexible modes turns under an unbalanced wheel, as poles and residues.

An imbalance is a mass that circles, so it gives the body a linear and an angular momentum of −ẇ,
where w goes as exp(iφ) with the wheel's angle φ. Small motions then obey

    M ẍ + Lᵀ η̈ = −ẅ,    L ẍ + η̈ + C η̇ + K η = 0,

with x the body's shift and turn, and each row of L a mode's T and D.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from astro.matrix import Mat3
from astro.vector import Vec3, cross, perpendicular
from dynamics.flex import FlexMode

Complex = NDArray[np.complex128]
_LEAST_DECAY_PER_S = 1e-6  # so that a mode without damping still has a steady state


@dataclass(frozen=True)
class Imbalance:
    position_m: Vec3
    static_kg_m: float
    dynamic_kg_m2: float


@dataclass(frozen=True)
class Response:
    """The turn (rad) about each body axis is exp(iφ) (direct + Σ residue / (s − pole))."""

    direct: Complex
    poles: Complex
    residues: Complex  # a row for each pole

    def amplitudes_rad(self, speeds_rad_s: NDArray[np.float64]) -> NDArray[np.float64]:
        """A row for each steady speed."""
        gains = 1.0 / (1j * speeds_rad_s[:, None] - self.poles)
        return np.abs(self.direct + gains @ self.residues).astype(np.float64)

    def parts(self) -> list[tuple[float, float, Vec3, Vec3]]:
        """Real and imaginary parts of each pole and its residue, after those of `direct`."""
        rows = zip([0j, *self.poles.tolist()], [self.direct, *self.residues], strict=True)
        return [(p.real, p.imag, tuple(r.real.tolist()), tuple(r.imag.tolist())) for p, r in rows]


def response(
    mass_kg: float,
    inertia_kg_m2: Mat3,
    centre_m: Vec3,
    modes: list[FlexMode],
    axis: Vec3,
    imbalance: Imbalance,
) -> Response:
    """The inertia is without the wheels' own about their axes, since they turn freely."""
    first = perpendicular(axis)
    circle = np.array(first) - 1j * np.array(cross(axis, first))
    static = imbalance.static_kg_m * circle
    lever = np.cross(np.subtract(imbalance.position_m, centre_m), static)
    # No data sheet gives the angle between the two imbalances, so it is taken at its worst.
    dynamic = imbalance.dynamic_kg_m2 * circle * np.exp(1j * np.angle(np.vdot(circle, lever)))
    inverse_mass = np.zeros((6, 6))
    inverse_mass[:3, :3], inverse_mass[3:, 3:] = np.eye(3) / mass_kg, np.linalg.inv(inertia_kg_m2)
    rigid = inverse_mass @ np.concatenate([static, lever + dynamic])
    if not (count := len(modes)):
        return Response(-rigid[3:], np.empty(0, complex), np.empty((0, 3), complex))

    shapes = np.array([[*mode.moving_body, *mode.coupling_body] for mode in modes])
    frequencies = np.array([mode.frequency_rad_s for mode in modes])
    dampings = 2.0 * frequencies * [mode.damping for mode in modes]
    lightness = np.linalg.inv(np.eye(count) - shapes @ inverse_mass @ shapes.T)
    rates = np.block(
        [
            [np.zeros((count, count)), np.eye(count)],
            [-lightness * frequencies**2, -lightness * dampings],
        ]
    )
    poles, vectors = np.linalg.eig(rates)
    free = lightness @ shapes @ rigid  # the modes' motion if they had no springs
    stirred = np.linalg.solve(vectors, np.concatenate([np.zeros(count), free]))
    turns = -(inverse_mass @ shapes.T)[3:]
    residues = (turns @ vectors[count:] * poles * stirred).T
    order = np.argsort(poles.imag, kind="stable")
    poles = np.minimum(poles.real, -_LEAST_DECAY_PER_S) + 1j * poles.imag
    return Response(turns @ free - rigid[3:], poles[order], residues[order])
