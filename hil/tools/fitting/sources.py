"""A filter, and a step for each of a recording's rows: from packets, or from imported signals."""

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from itertools import islice

from astro.constants import ARCSEC, DEG
from astro.ephemeris import as_vector
from astro.matrix import spans_space
from astro.quaternion import Quat, triad, turned, unrotate
from astro.vector import ZERO, Vec3, add, angle_between, norm, perpendicular, scale, unit
from gnc.devices.gyro import GyroDevice
from gnc.estimation.attitude_filter import AttitudeFilter
from ground.observations import HeadModel, Observations
from ground.smoother import ForwardPass, Sight, Step
from hil.errors import InputError
from hil.files.overrides import overridden
from hil.files.validation import validate
from hil.files.yaml_tree import Node, from_plain
from hil.results.recording.reader import Recording
from hil.rig.computers.reference import build_attitude_filter
from hil.tools.importing.mapping import Filter
from hil.tools.replay.software import recorded_spacecraft

_TRIAL_STEPS = 600
_TRIAL_ROLLS = 12
_FIRST_SIGMA_RAD = 0.5


@dataclass(frozen=True)
class Source:
    filter: AttitudeFilter
    steps: Iterator[Step]
    settings: dict[str, object]  # to be recorded


def from_packets(recording: Recording, overrides: Iterable[Node]) -> Source:
    spacecraft = recorded_spacecraft(recording, overrides)
    if not (spacecraft.star_trackers and spans_space([g.axis for g in spacecraft.gyros.values()])):
        raise InputError(f"{recording.path}: has no star tracker or too few gyros to smooth with.")
    devices = [
        gyro.device(recording.clock, number)
        for number, gyro in enumerate(spacecraft.gyros.values())
    ]
    heads = [
        HeadModel(
            head.head_from_body,
            math.hypot(head.track_noise_arcsec, head.fixed_error_arcsec) * ARCSEC,
            math.hypot(
                max(head.acquire_noise_arcsec, head.track_noise_arcsec), head.fixed_error_arcsec
            )
            * ARCSEC,
            head.match_tolerance_deg * DEG,
            head.latency_s,
        )
        for head in spacecraft.star_trackers.values()
    ]
    scale_sigma = max(
        math.hypot(0.01 * gyro.scale_sigma_percent, gyro.alignment_sigma_arcsec * ARCSEC)
        for gyro in spacecraft.gyros.values()
    )
    gyros = [device for device in devices if isinstance(device, GyroDevice)]
    in_use = [spacecraft.unit_of(name) for name in spacecraft.first_gyros()]
    ticks = ((each.tick, each.inputs, each.outputs) for each in recording.exchanges())
    estimate = build_attitude_filter(spacecraft)
    estimate.propagate_covariance(math.pi**2)  # the ground takes the attitude from the stars alone
    steps = Observations(recording.clock, gyros, in_use, heads, scale_sigma).steps(ticks)
    return Source(
        estimate, steps, {"spacecraft": spacecraft.model_dump(mode="json", by_alias=True)}
    )


def from_signals(recording: Recording, overrides: Iterable[Node]) -> Source:
    """Gyros with a magnetometer, a Sun sensor or both, at any times."""
    recording.require("flight.rate_deg_s", use="the filter")
    if not recording.signals.under("ground.position_m"):
        raise InputError(f"{recording.path}: has no orbit. Import it with a position or a TLE.")
    tree = from_plain(recording.start.scenario["filter"], str(recording.path), "")
    tuning = validate(Filter, overridden(tree, overrides, "filter"))
    trial = list(islice(_steps(recording, tuning), _TRIAL_STEPS))
    first = next((i for i, step in enumerate(trial) if step.sights), None)
    if first is None:
        raise InputError(f"{recording.path}: has no field or Sun in its first {_TRIAL_STEPS} rows.")
    guesses = _first_attitudes(trial[: first + 1])
    start = min(guesses, key=lambda q: _trial_cost(_filter(tuning, q), trial))
    return Source(
        _filter(tuning, start), _steps(recording, tuning), {"filter": tuning.model_dump()}
    )


def _filter(tuning: Filter, attitude: Quat) -> AttitudeFilter:
    estimate = AttitudeFilter(
        attitude_sigma_rad=_FIRST_SIGMA_RAD,
        slew_sigma_rad=_FIRST_SIGMA_RAD,
        bias_sigma_rad_s=tuning.bias_sigma_deg_s * DEG,
        readout_sigma_rad=0.0,
        angle_walk_rad_sqrt_s=tuning.angle_walk_deg_sqrt_s * DEG,
        bias_walk_rad_s_sqrt_s=tuning.bias_walk_deg_s_sqrt_s * DEG,
    )
    estimate.attitude = attitude
    return estimate


def _first_attitudes(steps: list[Step]) -> Iterator[Quat]:
    """One direction leaves the roll about it open, so several rolls are tried."""
    sight = steps[-1].sights[0]
    lined_up = triad(
        sight.body, perpendicular(sight.body), sight.inertial, perpendicular(sight.inertial)
    )
    for roll in range(_TRIAL_ROLLS):
        attitude = turned(lined_up, scale(math.tau * roll / _TRIAL_ROLLS, sight.body))
        for step in reversed(steps):
            attitude = turned(attitude, scale(-1.0, step.turn_rad))
        yield attitude


def _trial_cost(estimate: AttitudeFilter, steps: list[Step]) -> float:
    forward, cost = ForwardPass(estimate), 0.0
    for step in steps:
        forward.step(step)
        for sight in step.sights:
            miss_rad = angle_between(
                sight.body, unrotate(forward.predicted_attitude, sight.inertial)
            )
            cost += math.log1p((miss_rad / sight.sigma_rad) ** 2)
    return cost


def vector_reader(recording: Recording, name: str) -> Callable[[list[float]], Vec3]:
    """From a row to that vector, which is NaN if the recording lacks it."""
    columns = recording.signals.columns(name)
    return lambda row: as_vector([row[column] for column in columns] or [math.nan] * 3)


def _steps(recording: Recording, tuning: Filter) -> Iterator[Step]:
    rate_of = vector_reader(recording, "flight.rate_deg_s")
    senses = [
        (
            recording.signals.columns(f"ground.measured.{quantity}"),
            vector_reader(recording, measured),
            vector_reader(recording, model),
            sigma,
        )
        for quantity, measured, model, sigma in (
            ("magnetometer", "flight.measured_field_nt", "ground.model_field_nt", None),
            ("sun", "flight.measured_sun", "ground.model_sun", tuning.sun_noise_deg * DEG),
        )
    ]
    last_s, last_rad_s, had_rate = None, ZERO, True
    for time_s, row in recording.rows():
        dt_s, rate_rad_s = 0.0 if last_s is None else time_s - last_s, scale(DEG, rate_of(row))
        has_rate = math.isfinite(sum(rate_rad_s))
        rate_rad_s = rate_rad_s if has_rate else last_rad_s
        step = Step(scale(0.5 * dt_s, add(last_rad_s, rate_rad_s)), dt_s)
        # In a gap the rate is a guess, which may be wholly wrong.
        if not (has_rate and had_rate) or dt_s > recording.start.scenario["max_gap_s"]:
            step.extra_variance = min((norm(rate_rad_s) + DEG) * dt_s, 1.0) ** 2
        for flag, measured, model, sigma_rad in senses:
            body, inertial = measured(row), model(row)
            if flag and row[flag[0]] and norm(body) * norm(inertial) > 0.0:
                noise_rad = sigma_rad or tuning.field_noise_nt / norm(inertial)
                step.sights.append(Sight(unit(body), unit(inertial), noise_rad))
        yield step
        last_s, last_rad_s, had_rate = time_s, rate_rad_s, has_rate
