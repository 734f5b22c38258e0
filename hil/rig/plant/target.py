"""Builds a scenario's target, and puts the chaser beside it."""

from astro.constants import DEG
from astro.hill import State, out_of_frame
from astro.quaternion import turned
from astro.vector import add, sub
from dynamics.body import Body
from dynamics.gravity import Gravity
from dynamics.target import Target
from gnc.rendezvous.chaser import approach_from
from hil.scenario.boxes.draws import Draws
from hil.scenario.rendezvous import AXIS_RAD
from hil.scenario.scenario import Scenario


def place_target(
    scenario: Scenario, orbit: State, gravity: Gravity, body: Body, draws: Draws
) -> tuple[Target | None, State]:
    """The target, if there is one, and the state of the scenario's own spacecraft."""
    settings, docking = scenario.target, scenario.spacecraft.docking
    if settings is None or docking is None:
        return None, orbit
    error_rad = draws.vector("attitude_deg", settings.attitude_sigma_deg, DEG)
    target = Target(
        state=orbit,
        drag_m2_kg=settings.drag_area_m2 / settings.mass_kg,
        gravity=gravity,
        port_m=docking.target_port_m,
        chaser_port_m=docking.port_m,
        held=turned(approach_from(AXIS_RAD[settings.port]), error_rad),
        sway_rad=draws.vector("sway_deg", settings.sway_sigma_deg, DEG),
        sway_period_s=settings.sway_period_s,
    )
    wanted = out_of_frame(*target.hill(), settings.chaser_position_m, settings.chaser_velocity_m_s)
    arms = target.between_ports(body, orbit)
    chaser = add(orbit[0], sub(wanted[0], arms[0])), add(orbit[1], sub(wanted[1], arms[1]))
    if settings.is_captured:
        target.capture(body, chaser)
    return target, chaser
