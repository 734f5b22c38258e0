"""What the arm's operator reads off the telemetry, for the planners."""

import math
from collections import deque
from collections.abc import Callable

import numpy as np

from astro.constants import DEG, RPM
from astro.ephemeris import as_vector
from astro.quaternion import turned
from astro.vector import ZERO, add_scaled
from ground.arm.model import ArmSituation
from ground.planning.situation import PlanError, Situation
from hil.scenario.spacecraft import Spacecraft

_AVERAGED_S = 8
_FEWEST_S = 4


class ArmDesk:
    def __init__(self, spacecraft: Spacecraft) -> None:
        self._spacecraft = spacecraft
        self._row: Callable[[str], list[float]] | None = None
        self._mode = math.nan
        # One reading of the gyros is too noisy to predict a minute of drift from.
        self._rates_deg_s: deque[list[float]] = deque(maxlen=_AVERAGED_S)

    def read(self, row: Callable[[str], list[float]]) -> None:
        (mode,) = row("flight.mode")
        if mode != self._mode or any(row("flight.joint_rate_deg_s")):
            self._rates_deg_s.clear()
        elif any(row("flight.rate_deg_s")):  # it is zero while the gyros give none
            self._rates_deg_s.append(row("flight.rate_deg_s"))
        self._row, self._mode = row, mode

    def situation(self, now: Situation, needs_drift: bool) -> ArmSituation:
        """Raises PlanError."""
        spacecraft, row, arm = self._spacecraft, self._row, self._spacecraft.require_arm()
        if (
            row is None
            or not np.isfinite(
                [self._mode, *row("flight.joint_deg"), *row("flight.wheel_speed_rpm")]
            ).all()
        ):
            raise PlanError("the last second brought no telemetry of the arm. Plan later")
        if row("flight.arm_moving") != [0.0]:
            raise PlanError("the arm is still moving. Plan later")
        mode, law = list(spacecraft.flight.modes.items())[int(self._mode)]
        if needs_drift and law.law not in ("free_drift", "idle"):
            raise PlanError(f"the base is in {mode}. Set a mode with the law free_drift first")
        if needs_drift and len(self._rates_deg_s) < _FEWEST_S:
            raise PlanError(
                f"it needs {_FEWEST_S} s of the base's rate in free drift, with the arm at rest. "
                "Plan later"
            )
        wheels_nms = ZERO
        for wheel, rpm in zip(
            spacecraft.wheels.values(), row("flight.wheel_speed_rpm"), strict=True
        ):
            wheels_nms = add_scaled(wheels_nms, wheel.inertia_kg_m2 * rpm * RPM, wheel.axis)
        x, y, z, w = row("flight.attitude")
        rates_deg_s = list(self._rates_deg_s) or [row("flight.rate_deg_s")]
        rate_rad_s = as_vector((DEG * np.mean(rates_deg_s, axis=0)).tolist())
        return ArmSituation(
            chain=arm.chain(now.mass_kg),
            limits=arm.limits(),
            base_inertia_kg_m2=now.inertia_kg_m2,
            angles_rad=DEG * np.array(row("flight.joint_target_deg")),
            attitude=turned((x, y, z, w), rate_rad_s),  # the telemetry is a second old
            rate_rad_s=rate_rad_s,
            wheels_nms=wheels_nms,
            position_m=now.position_m,
            velocity_m_s=now.velocity_m_s,
        )
