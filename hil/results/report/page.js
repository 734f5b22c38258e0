// Draws each plot as it nears the view, and keeps all their time axes together.
const report = JSON.parse(document.getElementById("data").textContent);
const whole = [0, report.end_s];
const drawn = [];
const timed = [];
let timeRange = whole;
const cursor = report.cursor && new TimeCursor(document.getElementById("moment"));
const view = report.cursor?.model && new SpacecraftView(document.getElementById("view"), report.cursor.model);

// One filled trace for all of a band's spans: plotly is slow with many shapes.
function band(spans, top, colour) {
  return {
    x: spans.flatMap(([start, end]) => [start, start, end, end]),
    y: spans.flatMap(() => [0, top, top, 0]),
    yaxis: "y", mode: "none", fill: "toself", fillcolor: colour, hoverinfo: "skip", showlegend: false,
  };
}

function draw(plot) {
  if (drawn.includes(plot)) return;
  drawn.push(plot);
  const figure = report.figures[plot.dataset.figure];
  const valueAxis = { exponentformat: "e", minexponent: 6, gridcolor: "#e8eaed", zerolinecolor: "#d5d9de", ...figure.yaxis };
  const layout = {
    margin: { l: figure.shaded ? 92 : 120, r: 10, t: figure.shaded ? 26 : 6, b: 36 },
    font: { family: "system-ui, sans-serif", size: 11 },
    legend: { orientation: "h", x: 0, y: 1, yanchor: "bottom" },
    showlegend: figure.shaded,
    barmode: "overlay",
    uniformtext: { mode: "hide", minsize: 10 },
    xaxis: { title: { text: "time (s)", standoff: 4 }, range: [...timeRange], exponentformat: "none", gridcolor: "#e8eaed" },
    yaxis: valueAxis,
  };
  if (figure.x_title) {
    layout.xaxis = { title: { text: figure.x_title, standoff: 4 }, gridcolor: "#e8eaed", zerolinecolor: "#d5d9de", ...figure.xaxis };
    layout.showlegend = figure.data.filter((trace) => trace.name).length > 1;
    Object.assign(layout.margin, { l: 60, t: layout.showlegend ? 26 : 6 });
  }
  let data = figure.data;
  if (figure.shaded) {
    // The shading takes the first axis, since an overlaying axis is always drawn on top.
    layout.yaxis = { range: [0, 1], visible: false, fixedrange: true };
    layout.yaxis2 = { ...valueAxis, overlaying: "y", side: "left", tickmode: valueAxis.tickvals ? "array" : "auto" };
    data = [
      band(report.bands.eclipse ?? [], 1, "rgba(120, 130, 150, 0.2)"),
      band(report.bands.no_stars ?? [], 0.025, "#7b3294"),
      ...data.map((trace) => ({ ...trace, yaxis: "y2" })),
    ];
  }
  const buttons = [["zoom2d", "pan2d", "resetScale2d", "toImage"]];
  Plotly.newPlot(plot, data, layout, { responsive: true, displaylogo: false, doubleClick: "autosize", modeBarButtons: buttons });
  if (figure.x_title) return;
  timed.push(plot);
  cursor?.mark(plot);
  plot.on("plotly_relayout", (change) => {
    const range = change["xaxis.autorange"] ? whole : plot.layout.xaxis.range;
    if (String(range) === String(timeRange)) return;
    timeRange = [...range];
    for (const other of timed) Plotly.relayout(other, { "xaxis.range": [...timeRange] });
  });
}

const plots = [...document.querySelectorAll(".plot")];
const watcher = new IntersectionObserver(
  (entries) => entries.filter((entry) => entry.isIntersecting).forEach((entry) => draw(entry.target)),
  { rootMargin: "600px" },
);
plots.forEach((plot) => watcher.observe(plot));

// A plot keeps the width at which it was drawn, so the page takes the paper's width beforehand.
function layOut(isForPaper) {
  document.body.classList.toggle("printing", isForPaper);
  for (const plot of plots.filter((each) => !each.closest("details:not([open])"))) {
    if (drawn.includes(plot)) Plotly.relayout(plot, { width: isForPaper ? plot.clientWidth : null, autosize: !isForPaper });
    else if (isForPaper) draw(plot);
  }
  view?.draw();
}
addEventListener("beforeprint", () => layOut(true));
addEventListener("afterprint", () => layOut(false));

if (cursor) {
  const track = new Track(report.cursor.track);
  const [spans, modes] = report.cursor.modes ?? [[], []];
  cursor.onMove(() => {
    cursor.note.textContent = modes[spans.findLast(([start]) => start <= cursor.time_s)?.[2]] ?? "";
    view?.show(track.at(cursor.index), track);
  });
  cursor.setTimes(track.times, report.cursor.start_s);
  document.addEventListener("click", (event) => {
    if (view && event.target.closest("[data-at-s]")) document.getElementById("view").scrollIntoView({ block: "nearest" });
  });
}
