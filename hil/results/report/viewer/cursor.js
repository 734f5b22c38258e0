// The page's one moment. It rests only on recorded rows, so nothing that is shown is made up.
function make(tag, text = "", properties = {}) {
  return Object.assign(document.createElement(tag), { textContent: text }, properties);
}

// Four figures, with no exponent for any size that a person would write out.
function plain(value) {
  if (value !== 0 && !(Math.abs(value) >= 1e-6 && Math.abs(value) < 1e12)) return value.toExponential(3);
  return value.toLocaleString("en-US", Math.abs(value) >= 1000 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 4 });
}

class TimeCursor {
  times = [0];
  index = 0;
  #plots = new Map();
  #listeners = [];
  #playing = null;

  constructor(bar) {
    this.slider = make("input", "", { type: "range", id: "at", min: 0, step: 1, ariaLabel: "The moment shown" });
    this.play = make("button", "Play", { id: "play", onclick: () => this.#toggle() });
    this.rate = make("select", "", { ariaLabel: "Speed of playing" });
    this.rate.append(...[1, 10, 100, 1000, 10000].map((rate) => new Option(`${plain(rate)}×`, rate)));
    this.box = make("input", "", { type: "number", id: "at-s", step: "any", ariaLabel: "The moment, in seconds" });
    this.note = make("span", "", { id: "at-note" });
    this.slider.oninput = () => this.#move(Number(this.slider.value));
    this.box.onchange = () => this.goTo(Number(this.box.value));
    bar.append(this.play, this.rate, this.slider, this.box, "s", this.note);
    document.addEventListener("click", (event) => {
      const jump = event.target.closest("[data-at-s]");
      if (jump) this.goTo(Number(jump.dataset.atS));
    });
  }

  get time_s() { return this.times[this.index]; }
  get isAtEnd() { return this.index === this.times.length - 1; }
  onMove(listener) { this.#listeners.push(listener); }

  // Gives the cursor its rows, and puts it on the one nearest a time.
  setTimes(times, time_s) {
    if (!times.length) return;
    if (this.times.length === 1) this.rate.selectedIndex = Math.min(4, Math.max(0, Math.round(Math.log10(times.at(-1) / 40))));
    this.times = times;
    this.slider.max = times.length - 1;
    this.#move(this.#nearest(time_s), true);
  }

  goTo(time_s) {
    if (this.#playing) this.#toggle();
    this.#move(this.#nearest(time_s));
  }

  // A click on the plot moves the cursor; a drag still zooms.
  mark(plot) {
    if (!this.#plots.has(plot)) {
      this.#plots.set(plot, plot.appendChild(make("div", "", { className: "cursor" })));
      for (const event of ["plotly_afterplot", "plotly_relayout"]) plot.on(event, () => this.#place(plot));
      plot.addEventListener("pointerdown", (down) => {
        if (!down.target.classList.contains("nsewdrag")) return;
        addEventListener("pointerup", (up) => {
          const axis = plot._fullLayout.xaxis;
          if (Math.hypot(up.clientX - down.clientX, up.clientY - down.clientY) < 4) {
            this.goTo(axis.p2l(down.clientX - plot.getBoundingClientRect().left - axis._offset));
          }
        }, { once: true, capture: true });
      }, true);
    }
    this.#place(plot);
  }

  forget(plot) { this.#plots.delete(plot); }

  #nearest(time_s) {
    const after = this.times.findIndex((each) => each >= time_s);
    if (after <= 0) return after ? this.times.length - 1 : 0;
    return this.times[after] - time_s < time_s - this.times[after - 1] ? after : after - 1;
  }

  #move(index, isByItself = false) {
    this.index = this.slider.value = index;
    if (document.activeElement !== this.box || !isByItself) this.box.value = +this.time_s.toFixed(3);
    for (const plot of this.#plots.keys()) this.#place(plot);
    for (const listener of this.#listeners) listener();
  }

  #place(plot) {
    const [line, { xaxis: axis, _size: size }] = [this.#plots.get(plot), plot._fullLayout];
    const x = axis.l2p(this.time_s);
    line.hidden = !(x > -0.5 && x < axis._length + 0.5);
    Object.assign(line.style, { left: `${axis._offset + x}px`, top: `${size.t}px`, height: `${size.h}px` });
  }

  #toggle() {
    const playing = (this.#playing = this.#playing ? null : { time_s: this.isAtEnd ? this.times[0] : this.time_s, at: performance.now() });
    this.play.textContent = playing ? "Stop" : "Play";
    const step = () => {
      if (this.#playing !== playing) return;
      playing.time_s += ((performance.now() - playing.at) / 1000) * this.rate.value;
      playing.at = performance.now();
      const index = this.#nearest(playing.time_s);
      if (index !== this.index) this.#move(index);
      if (this.isAtEnd) this.#toggle();
      else requestAnimationFrame(step);
    };
    if (playing) step();
  }
}
