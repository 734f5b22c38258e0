"""The laws that lead from a spin to the Sun and to three axes: ISAS Report 121, 4.2.9 to 4.5.1."""

from typing import Annotated, Literal

from pydantic import Field

from astro.constants import DEG, RPM
from astro.quaternion import Quat
from astro.vector import Z_AXIS, add, angle_between, cross, norm
from gnc.modes.axis_change import AxisChange
from gnc.modes.jet_acquisition import JetAcquisition
from gnc.modes.mode import Law
from gnc.modes.pulse_safe_hold import PulseSafeHold
from gnc.modes.wheel_acquisition import WheelAcquisition
from hil.files.settings import NonNegative, Positive, SettingError
from hil.scenario.flight.laws.base import LawBase, PairLaw
from hil.scenario.flight.laws.spin import Names, check_jets, torque_jets
from hil.scenario.goals import NO_GOAL, PANEL_ON_SUN, Goal
from hil.scenario.hardware import Hardware

TimeConstant = Annotated[float, Field(strict=True, ge=5, le=1e5)]


class _ThreeAxisLaw(LawBase):
    events = ("done",)
    needs_three_axes = True


class JetAcquisitionLaw(_ThreeAxisLaw):
    """Brings +Y to the Sun by thrusters. Signals `done`."""

    law: Literal["jet_acquisition"]
    phase: Annotated[int, Field(strict=True, ge=0, le=2)]
    """0 searches until the Sun is seen, 1 turns to it, and 2 runs the wheels up to their bias."""
    thrusters: Names
    """The thrusters to use. They must be able to turn the body both ways about each axis."""
    rate_deg_s: Annotated[Positive, Field(le=10)] = 0.5
    """The body rate of the search and of the turn."""

    def goal(self, approach: Quat) -> Goal | None:
        return PANEL_ON_SUN

    def check_names(self, spacecraft: Hardware) -> None:
        check_jets(spacecraft, self.thrusters, "thrusters")

    def build(self, spacecraft: Hardware) -> Law:
        jets = torque_jets(spacecraft, self.thrusters)
        return JetAcquisition(self.phase, jets, self.rate_deg_s * DEG)


class WheelAcquisitionLaw(_ThreeAxisLaw):
    """Brings +Y near the Sun with two wheels and the rods, from a slow spin. Signals `done`."""

    law: Literal["wheel_acquisition"]
    phase: Annotated[int, Field(strict=True, ge=1, le=2)]
    """1 stops the spin and finds the Sun. 2 moves the momentum until the Sun is 85° from +Z."""
    wheels: Annotated[list[str], Field(min_length=2, max_length=2)]
    """Two wheels that lean opposite ways from an axis near +Z."""
    dipole_per_error: Positive = 150.0
    """The dipole (A m²) for 1 N m s of momentum error across the field."""

    def goal(self, approach: Quat) -> Goal | None:
        return PANEL_ON_SUN

    def check_names(self, spacecraft: Hardware) -> None:
        for name in self.wheels:
            spacecraft.require_box(name, "wheels", "wheels")
        a, b = (spacecraft.wheels[name].axis for name in self.wheels)
        if norm(cross(a, b)) < 0.1 or angle_between(add(a, b), Z_AXIS) > 45 * DEG:
            raise SettingError("must lean opposite ways from an axis near +Z.", "wheels")

    def build(self, spacecraft: Hardware) -> Law:
        first, second = map(spacecraft.unit_of, self.wheels)
        return WheelAcquisition(self.phase, (first, second), self.dipole_per_error)


class AxisChangeLaw(_ThreeAxisLaw):
    """Moves a spin's momentum into the wheels, and so +Y onto it. Signals `done`."""

    law: Literal["axis_change"]
    body_gain_nms: Positive
    """The gain on the body rate: Ka of ISAS Report 121, eq. 4.28. If it is too large against
    `wheel_gain_nms`, the turn crawls."""
    wheel_gain_nms: Positive
    """The gain on the wheels' speed error: Kb of ISAS Report 121, eq. 4.28."""

    def goal(self, approach: Quat) -> Goal | None:
        return NO_GOAL

    def build(self, spacecraft: Hardware) -> Law:
        return AxisChange(self.body_gain_nms, self.wheel_gain_nms)


class PulseSpinLaw(PairLaw):
    """ASCA's safe-hold: a slow spin about +Y, which Sun pulses and one rod bring to the Sun."""

    law: Literal["pulse_spin"]
    gyros: Names
    """Gyros, of which the first that works damps the nutation. Each must sense the rate across
    Y."""
    sensor: str
    """One of the `spin_sun_sensors`."""
    wheel_speed_rpm: Positive
    """The speed that the pair of wheels holds."""
    speed_time_s: TimeConstant = 300.0
    """The time constant of the pair's speeds. If it is short against the nutation, it shifts the
    damping's phase, and some pairs and gyros are unstable. `hil validate` warns of those."""
    nutation_time_s: TimeConstant = 300.0
    """The time constant of the rate across Y."""
    dead_zone_deg: Annotated[NonNegative, Field(le=90)] = 0.0
    """The rod rests while the Sun is this near +Y."""
    night_s: Positive = 600.0
    """The rod rests once there has been no Sun pulse for this long."""

    def check_names(self, spacecraft: Hardware) -> None:
        super().check_names(spacecraft)
        spacecraft.require_box(self.sensor, "spin_sun_sensors", "sensor")
        for name in self.gyros:
            spacecraft.require_box(name, "gyros", "gyros")

    def build(self, spacecraft: Hardware) -> Law:
        return PulseSafeHold(
            pairs=self.pair_units(spacecraft),
            gyros=[spacecraft.unit_of(name) for name in self.gyros],
            sensor=spacecraft.unit_of(self.sensor),
            wheel_speed_rad_s=self.wheel_speed_rpm * RPM,
            speed_time_s=self.speed_time_s,
            nutation_time_s=self.nutation_time_s,
            dead_zone_rad=self.dead_zone_deg * DEG,
            night_s=self.night_s,
        )


LAWS: list[type[LawBase]] = [JetAcquisitionLaw, WheelAcquisitionLaw, AxisChangeLaw, PulseSpinLaw]
