"""The CCSDS orbit ephemeris message: states in a table, which are interpolated."""

import math
from bisect import bisect
from dataclasses import dataclass, field

import numpy as np

from astro.constants import EARTH_RATE_RAD_S
from astro.elements import teme_axes
from astro.ephemeris import as_vector, ephemeris_at
from astro.hill import State
from astro.matrix import apply, apply_transposed
from astro.time import utc_texts
from astro.vector import add_scaled, cross
from ground.orbit_data.message import Entry, Group, LineError, placed
from ground.tracking_data.fields import TIME_SYSTEMS, FieldError, number, seconds_since

_FRAMES = r"EME2000|J2000|GCRF|ICRF|TEME|ITRF[-\d]*"
_AXES = {"X": "km", "Y": "km", "Z": "km", "X_DOT": "km/s", "Y_DOT": "km/s", "Z_DOT": "km/s"}
_POINTS = 8
_SAME_S = 1e-5
_WORST_ERROR_M = 10.0


@dataclass
class _Segment:
    frame: str
    system: str
    usable_tt_s: tuple[float, float]
    times_tt_s: list[float] = field(default_factory=list)
    states: list[list[float]] = field(default_factory=list)  # in m and m/s

    def add(self, time: str, state_km: list[float]) -> None:
        tt_s = seconds_since(0.0, time, self.system)
        if self.times_tt_s and tt_s <= self.times_tt_s[-1]:
            raise FieldError("is no later than the state before it. Put them in order of time.")
        self.times_tt_s.append(tt_s)
        self.states.append([1e3 * value for value in state_km])

    def span_tt_s(self) -> tuple[float, float]:
        return max(self.times_tt_s[0], self.usable_tt_s[0]), min(
            self.times_tt_s[-1], self.usable_tt_s[1]
        )

    def interpolated(self, tt_s: float) -> State:
        """By Lagrange's polynomial. One of a lower degree shows how far it can be trusted."""
        at = bisect(self.times_tt_s, tt_s)
        around = range(max(at - _POINTS, 0), min(at + _POINTS, len(self.states)))
        nearest = sorted(around, key=lambda k: abs(self.times_tt_s[k] - tt_s))[:_POINTS]
        state = self._through(nearest, tt_s)
        if abs(self.times_tt_s[nearest[0]] - tt_s) > _SAME_S and (
            len(nearest) < 2
            or math.dist(state[0], self._through(nearest[:-1], tt_s)[0]) > _WORST_ERROR_M
        ):
            (time,) = utc_texts(np.array([self.times_tt_s[nearest[0]]]))
            raise FieldError(
                f"has states too far apart to interpolate. Start at one, such as {time}Z."
            )
        return state

    def _through(self, points: list[int], tt_s: float) -> State:
        times_s = [self.times_tt_s[k] for k in points]
        weights = [math.prod((tt_s - b) / (a - b) for b in times_s if b != a) for a in times_s]
        state = np.dot(weights, [self.states[k] for k in points])
        return as_vector(state[:3]), as_vector(state[3:])


class Ephemeris:
    """Making it raises LineError."""

    def __init__(self, entries: list[Entry]) -> None:
        segments: list[_Segment] = []
        group, names, is_covariance = Group(), set(), False
        for entry in entries:
            if entry.key in ("META_STOP", "METADATA"):
                names.add(group.text("OBJECT_NAME", "unnamed"))
                segments.append(_segment(group))
                group = Group()
            elif entry.key in ("COVARIANCE_START", "COVARIANCE_STOP"):
                is_covariance = entry.key == "COVARIANCE_START"
            elif entry.key not in ("", "STATEVECTOR"):
                group[entry.key] = entry
            elif not is_covariance:
                with placed(entry.line):
                    if not segments:
                        raise FieldError("has a state before any metadata. Copy the whole file.")
                    segments[-1].add(*(_element(group) if entry.key else _line(entry.value)))
                group = Group()
        self._segments = [segment for segment in segments if segment.states]
        if not self._segments or len(names) > 1:
            raise LineError("must hold the states of one object. Check the file.", 0)

    def state(self, tt_s: float) -> State:
        """In J2000. Where segments meet, as at a burn, the later counts. Raises FieldError."""
        for segment in reversed(self._segments):
            start_s, end_s = segment.span_tt_s()
            if start_s - _SAME_S <= tt_s <= end_s + _SAME_S:
                return _in_j2000(segment.interpolated(tt_s), segment.frame, tt_s)
        ends_s = [end_s for segment in self._segments for end_s in segment.span_tt_s()]
        first, last = utc_texts(np.array([min(ends_s), max(ends_s)]))
        raise FieldError(
            f"has no state at the epoch: its states are from {first}Z to {last}Z. Move the epoch."
        )


def _segment(group: Group) -> _Segment:
    group.choice("CENTER_NAME", "EARTH", "an orbit of the Earth")
    frame = group.choice("REF_FRAME", _FRAMES, "EME2000, GCRF, ICRF, TEME or ITRF")
    system = group.choice("TIME_SYSTEM", "|".join(TIME_SYSTEMS), ", ".join(TIME_SYSTEMS))
    usable_s = [-math.inf, math.inf]
    for index, key in enumerate(("USEABLE_START_TIME", "USEABLE_STOP_TIME")):
        if key in group:
            with placed(group[key].line):
                usable_s[index] = seconds_since(0.0, group[key].value, system)
    return _Segment(frame, system, (usable_s[0], usable_s[1]))


def _line(text: str) -> tuple[str, list[float]]:
    time, *values = text.split()
    if len(values) not in (6, 9):
        raise FieldError("needs a time and six or nine numbers. Mend or remove the line.")
    return time, [number(value, axis) for value, axis in zip(values, _AXES, strict=False)]


def _element(group: Group) -> tuple[str, list[float]]:
    return group.text("EPOCH"), [group.number(axis, unit) for axis, unit in _AXES.items()]


def _in_j2000(state: State, frame: str, tt_s: float) -> State:
    if frame == "TEME":
        return apply(teme_axes(tt_s), state[0]), apply(teme_axes(tt_s), state[1])
    if not frame.startswith("ITRF"):
        return state
    sky = ephemeris_at(tt_s)
    position_m, velocity_m_s = (apply_transposed(sky.earth_fixed_from_inertial, v) for v in state)
    pole = sky.turning_from_inertial[2]
    return position_m, add_scaled(velocity_m_s, EARTH_RATE_RAD_S, cross(pole, position_m))
