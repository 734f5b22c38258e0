"""The places on the ground that a scenario names, and the passes over them."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from astro.constants import DEG
from astro.ephemeris import fixed_position_m
from astro.rotations import Array, normalised
from astro.vector import Vec3

_MASK_DEG = 5.0  # of a site that states none
_LONGEST_STEP_S = 120.0  # between rows, within a pass whose times can be trusted


@dataclass(frozen=True)
class Site:
    name: str
    latitude_deg: float
    longitude_deg: float
    height_m: float
    mask_deg: float

    def fixed_m(self, above_m: float = 0.0) -> Vec3:
        return fixed_position_m(self.latitude_deg, self.longitude_deg, self.height_m + above_m)

    def elevations_deg(self, positions_fixed_m: Array) -> Array:
        foot_m, here_m = np.array([self.fixed_m(-1e3), self.fixed_m()])
        sines = normalised(positions_fixed_m - here_m) @ (here_m - foot_m) / 1e3
        return np.asarray(np.arcsin(np.clip(sines, -1.0, 1.0)) / DEG)


@dataclass(frozen=True)
class Pass:
    """A pass that the recording's start or end cuts has that time for its own."""

    site: str
    rise_s: float
    highest_s: float
    set_s: float
    highest_deg: float


def sites_in(scenario: dict[str, Any]) -> list[Site]:
    """Tracking and ground stations, and the sites of goals and commands."""
    found: dict[tuple[float, float], Site] = {}
    sections = [scenario.get(key) or {} for key in ("tracking", "ground")]
    for name, place in [
        *(station for section in sections for station in (section.get("stations") or {}).items()),
        *_places([scenario.get("goals"), scenario.get("timeline")]),
    ]:
        latitude_deg, longitude_deg = (
            place["latitude_deg"],
            (place["longitude_deg"] + 180) % 360 - 180,
        )
        north, east = "NS"[latitude_deg < 0], "EW"[longitude_deg < 0]
        name = name or f"{abs(latitude_deg):g}°{north} {abs(longitude_deg):g}°{east}"
        heights = place.get("height_m", 0.0), place.get("mask_deg", _MASK_DEG)
        found.setdefault(
            (latitude_deg, longitude_deg), Site(name, latitude_deg, longitude_deg, *heights)
        )
    return list(found.values())


def _places(given: Any) -> Iterator[tuple[str, dict[str, Any]]]:
    if isinstance(given, dict) and given.get("command") != "set":  # whose keys are the user's
        if None not in (given.get("latitude_deg"), given.get("longitude_deg")):
            yield "", given
        yield from _places(list(given.values()))
    elif isinstance(given, list):
        for each in given:
            yield from _places(each)


def passes(site: Site, times_s: Array, positions_fixed_m: Array) -> list[Pass]:
    """None if the rows are too far apart to show them."""
    is_known = np.isfinite(positions_fixed_m).all(axis=1)
    times_s, above_deg = (
        times_s[is_known],
        site.elevations_deg(positions_fixed_m[is_known]) - site.mask_deg,
    )
    if len(times_s) < 2 or np.median(np.diff(times_s)) > _LONGEST_STEP_S:
        return []

    def crossing_s(outside: int, inside: int) -> float:
        if not 0 <= outside < len(times_s):
            return float(times_s[inside])
        return float(np.interp(0.0, above_deg[[outside, inside]], times_s[[outside, inside]]))

    found = []
    edges = np.flatnonzero(np.diff(above_deg > 0.0, prepend=False, append=False))
    for first, beyond in edges.reshape(-1, 2).tolist():
        top = first + int(above_deg[first:beyond].argmax())
        times = crossing_s(first - 1, first), float(times_s[top]), crossing_s(beyond, beyond - 1)
        found.append(Pass(site.name, *times, float(above_deg[top]) + site.mask_deg))
    return found
