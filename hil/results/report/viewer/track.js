// The rows that `hil/results/report/view.py` packs.
const ARRAYS = { f8: Float64Array, f4: Float32Array, i4: Int32Array, i2: Int16Array, u1: Uint8Array };

function unpacked({ dtype, bdata }) {
  const text = atob(bdata);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return new ARRAYS[dtype](bytes.buffer);
}

class Track {
  #columns = new Map();

  constructor(packed) {
    this.arrays = Object.fromEntries(Object.entries(packed).map(([name, each]) => [name, unpacked(each)]));
    this.times = [...this.arrays.time_s];
  }

  #row(name, index) {
    const width = this.arrays[name].length / this.times.length;
    return [...this.arrays[name].subarray(index * width, (index + 1) * width)];
  }

  at(index) { return Object.fromEntries(Object.keys(this.arrays).map((name) => [name, this.#row(name, index)])); }

  all(name) {
    if (!this.#columns.has(name)) this.#columns.set(name, this.times.map((_, i) => this.#row(name, i)));
    return this.#columns.get(name);
  }
}
