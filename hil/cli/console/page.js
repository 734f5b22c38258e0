// Asks for the state twice a second, and shows it. All text goes in as text, never as markup.
const token = new URLSearchParams(location.search).get("token");
const byId = (id) => document.getElementById(id);
const FIRST_PLOTS = ["truth.pointing_error_arcmin", "truth.rate_deg_s", "truth.wheel_speed_rpm", "truth.sun_angle_deg"];
const ORBIT_PLOTS = ["ground.perigee_km", "ground.thrust_n", "ground.thrust_ellipse_deg", "ground.efficiency_percent", "ground.semi_major_axis_km", "ground.inclination_deg", "ground.doppler_residual_m_s", "ground.range_residual_m"];
const MOST_PLOTS = 12; // that the server draws
const figures = new Map();
let state = {};
let isClosed = false;
const TRACK_PERIOD_MS = 3000;
const cursor = new TimeCursor(byId("moment"));
let [view, table, track] = [];
let trackDue = 0; // when to ask for the track again
let lastAnswer = "";
let wake = () => {}; // ends the wait before the next refresh

// A number is a time, to which a click takes the cursor.
function fill(id, rows, classOf = () => "") {
  const written = JSON.stringify(rows);
  if (byId(id).written === written) return;
  byId(id).written = written;
  byId(id).replaceChildren(...rows.map((cells) => {
    const row = make("tr");
    row.append(...cells.filter((cell) => cell !== true && cell !== false).map((cell, i) => {
      const holder = make("td", typeof cell === "string" ? cell : "", { className: classOf(cells, i) });
      if (typeof cell === "number") holder.appendChild(make("button", `${+cell.toFixed(2)} s`, { className: "jump" })).dataset.atS = cell;
      return holder;
    }));
    return row;
  }));
}

async function act(order) {
  const answer = await fetch(`act?token=${token}`, { method: "POST", body: JSON.stringify(order) });
  Object.assign(byId("answer"), { textContent: await answer.text(), className: answer.ok ? "pass" : "fail" });
}

function buildForm(tag, kinds) {
  const [form, choice, fields] = [byId(tag), make("select", "", { name: tag, ariaLabel: tag }), make("div")];
  choice.append(...Object.keys(kinds).map((name) => new Option(name)));
  choice.onchange = () => {
    fields.replaceChildren(make("p", kinds[choice.value].help), ...kinds[choice.value].fields.map((field) => {
      const input = make(field.choices.length ? "select" : "input", "", { name: field.key, placeholder: field.hint });
      if (field.choices.length) input.append(...field.choices.map((word) => new Option(word)));
      const label = make("label", field.key, { title: field.help });
      label.append(input);
      return label;
    }));
  };
  choice.onchange();
  form.append(choice, " ", make("button", tag === "fault" ? "Inject" : "Send"), fields);
  form.onsubmit = (event) => {
    event.preventDefault();
    act({ action: "send", fields: Object.fromEntries(new FormData(form)) });
  };
}

function addPlot(stem) {
  if (figures.has(stem)) return;
  if (figures.size === MOST_PLOTS) figures.values().next().value.remove();
  const [figure, caption] = [make("figure"), make("figcaption")];
  const parts = { title: make("span"), note: make("code"), plot: make("div", "", { className: "plot" }) };
  const remove = () => { figures.delete(stem); cursor.forget(parts.plot); Plotly.purge(parts.plot); figure.remove(); };
  caption.append(make("button", "✕", { onclick: remove, title: "Remove this plot" }), parts.title, parts.note);
  parts.plot.style.height = "250px";
  figure.append(caption, parts.plot);
  byId("plots").append(figure);
  figures.set(stem, { ...parts, remove });
}

function draw(parts, figure) {
  parts.title.textContent = figure.title;
  parts.note.textContent = figure.note;
  Plotly.react(parts.plot, figure.data, {
    uirevision: byId("span").value || "recent",
    margin: { l: 56, r: 10, t: 26, b: 34 },
    font: { family: "system-ui, sans-serif", size: 11 },
    legend: { orientation: "h", x: 0, y: 1, yanchor: "bottom" },
    xaxis: { title: { text: figure.x_title || "time (s)", standoff: 4 }, exponentformat: "none", gridcolor: "#e8eaed", zeroline: false },
    yaxis: { exponentformat: "e", minexponent: 6, gridcolor: "#e8eaed", zerolinecolor: "#d5d9de", automargin: true, ...figure.yaxis },
  }, { responsive: true, displayModeBar: false });
  if (!figure.x_title) cursor.mark(parts.plot);
}

function health(values) {
  const under = (stem) => Object.entries(values).filter(([name]) => name.startsWith(`${stem}.`));
  const boxes = (stem) => under(stem).filter(([, value]) => value).map(([name]) => name.slice(stem.length + 1)).join(", ") || "none";
  return [
    ["stale boxes", boxes("flight.stale")],
    ["failed boxes", boxes("flight.failed")],
    ["packets dropped", String(values["flight.bad_packets"] ?? "")],
    ...under("rig").map(([name, value]) => [name.slice(4), value === null ? "" : plain(value)]),
  ];
}

function show(about, stems) {
  const { values, ending } = state;
  const isLive = ending === null;
  byId("time").textContent = !isLive || !cursor.isAtEnd ? `${+cursor.time_s.toFixed(3)} of ${state.time_s} s` : about.duration_s ? `${state.time_s} of ${about.duration_s} s` : `${state.time_s} s`;
  byId("mode").textContent = values["flight.mode"] ?? "no data";
  const [onBoard, onGround] = [values["flight.alarms"], values["ground.alarm"] ?? "none"];
  const alarms = onGround === "none" ? onBoard ?? values["ground.alarm"] ?? "" : onBoard ? `${onBoard}, ${onGround}` : onGround;
  Object.assign(byId("alarms"), { textContent: alarms, className: onBoard || onGround !== "none" ? "fail" : "" });
  byId("status").textContent = ending ?? (state.paused ? "paused" : about.lockstep ? "lockstep" : "real time");
  byId("pause").textContent = state.paused ? "Resume" : "Pause";
  const shown = { pace: isLive && about.lockstep, end: isLive, command: isLive && about.forms, fault: isLive && about.forms, close: !isLive, now: isLive && !cursor.isAtEnd, save: about.forms };
  const isOrbitAlone = "ground.alarm" in about.stems && !("flight.mode" in about.stems);
  Object.assign(shown, { orbit: "ground.alarm" in about.stems, links: !isOrbitAlone });
  byId("mode").parentElement.hidden = isOrbitAlone;
  for (const [id, isShown] of Object.entries(shown)) byId(id).hidden = !isShown;
  stems.forEach((stem, i) => figures.has(stem) && state.figures[i] && draw(figures.get(stem), state.figures[i]));
  table.show(state);
  showView();
  fill("verdicts", state.verdicts, (cells, i) => (i === 1 ? cells[1] : ""));
  fill("events", Object.entries(state.events));
  fill("log", state.log.toReversed(), (cells) => (cells[2] ? "warn" : ""));
  const estimates = Object.entries(values).filter(([name, value]) => name.startsWith("ground.") && typeof value === "number");
  fill("estimates", estimates.map(([name, value]) => [name.slice(7), plain(value)]));
  fill("health", health(values));
}

// At the end of a live run the view follows the newest row, which the track does not have yet.
function showView() {
  const latest = cursor.isAtEnd && state.ending === null && new Track(state.moment);
  if (latest && latest.times.length) view?.show(latest.at(latest.times.length - 1), track);
  else if (track?.times.length) view?.show(track.at(cursor.index), track);
}

async function followTrack() {
  if (performance.now() >= trackDue) {
    trackDue = state.ending ? Infinity : performance.now() + (state.time_s < 60 ? 0 : TRACK_PERIOD_MS);
    track = new Track(await (await fetch(`track?token=${token}`)).json());
    cursor.setTimes(track.times, cursor.isAtEnd ? Infinity : cursor.time_s);
  }
  if (cursor.isAtEnd && state.ending === null) cursor.setTimes([...track.times.slice(0, -1), state.time_s], Infinity);
}

async function refresh(about) {
  const stems = [...figures.keys()];
  const query = new URLSearchParams([["token", token], ...stems.map((stem) => ["plot", stem])]);
  if (byId("span").value) query.set("whole", "1");
  if (!cursor.isAtEnd) query.set("at_s", cursor.time_s);
  try {
    const [hadEnded, text] = [state.ending, await (await fetch(`state?${query}`)).text()];
    if (lastAnswer === (lastAnswer = query + text)) return;
    state = JSON.parse(text);
    if (state.paused || (state.ending && !hadEnded)) trackDue = 0;
    await followTrack();
  } catch {
    lastAnswer = "";
    byId("status").textContent = isClosed ? "closed" : "no answer from hil";
    return;
  }
  if (!isClosed) show(about, stems);
}

async function keepFresh(about) {
  while (!isClosed) {
    await new Promise((resolve) => setTimeout((wake = resolve), 500));
    if (!isClosed) await refresh(about);
  }
}

async function start() {
  const about = await (await fetch(`about?token=${token}`)).json();
  document.title = byId("name").textContent = about.name;
  byId("description").textContent = about.description;
  for (const [tag, kinds] of Object.entries(about.forms ?? {})) buildForm(tag, kinds);
  if (!about.forms) byId("span").value = "whole";
  if (about.model) view = new SpacecraftView(byId("view"), about.model);
  table = new ValueTable(byId("values"), byId("search"), byId("count"), about.signals, (stem) => { addPlot(stem); wake(); });
  cursor.onMove(() => { showView(); wake(); });
  byId("now").onclick = () => cursor.goTo(Infinity);
  const first = ("ground.thrust_ellipse_deg" in about.stems ? ORBIT_PLOTS : FIRST_PLOTS).filter((stem) => stem in about.stems);
  (first.length ? first : Object.keys(about.stems).slice(0, 4)).forEach(addPlot);
  byId("pause").onclick = () => act({ action: state.paused ? "resume" : "pause" });
  byId("step").onclick = () => act({ action: "step" });
  byId("speed").onchange = (event) => act({ action: "speed", speed: Number(event.target.value) });
  byId("end").onclick = () => act({ action: "end" });
  byId("close").onclick = () => { isClosed = true; byId("status").textContent = "closed"; act({ action: "close" }); };
  await refresh(about);
  byId("speed").value = state.speed ?? 1;
  keepFresh(about);
}

start();
