"""How a real box's readings and commands meet its emulator's. Each serves one role."""

import math
from typing import ClassVar

import numpy as np
from numpy.typing import NDArray

from actuators.rod import Rod
from astro.clock import Clock
from astro.constants import DEG_H, NANOTESLA
from astro.ephemeris import as_vector
from astro.vector import ZERO, Vec3, scale
from dynamics.signals import Probe
from icd import slip
from icd.ccsds import Sender
from icd.packets import FieldStimulus
from sensors.gyro import Gyro
from sensors.magnetometer import Magnetometer

Array = NDArray[np.float64]


class Coupling:
    """`readings` and `commands` give each quantity's unit, and a reading's count of numbers."""

    readings: ClassVar[dict[str, tuple[str, int]]] = {}
    commands: ClassVar[dict[str, str]] = {}
    has_driven = False

    def before_data(self) -> None:
        pass

    def note_question(self) -> None:
        pass

    def give(self, quantity: str, value: Array) -> None:
        """The numbers are finite."""

    def wanted(self) -> float:
        raise NotImplementedError

    def prepare(self) -> str:
        """What it is still waiting for, in words. It runs at the tick rate before the run."""
        return ""

    def before_tick(self, tick: int) -> bool:
        """Returns whether a reading is missing that was due."""
        return False

    def after_tick(self, tick: int) -> None:
        pass

    def probes(self) -> list[Probe]:
        return []


class _StillSensor(Coupling):
    """It lies still. Each cycle takes the mean of its samples, less the standing output."""

    def __init__(self, clock: Clock, standing_s: float) -> None:
        self.error: Array | None = None  # a cycle with no sample has none: none is used twice
        self._clock = clock
        self._standing_ticks_left = round(standing_s * clock.hz)
        self._standing: Array | None = None
        self._total: Array | float = 0.0
        self._count = 0

    def give(self, quantity: str, value: Array) -> None:
        self._total, self._count = self._total + value, self._count + 1

    def prepare(self) -> str:
        if not self._count:
            return "to answer"
        self._standing_ticks_left -= 1
        left_s = math.ceil(self._standing_ticks_left / self._clock.hz)
        return f"to give its standing output, {left_s} s more" if left_s > 0 else ""

    def before_tick(self, tick: int) -> bool:
        if tick % self._clock.cycle_ticks:
            return False
        mean = np.atleast_1d(self._total / self._count) if self._count else None
        self._total, self._count = 0.0, 0
        if self._standing is None:
            self._standing, mean = mean, None
        self.error = None if mean is None or self._standing is None else mean - self._standing
        self._couple(tick)
        return self.error is None and tick > 0

    def _couple(self, tick: int) -> None:
        raise NotImplementedError


class GyroCoupling(_StillSensor):
    readings: ClassVar[dict[str, tuple[str, int]]] = {"rate": ("rad_s", 1)}

    def __init__(self, gyro: Gyro, standing_s: float) -> None:
        super().__init__(gyro.clock, standing_s)
        self._gyro = gyro

    def probes(self) -> list[Probe]:
        return [
            Probe(
                "real_gyro_error_deg_h",
                "The real gyro's rate over the last cycle, minus its mean from before the run.",
                lambda: (math.nan if self.error is None else float(self.error[0]) / DEG_H,),
            )
        ]

    def _couple(self, tick: int) -> None:
        self._gyro.use_real_error(0.0 if self.error is None else float(self.error[0]))


class FieldCoupling(_StillSensor):
    """With coils, `stimulus` has the frames for them."""

    readings: ClassVar[dict[str, tuple[str, int]]] = {"field": ("t", 3)}

    def __init__(self, magnetometer: Magnetometer, standing_s: float, has_coils: bool) -> None:
        super().__init__(magnetometer.clock, standing_s)
        self.stimulus: list[bytes] = []
        self._magnetometer = magnetometer
        self._has_coils = has_coils
        self._sender = Sender()
        self._preparing_ticks = 0

    def frame(self, field_t: Vec3, tick: int) -> bytes:
        return slip.frame(FieldStimulus(scale(1.0 / NANOTESLA, field_t)).encode(self._sender, tick))

    def prepare(self) -> str:
        if self._has_coils and self._preparing_ticks % self._clock.hz == 0:
            self.stimulus.append(self.frame(ZERO, 0))
        self._preparing_ticks += 1
        return super().prepare()

    def after_tick(self, tick: int) -> None:
        if self._has_coils and tick % self._clock.cycle_ticks == 0:
            self.stimulus.append(self.frame(self._magnetometer.sensed_t, tick))

    def _couple(self, tick: int) -> None:
        error_t = None if self.error is None else as_vector(self.error.tolist())
        if self._has_coils:
            self._magnetometer.use_real_reading(error_t)
        else:
            self._magnetometer.use_real_error(error_t or ZERO)


class RodCoupling(Coupling):
    """The real rod is given the model's dipole. Nothing comes back."""

    commands: ClassVar[dict[str, str]] = {"dipole": "am2"}

    def __init__(self, rod: Rod) -> None:
        self._rod = rod

    def wanted(self) -> float:
        self.has_driven = True
        return self._rod.magnet.moment_am2
