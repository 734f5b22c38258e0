"""A real wheel gets the model wheel's motor torque, and its speed corrects the model."""

import math
from collections.abc import Callable
from typing import ClassVar

from actuators.wheel import Wheel
from astro.constants import RPM, TURN
from astro.vector import clamp
from dynamics.signals import Probe
from hil.errors import LinkError
from hil.files.settings import SettingError
from hil.rig.real_boxes.couplings import Array, Coupling
from hil.rig.real_boxes.settings import WheelKeys
from hil.rig.real_boxes.speed_follower import SpeedFollower

_FRESH_S, _BLIND_S = 0.125, 0.375
_SPIN_UP_RAD_S = 1.0  # the bandwidth
_AT_SPEED_RAD_S = 0.1
_STALLED_S = 20
_OVERSPEED = 1.05


class WheelCoupling(Coupling):
    """A rotor of another inertia gets its torque scaled, so that the two turn at one speed.

    Each of the `sharers` of its line takes one tick for its turn.
    """

    readings: ClassVar[dict[str, tuple[str, int]]] = {
        "speed": ("rad_s", 1),
        "inertia": ("kg_m2", 1),
    }
    commands: ClassVar[dict[str, str]] = {"torque": "nm"}

    def __init__(
        self, wheel: Wheel, keys: WheelKeys, sharers: int, failure: Callable[[str], LinkError]
    ) -> None:
        if keys.max_torque_nm is None or keys.max_speed_rpm is None:
            key = "max_speed_rpm" if keys.max_torque_nm else "max_torque_nm"
            raise SettingError("is missing. A real wheel must have this cap.", key)
        self._wheel, self._rotor, self._clock = wheel, wheel.rotor, wheel.clock
        self._max_torque_nm, self._max_speed_rad_s = keys.max_torque_nm, keys.max_speed_rpm * RPM
        if abs(self._rotor.speed_rad_s) > self._max_speed_rad_s:
            problem = f"is below the {abs(self._rotor.speed_rad_s) / RPM:.0f} rpm at which its "
            raise SettingError(problem + "wheel starts. Lower the wheel speeds.", "max_speed_rpm")
        if keys.cancels_friction:
            self._rotor.coulomb_nm = self._rotor.viscous_nm_s = self._rotor.static_nm = 0.0
        self._sharers = sharers
        self._failure = failure
        self._observer = SpeedFollower(self._clock, TURN * keys.observer_hz)
        self._spin_up = SpeedFollower(self._clock, _SPIN_UP_RAD_S)
        self._inertia_kg_m2 = self._rotor.inertia_kg_m2
        self._speed_rad_s = self._gap_rad_s = math.nan
        self._age_ticks = self._wanted_nm = 0.0
        self._model_rad_s = self._rotor.speed_rad_s
        self._model_when_asked_rad_s: float | None = None
        self._least_gap_rad_s, self._stalled_ticks = math.inf, 0

    def before_data(self) -> None:
        self._age_ticks += 1

    def note_question(self) -> None:
        self._model_when_asked_rad_s = self._model_rad_s

    def give(self, quantity: str, value: Array) -> None:
        number = float(value[0])
        if quantity == "inertia":
            if not 0.0 < number < 100.0:
                raise self._failure(f"gives its inertia as {number:g} kg m². Check `model`.")
            self._inertia_kg_m2 = number
            return
        # Against the model's speed when the question went out, so that the delay adds no error.
        asked_rad_s = self._model_when_asked_rad_s
        self._gap_rad_s = number - (self._model_rad_s if asked_rad_s is None else asked_rad_s)
        self._speed_rad_s, self._age_ticks = number, 0
        if abs(number) > _OVERSPEED * self._max_speed_rad_s:
            raise self._failure(f"turns at {number / RPM:.0f} rpm, beyond its max_speed_rpm.")

    def wanted(self) -> float:
        torque_nm = clamp(self._wanted_nm, self._max_torque_nm)
        is_at_cap = abs(self._speed_rad_s) >= self._max_speed_rad_s
        self.has_driven = True
        if not self._is_newer(_BLIND_S) or math.isnan(torque_nm):
            return 0.0
        return 0.0 if is_at_cap and torque_nm * self._speed_rad_s > 0.0 else torque_nm

    def prepare(self) -> str:
        """Runs it up to the model's first speed."""
        short_rad_s = self._rotor.speed_rad_s - self._speed_rad_s
        limit_rad_s2 = self._max_torque_nm / self._inertia_kg_m2
        pull_rad_s2 = self._spin_up.step(short_rad_s if self._is_newer(0.0) else None, limit_rad_s2)
        self._wanted_nm = self._inertia_kg_m2 * pull_rad_s2
        if abs(short_rad_s) < _AT_SPEED_RAD_S:
            return ""
        self._check_progress(abs(short_rad_s))
        target_rpm = self._rotor.speed_rad_s / RPM
        return f"to reach {target_rpm:.0f} rpm, now {self._speed_rad_s / RPM:.0f}"

    def before_tick(self, tick: int) -> bool:
        rotor = self._rotor
        if tick == 0:
            share = rotor.inertia_kg_m2 / self._inertia_kg_m2
            self._wheel.cap(share * self._max_torque_nm, self._max_speed_rad_s)
        gap_rad_s = self._gap_rad_s if self._is_newer(0.0) else None
        rotor.correction_nm = rotor.inertia_kg_m2 * self._observer.step(gap_rad_s, math.inf)
        self._model_rad_s = rotor.speed_rad_s
        return False

    def after_tick(self, tick: int) -> None:
        self._wanted_nm = self._rotor.motor_nm * self._inertia_kg_m2 / self._rotor.inertia_kg_m2

    def probes(self) -> list[Probe]:
        def if_fresh(rad_s: float) -> tuple[float]:
            return (rad_s / RPM if self._is_newer(_FRESH_S) else math.nan,)

        return [
            Probe(
                "real_speed_rpm",
                "The speed that the real wheel reports.",
                lambda: if_fresh(self._speed_rad_s),
            ),
            Probe(
                "speed_gap_rpm",
                "The real wheel's speed minus the model's.",
                lambda: if_fresh(self._gap_rad_s),
            ),
            Probe(
                "observer_torque_nm",
                "The torque added to the model wheel to make it follow the real one.",
                lambda: (self._rotor.correction_nm,),
            ),
        ]

    def _is_newer(self, seconds: float) -> bool:
        """Than this, beside the wait for its turn."""
        most_ticks = max(self._clock.ticks(seconds), 1) + self._sharers - 1
        return self._age_ticks < most_ticks and not math.isnan(self._speed_rad_s)

    def _check_progress(self, gap_rad_s: float) -> None:
        self._stalled_ticks += 1
        if gap_rad_s < self._least_gap_rad_s - _AT_SPEED_RAD_S:
            self._least_gap_rad_s, self._stalled_ticks = gap_rad_s, 0
        if self._stalled_ticks > _STALLED_S * self._clock.hz:
            raise self._failure(
                f"stays at {self._speed_rad_s / RPM:.0f} rpm, short of its first speed. "
                "Its max_torque_nm may be less than its friction."
            )
