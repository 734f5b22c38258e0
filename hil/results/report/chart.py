"""A plot, as the JSON that plotly.js draws. `page.js` adds the shared shading."""

import base64
from collections.abc import Sequence
from dataclasses import dataclass, field
from html import escape
from typing import Any

import numpy as np

from ground.numbers import plain
from hil.results.recording.reader import Array

# Okabe and Ito's colours, which readers with any common colour blindness can tell apart.
COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#6b6b6b", "#7b3294")
LIMIT_COLOUR = "#b3261e"
_FLATTENS, _USUALS_IN_VIEW = 50.0, 8.0  # times the median magnitude

Json = dict[str, Any]


@dataclass
class Chart:
    title: str
    unit: str = ""
    note: str = ""
    traces: list[Json] = field(default_factory=list)
    y_axis: Json = field(default_factory=dict)
    height_px: int = 250
    shaded: bool = True
    has_values: bool = False
    x_title: str = ""  # of a plot that is not against time
    x_axis: Json = field(default_factory=dict)  # likewise
    labels: Sequence[str] = ()
    _values: list[Array] = field(default_factory=list)  # of each line

    def line(
        self, name: str, times: Array, values: Array, colour: str, dash: str = "solid", **more: Any
    ) -> None:
        self.has_values |= bool(np.isfinite(values).any())
        if len(values) > 2 and not (self.x_title or more.get("mode")) and np.ptp(values) == 0.0:
            times, values = times[[0, -1]], values[[0, -1]]
        self._values.append(np.asarray(values, float))
        style = {"color": colour, "dash": dash, "width": 1.2 if dash == "solid" else 1.8}
        self.traces.append(
            {"name": escape(name), "x": packed(times, "f8"), "y": packed(values, "f4")}
            | {"mode": "lines", "line": style, **more}
        )

    def points(self, name: str, x: Array, y: Array, colour: str, symbol: str = "circle") -> None:
        self.line(name, x, y, colour, mode="markers", marker={"symbol": symbol, "size": 9})

    def show_range(self, values: Sequence[float]) -> None:
        """The first view. A double click shows everything."""
        known = [value for value in values if np.isfinite(value)]
        if known and max(known) > min(known):
            margin = 0.12 * (max(known) - min(known))
            self.y_axis["range"] = [min(known) - margin, max(known) + margin]

    @property
    def is_zero(self) -> bool:
        return not self.labels and not any(np.nan_to_num(each).any() for each in self._values)

    def look_past_peaks(self) -> None:
        """Starts on what the lines do most of the time, if a short excursion would flatten that.

        One that has not ended is left in view, since it may be a loss of control.
        """
        sizes = [np.sort(np.abs(each[np.isfinite(each)])) for each in self._values]
        sizes = [each for each in sizes if len(each) > 20]
        usual = max((each[len(each) // 2] for each in sizes), default=0.0)
        peak = max((each[-1] for each in sizes), default=0.0)
        has_ended = not any(abs(v[-1]) > _USUALS_IN_VIEW * usual for v in self._values if len(v))
        if 0.0 < _FLATTENS * usual < peak and has_ended:
            self.show_range([-_USUALS_IN_VIEW * usual, _USUALS_IN_VIEW * usual])
            self.note += f". It reaches {plain(peak)} {self.unit}, off this scale"

    def label_values(self, labels: Sequence[str]) -> None:
        """The values are codes. Only those that occur get a row, or a long list would not fit."""
        self.labels = labels

    def figure(self) -> Json:
        y_axis = {"title": {"text": escape(self.unit)}} | self.y_axis
        traces = self.traces
        if self.labels:
            codes = [c for c in range(len(self.labels)) if any(c in each for each in self._values)]
            traces = [
                trace
                | {
                    "y": packed(
                        np.where(np.isnan(values), np.nan, np.searchsorted(codes, values)), "f4"
                    )
                }
                for trace, values in zip(traces, self._values, strict=True)
            ]
            y_axis |= {
                "tickvals": list(range(len(codes))),
                "ticktext": [escape(self.labels[code]) for code in codes],
                "range": [-0.5, len(codes) - 0.5],
                "automargin": True,
            }
        return {
            "data": traces,
            "yaxis": y_axis,
            "shaded": self.shaded,
            "x_title": escape(self.x_title),
            "xaxis": self.x_axis,
        }


def plane_chart(title: str, x_title: str, y_title: str, note: str = "") -> Chart:
    """For one signal against another."""
    return Chart(title, y_title, note, height_px=340, shaded=False, x_title=x_title)


def packed(values: Array, dtype: str) -> Json:
    """As plotly.js reads an array."""
    if dtype == "f8" and np.array_equal(values, np.round(values)):
        dtype = "i4"
    with np.errstate(over="ignore"):
        data = np.asarray(values).astype(f"<{dtype}").tobytes()
    return {"dtype": dtype, "bdata": base64.b64encode(data).decode()}
