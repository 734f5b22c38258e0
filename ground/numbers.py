"""Numbers as a person would write them."""

import math


def plain(value: float, figures: int = 4, sign: str = "") -> str:
    """With no exponent, unless it is beyond a million million or below a millionth.

    Every figure before the point is kept. `sign` is as in a format: "+" shows it always.
    """
    if not 1e-6 <= abs(value) < 1e12:
        return f"{value:{sign}.{figures}g}"
    places = max(figures - 1 - math.floor(math.log10(abs(value))), 0)
    text = f"{value:{sign}.{places}f}"
    return text.rstrip("0").rstrip(".") if places else text
