"""What the operator reads off the telemetry of a spinning spacecraft, for the planners."""

import math
from collections import deque
from collections.abc import Callable
from statistics import median
from typing import NamedTuple

import numpy as np

from astro.constants import DEG, RPM
from astro.ephemeris import as_vector
from astro.hill import mean_motion_rad_s
from astro.matrix import Mat3
from astro.vector import Vec3, dot, norm, unit
from ground.planning.situation import PlanError, Spin
from ground.spin_determination import Cone, fit_spin_axis
from ground.surroundings import Surroundings
from hil.scenario.scenario import Scenario

_PERIOD_S = 5
_SPAN_S = 3000  # longer than an eclipse
_RATES_KEPT = 3
_REPORT_LASTS_S = 600
_AXIS_MOVING_LAWS = ("magnetic_precession", "rhumb_line", "spin_sun_search")


class _Sight(NamedTuple):
    second: int
    position_m: Vec3
    field_body_nt: Vec3
    sun_angle_rad: float  # NaN unless a new pulse has given it


class SpinDesk:
    """`reported` is the launcher's word for the spin at the start."""

    def __init__(self, scenario: Scenario, reported: Spin) -> None:
        self._scenario = scenario
        self._reported: Spin | None = reported
        self._laws = list(scenario.spacecraft.flight.modes.values())
        self._sights: deque[_Sight] = deque(maxlen=_SPAN_S // _PERIOD_S)
        self._rates_rpm: deque[float] = deque(maxlen=_RATES_KEPT)
        self._sun_angle_deg = math.nan

    def read(
        self, second: int, row: Callable[[str], list[float]], position_m: Callable[[], Vec3]
    ) -> None:
        if second % _PERIOD_S or not (mode := row("flight.mode")[0]) < len(self._laws):
            return
        law, (sun_angle_deg,) = self._laws[int(mode)], row("flight.spin_sun_angle_deg")
        is_new, self._sun_angle_deg = sun_angle_deg != self._sun_angle_deg, sun_angle_deg
        self._rates_rpm.extend(filter(math.isfinite, row("flight.spin_rpm")))
        if law.law in _AXIS_MOVING_LAWS or not (law.spins or law.law == "idle"):
            self._sights.clear()
            self._reported = None
            return
        for name in self._scenario.spacecraft.magnetometers:
            field_nt = as_vector(row(f"flight.measured_field_nt.{name}"))
            if row(f"flight.failed.{name}") == [0.0] and norm(field_nt) > 0.0:
                sun_angle_rad = sun_angle_deg * DEG if is_new else math.nan
                self._sights.append(_Sight(second, position_m(), field_nt, sun_angle_rad))
                return

    def spin(self, second: int, inertia_kg_m2: Mat3) -> Spin:
        """Raises PlanError."""
        reported = self._reported if second <= _REPORT_LASTS_S else None
        if self._rates_rpm:
            rate_rad_s = median(self._rates_rpm) * RPM
        elif reported:
            rate_rad_s = reported.rate_rad_s
        else:
            raise PlanError("no telemetry has given the spin rate. Plan in sunlight")
        Spin.require_forward(rate_rad_s)
        if axis := self._fit(second, inertia_kg_m2, rate_rad_s):
            return Spin(axis, rate_rad_s, "Sun and field telemetry")
        if reported:
            return Spin(reported.axis, rate_rad_s, reported.source)
        raise PlanError(
            "the Sun and field telemetry since the spin axis last moved does not fix it. Plan later"
        )

    def _fit(self, second: int, inertia_kg_m2: Mat3, rate_rad_s: float) -> Vec3 | None:
        if not self._sights:
            return None
        moments_kg_m2, axes = np.linalg.eigh(inertia_kg_m2)
        nearest_z = axes[:, np.argmax(abs(axes[2]))]
        spin_body = as_vector((np.sign(nearest_z[2]) * nearest_z).tolist())
        epoch_tt_s, cones = self._scenario.epoch_tt_s, []
        sky = Surroundings(epoch_tt_s + second)
        for then_s, position_m, field_nt, sun_rad in self._sights:
            sky.move_to(epoch_tt_s + then_s)
            field = unit(sky.field_t(position_m))
            cones.append(Cone(field, dot(spin_body, unit(field_nt)), second - then_s))
            if not math.isnan(sun_rad):
                # At a pulse the Sun is in the YZ plane.
                cosine = dot(spin_body, (0.0, math.sin(sun_rad), math.cos(sun_rad)))
                cones.append(Cone(unit(sky.sun_position_m), cosine, second - then_s))
        orbit_rad_s = mean_motion_rad_s(norm(position_m))
        gradient_nm = 1.5 * orbit_rad_s**2 * float(np.ptp(moments_kg_m2))  # at its largest
        return fit_spin_axis(cones, gradient_nm / (inertia_kg_m2[2][2] * rate_rad_s))
