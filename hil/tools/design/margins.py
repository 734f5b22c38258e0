"""Gain and phase margins, one axis at a time, opened at the gyros: ISAS Report 121, 4.4.3."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from astro.clock import Clock
from astro.matrix import dual_axes
from hil.scenario.boxes.wheel import SpeedWheelSettings, WheelSettings
from hil.scenario.flight.laws.base import ServoLaw
from hil.scenario.spacecraft import Spacecraft

Response = NDArray[Any]  # complex, at each frequency


@dataclass(frozen=True)
class Margins:
    """The smallest of each. The gain may rise by `gain_db`, or fall by `low_gain_db`."""

    mode: str
    axis: str
    frequencies_hz: NDArray[np.float64]
    loop: Response
    crossover_hz: float
    phase_deg: float
    gain_db: float
    low_gain_db: float
    is_stable: bool


def loop_margins(spacecraft: Spacecraft) -> list[Margins]:
    laws = {mode: law for mode, law in spacecraft.flight.modes.items() if isinstance(law, ServoLaw)}
    if spacecraft.filters_dynamics or not spacecraft.spans_space("wheels"):
        return []  # the loop does not go through gyros and wheels
    clock = spacecraft.clock
    hz = np.geomspace(1e-4, 0.499 / clock.cycle_s, 12_000)
    s = 2j * np.pi * hz
    plant = _plant(spacecraft, s, clock) if laws else np.empty(0)
    return [
        _margins(
            mode,
            axis,
            hz,
            _law(law, s, clock) * plant[:, i, i],
            1 + law.holds_angle + law.integrates,
        )
        for mode, law in laws.items()
        for i, axis in enumerate("XYZ")
    ]


def _law(law: ServoLaw, s: Response, clock: Clock) -> Response:
    """From the true rate to the demanded acceleration."""
    servo, back = law.servo(), np.exp(-s * clock.cycle_s)
    summing = clock.cycle_s / (1.0 - back)
    gyro, hold = 1.0 / (summing * s), 1.0 / (summing * s)
    weight = servo.smoothing(clock.cycle_s)
    smoothing = weight / (1.0 - (1.0 - weight) * back)
    error = gyro * (1.0 + law.holds_angle * servo.angle_gain * summing) * smoothing
    response: Response = error * (servo.rate_gain + servo.integral_gain * summing * back) * hold
    return response


def _wheel(wheel: WheelSettings, s: Response, clock: Clock) -> Response:
    """From the demanded torque to the real one, at a speed where friction does not stick."""
    gain, late = 2.0 * np.pi * wheel.speed_loop_hz, np.exp(-s * clock.tick_s)
    pull, motor = (gain + 0.25 * gain**2 / s) / s, 1.0 / (1.0 + wheel.lag_s * s)
    if isinstance(wheel, SpeedWheelSettings):
        motor = motor * np.sqrt(late)
        response: Response = late * motor * pull / (1.0 + motor * pull)
    else:
        response = late * motor * (1.0 + pull) / (1.0 + late * motor * pull)
    return response


def _plant(spacecraft: Spacecraft, s: Response, clock: Clock) -> Response:
    """From the demanded acceleration to the true rate, as a matrix at each frequency."""
    wheels, inertia = list(spacecraft.wheels.values()), np.array(spacecraft.inertia_kg_m2)
    duals = dual_axes([wheel.axis for wheel in wheels])
    torque = sum(
        _wheel(w, s, clock)[:, None, None] * np.outer(w.axis, d)
        for w, d in zip(wheels, duals, strict=True)
    )
    felt = np.tile(inertia.astype(complex), (len(s), 1, 1))
    for mode in spacecraft.flex_modes:
        nu, coupling = 2.0 * np.pi * mode.frequency_hz, mode.coupling_sqrt_kg_m2
        free = s**2 / (s**2 + 2.0 * max(mode.damping, 1e-3) * nu * s + nu**2)
        felt -= free[:, None, None] * np.outer(coupling, coupling)
    response: Response = np.linalg.solve(felt, torque @ inertia) / s[:, None, None]
    return response


def _margins(
    mode: str, axis: str, hz: NDArray[np.float64], loop: Response, integrators: int
) -> Margins:
    gain_db = 20.0 * np.log10(abs(loop))
    unity = np.flatnonzero(np.diff(np.sign(gain_db)))
    opposed = gain_db[np.flatnonzero((np.diff(np.sign(loop.imag)) != 0) & (loop.real[:-1] < 0))]
    phases_deg = 180.0 - abs(np.degrees(np.angle(loop[unity])))
    # Nyquist: 1 + L must come from its integrators' quarter turns back to no turn at all.
    turn_rad = np.unwrap(np.angle(1.0 + loop))
    return Margins(
        mode,
        axis,
        hz,
        loop,
        crossover_hz=float(hz[unity[0]]) if len(unity) else np.nan,
        phase_deg=float(phases_deg.min(initial=np.inf)),
        gain_db=float((-opposed[opposed < 0]).min(initial=np.inf)),
        low_gain_db=float(opposed[opposed > 0].min(initial=np.inf)),
        is_stable=bool(abs(turn_rad[-1] - turn_rad[0] - 0.5 * np.pi * integrators) < np.pi),
    )
