// The three panels, their switches and their key.
function angleText(arcmin) {
  if (arcmin >= 60) return `${plain(+(arcmin / 60).toPrecision(3))}°`;
  return arcmin >= 1 ? `${plain(+arcmin.toPrecision(3))}′` : `${plain(+(arcmin * 60).toPrecision(2))}″`;
}

class SpacecraftView {
  options = { frame: "orbit", sensors: true, "keep-out": true, goal: true, estimate: true };
  #panels = [];
  #isDue = false;
  #isInSight = false;

  constructor(holder, model) {
    this.model = model;
    const [tools, panels] = [make("div", "", { className: "tools" }), make("div", "", { className: "panels" })];
    this.key = make("p", "", { className: "sights" });
    holder.append(tools, panels, this.key, make("p", model.note, { className: "key" }));
    const redraw = () => this.#askToDraw();
    const picture = model.land && earthPicture(model.land);
    const texture = picture && Object.assign(new THREE.CanvasTexture(picture), { generateMipmaps: false, minFilter: THREE.LinearFilter });
    const canvas = make("canvas");
    const context = canvas.getContext("webgl2", { alpha: false }) ?? canvas.getContext("webgl", { alpha: false });
    if (context) {
      const renderer = Object.assign(new THREE.WebGLRenderer({ canvas, context }), { autoClear: false });
      renderer.setClearColor("#0a0f1c");
      if (model.has_attitude) this.#panels.push((this.close = new CloseStage(panels, model, renderer, texture, redraw)));
      if (picture) this.#panels.push(new OrbitStage(panels, model, renderer, texture, redraw));
    } else {
      tools.append(make("span", "The 3D view needs WebGL, which this browser has switched off.", { className: "warn" }));
    }
    if (picture) this.#panels.push(new GroundMap(panels, model, picture));
    if (this.close) this.#addTools(tools, Boolean(picture));
    new ResizeObserver(redraw).observe(panels);
    new IntersectionObserver((entries) => { this.#isInSight = entries.at(-1).isIntersecting; redraw(); }, { rootMargin: "200px" }).observe(holder);
  }

  show(moment, track) {
    if (track === this.track && moment.time_s[0] === this.moment.time_s[0]) return;
    Object.assign(this, { moment, track });
    this.#writeKey();
    this.#askToDraw();
  }

  draw() {
    this.#isDue = false;
    if (this.moment) for (const panel of this.#panels) panel.draw(this.moment, panel === this.close ? this.options : this.track);
  }

  #askToDraw() {
    if (this.#isDue || !this.#isInSight) return;
    this.#isDue = true;
    requestAnimationFrame(() => this.draw());
  }

  #addTools(tools, hasOrbit) {
    const choose = (name, value) => { this.options[name] = value; this.#askToDraw(); };
    const frame = make("select", "", { name: "frame", onchange: () => choose("frame", frame.value) });
    frame.append(...(hasOrbit ? [new Option("the orbit: zenith up", "orbit")] : []), new Option("J2000: north up", "j2000"), new Option("the body: +Z up", "body"));
    tools.appendChild(make("label", "Camera fixed to ")).append(frame);
    const { sensors, has_goal, has_estimate } = this.model;
    const offered = { sensors: sensors.length, "keep-out": sensors.some((each) => Object.keys(each.keep_out_deg).length), goal: has_goal, estimate: has_estimate };
    const words = { sensors: "sensors", "keep-out": "keep-out (dashed cones)", goal: "goal (rings)", estimate: "estimate (ghost)" };
    for (const name of Object.keys(offered).filter((each) => offered[each])) {
      const box = make("input", "", { type: "checkbox", name, checked: true, onchange: () => choose(name, box.checked) });
      tools.appendChild(make("label")).append(box, ` ${words[name]}`);
    }
    tools.append(make("span", "Drag to turn; then scroll to zoom.", { className: "key" }));
  }

  #writeKey() {
    const { moment, model } = this;
    const items = [];
    const add = (text, colour) => {
      items.push(make("span", text));
      if (colour) items.at(-1).prepend(Object.assign(make("i"), { style: `background:${colour}` }));
    };
    const [pointing, knowledge] = moment.errors_arcmin;
    if (Number.isFinite(pointing)) add(`${angleText(pointing)} from the goal`);
    if (Number.isFinite(knowledge)) add(`estimate ${angleText(knowledge)} off`, GHOST_COLOUR);
    if (Number.isFinite(moment.range_m?.[0])) add(`target at ${plain(moment.range_m[0])} m`);
    const words = { clear: "clear", smeared: "smeared", blinded: "blinded", unknown: "unknown", nothing: "seeing nothing", sun: "seeing the Sun", earth: "seeing the Earth", moon: "seeing the Moon", target: "seeing the target" };
    model.sights.forEach((sees, code) => {
      const names = model.sensors.filter((_, i) => moment.sees[i] === code).map((sensor) => sensor.name);
      if (names.length) add(`${words[sees]}: ${names.join(", ")}`, SIGHT_COLOURS[sees]);
    });
    const firing = model.thrusters.filter((_, i) => moment.firing[i]).map((thruster) => thruster.name);
    if (firing.length) add(`firing: ${firing.join(", ")}`, PLUME_COLOUR);
    const above = model.sites.filter((_, i) => moment.in_pass?.[i]).map((site) => site.name);
    if (above.length) add(`in sight of ${above.join(", ")}`, SITE_COLOUR);
    this.key.replaceChildren(...items);
  }
}
