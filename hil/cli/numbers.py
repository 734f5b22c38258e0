"""Numbers on the command line, which must be finite."""

import math

from hil.errors import InputError


def numbers(text: str, flag: str, count: int) -> list[float]:
    try:
        values = [float(part) for part in text.strip("[]() ").split(",")]
    except ValueError:
        values = []
    if len(values) != count or not all(abs(value) < 1e12 for value in values):
        raise InputError(f"{flag} {text}: must be {count} numbers, with commas between them.")
    return values


def vector(text: str, flag: str) -> tuple[float, float, float]:
    x, y, z = numbers(text, flag, 3)
    return x, y, z


def finite(value: float | None) -> float | None:
    """A callback for options: a range alone lets NaN through."""
    if value is not None and not (math.isfinite(value) and abs(value) < 1e12):
        raise InputError(f"{value} is not a usable number. See --help.")
    return value
