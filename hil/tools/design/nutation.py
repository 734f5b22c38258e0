"""Whether the law `pulse_spin` damps nutation, on each of its wheel pairs with each gyro."""

from collections.abc import Iterator

import numpy as np

from astro.constants import RPM
from hil.scenario.flight.laws.acquisition import PulseSpinLaw
from hil.scenario.spacecraft import Spacecraft


def nutation_growths(
    spacecraft: Spacecraft, law: PulseSpinLaw
) -> Iterator[tuple[list[str], str, float]]:
    """The pair, the gyro and the growth rate (1/s) of the least damped motion across Y.

    It is linear about a spin about Y at the bias momentum. The states are the rates about X and Z,
    and the momentum that the pair's unequal speeds hold across Y.
    """
    inertia = np.array(spacecraft.inertia_kg_m2)
    (x_kg_m2, y_kg_m2, z_kg_m2), total_nms = inertia.diagonal(), spacecraft.flight.momentum.bias_nms
    for pair in law.pairs:
        wheels = [spacecraft.wheels[name] for name in pair]
        held_nms = sum(w.inertia_kg_m2 * w.axis[1] for w in wheels) * law.wheel_speed_rpm * RPM
        spin_rad_s = (total_nms - held_nms) / y_kg_m2
        across = np.subtract(wheels[0].axis, wheels[1].axis)
        across /= np.linalg.norm(across)
        gain_nms = 1.0 / (across @ np.linalg.solve(inertia, across) * law.nutation_time_s)
        for gyro in law.gyros:
            axis = np.array(spacecraft.gyros[gyro].axis)
            sensed = np.copysign(gain_nms, axis @ across) * axis
            motor = np.array([sensed[0], sensed[2], -1.0 / law.speed_time_s])
            about_x = [0.0, total_nms - z_kg_m2 * spin_rad_s, -spin_rad_s * across[2]]
            about_z = [x_kg_m2 * spin_rad_s - total_nms, 0.0, spin_rad_s * across[0]]
            rows = [
                (about_x - across[0] * motor) / x_kg_m2,
                (about_z - across[2] * motor) / z_kg_m2,
            ]
            yield pair, gyro, float(np.linalg.eigvals([*rows, motor]).real.max())
