// Asks for the state twice a second, and shows it. All text goes in as text, never as markup.
const token = new URLSearchParams(location.search).get("token");
const byId = (id) => document.getElementById(id);
const FIRST_PLOTS = ["truth.pointing_error_arcmin", "truth.rate_deg_s", "truth.wheel_speed_rpm", "truth.sun_angle_deg"];
const ORBIT_PLOTS = ["ground.perigee_km", "ground.thrust_n", "ground.thrust_ellipse_deg", "ground.efficiency_percent", "ground.semi_major_axis_km", "ground.inclination_deg", "ground.doppler_residual_m_s", "ground.range_residual_m"];
const figures = new Map();
let state = {};
let isClosed = false;

function make(tag, text = "", properties = {}) {
  return Object.assign(document.createElement(tag), { textContent: text }, properties);
}

function fill(id, rows, classOf = () => "") {
  const written = JSON.stringify(rows);
  if (byId(id).written === written) return;
  byId(id).written = written;
  byId(id).replaceChildren(...rows.map((cells) => {
    const row = make("tr");
    row.append(...cells.filter((cell) => typeof cell === "string").map((cell, i) => make("td", cell, { className: classOf(cells, i) })));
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
  if (!stem || figures.has(stem)) return;
  const [figure, caption] = [make("figure"), make("figcaption")];
  const parts = { title: make("span"), note: make("code"), plot: make("div", "", { className: "plot" }) };
  const remove = () => { figures.delete(stem); Plotly.purge(parts.plot); figure.remove(); };
  caption.append(make("button", "✕", { onclick: remove, title: "Remove this plot" }), parts.title, parts.note);
  parts.plot.style.height = "250px";
  figure.append(caption, parts.plot);
  byId("plots").append(figure);
  figures.set(stem, parts);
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
    yaxis: { exponentformat: "e", gridcolor: "#e8eaed", zerolinecolor: "#d5d9de", automargin: true, ...figure.yaxis },
  }, { responsive: true, displayModeBar: false });
}

function health(values) {
  const under = (stem) => Object.entries(values).filter(([name]) => name.startsWith(`${stem}.`));
  const boxes = (stem) => under(stem).filter(([, value]) => value).map(([name]) => name.slice(stem.length + 1)).join(", ") || "none";
  return [
    ["stale boxes", boxes("flight.stale")],
    ["failed boxes", boxes("flight.failed")],
    ["packets dropped", String(values["flight.bad_packets"] ?? "")],
    ...under("rig").map(([name, value]) => [name.slice(4), value === null ? "" : String(+value.toPrecision(3))]),
  ];
}

function show(about, stems) {
  const { values, ending } = state;
  const isLive = ending === null;
  byId("time").textContent = !isLive ? `${byId("at").value} of ${state.time_s} s` : about.duration_s ? `${state.time_s} of ${about.duration_s} s` : `${state.time_s} s`;
  byId("mode").textContent = values["flight.mode"] ?? "no data";
  const [onBoard, onGround] = [values["flight.alarms"], values["ground.alarm"] ?? "none"];
  const alarms = onGround === "none" ? onBoard ?? values["ground.alarm"] ?? "" : onBoard ? `${onBoard}, ${onGround}` : onGround;
  Object.assign(byId("alarms"), { textContent: alarms, className: onBoard || onGround !== "none" ? "fail" : "" });
  byId("status").textContent = ending ?? (state.paused ? "paused" : about.lockstep ? "lockstep" : "real time");
  byId("pause").textContent = state.paused ? "Resume" : "Pause";
  const shown = { pace: isLive && about.lockstep, end: isLive, command: isLive && about.forms, fault: isLive && about.forms, close: !isLive, moment: !isLive, save: about.forms };
  const isOrbitAlone = "ground.alarm" in about.stems && !("flight.mode" in about.stems);
  Object.assign(shown, { orbit: "ground.alarm" in about.stems, body: !isOrbitAlone, links: !isOrbitAlone });
  byId("mode").parentElement.hidden = isOrbitAlone;
  for (const [id, isShown] of Object.entries(shown)) byId(id).hidden = !isShown;
  stems.forEach((stem, i) => figures.has(stem) && state.figures[i] && draw(figures.get(stem), state.figures[i]));
  drawAttitude(byId("attitude"), values);
  fill("verdicts", state.verdicts, (cells, i) => (i === 1 ? cells[1] : ""));
  fill("events", Object.entries(state.events).map(([name, time]) => [name, `${time} s`]));
  fill("log", state.log.map(([time, text, warning]) => [`${time.toFixed(2)} s`, text, warning]).reverse(), (cells) => (cells[2] ? "warn" : ""));
  const estimates = Object.entries(values).filter(([name, value]) => name.startsWith("ground.") && typeof value === "number");
  fill("estimates", estimates.map(([name, value]) => [name.slice(7), String(+value.toFixed(2))]));
  fill("health", health(values));
}

async function refresh(about) {
  if (isClosed) return;
  const stems = [...figures.keys()];
  const query = new URLSearchParams([["token", token], ...stems.map((stem) => ["plot", stem])]);
  if (byId("span").value) query.set("whole", "1");
  if (state.ending) query.set("at_s", byId("at").value);
  try {
    const hadEnded = state.ending;
    state = await (await fetch(`state?${query}`)).json();
    if (!hadEnded) Object.assign(byId("at"), { max: state.time_s, value: state.time_s });
    show(about, stems);
  } catch {
    byId("status").textContent = isClosed ? "closed" : "no answer from hil";
  }
  setTimeout(refresh, 500, about);
}

async function start() {
  const about = await (await fetch(`about?token=${token}`)).json();
  document.title = byId("name").textContent = about.name;
  byId("description").textContent = about.description;
  for (const [tag, kinds] of Object.entries(about.forms ?? {})) buildForm(tag, kinds);
  if (!about.forms) byId("span").value = "whole";
  byId("add").append(...Object.keys(about.stems).sort().map((stem) => make("option", stem, { title: about.stems[stem] })));
  byId("add").onchange = (event) => { addPlot(event.target.value); event.target.value = ""; };
  const first = ("ground.thrust_ellipse_deg" in about.stems ? ORBIT_PLOTS : FIRST_PLOTS).filter((stem) => stem in about.stems);
  (first.length ? first : Object.keys(about.stems).slice(0, 4)).forEach(addPlot);
  byId("pause").onclick = () => act({ action: state.paused ? "resume" : "pause" });
  byId("step").onclick = () => act({ action: "step" });
  byId("speed").onchange = (event) => act({ action: "speed", speed: Number(event.target.value) });
  byId("end").onclick = () => act({ action: "end" });
  byId("close").onclick = () => { isClosed = true; byId("status").textContent = "closed"; act({ action: "close" }); };
  await refresh(about);
  byId("speed").value = state.speed ?? 1;
}

start();
