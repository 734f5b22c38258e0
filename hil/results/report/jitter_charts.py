"""The wheels' shake against their speed, for the spacecraft's nominal values."""

from typing import Any

import numpy as np

from astro.constants import ARCSEC, RPM
from astro.matrix import add_outer
from astro.vector import ZERO
from dynamics.vibration import Response, response
from hil.results.judging.review import Review
from hil.results.recording.reader import Array
from hil.results.report.chart import COLOURS, Chart, plane_chart
from hil.scenario.boxes.wheel import WheelSettings
from hil.scenario.structure import Structure

_NOTE = "Each wheel alone at a steady speed, with all deployed and full. Thick where it ran."
_POINTS = 400
_HALF_WIDTHS = np.array([-8.0, -4.0, -2.0, -1.0, -0.5, 0.0, 0.5, 1.0, 2.0, 4.0, 8.0])


def jitter_charts(review: Review) -> list[Chart]:
    if not review.recording.signals.under("truth.jitter_arcsec"):
        return []
    recorded = review.recording.start.scenario
    structure = Structure.model_validate(_only(recorded["spacecraft"], Structure))
    wheels = {
        name: WheelSettings.model_validate(_only(given, WheelSettings) | {"plugin": None})
        for name, given in recorded["spacecraft"]["wheels"].items()
    }
    modes = [each.mode() for each in structure.flex_modes if recorded["environment"]["flex"]]
    inertia_kg_m2 = structure.inertia_kg_m2
    for wheel in wheels.values():
        inertia_kg_m2 = add_outer(inertia_kg_m2, -wheel.inertia_kg_m2, wheel.axis)
    charts = [
        plane_chart(f"Jitter about {axis}", "wheel speed (rpm)", "amplitude (arcsec)", _NOTE)
        for axis in "XYZ"
    ]
    for index, (name, wheel) in enumerate(wheels.items()):
        if not (imbalance := wheel.imbalance()):
            continue
        found = response(structure.mass_kg, inertia_kg_m2, ZERO, modes, wheel.axis, imbalance)
        flown_rpm = np.abs(review.series(f"truth.wheel_speed_rpm.{name}")[1])
        ends_rpm = [flown_rpm.min(), flown_rpm.max()] if len(flown_rpm) else [0.0, 0.0]
        speeds_rpm = np.union1d(_speeds_rpm(found, wheel.cutoff_rpm), ends_rpm)
        both_ways = [found.amplitudes_rad(sense * RPM * speeds_rpm) for sense in (1.0, -1.0)]
        is_flown = (speeds_rpm >= ends_rpm[0]) & (speeds_rpm <= ends_rpm[1])
        colour = COLOURS[index % len(COLOURS)]
        for chart, arcsec in zip(charts, np.max(both_ways, axis=0).T / ARCSEC, strict=True):
            chart.y_axis = {"type": "log", "exponentformat": "power"}
            chart.line(name, speeds_rpm, arcsec, colour, legendgroup=name)
            thick = {"line": {"color": colour, "width": 5}, "marker": {"size": 5}}
            more = thick | {"mode": "lines+markers", "legendgroup": name, "showlegend": False}
            chart.line(name, speeds_rpm[is_flown], arcsec[is_flown], colour, "solid", **more)
    return charts


def _only(given: dict[str, Any], kind: type[Structure] | type[WheelSettings]) -> dict[str, Any]:
    """The rest may belong to plug-ins, which a report does not load."""
    return {key: value for key, value in given.items() if key in kind.model_fields}


def _speeds_rpm(found: Response, most_rpm: float) -> Array:
    """Evenly spread, and close together across each resonance."""
    near_rpm = (found.poles.imag[:, None] + found.poles.real[:, None] * _HALF_WIDTHS).ravel() / RPM
    near_rpm = near_rpm[(near_rpm > 0.0) & (near_rpm < most_rpm)]
    return np.union1d(np.linspace(0.0, most_rpm, _POINTS), near_rpm)
