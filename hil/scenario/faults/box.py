"""Faults in sensors and actuators."""

from typing import Annotated, Any, ClassVar, Literal

from pydantic import Field

from actuators.rod import Rod
from actuators.thruster import Thruster
from actuators.wheel import Wheel
from astro.constants import ARCSEC, DEG, DEG_H
from dynamics.box import Box
from hil.files.settings import Number, Positive
from hil.scenario.faults.computer import upset_switch
from hil.scenario.faults.fault import Fault, Switch
from hil.scenario.faults.reach import Reach
from hil.scenario.quantity_names import COMPUTER
from hil.scenario.spacecraft import Spacecraft
from icd.packets import Upset
from sensors.gyro import Gyro
from sensors.star_tracker import StarTracker


class _InBox(Fault):
    section: ClassVar[str] = ""  # of the spacecraft file; any, if empty

    @classmethod
    def devices(cls, spacecraft: Spacecraft) -> list[str]:
        return list(getattr(spacecraft, cls.section)) if cls.section else spacecraft.box_names()

    def switch(self, reach: Reach) -> Switch:
        return lambda is_on, tick: self._turn(reach.boxes[self.device], is_on, tick)

    def _turn(self, box: Any, is_on: bool, tick: int) -> None:
        raise NotImplementedError


class PowerOff(_InBox):
    """The box sends nothing and drives nothing."""

    acts_on = "any box, or the computer"
    fault: Literal["power_off"]

    @classmethod
    def devices(cls, spacecraft: Spacecraft) -> list[str]:
        return [*super().devices(spacecraft), COMPUTER]

    def switch(self, reach: Reach) -> Switch:
        return (
            upset_switch(reach, Upset.STOPPED) if self.device == COMPUTER else super().switch(reach)
        )

    def _turn(self, box: Box, is_on: bool, tick: int) -> None:
        box.is_off = is_on


class StuckOutput(_InBox):
    """A sensor repeats one reading. An actuator keeps its torque or its dipole."""

    acts_on = "any box"
    fault: Literal["stuck_output"]

    def _turn(self, box: Box, is_on: bool, tick: int) -> None:
        box.stick(is_on)


class _InGyro(_InBox):
    acts_on, section = "a gyro", "gyros"


class BiasStep(_InGyro):
    """A gyro's bias jumps."""

    fault: Literal["bias_step"]
    step_deg_h: Number = 100.0
    """The step in the bias."""

    def _turn(self, box: Gyro, is_on: bool, tick: int) -> None:
        box.extra_bias_rad_s += (1.0 if is_on else -1.0) * self.step_deg_h * DEG_H


class ScaleChange(_InGyro):
    """A gyro's scale factor changes."""

    fault: Literal["scale_change"]
    change_percent: Annotated[float, Field(strict=True, gt=-100, le=1000)] = 20.0
    """The change in the scale factor."""

    def _turn(self, box: Gyro, is_on: bool, tick: int) -> None:
        box.scale_factor *= (1.0 + 0.01 * self.change_percent) ** (1 if is_on else -1)


class _InTracker(_InBox):
    acts_on, section = "a head under `star_trackers`", "star_trackers"


class Blinding(_InTracker):
    """Stray light hides every star."""

    fault: Literal["blinding"]

    @classmethod
    def devices(cls, spacecraft: Spacecraft) -> list[str]:
        return [*spacecraft.star_trackers, *spacecraft.attitude_trackers]

    def _turn(self, box: StarTracker, is_on: bool, tick: int) -> None:
        box.is_blinded = is_on


class RadiationHit(_InTracker):
    """A damaged pixel beside the first tracked star looks like a brighter star."""

    fault: Literal["radiation_hit"]
    offset_arcsec: Annotated[Positive, Field(le=3600)] = 120.0
    """The damaged pixel's angle from the first tracked star."""

    def _turn(self, box: StarTracker, is_on: bool, tick: int) -> None:
        box.damage_pixel(self.offset_arcsec * ARCSEC if is_on else 0.0)


class ThermalWobble(_InTracker):
    """A star tracker's mounting nods about the head's X, as ASCA's did once an orbit."""

    fault: Literal["thermal_wobble"]
    amplitude_deg: Annotated[Positive, Field(le=5)] = 0.015
    """The amplitude of the nod, from zero to peak."""
    period_s: Annotated[Positive, Field(ge=1)] = 5740.0
    """The period of the nod."""

    def _turn(self, box: StarTracker, is_on: bool, tick: int) -> None:
        box.wobble(self.amplitude_deg * DEG if is_on else 0.0, self.period_s, tick)


class _InWheel(_InBox):
    acts_on, section = "a wheel", "wheels"


class MotorOff(_InWheel):
    """A wheel's motor gives no torque. Its tachometer still works."""

    fault: Literal["motor_off"]

    def _turn(self, box: Wheel, is_on: bool, tick: int) -> None:
        box.motor_is_dead = is_on


class ExtraFriction(_InWheel):
    """A wheel's bearing drags."""

    fault: Literal["extra_friction"]
    torque_nm: Annotated[Positive, Field(le=100)] = 0.02
    """The friction torque that is added, the same at any speed."""

    def _turn(self, box: Wheel, is_on: bool, tick: int) -> None:
        box.rotor.extra_friction_nm += self.torque_nm if is_on else -self.torque_nm


class Seizure(_InWheel):
    """A wheel's bearing seizes, and all of its momentum goes to the body."""

    fault: Literal["seizure"]
    torque_nm: Annotated[Positive, Field(le=100)] = 2.0
    """The friction torque that stops the wheel."""

    def _turn(self, box: Wheel, is_on: bool, tick: int) -> None:
        box.rotor.extra_friction_nm += self.torque_nm if is_on else -self.torque_nm


class Runaway(_InWheel):
    """A wheel's drive ignores commands, until its relay is opened."""

    fault: Literal["runaway"]
    drive: Annotated[float, Field(strict=True, ge=-1, le=1)] = 1.0
    """The runaway torque, as a fraction of the motor's full torque."""

    def _turn(self, box: Wheel, is_on: bool, tick: int) -> None:
        box.runaway = self.drive if is_on else 0.0


class LostTachometer(_InWheel):
    """A wheel's tachometer gives no more pulses."""

    fault: Literal["lost_tachometer"]

    def _turn(self, box: Wheel, is_on: bool, tick: int) -> None:
        box.tacho_is_dead = is_on


class _InRod(_InBox):
    acts_on, section = "a torque rod", "rods"


class OpenCircuit(_InRod):
    """A rod's coil, or some of the coil's windings, carry no current."""

    fault: Literal["open_circuit"]
    windings: Annotated[int, Field(strict=True, ge=1)] | None = None
    """How many of the rod's `windings` break; all of them if left out."""

    def _turn(self, box: Rod, is_on: bool, tick: int) -> None:
        box.open_windings += (self.windings or box.windings) * (1 if is_on else -1)


class ReversedPolarity(_InRod):
    """A rod's dipole has the wrong sign."""

    fault: Literal["reversed_polarity"]

    def _turn(self, box: Rod, is_on: bool, tick: int) -> None:
        box.is_reversed = is_on


class _InThruster(_InBox):
    acts_on, section = "a thruster", "thrusters"


class NoThrust(_InThruster):
    """A thruster does not fire. With the device `thrusters`, none does: a missed burn."""

    fault: Literal["no_thrust"]

    @classmethod
    def devices(cls, spacecraft: Spacecraft) -> list[str]:
        return [*spacecraft.thrusters, "thrusters"] if spacecraft.thrusters else []

    def switch(self, reach: Reach) -> Switch:
        def turn(is_on: bool, tick: int) -> None:
            for name, box in reach.boxes.items():
                if isinstance(box, Thruster) and self.device in (name, "thrusters"):
                    box.is_starved = is_on

        return turn


class StuckOpen(_InThruster):
    """A thruster fires all the time, until its latch valve is shut."""

    fault: Literal["stuck_open"]

    def _turn(self, box: Thruster, is_on: bool, tick: int) -> None:
        box.is_stuck_open = is_on
