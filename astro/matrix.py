"""3×3 matrices as tuples of rows."""

import math

from astro.vector import Vec3, add, add_scaled, cross, dot, scale, unit

Mat3 = tuple[Vec3, Vec3, Vec3]


def apply(m: Mat3, v: Vec3) -> Vec3:
    """M v"""
    return (dot(m[0], v), dot(m[1], v), dot(m[2], v))


def apply_transposed(m: Mat3, v: Vec3) -> Vec3:
    """Mᵀ v"""
    return add_scaled(add_scaled(scale(v[0], m[0]), v[1], m[1]), v[2], m[2])


def transpose(m: Mat3) -> Mat3:
    a, b, c = m
    return ((a[0], b[0], c[0]), (a[1], b[1], c[1]), (a[2], b[2], c[2]))


def product(a: Mat3, b: Mat3) -> Mat3:
    return (apply_transposed(b, a[0]), apply_transposed(b, a[1]), apply_transposed(b, a[2]))


def matrix_sum(a: Mat3, b: Mat3) -> Mat3:
    return (add(a[0], b[0]), add(a[1], b[1]), add(a[2], b[2]))


def matrix_plus(a: Mat3, k: float, b: Mat3) -> Mat3:
    """A + k·B"""
    return (add_scaled(a[0], k, b[0]), add_scaled(a[1], k, b[1]), add_scaled(a[2], k, b[2]))


def add_point_mass(inertia_kg_m2: Mat3, mass_kg: float, position_m: Vec3) -> Mat3:
    spread = matrix_sum(inertia_kg_m2, diagonal(mass_kg * dot(position_m, position_m)))
    return add_outer(spread, -mass_kg, position_m)


def diagonal(value: float) -> Mat3:
    return ((value, 0.0, 0.0), (0.0, value, 0.0), (0.0, 0.0, value))


def add_outer(m: Mat3, k: float, v: Vec3) -> Mat3:
    """M + k·v vᵀ"""
    return (
        add_scaled(m[0], k * v[0], v),
        add_scaled(m[1], k * v[1], v),
        add_scaled(m[2], k * v[2], v),
    )


def determinant(m: Mat3) -> float:
    return dot(m[0], cross(m[1], m[2]))


def inverse(m: Mat3) -> Mat3:
    k = 1.0 / determinant(m)
    a, b, c = m
    return transpose((scale(k, cross(b, c)), scale(k, cross(c, a)), scale(k, cross(a, b))))


def turned_about_z(angle_rad: float) -> Mat3:
    """Takes components into axes that have turned by the angle about Z."""
    c, s = math.cos(angle_rad), math.sin(angle_rad)
    return ((c, s, 0.0), (-s, c, 0.0), (0.0, 0.0, 1.0))


def frame_from(z_axis: Vec3, x_hint: Vec3) -> Mat3:
    """Rows X, Y, Z of the right-handed frame with this Z, and X as near the hint as it can be."""
    z = unit(z_axis)
    y = unit(cross(z, x_hint))
    return (cross(y, z), y, z)


def _gram(axes: list[Vec3]) -> Mat3:
    total = diagonal(0.0)
    for axis in axes:
        total = add_outer(total, 1.0, axis)
    return total


def spans_space(axes: list[Vec3]) -> bool:
    """Whether these unit axes reach every direction, with some room for mounting errors."""
    return determinant(_gram(axes)) > 1e-4


def dual_axes(axes: list[Vec3]) -> list[Vec3]:
    """The pseudo-inverse of a set of axes that span space, as one vector d for each axis.

    Σ reading·d is the least-squares vector behind readings along the axes, and d·v is each
    axis's share in the smallest set of efforts that add up to v.
    """
    gram_inverse = inverse(_gram(axes))
    return [apply(gram_inverse, axis) for axis in axes]
