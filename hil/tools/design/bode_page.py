"""The page of `hil margins`."""

import math
from pathlib import Path

import numpy as np

from hil.results.report.chart import COLOURS, LIMIT_COLOUR, Chart, plane_chart
from hil.results.report.html import Page, banner, table
from hil.tools.design.margins import Margins

HEADINGS = [
    "mode",
    "axis",
    "stable",
    "crossover (Hz)",
    "phase margin (°)",
    "gain may rise (dB)",
    "or fall (dB)",
]


def margin_rows(loops: list[Margins]) -> list[list[str]]:
    def text(value: float) -> str:
        return "any" if value == math.inf else f"{value:.1f}"

    return [
        [
            m.mode,
            m.axis,
            "yes" if m.is_stable else "NO",
            f"{m.crossover_hz:.3g}",
            *map(text, (m.phase_deg, m.gain_db, m.low_gain_db)),
        ]
        for m in loops
    ]


def write_bode_page(name: str, loops: list[Margins], path: Path) -> None:
    page = Page(name, "Each pointing loop, opened at the gyros on one axis")
    modes = dict.fromkeys(each.mode for each in loops)
    charts = [c for mode in modes for c in _charts([each for each in loops if each.mode == mode])]
    stable = sum(each.is_stable for each in loops)
    head = banner(stable == len(loops), f"{stable} of {len(loops)} loops are stable")
    page.write(
        path,
        head,
        {"Margins": table(HEADINGS, margin_rows(loops)), "Bode plots": page.grid(charts)},
    )


def _charts(axes: list[Margins]) -> list[Chart]:
    gain = plane_chart(f"{axes[0].mode}: gain", "frequency (Hz)", "dB")
    phase = plane_chart(f"{axes[0].mode}: phase", "frequency (Hz)", "deg")
    for each, colour in zip(axes, COLOURS, strict=False):
        phase_deg = np.degrees(np.unwrap(np.angle(each.loop)))
        gain.line(each.axis, each.frequencies_hz[::3], 20.0 * np.log10(abs(each.loop))[::3], colour)
        phase.line(
            each.axis,
            each.frequencies_hz[::3],
            (phase_deg - 360.0 * (phase_deg[0] > 0))[::3],
            colour,
        )
    for chart, level in ((gain, 0.0), (phase, -180.0)):
        chart.line(
            f"{level:g}", each.frequencies_hz[[0, -1]], np.full(2, level), LIMIT_COLOUR, "dash"
        )
        chart.x_axis = {"type": "log", "dtick": 1, "exponentformat": "none"}
    return [gain, phase]
