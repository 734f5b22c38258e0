"""The ground's estimate of the orbit and the thrust, for the report and the console."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from astro.constants import DEG, TURN
from hil.results.recording.reader import Array
from hil.results.report.chart import COLOURS, Chart, Json, plane_chart
from hil.scenario.signals import SignalTable

Series = Callable[[str], tuple[Array, Array]]
_TRUE, _PLAN = "#000", "#6b6b6b"
_ELLIPSE = "ground.thrust_ellipse_deg"


class _Plot(NamedTuple):
    title: str
    sigma: str = ""  # drawn as ±3σ
    beside: tuple[str, ...] = ()  # the plan and truth
    about_zero: bool = False  # it is an error, so the ±3σ do not follow it
    dots: bool = False


_PLOTS = {
    "ground.perigee_km": _Plot(
        "Perigee height against the plan",
        "ground.perigee_sigma_km",
        ("ground.planned_perigee_km", "truth.perigee_km"),
    ),
    "ground.thrust_n": _Plot("Thrust", "ground.thrust_sigma_n", ("ground.planned_thrust_n",)),
    _ELLIPSE: _Plot(""),
    "ground.efficiency_percent": _Plot("Engine efficiency", beside=("truth.efficiency_percent",)),
    "ground.alarm": _Plot("Latest alarm"),
    "ground.thrust_offset_deg": _Plot("Thrust direction, from the plan's"),
    "ground.delta_v_m_s": _Plot("ΔV so far"),
    "ground.doppler_residual_m_s": _Plot("Doppler residuals", dots=True),
    "ground.range_residual_m": _Plot("Range residuals", dots=True),
    "ground.angle_1_residual_deg": _Plot("Residuals of the first angle", dots=True),
    "ground.angle_2_residual_deg": _Plot("Residuals of the second angle", dots=True),
    "ground.semi_major_axis_km": _Plot("Semi-major axis", "ground.semi_major_axis_sigma_km"),
    "ground.eccentricity": _Plot("Eccentricity", "ground.eccentricity_sigma"),
    "ground.inclination_deg": _Plot("Inclination", "ground.inclination_sigma_deg"),
    "ground.raan_deg": _Plot("Ascending node", "ground.raan_sigma_deg"),
    "ground.perigee_argument_deg": _Plot(
        "Argument of perigee", "ground.perigee_argument_sigma_deg"
    ),
    "ground.position_sigma_m": _Plot(
        "Position: 1σ, and any true error", beside=("truth.orbit_error_m",)
    ),
    "ground.velocity_sigma_m_s": _Plot(
        "Velocity: 1σ, and any true error", beside=("truth.orbit_error_m_s",)
    ),
    "truth.semi_major_axis_error_km": _Plot(
        "Semi-major axis error", "ground.semi_major_axis_sigma_km", about_zero=True
    ),
    "truth.inclination_error_deg": _Plot(
        "Inclination error", "ground.inclination_sigma_deg", about_zero=True
    ),
    "ground.unmodelled_m_s2": _Plot("Unmodelled acceleration"),
    "ground.correlation_time_s": _Plot("Its correlation times"),
}


def has_orbit(signals: SignalTable) -> bool:
    return bool(signals.under(_ELLIPSE))


def is_of_orbit(name: str, signals: SignalTable) -> bool:
    """Whether the orbit estimator made this signal. Its columns lie together."""
    if not has_orbit(signals):
        return False
    last = signals.columns("ground.doppler_residual_m_s")[-1]
    return signals.column("ground.alarm") <= signals.column(name) <= last


def orbit_charts(signals: SignalTable, series: Series) -> list[Chart]:
    charts = (orbit_chart(signals, series, stem) for stem in _PLOTS)
    return [chart for chart in charts if chart and chart.has_values]


def orbit_chart(signals: SignalTable, series: Series, stem: str) -> Chart | None:
    if stem not in _PLOTS or not has_orbit(signals):
        return None
    if stem == _ELLIPSE:
        return _ellipses(signals, series)
    plot = _PLOTS[stem]
    chart, view = Chart(plot.title + ", with 3σ" * bool(plot.sigma), note=stem), []
    for index, name in enumerate(_names(signals, stem)):
        part, colour = name.removeprefix(stem), COLOURS[index % len(COLOURS)]
        times, values = series(name)
        if not np.isfinite(values).any():
            continue
        chart.unit = "N" if stem.endswith("_n") else signals[name].unit
        if signals[name].labels:
            chart.label_values(signals[name].labels)
        style: Json = (
            {"mode": "markers", "marker": {"size": 3, "color": colour}} if plot.dots else {}
        )
        chart.line(part[1:] or "ground", times, values, colour, legendgroup=part, **style)
        view += _usual_range(values)
        if plot.sigma and len(times):
            sigmas = np.interp(times, *series(plot.sigma + part))
            centre = 0.0 if plot.about_zero else values
            for edge in (centre + 3.0 * sigmas, centre - 3.0 * sigmas):
                chart.line(
                    "3σ",
                    times,
                    edge,
                    colour,
                    "dot",
                    legendgroup=part,
                    showlegend=False,
                    opacity=0.45,
                )
                view += _usual_range(edge)
    for other in plot.beside:
        for index, name in enumerate(_names(signals, other)):
            if not np.isfinite(series(name)[1]).any():
                continue
            is_true, part = name.startswith("truth"), name.removeprefix(other)[1:]
            colour = COLOURS[index] if part else _TRUE if is_true else _PLAN
            chart.line(
                f"{part} error" if part else "truth" if is_true else "plan",
                *series(name),
                colour,
                "dash",
            )
            view += _usual_range(series(name)[1])
    if "tickvals" not in chart.y_axis:
        chart.show_range([2.0 * edge for edge in view] if plot.dots else view)
    chart.y_axis |= {"automargin": True} | (
        {"exponentformat": "none"} if chart.unit == "km" else {}
    )
    return chart


def _names(signals: SignalTable, stem: str) -> list[str]:
    return [stem] if stem in signals else signals.under(stem)


def _usual_range(values: Array) -> list[float]:
    """So that the seconds after a step in thrust do not set the scale."""
    known = values[np.isfinite(values)]
    return list(np.percentile(known, [3, 97])) if len(known) else []


def _ellipses(signals: SignalTable, series: Series) -> Chart:
    chart = plane_chart(
        "Latest thrust direction, with 3σ", "east of the plan (deg)", "north (deg)", _ELLIPSE
    )
    chart.height_px, chart.y_axis = 250, {"scaleanchor": "x"}
    variants = dict.fromkeys(name.split(".")[2] for name in signals.under(_ELLIPSE))
    for variant, colour in zip(variants, COLOURS, strict=False):
        names = [
            *signals.under(f"ground.thrust_offset_deg.{variant}"),
            *signals.under(f"{_ELLIPSE}.{variant}"),
        ]
        known = [values[np.isfinite(values)] for _, values in map(series, names)]
        if all(map(len, known)):
            east, north, major, minor, angle_deg = (values[-1] for values in known)
            turn = np.linspace(0.0, TURN, 61)
            rim = (
                3.0
                * (major * np.cos(turn) + 1j * minor * np.sin(turn))
                * np.exp(1j * angle_deg * DEG)
            )
            chart.line(variant, east + rim.real, north + rim.imag, colour, legendgroup=variant)
            marker = {"color": colour, "size": 6}
            chart.line(
                variant,
                np.array([east]),
                np.array([north]),
                colour,
                mode="markers",
                marker=marker,
                legendgroup=variant,
                showlegend=False,
            )
    if chart.has_values:
        chart.points("plan", np.zeros(1), np.zeros(1), _PLAN, "cross")
    return chart
