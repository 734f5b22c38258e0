"""From settings to what the estimator is given."""

import math
from dataclasses import replace

from astro.constants import DEG
from astro.vector import add
from dynamics.noise import Noise
from ground.orbit.earth import Site
from ground.orbit.setup import Burn, Channel, Guess, Setup, State, Station
from hil.scenario.scenario import Scenario
from hil.scenario.tracking import STANDARD_GRAVITY_M_S2, PlannedBurn, Tracking, TrackingStation


def setup_from(tracking: Tracking, epoch_tt_s: float, guess: State, mass_kg: float | None) -> Setup:
    mass_kg, plan, relay = tracking.mass_kg or mass_kg or math.nan, tracking.burn, tracking.relay
    return Setup(
        epoch_tt_s=epoch_tt_s,
        guess=Guess(guess, tracking.guess_sigma_m, tracking.guess_sigma_m_s),
        stations={name: _station(each) for name, each in tracking.stations.items()},
        variants=tuple(tracking.filters),
        burn=_burn(plan, mass_kg) if plan else None,
        relay=Guess(relay.orbit.state(epoch_tt_s), relay.sigma_m, relay.sigma_m_s)
        if relay
        else None,
        mass_kg=mass_kg,
        area_m2_kg=tracking.area_m2 and tracking.area_m2 / mass_kg,
        acceleration_sigma_m_s2=tracking.acceleration_sigma_m_s2,
        correlation_time_s=tracking.correlation_time_s,
        gate_sigmas=tracking.gate_sigmas,
    )


def disturbed(guess: Guess, noise: Noise) -> State:
    """Its state, with an error of the size that it states."""
    position_m, velocity_m_s = guess.state
    return (
        add(position_m, noise.normal_vector(guess.sigma_m)),
        add(velocity_m_s, noise.normal_vector(guess.sigma_m_s)),
    )


def with_wrong_guess(setup: Setup, seed: int) -> Setup:
    """For a simulation, in which the orbit given is the true one."""
    state = disturbed(setup.guess, Noise(seed, "tracking/guess"))
    return replace(setup, guess=replace(setup.guess, state=state))


def scenario_setup(scenario: Scenario) -> Setup:
    assert scenario.tracking
    state = scenario.orbit.state(scenario.epoch_tt_s, scenario.environment.true_gravity().mu_m3_s2)
    setup = setup_from(scenario.tracking, scenario.epoch_tt_s, state, scenario.mass_kg)
    return with_wrong_guess(setup, scenario.seed)


def _station(given: TrackingStation) -> Station:
    channels = {
        "range": Channel(given.range_noise_m, given.range_bias_m, given.range_bias_sigma_m),
        "doppler": Channel(
            given.doppler_noise_m_s, given.doppler_bias_m_s, given.doppler_bias_sigma_m_s
        ),
    }
    for kind, bias_deg in zip(("angle_1", "angle_2"), given.angle_bias_deg, strict=True):
        channels[kind] = Channel(
            given.angle_noise_deg * DEG, bias_deg * DEG, given.angle_bias_sigma_deg * DEG
        )
    site = Site(given.latitude_deg, given.longitude_deg, given.height_m)
    return Station(site, given.mask_deg * DEG, given.position_sigma_m, channels)


def _burn(plan: PlannedBurn, mass_kg: float) -> Burn:
    return Burn(
        start_s=plan.at_s,
        end_s=plan.at_s + plan.duration_s,
        force_n=plan.force_n,
        exhaust_m_s=plan.specific_impulse_s * STANDARD_GRAVITY_M_S2,
        mass_kg=mass_kg,
        direction=plan.direction(),
        force_sigma=0.01 * plan.force_sigma_percent,
        direction_sigma_rad=plan.direction_sigma_deg * DEG,
        timing_sigma_s=plan.timing_sigma_s,
        low_thrust=0.01 * plan.low_thrust_percent,
    )
