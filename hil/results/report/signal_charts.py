"""Truth against telemetry. A chart appears if the run has its signals."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from hil.results.judging.review import Review
from hil.results.recording.reader import Array
from hil.results.report.chart import COLOURS, Chart
from hil.results.report.flex_modes import FLEX_RATE
from hil.scenario.signals import SignalTable


@dataclass(frozen=True)
class _Pair:
    title: str
    truth: str = ""
    flight: str = ""
    settles: bool = False  # near zero, after slews that are thousands of times larger


_ARM_PAIRS = (
    _Pair("Hand speed", "truth.hand_speed_m_s"),
    _Pair(
        "The arm's reaction momentum", "truth.reaction_momentum_nms", "flight.reaction_momentum_nms"
    ),
    _Pair("Base attitude, from the Hill axes", "truth.base_attitude_deg"),
    _Pair("Hand's turn in inertial space, in each move", "truth.hand_turn_deg"),
    _Pair("Joint angles", "truth.joint_deg", "flight.joint_deg"),
)
_FLEX_PAIR = _Pair("Body rate from the flexible modes", FLEX_RATE)
_PAIRS = (
    _Pair("Pointing error", "truth.pointing_error_arcmin", "flight.control_error_arcmin", True),
    _Pair("Body rate", "truth.rate_deg_s", "flight.rate_deg_s"),
    _Pair("Spin about Z", "truth.spin_rpm", "flight.spin_rpm"),
    _Pair("Nutation", "truth.nutation_deg"),
    _Pair("Spin axis", "truth.spin_axis_deg"),
    _Pair("Sun angle from +Z, at each pulse", flight="flight.spin_sun_angle_deg"),
    _Pair("Deployment", "truth.deployed"),
    _Pair("Centre of mass", "truth.centre_of_mass_m"),
    _Pair("Array angle", "truth.array_angle_deg"),
    _Pair("Amplitude of the wheels' shake", "truth.jitter_arcsec"),
    _Pair("Perigee", "truth.perigee_km"),
    _Pair("Acceleration", flight="flight.felt_m_s2"),
    _Pair("Rate from one gyro and the Sun", flight="flight.safe_hold_rate_deg_s"),
    _Pair("Sun angle from the panel", "truth.sun_angle_deg", "flight.measured_sun_angle_deg"),
    _Pair("Stars seen (truth) and tracked (flight)", "truth.stars_seen", "flight.stars_tracked"),
    _Pair("Largest star residual", flight="flight.star_residual_arcsec"),
    _Pair("Angles to the nadir", "truth.to_nadir_deg"),
    _Pair("Angles to the ground target", "truth.to_site_deg"),
    _Pair("Elevation at each ground station", "truth.elevation_deg"),
    _Pair("Angle from the magnet to the field", "truth.magnet_angle_deg"),
    _Pair("Battery charge", "truth.charge_percent"),
    _Pair("Power from the cells", "truth.solar_power_w"),
    _Pair("Power drawn", "truth.load_power_w"),
    _Pair("Estimated bias of the magnetometer", flight="flight.field_bias_nt"),
    _Pair("Photocells", flight="flight.light"),
    _Pair("Residual of the tracker's attitude", flight="flight.solution_residual_arcsec"),
    _Pair("Gyro bias", "truth.gyro_bias_deg_h", "flight.gyro_bias_deg_h"),
    _Pair("Wheel speed", "truth.wheel_speed_rpm", "flight.wheel_speed_rpm"),
    _Pair("Motor torque", "truth.motor_torque_nm", "flight.motor_torque_nm"),
    _Pair("Total momentum, body axes", "truth.momentum_nms", "flight.momentum_nms"),
    _Pair("Rod dipole", "truth.dipole_am2", "flight.dipole_am2"),
    _Pair("Geomagnetic field, body axes", "truth.field_nt", "flight.measured_field_nt"),
    _Pair("Relative position", "truth.relative_position_m", "flight.relative_position_m"),
    _Pair("Relative velocity", "truth.relative_velocity_m_s", "flight.relative_velocity_m_s"),
    _Pair("From the reference trajectory", flight="flight.guidance_error_m"),
    _Pair("Attitude against the target's", "truth.relative_attitude_deg"),
    _Pair("Propellant left", "truth.propellant_kg"),
    _Pair("Packets dropped by the flight computer", flight="flight.bad_packets"),
    _Pair("Gravity-gradient torque", "truth.gravity_gradient_torque_nm"),
    _Pair("Aerodynamic torque", "truth.aerodynamic_torque_nm"),
    _Pair("Solar-pressure torque", "truth.solar_pressure_torque_nm"),
)
_RIG_PAIRS = (
    _Pair("Lateness of ticks", "rig.lateness_ms"),
    _Pair("Work in a tick", "rig.work_ms"),
    _Pair("Overruns so far", "rig.overruns"),
    _Pair("Round trip", "rig.round_trip_ms"),
    _Pair("Link load", "rig.load_percent"),
    _Pair("Link errors so far", "rig.link_errors"),
    _Pair("Real wheel's speed", "rig.real_speed_rpm"),
    _Pair("Real wheel's speed less the model's", "rig.speed_gap_rpm"),
    _Pair("Observer's torque on the model wheel", "rig.observer_torque_nm"),
    _Pair("Real gyro's error", "rig.real_gyro_error_deg_h"),
)
_SIGMAS_IN_VIEW = 5.0

Series = Callable[[str], tuple[Array, Array]]


def signal_charts(review: Review) -> list[Chart]:
    charts = [_pair_chart(review, pair) for pair in _ARM_PAIRS]
    charts += [*_knowledge_charts(review), *(_pair_chart(review, pair) for pair in _PAIRS)]
    for stem in review.recording.start.plugin_signals:
        charts.append(chart_of(review.recording.signals, review.series, stem))
    return [chart for chart in charts if chart.has_values]


def flex_charts(review: Review) -> list[Chart]:
    return [chart for chart in [_pair_chart(review, _FLEX_PAIR)] if chart.has_values]


def rig_charts(review: Review) -> list[Chart]:
    return [chart for pair in _RIG_PAIRS if (chart := _pair_chart(review, pair)).has_values]


def ground_charts(review: Review) -> list[Chart]:
    """Whatever an import or an estimate has added, so that no signal of theirs goes unplotted."""
    signals, drawn = review.recording.signals, {pair.flight for pair in _PAIRS}
    sources = ("ground.",) if review.recording.start.link else ("ground.", "flight.")
    stems = {".".join(n.split(".")[:2]): s for n, s in signals.items() if n.startswith(sources)}
    pairs = [_Pair(s.description.rstrip("."), n) for n, s in stems.items() if n not in drawn]
    # What was added last, such as an estimate's residuals, is what the reader came for.
    pairs.reverse()
    charts = [_pair_chart(review, pair) for pair in pairs]
    return [chart for chart in charts if chart.has_values]


def chart_of(signals: SignalTable, series: Series, stem: str) -> Chart:
    """Of one quantity, with truth beside telemetry if it has both."""
    quantity = stem.partition(".")[2]
    twin = _Pair(quantity, f"truth.{quantity}", f"flight.{quantity}")
    pair = next(
        (p for p in (*_PAIRS, *_RIG_PAIRS, twin) if stem in (p.truth, p.flight)), _Pair(stem, stem)
    )
    known = [name if signals.columns(name) else "" for name in (pair.truth, pair.flight)]
    return _draw(signals, series, replace(pair, truth=known[0], flight=known[1]))


def _pair_chart(review: Review, pair: _Pair) -> Chart:
    return _draw(review.recording.signals, review.series, pair)


def _draw(signals: SignalTable, series: Series, pair: _Pair) -> Chart:
    chart = Chart(pair.title, note=", ".join(filter(None, (pair.truth, pair.flight))))
    colours: dict[str, str] = {}
    both = bool(pair.truth and pair.flight)
    for stem, source in ((pair.truth, "truth"), (pair.flight, "flight")):
        for name in signals.under(stem) or [stem] * (stem in signals):
            part = name.removeprefix(stem).rpartition(".")[2]
            colour = colours.setdefault(part, COLOURS[len(colours) % len(COLOURS)])
            chart.unit = signals[name].unit
            if signals[name].labels:
                chart.label_values(signals[name].labels)
            label = f"{part} {source}".strip() if both else part or stem.partition(".")[0]
            if both and source == "flight":
                chart.line(label, *series(name), colour, "dot", opacity=0.6)
            else:
                chart.line(label, *series(name), colour)
    if pair.settles:
        chart.look_past_peaks()
    return chart


def _knowledge_charts(review: Review) -> list[Chart]:
    charts = []
    for axis, colour in zip("xyz", COLOURS, strict=False):
        error, sigma = (
            f"truth.knowledge_error_arcmin.{axis}",
            f"flight.attitude_sigma_arcmin.{axis}",
        )
        if error in review.recording.signals and sigma in review.recording.signals:
            title = f"Knowledge error about {axis.upper()}, and the filter's own 3σ"
            chart = Chart(title, "arcmin", f"{error}, {sigma}")
            times, sigmas = review.series(sigma)
            chart.line("error", *review.series(error), colour)
            chart.line("±3σ", times, 3.0 * sigmas, "#444", "dot", legendgroup="sigma")
            chart.line("-3σ", times, -3.0 * sigmas, "#444", "dot", legendgroup="sigma")
            chart.traces[-1]["showlegend"] = False
            reach = _SIGMAS_IN_VIEW * _typical_size(sigmas, review.series(error)[1])
            chart.show_range([-reach, reach])
            charts.append(chart)
    return charts


def _typical_size(*series: Array) -> float:
    """Large enough for most of the run, so that the first seconds do not set the scale."""
    sizes = [sorted(abs(value) for value in each.tolist() if value == value) for each in series]
    return max((each[len(each) * 3 // 4] for each in sizes if each), default=0.0)
