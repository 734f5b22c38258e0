"""The flexible modes that a run has flown with."""

import math
from typing import Any

from ground.numbers import plain
from hil.results.judging.review import Review
from hil.results.report.html import table

FLEX_RATE = "truth.flex_rate_deg_s"


def flown_modes(review: Review) -> list[dict[str, Any]]:
    if not review.recording.signals.under(FLEX_RATE):
        return []
    return list(review.recording.start.scenario["spacecraft"]["flex_modes"])


def modes_table(review: Review) -> str:
    rows = []
    for mode in flown_modes(review):
        coupling = mode["coupling_sqrt_kg_m2"]
        size = math.hypot(*coupling)
        rows.append(
            [
                f"{plain(mode['frequency_hz'])} Hz",
                f"{plain(100.0 * mode['damping'])}%",
                f"{plain(size**2)} kg m²",
                f"({', '.join(plain(part / size, 2) for part in coupling)})" if size else "",
            ]
        )
    return table(["Frequency, body held", "Damping", "Inertia that moves", "About"], rows)
