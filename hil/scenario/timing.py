"""Chooses a run's clock: the slowest, from 32 Hz up, on which every period is whole ticks."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction

from astro.clock import USUAL_CYCLE_HZ, USUAL_HZ, Clock
from hil.files.settings import SettingError

MOST_HZ = 500


@dataclass(frozen=True)
class Period:
    at: tuple[str | int, ...]  # the setting
    seconds: float
    may_round: bool = False  # where no rate is asked for, and no clock fits it


def choose_clock(rate_hz: float | None, rate_at: tuple[str, ...], periods: list[Period]) -> Clock:
    """`rate_hz` is the flight software's. Raises SettingError, with the nearest values that fit."""
    cycle_s = 1.0 / (rate_hz or USUAL_CYCLE_HZ)
    base_hz = _least_hz([cycle_s])
    if base_hz > MOST_HZ:
        fix = f"Give {_either(_rates_near(1.0 / cycle_s, []))}"
        raise SettingError(f"fits no clock up to {MOST_HZ} Hz. {fix}.", *rate_at)
    kept: list[float] = []
    for period in sorted(periods, key=lambda period: period.may_round):
        if (joint_hz := _least_hz([cycle_s, *kept, period.seconds])) <= MOST_HZ:
            base_hz, kept = joint_hz, [*kept, period.seconds]
        elif rate_hz or not period.may_round:
            near = _periods_near(period.seconds, base_hz)
            if period.at[-1] == "rate_hz":
                near = _rates_near(1.0 / period.seconds, [cycle_s, *kept])
            fix = f"Give {_either(near)}"
            if rates := _rates_near(1.0 / cycle_s, [each.seconds for each in periods]):
                fix += f"; or make {'.'.join(rate_at)} {_either(rates)}"
            raise SettingError(
                f"shares no clock up to {MOST_HZ} Hz with flight software at {1.0 / cycle_s:g} Hz "
                f"and the other boxes' periods. {fix}.",
                *period.at,
            )
    hz = base_hz * math.ceil(USUAL_HZ / base_hz)
    return Clock(hz, round(cycle_s * hz))


def is_whole(seconds: float, hz: int) -> bool:
    return math.isclose(seconds * hz, round(seconds * hz), rel_tol=1e-6)


def _least_hz(periods_s: Iterable[float]) -> int:
    """More than MOST_HZ, if none will do."""
    hz = 1
    for seconds in periods_s:
        own_hz = Fraction(seconds).limit_denominator(MOST_HZ).denominator
        hz = math.lcm(hz, own_hz) if is_whole(seconds, own_hz) else MOST_HZ + 1
    return hz


def _periods_near(seconds: float, base_hz: int) -> list[float]:
    counts = (
        (count, hz)
        for hz in range(base_hz, MOST_HZ + 1, base_hz)
        for count in range(max(math.floor(seconds * hz) - 3, 1), math.ceil(seconds * hz) + 4)
    )
    fitting = {count / hz for count, hz in counts}
    return _around(seconds, {each for each in fitting if each == round(each, 5)} or fitting)


def _rates_near(rate_hz: float, periods_s: list[float]) -> list[float]:
    rates = range(1, MOST_HZ + 1)
    return _around(rate_hz, {r for r in rates if _least_hz([1.0 / r, *periods_s]) <= MOST_HZ})


def _around(value: float, choices: set[float]) -> list[float]:
    below, above = ({each for each in choices if (each < value) == side} for side in (True, False))
    return [pick(side) for pick, side in ((max, below), (min, above)) if side]


def _either(values: list[float]) -> str:
    return " or ".join(f"{value:.9g}" for value in values)
