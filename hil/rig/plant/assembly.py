"""Builds a run's truth and its emulators, with their parameter errors."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from astro.clock import Clock
from astro.constants import DEG
from astro.ephemeris import ephemeris_at
from astro.hill import hill_frame, hill_rate_rad_s
from astro.quaternion import unrotate
from astro.stars import Sky, hipparcos
from astro.vector import ZERO, add, scale, unit
from dynamics.arm import Arm
from dynamics.atmosphere import Atmosphere
from dynamics.body import Rotor
from dynamics.box import Box
from dynamics.environment import Environment
from dynamics.jitter import Jitter
from dynamics.noise import Noise
from dynamics.passive_magnets import PassiveMagnets
from dynamics.power import Power
from dynamics.surfaces import Panel
from dynamics.truth import Jet, Loads, Magnet, Truth
from dynamics.vibration import Imbalance
from hil.files.settings import SettingError
from hil.rig.plant.parameter_errors import ParameterErrors
from hil.rig.plant.power import build_power
from hil.rig.plant.structure import Structure
from hil.rig.plant.target import place_target
from hil.rig.plant.wires import Wires
from hil.rig.plugins.box_hosts import emulator_tap
from hil.scenario.boxes.box import Mount
from hil.scenario.boxes.wheel import WheelSettings
from hil.scenario.scenario import Scenario
from hil.scenario.star_csv import read_star_csv

# Stars this far beyond a tracker's limit can still flicker into view, or blend with another.
_EXTRA_MAGNITUDES = 1.0


@dataclass(frozen=True)
class Plant:
    clock: Clock
    truth: Truth
    boxes: dict[str, Box]
    sky: Callable[[], Sky]
    dispersions: dict[str, float]
    wires: Wires
    seed: int
    power: Power | None


def build_plant(scenario: Scenario) -> Plant:
    """Raises SettingError for an initial state that the spacecraft cannot be in."""
    spacecraft, initial, epoch_tt_s = scenario.spacecraft, scenario.initial, scenario.epoch_tt_s
    sun_inertial = unit(ephemeris_at(epoch_tt_s).sun_position_m)
    gravity = scenario.environment.true_gravity()
    orbit = scenario.orbit.state(epoch_tt_s, gravity.mu_m3_s2)
    attitude = initial.attitude.in_orbit(sun_inertial, hill_frame(*orbit))
    rate_rad_s = scale(DEG, initial.rate_deg_s)
    if initial.attitude.hill_deg:
        rate_rad_s = add(
            rate_rad_s, unrotate(attitude, hill_rate_rad_s(*orbit, gravity.zonal_degree))
        )
    with SettingError.under("initial"):
        speeds_rad_s = initial.wheel_speeds_rad_s(spacecraft, unrotate(attitude, sun_inertial))
    clock = scenario.clock
    sky = cache(lambda: _sky(scenario))
    errors = ParameterErrors(scenario)
    rotors: list[Rotor] = []
    magnets: list[Magnet] = []
    jets: list[Jet] = []
    unbalanced: list[tuple[Rotor, Imbalance]] = []
    boxes = {}
    for _, number, name, settings in spacecraft.boxes():
        draws = errors.of(name)
        noise = Noise(scenario.seed, name)
        speed_rad_s = speeds_rad_s.get(name, 0.0)
        mount = Mount(
            clock,
            number,
            noise,
            draws,
            sky,
            speed_rad_s,
            rotors,
            magnets,
            jets,
            scenario.seed,
            epoch_tt_s,
        )
        boxes[name] = settings.emulator(mount)
        if isinstance(settings, WheelSettings) and (imbalance := settings.imbalance()):
            unbalanced.append((rotors[-1], imbalance))
        if settings.plugin:
            boxes[name].taps.append(emulator_tap(settings.plugin, name, scenario.seed, clock))

    body_draws = errors.of("body")
    environment, used_kg = scenario.environment, initial.used_kg(spacecraft)
    has_air, arm = "aerodynamic" in environment.disturbances, _arm(scenario, errors)
    structure = Structure(scenario, body_draws, rotors, arm, (attitude, rate_rad_s), sun_inertial)
    body = structure.body
    target_draws = errors.of("target")
    target, (position_m, velocity_m_s) = place_target(scenario, orbit, gravity, body, target_draws)
    shake_noise = Noise(scenario.seed, "body/jitter")
    truth = Truth(
        body=body,
        magnets=magnets,
        jets=jets,
        propellant_kg=spacecraft.propellant_kg - used_kg,
        tanks=structure.tanks,
        masses=structure.masses,
        appendages=list(structure.appendages.values()),
        arrays=structure.arrays,
        arm=arm,
        jitter=Jitter(body, unbalanced, shake_noise, clock.tick_s) if unbalanced else None,
        passive=_passive(scenario, errors),
        target=target,
        loads=_loads(scenario, structure.panels, arm),
        environment=Environment(
            epoch_tt_s, Atmosphere(environment.f107_sfu, environment.ap) if has_air else None
        ),
        position_m=position_m,
        velocity_m_s=velocity_m_s,
        steps_per_second=clock.hz,
    )
    wires = Wires(scenario.seed, {name: spacecraft.apids(name) for name in boxes})
    errors.check()
    power = build_power(scenario, truth, boxes, magnets, structure.panels)
    return Plant(clock, truth, boxes, sky, errors.values, wires, scenario.seed, power)


def _passive(scenario: Scenario, errors: ParameterErrors) -> PassiveMagnets | None:
    spacecraft = scenario.spacecraft
    magnets = [each.magnet(errors.of(name)) for name, each in spacecraft.magnets.items()]
    rods = [each.rod(name, errors.of(name)) for name, each in spacecraft.hysteresis_rods.items()]
    return PassiveMagnets(magnets, rods) if magnets or rods else None


def _base_mass_kg(scenario: Scenario) -> float:
    return scenario.spacecraft.mass_kg - scenario.initial.used_kg(scenario.spacecraft)


def _arm(scenario: Scenario, errors: ParameterErrors) -> Arm | None:
    spacecraft = scenario.spacecraft
    for name, settings in spacecraft.arms.items():
        draws = errors.of(name)
        angles_rad = [DEG * angle for angle in scenario.initial.arm_angles_deg(spacecraft)]
        return Arm(settings.chain(_base_mass_kg(scenario), draws), spacecraft.joints, angles_rad)
    return None


def _sky(scenario: Scenario) -> Sky:
    if scenario.environment.stars:
        return Sky(read_star_csv(Path(scenario.environment.stars)), scenario.epoch_tt_s)
    faintest = max(head.magnitudes[1] for head in scenario.spacecraft.star_trackers.values())
    return Sky(hipparcos(faintest + _EXTRA_MAGNITUDES), scenario.epoch_tt_s)


def _loads(scenario: Scenario, panels: list[Panel], arm: Arm | None) -> Loads:
    spacecraft, acting = scenario.spacecraft, scenario.environment.disturbances
    return Loads(
        mass_kg=arm.chain.whole_mass_kg if arm else _base_mass_kg(scenario),
        panels=panels,
        drag_coefficient=spacecraft.drag_coefficient,
        residual_dipole_am2=spacecraft.residual_dipole_am2 if "residual_dipole" in acting else ZERO,
        gravity=scenario.environment.true_gravity(),
        gravity_gradient="gravity_gradient" in acting,
        solar_pressure="solar_pressure" in acting,
    )
