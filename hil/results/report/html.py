"""What every page is made of. A page is one file that needs no network, and all text is escaped."""

import json
from collections.abc import Iterable, Mapping, Sequence
from html import escape
from importlib.metadata import distribution
from pathlib import Path
from urllib.parse import quote

from ground.numbers import plain
from hil.files.output_file import replacing
from hil.results.report.chart import Chart, Json
from hil.results.report.view import cursor_script, view_script

_HERE = Path(__file__).parent


class Html(str):
    """Text that is already markup."""


class Page:
    def __init__(self, title: str, description: str = "") -> None:
        self.charts: list[Chart] = []
        self.cursor: Json | None = None  # with `start_s`, the `track` and any `model` of a view
        self._title = title
        self._description = description

    def figures(self, charts: Iterable[Chart]) -> str:
        markup = ""
        for chart in charts:
            number = len(self.charts)
            self.charts.append(chart)
            words = f"{escape(chart.title)} <code>{escape(chart.note)}</code>"
            caption = f"<figcaption>{words}</figcaption>" if chart.title else ""
            plot = f'<div class="plot" data-figure="{number}" style="height:{chart.height_px}px">'
            markup += f'<figure id="chart-{number}">{caption}{plot}</div></figure>'
        return markup

    def grid(self, charts: Iterable[Chart], key: str = "") -> str:
        figures = self.figures(charts)
        return f'{key}<div class="grid">{figures}</div>' if figures else ""

    def folding_grid(self, charts: Sequence[Chart], key: str = "") -> str:
        """Plots that show nothing but zero are folded away."""
        zeros = [chart for chart in charts if chart.is_zero]
        shown = self.grid((chart for chart in charts if not chart.is_zero), key)
        summary = escape(f"Zero throughout: {'; '.join(chart.title for chart in zeros)}")
        return shown + (folded(summary, self.grid(zeros)) if zeros else "")

    def write(
        self, path: Path, head: str, sections: Mapping[str, str], shading: Json | None = None
    ) -> None:
        """`shading` has the end of the time axis, and the bands that `page.js` draws."""
        title, shown = escape(self._title), {name: body for name, body in sections.items() if body}
        links = "".join(f'<a href="#part-{i}">{name}</a>' for i, name in enumerate(shown))
        parts = "".join(
            f'<section id="part-{i}"><h2>{name}</h2>{body}</section>'
            for i, (name, body) in enumerate(shown.items())
        )
        with replacing(path) as file:
            file.write(f"""<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title><link rel="icon" href="data:,">
<style>{style_sheet()}</style></head>
<body><header><h1>{title}</h1><p>{escape(self._description)}</p>
{head}<nav>{links}</nav></header>
{'<div id="moment"></div>' if self.cursor else ""}
<main>{parts}</main>
{self._scripts(shading or {"end_s": 1, "bands": {}}) if self.charts or self.cursor else ""}
</body></html>
""")

    def _scripts(self, shading: Json) -> str:
        data = shading | {"figures": [chart.figure() for chart in self.charts]}
        data["cursor"], scripts = self.cursor, [plotly_script()]
        if self.cursor:
            scripts += [cursor_script(), *([view_script()] if self.cursor["model"] else [])]
        scripts.append((_HERE / "page.js").read_text(encoding="utf-8"))
        embedded = json.dumps(data, allow_nan=False).replace("<", "\\u003c")
        tags = "\n".join(f"<script>{script}</script>" for script in scripts)
        return f'<script id="data" type="application/json">{embedded}</script>\n{tags}'


def style_sheet() -> str:
    return (_HERE / "page.css").read_text(encoding="utf-8")


def plotly_script() -> str:
    path = distribution("plotly").locate_file("plotly/package_data/plotly.min.js")
    return Path(str(path)).read_text(encoding="utf-8")


def banner(passed: bool | None, text: str) -> str:
    style = {True: "pass", False: "fail", None: "none"}[passed]
    return f'<p class="banner {style}">{escape(text)}</p>'


def facts(items: Mapping[str, object]) -> str:
    known = {name: escape(str(value)) for name, value in items.items() if value not in (None, "")}
    return f"<dl>{''.join(f'<div><dt>{k}</dt><dd>{v}</dd></div>' for k, v in known.items())}</dl>"


def verdict_cell(passed: bool) -> Html:
    return Html('<b class="pass">PASS</b>' if passed else '<b class="fail">FAIL</b>')


def link(text: str, target: str) -> Html:
    return Html(f'<a href="{quote(target, safe="/#")}">{escape(text)}</a>')


def moment(time_s: float | None) -> Html:
    """A button that takes the page's cursor there."""
    if time_s is None:
        return Html("")
    return Html(
        f'<button class="jump" data-at-s="{time_s:.3f}">{plain(round(time_s, 2), 9)} s</button>'
    )


def folded(summary: str, body: str, is_open: bool = False) -> str:
    return f"<details{' open' if is_open else ''}><summary>{summary}</summary>{body}</details>"


def preformatted(text: str) -> str:
    return f"<pre>{escape(text)}</pre>"


def table(headings: Sequence[str], rows: Sequence[Iterable[str]]) -> str:
    def cells(tag: str, row: Iterable[str]) -> str:
        texts = (cell if isinstance(cell, Html) else escape(str(cell)) for cell in row)
        return "<tr>" + "".join(f"<{tag}>{text}</{tag}>" for text in texts) + "</tr>"

    body = "".join(cells("td", row) for row in rows)
    head = f"<thead>{cells('th', headings)}</thead>"
    return f'<div class="table"><table>{head}<tbody>{body}</tbody></table></div>' if rows else ""
