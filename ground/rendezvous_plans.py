"""Sums for planning a rendezvous: a transfer's burns, and the error that they leave."""

import math
from dataclasses import dataclass

from astro.hill import coasted, transfer_velocity_m_s
from astro.vector import X_AXIS, Z_AXIS, ZERO, Vec3, scale, sub


def transfer_burns_m_s(
    start_m: Vec3, start_m_s: Vec3, end_m: Vec3, n: float, time_s: float
) -> tuple[Vec3, Vec3]:
    """To leave, and to stop at the end. The transfer must not be singular."""
    leaving_m_s = transfer_velocity_m_s(start_m, end_m, n, time_s)
    return sub(leaving_m_s, start_m_s), scale(-1.0, coasted(start_m, leaving_m_s, n, time_s)[1])


@dataclass(frozen=True)
class BudgetRow:
    """One error at the last burn, along the axis where it does most harm, and what it becomes."""

    source: str
    axis: str
    size: float
    x_m: float
    z_m: float


def error_budget(
    position_m: float, velocity_m_s: float, control_m_s: float, n: float, time_s: float
) -> list[BudgetRow]:
    """Kawano et al. 2003, table 3."""

    def worst(source: str, size: float, is_position: bool) -> BudgetRow:
        rows = []
        for name, axis in (("X", X_AXIS), ("Z", Z_AXIS)):
            error = scale(size, axis)
            x, _, z = coasted(*((error, ZERO) if is_position else (ZERO, error)), n, time_s)[0]
            rows.append(BudgetRow(source, name, size, abs(x), abs(z)))
        return max(rows, key=lambda row: math.hypot(row.x_m, row.z_m))

    return [
        worst("navigation: position (m)", position_m, True),
        worst("navigation: velocity (m/s)", velocity_m_s, False),
        worst("control (m/s)", control_m_s, False),
    ]


def root_sum_square_m(rows: list[BudgetRow]) -> tuple[float, float]:
    """In X and in Z."""
    return math.hypot(*(row.x_m for row in rows)), math.hypot(*(row.z_m for row in rows))
