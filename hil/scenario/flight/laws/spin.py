"""The laws of a spin about Z: ISAS Report 121, 4.2. Each signals `done`."""

from typing import Annotated, ClassVar, Literal

from pydantic import Field

from astro.constants import TURN
from astro.vector import cross, scale
from gnc.control.torque_jets import TorqueJets
from gnc.modes.burns import OffModulatedBurn, SpinBurn
from gnc.modes.jet_spin import JetNutation, JetSpin, JetSpinRate, RhumbLine, SunSearch
from gnc.modes.magnetic_spin import MagneticSpin
from gnc.modes.mode import Law
from hil.files.settings import Flag, NonNegative, Positive, SettingError
from hil.scenario.flight.laws.base import LawBase
from hil.scenario.hardware import Hardware

Rpm = Annotated[float, Field(strict=True, ge=-200, le=200)]
Seconds = Annotated[NonNegative, Field(le=1e8)]
Count = Annotated[int, Field(strict=True, ge=0, le=10**6)]
Names = Annotated[list[str], Field(min_length=1)]


def torque_jets(spacecraft: Hardware, names: list[str], resting: bool = False) -> TorqueJets:
    """With `resting`, of the torques about X and Y that they give by not firing."""
    torques_nm = {}
    for name in names:
        thruster = spacecraft.thrusters[name]
        force_n = scale(-thruster.force_n if resting else thruster.force_n, thruster.direction)
        torques_nm[spacecraft.unit_of(name)] = cross(thruster.position_m, force_n)
    return TorqueJets(torques_nm, 2 if resting else 3)


def check_jets(spacecraft: Hardware, names: list[str], key: str, resting: bool = False) -> None:
    for name in names:
        spacecraft.require_box(name, "thrusters", key)
    if not torque_jets(spacecraft, names, resting).is_complete:
        axes = "X and Y" if resting else "each axis"
        fix = "Name more, or check their positions, directions and forces."
        raise SettingError(f"cannot turn the body both ways about {axes}. {fix}", key)


class _SpinLaw(LawBase):
    events: ClassVar[tuple[str, ...]] = ("done",)
    spins = True


class _MagneticLaw(_SpinLaw):
    duration_s: Seconds | None = None
    """The law signals `done` after this long; never, if left out."""

    def check_names(self, spacecraft: Hardware) -> None:
        if not (
            spacecraft.magnetometers and any(abs(r.axis[2]) > 0.9 for r in spacecraft.rods.values())
        ):
            raise SettingError("needs a magnetometer, and a rod along Z. Add them.", "law")

    def build(self, spacecraft: Hardware) -> Law:
        return MagneticSpin(self.numbers(), [])


class MagneticNutationLaw(_MagneticLaw):
    """Damps nutation: the rod along Z opposes the change of the field along it."""

    arguments = ("duration_s",)

    law: Literal["magnetic_nutation"]


class MagneticPrecessionLaw(_MagneticLaw):
    """The rod along Z holds one polarity. `hil plan spin-axis` finds when to change it."""

    arguments = ("duration_s", "polarity")

    law: Literal["magnetic_precession"]
    polarity: Annotated[int, Field(strict=True, ge=-1, le=1)] = 0
    """The sign of the rod's dipole: 1 is along +Z."""


class MagneticSpinRateLaw(_MagneticLaw):
    """The rods across Z switch with the measured field, to speed up the spin or to slow it."""

    arguments = ("duration_s", "to_rpm", "damps_nutation")

    law: Literal["magnetic_spin_rate"]
    rods: Names
    """The rods to use."""
    to_rpm: Rpm = 0.0
    """The spin rate at which the law signals `done`."""
    damps_nutation: Flag = False
    """Whether `magnetic_nutation` runs beside it."""

    def check_names(self, spacecraft: Hardware) -> None:
        super().check_names(spacecraft)
        for name in self.rods:
            spacecraft.require_box(name, "rods", "rods")

    def build(self, spacecraft: Hardware) -> Law:
        return MagneticSpin(self.numbers(), [spacecraft.unit_of(name) for name in self.rods])


class _JetLaw(_SpinLaw):
    flown_by: ClassVar[type[JetSpin]]

    thrusters: Names
    """The thrusters to use. They must be able to turn the body both ways about each axis."""
    pulse_s: Annotated[Positive, Field(le=5)] = 0.5
    """The length of each pulse."""

    def check_names(self, spacecraft: Hardware) -> None:
        check_jets(spacecraft, self.thrusters, "thrusters")

    def build(self, spacecraft: Hardware) -> Law:
        return self.flown_by(self.numbers(), torque_jets(spacecraft, self.thrusters))


class JetNutationLaw(_JetLaw):
    """Damps nutation by a pulse about X, each time that the rate about Y crosses its mean."""

    arguments = ("pulse_s", "settled_deg")
    flown_by = JetNutation

    law: Literal["jet_nutation"]
    settled_deg: Annotated[Positive, Field(le=45)] = 0.5
    """The nutation angle below which the law signals `done`. It must be more than half of what one
    pulse gives."""


class JetSpinRateLaw(_JetLaw):
    """Changes the spin rate by thruster pulses about Z."""

    arguments = ("pulse_s", "to_rpm", "period_s", "pulses")
    flown_by = JetSpinRate

    law: Literal["jet_spin_rate"]
    to_rpm: Rpm = 0.0
    """The spin rate at which the law signals `done`."""
    period_s: Annotated[Seconds, Field(gt=0)] | None = None
    """The time between pulses. If it is left out, there is one at each Sun pulse."""
    pulses: Count | None = None
    """The law also signals `done` after this many pulses."""


class RhumbLineLaw(_JetLaw):
    """Moves the spin axis by one pulse about X a turn. `hil plan rhumb-line` finds its settings."""

    arguments = ("pulse_s", "phase_deg", "pulses")
    flown_by = RhumbLine

    law: Literal["rhumb_line"]
    phase_deg: Annotated[float, Field(strict=True, ge=-360, le=360)] = 0.0
    """The spin angle about +Z from the Sun pulse to the middle of the thruster pulse. 90 moves +Z
    toward the Sun."""
    pulses: Count = 0
    """The number of pulses to fire. The law waits in eclipse."""


class SunSearchLaw(_JetLaw):
    """Moves the spin axis until a Sun sensor sees the Sun, and on to a right angle with it."""

    arguments = ("pulse_s",)
    flown_by = SunSearch

    law: Literal["spin_sun_search"]


class BurnLaw(LawBase):
    thrusters: Names
    """The thrusters that make the burn."""
    duration_s: Seconds = 0.0
    """The thrusters' firing time. `hil plan perigee` finds it."""

    def check_names(self, spacecraft: Hardware) -> None:
        for name in self.thrusters:
            spacecraft.require_box(name, "thrusters", "thrusters")


class SpinBurnLaw(BurnLaw):
    """Signals `inhibited`, and does not fire, if the last Sun pulses were outside the limits."""

    events = ("done", "inhibited")
    spins = True
    arguments = ("duration_s", "least_rpm", "least_sun_deg", "most_sun_deg")

    law: Literal["spin_burn"]
    least_rpm: Rpm | None = None
    """The lowest spin rate at which the burn may start."""
    least_sun_deg: Annotated[NonNegative, Field(le=180)] | None = None
    """The smallest angle between +Z and the Sun at which the burn may start."""
    most_sun_deg: Annotated[NonNegative, Field(le=180)] | None = None
    """The largest angle between +Z and the Sun at which the burn may start."""

    def build(self, spacecraft: Hardware) -> Law:
        return SpinBurn(self.numbers(), [spacecraft.unit_of(name) for name in self.thrusters])


class OffModulatedBurnLaw(BurnLaw):
    """A burn along +Z that holds the target attitude. It ends at once if that is not known."""

    events = ("done",)
    arguments = ("duration_s",)

    law: Literal["off_modulated_burn"]
    turning_thrusters: Names
    """The thrusters that steer about Z."""
    bandwidth_hz: Annotated[Positive, Field(le=0.2)] = 0.04
    """The bandwidth of the attitude loop about X and Y."""

    def check_names(self, spacecraft: Hardware) -> None:
        check_jets(spacecraft, self.thrusters, "thrusters", resting=True)
        check_jets(spacecraft, self.turning_thrusters, "turning_thrusters")

    def build(self, spacecraft: Hardware) -> Law:
        return OffModulatedBurn(
            self.numbers(),
            torque_jets(spacecraft, self.thrusters, resting=True),
            torque_jets(spacecraft, self.turning_thrusters),
            TURN * self.bandwidth_hz,
        )


LAWS: list[type[LawBase]] = [
    MagneticNutationLaw,
    MagneticPrecessionLaw,
    MagneticSpinRateLaw,
    JetNutationLaw,
    JetSpinRateLaw,
    RhumbLineLaw,
    SunSearchLaw,
    SpinBurnLaw,
    OffModulatedBurnLaw,
]
