"""A burn about the apogee that raises the perigee, with the thrust that the tanks still give."""

from dataclasses import dataclass, replace

from astro.constants import DEG, EARTH_RADIUS_M, TURN
from astro.gravity import apsides_m, orbit_step
from astro.hill import mean_motion_rad_s
from astro.vector import Z_AXIS, Vec3, angle_between, norm, scale, unit
from gnc.estimation.world import GRAVITY_DEGREE, coast
from ground.planning.situation import PlanError, Situation

_COAST_STEP_S = 10.0
_BURN_STEPS = 100


@dataclass(frozen=True)
class Engine:
    """Along the burn, with full tanks."""

    force_n: float
    flow_kg_s: float


@dataclass(frozen=True)
class PerigeeBurn:
    start_s: float  # from now
    duration_s: float
    direction: Vec3
    first_force_n: float
    change_m_s: float
    used_kg: float
    lowest_m: float  # altitudes in the orbit after it
    highest_m: float


def plan_burn(
    now: Situation, engine: Engine, perigee_m: float, direction: Vec3 | None, lead_s: float
) -> PerigeeBurn:
    """About the first apogee after `lead_s`. With no direction, it is along the velocity there."""
    from scipy.optimize import minimize_scalar

    period_s = TURN / mean_motion_rad_s(
        EARTH_RADIUS_M + 0.5 * sum(apsides_m(now.position_m, now.velocity_m_s))
    )
    ahead = [row for row in now.orbit_ahead(_COAST_STEP_S, lead_s + period_s) if row[0] >= lead_s]
    apogee_s, _, velocity_m_s = max(ahead, key=lambda row: norm(row[1]))
    along = direction or unit(velocity_m_s)
    if (off_rad := angle_between(along, velocity_m_s)) > 45.0 * DEG:
        raise PlanError(
            f"the spin axis is {off_rad / DEG:.0f}° from the velocity at apogee. Move it"
        )

    if (lowest_m := min(norm(row[1]) for row in ahead) - EARTH_RADIUS_M) >= perigee_m:
        raise PlanError(f"the perigee is at {lowest_m / 1e3:.0f} km already. Ask for a higher one")

    def miss_m(duration_s: float) -> float:
        return abs(_fly(now, engine, along, apogee_s, duration_s, period_s).lowest_m - perigee_m)

    longest_s = min(2.0 * apogee_s, 0.35 * period_s)
    best = minimize_scalar(
        miss_m, bounds=(0.0, longest_s), method="bounded", options={"xatol": 0.2}
    )
    return _fly(now, engine, along, apogee_s, round(float(best.x)), period_s)


def _fly(
    now: Situation, engine: Engine, along: Vec3, middle_s: float, duration_s: float, period_s: float
) -> PerigeeBurn:
    start_s, step_s = middle_s - 0.5 * duration_s, duration_s / _BURN_STEPS
    state, used_kg, change_m_s = coast(now.position_m, now.velocity_m_s, start_s), 0.0, 0.0
    for _ in range(_BURN_STEPS):
        feed = now.feed(used_kg) if used_kg < now.propellant_kg else 0.0
        push_m_s2 = feed * engine.force_n / (now.mass_kg - used_kg)
        state = orbit_step(*state, scale(push_m_s2, along), Z_AXIS, GRAVITY_DEGREE, step_s)
        used_kg, change_m_s = (
            used_kg + feed * engine.flow_kg_s * step_s,
            change_m_s + push_m_s2 * step_s,
        )
    after = replace(now, position_m=state[0], velocity_m_s=state[1])
    heights_m = [
        norm(r) - EARTH_RADIUS_M for _, r, _ in after.orbit_ahead(period_s / 200, period_s)
    ]
    force_n = now.feed() * engine.force_n
    return PerigeeBurn(
        start_s, duration_s, along, force_n, change_m_s, used_kg, min(heights_m), max(heights_m)
    )
