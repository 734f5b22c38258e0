"""A spherical-harmonic model of the Earth's main field, and the field of a small dipole."""

import math
from typing import Final, final

from astro.constants import NANOTESLA
from astro.vector import Vec3, add_scaled, dot, norm, scale

_REFERENCE_RADIUS_M: Final = 6371200.0


@final
class _Term:
    """Degree n of one order: its Gauss coefficients, and the recursion to degree n + 1."""

    def __init__(self, n: int, m: int, g_nt: float, h_nt: float) -> None:
        self.g_nt = g_nt
        self.h_nt = h_nt
        self.radial = float(n + 1)
        root = math.sqrt(float((n + 1) * (n + 1) - m * m))
        self.from_this = float(2 * n + 1) / root
        self.from_previous = math.sqrt(float(n * n - m * m)) / root


@final
class FieldModel:
    """`gauss_nt` is in IGRF's order (g10, g11, h11, g20, ...); its length sets the degree."""

    def __init__(self, gauss_nt: list[float]) -> None:
        degree = math.isqrt(len(gauss_nt) + 1) - 1
        self._orders: list[list[_Term]] = []
        for m in range(degree + 1):
            terms: list[_Term] = []
            for n in range(m, degree + 1):
                first = n * n - 1
                if m == 0:
                    terms.append(_Term(n, m, gauss_nt[first] if n > 0 else 0.0, 0.0))
                else:
                    terms.append(_Term(n, m, gauss_nt[first + 2 * m - 1], gauss_nt[first + 2 * m]))
            self._orders.append(terms)

    def field_t(self, position_fixed_m: Vec3) -> Vec3:
        """The field in Earth-fixed axes, from Schmidt semi-normalised Legendre functions."""
        x, y, z = position_fixed_m
        if abs(x) + abs(y) < 1e-3:
            x = 1e-3  # longitude has no meaning on the axis
        r, across = math.sqrt(x * x + y * y + z * z), math.sqrt(x * x + y * y)
        cos_colat, sin_colat, cos_lon, sin_lon = z / r, across / r, x / across, y / across
        ratio = _REFERENCE_RADIUS_M / r
        up = south = east = 0.0
        m, cos_m, sin_m = 0.0, 1.0, 0.0
        sectoral, sectoral_slope, sectoral_power = 1.0, 0.0, ratio * ratio
        for terms in self._orders:
            p, slope, power = sectoral, sectoral_slope, sectoral_power
            p_before = slope_before = 0.0
            for term in terms:
                along = power * (term.g_nt * cos_m + term.h_nt * sin_m)
                up += term.radial * along * p
                south -= along * slope
                east += power * m * (term.g_nt * sin_m - term.h_nt * cos_m) * p
                a, b = term.from_this, term.from_previous
                slope_before, slope = (
                    slope,
                    a * (cos_colat * slope - sin_colat * p) - b * slope_before,
                )
                p_before, p = p, a * cos_colat * p - b * p_before
                power *= ratio
            m += 1.0
            k = math.sqrt(1.0 - 0.5 / m) if m > 1.0 else 1.0
            sectoral_slope = k * (sin_colat * sectoral_slope + cos_colat * sectoral)
            sectoral *= k * sin_colat
            sectoral_power *= ratio
            cos_m, sin_m = cos_m * cos_lon - sin_m * sin_lon, sin_m * cos_lon + cos_m * sin_lon
        east /= sin_colat
        outward = up * sin_colat + south * cos_colat
        field_nt = (
            outward * cos_lon - east * sin_lon,
            outward * sin_lon + east * cos_lon,
            up * cos_colat - south * sin_colat,
        )
        return scale(NANOTESLA, field_nt)


def dipole_field_t(moment_am2: Vec3, offset_m: Vec3) -> Vec3:
    """The field of a point dipole, at `offset_m` from it."""
    r = norm(offset_m)
    pattern = add_scaled(
        scale(-1.0, moment_am2), 3.0 * dot(moment_am2, offset_m) / (r * r), offset_m
    )
    return scale(1e-7 / (r * r * r), pattern)
