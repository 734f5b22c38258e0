"""The page of a flight's replay: each recorded output beside the replayed one."""

import math
from pathlib import Path

import numpy as np

from hil.results.judging.thinning import Envelope
from hil.results.report.chart import COLOURS, LIMIT_COLOUR, Chart
from hil.results.report.html import Page, banner, facts, table, verdict_cell
from hil.tools.replay.imported.departures import Compared
from hil.tools.replay.imported.fed_run import FedRun
from hil.tools.replay.imported.telemetry import Telemetry

HEADINGS = ["output", "verdict", "samples", "first departs at", "by at most", "tolerance"]


def cells(each: Compared) -> list[str]:
    """Those after its name and verdict."""
    largest = float(each.gaps.max(initial=0.0))
    return [
        str(len(each.times_s)),
        f"{each.first_s:g} s" if math.isfinite(each.first_s) else "",
        f"{largest:.4g} {each.unit}" if math.isfinite(largest) else "",
        f"{each.tolerance:.4g} {each.unit}",
    ]


def input_rows(run: FedRun) -> list[list[str]]:
    """Each box that sends, its count of packets, and the share of the time that it was stale."""
    ticks = run.duration_s * run.clock.hz + 1
    senders = [box for box, own in run.catalogue.interfaces.items() if own.data]
    return [
        [box, str(feed.packets), f"{100 * feed.stale_ticks / ticks:.0f}%"]
        if (feed := run.feeds.get(box))
        else [box, "0", "100%"]
        for box in senders
    ]


def write_page(
    path: Path,
    telemetry: Telemetry,
    run: FedRun,
    compared: list[Compared],
    headline: tuple[bool | None, str],
    warnings: list[str],
) -> None:
    page = Page(f"{telemetry.recording.start.name}, replayed through {run.name}")
    rows = [[each.name, verdict_cell(each.agrees), *cells(each)] for each in compared]
    key = '<p class="key">Times count from the start of the telemetry.</p>'
    sections = {
        "Outputs": table(HEADINGS, rows),
        "Recorded and replayed": page.grid(map(_chart, compared), key),
        "Inputs": table(["box", "packets", "stale for"], input_rows(run)),
        "Warnings": table(["warning"], [[text] for text in warnings]),
    }
    known = {"Telemetry": telemetry.recording.path, "Replayed from": f"{run.start_s:g} s"}
    page.write(
        path, banner(*headline) + facts(known), sections, {"end_s": telemetry.end_s, "bands": {}}
    )


def _chart(each: Compared) -> Chart:
    departs, width = math.isfinite(each.first_s), each.recorded.shape[1]
    chart = Chart(
        each.name,
        each.unit * (each.name != "flight.attitude"),
        f"departs at {each.first_s:g} s" * departs,
    )
    envelope = Envelope()
    envelope.add(each.times_s, np.hstack([each.recorded, each.replayed]))
    for at in range(width):
        part, colour = f" {at}" * (width > 1), COLOURS[at % len(COLOURS)]
        chart.line(f"recorded{part}", *envelope.column(at), colour)
        new_colour = colour if width > 1 else COLOURS[1]
        chart.line(f"replayed{part}", *envelope.column(width + at), new_colour, "dot", opacity=0.7)
    if departs:
        row = [int(np.searchsorted(each.times_s, each.first_s))]
        chart.points("first departure", each.times_s[row], each.recorded[row, 0], LIMIT_COLOUR, "x")
    if each.labels:
        chart.label_values(each.labels)
    return chart
