"""A page that plots one recording against another, where they differ."""

from pathlib import Path

from hil.results.judging.comparison import Comparison
from hil.results.judging.review import Review
from hil.results.recording.reader import Recording
from hil.results.report.chart import COLOURS, Chart
from hil.results.report.html import Page, banner, facts, table
from hil.results.report.page import plot_key, shading
from hil.scenario.criteria import Criteria

_MAX_CHARTS = 30


def difference_rows(comparison: Comparison, old: Recording) -> list[list[str]]:
    return [
        [
            d.signal,
            f"{d.first_s:g} s",
            f"{d.largest:.4g} {old.signals[d.signal].unit}",
            f"{d.tolerance:g}",
        ]
        for d in comparison.differences
    ]


DIFFERENCE_HEADINGS = ["signal", "first differs at", "by at most", "tolerance"]


def write_comparison(
    old: Recording, new: Recording, comparison: Comparison, path: Path, is_same: bool, headline: str
) -> None:
    reviews = Review(old, Criteria()), Review(new, Criteria())
    charts = []
    for difference in comparison.differences[:_MAX_CHARTS]:
        signal = old.signals[difference.signal]
        chart = Chart(signal.name, signal.unit, f"differs from {difference.first_s:g} s")
        chart.line("old", *reviews[0].series(signal.name), COLOURS[0])
        chart.line("new", *reviews[1].series(signal.name), COLOURS[1], opacity=0.65)
        if signal.labels:
            chart.label_values(signal.labels)
        charts.append(chart)
    page = Page(
        f"{old.start.name}: old against new", ". ".join(comparison.mismatches + comparison.notes)
    )
    sections = {
        "The first signals to differ": page.grid(charts, plot_key(reviews[0])),
        "All that differ": table(DIFFERENCE_HEADINGS, difference_rows(comparison, old)),
    }
    head = banner(is_same, headline) + facts({"Old": old.path, "New": new.path})
    page.write(path, head, sections, shading(reviews[0]))
