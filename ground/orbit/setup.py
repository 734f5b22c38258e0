"""All that the ground knows before a pass."""

from dataclasses import dataclass
from typing import Literal

from astro.vector import ZERO, Vec3, scale
from ground.orbit.earth import Site

State = tuple[Vec3, Vec3]  # position (m) and velocity (m/s)
Variant = Literal["precise", "coarse", "relay"]


@dataclass(frozen=True)
class Channel:
    """One kind of measurement at one station, in m, m/s or rad."""

    noise: float
    bias: float  # known
    bias_sigma: float  # of what is left, which the filter estimates


@dataclass(frozen=True)
class Station:
    site: Site
    mask_rad: float
    position_sigma_m: float
    channels: dict[str, Channel]  # by kind


@dataclass(frozen=True)
class Guess:
    state: State
    sigma_m: float
    sigma_m_s: float

    @property
    def variances(self) -> list[float]:
        return [self.sigma_m**2] * 3 + [self.sigma_m_s**2] * 3


@dataclass(frozen=True)
class Burn:
    """A planned burn of constant force, in a fixed direction."""

    start_s: float
    end_s: float
    force_n: float
    exhaust_m_s: float
    mass_kg: float  # at ignition
    direction: Vec3
    force_sigma: float  # as a part of the force
    direction_sigma_rad: float
    timing_sigma_s: float
    low_thrust: float  # the alarm's limit, as a part of the force

    def is_on(self, time_s: float) -> bool:
        return self.start_s < time_s <= self.end_s

    def burnt_s(self, time_s: float) -> float:
        return min(max(time_s, self.start_s), self.end_s) - self.start_s

    def size_m_s2(self, time_s: float) -> float:
        """While it is on."""
        return self.force_n / (
            self.mass_kg - self.force_n / self.exhaust_m_s * self.burnt_s(time_s)
        )

    def thrust_m_s2(self, time_s: float) -> Vec3:
        return scale(self.size_m_s2(time_s), self.direction) if self.is_on(time_s) else ZERO


@dataclass(frozen=True)
class Setup:
    epoch_tt_s: float
    guess: Guess
    stations: dict[str, Station]
    variants: tuple[Variant, ...]
    burn: Burn | None
    relay: Guess | None
    mass_kg: float  # NaN if it is not known
    area_m2_kg: float  # 0 if it is not known
    acceleration_sigma_m_s2: float
    correlation_time_s: float
    gate_sigmas: float
