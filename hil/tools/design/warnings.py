"""Designs that are valid as files, but cannot work."""

import math
from collections.abc import Iterator

import numpy as np

from astro.constants import DEG, EARTH_RADIUS_M, RPM, SOLAR_PRESSURE_AT_1_AU_PA
from astro.ephemeris import as_vector
from astro.gravity import gravity_gradient_torque_nm
from astro.hill import mean_motion_rad_s
from astro.vector import norm, scale
from dynamics.atmosphere import Atmosphere
from dynamics.surfaces import air_load, light_load
from hil.files.user_code import is_plugin
from hil.scenario.flight.laws.acquisition import PulseSpinLaw
from hil.scenario.flight.laws.base import ServoLaw
from hil.scenario.flight.laws.guided import BDotLaw, EarthLaw, GuidedLaw, SunLaw
from hil.scenario.spacecraft import Spacecraft
from hil.tools.design.margins import loop_margins
from hil.tools.design.nutation import nutation_growths

# Each is the path of a setting, and what is wrong with it.
Warnings = Iterator[tuple[tuple[str | int, ...], str]]

_EQUATOR_FIELD_T = 3.0e-5
_HIGHEST_FOR_RODS_M = 4.0 * EARTH_RADIUS_M  # beyond it, the solar wind bends the field
_FLEX_SEPARATION = 5.0
_LEAST_GAIN_DB, _LEAST_PHASE_DEG = 6.0, 30.0


def design_warnings(
    spacecraft: Spacecraft, radius_m: float, f107_sfu: float, ap: float
) -> Warnings:
    for section in ("wheels", "rods", "gyros"):
        is_spared = section != "rods" and spacecraft.filters_dynamics
        if getattr(spacecraft, section) and not (is_spared or spacecraft.spans_space(section)):
            yield (section,), "do not span three axes. Add one, or turn one out of their plane."
    if spacecraft.thrusters and not spacecraft.propellant_kg:
        yield ("thrusters",), "have no propellant, so they give nothing. Add propellant_kg."
    if spacecraft.flight.momentum.thrusters_above_nms:
        yield from _thrusters(spacecraft)
    else:
        yield from _rods(spacecraft, radius_m, f107_sfu, ap)
    yield from _power(spacecraft)
    yield from _modes(spacecraft)
    yield from _loops(spacecraft)
    yield from _nutation(spacecraft)


def disturbances_nm(
    spacecraft: Spacecraft, radius_m: float, f107_sfu: float, ap: float
) -> dict[str, float]:
    """The largest of each at any attitude, by day over the equator."""
    count = np.arange(500) + 0.5
    z, turn = 1.0 - 2.0 * count / len(count), np.pi * (1.0 + 5.0**0.5) * count
    ways = [
        as_vector(row)
        for row in np.c_[np.sqrt(1 - z * z) * np.cos(turn), np.sqrt(1 - z * z) * np.sin(turn), z]
    ]
    panels = [s.panel() for s in spacecraft.surfaces if not s.while_stowed]
    density = Atmosphere(f107_sfu, ap).density_kg_m3(80 * 86400.0 + 7200.0, (radius_m, 0.0, 0.0))
    speed_m_s, inertia = mean_motion_rad_s(radius_m) * radius_m, spacecraft.inertia_kg_m2
    return {
        "gravity gradient": max(
            norm(gravity_gradient_torque_nm(scale(radius_m, w), inertia)) for w in ways
        ),
        "air": max(
            norm(air_load(panels, scale(speed_m_s, w), density, spacecraft.drag_coefficient)[1])
            for w in ways
        ),
        "light": max(norm(light_load(panels, w, SOLAR_PRESSURE_AT_1_AU_PA)[1]) for w in ways),
        "residual dipole": norm(spacecraft.residual_dipole_am2) * _field_t(radius_m),
    }


def _field_t(radius_m: float) -> float:
    return _EQUATOR_FIELD_T * (EARTH_RADIUS_M / radius_m) ** 3


def _rods(spacecraft: Spacecraft, radius_m: float, f107_sfu: float, ap: float) -> Warnings:
    if spacecraft.wheels and not (spacecraft.rods or spacecraft.thrusters):
        yield ("wheels",), "have no rods to unload them, so they will fill up. Add rods."
    laws = (law for law in spacecraft.flight.modes.values() if not is_plugin(law))
    unloads = any(law.build(spacecraft).manages_momentum for law in laws)
    is_too_high = radius_m > _HIGHEST_FOR_RODS_M
    if unloads and (is_too_high if spacecraft.rods else spacecraft.thrusters):
        cause = f"the field at {(radius_m - EARTH_RADIUS_M) / 1e3:.0f} km is too weak for rods"
        fix = "Set" if spacecraft.thrusters else "Add thrusters, and set"
        yield (
            ("wheels",),
            f"cannot be unloaded, since {cause if spacecraft.rods else 'there are no rods'}. "
            f"{fix} flight.momentum.thrusters_above_nms.",
        )
        return
    if not spacecraft.rods:
        return
    torques = disturbances_nm(spacecraft, radius_m, f107_sfu, ap)
    rods_nm = min(rod.max_dipole_am2 for rod in spacecraft.rods.values()) * _field_t(radius_m)
    mean_nm = 0.5 * sum(torques.values())  # over an orbit, from their peaks
    if rods_nm < mean_nm:
        yield (
            ("rods",),
            (
                f"give {rods_nm:.2g} N m at {(radius_m - EARTH_RADIUS_M) / 1e3:.0f} km, and the "
                f"disturbances average {mean_nm:.2g}, most from "
                f"{max(torques, key=lambda name: torques[name])}. Use stronger rods."
            ),
        )


def _wheel_room_nms(spacecraft: Spacecraft) -> float:
    wheels = spacecraft.wheels.values()
    return min((w.inertia_kg_m2 * w.max_speed_rpm * RPM for w in wheels), default=math.inf)


def _thrusters(spacecraft: Spacecraft) -> Warnings:
    at = ("flight", "momentum", "thrusters_above_nms")
    if not spacecraft.thrusters:
        yield at, "does nothing, since there are no thrusters. Add them, or remove it."
        return
    jets = spacecraft.unloading_jets()
    above_nms = spacecraft.flight.momentum.thrusters_above_nms or 0.0
    least_s = max(thruster.min_pulse_s for thruster in spacecraft.thrusters.values())
    pulse_nms = least_s * max(jets.torque_nm(axis, sign) for axis in range(3) for sign in (1, -1))
    if above_nms > (room_nms := _wheel_room_nms(spacecraft)):
        yield at, f"is more than a wheel can hold. Keep it below {room_nms:.2g}."
    if above_nms < 2.0 * pulse_nms:
        yield at, f"is under two of the shortest pulses. Keep it above {2.0 * pulse_nms:.2g}."


def _power(spacecraft: Spacecraft) -> Warnings:
    if spacecraft.power is None:
        return
    load_w = spacecraft.power.platform_w + sum(box.power_w for *_, box in spacecraft.boxes())
    if load_w > (cells_w := sum(surface.cells_w for surface in spacecraft.surfaces)):
        problem = f"has a standing load of {load_w:.3g} W, and all the cells give {cells_w:.3g} W."
        yield ("power",), f"{problem} Check the surfaces' cells_w."


def _modes(spacecraft: Spacecraft) -> Warnings:
    tuning, on_wheels = spacecraft.flight.estimator, spacecraft.spans_space("wheels")
    sees_sun = bool(spacecraft.sun_sensors or spacecraft.coarse_sun_sensors)
    has_pair = sees_sun and spacecraft.magnetometers and tuning.field_sigma_deg
    if spacecraft.filters_dynamics:
        if not (spacecraft.attitude_trackers or (sees_sun and spacecraft.magnetometers)):
            problem = "cannot find the attitude. Add a Sun sensor or an attitude tracker."
            yield ("flight",), problem
    elif tuning.starts_itself and not (spacecraft.attitude_trackers or has_pair):
        problem = "needs an attitude tracker; or a Sun sensor, a magnetometer and field_sigma_deg."
        yield ("flight", "estimator", "starts_itself"), problem
    room_nms = _wheel_room_nms(spacecraft) if on_wheels else math.inf
    most_deg_s = room_nms / np.linalg.eigvalsh(spacecraft.inertia_kg_m2)[-1] / DEG
    for name, law in spacecraft.flight.modes.items():
        key = "settled_rate_deg_s" if isinstance(law, BDotLaw) else "max_rate_deg_s"
        if isinstance(law, BDotLaw | SunLaw | EarthLaw) and getattr(law, key) > most_deg_s:
            yield (
                ("flight", "modes", name, key),
                f"is more than the wheels can take up. Keep it below {most_deg_s:.2g}.",
            )
        if isinstance(law, SunLaw) and not (
            sees_sun or spacecraft.attitude_trackers or spacecraft.star_trackers
        ):
            yield ("flight", "modes", name), "has no sensor with which to find the Sun. Add one."
        if isinstance(law, GuidedLaw) and not on_wheels:
            if spacecraft.wheels and not law.bias_wheel(spacecraft):
                axis = ", ".join(f"{part + 0.0:.2g}" for part in law.bias_axis())
                problem = (
                    f"flies on rods alone, since no wheel lies along [{axis}]. Check the axes."
                )
                yield ("flight", "modes", name), problem
            continue
        slowest_hz = min((mode.frequency_hz for mode in spacecraft.flex_modes), default=math.inf)
        if isinstance(law, ServoLaw) and law.bandwidth_hz * _FLEX_SEPARATION > slowest_hz:
            problem = f"is near the flex mode at {slowest_hz:g} Hz. "
            problem += f"Keep it below {slowest_hz / _FLEX_SEPARATION:.2g}."
            yield ("flight", "modes", name, "bandwidth_hz"), problem


def _loops(spacecraft: Spacecraft) -> Warnings:
    poor = {
        each.mode: each
        for each in loop_margins(spacecraft)
        if not each.is_stable
        or min(each.gain_db, each.low_gain_db) < _LEAST_GAIN_DB
        or each.phase_deg < _LEAST_PHASE_DEG
    }
    for mode, each in poor.items():
        verdict = "has thin margins" if each.is_stable else "is unstable"
        yield ("flight", "modes", mode), f"{verdict} about {each.axis}. See `hil margins`."


def _nutation(spacecraft: Spacecraft) -> Warnings:
    for mode, law in spacecraft.flight.modes.items():
        growths = nutation_growths(spacecraft, law) if isinstance(law, PulseSpinLaw) else ()
        for pair, gyro, growth_per_s in growths:
            if growth_per_s > 0.0:
                problem = (
                    f"is unstable on {' and '.join(pair)} with {gyro}: the nutation grows e-fold "
                    f"in {1.0 / growth_per_s:.0f} s. Lengthen speed_time_s and nutation_time_s."
                )
                yield ("flight", "modes", mode), problem
