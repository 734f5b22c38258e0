"""What a stand-in measures: it lies level on a bench, with X to the north and Z down."""

import math
from typing import Annotated, Any

import erfa
import numpy as np
from pydantic import Field

from astro.constants import DEG, DEG_H, EARTH_RATE_RAD_S, RPM
from astro.vector import Z_AXIS, ZERO, add, add_scaled, clamp, scale
from dynamics.body import Rotor
from dynamics.noise import Noise
from hil.files.settings import NonNegative, Number, Positive, SettingError, Settings, Vector
from hil.scenario.boxes.quantities import Quantity
from hil.scenario.quantity_names import conversion

_INSTABILITY_TIME_S = 300.0  # assumed
_STEP_S = 0.01
_SPEED_LOOP_RAD_S = 10.0
_GPS_TIME_S, _LEAP_S = 1.4e9, 18  # in May 2024
_UNITS = {"rate": "rad_s", "field": "nt", "speed": "rad_s", "torque": "nm", "dipole": "am2"}
_UNITS |= {"position": "m", "velocity": "m_s", "gps_time": "s", "leap": "s", "valid": "", "new": ""}


class PlaceKeys(Settings):
    latitude_deg: Annotated[float, Field(strict=True, ge=-90, le=90)] = 35.0
    """The latitude of the bench, which is at longitude 0."""


class GyroKeys(PlaceKeys):
    bias_deg_h: Vector = (12.0, -8.0, 20.0)
    """The gyros' standing bias."""
    angle_walk_deg_sqrt_h: NonNegative = 0.15
    """Angle random walk. The default is the STIM300's."""
    bias_instability_deg_h: NonNegative = 0.3
    """1σ of a bias that wanders. The default is the STIM300's."""


class FieldKeys(Settings):
    field_nt: Vector = (30000.0, -4000.0, 35000.0)
    """The room's field."""
    field_noise_nt: NonNegative = 140.0
    """White noise, 1σ in each sample."""


class RotorKeys(Settings):
    inertia_kg_m2: Annotated[Positive, Field(ge=1e-9)] = 0.0734
    """The rotor's moment of inertia. The defaults are those of ASTRO-E's wheels."""
    max_torque_nm: Positive = 0.06
    """The motor's largest torque, before friction."""
    coulomb_friction_nm: NonNegative = 0.003
    """The friction torque that is the same at any speed."""
    viscous_friction_nm_s: NonNegative = 2.19e-5
    """The friction torque for each rad/s of speed."""
    friction_factor: NonNegative = 1.0
    """Scales both frictions."""
    speed_rpm: Number = 0.0
    """It keeps this speed until it is first driven, which saves a long run-up."""


class WorldKeys(GyroKeys, FieldKeys, RotorKeys):
    noise_m: float = 0.0
    noise_m_s: float = 0.0


class BenchWorld:
    """A protocol's `boxes`. Any role has any quantity, and a gyro's role ends in its axis."""

    def __init__(self, settings: Settings, seed: int) -> None:
        given = {key: getattr(settings, key, None) for key in WorldKeys.model_fields}
        self._keys = keys = WorldKeys.model_construct(
            None, **{key: value for key, value in given.items() if value is not None}
        )
        self.coils_nt = ZERO
        self.sample_s = _STEP_S  # over which a gyro's noise is averaged
        self._noise = Noise(seed, "bench")
        latitude_rad = keys.latitude_deg * DEG
        pole = (math.cos(latitude_rad), 0.0, -math.sin(latitude_rad))
        self._standing_rad_s = add_scaled(scale(DEG_H, keys.bias_deg_h), EARTH_RATE_RAD_S, pole)
        self._wander_rad_s = self._noise.normal_vector(keys.bias_instability_deg_h * DEG_H)
        self._position_m = erfa.gd2gc(1, 0.0, latitude_rad, 0.0)
        self._rotors: dict[str, Rotor] = {}
        self._demands: dict[str, tuple[str, float]] = {}
        self._time_s = 0.0
        self._told_s = -1

    def advance(self, time_s: float) -> None:
        kept = math.exp((self._time_s - time_s) / _INSTABILITY_TIME_S)
        sigma_rad_s = self._keys.bias_instability_deg_h * DEG_H * math.sqrt(1.0 - kept * kept)
        fresh = self._noise.normal_vector(sigma_rad_s)
        self._wander_rad_s = add_scaled(fresh, kept, self._wander_rad_s)
        while self._demands and self._time_s < time_s:
            dt_s = min(_STEP_S, time_s - self._time_s)
            for role, demand in self._demands.items():
                self._turn(self._rotor(role), *demand, dt_s)
            self._time_s += dt_s
        self._time_s = time_s

    def __contains__(self, role: str) -> bool:
        return True

    def __getitem__(self, name: str) -> Any:
        role, quantity, factor = _parsed(name)
        value = factor * np.array(self._measured(role, quantity))
        return value if value.ndim else float(value)

    def __setitem__(self, name: str, value: float) -> None:
        role, quantity, factor = _parsed(name)
        is_first_idle = role not in self._demands and (quantity, value) == ("torque", 0.0)
        if quantity in ("speed", "torque") and not is_first_idle:
            self._demands[role] = quantity, float(value) / factor

    def takes(self, name: str) -> bool:
        return True

    def nominal(self, role: str) -> WorldKeys:
        return self._keys

    def _measured(self, role: str, quantity: str) -> Any:
        keys = self._keys
        if quantity == "rate":
            axis = max("xyz".find(role[-1].lower()), 0)
            sigma_rad_s = keys.angle_walk_deg_sqrt_h * DEG / 60.0 / math.sqrt(self.sample_s)
            rate_rad_s = self._standing_rad_s[axis] + self._wander_rad_s[axis]
            return rate_rad_s + self._noise.normal(sigma_rad_s)
        if quantity == "field":
            noise_nt = self._noise.normal_vector(keys.field_noise_nt)
            return add(add(keys.field_nt, self.coils_nt), noise_nt)
        if quantity == "new":  # once a second, as a receiver's fix is
            before_s, self._told_s = self._told_s, int(self._time_s)
            return before_s != self._told_s
        steady = {"position": self._position_m, "velocity": ZERO, "leap": _LEAP_S, "valid": 1.0}
        steady |= {"gps_time": _GPS_TIME_S + int(self._time_s)}
        return self._rotor(role).speed_rad_s if quantity == "speed" else steady[quantity]

    def _rotor(self, role: str) -> Rotor:
        keys = self._keys
        if role not in self._rotors:
            self._rotors[role] = Rotor(
                axis_body=Z_AXIS,
                inertia_kg_m2=keys.inertia_kg_m2,
                coulomb_nm=keys.friction_factor * keys.coulomb_friction_nm,
                viscous_nm_s=keys.friction_factor * keys.viscous_friction_nm_s,
                static_nm=keys.friction_factor * keys.coulomb_friction_nm,
                speed_rad_s=keys.speed_rpm * RPM,
            )
        return self._rotors[role]

    def _turn(self, rotor: Rotor, quantity: str, demand: float, dt_s: float) -> None:
        if quantity == "speed":
            demand = rotor.inertia_kg_m2 * _SPEED_LOOP_RAD_S * (demand - rotor.speed_rad_s)
        rotor.motor_nm = clamp(demand, self._keys.max_torque_nm)
        rotor.apply_friction(dt_s)
        gained_rad_s = rotor.net_nm * dt_s / rotor.inertia_kg_m2
        rotor.speed_rad_s = 0.0 if rotor.held else rotor.speed_rad_s + gained_rad_s


def _parsed(name: str) -> tuple[str, str, float]:
    """Its role, its quantity, and the factor from that quantity's own unit."""
    role, _, rest = name.partition(".")
    for quantity, unit in _UNITS.items():
        if f"{rest}_".startswith(f"{quantity}_"):
            try:
                suffix = rest[len(quantity) + 1 :]
                return role, quantity, conversion(Quantity(quantity, unit, ""), suffix, name)
            except SettingError as error:
                raise LookupError(f"boxes[...] {error.problem}") from None
    raise LookupError(f"a stand-in has no {name}. It has only {', '.join(_UNITS)}")
