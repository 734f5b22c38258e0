"""The estimates as signals, and as lines of the log."""

import math
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence

import numpy as np

from astro.constants import DEG
from astro.earth_orientation import earth_orientation
from astro.gravity import apsides_m
from astro.vector import X_AXIS, norm, to_ra_dec, unit
from ground.log import LogEntry
from ground.orbit.burn_watch import ALARMS, BurnWatch, pointing_of, thrust_along
from ground.orbit.consistency import Consistency
from ground.orbit.elements import ELEMENTS, elements_of, elements_with_sigmas
from ground.orbit.estimate import Estimate
from ground.orbit.forces import Forces
from ground.orbit.measurements import Kind
from ground.orbit.setup import Setup, State
from hil.errors import DivergenceError
from hil.scenario.signals import Signal, expand
from icd.schema import VECTOR

# Each kind's signal, its residual's, and their unit in SI.
MEASURED: dict[Kind, tuple[str, str, float]] = {
    "range": ("range_m", "range_residual_m", 1.0),
    "doppler": ("doppler_m_s", "doppler_residual_m_s", 1.0),
    "angle_1": ("angle_1_deg", "angle_1_residual_deg", DEG),
    "angle_2": ("angle_2_deg", "angle_2_residual_deg", DEG),
}
_SIGMAS = [
    "eccentricity_sigma" if n == "eccentricity" else "_sigma_".join(n.rsplit("_", 1))
    for n in ELEMENTS
]
_ELEMENT_WORDS = (
    "The semi-major axis",
    "The eccentricity",
    "The inclination",
    "The right ascension of the ascending node",
    "The argument of perigee",
    "The argument of latitude",
    "The perigee's height",
)
# Each quantity's description and components.
_Table = dict[str, tuple[str, tuple[str, ...]]]
_SHARED: _Table = {
    "position_m": ("The first filter's position, in J2000.", VECTOR),
    "velocity_m_s": ("The first filter's velocity, in J2000.", VECTOR),
    "burning": ("1 while the estimator detects thrust.", ()),
    "delta_v_m_s": ("The magnitude of the estimated ΔV so far.", ()),
    "burn_direction_deg": ("The direction of the estimated ΔV so far, in J2000.", ("ra", "dec")),
    "efficiency_percent": ("The estimated impulse, as a percentage of that planned so far.", ()),
    "planned_perigee_km": ("The perigee's height, had the first guess flown the plan.", ()),
    "planned_thrust_n": ("The plan's thrust.", ()),
    "measurements_used": ("The number of measurements that the first filter has used.", ()),
    "measurements_rejected": ("The number of outliers that the first filter has rejected.", ()),
}
_BY_FILTER: _Table = {
    **{n: (f"{words}, osculating.", ()) for n, words in zip(ELEMENTS, _ELEMENT_WORDS, strict=True)},
    **{
        n: (f"{words}: its 1σ uncertainty.", ())
        for n, words in zip(_SIGMAS, _ELEMENT_WORDS, strict=True)
    },
    "position_sigma_m": (
        "The position's 1σ uncertainty: the root sum square of its three axes.",
        (),
    ),
    "velocity_sigma_m_s": (
        "The velocity's 1σ uncertainty: the root sum square of its three axes.",
        (),
    ),
    "thrust_n": ("The magnitude of the estimated thrust; NaN without a mass.", ()),
    "thrust_sigma_n": ("The 1σ uncertainty of the thrust's magnitude.", ()),
    "thrust_offset_deg": (
        "The angle on the sky from the planned thrust direction to the estimated one.",
        ("east", "north"),
    ),
    "thrust_ellipse_deg": (
        "The thrust direction's 1σ ellipse: its semi-axes, and its angle from east toward north.",
        ("major", "minor", "angle"),
    ),
    "unmodelled_m_s2": ("The acceleration that is not in the filter's model, in J2000.", VECTOR),
    "unmodelled_sigma_m_s2": ("The 1σ uncertainty of the unmodelled acceleration.", VECTOR),
    "drag_factor": ("The ratio of the estimated drag to that of the filter's model.", ()),
    "correlation_time_s": ("The correlation time of the unmodelled acceleration.", VECTOR),
}
_BY_STATION: _Table = {
    "range_m": ("The range as measured; NaN if there was none.", ()),
    "doppler_m_s": ("The Doppler as measured; NaN if there was none.", ()),
    "angle_1_deg": ("The first angle, such as azimuth, as measured; NaN if there was none.", ()),
    "angle_2_deg": ("The second angle, such as elevation, as measured; NaN if there was none.", ()),
    "angle_1_residual_deg": (
        "The first angle, measured minus predicted; NaN if none was used.",
        (),
    ),
    "angle_2_residual_deg": (
        "The second angle, measured minus predicted; NaN if none was used.",
        (),
    ),
    "range_residual_m": ("The range, measured minus predicted; NaN if none was used.", ()),
    "doppler_residual_m_s": ("The Doppler, measured minus predicted; NaN if none was used.", ()),
}
_ERRORS: _Table = {
    "orbit_error_m": ("The magnitude of the error in the ground's estimate of the position.", ()),
    "orbit_error_m_s": ("The magnitude of the error in the ground's estimate of the velocity.", ()),
    "orbit_error_chi2": (
        "The χ² of the position and velocity errors, by their covariance. It should average 6.",
        (),
    ),
    "semi_major_axis_error_km": (
        "The ground's estimate of the semi-major axis, minus the true one.",
        (),
    ),
    "inclination_error_deg": ("The ground's estimate of the inclination, minus the true one.", ()),
    "radial_error_m": (
        "The ground's estimate of the distance from the Earth's centre, minus the true one.",
        (),
    ),
}


def _signals(source: str, table: _Table, owners: Iterable[str]) -> list[Signal]:
    return [
        signal
        for name, (text, parts) in table.items()
        for owner in owners
        for signal in expand(source, name, text, box=owner, components=parts)
    ]


def _row(table: _Table, owners: Sequence[Mapping[str, Sequence[float]]]) -> list[float]:
    return [
        value
        for name, (_, parts) in table.items()
        for values in owners
        for value in values.get(name) or [math.nan] * (len(parts) or 1)
    ]


def error_signals(setup: Setup) -> list[Signal]:
    return _signals("truth", _ERRORS, setup.variants)


def error_row(estimates: Sequence[Estimate], true: State) -> list[float]:
    true_elements, each = elements_of(true), []
    for estimate in estimates:
        error, elements = estimate.x[:6] - [*true[0], *true[1]], elements_of(estimate.state)
        values = (
            math.hypot(*error[:3]),
            math.hypot(*error[3:]),
            float(error @ np.linalg.solve(estimate.covariance[:6, :6], error)),
            elements[0] - true_elements[0],
            elements[2] - true_elements[2],
            norm(estimate.state[0]) - norm(true[0]),
        )
        each.append({name: [value] for name, value in zip(_ERRORS, values, strict=True)})
    return _row(_ERRORS, each)


class Readout:
    """It takes the filters' estimates in order of time. Empty `log` after each."""

    def __init__(self, setup: Setup) -> None:
        self.signals = [
            *expand("ground", "alarm", "The latest alarm about the thrust.", labels=ALARMS),
            *_signals("ground", _SHARED, [""]),
            *_signals("ground", _BY_FILTER, setup.variants),
            *_signals("ground", _BY_STATION, setup.stations),
        ]
        self.log: list[LogEntry] = []
        self.watch = BurnWatch(setup)
        self.verdicts: Counter[str] = Counter()
        self.by_station = {name: Counter[str]() for name in setup.stations}
        self._setup = setup
        self._consistencies = {variant: Consistency(setup.burn) for variant in setup.variants}
        self._forces = Forces(setup, "precise")
        self._planned, self._time_s = setup.guess.state, 0.0
        if earth_orientation(setup.epoch_tt_s) is None:
            text = "the epoch is outside the Earth orientation table, so stations may be 400 m off"
            self.log.append(LogEntry(0.0, f"orbit: {text}. Upgrade astropy-iers-data.", True))

    def row(self, estimates: Sequence[Estimate]) -> list[float]:
        first, burn, watch = estimates[0], self._setup.burn, self.watch
        time_s = first.time_s
        for variant, estimate in zip(self._setup.variants, estimates, strict=True):
            self._consistencies[variant].add(estimate)
            if estimate.has_jumped:
                self.log.append(
                    LogEntry(time_s, f"orbit: the {variant} filter allows for a step in thrust")
                )
            if estimate.has_shifted:
                text = f"orbit: the {variant} filter allows for a change of orbit in the gap"
                self.log.append(LogEntry(time_s, text))
        if first.has_reopened and self.verdicts["used"] < self.verdicts["outlier"]:
            text = "orbit: the first data are far from the first guess. Check it, and its sigmas."
            self.log.append(LogEntry(time_s, text, warning=True))
        self.log += watch.add(estimates)

        stations: dict[str, dict[str, list[float]]] = {name: {} for name in self._setup.stations}
        for measurement, value, verdict, _ in first.residuals:
            self.verdicts[verdict] += 1
            self.by_station[measurement.station][verdict] += 1
            name, residual_name, unit_si = MEASURED[measurement.kind]
            stations[measurement.station][name] = [measurement.value / unit_si]
            if verdict == "used":
                stations[measurement.station][residual_name] = [value / unit_si]

        shared: dict[str, Sequence[float]] = {
            "position_m": first.state[0],
            "velocity_m_s": first.state[1],
            "burning": [float(watch.is_burning)],
            "delta_v_m_s": [norm(watch.delta_v_m_s)],
            "efficiency_percent": [100.0 * watch.efficiency(time_s)],
            "measurements_used": [self.verdicts["used"]],
            "measurements_rejected": [self.verdicts["outlier"]],
        }
        if norm(watch.delta_v_m_s):
            shared["burn_direction_deg"] = self._direction_deg()
        if burn:
            self._planned = self._forces.fly(self._planned, self._time_s, time_s, burn)
            shared["planned_perigee_km"] = [apsides_m(*self._planned)[0] / 1e3]
            shared["planned_thrust_n"] = [burn.force_n * burn.is_on(time_s)]
        self._time_s = time_s
        return [
            ALARMS.index(watch.alarm),
            *_row(_SHARED, [shared]),
            *_row(_BY_FILTER, [self._of_filter(estimate) for estimate in estimates]),
            *_row(_BY_STATION, list(stations.values())),
        ]

    def require_consistency(self) -> None:
        """Call it after the last row. Raises DivergenceError."""
        for variant, consistency in self._consistencies.items():
            if cause := consistency.contradiction():
                raise DivergenceError(
                    f"the {variant} filter's residuals contradict its covariance: {cause}. "
                    "Its orbit and its alarms cannot be trusted. Check the stations' places, "
                    "noises and biases, and raise tracking.acceleration_sigma_m_s2 if a force "
                    "is missing."
                )

    def closing_entries(self, last: Estimate) -> list[LogEntry]:
        values, sigmas = elements_with_sigmas(last.x, last.covariance)
        found = {
            name: f"{value:.{6 if name == 'eccentricity' else 4}f} ± {3.0 * sigma:.3g} (3σ)"
            for name, value, sigma in zip(ELEMENTS, values, sigmas, strict=True)
        }
        if size_m_s := norm(self.watch.delta_v_m_s):
            ra_deg, dec_deg = self._direction_deg()
            found["delta_v_m_s"] = f"{size_m_s:.3f}, toward RA {ra_deg:.3f}°, Dec {dec_deg:.3f}°"
        if math.isfinite(efficiency := self.watch.efficiency(last.time_s)):
            found["efficiency_percent"] = f"{100.0 * efficiency:.2f}"
        used, outliers, masked = (self.verdicts[word] for word in ("used", "outlier", "masked"))
        found["measurements"] = f"{used} used, {outliers} outliers, {masked} masked or ambiguous"
        return [
            LogEntry(last.time_s, f"orbit: {name} {text}", facts={"quantity": name, "value": text})
            for name, text in found.items()
        ]

    def _direction_deg(self) -> list[float]:
        ra_rad, dec_rad = to_ra_dec(unit(self.watch.delta_v_m_s))
        return [ra_rad / DEG % 360.0, dec_rad / DEG]

    def _of_filter(self, estimate: Estimate) -> dict[str, Sequence[float]]:
        elements, sigmas = elements_with_sigmas(estimate.x, estimate.covariance)
        values: dict[str, Sequence[float]] = {
            name: [value]
            for name, value in zip((*ELEMENTS, *_SIGMAS), elements + sigmas, strict=True)
        }
        spread = np.sqrt(np.abs(estimate.covariance.diagonal()[:9])).tolist()
        direction = unit(estimate.thrust_m_s2) if norm(estimate.thrust_m_s2) else X_AXIS
        size_m_s2, sigma_m_s2 = thrust_along(estimate, direction)
        if self._setup.burn and (pointing := pointing_of(estimate, self._setup.burn)):
            values |= {"thrust_offset_deg": pointing[:2], "thrust_ellipse_deg": pointing[2:]}
        return values | {
            "position_sigma_m": [math.hypot(*spread[:3])],
            "velocity_sigma_m_s": [math.hypot(*spread[3:6])],
            "thrust_n": [size_m_s2 * self.watch.mass_kg],
            "thrust_sigma_n": [sigma_m_s2 * self.watch.mass_kg],
            "unmodelled_m_s2": estimate.x[6:9].tolist(),
            "unmodelled_sigma_m_s2": spread[6:],
            "drag_factor": [estimate.drag_factor],
            "correlation_time_s": np.exp(estimate.x[9:12]).tolist(),
        }
