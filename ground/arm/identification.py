"""The base's inertia from the momentum equation: Yoshida et al. 2002, 3.2.

In inertial axes, R (I ω + H φ̇ + h) less the integral of the gravity gradient is constant, and is
linear in the six elements of I. Each stretch of data has its own constant, and its own steady
torque for whatever else acts.
"""

import math
from dataclasses import dataclass

import numpy as np
from scipy.spatial.transform import Rotation

from astro.arm import Chain, Shape
from astro.constants import EARTH_MU_M3_S2
from ground.arm.model import Array

ELEMENTS = {"xx": (0, 0), "yy": (1, 1), "zz": (2, 2), "xy": (0, 1), "xz": (0, 2), "yz": (1, 2)}
STRETCH_S = 120
FEWEST_ROWS = 20
_PRIOR = 0.3  # 1σ of the nominal inertia, as a part of its moments
_DETERMINED = 0.01  # likewise
_LEAST_NOISE = 1e-7  # rad/s


@dataclass(frozen=True)
class Stretch:
    """A row a second, with no gap and no thrust."""

    attitudes: Array
    rates_rad_s: Array
    wheels_nms: Array
    angles_rad: Array
    joint_rates_rad_s: Array
    positions_m: Array | None


@dataclass(frozen=True)
class InertiaFit:
    """An element that the data cannot determine keeps its nominal value."""

    inertia_kg_m2: Array
    sigmas_kg_m2: dict[str, float]
    undetermined: list[str]
    rms_nms: float
    rms_before_nms: float


def fit_inertia(stretches: list[Stretch], chain: Chain, nominal_kg_m2: Array) -> InertiaFit:
    """By instrumental variables: least squares would take gyro noise for a base that is light."""
    moments = np.diag(nominal_kg_m2)
    sizes = np.array([math.sqrt(moments[i] * moments[j]) for i, j in ELEMENTS.values()])
    units = np.zeros((6, 3, 3))
    for k, (i, j) in enumerate(ELEMENTS.values()):
        units[k, i, j] = units[k, j, i] = sizes[k]
    equations = [_equations(stretch, chain, nominal_kg_m2, units) for stretch in stretches]
    misfit, slopes, instruments = (np.concatenate(part) for part in zip(*equations, strict=True))
    basis = np.linalg.qr(instruments)[0]
    seen, wanted = basis.T @ slopes, -basis.T @ misfit
    change, covariance = np.zeros(6), np.eye(6)
    for _ in range(5):
        variance = _variance(misfit + slopes @ change) + (_LEAST_NOISE * moments.mean()) ** 2
        covariance = np.linalg.inv(seen.T @ seen / variance + np.eye(6) / _PRIOR**2)
        change = covariance @ seen.T @ wanted / variance
    sigmas = np.sqrt(np.diag(covariance))
    change[sigmas > _DETERMINED] = 0.0
    return InertiaFit(
        nominal_kg_m2 + np.tensordot(change, units, 1),
        dict(zip(ELEMENTS, (sigmas * sizes).tolist(), strict=True)),
        [name for name, sigma in zip(ELEMENTS, sigmas, strict=True) if sigma > _DETERMINED],
        rms_nms=float(np.std(misfit + slopes @ change)),
        rms_before_nms=float(np.std(misfit)),
    )


def _variance(residuals: Array) -> float:
    """Of white noise that would blur the fit as much: errors that last do not average out."""
    power = float(residuals @ residuals) + 1e-300
    lasting = min(max(float(residuals[3:] @ residuals[:-3]) / power, 0.0), 0.99)
    return power / len(residuals) * (1.0 + lasting) / (1.0 - lasting)


def _equations(
    stretch: Stretch, chain: Chain, nominal_kg_m2: Array, units: Array
) -> tuple[Array, Array, Array]:
    """The misfit at the nominal inertia, its slopes, and those slopes without this row's noise."""
    turns, rates = Rotation.from_quat(stretch.attitudes).as_matrix(), stretch.rates_rad_s
    shapes = [Shape(chain, angles) for angles in stretch.angles_rad.tolist()]
    reactions = [
        s.reaction_nms(r) for s, r in zip(shapes, stretch.joint_rates_rad_s.tolist(), strict=True)
    ]
    wholes = nominal_kg_m2 + np.array([shape.inertia_kg_m2 for shape in shapes])

    def inertial(body: Array) -> Array:
        return np.asarray(np.einsum("tij,tj->ti", turns, body))

    def integral(values: Array) -> Array:
        return np.asarray(np.cumsum(values, axis=0) - 0.5 * values)

    def balance(inertia: Array, rates_rad_s: Array) -> Array:
        momentum = inertial((inertia @ rates_rad_s[..., None])[..., 0])
        if stretch.positions_m is None:
            return momentum
        r = np.einsum("tji,tj->ti", turns, stretch.positions_m)
        gain = 3.0 * EARTH_MU_M3_S2 / np.linalg.norm(r, axis=1, keepdims=True) ** 5
        return momentum - integral(inertial(gain * np.cross(r, (inertia @ r[..., None])[..., 0])))

    neighbours = np.vstack([rates[1], 0.5 * (rates[:-2] + rates[2:]), rates[-2]])
    columns = [balance(wholes, rates) + inertial(reactions + stretch.wheels_nms)]
    columns += [balance(unit, each) for each in (rates, neighbours) for unit in units]
    table = np.column_stack([column.ravel() for column in columns])
    others = np.hstack([np.tile(np.eye(3), (len(turns), 1)), integral(turns).reshape(-1, 3)])
    table -= others @ np.linalg.lstsq(others, table, rcond=None)[0]
    return table[:, 0], table[:, 1:7], table[:, 7:]
