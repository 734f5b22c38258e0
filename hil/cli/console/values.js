// The table of present values, which is also where signals are found and picked for plots.
const ALARMING = ["outside", "near"];
const MOST_ROWS = 150;

class ValueTable {
  #rows = new Map();
  #order = "";
  #latest = { values: {}, limits: {} };

  // `signals` has each one's unit and meaning, by name.
  constructor(table, search, count, signals, onPick) {
    Object.assign(this, { table, search, count });
    for (const [name, [unit, meaning]] of Object.entries(signals).sort(([a], [b]) => b.split(".")[0].localeCompare(a.split(".")[0]) || a.localeCompare(b))) {
      const [row, value, limit] = [make("tr"), make("td", "", { className: "value" }), make("small")];
      const pick = make("button", name, { className: "jump", title: `${meaning} Click to plot it.`, onclick: () => onPick(name.split(".").slice(0, 2).join(".")) });
      row.appendChild(make("td")).append(pick, limit);
      row.append(value, make("td", unit));
      this.#rows.set(name, { row, value, limit, pick, words: `${name} ${unit} ${meaning}`.toLowerCase() });
    }
    search.oninput = () => this.show(this.#latest);
    search.onkeydown = (event) => event.key === "Enter" && table.querySelector("button")?.click();
  }

  show(state) {
    const { values, limits } = (this.#latest = state);
    const wanted = this.search.value.toLowerCase().split(/\s+/).filter(Boolean);
    const found = [...this.#rows].filter(([, { words }]) => wanted.every((word) => words.includes(word))).map(([name]) => name);
    // A search puts first what has the words in its name. Without one, what is wrong comes first,
    // then what requirements watch, then the boxes' ratings. Flags of good health would bury those.
    const rank = (name) => {
      if (wanted.length) return wanted.filter((each) => !name.toLowerCase().includes(each)).length;
      const [word, , source] = limits[name] ?? [];
      return ALARMING.includes(word) ? ALARMING.indexOf(word) : 2 + ({ requirement: 0, rating: 1 }[source] ?? 2);
    };
    const shown = found.sort((a, b) => rank(a) - rank(b)).slice(0, MOST_ROWS);
    this.count.textContent = shown.length < found.length ? `The first ${shown.length} of ${found.length}. Search for the others.` : found.length ? "" : "No signal has those words.";
    for (const name of shown) {
      const [{ row, value, limit }, now, [word, text]] = [this.#rows.get(name), values[name], limits[name] ?? ["", ""]];
      value.textContent = typeof now === "number" ? plain(now) : now ?? "no data";
      limit.textContent = { outside: `outside ${text}`, near: `near ${text}`, idle: `${text}, not in force` }[word] ?? text;
      row.className = word;
    }
    // Rows that are put back under the pointer lose a click.
    if (this.#order !== (this.#order = String(shown))) this.table.replaceChildren(...shown.map((name) => this.#rows.get(name).row));
  }
}
