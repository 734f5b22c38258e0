"""The units that telemetry comes in, each as a multiple of ours."""

import math
import unicodedata

RATE_DEG_S = {"deg/s": 1.0, "rad/s": math.degrees(1.0), "deg/h": 1 / 3600, "rpm": 6.0}
FIELD_NT = {"nT": 1.0, "uT": 1e3, "mT": 1e6, "T": 1e9, "mG": 100.0, "G": 1e5}
LENGTH_M = {"m": 1.0, "km": 1e3}
SPEED_M_S = {"m/s": 1.0, "km/s": 1e3}

_SPELLINGS = {
    "°": "deg",
    "º": "deg",
    "dps": "deg/s",
    "/sec": "/s",
    "/hr": "/h",
    "gauss": "G",
    "Gauss": "G",
}


def factor_in(units: dict[str, float], text: str) -> float | None:
    for spelling, ours in _SPELLINGS.items():
        text = text.replace(spelling, ours)
    text = unicodedata.normalize("NFKC", text).replace("μ", "u").replace(" ", "")
    return next((factor for name, factor in units.items() if name.lower() == text.lower()), None)
